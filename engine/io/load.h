/* Loading with chosen settings for the analysis of a sound. */
#pragma once

#include <sinew/file.h>

/* As sinew_document_load(), with the `density` and `resolution_hz` of sinew_analyze(). */
SinewDocument *sinew_document_load_full(const char *path, double density, double resolution_hz,
                                        SinewJob *job, GError **error);

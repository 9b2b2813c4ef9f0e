/* Saving in a chosen format, where the extension leaves a choice. */
#pragma once

#include "io/detect.h"

#include <sinew/file.h>

/* `format` is a writable one. The path's extension matters only for a sound. */
gboolean sinew_document_save_as(SinewDocument *document, const char *path, SinewFormat format,
                                SinewJob *job, GError **error);

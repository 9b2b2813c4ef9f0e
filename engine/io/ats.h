/* ATS files, of types 1 to 4 and either byte order. */
#pragma once

#include "model/document.h"

#include <sinew/job.h>

gboolean sinew_ats_recognise(const guint8 *head, gsize size);
SinewDocument *sinew_ats_parse(const guint8 *data, gsize size, SinewJob *job, GError **error);

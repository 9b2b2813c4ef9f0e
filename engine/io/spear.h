/* SPEAR's two text formats: one lists each partial in turn, and the other each frame. Both hold
 * only time, frequency and amplitude. */
#pragma once

#include "io/sink.h"
#include "model/document.h"

gboolean sinew_spear_recognise(const guint8 *head, gsize size);

/* Either format. */
SinewDocument *sinew_spear_parse(const guint8 *data, gsize size, SinewJob *job, GError **error);

gboolean sinew_spear_write_partials(const SinewDocument *document, SinewSink *sink, GError **error);
gboolean sinew_spear_write_frames(const SinewDocument *document, SinewSink *sink, GError **error);

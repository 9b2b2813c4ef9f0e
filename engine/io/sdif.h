/* SDIF, as SPEAR, Loris, IRCAM's programs and CNMAT's write it. */
#pragma once

#include "io/sink.h"
#include "model/document.h"

gboolean sinew_sdif_recognise(const guint8 *head, gsize size);

/* Reads 1TRC, 1HRM, RBEP with RBEL and RBEM, and 1MRK chord sequences, from every stream. */
SinewDocument *sinew_sdif_parse(const guint8 *data, gsize size, SinewJob *job, GError **error);

/* In doubles, with every breakpoint exact. */
gboolean sinew_sdif_write_rbep(const SinewDocument *document, SinewSink *sink, GError **error);

/* In floats and four columns, which every program reads. */
gboolean sinew_sdif_write_1trc(const SinewDocument *document, SinewSink *sink, GError **error);

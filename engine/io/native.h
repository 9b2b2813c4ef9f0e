/* The .sinew document, which holds all of a SinewDocument exactly. docs/formats.md defines it. */
#pragma once

#include "io/input.h"
#include "io/sink.h"
#include "model/document.h"

/* For the clipboard and for recovery. The bytes are those of a file. */
GBytes *sinew_native_to_bytes(const SinewDocument *document);
SinewDocument *sinew_native_from_bytes(GBytes *bytes, GError **error);

gboolean sinew_native_recognise(const guint8 *head, gsize size);
SinewDocument *sinew_native_read(const SinewInput *input, SinewJob *job, GError **error);
gboolean sinew_native_write(const SinewDocument *document, SinewSink *sink, GError **error);

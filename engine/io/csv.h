/* A table with one row a breakpoint, for spreadsheets and scripts. It holds nothing but numbers, so
 * no cell can be taken for a formula. */
#pragma once

#include "io/sink.h"
#include "model/document.h"

gboolean sinew_csv_write(const SinewDocument *document, SinewSink *sink, GError **error);

/* Each target gives its input to one parser. build-aux/fuzz links the targets with libFuzzer, and
 * the ordinary build with replay.c. */
#pragma once

#include "model/document.h"

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size);

/* Takes both, of which a parser must have set exactly one. A document must keep the model's
 * invariants, and must come back from the writers. */
void fuzz_check_result(SinewDocument *document, GError *error);

/* The selection on its own, to hear or to export. */
#pragma once

#include "edit/selection.h"

/* A draft with only what is selected, at the same times, and with no residual. */
SinewDocument *sinew_document_new_solo(const SinewDocument *document,
                                       const SinewSelection *selection);

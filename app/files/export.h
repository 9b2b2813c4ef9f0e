/* Exporting a window's document as a sound. */
#pragma once

#include "app/window.h"
#include "io/export.h"

/* Asks for a name in `format`, and writes `document` there. If the sound is beyond full scale, it
 * tells the peak and offers to normalise. */
void sinew_export_chosen(SinewWindow *window, SinewDocument *document, SinewFormat format,
                         const SinewExportOptions *options);

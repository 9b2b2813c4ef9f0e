/* Asks what to export, and how. */
#pragma once

#include "app/window.h"
#include "render/renderer.h"

/* `layer` is the one that it proposes: the result, the partials or the residual. */
void sinew_export_dialog_show(SinewWindow *window, SinewLayer layer);

/* What dragging each kind of grip does. */
#pragma once

#include "ui/tools/grips.h"

/* Previews the drag of `grip` from the pointer's origin to where it is, and returns the name of the
 * step that it would make. */
const char *sinew_drag_preview(SinewTool *tool, SinewGrip grip);

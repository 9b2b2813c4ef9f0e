/* The drag of a grip, from the press to the release. */
#pragma once

#include "ui/tools/grips.h"

typedef struct SinewDrag SinewDrag;

SinewDrag *sinew_drag_new(SinewTool *tool, SinewGrip grip);
void sinew_drag_free(SinewDrag *drag);

/* Previews the drag from the pointer's origin to where it is. */
void sinew_drag_follow(SinewDrag *drag);
void sinew_drag_commit(SinewDrag *drag);

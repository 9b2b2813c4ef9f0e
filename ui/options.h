/* The settings of the canvas and its tools, as plain values. They are shared by all windows. */
#pragma once

#include "edit/gesture/pen.h"
#include "view/compose.h"

typedef struct {
    SinewAxis axis;
    SinewLook look; /* a hidden layer has opacity 0 */
    double window_seconds;
    gboolean follows_playhead;

    SinewPenSettings pen;
    gboolean uses_pressure;
    gboolean selects_parts;
    double brush_radius; /* pixels */
    double brush_db;
} SinewOptions;

/* Always current, for the interface thread. */
const SinewOptions *sinew_get_options(void);

/* Calls `func` with `object` after each change, for as long as the object lives. */
void sinew_options_watch(GCallback func, gpointer object);

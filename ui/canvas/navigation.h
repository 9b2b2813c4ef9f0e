/* Panning and zooming by wheel, touchpad, pinch and the middle button. */
#pragma once

#include "ui/canvas/view.h"

#include <gtk/gtk.h>

typedef enum {
    /* The wheel pans; with Shift in time. With Ctrl it zooms time, and with both frequency. */
    SINEW_NAVIGATE_CANVAS,

    /* The wheel zooms this axis, and with Shift pans it. */
    SINEW_NAVIGATE_TIME,
    SINEW_NAVIGATE_FREQUENCY,
} SinewNavigation;

/* `widget` lines up with the canvas along the axes that it navigates. */
void sinew_navigation_attach(GtkWidget *widget, SinewView *view, SinewNavigation kind);

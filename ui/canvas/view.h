/* Which part of the document the canvas shows, and which of its sounds.
 *
 * Signal: "changed". */
#pragma once

#include "render/renderer.h"
#include "view/viewport.h"

#define SINEW_TYPE_VIEW (sinew_view_get_type())
G_DECLARE_FINAL_TYPE(SinewView, sinew_view, SINEW, VIEW, GObject)

SinewView *sinew_view_new(void);

const SinewViewport *sinew_view_get_viewport(SinewView *self);

/* Keeps the times and frequencies that are shown. */
void sinew_view_set_size(SinewView *self, int width, int height);
void sinew_view_set_axis(SinewView *self, SinewAxis axis);

/* The sound whose spectrogram is shown. */
SinewLayer sinew_view_get_layer(SinewView *self);
void sinew_view_set_layer(SinewView *self, SinewLayer layer);

/* The view never goes above this. */
void sinew_view_set_max_frequency(SinewView *self, double hz);

/* In pixels, to the right and down. */
void sinew_view_pan(SinewView *self, double dx, double dy);
void sinew_view_zoom(SinewView *self, SinewPixel about, double x_factor, double y_factor);

void sinew_view_show_times(SinewView *self, double start, double end);

/* Shows `box` with a little room around it. */
void sinew_view_frame(SinewView *self, SinewBox box);

/* Shows all of a document; for an empty one, a page to draw on. */
void sinew_view_fit(SinewView *self, const SinewDocument *document);

/* If all of a sound was in sight, keeps it so now that it lasts longer. */
void sinew_view_follow_growth(SinewView *self, double old_seconds, double new_seconds);

/* Turns the page if `time` is out of sight. */
void sinew_view_reveal_time(SinewView *self, double time);

#include "ui/canvas/view.h"

#define BLANK_PAGE ((SinewBox){0, 4, 55, 8000})

/* The room before and after a whole sound, as shares of its length. */
#define LEAD_IN 0.01
#define RUN_OUT 0.03

struct _SinewView {
    GObject parent_instance;
    SinewViewport viewport;
    double max_hz;
    SinewLayer layer;
};

G_DEFINE_FINAL_TYPE(SinewView, sinew_view, G_TYPE_OBJECT)

static guint changed_signal;

static void
sinew_view_class_init(SinewViewClass *klass)
{
    changed_signal = g_signal_new("changed", SINEW_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
sinew_view_init(SinewView *self)
{
    self->max_hz = SINEW_DEFAULT_RATE_HZ / 2.0;
    self->viewport = (SinewViewport){.axis = SINEW_AXIS_LOG_FREQUENCY, .width = 1, .height = 1};
    sinew_viewport_show(&self->viewport, BLANK_PAGE, self->max_hz);
}

SinewView *
sinew_view_new(void)
{
    return g_object_new(SINEW_TYPE_VIEW, NULL);
}

const SinewViewport *
sinew_view_get_viewport(SinewView *self)
{
    return &self->viewport;
}

static void
emit_changed(SinewView *self)
{
    g_signal_emit(self, changed_signal, 0);
}

void
sinew_view_set_size(SinewView *self, int width, int height)
{
    self->viewport.width = MAX(width, 1);
    self->viewport.height = MAX(height, 1);
    emit_changed(self);
}

void
sinew_view_set_axis(SinewView *self, SinewAxis axis)
{
    if (axis == self->viewport.axis)
        return;
    sinew_viewport_set_axis(&self->viewport, axis, self->max_hz);
    emit_changed(self);
}

SinewLayer
sinew_view_get_layer(SinewView *self)
{
    return self->layer;
}

void
sinew_view_set_layer(SinewView *self, SinewLayer layer)
{
    if (layer == self->layer)
        return;
    self->layer = layer;
    emit_changed(self);
}

void
sinew_view_set_max_frequency(SinewView *self, double hz)
{
    if (hz == self->max_hz)
        return;
    self->max_hz = hz;
    sinew_view_pan(self, 0, 0);
}

void
sinew_view_pan(SinewView *self, double dx, double dy)
{
    sinew_viewport_pan(&self->viewport, dx, dy, self->max_hz);
    emit_changed(self);
}

void
sinew_view_zoom(SinewView *self, SinewPixel about, double x_factor, double y_factor)
{
    sinew_viewport_zoom(&self->viewport, about, x_factor, y_factor, self->max_hz);
    emit_changed(self);
}

void
sinew_view_show_times(SinewView *self, double start, double end)
{
    self->viewport.start = start;
    self->viewport.end = end;
    sinew_view_pan(self, 0, 0);
}

void
sinew_view_frame(SinewView *self, SinewBox box)
{
    const double margin = 0.05;
    double seconds = MAX(box.end - box.start, 0.05) * margin;
    double ratio = pow(MAX(box.high / MAX(box.low, SINEW_LOWEST_SHOWN_HZ), 4), margin);

    sinew_viewport_show(
        &self->viewport,
        (SinewBox){box.start - seconds, box.end + seconds, box.low / ratio, box.high * ratio},
        self->max_hz);
    emit_changed(self);
}

void
sinew_view_fit(SinewView *self, const SinewDocument *document)
{
    SinewBox partials = sinew_document_summarize(document).box;
    double duration = sinew_document_get_duration(document);
    SinewBox page = BLANK_PAGE;

    if (duration > 0)
        page.end = duration;
    if (!sinew_box_is_empty(partials)) {
        page.low = MAX(partials.low / 2, MIN(page.low, 0.9 * partials.low));
        page.high = 1.5 * MAX(partials.high, 4 * SINEW_LOWEST_SHOWN_HZ);
    }
    if (sinew_document_get_source(document) != NULL) {
        page.low = 30;
        page.high = self->max_hz;
    }
    if (self->viewport.axis == SINEW_AXIS_FREQUENCY)
        page.low = 0;
    page.start = -LEAD_IN * page.end;
    page.end *= 1 + RUN_OUT;
    sinew_viewport_show(&self->viewport, page, self->max_hz);
    emit_changed(self);
}

void
sinew_view_follow_growth(SinewView *self, double old_seconds, double new_seconds)
{
    if (self->viewport.start <= 0 && self->viewport.end >= old_seconds &&
        self->viewport.end < new_seconds - SINEW_FADE_SECONDS)
        sinew_view_show_times(self, -LEAD_IN * new_seconds, (1 + RUN_OUT) * new_seconds);
}

void
sinew_view_reveal_time(SinewView *self, double time)
{
    double x = sinew_viewport_get_x(&self->viewport, time);

    if (x < 0 || x > self->viewport.width)
        sinew_view_pan(self, x - 0.05 * self->viewport.width, 0);
}

#include "app/chrome/thumbnail.h"

#include "view/palette.h"
#include "view/viewport.h"

#define HEIGHT 124
#define MARGIN 12
#define RANGE_DB 54
#define STEP_PIXELS 1.5

/* `level` runs from 0 to 1. */
static void
set_colour(cairo_t *cr, double level)
{
    SinewRgb rgb = sinew_palette_sample(SINEW_PALETTE_OCEAN, sinew_lerp(0.4, 1, level));

    cairo_set_source_rgba(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0,
                          MIN(2 * level, 1));
}

static void
draw_partial(cairo_t *cr, const SinewViewport *viewport, const SinewPartial *partial, double peak)
{
    double step = sinew_viewport_get_time(viewport, STEP_PIXELS) - viewport->start;
    int n_steps = (int)ceil((partial->box.end - partial->box.start) / step);
    SinewPixel from = sinew_viewport_place(viewport, &partial->points[0]);

    for (int i = 1; i <= n_steps; i++) {
        SinewBreakpoint point = sinew_partial_sample(partial, partial->box.start + i * step);
        SinewPixel to = sinew_viewport_place(viewport, &point);
        double level = 1 + sinew_gain_to_db(point.amplitude / peak) / RANGE_DB;

        if (level > 0) {
            set_colour(cr, level);
            cairo_set_line_width(cr, 0.6 + 1.8 * level * level);
            cairo_move_to(cr, from.x, from.y);
            cairo_line_to(cr, to.x, to.y);
            cairo_stroke(cr);
        }
        from = to;
    }
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer document)
{
    SinewSummary summary = sinew_document_summarize(document);
    SinewViewport viewport = {
        .axis = SINEW_AXIS_LOG_FREQUENCY,
        .start = summary.box.start,
        .end = summary.box.end,
        .bottom = sinew_axis_from_value(SINEW_AXIS_LOG_FREQUENCY, summary.box.low),
        .top = sinew_axis_from_value(SINEW_AXIS_LOG_FREQUENCY, summary.box.high),
        .width = MAX(width - 2 * MARGIN, 1),
        .height = height - 2 * MARGIN,
    };

    /* Into an image, since GTK would replay each of the strokes whenever the page is drawn. */
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(area));
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width * scale, height * scale);
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_t *picture = cairo_create(image);

    cairo_translate(picture, MARGIN, MARGIN);
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);)
        draw_partial(picture, &viewport, it.partial, summary.peak_amplitude);
    cairo_destroy(picture);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_surface_destroy(image);
}

GtkWidget *
sinew_thumbnail_new(SinewDocument *document)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", HEIGHT,
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

    gtk_widget_add_css_class(area, "thumbnail");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, sinew_document_ref(document),
                                   (GDestroyNotify)sinew_document_unref);
    return area;
}

#include "ui/canvas/ink.h"

#include "view/trace.h"

/* Cairo's coordinates overflow not far beyond this. */
#define FAR_PIXELS 1e6

void
sinew_ink_set_color(cairo_t *cr, SinewRgb color, double opacity)
{
    cairo_set_source_rgba(cr, (color >> 16) / 255.0, (color >> 8 & 0xff) / 255.0,
                          (color & 0xff) / 255.0, opacity);
}

void
sinew_ink_set_foreground(cairo_t *cr, GtkWidget *widget, double opacity)
{
    GdkRGBA color;

    G_GNUC_BEGIN_IGNORE_DEPRECATIONS /* its successor came with GTK 4.10 */
        gtk_style_context_get_color(gtk_widget_get_style_context(widget), &color);
    G_GNUC_END_IGNORE_DEPRECATIONS
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha * opacity);
}

void
sinew_ink_vertical(cairo_t *cr, double x, double top, double bottom)
{
    if (fabs(x) > FAR_PIXELS)
        return;
    cairo_rectangle(cr, floor(x), top, 1, bottom - top);
    cairo_fill(cr);
}

void
sinew_ink_horizontal(cairo_t *cr, double y, double left, double right)
{
    if (fabs(y) > FAR_PIXELS)
        return;
    cairo_rectangle(cr, left, floor(y), right - left, 1);
    cairo_fill(cr);
}

static PangoLayout *
lay_out(GtkWidget *widget, const char *text, double scale, int *width, int *height)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(widget, text);
    PangoAttrList *attributes = pango_attr_list_new();

    pango_attr_list_insert(attributes, pango_attr_scale_new(scale));
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
    pango_layout_get_pixel_size(layout, width, height);
    return layout;
}

static void
show(cairo_t *cr, PangoLayout *layout, double left, double top)
{
    cairo_move_to(cr, rint(left), rint(top));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

double
sinew_ink_text(cairo_t *cr, GtkWidget *widget, const char *text, SinewPixel place, double x_align,
               double y_align)
{
    int width, height;
    g_autoptr(PangoLayout) layout = lay_out(widget, text, 0.78, &width, &height);

    show(cr, layout, place.x - x_align * width, place.y - y_align * height);
    return width;
}

void
sinew_ink_bubble(cairo_t *cr, GtkWidget *widget, const char *text, SinewPixel place)
{
    const double pad = 5, gap = 18;
    int width, height;
    g_autoptr(PangoLayout) layout = lay_out(widget, text, 0.88, &width, &height);
    double left = CLAMP(place.x + gap, 2 * pad, gtk_widget_get_width(widget) - width - 2 * pad);
    double top =
        CLAMP(place.y - gap - height, 2 * pad, gtk_widget_get_height(widget) - height - 2 * pad);

    cairo_new_path(cr);
    cairo_arc(cr, left + width, top + 2, pad, -G_PI_2, 0);
    cairo_arc(cr, left + width, top + height - 2, pad, 0, G_PI_2);
    cairo_arc(cr, left, top + height - 2, pad, G_PI_2, G_PI);
    cairo_arc(cr, left, top + 2, pad, G_PI, 3 * G_PI_2);
    sinew_ink_set_color(cr, SINEW_BLACK, 0.8);
    cairo_fill(cr);
    sinew_ink_set_color(cr, SINEW_WHITE, 1);
    show(cr, layout, left, top);
}

void
sinew_ink_trace(cairo_t *cr, const SinewViewport *viewport, const SinewPartial *partial,
                double start, double end)
{
    g_autoptr(GArray) trace = sinew_trace_new();
    guint n_points = sinew_trace_partial(trace, partial, viewport, MAX(start, viewport->start),
                                         MIN(end, viewport->end));
    const SinewTracePoint *points = sinew_trace_get_points(trace);

    cairo_new_sub_path(cr);
    for (guint i = 0; i < n_points; i++)
        cairo_line_to(cr, points[i].pixel.x, CLAMP(points[i].pixel.y, -FAR_PIXELS, FAR_PIXELS));
}

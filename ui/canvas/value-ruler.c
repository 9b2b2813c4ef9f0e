#include "ui/canvas/value-ruler.h"

#include "edit/quantity.h"
#include "edit/scale.h"
#include "ui/canvas/ink.h"
#include "view/ticks.h"

#include <glib/gi18n.h>

#define KEYBOARD_PIXELS 30
#define LABEL_PIXELS 14

static char *
format_value(SinewAxis axis, double value)
{
    if (axis == SINEW_AXIS_AMPLITUDE)
        return g_strdup_printf(_("%.0f dB"), sinew_gain_to_db(value));
    if (value < 1000 || fmod(rint(10 * value), 1000) != 0)
        return sinew_quantity_format(value, 6, NULL);

    g_autofree char *thousands = sinew_quantity_format(value / 1000, 6, NULL);
    return g_strconcat(thousands, "k", NULL);
}

static void
draw_ticks(cairo_t *cr, GtkWidget *widget, const SinewViewport *viewport, double right)
{
    g_autoptr(GArray) ticks =
        sinew_list_value_ticks(viewport, viewport->axis == SINEW_AXIS_AMPLITUDE ? 16 : 30);

    for (guint i = 0; i < ticks->len; i++) {
        double value = g_array_index(ticks, double, i);
        double y = sinew_viewport_get_y(viewport, value);
        g_autofree char *label = format_value(viewport->axis, value);
        SinewPixel place = {right - 6,
                            CLAMP(y, LABEL_PIXELS / 2.0, viewport->height - LABEL_PIXELS / 2.0)};

        sinew_ink_set_foreground(cr, widget, 0.4);
        sinew_ink_horizontal(cr, y, right - 4, right);
        sinew_ink_set_foreground(cr, widget, 0.8);
        sinew_ink_text(cr, widget, label, place, 1, 0.5);
    }
}

static double
get_note_y(const SinewViewport *viewport, double note)
{
    return CLAMP(sinew_viewport_get_y(viewport, sinew_note_to_hz(note)), -100,
                 viewport->height + 100);
}

static void
draw_keyboard(cairo_t *cr, GtkWidget *widget, const SinewViewport *viewport, double left)
{
    const SinewScale white_keys = {0, SINEW_SCALE_MAJOR};
    double low = MAX(sinew_viewport_get_value(viewport, viewport->height), SINEW_LOWEST_SHOWN_HZ);
    int first = (int)sinew_hz_to_note(low);
    int last = (int)sinew_hz_to_note(sinew_viewport_get_value(viewport, 0)) + 1;

    sinew_ink_set_foreground(cr, widget, 0.06);
    cairo_rectangle(cr, left, 0, KEYBOARD_PIXELS, viewport->height);
    cairo_fill(cr);
    for (int note = first; note <= last; note++) {
        double top = get_note_y(viewport, note + 0.5), bottom = get_note_y(viewport, note - 0.5);
        gboolean is_c = note % SINEW_N_PITCH_CLASSES == 0;
        gboolean is_white = sinew_scale_has_note(white_keys, note);
        double room = bottom - top;

        if (!is_white && room >= 2) {
            sinew_ink_set_foreground(cr, widget, 0.3);
            cairo_rectangle(cr, left + KEYBOARD_PIXELS - 7, rint(top), 7, rint(bottom) - rint(top));
            cairo_fill(cr);
        }
        if (top + bottom < LABEL_PIXELS || top + bottom > 2 * viewport->height - LABEL_PIXELS)
            continue;
        if (room >= LABEL_PIXELS ? is_white || room >= 2 * LABEL_PIXELS
                                 : is_c && room * SINEW_N_PITCH_CLASSES >= 2 * LABEL_PIXELS) {
            g_autofree char *name = sinew_note_dup_name(note);

            sinew_ink_set_foreground(cr, widget, is_c ? 0.75 : 0.5);
            sinew_ink_text(cr, widget, name, (SinewPixel){left + 2, get_note_y(viewport, note)}, 0,
                           0.5);
        }
    }
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer canvas)
{
    const SinewViewport *viewport = sinew_canvas_get_viewport(canvas);
    double right = width;

    if (viewport->axis != SINEW_AXIS_AMPLITUDE) {
        right -= KEYBOARD_PIXELS;
        draw_keyboard(cr, GTK_WIDGET(area), viewport, right);
    }
    draw_ticks(cr, GTK_WIDGET(area), viewport, right);
}

GtkWidget *
sinew_value_ruler_new(SinewCanvas *canvas)
{
    GtkWidget *widget = gtk_drawing_area_new();
    gboolean is_lane = sinew_canvas_get_viewport(canvas)->axis == SINEW_AXIS_AMPLITUDE;

    gtk_drawing_area_set_content_width(GTK_DRAWING_AREA(widget), SINEW_VALUE_RULER_PIXELS);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(widget), draw, canvas, NULL);
    gtk_widget_set_tooltip_text(widget, is_lane
                                            ? _("Amplitude, in decibels below full scale")
                                            : _("Hertz and notes. Drag to pan, scroll to zoom"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   is_lane ? _("Amplitude ruler") : _("Frequency ruler"), -1);
    g_signal_connect_object(canvas, "viewport-changed", G_CALLBACK(gtk_widget_queue_draw), widget,
                            G_CONNECT_SWAPPED);
    return widget;
}

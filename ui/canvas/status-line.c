#include "ui/canvas/status-line.h"

#include "edit/scale.h"
#include "ui/tools/tool.h"
#include "view/ticks.h"

#include <glib/gi18n.h>

#define READOUT_CHARACTERS 36

static char *
describe_pointer(SinewCanvas *canvas)
{
    const SinewViewport *viewport = sinew_canvas_get_viewport(canvas);
    SinewPixel pixel;

    if (!sinew_canvas_get_pointer(canvas, &pixel))
        return g_strdup("");
    pixel = sinew_viewport_clamp(viewport, pixel);

    double time = fmax(sinew_viewport_get_time(viewport, pixel.x), 0);
    double value = sinew_viewport_get_value(viewport, pixel.y);
    double db = value > 0 ? sinew_gain_to_db(value) : NAN;
    g_autofree char *clock = sinew_format_clock(time, 0.001);
    GString *text = g_string_new(NULL);

    g_string_append_printf(text, _("%s s"), clock);
    if (viewport->axis != SINEW_AXIS_AMPLITUDE) {
        g_autofree char *note = sinew_frequency_dup_note_name(value);

        g_string_append(text, "   ");
        g_string_append_printf(text, _("%.1f Hz"), value);
        g_string_append_printf(text, "   %s", note);
        db = sinew_canvas_get_db(canvas, time, value);
    }
    if (!isnan(db)) {
        g_string_append(text, "   ");
        g_string_append_printf(text, _("%.0f dB"), db);
    }
    return g_string_free(text, FALSE);
}

static void
show_pointer(SinewCanvas *canvas, GtkInscription *readout)
{
    g_autofree char *text = describe_pointer(canvas);

    gtk_inscription_set_text(readout, text);
}

static void
show_hint(SinewEditor *editor, GParamSpec *pspec, GtkWidget *hint)
{
    const char *text = _(sinew_tool_get_info(sinew_editor_get_tool(editor))->hint);

    gtk_label_set_text(GTK_LABEL(hint), text);
    gtk_widget_set_tooltip_text(hint, text);
}

GtkWidget *
sinew_status_line_new(SinewEditor *editor, SinewCanvas *canvas, SinewCanvas *lane)
{
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    GtkWidget *hint = g_object_new(GTK_TYPE_LABEL, "name", "hint", "xalign", 0.0, "hexpand", TRUE,
                                   "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    /* Unlike a label, an inscription changes its text without a new layout of the window. */
    GtkWidget *readout = g_object_new(GTK_TYPE_INSCRIPTION, "name", "readout", "xalign", 1.0,
                                      "min-chars", READOUT_CHARACTERS, NULL);

    gtk_widget_add_css_class(line, "status-line");
    gtk_widget_add_css_class(hint, "dim-label");
    gtk_widget_add_css_class(readout, "numeric");
    gtk_box_append(GTK_BOX(line), hint);
    gtk_box_append(GTK_BOX(line), readout);

    g_signal_connect_object(editor, "notify::tool", G_CALLBACK(show_hint), hint, 0);
    g_signal_connect_object(canvas, "pointer-moved", G_CALLBACK(show_pointer), readout, 0);
    g_signal_connect_object(lane, "pointer-moved", G_CALLBACK(show_pointer), readout, 0);
    show_hint(editor, NULL, hint);
    return line;
}

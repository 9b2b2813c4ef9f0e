#include "ui/audition/level-meter.h"

#include <glib/gi18n.h>

#define FLOOR_DB (-60.0)
#define FALL_DB_PER_SECOND 45.0

enum {
    BAR_WIDTH = 96,
    BAR_HEIGHT = 5,
    BAR_GAP = 2,
};

struct _SinewLevelMeter {
    GtkBox parent_instance;
    GtkWidget *bars, *light;
    double levels_db[2];
    gint64 updated_us;
    float worst_peak; /* since the light was put out */
};

G_DEFINE_FINAL_TYPE(SinewLevelMeter, sinew_level_meter, GTK_TYPE_BOX)

static double
db_to_x(double db, int width)
{
    return round(width * CLAMP(1 - db / FLOOR_DB, 0, 1));
}

static void
draw_bars(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    static const struct {
        double from_db, to_db;
        GdkRGBA color;
    } zones[] = {
        {FLOOR_DB, -12, {0.18f, 0.76f, 0.49f, 1}},
        {-12, -3, {0.96f, 0.76f, 0.07f, 1}},
        {-3, 0, {1, 0.47f, 0, 1}},
    };
    SinewLevelMeter *self = data;

    for (guint side = 0; side < 2; side++) {
        double y = side * (BAR_HEIGHT + BAR_GAP);

        cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.25);
        cairo_rectangle(cr, 0, y, width, BAR_HEIGHT);
        cairo_fill(cr);
        for (gsize i = 0; i < G_N_ELEMENTS(zones); i++) {
            double left = db_to_x(zones[i].from_db, width);
            double right = db_to_x(fmin(zones[i].to_db, self->levels_db[side]), width);

            gdk_cairo_set_source_rgba(cr, &zones[i].color);
            cairo_rectangle(cr, left, y, fmax(right - left, 0), BAR_HEIGHT);
            cairo_fill(cr);
        }
    }
}

static void
set_worst_peak(SinewLevelMeter *self, float peak)
{
    g_autofree char *text =
        peak > 1 ? g_strdup_printf(_("The sound clipped, at %+.1f dB. Click to put the light out."),
                                   sinew_gain_to_db(peak))
                 : g_strdup(_("Lights up when the sound clips"));

    self->worst_peak = peak;
    gtk_widget_set_tooltip_text(self->light, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->light), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   peak > 1 ? _("Clipped") : _("Not Clipped"), -1);
    if (peak > 1)
        gtk_widget_add_css_class(self->light, "lit");
    else
        gtk_widget_remove_css_class(self->light, "lit");
}

static void
put_light_out(SinewLevelMeter *self)
{
    set_worst_peak(self, 1);
}

static void
show_levels(SinewLevelMeter *self, float left, float right)
{
    gint64 now_us = g_get_monotonic_time();
    double fall_db = FALL_DB_PER_SECOND * (double)(now_us - self->updated_us) / G_USEC_PER_SEC;

    self->updated_us = now_us;
    self->levels_db[0] = fmax(sinew_gain_to_db(fminf(left, 1)), self->levels_db[0] - fall_db);
    self->levels_db[1] = fmax(sinew_gain_to_db(fminf(right, 1)), self->levels_db[1] - fall_db);
    if (fmaxf(left, right) > self->worst_peak)
        set_worst_peak(self, fmaxf(left, right));
    gtk_widget_queue_draw(self->bars);
}

static void
sinew_level_meter_class_init(SinewLevelMeterClass *klass)
{
}

static void
sinew_level_meter_init(SinewLevelMeter *self)
{
    self->levels_db[0] = self->levels_db[1] = FLOOR_DB;
    self->bars = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", BAR_WIDTH, "content-height",
                              2 * BAR_HEIGHT + BAR_GAP, "valign", GTK_ALIGN_CENTER, "tooltip-text",
                              _("Peak level of the left and right sides, from −60 to 0 dB"), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->bars), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Level Meter"), -1);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->bars), draw_bars, self, NULL);
    gtk_box_append(GTK_BOX(self), self->bars);

    self->light =
        g_object_new(GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, "focus-on-click", FALSE, NULL);
    gtk_widget_add_css_class(self->light, "clip-light");
    g_signal_connect_swapped(self->light, "clicked", G_CALLBACK(put_light_out), self);
    gtk_box_append(GTK_BOX(self), self->light);
    put_light_out(self);
}

GtkWidget *
sinew_level_meter_new(SinewAudition *audition)
{
    GtkWidget *self = g_object_new(SINEW_TYPE_LEVEL_METER, "spacing", 4, NULL);

    g_signal_connect_object(audition, "levels", G_CALLBACK(show_levels), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(sinew_audition_get_editor(audition), "loaded",
                            G_CALLBACK(put_light_out), self, G_CONNECT_SWAPPED);
    return self;
}

#include "ui/lab/figure-view.h"

#include "ui/canvas/ink.h"
#include "ui/lab/paint-plot.h"

#include <adwaita.h>
#include <glib/gi18n.h>

typedef struct {
    SinewOutcome *outcome;
    SinewPageSetup page;
    int scale;
    GArray *placements;
    GdkTexture *texture;
} Picture;

struct _SinewFigureView {
    GtkWidget parent_instance;

    SinewOutcome *outcome;
    Picture *shown; /* may be NULL, or out of date */
    gboolean is_painting;

    SinewPen side;
    double playhead;
};

G_DEFINE_FINAL_TYPE(SinewFigureView, sinew_figure_view, GTK_TYPE_WIDGET)

static guint pointed_signal;

static void
picture_free(Picture *picture)
{
    sinew_outcome_unref(picture->outcome);
    g_array_unref(picture->placements);
    g_object_unref(picture->texture);
    g_free(picture);
}

SinewPageSetup
sinew_figure_view_get_page(SinewFigureView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));

    return (SinewPageSetup){
        .width = gtk_widget_get_width(widget),
        .height = gtk_widget_get_height(widget),
        .is_dark = adw_style_manager_get_dark(adw_style_manager_get_default()),
        .font_family = g_intern_string(pango_font_description_get_family(font)),
    };
}

static void
paint(GTask *task, gpointer self, gpointer data, GCancellable *cancellable)
{
    Picture *picture = data;
    const SinewFigure *figure = picture->outcome->figure;
    cairo_surface_t *image = sinew_figure_paint_image(figure, &picture->page, picture->scale);
    int height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, image);

    picture->placements = sinew_figure_lay_out(figure, &picture->page);
    picture->texture = gdk_memory_texture_new(cairo_image_surface_get_width(image), height,
                                              GDK_MEMORY_DEFAULT, pixels, stride);
    g_task_return_boolean(task, TRUE);
}

static char *
dup_summary(SinewFigureView *self)
{
    return self->shown != NULL ? sinew_figure_dup_summary(self->shown->outcome->figure)
                               : g_strdup("");
}

/* Takes over `picture`, which may be NULL. */
static void
show(SinewFigureView *self, Picture *picture)
{
    g_clear_pointer(&self->shown, picture_free);
    self->shown = picture;

    g_autofree char *summary = dup_summary(self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   summary, -1);
    g_object_notify(G_OBJECT(self), "summary");
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
finish_painting(GObject *object, GAsyncResult *result, gpointer picture)
{
    SinewFigureView *self = SINEW_FIGURE_VIEW(object);

    self->is_painting = FALSE;
    if (self->outcome != NULL)
        show(self, picture);
    else
        picture_free(picture);
}

static void
paint_if_needed(SinewFigureView *self)
{
    const Picture *shown = self->shown;
    SinewPageSetup page = sinew_figure_view_get_page(self);
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));

    if (self->is_painting || self->outcome == NULL || page.width < 1 || page.height < 1 ||
        (shown != NULL && shown->outcome == self->outcome && shown->scale == scale &&
         shown->page.width == page.width && shown->page.height == page.height &&
         shown->page.is_dark == page.is_dark))
        return;

    Picture *picture = g_new(Picture, 1);
    g_autoptr(GTask) task = g_task_new(self, NULL, finish_painting, picture);

    *picture = (Picture){sinew_outcome_ref(self->outcome), page, .scale = scale};
    self->is_painting = TRUE;
    g_task_set_task_data(task, picture, NULL);
    g_task_run_in_thread(task, paint);
}

void
sinew_figure_view_set_outcome(SinewFigureView *self, SinewOutcome *outcome)
{
    g_autoptr(SinewOutcome) previous = self->outcome;

    self->outcome = outcome != NULL ? sinew_outcome_ref(outcome) : NULL;
    if (outcome == NULL)
        show(self, NULL);
    paint_if_needed(self);
}

void
sinew_figure_view_set_playhead(SinewFigureView *self, SinewPen side, double seconds)
{
    self->side = side;
    self->playhead = seconds;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
fill(GtkSnapshot *snapshot, SinewRect area, SinewRgb color, float opacity)
{
    GdkRGBA rgba = {(float)(color >> 16) / 255, (float)(color >> 8 & 0xff) / 255,
                    (float)(color & 0xff) / 255, opacity};

    gtk_snapshot_append_color(
        snapshot, &rgba,
        &GRAPHENE_RECT_INIT((float)area.x, (float)area.y, (float)area.width, (float)area.height));
}

static void
snapshot_playhead(SinewFigureView *self, GtkSnapshot *snapshot, const SinewPlacement *placement)
{
    const SinewTheme *theme = sinew_theme_get(self->shown->page.is_dark);
    const SinewPlot *plot = placement->plot;
    SinewRect line = placement->area, edge = placement->row_area;

    if (plot == placement->row->plots->pdata[0]) {
        fill(snapshot, edge, theme->pens[self->side], 0.07F);
        edge.width = 5;
        fill(snapshot, edge, theme->pens[self->side], 1);
    }
    if (plot->is_timeline && self->playhead >= plot->x.from && self->playhead <= plot->x.to) {
        line.x = rint(sinew_plot_to_pixel(plot, line, (SinewPlotPoint){self->playhead, 0}).x) - 1;
        line.width = 2;
        fill(snapshot, line, plot->map.db != NULL ? SINEW_WHITE : theme->ink, 1);
    }
}

static void
sinew_figure_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    SinewFigureView *self = SINEW_FIGURE_VIEW(widget);

    paint_if_needed(self);
    if (self->shown == NULL)
        return;
    gtk_snapshot_append_texture(snapshot, self->shown->texture,
                                &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                                    (float)gtk_widget_get_height(widget)));
    for (guint i = 0; self->playhead >= 0 && i < self->shown->placements->len; i++) {
        const SinewPlacement *placement =
            &g_array_index(self->shown->placements, SinewPlacement, i);

        if (placement->row->pen == self->side)
            snapshot_playhead(self, snapshot, placement);
    }
}

/* The plot at a place that can be dragged on, or −1. */
static int
find_handle(SinewFigureView *self, double x, double y)
{
    const double slack = 8;

    if (self->shown == NULL ||
        self->shown->outcome->trial.experiment != self->outcome->trial.experiment)
        return -1;
    for (guint i = 0; i < self->shown->placements->len; i++) {
        const SinewPlacement *placement =
            &g_array_index(self->shown->placements, SinewPlacement, i);
        SinewRect area = placement->area;

        if (placement->plot->x.scale != 0 &&
            fabs(x - area.x - area.width / 2) < area.width / 2 + slack &&
            fabs(y - area.y - area.height / 2) < area.height / 2 + slack)
            return (int)i;
    }
    return -1;
}

static void
point_along(SinewFigureView *self, const SinewPlotAxis *axis, double value)
{
    if (axis->scale != 0)
        g_signal_emit(self, pointed_signal, 0, axis->setting,
                      CLAMP(value, axis->from, axis->to) * axis->scale);
}

static void
drag(SinewFigureView *self, double dx, double dy, GtkGestureDrag *gesture)
{
    double x, y;

    gtk_gesture_drag_get_start_point(gesture, &x, &y);

    int held = find_handle(self, x, y);
    if (held < 0)
        return;

    /* Copies, since a handler may take the picture away. */
    SinewPlacement placement = g_array_index(self->shown->placements, SinewPlacement, held);
    SinewPlot plot = *placement.plot;
    SinewPlotPoint point =
        sinew_plot_from_pixel(&plot, placement.area, (SinewPixel){x + dx, y + dy});

    point_along(self, &plot.x, point.x);
    point_along(self, &plot.y, point.y);
}

static void
press(SinewFigureView *self, double x, double y, GtkGestureDrag *gesture)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    drag(self, 0, 0, gesture);
}

static void
hover(SinewFigureView *self, double x, double y)
{
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                    find_handle(self, x, y) >= 0 ? "crosshair" : NULL);
}

static void
sinew_figure_view_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_take_string(value, dup_summary(SINEW_FIGURE_VIEW(object)));
}

static void
sinew_figure_view_dispose(GObject *object)
{
    SinewFigureView *self = SINEW_FIGURE_VIEW(object);

    g_clear_pointer(&self->outcome, sinew_outcome_unref);
    g_clear_pointer(&self->shown, picture_free);
    G_OBJECT_CLASS(sinew_figure_view_parent_class)->dispose(object);
}

static void
sinew_figure_view_class_init(SinewFigureViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = sinew_figure_view_dispose;
    G_OBJECT_CLASS(class)->get_property = sinew_figure_view_get_property;
    GTK_WIDGET_CLASS(class)->snapshot = sinew_figure_view_snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    g_object_class_install_property(
        G_OBJECT_CLASS(class), 1,
        g_param_spec_string("summary", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
    pointed_signal = g_signal_new("pointed", SINEW_TYPE_FIGURE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_DOUBLE);
}

static void
sinew_figure_view_init(SinewFigureView *self)
{
    GtkGesture *gesture = gtk_gesture_drag_new();
    GtkEventController *motion = gtk_event_controller_motion_new();

    self->playhead = -1;
    g_signal_connect_swapped(gesture, "drag-begin", G_CALLBACK(press), self);
    g_signal_connect_swapped(gesture, "drag-update", G_CALLBACK(drag), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(hover), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(gesture));
    gtk_widget_add_controller(GTK_WIDGET(self), motion);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Figure"),
                                   -1);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

SinewFigureView *
sinew_figure_view_new(void)
{
    return g_object_new(SINEW_TYPE_FIGURE_VIEW, "hexpand", TRUE, "vexpand", TRUE, "focusable", TRUE,
                        NULL);
}

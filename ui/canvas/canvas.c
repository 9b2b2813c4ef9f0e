#include "ui/canvas/canvas.h"

#include "ui/canvas/backdrop.h"
#include "ui/canvas/ink.h"
#include "ui/canvas/marks.h"
#include "ui/canvas/navigation.h"
#include "ui/options.h"
#include "ui/tools/hand.h"

#include <glib/gi18n.h>

struct _SinewCanvas {
    GtkWidget parent_instance;

    SinewEditor *editor;
    gboolean is_lane;
    SinewViewport viewport;
    SinewBackdrop *backdrop;
    SinewHand *hand;
    GtkWidget *menu;
    GskRenderNode *still; /* all but the playhead; NULL when it must be drawn again */
};

G_DEFINE_FINAL_TYPE(SinewCanvas, sinew_canvas, GTK_TYPE_WIDGET)

static guint pointer_moved_signal, viewport_changed_signal;

static void
redraw(gpointer data)
{
    SinewCanvas *self = data;

    g_clear_pointer(&self->still, gsk_render_node_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void
on_hand_moved(gpointer data)
{
    redraw(data);
    g_signal_emit(data, pointer_moved_signal, 0);
}

static void
update_viewport(SinewCanvas *self)
{
    SinewViewport shown = *sinew_view_get_viewport(sinew_editor_get_view(self->editor));

    if (self->is_lane) {
        self->viewport.start = shown.start;
        self->viewport.end = shown.end;
    } else {
        self->viewport = shown;
    }
    redraw(self);
    g_signal_emit(self, viewport_changed_signal, 0);
}

/* The lane leaves room above the loudest selected partial. It holds still during a preview, so that
 * a change of level shows as one. */
static void
fit_lane(SinewCanvas *self)
{
    if (!sinew_editor_is_previewing(self->editor) && !sinew_hand_is_pressed(self->hand)) {
        double peak = sinew_selection_get_peak(sinew_editor_get_selection(self->editor),
                                               sinew_editor_get_document(self->editor));

        self->viewport.top = 1.45 * (peak > 0 ? peak : sinew_get_options()->pen.amplitude);
        self->viewport.bottom = -0.08 * self->viewport.top;
    }
    update_viewport(self);
}

static void
on_options_changed(SinewCanvas *self)
{
    sinew_view_set_axis(sinew_editor_get_view(self->editor), sinew_get_options()->axis);
    redraw(self);
}

static void
on_playhead_moved(SinewCanvas *self)
{
    double playhead = sinew_editor_get_playhead(self->editor);

    /* Turning the page would spoil a gesture, or the editing of a loop that is in sight. */
    SinewSpan range = sinew_editor_get_range(self->editor);
    gboolean sees_range = range.end > range.start && range.start < self->viewport.end &&
                          range.end > self->viewport.start;

    if (!self->is_lane && playhead >= 0 && sinew_get_options()->follows_playhead && !sees_range &&
        !sinew_hand_is_pressed(self->hand) && !sinew_editor_is_previewing(self->editor))
        sinew_view_reveal_time(sinew_editor_get_view(self->editor), playhead);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static const char *
get_invitation(SinewCanvas *self)
{
    if (self->is_lane)
        return sinew_selection_is_empty(sinew_editor_get_selection(self->editor))
                   ? _("Select partials to edit their amplitude here")
                   : NULL;
    if (sinew_document_get_duration(sinew_editor_get_document(self->editor)) > 0)
        return NULL;
    return sinew_editor_get_tool(self->editor) == SINEW_TOOL_DRAW
               ? _("Drag to draw a partial, then press Space to hear it")
               : _("Press D and drag to draw a partial");
}

static GskRenderNode *
draw_still(SinewCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const SinewViewport *viewport = &self->viewport;
    graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(0, 0, (float)viewport->width, (float)viewport->height);
    SinewScene scene =
        sinew_editor_get_scene(self->editor, viewport, gtk_widget_get_scale_factor(widget));
    SinewLook look = sinew_get_options()->look;
    GskRenderNode *node = gsk_cairo_node_new(&bounds);
    cairo_t *cr = gsk_cairo_node_get_draw_context(node);
    const char *invitation = get_invitation(self);

    if (self->is_lane)
        look.spectrogram_opacity = look.partials_opacity = 0;
    cairo_set_source_surface(cr,
                             sinew_backdrop_get_image(self->backdrop, &scene,
                                                      sinew_editor_get_committed(self->editor),
                                                      &look),
                             0, 0);
    cairo_paint(cr);
    sinew_marks_draw(cr, self->editor, viewport);
    if (invitation != NULL) {
        sinew_ink_set_color(cr, SINEW_WHITE, 0.55);
        cairo_save(cr);
        cairo_translate(cr, viewport->width / 2, viewport->height / 2);
        cairo_scale(cr, 1.25, 1.25);
        sinew_ink_text(cr, widget, invitation, (SinewPixel){0, 0}, 0.5, 0.5);
        cairo_restore(cr);
    }
    sinew_hand_draw(self->hand, cr);
    cairo_destroy(cr);
    return node;
}

static void
sinew_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    SinewCanvas *self = SINEW_CANVAS(widget);

    if (self->still == NULL)
        self->still = draw_still(self);
    gtk_snapshot_append_node(snapshot, self->still);
    sinew_marks_snapshot_playhead(snapshot, self->editor, &self->viewport);
}

static void
sinew_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    SinewCanvas *self = SINEW_CANVAS(widget);

    if (self->menu != NULL)
        gtk_popover_present(GTK_POPOVER(self->menu));
    self->viewport.width = MAX(width, 1);
    self->viewport.height = MAX(height, 1);
    if (self->is_lane)
        update_viewport(self);
    else
        sinew_view_set_size(sinew_editor_get_view(self->editor), width, height);
}

static void
sinew_canvas_dispose(GObject *object)
{
    SinewCanvas *self = SINEW_CANVAS(object);

    if (self->editor != NULL) {
        g_signal_handlers_disconnect_by_data(self->editor, self);
        g_signal_handlers_disconnect_by_data(sinew_editor_get_view(self->editor), self);
    }
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_pointer(&self->hand, sinew_hand_free);
    g_clear_pointer(&self->backdrop, sinew_backdrop_free);
    g_clear_pointer(&self->still, gsk_render_node_unref);
    g_clear_object(&self->editor);
    G_OBJECT_CLASS(sinew_canvas_parent_class)->dispose(object);
}

static void
sinew_canvas_class_init(SinewCanvasClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = sinew_canvas_dispose;
    widget_class->snapshot = sinew_canvas_snapshot;
    widget_class->size_allocate = sinew_canvas_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);

    pointer_moved_signal = g_signal_new("pointer-moved", SINEW_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
    viewport_changed_signal = g_signal_new("viewport-changed", SINEW_TYPE_CANVAS, G_SIGNAL_RUN_LAST,
                                           0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
sinew_canvas_init(SinewCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    self->backdrop = sinew_backdrop_new(redraw, self);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_hexpand(widget, TRUE);
    gtk_widget_set_vexpand(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(redraw), NULL);
}

static GtkWidget *
make_canvas(SinewEditor *editor, gboolean is_lane, const char *name, const char *label)
{
    static const char *const redrawing_signals[] = {"document-changed", "range-changed",
                                                    "notify::cursor", "notify::channel"};
    SinewCanvas *self = g_object_new(SINEW_TYPE_CANVAS, "name", name, NULL);
    GtkWidget *widget = GTK_WIDGET(self);
    SinewView *view = sinew_editor_get_view(editor);

    self->editor = g_object_ref(editor);
    self->is_lane = is_lane;
    self->viewport = *sinew_view_get_viewport(view);
    if (is_lane)
        self->viewport.axis = SINEW_AXIS_AMPLITUDE;
    self->hand = sinew_hand_new(widget, editor, &self->viewport, on_hand_moved);
    sinew_navigation_attach(widget, view, is_lane ? SINEW_NAVIGATE_TIME : SINEW_NAVIGATE_CANVAS);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);

    for (gsize i = 0; i < G_N_ELEMENTS(redrawing_signals); i++)
        g_signal_connect_swapped(editor, redrawing_signals[i], G_CALLBACK(redraw), self);
    g_signal_connect_swapped(editor, "selection-changed",
                             is_lane ? G_CALLBACK(fit_lane) : G_CALLBACK(redraw), self);
    g_signal_connect_swapped(editor, "notify::playhead", G_CALLBACK(on_playhead_moved), self);
    g_signal_connect_swapped(view, "changed", G_CALLBACK(update_viewport), self);
    sinew_options_watch(G_CALLBACK(on_options_changed), self);
    on_options_changed(self);
    if (is_lane)
        fit_lane(self);
    return widget;
}

GtkWidget *
sinew_canvas_new(SinewEditor *editor)
{
    return make_canvas(editor, FALSE, "canvas", _("Partials over their spectrogram"));
}

GtkWidget *
sinew_canvas_new_lane(SinewEditor *editor)
{
    return make_canvas(editor, TRUE, "lane", _("Amplitude of the selected partials"));
}

static void
show_menu(SinewCanvas *self, int n_presses, double x, double y)
{
    if (!sinew_hand_point_at(self->hand, (SinewPixel){x, y}))
        return;
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

void
sinew_canvas_set_menu(SinewCanvas *self, GMenuModel *menu)
{
    GtkGesture *click = gtk_gesture_click_new();

    self->menu = gtk_popover_menu_new_from_model(menu);
    g_object_set(self->menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), GDK_BUTTON_SECONDARY);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(show_menu), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
}

const SinewViewport *
sinew_canvas_get_viewport(SinewCanvas *self)
{
    return &self->viewport;
}

gboolean
sinew_canvas_get_pointer(SinewCanvas *self, SinewPixel *pixel)
{
    return sinew_hand_get_pointer(self->hand, pixel);
}

double
sinew_canvas_get_db(SinewCanvas *self, double time, double hz)
{
    return sinew_backdrop_get_db(self->backdrop, time, hz);
}

gboolean
sinew_canvas_is_sharp(SinewCanvas *self)
{
    return self->still != NULL && sinew_backdrop_is_sharp(self->backdrop);
}

#include "ui/tools/hand.h"

#include "ui/canvas/ink.h"
#include "ui/options.h"
#include "ui/tools/tool.h"

#define SHAKE_PIXELS 3

enum {
    N_CONTROLLERS = 4
};

struct SinewHand {
    GtkWidget *widget;
    SinewEditor *editor;
    const SinewViewport *viewport;
    void (*moved)(gpointer widget);
    GtkEventController *controllers[N_CONTROLLERS];

    SinewTool *tool;
    SinewPointer pointer;
    guint32 last_click_ms; /* 0 unless the last press could start a double click */
    gboolean is_in_tool;   /* the editor's changes are then the tool's own */
    const char *cursor;
};

static void
show_tool(SinewHand *hand)
{
    if (hand->cursor != hand->tool->cursor)
        gtk_widget_set_cursor_from_name(hand->widget, hand->tool->cursor);
    hand->cursor = hand->tool->cursor;
    hand->moved(hand->widget);
}

static void
call(SinewHand *hand, void (*func)(SinewTool *tool))
{
    hand->is_in_tool = TRUE;
    if (func != NULL)
        func(hand->tool);
    hand->is_in_tool = FALSE;
}

static gboolean
is_in_gesture(const SinewHand *hand)
{
    return hand->pointer.is_pressed || hand->tool->is_busy;
}

static void
free_tool(SinewHand *hand)
{
    call(hand, hand->tool->klass->clear);
    g_free(hand->tool->note);
    g_clear_pointer(&hand->tool, g_free);
}

static void
make_tool(SinewHand *hand)
{
    SinewToolKind kind = hand->viewport->axis == SINEW_AXIS_AMPLITUDE
                             ? SINEW_TOOL_SELECT
                             : sinew_editor_get_tool(hand->editor);
    const SinewToolClass *klass = sinew_tool_get_info(kind)->klass;

    hand->tool = g_malloc0(klass->size);
    *hand->tool =
        (SinewTool){klass, hand->editor, hand->viewport, &hand->pointer, .cursor = klass->cursor};
}

/* Drops the gesture, if there is one. What remains of a drag is ignored. */
static void
start_over(SinewHand *hand)
{
    if (hand->is_in_tool)
        return;

    gboolean was_in_gesture = is_in_gesture(hand);

    hand->pointer.is_pressed = FALSE;
    free_tool(hand);
    make_tool(hand);
    if (was_in_gesture) {
        sinew_editor_cancel(hand->editor);
        sinew_editor_audition(hand->editor, SINEW_AUDITION_END, 0, 0);
    }
    show_tool(hand);
}

static void
finish_gesture(SinewHand *hand)
{
    call(hand, hand->tool->klass->finish);
    start_over(hand);
}

/* A command has changed the document or the selection under a gesture, whose ids are now void. */
static void
on_editor_changed(SinewHand *hand)
{
    if (is_in_gesture(hand) && !sinew_editor_is_previewing(hand->editor))
        start_over(hand);
}

static void
read_pointer(SinewHand *hand, GtkEventController *controller, SinewPixel pixel)
{
    GdkEvent *event = gtk_event_controller_get_current_event(controller);
    SinewPointer *pointer = &hand->pointer;
    double pressure;

    pointer->pixel = pixel;
    pointer->pressure = 1;
    if (event == NULL)
        return;
    pointer->modifiers = gdk_event_get_modifier_state(event);
    if (sinew_get_options()->uses_pressure && gdk_event_get_device_tool(event) != NULL &&
        gdk_event_get_axis(event, GDK_AXIS_PRESSURE, &pressure))
        pointer->pressure = CLAMP(pressure, 0, 1);
}

static void
on_press(SinewHand *hand, double x, double y, GtkEventController *controller)
{
    SinewPointer *pointer = &hand->pointer;
    guint32 now_ms = gtk_event_controller_get_current_event_time(controller);
    int double_click_ms;

    gtk_widget_grab_focus(hand->widget);
    if (!hand->tool->is_busy)
        sinew_editor_cancel(hand->editor);
    g_object_get(gtk_widget_get_settings(hand->widget), "gtk-double-click-time", &double_click_ms,
                 NULL);
    read_pointer(hand, controller, (SinewPixel){x, y});
    pointer->is_double_click =
        hand->last_click_ms != 0 && !pointer->has_moved &&
        now_ms - hand->last_click_ms <= (guint32)double_click_ms &&
        sinew_pixel_distance(pointer->origin, pointer->pixel) <= SHAKE_PIXELS;
    hand->last_click_ms = pointer->is_double_click ? 0 : now_ms;
    pointer->origin = pointer->pixel;
    pointer->has_moved = FALSE;
    pointer->is_pressed = pointer->is_inside = TRUE;
    call(hand, hand->tool->klass->press);
    show_tool(hand);
}

static void
on_drag(SinewHand *hand, double dx, double dy, GtkEventController *controller)
{
    SinewPointer *pointer = &hand->pointer;

    if (!pointer->is_pressed)
        return;
    read_pointer(hand, controller, (SinewPixel){pointer->origin.x + dx, pointer->origin.y + dy});
    pointer->has_moved |= hypot(dx, dy) > SHAKE_PIXELS;
    call(hand, hand->tool->klass->move);
    show_tool(hand);
}

static void
on_release(SinewHand *hand, double dx, double dy, GtkEventController *controller)
{
    SinewPointer *pointer = &hand->pointer;

    if (!pointer->is_pressed)
        return;
    if (pointer->origin.x + dx != pointer->pixel.x || pointer->origin.y + dy != pointer->pixel.y)
        on_drag(hand, dx, dy, controller);
    pointer->is_pressed = FALSE;
    sinew_tool_take_note(hand->tool, NULL);
    sinew_editor_audition(hand->editor, SINEW_AUDITION_END, 0, 0);
    call(hand, hand->tool->klass->release);
    show_tool(hand);
}

static void
on_motion(SinewHand *hand, double x, double y, GtkEventController *controller)
{
    SinewPointer *pointer = &hand->pointer;

    /* GTK repeats the last motion after a frame, which must not ask for another frame. */
    if (pointer->is_pressed ||
        (pointer->is_inside && x == pointer->pixel.x && y == pointer->pixel.y))
        return;
    read_pointer(hand, controller, (SinewPixel){x, y});
    pointer->is_inside = TRUE;
    call(hand, hand->tool->klass->move);
    show_tool(hand);
}

/* After a layout GTK makes up a motion, with no time, from the pointer's state at that moment. If
 * the button is up by then but its release is still queued, that motion would cancel the gesture.
 */
static gboolean
drop_early_motion(SinewHand *hand, GdkEvent *event)
{
    return hand->pointer.is_pressed && gdk_event_get_event_type(event) == GDK_MOTION_NOTIFY &&
           gdk_event_get_time(event) == GDK_CURRENT_TIME;
}

static void
on_leave(SinewHand *hand)
{
    hand->pointer.is_inside = FALSE;
    show_tool(hand);
}

static gboolean
on_key(SinewHand *hand, guint key)
{
    if (!is_in_gesture(hand))
        return FALSE;
    if (key == GDK_KEY_Escape)
        start_over(hand);
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        finish_gesture(hand);
    else
        return FALSE;
    return TRUE;
}

SinewHand *
sinew_hand_new(GtkWidget *widget, SinewEditor *editor, const SinewViewport *viewport,
               void (*moved)(gpointer widget))
{
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *filter = gtk_event_controller_legacy_new();
    SinewHand *hand = g_new(SinewHand, 1);

    *hand =
        (SinewHand){widget, editor, viewport, moved, .controllers = {drag, motion, keys, filter}};
    make_tool(hand);
    gtk_event_controller_set_propagation_phase(filter, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(filter, "event", G_CALLBACK(drop_early_motion), hand);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_press), hand);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), hand);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_release), hand);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(start_over), hand);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), hand);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), hand);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), hand);
    for (int i = 0; i < N_CONTROLLERS; i++)
        gtk_widget_add_controller(widget, hand->controllers[i]);

    g_signal_connect_swapped(editor, "notify::tool", G_CALLBACK(finish_gesture), hand);
    g_signal_connect_swapped(editor, "selection-changed", G_CALLBACK(on_editor_changed), hand);
    return hand;
}

void
sinew_hand_free(SinewHand *hand)
{
    g_signal_handlers_disconnect_by_data(hand->editor, hand);
    for (int i = 0; i < N_CONTROLLERS; i++)
        g_signal_handlers_disconnect_by_data(hand->controllers[i], hand);
    free_tool(hand);
    g_free(hand);
}

gboolean
sinew_hand_is_pressed(const SinewHand *hand)
{
    return hand->pointer.is_pressed;
}

gboolean
sinew_hand_get_pointer(const SinewHand *hand, SinewPixel *pixel)
{
    *pixel = hand->pointer.pixel;
    return hand->pointer.is_inside || hand->pointer.is_pressed;
}

gboolean
sinew_hand_point_at(SinewHand *hand, SinewPixel pixel)
{
    SinewSight sight = sinew_tool_get_sight(hand->tool), selected = sight;
    SinewPick pick;

    if (is_in_gesture(hand)) {
        finish_gesture(hand);
        return FALSE;
    }
    gtk_widget_grab_focus(hand->widget);
    selected.only = sinew_editor_get_selection(hand->editor);
    if (!sinew_pick_segment(&selected, pixel, 2 * SINEW_REACH_PIXELS, &pick) &&
        sinew_pick_segment(&sight, pixel, SINEW_REACH_PIXELS, &pick)) {
        g_autoptr(SinewSelection) one = sinew_selection_new();

        sinew_selection_add(one, pick.id);
        if (sight.channel == SINEW_ALL_CHANNELS)
            sinew_selection_add_linked(one, sight.document);
        sinew_editor_set_selection(hand->editor, one);
        sinew_editor_set_pick(hand->editor, pick);
    }
    return TRUE;
}

void
sinew_hand_draw(SinewHand *hand, cairo_t *cr)
{
    SinewPixel pixel;

    if (hand->tool->klass->draw != NULL) {
        cairo_save(cr);
        hand->tool->klass->draw(hand->tool, cr);
        cairo_restore(cr);
    }
    if (hand->tool->note != NULL && sinew_hand_get_pointer(hand, &pixel))
        sinew_ink_bubble(cr, hand->widget, hand->tool->note, pixel);
}

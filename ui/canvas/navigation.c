#include "ui/canvas/navigation.h"

#define ZOOM_PER_CLICK 1.25
#define PIXELS_PER_CLICK 60

typedef struct {
    SinewView *view;
    SinewNavigation kind;
    SinewPixel pointer;
    SinewPixel dragged; /* how far the middle button has panned */
    double pinched;     /* how far the fingers have zoomed */
} Navigator;

static void
navigator_free(gpointer data)
{
    Navigator *navigator = data;

    g_object_unref(navigator->view);
    g_free(navigator);
}

static void
pan(const Navigator *navigator, double dx, double dy)
{
    sinew_view_pan(navigator->view, navigator->kind == SINEW_NAVIGATE_FREQUENCY ? 0 : dx,
                   navigator->kind == SINEW_NAVIGATE_TIME ? 0 : dy);
}

static void
zoom(const Navigator *navigator, SinewPixel about, double x_factor, double y_factor)
{
    sinew_view_zoom(navigator->view, about,
                    navigator->kind == SINEW_NAVIGATE_FREQUENCY ? 1 : x_factor,
                    navigator->kind == SINEW_NAVIGATE_TIME ? 1 : y_factor);
}

static void
on_motion(Navigator *navigator, double x, double y)
{
    navigator->pointer = (SinewPixel){x, y};
}

static gboolean
on_scroll(Navigator *navigator, double dx, double dy, GtkEventControllerScroll *controller)
{
    GdkModifierType state =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
    gboolean shift = (state & GDK_SHIFT_MASK) != 0, control = (state & GDK_CONTROL_MASK) != 0;
    gboolean on_canvas = navigator->kind == SINEW_NAVIGATE_CANVAS;

    if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL) {
        dx *= PIXELS_PER_CLICK;
        dy *= PIXELS_PER_CLICK;
    }

    double factor = pow(ZOOM_PER_CLICK, -(dx + dy) / PIXELS_PER_CLICK);
    if (on_canvas && control)
        zoom(navigator, navigator->pointer, shift ? 1 : factor, shift ? factor : 1);
    else if (shift)
        pan(navigator, dx + dy, on_canvas ? 0 : dx + dy);
    else if (on_canvas || fabs(dx) > fabs(dy))
        pan(navigator, dx, dy);
    else
        zoom(navigator, navigator->pointer, factor, factor);
    return TRUE;
}

static void
on_begin(Navigator *navigator)
{
    navigator->dragged = (SinewPixel){0, 0};
    navigator->pinched = 1;
}

static void
on_drag(Navigator *navigator, double dx, double dy)
{
    pan(navigator, navigator->dragged.x - dx, navigator->dragged.y - dy);
    navigator->dragged = (SinewPixel){dx, dy};
}

/* A pinch zooms both axes; with Ctrl only time, and with Shift only frequency. */
static void
on_pinch(Navigator *navigator, double scale, GtkGesture *gesture)
{
    GdkModifierType state =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    double factor = scale / navigator->pinched;
    SinewPixel centre = navigator->pointer;

    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    zoom(navigator, centre, state & GDK_SHIFT_MASK ? 1 : factor,
         state & GDK_CONTROL_MASK ? 1 : factor);
    navigator->pinched = scale;
}

void
sinew_navigation_attach(GtkWidget *widget, SinewView *view, SinewNavigation kind)
{
    Navigator *navigator = g_new0(Navigator, 1);
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *wheel =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkGesture *pinch = gtk_gesture_zoom_new();

    navigator->view = g_object_ref(view);
    navigator->kind = kind;
    g_object_set_data_full(G_OBJECT(widget), "sinew-navigator", navigator, navigator_free);

    /* The frequency ruler has no other use for the first button. */
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag),
                                  kind == SINEW_NAVIGATE_FREQUENCY ? 0 : GDK_BUTTON_MIDDLE);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), navigator);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), navigator);
    g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(on_scroll), navigator);
    g_signal_connect_swapped(drag, "begin", G_CALLBACK(on_begin), navigator);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), navigator);
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_begin), navigator);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), navigator);

    gtk_widget_add_controller(widget, motion);
    gtk_widget_add_controller(widget, wheel);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(pinch));
}

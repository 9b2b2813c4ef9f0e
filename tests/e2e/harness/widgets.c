#include "e2e/harness/widgets.h"

#include <adwaita.h>
#include <gdk/x11/gdkx.h>

GtkWindow *
probe_get_focused_window(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    GtkWindow *focused = NULL;

    for (GList *link = windows; link != NULL; link = link->next) {
        if (gtk_widget_get_mapped(link->data) && gtk_window_is_active(link->data))
            focused = link->data;
    }
    for (GList *link = windows; link != NULL; link = link->next) {
        if (gtk_widget_get_visible(link->data) && gtk_window_get_modal(link->data) &&
            gtk_window_get_transient_for(link->data) == focused)
            return NULL;
    }
    return focused;
}

static gboolean
matches_text(const char *text, const char *query)
{
    return text != NULL &&
           (query[0] == '~' ? strstr(text, query + 1) != NULL : g_str_equal(text, query));
}

static GtkWidget *
find_within(GtkWidget *widget, const char *query)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    if (g_str_equal(G_OBJECT_TYPE_NAME(widget), query) ||
        g_str_equal(gtk_widget_get_name(widget), query) ||
        matches_text(gtk_widget_get_tooltip_text(widget), query) ||
        (GTK_IS_LABEL(widget) && matches_text(gtk_label_get_text(GTK_LABEL(widget)), query)))
        return widget;

    /* An open popover lies over its siblings, wherever it is among them. */
    GtkWidget *first = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *found = find_within(child, query);

        if (found != NULL &&
            g_str_equal(G_OBJECT_TYPE_NAME(gtk_widget_get_native(found)), "GtkTooltipWindow"))
            continue;
        if (found != NULL && gtk_widget_get_native(found) != gtk_widget_get_native(widget))
            return found;
        if (first == NULL)
            first = found;
    }
    return first;
}

GtkWidget *
probe_find_widget(const char *query)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    GtkWindow *focused = probe_get_focused_window();
    GtkWidget *found = focused != NULL ? find_within(GTK_WIDGET(focused), query) : NULL;

    for (GList *link = windows; link != NULL && found == NULL; link = link->next)
        found = find_within(link->data, query);
    return found;
}

graphene_rect_t
probe_get_screen_bounds(GtkWidget *widget)
{
    GtkNative *native = gtk_widget_get_native(widget);
    GdkSurface *surface = gtk_native_get_surface(native);
    Display *display = GDK_SURFACE_XDISPLAY(surface);
    float scale = (float)gdk_surface_get_scale_factor(surface);
    double x, y, inset_x, inset_y;
    int surface_x, surface_y;
    Window child;

    if (!gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), 0, 0, &x, &y))
        return GRAPHENE_RECT_INIT(0, 0, 0, 0);
    gtk_native_get_surface_transform(native, &inset_x, &inset_y);
    XTranslateCoordinates(display, GDK_SURFACE_XID(surface), DefaultRootWindow(display), 0, 0,
                          &surface_x, &surface_y, &child);
    return GRAPHENE_RECT_INIT(surface_x + scale * (x + inset_x), surface_y + scale * (y + inset_y),
                              scale * gtk_widget_get_width(widget),
                              scale * gtk_widget_get_height(widget));
}

/* It needs no tooltip, which would hide the work: the status line has a hint for the tool. */
static gboolean
is_canvas(GtkWidget *widget)
{
    return g_str_equal(G_OBJECT_TYPE_NAME(widget), "SinewCanvas");
}

static gboolean
is_control(GtkWidget *widget)
{
    return GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) ||
           GTK_IS_SWITCH(widget) || GTK_IS_SCALE(widget) || GTK_IS_SCALE_BUTTON(widget) ||
           GTK_IS_DROP_DOWN(widget) || GTK_IS_EDITABLE(widget) || ADW_IS_COMBO_ROW(widget) ||
           is_canvas(widget);
}

/* GTK says that an icon button is labelled by its image, which gives it no name. */
static gboolean
is_named(GtkWidget *widget)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(widget);

    if (gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL))
        return TRUE;
    if (GTK_IS_BUTTON(widget) && gtk_button_get_icon_name(GTK_BUTTON(widget)) != NULL)
        return FALSE;
    if (GTK_IS_MENU_BUTTON(widget))
        return gtk_menu_button_get_label(GTK_MENU_BUTTON(widget)) != NULL;
    return gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

/* A widget with no tooltip shows that of the nearest ancestor that has one. */
static gboolean
has_tooltip(GtkWidget *widget)
{
    return widget != NULL &&
           (gtk_widget_get_has_tooltip(widget) || has_tooltip(gtk_widget_get_parent(widget)));
}

static void
describe(GString *report, GtkWidget *control, const char *lack)
{
    const char *tooltip = gtk_widget_get_tooltip_text(control);

    g_string_append_printf(report, "no %s: %s", lack, tooltip != NULL ? tooltip : "");
    for (GtkWidget *widget = control; widget != NULL; widget = gtk_widget_get_parent(widget))
        g_string_append_printf(report, " < %s", gtk_widget_get_name(widget));
    g_string_append_c(report, '\n');
}

/* Hidden controls count too. What GTK and libadwaita put inside their own widgets does not. */
static void
list_unnamed(GString *report, GtkWidget *widget)
{
    if (GTK_IS_WINDOW_CONTROLS(widget) || ADW_IS_ABOUT_WINDOW(widget) ||
        GTK_IS_FILE_CHOOSER(widget) || GTK_IS_POPOVER_MENU_BAR(widget) ||
        g_str_equal(G_OBJECT_TYPE_NAME(widget), "AdwToastWidget") ||
        gtk_widget_has_css_class(widget, "response-area"))
        return;

    if (is_control(widget)) {
        GtkPopover *popover = GTK_IS_MENU_BUTTON(widget)
                                  ? gtk_menu_button_get_popover(GTK_MENU_BUTTON(widget))
                                  : NULL;

        if (!is_named(widget))
            describe(report, widget, "accessible name");
        if (!has_tooltip(widget) && !is_canvas(widget))
            describe(report, widget, "tooltip");
        if (popover != NULL)
            list_unnamed(report, GTK_WIDGET(popover));
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        list_unnamed(report, child);
}

char *
probe_dup_unnamed_controls(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    GString *report = g_string_new("");

    for (GList *link = windows; link != NULL; link = link->next) {
        if (gtk_widget_get_mapped(link->data))
            list_unnamed(report, link->data);
    }
    return g_string_free(report, FALSE);
}

GtkRequisition
probe_get_least_size(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    GtkRequisition least = {0, 0};

    for (GList *link = windows; link != NULL; link = link->next) {
        GtkWidget *content = gtk_window_get_child(link->data);
        int width, height;

        if (!gtk_widget_get_mapped(link->data))
            continue;
        gtk_widget_measure(content, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
        gtk_widget_measure(content, GTK_ORIENTATION_VERTICAL, gtk_widget_get_width(content),
                           &height, NULL, NULL, NULL);
        least = (GtkRequisition){MAX(least.width, width), MAX(least.height, height)};
    }
    return least;
}

void
probe_offer_file(const char *path)
{
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    char *list = g_strconcat(uri, "\r\n", NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(list, strlen(list));
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes("text/uri-list", bytes);
    GtkWidget *label = gtk_label_new("Drag me");

    gtk_widget_add_controller(label, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
    gtk_window_present(g_object_new(GTK_TYPE_WINDOW, "child", label, NULL));
}

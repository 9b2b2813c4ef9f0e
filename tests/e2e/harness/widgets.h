/* The probe's view of the widgets on the screen. */
#pragma once

#include <gtk/gtk.h>

/* The window or dialog that has the focus, unless a modal one is about to take it; or NULL. */
GtkWindow *probe_get_focused_window(void);

/* The first widget that matches a query, looking in the focused window first; or NULL. */
GtkWidget *probe_find_widget(const char *query);

graphene_rect_t probe_get_screen_bounds(GtkWidget *widget);

/* One line for each control that lacks a tooltip or an accessible name. */
char *probe_dup_unnamed_controls(void);

/* The least width and height that hold each open window. */
GtkRequisition probe_get_least_size(void);

/* Shows a small window from which the file can be dragged, as a list of URIs. */
void probe_offer_file(const char *path);

/* Asking the user for a file. */
#pragma once

#include <gtk/gtk.h>

typedef void (*SinewPathFunc)(const char *path, gpointer user_data);

/* A chooser for the window that holds `widget`. It saves, under the suggested `name`, or opens when
 * `name` is NULL. Add filters if there are any, then show it. */
GtkFileChooser *sinew_file_chooser_new(GtkWidget *widget, const char *title, const char *name);

/* It otherwise starts where the last file was chosen. */
void sinew_file_chooser_start_in(GtkFileChooser *chooser, const char *folder);

/* `extensions` have no dots and end with NULL. The first filter is the current one. */
void sinew_file_chooser_add_filter(GtkFileChooser *chooser, const char *name,
                                   const char *const *extensions);

/* Takes over `chooser`, and calls `chosen` for each file unless the user cancels. A name to save
 * under that has none of the filters' extensions gets the current filter's first one. `free_data`
 * may be NULL. */
void sinew_file_chooser_show(GtkFileChooser *chooser, SinewPathFunc chosen, gpointer user_data,
                             GDestroyNotify free_data);

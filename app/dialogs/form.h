/* A small modal dialog of rows, with Cancel and one button that accepts. */
#pragma once

#include <adwaita.h>

/* Any modal dialog of ours: `header` above `body`, closed by Escape. */
GtkWindow *sinew_dialog_new(GtkWindow *parent, const char *title, GtkWidget *header,
                            GtkWidget *body);

typedef void (*SinewAcceptFunc)(gpointer data);

/* Presents `rows`, an AdwPreferencesGroup. `accept` is called when the dialog has closed by its
 * button, while the rows still exist. `data` is freed with g_free() in the end. */
void sinew_form_show(GtkWindow *parent, const char *title, GtkWidget *rows, const char *verb,
                     SinewAcceptFunc accept, gpointer data);

/* Adds a row with a list to choose from, and returns it. `choices` ends with NULL. */
AdwComboRow *sinew_form_add_choice(GtkWidget *rows, const char *title, const char *tooltip,
                                   const char *const *choices);

/* Adds a row that holds `control`, which takes its accessible name from `title`, and returns it. */
GtkWidget *sinew_form_add_control(GtkWidget *rows, const char *title, const char *tooltip,
                                  GtkWidget *control);

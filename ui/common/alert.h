/* Dialogs that tell or ask the user something. All their text is plain, never markup. */
#pragma once

#include <adwaita.h>

/* A dialog for the window that holds `widget`. Add its responses, then present it. */
AdwMessageDialog *sinew_alert_new(GtkWidget *widget, const char *heading, const char *body);

/* Shows one with only a Close button. */
void sinew_alert(GtkWidget *widget, const char *heading, const char *body);

/* Shows a job's notices, if it has any. */
void sinew_alert_notices(GtkWidget *widget, const char *const *notices);

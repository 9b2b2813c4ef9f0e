#include "ui/common/alert.h"

#include <glib/gi18n.h>

/* An answer may close the parent, which GTK would then use after freeing it. */
static void
leave_parent(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

AdwMessageDialog *
sinew_alert_new(GtkWidget *widget, const char *heading, const char *body)
{
    /* A message may quote a file name or a file's text, which can be any bytes. */
    g_autofree char *text = body != NULL ? g_utf8_make_valid(body, -1) : NULL;
    GtkWidget *dialog =
        adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)), heading, text);

    gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
    g_signal_connect_after(dialog, "unrealize", G_CALLBACK(leave_parent), NULL);
    return ADW_MESSAGE_DIALOG(dialog);
}

void
sinew_alert(GtkWidget *widget, const char *heading, const char *body)
{
    AdwMessageDialog *dialog = sinew_alert_new(widget, heading, body);

    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void
sinew_alert_notices(GtkWidget *widget, const char *const *notices)
{
    if (notices[0] == NULL)
        return;

    g_autofree char *body = g_strjoinv("\n\n", (char **)notices);
    sinew_alert(widget, _("Please Note"), body);
}

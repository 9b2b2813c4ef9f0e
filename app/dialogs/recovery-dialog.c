#include "app/dialogs/recovery-dialog.h"

#include "app/files/autosave.h"
#include "ui/common/alert.h"
#include "ui/common/task-view.h"

#include <glib/gi18n.h>

#define SLOTS_KEY "sinew-slots"

typedef struct {
    SinewWindow *window;
    SinewRecoverySlot *slot;
    SinewDocument *document;
} Recovery;

static void
recovery_free(gpointer data)
{
    Recovery *recovery = data;

    sinew_recovery_slot_free(recovery->slot);
    g_clear_pointer(&recovery->document, sinew_document_unref);
    g_free(recovery);
}

static gboolean
read_slot(gpointer data, SinewJob *job, GError **error)
{
    Recovery *recovery = data;

    recovery->document = sinew_recovery_slot_read(recovery->slot, job, error);
    return recovery->document != NULL;
}

static void
show_recovered(gpointer data)
{
    Recovery *recovery = data;
    g_auto(SinewOrigin) origin = sinew_recovery_slot_dup_origin(recovery->slot);
    SinewWindow *window = sinew_window_open_document(recovery->window, recovery->document, &origin);

    sinew_autosave_adopt(window, g_steal_pointer(&recovery->slot));
}

static void
act_on_answer(AdwMessageDialog *dialog, const char *response, SinewWindow *window)
{
    g_autoptr(GPtrArray) slots = g_object_steal_data(G_OBJECT(dialog), SLOTS_KEY);

    while (slots != NULL && slots->len > 0) {
        g_autoptr(SinewRecoverySlot) slot = g_ptr_array_steal_index(slots, 0);

        if (g_str_equal(response, "discard")) {
            sinew_recovery_slot_erase(slot);
        } else if (g_str_equal(response, "recover")) {
            Recovery *recovery = g_new(Recovery, 1);

            *recovery = (Recovery){window, g_steal_pointer(&slot), NULL};
            sinew_task_run(GTK_WIDGET(window),
                           &(SinewTask){_("Recovering…"), _("Could Not Recover the Work"),
                                        read_slot, show_recovered, recovery, recovery_free});
        }
    }
}

static char *
describe(GPtrArray *slots)
{
    GString *text = g_string_new(ngettext(
        "Sinew ended before this was saved:", "Sinew ended before these were saved:", slots->len));

    for (guint i = 0; i < slots->len; i++) {
        g_auto(SinewOrigin) origin = sinew_recovery_slot_dup_origin(slots->pdata[i]);
        g_autoptr(GDateTime) time = sinew_recovery_slot_dup_time(slots->pdata[i]);
        g_autofree char *when = g_date_time_format(time, "%x %R");

        g_string_append(text, i == 0 ? "\n\n" : "\n");
        /* Translators: a document's name, and the date and time of its last change. */
        g_string_append_printf(text, _("“%s”, from %s"), origin.name, when);
    }
    return g_string_free(text, FALSE);
}

void
sinew_offer_recovery(SinewWindow *window)
{
    g_autoptr(GPtrArray) slots = sinew_recovery_claim_abandoned();
    if (slots->len == 0)
        return;

    g_autofree char *body = describe(slots);
    AdwMessageDialog *dialog =
        sinew_alert_new(GTK_WIDGET(window), _("Recover Unsaved Work?"), body);

    adw_message_dialog_add_responses(dialog, "close", _("_Later"), "discard", _("_Discard"),
                                     "recover", _("_Recover"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "recover");
    g_object_set_data_full(G_OBJECT(dialog), SLOTS_KEY, g_steal_pointer(&slots),
                           (GDestroyNotify)g_ptr_array_unref);
    g_signal_connect(dialog, "response", G_CALLBACK(act_on_answer), window);
    gtk_window_present(GTK_WINDOW(dialog));
}

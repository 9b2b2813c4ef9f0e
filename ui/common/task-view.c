#include "ui/common/task-view.h"

#include "ui/common/alert.h"

#include <glib/gi18n.h>
#include <stdatomic.h>

#define POLL_MS 50
#define POLLS_BEFORE_COVER 5
#define VIEW_KEY "sinew-task-view"

typedef struct {
    SinewTask task;
    char *title, *failure;
    GCancellable *cancellable;
    SinewJob *job;
    _Atomic double fraction;
} Entry;

struct _SinewTaskView {
    AdwBin parent_instance;
    GtkWidget *content, *cover, *title, *progress, *cancel;
    GtkWidget *focus; /* where it was before the cover took it; weak */
    GQueue entries;   /* the first is running */
    guint poll_source, n_polls;
};

G_DEFINE_FINAL_TYPE(SinewTaskView, sinew_task_view, ADW_TYPE_BIN)

enum {
    PROP_BUSY = 1,
    PROP_COVERED,
    N_PROPS
};
static GParamSpec *properties[N_PROPS];

static void start_first(SinewTaskView *self);

static void
entry_free(Entry *entry)
{
    if (entry->task.free_data != NULL)
        entry->task.free_data(entry->task.data);
    sinew_job_free(entry->job);
    g_object_unref(entry->cancellable);
    g_free(entry->title);
    g_free(entry->failure);
    g_free(entry);
}

static void
set_covered(SinewTaskView *self, gboolean covered)
{
    if (covered == sinew_task_view_get_covered(self))
        return;

    if (covered)
        g_set_weak_pointer(&self->focus, gtk_root_get_focus(gtk_widget_get_root(self->content)));
    gtk_widget_set_visible(self->cover, covered);
    gtk_widget_set_can_focus(self->content, !covered);
    if (covered)
        gtk_widget_grab_focus(self->cancel);
    else if (self->focus != NULL && gtk_widget_get_mapped(self->focus))
        gtk_widget_grab_focus(self->focus);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_COVERED]);
}

static gboolean
show_progress(gpointer data)
{
    SinewTaskView *self = data;
    Entry *entry = g_queue_peek_head(&self->entries);
    double fraction = entry->fraction;

    gtk_label_set_text(GTK_LABEL(self->title), entry->title);
    if (fraction > 0)
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), fraction);
    else
        gtk_progress_bar_pulse(GTK_PROGRESS_BAR(self->progress));
    if (++self->n_polls >= POLLS_BEFORE_COVER)
        set_covered(self, TRUE);
    return G_SOURCE_CONTINUE;
}

static void
note_progress(double fraction, gpointer data)
{
    Entry *entry = data;

    entry->fraction = fraction;
}

static void
work_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Entry *entry = data;
    GError *error = NULL;

    if (!g_cancellable_set_error_if_cancelled(entry->cancellable, &error) &&
        entry->task.work(entry->task.data, entry->job, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static GtkWidget *
get_front_window(void)
{
    return GTK_WIDGET(
        gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default())));
}

/* If the result opens a window of its own, the notices belong there. */
static void
deliver(SinewTaskView *self, const Entry *entry)
{
    GtkWidget *front = get_front_window();

    if (entry->task.done != NULL)
        entry->task.done(entry->task.data);
    sinew_alert_notices(get_front_window() != front ? get_front_window() : GTK_WIDGET(self),
                        sinew_job_get_notices(entry->job));
}

static void
finish_first(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autoptr(SinewTaskView) self = data;
    Entry *entry = g_queue_peek_head(&self->entries);
    g_autoptr(GError) error = NULL;

    if (self->entries.length == 1)
        set_covered(self, FALSE);
    if (g_task_propagate_boolean(G_TASK(result), &error)) {
        deliver(self, entry);
    } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        sinew_alert(GTK_WIDGET(self), entry->failure, error->message);
    }
    entry_free(g_queue_pop_head(&self->entries));

    if (sinew_task_view_get_busy(self)) {
        start_first(self);
    } else {
        g_clear_handle_id(&self->poll_source, g_source_remove);
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
    }
}

/* The GTask holds no reference to the view, so that no widget is ever released on a worker. */
static void
start_first(SinewTaskView *self)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, finish_first, g_object_ref(self));

    g_task_set_task_data(task, g_queue_peek_head(&self->entries), NULL);
    g_task_run_in_thread(task, work_in_thread);
}

void
sinew_task_run(GtkWidget *widget, const SinewTask *task)
{
    SinewTaskView *self = g_object_get_data(G_OBJECT(gtk_widget_get_root(widget)), VIEW_KEY);
    g_return_if_fail(self != NULL);

    Entry *entry = g_new0(Entry, 1);
    entry->task = *task;
    entry->title = g_strdup(task->title);
    entry->failure = g_strdup(task->failure);
    entry->cancellable = g_cancellable_new();
    entry->job = sinew_job_new(0, entry->cancellable, note_progress, entry);
    g_queue_push_tail(&self->entries, entry);

    if (self->entries.length == 1) {
        self->n_polls = 0;
        self->poll_source = g_timeout_add(POLL_MS, show_progress, self);
        start_first(self);
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
    }
}

gboolean
sinew_task_view_get_busy(SinewTaskView *self)
{
    return !g_queue_is_empty(&self->entries);
}

gboolean
sinew_task_view_get_covered(SinewTaskView *self)
{
    return gtk_widget_get_visible(self->cover);
}

void
sinew_task_view_cancel(SinewTaskView *self)
{
    for (GList *link = self->entries.head; link != NULL; link = link->next)
        g_cancellable_cancel(((Entry *)link->data)->cancellable);
}

static GtkWidget *
new_card(SinewTaskView *self)
{
    GtkWidget *card =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 18, "halign",
                     GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, "width-request", 420, NULL);
    GtkEventController *keys = gtk_shortcut_controller_new();

    self->title = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                               "max-width-chars", 48, NULL);
    gtk_widget_add_css_class(self->title, "heading");
    self->progress = gtk_progress_bar_new();
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->progress), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Progress"), -1);
    self->cancel = gtk_button_new_with_mnemonic(_("_Cancel"));
    gtk_widget_set_halign(self->cancel, GTK_ALIGN_CENTER);
    gtk_widget_add_css_class(self->cancel, "pill");
    gtk_widget_set_tooltip_text(self->cancel, _("Stop, and leave everything as it was"));
    g_signal_connect_swapped(self->cancel, "clicked", G_CALLBACK(sinew_task_view_cancel), self);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_signal_action_new("clicked")));
    gtk_widget_add_controller(self->cancel, keys);

    gtk_widget_add_css_class(card, "task-card");
    gtk_box_append(GTK_BOX(card), self->title);
    gtk_box_append(GTK_BOX(card), self->progress);
    gtk_box_append(GTK_BOX(card), self->cancel);
    return card;
}

GtkWidget *
sinew_task_view_new(GtkWidget *content)
{
    SinewTaskView *self = g_object_new(SINEW_TYPE_TASK_VIEW, NULL);
    GtkWidget *overlay = gtk_overlay_new();

    self->content = content;
    self->cover = g_object_new(ADW_TYPE_BIN, "child", new_card(self), "visible", FALSE, NULL);
    gtk_widget_add_css_class(self->cover, "task-cover");
    gtk_overlay_set_child(GTK_OVERLAY(overlay), content);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), self->cover);
    adw_bin_set_child(ADW_BIN(self), overlay);
    return GTK_WIDGET(self);
}

static void
sinew_task_view_root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(sinew_task_view_parent_class)->root(widget);
    g_object_set_data(G_OBJECT(gtk_widget_get_root(widget)), VIEW_KEY, widget);
}

static void
sinew_task_view_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    SinewTaskView *self = SINEW_TASK_VIEW(object);

    g_value_set_boolean(value, id == PROP_BUSY ? sinew_task_view_get_busy(self)
                                               : sinew_task_view_get_covered(self));
}

static void
sinew_task_view_dispose(GObject *object)
{
    g_clear_weak_pointer(&SINEW_TASK_VIEW(object)->focus);
    G_OBJECT_CLASS(sinew_task_view_parent_class)->dispose(object);
}

static void
sinew_task_view_class_init(SinewTaskViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = sinew_task_view_dispose;
    G_OBJECT_CLASS(class)->get_property = sinew_task_view_get_property;
    GTK_WIDGET_CLASS(class)->root = sinew_task_view_root;

    properties[PROP_BUSY] = g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE);
    properties[PROP_COVERED] = g_param_spec_boolean("covered", NULL, NULL, FALSE, G_PARAM_READABLE);
    g_object_class_install_properties(G_OBJECT_CLASS(class), N_PROPS, properties);
}

static void
sinew_task_view_init(SinewTaskView *self)
{
}

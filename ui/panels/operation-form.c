#include "ui/panels/operation-form.h"

#include "ui/panels/operation-row.h"
#include "ui/panels/section.h"
#include "ui/previewer.h"

#include <glib/gi18n.h>

struct _SinewOperationForm {
    GtkBox parent_instance;

    SinewEditor *editor;
    const SinewOperation *operation;
    guint n_settings;
    SinewOperationRow *rows[SINEW_MAX_SETTINGS];
    double applied[SINEW_MAX_SETTINGS];
    GtkWidget *scope, *message, *apply;

    gboolean is_open;
    gboolean is_acting; /* the editor's signals are of the form's own making */
    SinewEdit preview;
    guint preview_source;
    SinewPreviewer *previewer; /* for a change that is too slow to preview at once, or NULL */
};

G_DEFINE_FINAL_TYPE(SinewOperationForm, sinew_operation_form, GTK_TYPE_BOX)

static guint closed_signal;

typedef struct {
    const SinewOperation *operation;
    double values[SINEW_MAX_SETTINGS];
} Call;

static void
run_call(SinewEdit *edit, gconstpointer data)
{
    const Call *call = data;

    sinew_operation_apply(call->operation, edit, call->values, NULL);
}

/* With a previewer, `edit` stays as it is, and the change is shown when it is ready. */
static gboolean
run_operation(SinewOperationForm *self, SinewEdit *edit, double *values, GError **error)
{
    Call call = {self->operation, {0}};

    for (guint i = 0; i < self->n_settings; i++)
        if (!sinew_operation_row_read(self->rows[i], &values[i], error))
            return FALSE;
    if (self->previewer == NULL)
        return sinew_operation_apply(self->operation, edit, values, error);
    if (!sinew_operation_check(self->operation, values, error))
        return FALSE;
    memcpy(call.values, values, self->n_settings * sizeof *values);
    sinew_previewer_request(self->previewer, run_call, &call, sizeof call);
    return TRUE;
}

static gboolean
is_showing(SinewOperationForm *self)
{
    return sinew_editor_get_document(self->editor) == self->preview.document ||
           (self->previewer != NULL && sinew_previewer_is_showing(self->previewer));
}

static char *
dup_scope(SinewOperationForm *self)
{
    guint n = sinew_selection_get_n_partials(self->preview.selection);

    if (self->operation->target == SINEW_TARGET_NEW)
        return g_strdup_printf(ngettext("Adds %u partial.", "Adds %u partials.", n), n);
    if (self->operation->target == SINEW_TARGET_CHOICE)
        return g_strdup_printf(ngettext("Selects %u partial.", "Selects %u partials.", n), n);
    if (n == 0)
        return g_strdup(_("Nothing is selected, so this changes the whole sound."));
    return g_strdup_printf(
        ngettext("Changes %u selected partial.", "Changes %u selected partials.", n), n);
}

/* Settings that cannot work preview the document as it is. Returns whether they work. */
static gboolean
update_preview(SinewOperationForm *self, double *values)
{
    g_autoptr(GError) error = NULL;

    g_clear_handle_id(&self->preview_source, g_source_remove);
    sinew_edit_clear(&self->preview);
    self->preview = sinew_editor_begin(self->editor);
    if (!run_operation(self, &self->preview, values, &error)) {
        sinew_edit_clear(&self->preview);
        self->preview = sinew_editor_begin(self->editor);
    }
    self->is_acting = TRUE;
    if (self->previewer == NULL || !sinew_previewer_is_showing(self->previewer))
        sinew_editor_preview(self->editor, &self->preview);
    self->is_acting = FALSE;

    const char *message = error != NULL ? error->message : self->preview.notice;
    g_autofree char *scope = dup_scope(self);
    gtk_label_set_text(GTK_LABEL(self->scope), scope);
    gtk_widget_set_visible(self->scope, error == NULL);
    gtk_label_set_text(GTK_LABEL(self->message), message != NULL ? message : "");
    gtk_widget_set_css_classes(
        self->message, (const char *[]){"caption", error != NULL ? "error" : "warning", NULL});
    gtk_widget_set_visible(self->message, message != NULL);
    gtk_widget_set_sensitive(self->apply, error == NULL);
    return error == NULL;
}

static gboolean
preview_now(gpointer data)
{
    SinewOperationForm *self = data;
    double values[SINEW_MAX_SETTINGS];

    self->preview_source = 0;
    update_preview(self, values);
    return G_SOURCE_REMOVE;
}

/* At the lowest priority, so that a slow preview never holds up typing or drawing. */
static void
queue_preview(SinewOperationForm *self)
{
    if (self->is_open && self->preview_source == 0)
        self->preview_source = g_idle_add(preview_now, self);
}

static void
close_form(SinewOperationForm *self)
{
    if (!self->is_open || self->is_acting)
        return;
    self->is_open = FALSE;
    g_clear_handle_id(&self->preview_source, g_source_remove);
    if (is_showing(self))
        sinew_editor_cancel(self->editor);
    g_clear_pointer(&self->previewer, sinew_previewer_free);
    sinew_edit_clear(&self->preview);
    if (gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL)
        sinew_release_focus(GTK_WIDGET(self));
    g_signal_emit(self, closed_signal, 0);
}

static void
close_if_superseded(SinewOperationForm *self)
{
    if (self->previewer == NULL || !sinew_previewer_is_showing(self->previewer))
        close_form(self);
}

static void
apply(SinewOperationForm *self)
{
    double values[SINEW_MAX_SETTINGS] = {0};

    g_clear_pointer(&self->previewer, sinew_previewer_free);
    if (!self->is_open || !update_preview(self, values))
        return;
    memcpy(self->applied, values, sizeof values);
    self->is_acting = TRUE;
    sinew_editor_commit(self->editor, &self->preview, _(self->operation->title));
    self->is_acting = FALSE;
    close_form(self);
}

void
sinew_operation_form_open(SinewOperationForm *self)
{
    double values[SINEW_MAX_SETTINGS];

    sinew_editor_cancel(self->editor);
    memcpy(values, self->applied, sizeof values);
    if (self->operation->suggest != NULL) {
        SinewDocument *document = sinew_editor_get_document(self->editor);
        SinewBox box = sinew_editor_get_selected_box(self->editor);
        SinewBox whole = sinew_document_summarize(document).box;

        whole.start = 0;
        self->operation->suggest(sinew_box_is_empty(box) ? whole : box,
                                 sinew_editor_get_cursor(self->editor), values);
    }
    for (guint i = 0; i < self->n_settings; i++)
        sinew_operation_row_set_value(self->rows[i], values[i]);
    self->is_open = TRUE;
    self->previewer = sinew_previewer_new(self->editor);
    if (self->operation->target != SINEW_TARGET_SELECTION ||
        !sinew_previewer_is_slow(self->previewer))
        g_clear_pointer(&self->previewer, sinew_previewer_free);
    update_preview(self, values);
    gtk_widget_grab_focus(GTK_WIDGET(self->rows[0]));
}

/* Enter applies from anywhere but a button, which it presses. */
static gboolean
press_key(SinewOperationForm *self, guint key)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));

    if (focus == NULL || gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) != NULL)
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_Escape)
        close_form(self);
    else if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) &&
             (!GTK_IS_BUTTON(focus) || gtk_widget_get_ancestor(focus, GTK_TYPE_DROP_DOWN) != NULL))
        apply(self);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

static void
sinew_operation_form_dispose(GObject *object)
{
    SinewOperationForm *self = SINEW_OPERATION_FORM(object);

    self->is_open = FALSE;
    g_clear_handle_id(&self->preview_source, g_source_remove);
    sinew_edit_clear(&self->preview);
    g_clear_pointer(&self->previewer, sinew_previewer_free);
    g_clear_object(&self->editor);
    G_OBJECT_CLASS(sinew_operation_form_parent_class)->dispose(object);
}

static void
sinew_operation_form_class_init(SinewOperationFormClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = sinew_operation_form_dispose;
    closed_signal = g_signal_new("closed", SINEW_TYPE_OPERATION_FORM, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
sinew_operation_form_init(SinewOperationForm *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);

    /* A preview must not go on where its settings cannot be seen. */
    g_signal_connect(self, "unmap", G_CALLBACK(close_form), NULL);
}

static GtkWidget *
make_buttons(SinewOperationForm *self)
{
    static const char *const verbs[] = {
        [SINEW_TARGET_SELECTION] = N_("Apply"),
        [SINEW_TARGET_NEW] = N_("Insert"),
        [SINEW_TARGET_CHOICE] = N_("Select"),
    };
    GtkWidget *buttons = g_object_new(GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, NULL);
    GtkWidget *cancel = gtk_button_new_with_label(_("Cancel"));

    self->apply = gtk_button_new_with_label(_(verbs[self->operation->target]));
    gtk_widget_add_css_class(self->apply, "suggested-action");
    gtk_widget_set_tooltip_text(cancel, _("Leave everything as it was (Escape)"));
    gtk_widget_set_tooltip_text(self->apply, _("Keep what the preview shows (Enter)"));
    g_signal_connect_swapped(cancel, "clicked", G_CALLBACK(close_form), self);
    g_signal_connect_swapped(self->apply, "clicked", G_CALLBACK(apply), self);
    gtk_widget_add_css_class(buttons, "form-buttons");
    gtk_box_append(GTK_BOX(buttons), cancel);
    gtk_box_append(GTK_BOX(buttons), self->apply);
    return buttons;
}

SinewOperationForm *
sinew_operation_form_new(SinewEditor *editor, const SinewOperation *operation)
{
    SinewOperationForm *self = g_object_new(SINEW_TYPE_OPERATION_FORM, "orientation",
                                            GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);
    GtkWidget *title = sinew_caption_new(_(operation->title));

    self->editor = g_object_ref(editor);
    self->operation = operation;
    self->n_settings = sinew_operation_count_settings(operation);
    self->scope = sinew_caption_new("");
    self->message = sinew_caption_new("");

    gtk_widget_set_css_classes(title, (const char *[]){"title-4", NULL});
    gtk_box_append(GTK_BOX(self), title);
    gtk_box_append(GTK_BOX(self), sinew_caption_new(_(operation->description)));
    for (guint i = 0; i < self->n_settings; i++) {
        self->applied[i] = operation->settings[i].initial;
        self->rows[i] = sinew_operation_row_new(&operation->settings[i]);
        g_signal_connect_swapped(self->rows[i], "changed", G_CALLBACK(queue_preview), self);
        gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->rows[i]));
    }
    gtk_box_append(GTK_BOX(self), make_buttons(self));
    gtk_box_append(GTK_BOX(self), self->scope);
    gtk_box_append(GTK_BOX(self), self->message);
    g_signal_connect_object(editor, "selection-changed", G_CALLBACK(close_if_superseded), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "notify::channel", G_CALLBACK(queue_preview), self,
                            G_CONNECT_SWAPPED);
    return self;
}

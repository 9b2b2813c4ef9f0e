#include "edit/markers.h"
#include "edit/quantity.h"
#include "ui/common/describe.h"
#include "ui/panels/sections.h"

#include <glib/gi18n.h>

typedef struct {
    SinewEditor *editor;
    SinewSection *section;
    GtkWidget *previous, *next, *name;
    int index; /* of the marker shown; −1 for none */
    gboolean is_edited;
} Panel;

static const SinewMarker *
get_markers(Panel *panel, int *n_markers)
{
    guint n;
    const SinewMarker *markers =
        sinew_document_get_markers(sinew_editor_get_committed(panel->editor), &n);

    *n_markers = (int)n;
    return markers;
}

static void
refresh(gpointer data)
{
    Panel *panel = data;
    int n_markers;
    const SinewMarker *markers = get_markers(panel, &n_markers);
    int nearest = sinew_document_find_marker(sinew_editor_get_committed(panel->editor),
                                             sinew_editor_get_cursor(panel->editor));

    gtk_widget_set_visible(GTK_WIDGET(panel->section), n_markers > 0);

    /* Of several at the same time, stay with the one that was stepped to. */
    if (panel->index < 0 || panel->index >= n_markers ||
        markers[panel->index].time != markers[nearest].time)
        panel->index = nearest;
    if (panel->index < 0)
        return;

    const SinewMarker *marker = &markers[panel->index];
    g_autofree char *time = sinew_quantity_format(marker->time, 5, "s");
    sinew_section_set_caption(panel->section, time);
    sinew_section_set_hint(panel->section, NULL);
    gtk_widget_set_sensitive(panel->previous, panel->index > 0);
    gtk_widget_set_sensitive(panel->next, panel->index + 1 < n_markers);
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(panel->name)), marker->name))
        gtk_editable_set_text(GTK_EDITABLE(panel->name), marker->name);
    panel->is_edited = FALSE;
}

static void
step(Panel *panel, int n_steps)
{
    int n_markers;
    const SinewMarker *markers = get_markers(panel, &n_markers);

    if (n_markers == 0)
        return;
    panel->index = CLAMP(panel->index + n_steps, 0, n_markers - 1);
    sinew_editor_set_cursor(panel->editor, markers[panel->index].time);
    sinew_view_reveal_time(sinew_editor_get_view(panel->editor), markers[panel->index].time);
}

static void
go_to_previous(gpointer panel)
{
    step(panel, -1);
}

static void
go_to_next(gpointer panel)
{
    step(panel, 1);
}

/* Renames the marker that is shown, or removes it for NULL. */
static void
change_marker(Panel *panel, const char *name)
{
    g_auto(SinewEdit) edit = sinew_editor_begin(panel->editor);
    int n_markers;

    get_markers(panel, &n_markers);
    panel->is_edited = FALSE;
    if (panel->index < 0 || panel->index >= n_markers)
        return;
    if (name != NULL)
        sinew_document_rename_marker(edit.document, panel->index, name);
    else
        sinew_document_remove_marker(edit.document, panel->index);
    sinew_editor_commit(panel->editor, &edit,
                        name != NULL ? _("Rename Marker") : _("Remove Marker"));
}

static void
remove_marker(gpointer panel)
{
    change_marker(panel, NULL);
}

static void
note_edit(Panel *panel)
{
    panel->is_edited = TRUE;
}

static void
finish_name(Panel *panel)
{
    if (panel->is_edited)
        change_marker(panel, gtk_editable_get_text(GTK_EDITABLE(panel->name)));
}

static void
enter_name(Panel *panel)
{
    finish_name(panel);
    sinew_release_focus(panel->name);
}

static gboolean
press_key(Panel *panel, guint key)
{
    if (key != GDK_KEY_Escape)
        return GDK_EVENT_PROPAGATE;
    refresh(panel);
    sinew_release_focus(panel->name);
    return GDK_EVENT_STOP;
}

SinewSection *
sinew_marker_section_new(SinewEditor *editor)
{
    Panel *panel = g_new0(Panel, 1);
    SinewSection *section = sinew_section_new(editor, _("Marker"), refresh, panel);
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkEventController *keys = gtk_event_controller_key_new();

    panel->editor = editor;
    panel->section = section;
    sinew_section_add_button(section, "user-trash-symbolic", _("Remove Marker"), remove_marker);
    panel->previous = sinew_section_add_button(section, "go-previous-symbolic",
                                               _("Previous Marker"), go_to_previous);
    panel->next =
        sinew_section_add_button(section, "go-next-symbolic", _("Next Marker"), go_to_next);

    panel->name =
        g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 5, "max-width-chars", 5, NULL);
    sinew_describe(panel->name, _("Name of the marker"),
                   _("The name of the marker nearest to the cursor"));
    g_signal_connect_swapped(panel->name, "changed", G_CALLBACK(note_edit), panel);
    g_signal_connect_swapped(panel->name, "activate", G_CALLBACK(enter_name), panel);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(finish_name), panel);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), panel);
    gtk_widget_add_controller(panel->name, focus);
    gtk_widget_add_controller(panel->name, keys);
    sinew_section_add_row(section, _("Name"), panel->name, NULL);
    return section;
}

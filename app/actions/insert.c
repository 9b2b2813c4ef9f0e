#include "app/actions/commands.h"
#include "app/actions/forms.h"
#include "edit/markers.h"

/* While the sound plays, a marker goes where it is being heard. */
static void
add_marker(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);
    double playhead = sinew_editor_get_playhead(editor);

    sinew_document_add_marker(edit.document,
                              playhead >= 0 ? playhead : sinew_editor_get_cursor(editor));
    sinew_editor_commit(editor, &edit, _("Add Marker"));
}

static void
remove_marker(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    sinew_document_remove_marker(
        edit.document, sinew_document_find_marker(edit.document, sinew_editor_get_cursor(editor)));
    sinew_editor_commit(editor, &edit, _("Remove Marker"));
}

static gboolean
has_markers(SinewWindow *window, int unused)
{
    guint n_markers;

    sinew_document_get_markers(sinew_editor_get_committed(sinew_window_get_editor(window)),
                               &n_markers);
    return n_markers > 0;
}

static const SinewCommand commands[] = {
    {"insert-fm", N_("_FM Tone…"), NULL, sinew_open_form, .argument = SINEW_OPERATION_FM},
    {"insert-saw", N_("_Sawtooth…"), NULL, sinew_open_form, .argument = SINEW_OPERATION_SAW},
    {"insert-square", N_("S_quare Wave…"), NULL, sinew_open_form,
     .argument = SINEW_OPERATION_SQUARE},
    {"insert-chirp", N_("_Chirp…"), NULL, sinew_open_form, .argument = SINEW_OPERATION_CHIRP},

    {"add-marker", N_("_Marker"), "<Shift>m", add_marker, .starts_section = TRUE},
    {"rename-marker", N_("_Rename the Nearest Marker"), "F2", sinew_focus_inspector,
     SINEW_INSPECTOR_MARKER, .is_enabled = has_markers},
    {"remove-marker", N_("Remo_ve the Nearest Marker"), NULL, remove_marker,
     .is_enabled = has_markers},
};

SINEW_DEFINE_FAMILY(insert, SINEW_MENU_INSERT, N_("Inserting"), commands);

#include "app/actions/commands.h"
#include "app/actions/forms.h"
#include "app/clipboard.h"
#include "edit/clip.h"
#include "edit/transform.h"

/* While there is a preview, it is the latest change, and the one to take back. */
static void
undo(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);

    if (sinew_editor_is_previewing(editor))
        sinew_editor_cancel(editor);
    else
        sinew_editor_undo(editor);
}

static void
redo(SinewWindow *window, int unused)
{
    sinew_editor_redo(sinew_window_get_editor(window));
}

static void
remove_selection(SinewWindow *window, int is_cut)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    sinew_edit_delete(&edit);
    sinew_editor_commit(editor, &edit, is_cut ? _("Cut") : _("Delete"));
}

static void
copy(SinewWindow *window, int is_cut)
{
    g_auto(SinewEdit) edit = sinew_editor_begin(sinew_window_get_editor(window));
    g_autoptr(SinewDocument) clip = sinew_edit_copy(&edit);

    if (sinew_document_get_n_ids(clip) == 0)
        return;
    sinew_clipboard_set(window, clip);
    if (is_cut)
        remove_selection(window, is_cut);
}

static void
put_clip(SinewWindow *window, SinewDocument *clip, int at_cursor)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);
    double start = sinew_document_summarize(clip).box.start;
    double time = at_cursor ? sinew_editor_get_cursor(editor) : start;

    if (!isfinite(start))
        return;
    sinew_edit_paste(&edit, clip, time - start);
    sinew_editor_commit(editor, &edit, _("Paste"));
    sinew_view_reveal_time(sinew_editor_get_view(editor), time);
}

static void
paste(SinewWindow *window, int at_cursor)
{
    sinew_clipboard_get(window, put_clip, at_cursor);
}

static const SinewCommand commands[] = {
    {"undo", N_("_Undo"), "<Control>z", undo, .needs = SINEW_NEEDS_UNDO},
    {"redo", N_("_Redo"), "<Control><Shift>z <Control>y", redo, .needs = SINEW_NEEDS_REDO},
    {"cut", N_("Cu_t"), "<Control>x", copy, TRUE, SINEW_NEEDS_SELECTION, .starts_section = TRUE},
    {"copy", N_("_Copy"), "<Control>c", copy, FALSE, .needs = SINEW_NEEDS_SELECTION},
    {"paste", N_("_Paste at the Cursor"), "<Control>v", paste, .argument = TRUE},
    {"paste-in-place", N_("Paste _in Place"), "<Control><Shift>v", paste, .argument = FALSE},
    {"duplicate", N_("Dup_licate…"), "<Control>d", sinew_open_form, SINEW_OPERATION_DUPLICATE,
     .needs = SINEW_NEEDS_SELECTION},
    {"delete", N_("_Delete"), "Delete BackSpace KP_Delete", remove_selection,
     .needs = SINEW_NEEDS_SELECTION},
};

SINEW_DEFINE_FAMILY(edit, SINEW_MENU_EDIT, N_("Editing"), commands);

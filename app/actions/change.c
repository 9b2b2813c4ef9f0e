#include "app/actions/commands.h"
#include "app/actions/forms.h"
#include "edit/join.h"
#include "edit/mix.h"
#include "edit/transform.h"

static void
reverse(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    if (sinew_selection_is_empty(edit.selection))
        sinew_edit_take_selection(&edit, sinew_selection_new_all(edit.document));
    sinew_edit_reverse(&edit);
    sinew_editor_commit(editor, &edit, _("Reverse"));
}

static void
split(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    if (sinew_selection_is_empty(edit.selection))
        sinew_edit_take_selection(&edit, sinew_selection_new_all(edit.document));
    if (sinew_edit_split(&edit, sinew_editor_get_cursor(editor)))
        sinew_editor_commit(editor, &edit, _("Split"));
    else
        sinew_editor_tell(editor, _("There is nothing to split at the cursor. Click on the time "
                                    "ruler to place it."));
}

static void
join(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    if (sinew_edit_join(&edit))
        sinew_editor_commit(editor, &edit, _("Join"));
    else
        sinew_editor_tell(editor, _("To join partials, select some that follow one another."));
}

static void
toggle_mute(SinewWindow *window, int unused)
{
    sinew_toggle_mute(sinew_window_get_editor(window));
}

static gboolean
is_muted(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);

    return sinew_selection_is_muted(sinew_editor_get_selection(editor),
                                    sinew_editor_get_document(editor));
}

#define FORM(operation) sinew_open_form, SINEW_OPERATION_##operation, .needs = SINEW_NEEDS_PARTIALS

static const SinewCommand commands[] = {
    {"inspect", N_("Type Slop_es"), "i", sinew_focus_inspector, SINEW_INSPECTOR_SLOPES,
     .needs = SINEW_NEEDS_SELECTION},

    {"move", N_("_Move…"), "<Control>m", FORM(MOVE), .starts_section = TRUE},
    {"stretch", N_("_Stretch…"), "<Control>r", FORM(STRETCH)},
    {"transpose", N_("_Transpose…"), "<Control>t", FORM(TRANSPOSE)},
    {"gain", N_("_Gain…"), "<Control>g", FORM(GAIN)},

    {"shift", N_("_Shift Frequency…"), "<Control><Shift>t", FORM(SHIFT), .submenu = N_("_Pitch"),
     .starts_section = TRUE},
    {"snap", N_("S_nap to Scale…"), NULL, FORM(SNAP), .submenu = N_("_Pitch")},
    {"flip", N_("_Flip…"), NULL, FORM(FLIP), .submenu = N_("_Pitch")},
    {"add-vibrato", N_("Add _Vibrato…"), NULL, FORM(ADD_VIBRATO), .submenu = N_("_Pitch")},
    {"flatten-vibrato", N_("F_latten Vibrato…"), NULL, FORM(FLATTEN_VIBRATO),
     .submenu = N_("_Pitch")},

    {"fade", N_("_Fade…"), "<Control>f", FORM(FADE), .submenu = N_("_Level")},
    {"pan", N_("_Pan…"), NULL, FORM(PAN), .submenu = N_("_Level")},
    {"tilt", N_("Spectral _Tilt…"), NULL, FORM(TILT), .submenu = N_("_Level")},

    {"smooth", N_("_Smooth…"), NULL, FORM(SMOOTH), .submenu = N_("S_hape")},
    {"simplify", N_("S_implify…"), NULL, FORM(SIMPLIFY), .submenu = N_("S_hape")},
    {"reverse", N_("_Reverse"), NULL, reverse, .needs = SINEW_NEEDS_PARTIALS,
     .submenu = N_("S_hape")},

    {"split", N_("Split at the _Cursor"), "<Control>k", split, .needs = SINEW_NEEDS_PARTIALS,
     .starts_section = TRUE},
    {"join", N_("_Join"), "<Control>j", join, .needs = SINEW_NEEDS_SELECTION},
    {"mute", N_("M_ute"), "m", toggle_mute, .needs = SINEW_NEEDS_SELECTION, .is_active = is_muted},
};

SINEW_DEFINE_FAMILY(change, SINEW_MENU_CHANGE, N_("Changing"), commands);

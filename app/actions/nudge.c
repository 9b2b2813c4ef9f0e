#include "app/actions/commands.h"
#include "edit/transform.h"

static void
nudge_time(SinewWindow *window, int milliseconds)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    sinew_edit_move(&edit, milliseconds / 1000.0, 1, 0);
    sinew_editor_commit(editor, &edit, _("Move"));
}

/* A step is made whole or not at all, so that the selection stays in tune. */
static void
nudge_pitch(SinewWindow *window, int cents)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    sinew_edit_transpose(&edit, cents / 100.0);

    SinewBox box = sinew_selection_get_box(edit.selection, edit.document);
    if (cents > 0 ? box.low >= sinew_edit_get_nyquist_hz(&edit) : box.high < SINEW_LOWEST_SHOWN_HZ)
        sinew_editor_tell(editor, _("That would take the selection out of hearing."));
    else
        sinew_editor_commit(editor, &edit, _("Transpose"));
}

static void
nudge_level(SinewWindow *window, int db)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    sinew_edit_gain(&edit, sinew_db_to_gain(db));
    sinew_editor_commit(editor, &edit, _("Gain"));
}

#define IN_MENU .needs = SINEW_NEEDS_SELECTION, .submenu = N_("_Nudge")

static const SinewCommand commands[] = {
    {"later", N_("10 ms _Later"), "Right", nudge_time, 10, IN_MENU},
    {"earlier", N_("10 ms _Earlier"), "Left", nudge_time, -10, IN_MENU},
    {"later-far", N_("100 ms Later"), "<Shift>Right", nudge_time, 100, IN_MENU},
    {"earlier-far", N_("100 ms Earlier"), "<Shift>Left", nudge_time, -100, IN_MENU},
    {"later-fine", N_("1 ms Later"), "<Control>Right", nudge_time, 1, IN_MENU},
    {"earlier-fine", N_("1 ms Earlier"), "<Control>Left", nudge_time, -1, IN_MENU},

    {"semitone-up", N_("Semitone _Up"), "Up", nudge_pitch, 100, IN_MENU, .starts_section = TRUE},
    {"semitone-down", N_("Semitone _Down"), "Down", nudge_pitch, -100, IN_MENU},
    {"octave-up", N_("Octave Up"), "<Shift>Up", nudge_pitch, 1200, IN_MENU},
    {"octave-down", N_("Octave Down"), "<Shift>Down", nudge_pitch, -1200, IN_MENU},
    {"cents-up", N_("5 Cents Up"), "<Control>Up", nudge_pitch, 5, IN_MENU},
    {"cents-down", N_("5 Cents Down"), "<Control>Down", nudge_pitch, -5, IN_MENU},

    {"louder", N_("1 dB L_ouder"), "<Control><Shift>Up Page_Up", nudge_level, 1, IN_MENU,
     .starts_section = TRUE},
    {"quieter", N_("1 dB _Quieter"), "<Control><Shift>Down Page_Down", nudge_level, -1, IN_MENU},
};

SINEW_DEFINE_FAMILY(nudge, SINEW_MENU_CHANGE, N_("Nudging"), commands);

#include "app/actions/commands.h"
#include "edit/transform.h"

#define HOLD_KEY "sinew-hold"

/* The repeats of a key that is held down add up in a preview, and make one step of the history. */
typedef struct {
    SinewEditor *editor;
    guint keycode; /* 0 when no key is down */
    gboolean is_repeating;
    const char *pending; /* the label of the step in the preview, or NULL */
} Hold;

static void
release_key(Hold *hold)
{
    const char *pending = hold->pending;

    *hold = (Hold){.editor = hold->editor};
    if (pending != NULL)
        sinew_editor_commit_preview(hold->editor, pending);
}

static gboolean
press_key(Hold *hold, guint key, guint keycode)
{
    if (keycode != hold->keycode)
        release_key(hold);
    hold->is_repeating = keycode == hold->keycode;
    hold->keycode = keycode;
    return GDK_EVENT_PROPAGATE;
}

static Hold *
get_hold(SinewWindow *window)
{
    Hold *hold = g_object_get_data(G_OBJECT(window), HOLD_KEY);
    if (hold != NULL)
        return hold;

    GtkEventController *keys = gtk_event_controller_key_new();
    hold = g_new0(Hold, 1);
    hold->editor = sinew_window_get_editor(window);
    g_object_set_data_full(G_OBJECT(window), HOLD_KEY, hold, g_free);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), hold);
    g_signal_connect_swapped(keys, "key-released", G_CALLBACK(release_key), hold);
    g_signal_connect_swapped(window, "notify::is-active", G_CALLBACK(release_key), hold);
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
    return hold;
}

static SinewEdit
begin(const Hold *hold)
{
    if (hold->pending == NULL)
        return sinew_editor_begin(hold->editor);
    return sinew_edit_begin(sinew_editor_get_document(hold->editor),
                            sinew_editor_get_selection(hold->editor),
                            sinew_editor_get_channel(hold->editor));
}

static void
finish(Hold *hold, const SinewEdit *edit, const char *label)
{
    if (hold->is_repeating) {
        hold->pending = label;
        sinew_editor_preview(hold->editor, edit);
    } else {
        sinew_editor_commit(hold->editor, edit, label);
    }
}

static void
nudge_time(SinewWindow *window, int milliseconds)
{
    Hold *hold = get_hold(window);
    g_auto(SinewEdit) edit = begin(hold);

    sinew_edit_move(&edit, milliseconds / 1000.0, 1, 0);
    finish(hold, &edit, _("Move"));
}

/* A step is made whole or not at all, so that the selection stays in tune. */
static void
nudge_pitch(SinewWindow *window, int cents)
{
    Hold *hold = get_hold(window);
    g_auto(SinewEdit) edit = begin(hold);

    sinew_edit_transpose(&edit, cents / 100.0);

    SinewBox box = sinew_selection_get_box(edit.selection, edit.document);
    if (cents > 0 ? box.low >= sinew_edit_get_nyquist_hz(&edit) : box.high < SINEW_LOWEST_SHOWN_HZ)
        sinew_editor_tell(hold->editor, _("That would take the selection out of hearing."));
    else
        finish(hold, &edit, _("Transpose"));
}

static void
nudge_level(SinewWindow *window, int db)
{
    Hold *hold = get_hold(window);
    g_auto(SinewEdit) edit = begin(hold);

    sinew_edit_gain(&edit, sinew_db_to_gain(db));
    finish(hold, &edit, _("Gain"));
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

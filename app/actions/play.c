/* The commands that play the document. */
#include "app/actions/commands.h"
#include "ui/audition/audition.h"

static void
play_or_pause(SinewWindow *window, int unused)
{
    SinewAudition *audition = sinew_window_get_audition(window);
    SinewLab *lab = sinew_window_get_lab(window);

    if (lab != NULL)
        sinew_comparison_set_playing(sinew_lab_get_comparison(lab),
                                     !sinew_comparison_get_playing(sinew_lab_get_comparison(lab)));
    else if (sinew_audition_is_playing(audition))
        sinew_audition_pause(audition);
    else
        sinew_audition_play(audition);
}

/* A sound may be deleted while it loops. */
static gboolean
can_play_or_pause(SinewWindow *window, int unused)
{
    if (sinew_window_get_lab(window) != NULL)
        return sinew_lab_can_play(sinew_window_get_lab(window));
    return sinew_audition_is_playing(sinew_window_get_audition(window)) ||
           sinew_document_get_duration(sinew_editor_get_document(sinew_window_get_editor(window))) >
               0;
}

static void
play_from_cursor(SinewWindow *window, int unused)
{
    sinew_audition_stop(sinew_window_get_audition(window));
    sinew_audition_play(sinew_window_get_audition(window));
}

static void
stop(SinewWindow *window, int unused)
{
    sinew_audition_stop(sinew_window_get_audition(window));
}

static gboolean
has_playhead(SinewWindow *window, int unused)
{
    return sinew_editor_get_playhead(sinew_window_get_editor(window)) >= 0;
}

static void
go_to_start(SinewWindow *window, int unused)
{
    SinewAudition *audition = sinew_window_get_audition(window);
    SinewEditor *editor = sinew_window_get_editor(window);
    gboolean was_playing = sinew_audition_is_playing(audition);

    sinew_audition_stop(audition);
    sinew_editor_set_cursor(editor, 0);
    sinew_view_reveal_time(sinew_editor_get_view(editor), 0);
    if (was_playing)
        sinew_audition_play(audition);
}

static gboolean
is_on(SinewWindow *window, int which)
{
    return sinew_audition_get_switch(sinew_window_get_audition(window), which);
}

static void
flip(SinewWindow *window, int which)
{
    sinew_audition_set_switch(sinew_window_get_audition(window), which, !is_on(window, which));
}

static gboolean
has_original(SinewWindow *window, int unused)
{
    return sinew_audition_has_original(sinew_window_get_audition(window));
}

static void
reset_dials(SinewWindow *window, int unused)
{
    SinewAudition *audition = sinew_window_get_audition(window);

    gtk_adjustment_set_value(sinew_audition_get_dial(audition, SINEW_DIAL_SPEED), 0);
    gtk_adjustment_set_value(sinew_audition_get_dial(audition, SINEW_DIAL_PITCH), 0);
}

static const SinewCommand commands[] = {
    {"play", N_("_Play or Pause"), "space", play_or_pause, .needs = SINEW_NEEDS_NO_EDITOR,
     .is_enabled = can_play_or_pause},
    {"play-from-cursor", N_("Play from the _Cursor"), "<Shift>space", play_from_cursor,
     .needs = SINEW_NEEDS_SOUND},
    {"stop", N_("S_top"), "<Control>space", stop, .is_enabled = has_playhead},
    {"rewind", N_("_Go to the Start"), "Home", go_to_start, .needs = SINEW_NEEDS_SOUND},

    {"loop", N_("_Loop"), "r", flip, SINEW_SWITCH_LOOP, .is_active = is_on, .starts_section = TRUE},
    {"solo", N_("_Solo the Selection"), "s", flip, SINEW_SWITCH_SOLO, .is_active = is_on},
    {"compare", N_("Hear the _Original"), "o", flip, SINEW_SWITCH_ORIGINAL,
     .is_enabled = has_original, .is_active = is_on},
    {"solo-residual", N_("Hear the Residual _Alone"), "<Shift>s", flip, SINEW_SWITCH_RESIDUAL,
     .needs = SINEW_NEEDS_SOURCE, .is_active = is_on},
    {"incoherent", N_("_Incoherent Phase"), NULL, flip, SINEW_SWITCH_INCOHERENT,
     .is_active = is_on},
    {"normal-speed", N_("_Normal Speed and Pitch"), NULL, reset_dials, .needs = SINEW_NEEDS_SOUND},
};

SINEW_DEFINE_FAMILY(play, SINEW_MENU_PLAY, N_("Playing"), commands);

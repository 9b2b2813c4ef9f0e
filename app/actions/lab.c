/* The Lab menu. Its sounds are played by the command "play". */
#include "app/actions/commands.h"

static gboolean
shows_lab(SinewWindow *window, int unused)
{
    return sinew_window_get_lab(window) != NULL;
}

static void
toggle_lab(SinewWindow *window, int unused)
{
    gboolean has_document = sinew_window_get_origin(window)->name != NULL;
    SinewPage way_back = has_document ? SINEW_PAGE_EDITOR : SINEW_PAGE_START;

    sinew_window_show_page(window, shows_lab(window, 0) ? way_back : SINEW_PAGE_LAB);
}

static void
show_experiment(SinewWindow *window, int id)
{
    sinew_window_show_page(window, SINEW_PAGE_LAB);
    sinew_lab_set_experiment(sinew_window_get_lab(window), id);
}

static gboolean
is_experiment(SinewWindow *window, int id)
{
    return shows_lab(window, 0) &&
           (int)sinew_lab_get_experiment(sinew_window_get_lab(window)) == id;
}

static gboolean
has_figure(SinewWindow *window, int unused)
{
    return shows_lab(window, 0) && sinew_lab_get_outcome(sinew_window_get_lab(window)) != NULL;
}

static gboolean
has_sounds(SinewWindow *window, int unused)
{
    return has_figure(window, 0) &&
           sinew_lab_get_outcome(sinew_window_get_lab(window))->sounds[0] != NULL;
}

static gboolean
can_hear(SinewWindow *window, int unused)
{
    return shows_lab(window, 0) && sinew_lab_can_play(sinew_window_get_lab(window));
}

static SinewComparison *
get_comparison(SinewWindow *window)
{
    return sinew_lab_get_comparison(sinew_window_get_lab(window));
}

static void
hear(SinewWindow *window, int side)
{
    sinew_comparison_set_side(get_comparison(window), side);
    sinew_comparison_set_playing(get_comparison(window), TRUE);
}

static gboolean
is_heard(SinewWindow *window, int side)
{
    return shows_lab(window, 0) && (int)sinew_comparison_get_side(get_comparison(window)) == side;
}

static void
switch_sides(SinewWindow *window, int unused)
{
    sinew_comparison_set_side(get_comparison(window),
                              is_heard(window, SINEW_PEN_A) ? SINEW_PEN_B : SINEW_PEN_A);
}

static void
export_sound(SinewWindow *window, int side)
{
    sinew_lab_ask_to_export_sound(sinew_window_get_lab(window), side);
}

static void
export_figure(SinewWindow *window, int unused)
{
    sinew_lab_ask_to_export_figure(sinew_window_get_lab(window));
}

#define ANYWHERE SINEW_NEEDS_NO_EDITOR

static const SinewCommand commands[] = {
    {"phase-lab", N_("Phase _Lab"), "<Control>l", toggle_lab, 0, ANYWHERE, .is_active = shows_lab},

    {"experiment::frames", N_("_Frames"), "<Control>1", show_experiment, SINEW_EXPERIMENT_FRAMES,
     ANYWHERE, .is_active = is_experiment, .starts_section = TRUE},
    {"experiment::slopes", N_("_Slopes"), "<Control>2", show_experiment, SINEW_EXPERIMENT_SLOPES,
     ANYWHERE, .is_active = is_experiment},
    {"experiment::stretching", N_("S_tretching"), "<Control>3", show_experiment,
     SINEW_EXPERIMENT_STRETCHING, ANYWHERE, .is_active = is_experiment},
    {"experiment::overlap-add", N_("_Overlap-Add"), "<Control>4", show_experiment,
     SINEW_EXPERIMENT_OVERLAP, ANYWHERE, .is_active = is_experiment},

    {"lab-side::a", N_("Hear _A"), NULL, hear, SINEW_PEN_A, ANYWHERE, can_hear, is_heard,
     .starts_section = TRUE},
    {"lab-side::b", N_("Hear _B"), NULL, hear, SINEW_PEN_B, ANYWHERE, can_hear,
     .is_active = is_heard},
    {"switch-sides", N_("S_witch Between A and B"), "b", switch_sides, 0, ANYWHERE,
     .is_enabled = can_hear},

    {"export-sound-a", N_("_Export Sound A…"), NULL, export_sound, SINEW_PEN_A, ANYWHERE,
     has_sounds, .starts_section = TRUE},
    {"export-sound-b", N_("E_xport Sound B…"), NULL, export_sound, SINEW_PEN_B, ANYWHERE,
     .is_enabled = has_sounds},
    {"export-figure", N_("Export the F_igure…"), NULL, export_figure, 0, ANYWHERE,
     .is_enabled = has_figure},
};

SINEW_DEFINE_FAMILY(lab, SINEW_MENU_LAB, N_("Phase Lab"), commands);

#include "edit/scale.h"

#include "base/units.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

static const struct {
    const char *name;
    char steps[SINEW_N_PITCH_CLASSES + 1]; /* by semitone above the root */
} kinds[SINEW_N_SCALES] = {
    [SINEW_SCALE_CHROMATIC] = {N_("Chromatic"), "xxxxxxxxxxxx"},
    [SINEW_SCALE_MAJOR] = {N_("Major"), "x.x.xx.x.x.x"},
    [SINEW_SCALE_MINOR] = {N_("Minor"), "x.xx.x.xx.x."},
    [SINEW_SCALE_HARMONIC_MINOR] = {N_("Harmonic Minor"), "x.xx.x.xx..x"},
    [SINEW_SCALE_DORIAN] = {N_("Dorian"), "x.xx.x.x.xx."},
    [SINEW_SCALE_MAJOR_PENTATONIC] = {N_("Major Pentatonic"), "x.x.x..x.x.."},
    [SINEW_SCALE_MINOR_PENTATONIC] = {N_("Minor Pentatonic"), "x..x.x.x..x."},
    [SINEW_SCALE_BLUES] = {N_("Blues"), "x..x.xxx..x."},
    [SINEW_SCALE_WHOLE_TONE] = {N_("Whole Tone"), "x.x.x.x.x.x."},
};

static int
get_pitch_class(int note)
{
    return (note % SINEW_N_PITCH_CLASSES + SINEW_N_PITCH_CLASSES) % SINEW_N_PITCH_CLASSES;
}

const char *
sinew_scale_kind_get_name(guint kind)
{
    g_return_val_if_fail(kind < SINEW_N_SCALES, NULL);

    return _(kinds[kind].name);
}

gboolean
sinew_scale_has_note(SinewScale scale, int note)
{
    return kinds[scale.kind].steps[get_pitch_class(note - (int)scale.root)] == 'x';
}

double
sinew_scale_snap(SinewScale scale, double hz)
{
    if (!(hz > 0 && isfinite(hz)))
        return hz;

    double note = sinew_hz_to_note(hz);
    int below = (int)floor(note), above = below + 1;
    while (!sinew_scale_has_note(scale, below))
        below--;
    while (!sinew_scale_has_note(scale, above))
        above++;
    return sinew_note_to_hz(note - below <= above - note ? below : above);
}

const char *
sinew_pitch_class_get_name(guint pitch_class)
{
    static const char *const names[] = {"C",  "C♯", "D",  "D♯", "E",  "F",
                                        "F♯", "G",  "G♯", "A",  "A♯", "B"};

    return names[pitch_class % SINEW_N_PITCH_CLASSES];
}

char *
sinew_note_dup_name(int note)
{
    int pitch_class = get_pitch_class(note);

    return g_strdup_printf("%s%d", sinew_pitch_class_get_name(pitch_class),
                           (note - pitch_class) / SINEW_N_PITCH_CLASSES - 1);
}

char *
sinew_frequency_dup_note_name(double hz)
{
    if (!(hz >= 1 && isfinite(hz)))
        return g_strdup("");

    double note = sinew_hz_to_note(hz);
    int cents = (int)round(100 * (note - round(note)));
    g_autofree char *name = sinew_note_dup_name((int)round(note));

    if (cents == 0)
        return g_steal_pointer(&name);
    return g_strdup_printf("%s %s%d¢", name, cents > 0 ? "+" : "−", abs(cents));
}

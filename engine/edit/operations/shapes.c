/* The operations that change what is selected where it stands. */
#include "edit/mix.h"
#include "edit/operations/operation.h"
#include "edit/pitch.h"
#include "edit/smooth.h"
#include "edit/transform.h"

#include <glib/gi18n-lib.h>

static gboolean
gain(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_gain(edit, sinew_db_to_gain(values[0]));
    return TRUE;
}

static gboolean
pan(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_pan(edit, values[0] / 100);
    return TRUE;
}

static gboolean
fade(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_fade(edit, values[0], values[1], values[2] != 0);
    return TRUE;
}

static gboolean
tilt(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_tilt_spectrum(edit, values[0], values[1]);
    return TRUE;
}

static gboolean
add_vibrato(SinewEdit *edit, const double *values, GError **error)
{
    return sinew_edit_add_vibrato(edit, (SinewVibrato){values[0], values[1], values[2]}, error);
}

static gboolean
flatten_vibrato(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_flatten_vibrato(edit, values[0] / 100);
    return TRUE;
}

static gboolean
smooth(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_smooth(edit, values[0], values[1] != 0, values[2] != 0);
    return TRUE;
}

static gboolean
simplify(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_simplify(edit, values[0], values[1]);
    return TRUE;
}

// clang-format off
const SinewOperation sinew_shape_operations[] = {
    {SINEW_OPERATION_GAIN, N_("Gain"), N_("Makes partials louder or quieter."),
     SINEW_TARGET_SELECTION, gain, .settings = {
        {N_("Gain"), N_("How much louder; a negative number is quieter"),
         0, {-120, 120}, SINEW_QUANTITY_DECIBELS, "dB", {-24, 24}, .step = 0.5},
    }},
    {SINEW_OPERATION_PAN, N_("Pan"),
     N_("Places partials left or right. A mono sound becomes stereo."),
     SINEW_TARGET_SELECTION, pan, .settings = {
        {N_("Position"), N_("From −100 %, left, to 100 %, right"),
         0, {-100, 100}, SINEW_QUANTITY_PERCENT, "%", {-100, 100}, .step = 5},
    }},
    {SINEW_OPERATION_FADE, N_("Fade"),
     N_("Rises from silence at the start, and falls to it at the end."),
     SINEW_TARGET_SELECTION, fade, .settings = {
        {N_("Fade in"), N_("How long the rise takes; 0 for none"),
         0.1, {0, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, "s", {0, 2}, .step = 0.01},
        {N_("Fade out"), N_("How long the fall takes; 0 for none"),
         0.3, {0, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, "s", {0, 2}, .step = 0.01},
        {N_("Each partial by itself"), N_("Fade at each partial’s own ends"),
         0, {0, 1}, .kind = SINEW_SETTING_SWITCH},
    }},
    {SINEW_OPERATION_TILT, N_("Spectral Tilt"), N_("Makes the sound brighter or darker."),
     SINEW_TARGET_SELECTION, tilt, .settings = {
        {N_("Per octave"), N_("How much louder each octave is than the one below"),
         0, {-48, 48}, SINEW_QUANTITY_DECIBELS, "dB", {-12, 12}, .step = 0.5},
        {N_("Pivot"), N_("The frequency that keeps its level"),
         500, {1, SINEW_MAX_FREQUENCY_HZ}, SINEW_QUANTITY_HERTZ, "Hz", .usual = {50, 10000}},
    }},
    {SINEW_OPERATION_ADD_VIBRATO, N_("Add Vibrato"),
     N_("Swings the pitch of all partials together."),
     SINEW_TARGET_SELECTION, add_vibrato, .settings = {
        {N_("Rate"), N_("Swings in a second"),
         5.5, {0.1, 60}, SINEW_QUANTITY_HERTZ, "Hz", {1, 16}, .step = 0.1},
        {N_("Depth"), N_("Semitones to either side"),
         0.4, {0, 24}, SINEW_QUANTITY_SEMITONES, "st", {0, 2}, .step = 0.01},
        {N_("Onset"), N_("How long the vibrato takes to grow"),
         0.2, {0, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, "s", {0, 2}, .step = 0.01},
    }},
    {SINEW_OPERATION_FLATTEN_VIBRATO, N_("Flatten Vibrato"),
     N_("Steadies the pitch, and keeps glides and changes of note."),
     SINEW_TARGET_SELECTION, flatten_vibrato, .settings = {
        {N_("Amount"), N_("How much of the vibrato to take out"),
         100, {0, 100}, SINEW_QUANTITY_PERCENT, "%", {0, 100}, .step = 1},
    }},
    {SINEW_OPERATION_SMOOTH, N_("Smooth"), N_("Evens out quick changes."),
     SINEW_TARGET_SELECTION, smooth, .settings = {
        {N_("Over"), N_("The time to average over"),
         0.05, {0.001, 60}, SINEW_QUANTITY_SECONDS, "s", .usual = {0.01, 1}},
        {N_("Frequency"), N_("Smooth the frequency"), 1, {0, 1}, .kind = SINEW_SETTING_SWITCH},
        {N_("Amplitude"), N_("Smooth the amplitude"), 1, {0, 1}, .kind = SINEW_SETTING_SWITCH},
    }},
    {SINEW_OPERATION_SIMPLIFY, N_("Simplify"),
     N_("Drops the breakpoints that make little difference."),
     SINEW_TARGET_SELECTION, simplify, .settings = {
        {N_("Pitch within"), N_("How far the pitch may stray, in semitones"),
         0.1, {0, 24}, SINEW_QUANTITY_SEMITONES, "st", {0, 1}, .step = 0.01},
        {N_("Level within"), N_("How far the level may stray"),
         1, {0, 60}, SINEW_QUANTITY_DECIBELS, "dB", {0, 6}, .step = 0.1},
    }},
    {0},
};
// clang-format on

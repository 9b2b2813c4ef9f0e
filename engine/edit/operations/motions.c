/* The operations that move what is selected in time or in frequency. */
#include "edit/clip.h"
#include "edit/formants.h"
#include "edit/operations/operation.h"
#include "edit/pitch.h"
#include "edit/transform.h"

#include <glib/gi18n-lib.h>

static gboolean
move(SinewEdit *edit, const double *values, GError **error)
{
    double start = sinew_selection_get_box(edit->selection, edit->document).start;

    sinew_edit_move(edit, values[0], 1, 0);
    if (start + values[0] < 0)
        edit->notice = _("The selection stops at time 0.");
    return TRUE;
}

static gboolean
transpose(SinewEdit *edit, const double *values, GError **error)
{
    double semitones = values[0] + values[1] / 100;

    if (values[2] != 0)
        sinew_edit_transpose_keeping_formants(edit, semitones);
    else
        sinew_edit_transpose(edit, semitones);
    return TRUE;
}

static gboolean
shift(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_shift(edit, values[0]);
    return TRUE;
}

static gboolean
stretch(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_stretch(edit, values[1], values[0]);
    return TRUE;
}

static void
suggest_stretch(SinewBox selected, double cursor, double *values)
{
    values[1] = selected.start;
}

static gboolean
flip(SinewEdit *edit, const double *values, GError **error)
{
    sinew_edit_flip(edit, values[0]);
    return TRUE;
}

/* About this axis, the lowest and the highest frequency change places. */
static void
suggest_flip(SinewBox selected, double cursor, double *values)
{
    const double lowest_hz = 20;

    values[0] = sqrt(MAX(selected.low, lowest_hz) * MAX(selected.high, lowest_hz));
}

static gboolean
snap(SinewEdit *edit, const double *values, GError **error)
{
    SinewScale scale = {(guint)values[0], (SinewScaleKind)values[1]};

    sinew_edit_snap_to_scale(edit, scale, values[2] / 100, values[3] != 0);
    return TRUE;
}

static gboolean
duplicate(SinewEdit *edit, const double *values, GError **error)
{
    g_auto(SinewEdit) copy = {sinew_edit_copy(edit), NULL, SINEW_ALL_CHANNELS, NULL};

    copy.selection = sinew_selection_new_all(copy.document);
    sinew_edit_transpose(&copy, values[1]);
    sinew_edit_paste(edit, copy.document, values[0]);
    edit->notice = copy.notice;
    return TRUE;
}

static void
suggest_duplicate(SinewBox selected, double cursor, double *values)
{
    values[0] = selected.end - selected.start;
}

// clang-format off
const SinewOperation sinew_motion_operations[] = {
    {SINEW_OPERATION_MOVE, N_("Move"), N_("Makes partials earlier or later."),
     SINEW_TARGET_SELECTION, move, .settings = {
        {N_("Time"), N_("How much later; a negative time is earlier"),
         0, {-SINEW_MAX_SECONDS, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, "s",
         {-2, 2}, .step = 0.01},
    }},
    {SINEW_OPERATION_TRANSPOSE, N_("Transpose"), N_("Changes the pitch, and keeps the intervals."),
     SINEW_TARGET_SELECTION, transpose, .settings = {
        {N_("Semitones"), N_("How much higher; a negative number is lower"),
         0, {-120, 120}, SINEW_QUANTITY_SEMITONES, "st", {-24, 24}, .step = 1},
        {N_("Cents"), N_("Hundredths of a semitone, on top of that"),
         0, {-1200, 1200}, .usual = {-100, 100}, .step = 1},
        {N_("Keep formants"), N_("Keep a voice’s vowel or an instrument’s body where it is"),
         0, {0, 1}, .kind = SINEW_SETTING_SWITCH},
    }},
    {SINEW_OPERATION_SHIFT, N_("Shift Frequency"),
     N_("Adds the same to every frequency, which makes a harmonic sound bell-like."),
     SINEW_TARGET_SELECTION, shift, .settings = {
        {N_("Shift"), N_("How much higher; a negative number is lower"),
         0, {-100000, 100000}, SINEW_QUANTITY_HERTZ, "Hz", {-500, 500}, .step = 1},
    }},
    {SINEW_OPERATION_STRETCH, N_("Stretch"),
     N_("Makes partials longer or shorter, at the same pitch."),
     SINEW_TARGET_SELECTION, stretch, suggest_stretch, {
        {N_("Ratio"), N_("How many times as long"),
         1, {0.001, 1000}, SINEW_QUANTITY_RATIO, "×", .usual = {0.125, 8}},
        {N_("Fixed point"), N_("The time that stays where it is"),
         0, {0, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, .unit = "s"},
    }},
    {SINEW_OPERATION_FLIP, N_("Flip"), N_("Turns every interval upside down."),
     SINEW_TARGET_SELECTION, flip, suggest_flip, {
        {N_("Axis"), N_("The frequency that stays where it is"),
         440, {1, SINEW_MAX_FREQUENCY_HZ}, SINEW_QUANTITY_HERTZ, "Hz", .usual = {50, 10000}},
    }},
    {SINEW_OPERATION_SNAP, N_("Snap to Scale"),
     N_("Tunes each partial to the nearest note of a scale."),
     SINEW_TARGET_SELECTION, snap, .settings = {
        {N_("Root"), N_("The scale’s first note"),
         0, {0, SINEW_N_PITCH_CLASSES - 1},
         .kind = SINEW_SETTING_CHOICE, .get_choice = sinew_pitch_class_get_name},
        {N_("Scale"), N_("The notes to tune to"),
         SINEW_SCALE_CHROMATIC, {0, SINEW_N_SCALES - 1},
         .kind = SINEW_SETTING_CHOICE, .get_choice = sinew_scale_kind_get_name},
        {N_("Amount"), N_("How much of the way to go"),
         100, {0, 100}, SINEW_QUANTITY_PERCENT, "%", {0, 100}, .step = 1},
        {N_("Turn glides into steps"), N_("Tune every moment, not each partial as a whole"),
         0, {0, 1}, .kind = SINEW_SETTING_SWITCH},
    }},
    {SINEW_OPERATION_DUPLICATE, N_("Duplicate"), N_("Adds a copy, for an echo or a harmony."),
     SINEW_TARGET_SELECTION, duplicate, suggest_duplicate, {
        {N_("Delay"), N_("How much later the copy starts"),
         0, {-SINEW_MAX_SECONDS, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, "s",
         {0, 4}, .step = 0.01},
        {N_("Semitones"), N_("How much higher; a negative number is lower"),
         0, {-120, 120}, SINEW_QUANTITY_SEMITONES, "st", {-24, 24}, .step = 1},
    }},
    {0},
};
// clang-format on

/* The operations that insert tones. */
#include "edit/generate/tone.h"
#include "edit/operations/operation.h"

#include <glib/gi18n-lib.h>

/* Every tone ends with the same three settings. */
enum {
    LEVEL,
    DURATION,
    START,
};

static gboolean
insert(SinewEdit *edit, SinewTone tone, const double *shared_values, GError **error)
{
    tone.amplitude = sinew_db_to_gain(shared_values[LEVEL]);
    tone.seconds = shared_values[DURATION];
    tone.start = shared_values[START];
    return sinew_edit_insert_tone(edit, &tone, error);
}

static gboolean
insert_fm(SinewEdit *edit, const double *values, GError **error)
{
    SinewTone tone = {SINEW_TONE_FM, .frequency_hz = values[0], .modulator_hz = values[1],
                      .index = values[2]};

    return insert(edit, tone, values + 3, error);
}

static gboolean
insert_wave(SinewEdit *edit, SinewToneKind kind, const double *values, GError **error)
{
    SinewTone tone = {kind, .frequency_hz = values[0], .n_harmonics = (guint)values[1]};

    return insert(edit, tone, values + 2, error);
}

static gboolean
insert_saw(SinewEdit *edit, const double *values, GError **error)
{
    return insert_wave(edit, SINEW_TONE_SAW, values, error);
}

static gboolean
insert_square(SinewEdit *edit, const double *values, GError **error)
{
    return insert_wave(edit, SINEW_TONE_SQUARE, values, error);
}

static gboolean
insert_chirp(SinewEdit *edit, const double *values, GError **error)
{
    SinewTone tone = {SINEW_TONE_CHIRP, .frequency_hz = values[0], .end_hz = values[1],
                      .exponential = values[2] != 0};

    return insert(edit, tone, values + 3, error);
}

static void
suggest_after_two(SinewBox selected, double cursor, double *values)
{
    values[2 + START] = cursor;
}

static void
suggest_after_three(SinewBox selected, double cursor, double *values)
{
    values[3 + START] = cursor;
}

// clang-format off
#define FREQUENCY_SETTING(label, tooltip, initial) \
    {label, tooltip, initial, {0.01, SINEW_MAX_FREQUENCY_HZ}, SINEW_QUANTITY_HERTZ, "Hz", \
     .usual = {20, 10000}}

#define SHARED_SETTINGS \
    {N_("Level"), N_("The tone’s peak; 0 dB is full scale"), \
     -12, {-120, 20}, SINEW_QUANTITY_DECIBELS, "dB", {-48, 0}, .step = 0.5}, \
    {N_("Duration"), N_("How long the tone lasts"), \
     1, {0.001, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, .unit = "s"}, \
    {N_("Start"), N_("When the tone starts"), \
     0, {0, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, .unit = "s"}

#define WAVE_SETTINGS \
    FREQUENCY_SETTING(N_("Frequency"), N_("The fundamental, in hertz or as a note"), 220), \
    {N_("Harmonics"), N_("The highest harmonic, as far as the sample rate allows"), \
     64, {1, 100000}, .usual = {1, 256}, .step = 1}, \
    SHARED_SETTINGS

const SinewOperation sinew_tone_operations[] = {
    {SINEW_OPERATION_FM, N_("FM Tone"),
     N_("A sine whose frequency is modulated by another, as its sidebands."),
     SINEW_TARGET_NEW, insert_fm, suggest_after_three, {
        FREQUENCY_SETTING(N_("Carrier"), N_("The frequency in the middle"), 880),
        FREQUENCY_SETTING(N_("Modulator"), N_("The distance between sidebands"), 220),
        {N_("Index"), N_("The depth of modulation: more gives more sidebands"),
         2, {0, SINEW_MAX_FM_INDEX}, .usual = {0, 20}, .step = 0.1},
        SHARED_SETTINGS,
    }},
    {SINEW_OPERATION_SAW, N_("Sawtooth"), N_("Every harmonic, falling by 6 dB an octave."),
     SINEW_TARGET_NEW, insert_saw, suggest_after_two, {WAVE_SETTINGS}},
    {SINEW_OPERATION_SQUARE, N_("Square Wave"), N_("The odd harmonics, falling by 6 dB an octave."),
     SINEW_TARGET_NEW, insert_square, suggest_after_two, {WAVE_SETTINGS}},
    {SINEW_OPERATION_CHIRP, N_("Chirp"), N_("One sine that glides."),
     SINEW_TARGET_NEW, insert_chirp, suggest_after_three, {
        FREQUENCY_SETTING(N_("From"), N_("The frequency at the start"), 220),
        FREQUENCY_SETTING(N_("To"), N_("The frequency at the end"), 3520),
        {N_("Even in pitch"), N_("Glide by equal semitones, not by equal hertz"),
         0, {0, 1}, .kind = SINEW_SETTING_SWITCH},
        SHARED_SETTINGS,
    }},
    {0},
};
// clang-format on

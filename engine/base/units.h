/* Conversions between the units that users think in and those that the engine computes in. */
#pragma once

#include <glib.h>
#include <math.h>

#define SINEW_TAU (2 * G_PI)

/* The level reported for silence. */
#define SINEW_SILENCE_DB (-300.0)

static inline double
sinew_db_to_gain(double db)
{
    return pow(10, db / 20);
}

static inline double
sinew_gain_to_db(double gain)
{
    return gain > 0 ? fmax(20 * log10(gain), SINEW_SILENCE_DB) : SINEW_SILENCE_DB;
}

static inline double
sinew_semitones_to_ratio(double semitones)
{
    return exp2(semitones / 12);
}

static inline double
sinew_ratio_to_semitones(double ratio)
{
    return 12 * log2(ratio);
}

/* Notes are MIDI numbers with a fraction: 69 is A4, 440 Hz. */
static inline double
sinew_hz_to_note(double hz)
{
    return 69 + sinew_ratio_to_semitones(hz / 440);
}

static inline double
sinew_note_to_hz(double note)
{
    return 440 * sinew_semitones_to_ratio(note - 69);
}

/* The same angle within ±π. An angle already there is returned to the last bit. */
static inline double
sinew_wrap_phase(double radians)
{
    return fabs(radians) <= G_PI ? radians : radians - SINEW_TAU * rint(radians / SINEW_TAU);
}

static inline double
sinew_lerp(double from, double to, double fraction)
{
    return from + (to - from) * fraction;
}

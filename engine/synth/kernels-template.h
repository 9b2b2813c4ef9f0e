/* The kernels, written once with the compiler's vector types. Each instruction set's file defines
 * LANES, includes this, and supplies the three operations that C has no operator for. */
#pragma once

#include "synth/kernels.h"
#include "synth/noise.h"

#define ALWAYS_INLINE inline __attribute__((always_inline))
#define VECTORS_PER_LOBE (SINEW_LOBE_SIZE / LANES)

/* The oscillator starts afresh from double precision after at most this many samples. */
#define MAX_RUN 512

typedef float Floats __attribute__((vector_size(4 * LANES), may_alias));
typedef float UnalignedFloats __attribute__((vector_size(4 * LANES), may_alias, aligned(4)));
typedef guint32 Words __attribute__((vector_size(4 * LANES), may_alias));
typedef gint32 Integers __attribute__((vector_size(4 * LANES)));

static inline Floats wrap_turns(Floats turns); /* to within ±½ */
static inline Floats positive_part(Floats x);
static inline Floats square_root(Floats x);

/* As sin 2π(¼ − |turns|), by a polynomial whose error is below that of a float. */
static inline Floats
cos_turns(Floats turns)
{
    Floats x = 0.25f - (Floats)((Words)wrap_turns(turns) & G_MAXINT32);
    Floats x2 = x * x;

    return x * (6.28318516f +
                x2 * (-41.3416549f + x2 * (81.6009982f + x2 * (-76.5496568f + x2 * 39.5358137f))));
}

/* The first piece is extended over the whole frame, and each corner adds the difference that it
 * makes from there on. `x` is the time from the centre of the frame, in samples. */
static void
add_envelope(const SinewLobeTable *table, const SinewVoice *voice, const SinewTile *tile,
             const SinewFrameBank *bank)
{
    const SinewPiece *first = tile->first;
    double half = 0.5 * tile->size;
    double centre = tile->start + half;
    double cubic[4];

    sinew_cubic_shift(first->phase, centre - first->start, cubic);

    double bin = cubic[1] * 4 * half;
    int band = sinew_find_band(bin, tile->size);
    float phase = (float)(cubic[0] - rint(cubic[0]));
    float detune = (float)(bin - sinew_band_get_centre(band)) / 4;
    float level = (float)(first->amplitude[0] + first->amplitude[1] * (centre - first->start));
    Floats x[VECTORS_PER_LOBE], turns[VECTORS_PER_LOBE], amplitude[VECTORS_PER_LOBE];

    for (int v = 0; v < VECTORS_PER_LOBE; v++) {
        Floats tau = ((const Floats *)table->nodes)[v];

        x[v] = tau * (float)half;
        turns[v] = phase + detune * tau + x[v] * x[v] * ((float)cubic[2] + x[v] * (float)cubic[3]);
        amplitude[v] = level + x[v] * (float)first->amplitude[1];
    }
    for (const SinewPiece *piece = first; piece < tile->last; piece++) {
        SinewCorner corner = sinew_corner_between(piece, piece + 1);

        for (int v = 0; v < VECTORS_PER_LOBE; v++) {
            Floats since = positive_part(x[v] - (float)(piece->end - centre));

            turns[v] += since * since * ((float)corner.chirp + since * (float)corner.cubic);
            amplitude[v] += since * (float)corner.slope;
        }
    }

    Floats real[VECTORS_PER_LOBE], imaginary[VECTORS_PER_LOBE];

    for (int v = 0; v < VECTORS_PER_LOBE; v++) {
        real[v] = amplitude[v] * cos_turns(turns[v]);
        imaginary[v] = amplitude[v] * cos_turns(turns[v] - 0.25f);
    }
    for (guint i = 0; i < voice->n_outputs; i++) {
        SinewOutput output = voice->outputs[i];
        gsize index = sinew_frame_bank_locate(output.channel, tile->start, tile->size) + band;
        SinewBand *sum = &bank->bands[index];

        for (int v = 0; v < VECTORS_PER_LOBE; v++) {
            ((Floats *)sum->real)[v] += output.gain * real[v];
            ((Floats *)sum->imaginary)[v] += output.gain * imaginary[v];
        }
        bank->is_used[index] = TRUE;
    }
}

/* Multiplies `vector` by one vector's worth of the columns of `matrix`, keeping the sums over the
 * even and the odd rows apart. */
static inline void
multiply_by_parity(const float *vector, const float matrix[][SINEW_LOBE_SIZE], int v,
                   Floats sums[2])
{
    sums[0] = sums[1] = (Floats){0};
    for (int row = 0; row < SINEW_LOBE_SIZE; row += 2) {
        sums[0] += vector[row] * ((const Floats *)matrix[row])[v];
        sums[1] += vector[row + 1] * ((const Floats *)matrix[row + 1])[v];
    }
}

/* In two steps, not with the product of the matrices: the high orders have large lobes and tiny
 * weights, which floats bear only if the weights are found first. */
static void
add_lobe(const SinewLobeTable *table, SinewBand *band, float *real, float *imaginary)
{
    SinewBand orders;
    Floats from_real[2], from_imaginary[2];

    for (int v = 0; v < VECTORS_PER_LOBE; v++) {
        multiply_by_parity(band->real, table->weights, v, from_real);
        multiply_by_parity(band->imaginary, table->weights, v, from_imaginary);
        ((Floats *)orders.real)[v] = from_real[0] + from_real[1];
        ((Floats *)orders.imaginary)[v] = from_imaginary[0] + from_imaginary[1];
    }
    for (int v = 0; v < VECTORS_PER_LOBE; v++) {
        multiply_by_parity(orders.real, table->lobes, v, from_real);
        multiply_by_parity(orders.imaginary, table->lobes, v, from_imaginary);
        ((UnalignedFloats *)real)[v] += from_real[0] - from_imaginary[1];
        ((UnalignedFloats *)imaginary)[v] += from_imaginary[0] + from_real[1];
        ((Floats *)band->real)[v] = ((Floats *)band->imaginary)[v] = (Floats){0};
    }
}

/* A run of samples from one piece, as polynomials in the time from its middle. */
typedef struct {
    int start, end;
    float amplitude[2], gate[2], noisiness[2], noise[4];
    double phase[4];
} Run;

static inline void
shift_line(const double line[2], double by, float shifted[2])
{
    shifted[0] = (float)(line[0] + line[1] * by);
    shifted[1] = (float)line[1];
}

/* In 32 bits, phase wraps by itself and loses no precision as it grows. */
static inline guint32
to_fixed_point(double turns)
{
    return (guint32)(gint64)((turns - rint(turns)) * 0x1p32);
}

static inline Floats
get_shape(const Run *run, Floats x)
{
    const float *noise = run->noise;
    Floats noisiness = positive_part(run->noisiness[0] + x * run->noisiness[1]);

    return (run->gate[0] + x * run->gate[1]) *
           (square_root(positive_part(1 - noisiness)) +
            square_root(noisiness) * (noise[0] + x * (noise[1] + x * (noise[2] + x * noise[3]))));
}

/* Works on whole aligned vectors, and masks what lies outside the run. */
static ALWAYS_INLINE void
add_run(const Run *run, gboolean is_shaped, const SinewOutput *outputs, guint n_outputs,
        float *samples)
{
    static const alignas(64)
        guint32 counting[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    Words lanes = *(const Words *)counting;
    int at = run->start & -LANES;
    float reach = 0.5f * (float)(run->end - run->start);
    float offset = (float)(at - run->start) - reach + 0.5f;
    guint32 step = to_fixed_point(run->phase[1]);
    Words steady = to_fixed_point(run->phase[0] + run->phase[1] * offset) + lanes * step;
    Floats x = offset + __builtin_convertvector((Integers)lanes, Floats);
    float chirp = (float)run->phase[2], cubic = (float)run->phase[3];
    SinewOutput output = outputs[0];

    for (; at < run->end; at += LANES, x += LANES, steady += LANES * step) {
        Floats x2 = x * x;
        Floats turns =
            __builtin_convertvector((Integers)steady, Floats) * 0x1p-32f + x2 * (chirp + x * cubic);
        Floats value = (run->amplitude[0] + x * run->amplitude[1]) * cos_turns(turns);

        if (is_shaped)
            value *= get_shape(run, x);
        value = (Floats)((Words)value & (Words)(x2 < reach * reach));
        *(Floats *)&samples[output.channel * SINEW_SYNTH_SPAN + at] += output.gain * value;
        for (guint i = 1; i < n_outputs; i++)
            *(Floats *)&samples[outputs[i].channel * SINEW_SYNTH_SPAN + at] +=
                outputs[i].gain * value;
    }
}

static inline double
get_middle(const Run *run)
{
    return 0.5 * (run->start + run->end - 1);
}

/* Ends the run at the next knot of the noise, so that one cubic describes that. */
static inline void
fill_noise(Run *run, const SinewVoice *voice, guint64 seed)
{
    double samples_per_knot = voice->rate_hz / SINEW_NOISE_KNOTS_PER_SECOND;
    double speed = SINEW_NOISE_KNOTS_PER_SECOND / voice->rate_hz;
    double knots = (double)(voice->origin + run->start) * speed;
    double knot = floor(knots);
    double cubic[4];
    double scale = 1;

    run->end = MIN(run->end, run->start + 1 + (int)((knot + 1 - knots) * samples_per_knot));
    sinew_noise_get_cubic(seed, (gint64)knot, cubic);
    sinew_cubic_shift(cubic, knots - knot + (get_middle(run) - run->start) * speed, cubic);
    for (int power = 0; power < 4; power++) {
        run->noise[power] = (float)(cubic[power] * scale);
        scale *= speed;
    }
}

static void
oscillate(const SinewVoice *voice, const SinewTile *tile, float *samples)
{
    for (const SinewPiece *piece = tile->first; piece <= tile->last; piece++) {
        int start = MAX(sinew_span_sample(piece->start), tile->start);
        int end = MIN(sinew_span_sample(piece->end), tile->start + tile->size);
        gboolean is_noisy =
            piece->is_shaped && (piece->noisiness[0] > 0 || piece->noisiness[1] > 0);
        guint64 seed = is_noisy ? sinew_noise_seed(voice->partial) : 0;

        while (start < end) {
            Run run = {.start = start, .end = MIN(end, start + MAX_RUN)};

            if (is_noisy)
                fill_noise(&run, voice, seed);

            double by = get_middle(&run) - piece->start;

            sinew_cubic_shift(piece->phase, by, run.phase);
            shift_line(piece->amplitude, by, run.amplitude);
            if (piece->is_shaped) {
                shift_line(piece->gate, by, run.gate);
                shift_line(piece->noisiness, by, run.noisiness);
                add_run(&run, TRUE, voice->outputs, voice->n_outputs, samples);
            } else if (voice->n_outputs == 1) {
                add_run(&run, FALSE, voice->outputs, 1, samples);
            } else {
                add_run(&run, FALSE, voice->outputs, voice->n_outputs, samples);
            }
            start = run.end;
        }
    }
}

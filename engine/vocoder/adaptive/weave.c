#include "vocoder/adaptive/weave.h"

#include "vocoder/adaptive/angles.h"

#include <float.h>

enum {
    MAX_OVERLAP = 64,
    SEED = 1,
};

/* The longest hop in the input, as a share of the window, at the lowest ratio. */
#define LONGEST_HOP 0.36

/* Peaks of two layers are one partial within this many bins of the longer window. */
#define SAME_PARTIAL_BINS 1.5F

/* Shares of power: of a peak that has no say in another's phase, and of one not worth turning. */
#define OUTWEIGHED 0.05F
#define INAUDIBLE 1e-10F

/* The share of a peak's power that lies in its valleys tells a tone from noise. It is averaged over
 * this many windows. */
#define TONE_VALLEYS 0.07F
#define NOISE_VALLEYS 0.11F
#define MOST_VALLEYS 0.3F
#define MEMORY_WINDOWS 2.0F

/* Fitted to white noise. It keeps this power of a ratio below 1 of its energy, and loses a further
 * share once the ratio is this far from 1. */
#define SHORTENING_LOSS 0.55
#define MISMATCH_LOSS 0.1
#define FULL_MISMATCH 0.05

typedef struct {
    float frequency; /* in radians a sample */
    float power;     /* on a scale that all layers share */
    float valleys;
    float complex turn;
} Peak;

/* One layer's vocoder, as its latest frame left it. */
typedef struct {
    SinewLens *lens;
    gint64 hop, target;   /* in the output; `target` is the next frame's centre */
    gint64 shift;         /* from the latest frame's place in the input to that in the output */
    gboolean holds_noise; /* the longest windows get only tones, however close */
    Peak *peaks, *old_peaks;
    guint *old_owners;
    float *moments;               /* for each bin, its number times its power */
    float complex *gains, *turns; /* for each peak, and for each bin */
    SinewSpectra *turned;
    GRand *random;
} Strand;

struct SinewWeave {
    const SinewWeaveInput *input;
    gint64 n_frames;
    Strand strands[SINEW_N_LAYERS];
    Strand *next; /* the one whose frame is the earliest; NULL when all have passed the end */
};

/* What holds for all the peaks of a frame. */
typedef struct {
    gint64 input_hop;
    gint64 more; /* by which the shift has grown */
    float least_power, forgetting;
    float scatter;    /* for pure noise: the widest random turn, */
    float noise_gain; /* and the gain in amplitude */
} Step;

static void
strand_init(Strand *strand, const SinewPart *part, guint layer, double lowest_ratio)
{
    SinewLens *lens = sinew_lens_new(part->layers[layer], layer, sinew_layer_get_top_hz(layer));
    gint64 size = lens->stft->size, overlap = SINEW_OVERLAP;

    while ((double)overlap * lowest_ratio * LONGEST_HOP < 1 && overlap < MAX_OVERLAP &&
           size % (2 * overlap) == 0)
        overlap *= 2;
    lens->centre = part->start;
    *strand = (Strand){
        .lens = lens,
        .hop = size / overlap,
        .target = -size / 2,
        .holds_noise = layer + 1 >= SINEW_ATTACK_LAYER,
        .peaks = g_new0(Peak, lens->n_bins),
        .old_peaks = g_new0(Peak, lens->n_bins),
        .old_owners = g_new0(guint, lens->n_bins),
        .moments = g_new(float, lens->n_bins),
        .gains = g_new(float complex, lens->n_bins),
        .turns = g_new(float complex, lens->n_bins),
        .turned = sinew_spectra_new(lens->now->n_channels, lens->n_bins),
        .random = g_rand_new_with_seed(SEED + layer),
    };
}

static void
strand_clear(Strand *strand)
{
    sinew_lens_free(strand->lens);
    g_free(strand->peaks);
    g_free(strand->old_peaks);
    g_free(strand->old_owners);
    g_free(strand->moments);
    g_free(strand->gains);
    g_free(strand->turns);
    g_free(strand->turned);
    g_rand_free(strand->random);
}

/* A steady partial keeps its phase if its turn follows the shift. */
static float complex
follow_shift(float complex turn, float frequency, gint64 more, float scatter)
{
    return sinew_multiply(turn, sinew_fast_phasor(frequency * (double)more + scatter));
}

/* Joins the turn that a peak's own past asks for, whose weight is `own`, with those of the same
 * partial in the other layers. The strongest has the most say, so a layer that fades in adopts the
 * phase that is there. */
static float complex
agree_on_turn(const Strand *strands, const Strand *strand, const Peak *peak, float own)
{
    double complex sum = (double)own * peak->turn;

    for (const Strand *other = strands; other < strands + SINEW_N_LAYERS; other++) {
        const SinewLens *lens = other->lens;
        float size = (float)lens->stft->size;
        guint bin = (guint)(MAX(peak->frequency, 0) * size * (float)(1 / SINEW_TAU) + 0.5F);

        if (other == strand || bin >= lens->n_bins)
            continue;

        const Peak *twin = &other->peaks[lens->owners[bin]];
        float longer = MAX(size, (float)strand->lens->stft->size);

        if ((twin->power > OUTWEIGHED * own) & (fabsf(twin->frequency - peak->frequency) * longer <
                                                SAME_PARTIAL_BINS * (float)SINEW_TAU))
            sum += twin->power *
                   follow_shift(twin->turn, twin->frequency, strand->shift - other->shift, 0);
    }
    return sinew_direction(sum);
}

/* Finds a peak's turn, and returns its gain. Its frequency is the mean since the frame before,
 * unwrapped around its centre of gravity. */
static float
advance_peak(const Strand *strands, Strand *strand, const Step *step, guint index)
{
    const SinewLens *lens = strand->lens;
    SinewPeakSum sum = lens->sums[index];
    float size = (float)lens->stft->size, power = sum[SINEW_SUM_POWER];
    Peak *peak = &strand->peaks[index];

    *peak = (Peak){.turn = 1};
    if (!(power > step->least_power && power < INFINITY))
        return 1;

    float bin = MIN(sum[SINEW_SUM_OTHER] / power, (float)lens->n_bins - 1);
    const Peak *old = &strand->old_peaks[strand->old_owners[(guint)(bin + 0.5F)]];
    float valleys = MIN(sinew_lens_get_valleys(lens, lens->power, index) / power, MOST_VALLEYS);

    peak->power = power / (size * size);
    peak->frequency = (float)SINEW_TAU * bin / size;
    if (strand->holds_noise)
        peak->valleys = old->valleys + step->forgetting * (valleys - old->valleys);
    if (step->input_hop > 0) {
        double lead = sinew_fast_angle(sum[SINEW_SUM_REAL], sum[SINEW_SUM_IMAGINARY]);
        double hop = (double)step->input_hop;

        peak->frequency += (float)(sinew_fast_wrap(lead - peak->frequency * hop) / hop);
    }

    float noise = CLAMP((peak->valleys - TONE_VALLEYS) / (NOISE_VALLEYS - TONE_VALLEYS), 0, 1);
    float scatter = noise * step->scatter;

    if (scatter > 0)
        scatter *= (float)g_rand_int(strand->random) * 0x1p-31F - 1;
    peak->turn = follow_shift(old->turn, peak->frequency, step->more, scatter);
    peak->turn = agree_on_turn(strands, strand, peak, MIN(old->power, peak->power));
    return 1 + noise * (step->noise_gain - 1);
}

/* Locking draws each peak of a lengthened noise out into a whistle, so those are turned at random.
 * Frames of noise then partly cancel, as they do when it is shortened; a gain makes up for that. */
static void
plan_noise(Step *step, double ratio)
{
    double lengthening = fmax(1 - 1 / ratio, 0);
    double scatter = G_PI * lengthening * lengthening;
    double likeness = scatter > 0 ? sin(scatter) / scatter : 1;
    double mismatch = fmin(fabs(log(ratio)) / FULL_MISMATCH, 1);
    double kept = (0.5 + 0.5 * likeness) * pow(fmin(ratio, 1), SHORTENING_LOSS) *
                  (1 - MISMATCH_LOSS * mismatch);

    step->scatter = (float)scatter;
    step->noise_gain = (float)(1 / sqrt(kept));
}

/* Analyses the strand's next frame. */
static Step
take_step(const SinewWeaveInput *input, Strand *strand)
{
    SinewLens *lens = strand->lens;
    double position = sinew_time_map_to_input(input->map, (double)strand->target);
    gint64 centre = llround(position);
    Step step = {.input_hop = centre - lens->centre,
                 .more = strand->target - centre - strand->shift};
    Peak *peaks = strand->old_peaks;
    guint *owners = strand->old_owners;

    strand->old_peaks = strand->peaks;
    strand->peaks = peaks;
    strand->old_owners = lens->owners;
    lens->owners = owners;
    strand->shift += step.more;

    step.least_power = INAUDIBLE * (float)sinew_lens_move(lens, centre) + FLT_MIN;
    step.forgetting = MIN((float)step.input_hop / (MEMORY_WINDOWS * (float)lens->stft->size), 1);
    plan_noise(&step, sinew_time_map_get_ratio(input->map, position));
    for (int bin = 0; bin < (int)lens->n_bins; bin++)
        strand->moments[bin] = (float)bin * lens->power[bin];
    sinew_lens_find_peaks(lens, lens->power, strand->moments);
    return step;
}

/* What comes with an onset has its own phases there, so that the attack keeps its shape. */
static void
restart_new_peaks(const SinewWeaveInput *input, Strand *strand, float gain)
{
    const SinewLens *lens = strand->lens;
    double target = sinew_time_map_to_output(input->map, (double)lens->onset);
    gint64 more = strand->shift - (llround(target) - lens->onset);

    for (guint index = 0; index < lens->n_peaks; index++) {
        Peak *peak = &strand->peaks[index];

        if (sinew_lens_is_new(lens, index)) {
            peak->turn = follow_shift(1, peak->frequency, more, 0);
            strand->gains[index] = gain * peak->turn;
        }
    }
}

static void
find_next(SinewWeave *weave)
{
    weave->next = NULL;
    for (Strand *strand = weave->strands; strand < weave->strands + SINEW_N_LAYERS; strand++) {
        if (strand->target < weave->n_frames + strand->lens->stft->size / 2 &&
            (weave->next == NULL || strand->target <= weave->next->target))
            weave->next = strand;
    }
}

void
sinew_weave_add_frame(SinewWeave *weave, SinewSound *output, gint64 origin)
{
    const SinewWeaveInput *input = weave->input;
    Strand *strand = weave->next;
    SinewLens *lens = strand->lens;

    lens->sound = input->part->layers[strand - weave->strands];
    lens->origin = input->part->origin;

    Step step = take_step(input, strand);
    float gain =
        (float)(SINEW_OVERLAP * strand->hop) / (float)lens->stft->size / SINEW_OVERLAP_GAIN;

    for (guint index = 0; index < lens->n_peaks; index++) {
        float own_gain = advance_peak(weave->strands, strand, &step, index);

        strand->gains[index] = gain * own_gain * strand->peaks[index].turn;
    }
    if (step.least_power > FLT_MIN) {
        if (sinew_lens_find_onset(lens, input->onsets))
            restart_new_peaks(input, strand, gain);
        for (gsize bin = 0; bin < lens->n_bins; bin++)
            strand->turns[bin] = strand->gains[lens->owners[bin]];
        sinew_spectra_turn(lens->now, strand->turns, strand->turned);
        sinew_spectra_add(strand->turned, lens->stft, output, strand->target - origin);
    }
    strand->target += strand->hop;
    find_next(weave);
}

gint64
sinew_weave_get_target(const SinewWeave *weave)
{
    return weave->next != NULL ? weave->next->target : G_MAXINT64;
}

SinewWeave *
sinew_weave_new(const SinewWeaveInput *input, double lowest_ratio, gint64 n_frames)
{
    SinewWeave *weave = g_new(SinewWeave, 1);

    weave->input = input;
    weave->n_frames = n_frames;
    for (guint layer = 0; layer < SINEW_N_LAYERS; layer++)
        strand_init(&weave->strands[layer], input->part, layer, lowest_ratio);
    find_next(weave);
    return weave;
}

void
sinew_weave_free(SinewWeave *weave)
{
    for (guint layer = 0; layer < SINEW_N_LAYERS; layer++)
        strand_clear(&weave->strands[layer]);
    g_free(weave);
}

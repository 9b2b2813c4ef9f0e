#include "analysis/price.h"

#include "analysis/frame.h"

#define CENSUS_WINDOW_CELLS 256

/* A passage is as loud as the loudest block within this many, about three seconds. */
#define PASSAGE_BLOCKS 128

/* The price follows this power of the loudness. 0 would leave the least remainder overall, and 1
 * the same share of every passage. */
#define LOUDNESS_POWER 0.75

/* The floor of the price, over the loudest block's mean amplitude². */
#define FLOOR_RATIO 3e-7

/* The faintest amplitude, over the passage's. */
#define FAINTEST_RATIO 2e-4

/* The first guess is the power that this many bins for each breakpoint exceed. */
#define BINS_PER_BREAKPOINT 1.5

/* Noise seldom offers a breakpoint more than this many times its median power. */
#define HISS_MARGIN 20.0

/* Noise with more than this share of the sound's power is its subject, not its background. */
#define HISS_SHARE 0.1

/* The histogram of powers has a class for each octave below 2^TOP_OCTAVE. */
enum {
    N_CLASSES = 128,
    TOP_OCTAVE = 24
};

typedef struct {
    SinewFrame *frame;
    guint64 weighted[N_CLASSES]; /* of power over the passage's share of the price */
    guint64 plain[N_CLASSES];
} Census;

typedef struct {
    const SinewPrice *price;
    Census *by_worker;
} Survey;

static double
get_share(const SinewPrice *price, int cell)
{
    return price->shares[cell / SINEW_BLOCK_CELLS];
}

double
sinew_price_at(const SinewPrice *price, int cell)
{
    return MAX(price->level * get_share(price, cell), price->hiss);
}

double
sinew_price_get_faintest(const SinewPrice *price, int cell)
{
    return FAINTEST_RATIO * sqrtf(price->loudness[cell / SINEW_BLOCK_CELLS]);
}

static void
measure_loudness(SinewPrice *price, const SinewRemainder *sound)
{
    const float silence = 1e-12F;
    int n_blocks = sinew_remainder_count_blocks(sound);
    g_autofree float *powers = sinew_remainder_measure_blocks(sound);

    price->loudness = g_new0(float, n_blocks);
    for (int block = 0; block < n_blocks; block++) {
        float power = MAX(powers[block], silence);

        for (int near = MAX(block - PASSAGE_BLOCKS, 0);
             near < MIN(block + PASSAGE_BLOCKS, n_blocks); near++)
            price->loudness[near] = MAX(price->loudness[near], power);
        price->top_loudness = MAX(price->top_loudness, power);
        price->mean_power += (double)power / n_blocks;
    }
    price->shares = g_new(float, n_blocks);
    for (int block = 0; block < n_blocks; block++)
        price->shares[block] =
            (float)pow(price->loudness[block] / price->top_loudness, LOUDNESS_POWER);
}

static int
classify(float power)
{
    int octave = power > 0 ? ilogbf(power) : -N_CLASSES;

    return CLAMP(TOP_OCTAVE - octave, 0, N_CLASSES - 1);
}

static void
count_frame(gsize item, guint worker, gpointer data)
{
    const Survey *survey = data;
    Census *census = &survey->by_worker[worker];
    SinewFrame *frame = census->frame;
    int cell = (int)item * frame->window_cells / 2;
    float weight = (float)(1 / get_share(survey->price, cell));

    sinew_frame_move(frame, cell);
    for (int k = 0; k < frame->n_bins; k++) {
        census->weighted[classify(frame->power[k] * weight)]++;
        census->plain[classify(frame->power[k])]++;
    }
}

/* The power that `rank` bins exceed. */
static double
find_power(const guint64 *histogram, double rank)
{
    for (int i = 0; i < N_CLASSES; i++) {
        if (rank < (double)histogram[i])
            return exp2(TOP_OCTAVE + 1 - i - rank / (double)histogram[i]);
        rank -= (double)histogram[i];
    }
    return 0;
}

SinewPrice *
sinew_price_new(const SinewRemainder *sound, double n_breakpoints, gboolean above_hiss,
                SinewJob *job, GError **error)
{
    g_autoptr(SinewPrice) price = g_new0(SinewPrice, 1);
    measure_loudness(price, sound);
    guint n_workers = sinew_job_get_n_threads(job);
    g_autofree Census *by_worker = g_new0(Census, n_workers);
    Survey survey = {price, by_worker};
    gsize n_frames = sound->n_cells / (CENSUS_WINDOW_CELLS / 2) + 1;
    Census all = {0};

    for (guint w = 0; w < n_workers; w++)
        by_worker[w].frame = sinew_frame_new(sound, CENSUS_WINDOW_CELLS);

    double n_bins = (double)n_frames * by_worker[0].frame->n_bins;
    gboolean finished = sinew_job_run_parallel(job, n_frames, count_frame, &survey, error);

    for (guint w = 0; w < n_workers; w++) {
        for (int i = 0; i < N_CLASSES; i++) {
            all.weighted[i] += by_worker[w].weighted[i];
            all.plain[i] += by_worker[w].plain[i];
        }
        sinew_frame_free(by_worker[w].frame);
    }
    if (!finished)
        return NULL;

    price->floor = FLOOR_RATIO * price->top_loudness;
    price->level = find_power(all.weighted, MIN(BINS_PER_BREAKPOINT * n_breakpoints, n_bins / 2));
    price->level = MAX(price->level, price->floor);
    if (above_hiss)
        price->hiss = HISS_MARGIN * MIN(find_power(all.plain, n_bins / 2),
                                        HISS_SHARE * price->mean_power / sound->cell_frames);
    return g_steal_pointer(&price);
}

void
sinew_price_free(SinewPrice *price)
{
    g_free(price->loudness);
    g_free(price->shares);
    g_free(price);
}

#include "vocoder/classic.h"

#include "dsp/spectrum.h"
#include "vocoder/rules.h"

#include <glib/gi18n-lib.h>

#define DEFAULT_SECONDS 0.045

/* The most by which the level that incoherence has cost is made up. */
#define MAX_GAIN 10.0

/* A sum of windows that dips below this share of its height is heard, once frames are changed. */
#define THIN_OVERLAP 0.1

static const struct {
    SinewRule apply;
    gboolean unwraps;
} rules[SINEW_N_STRETCH_METHODS] = {
    [SINEW_STRETCH_NONE] = {sinew_rule_none, FALSE},
    [SINEW_STRETCH_STANDARD] = {sinew_rule_standard, TRUE},
    [SINEW_STRETCH_PUCKETTE] = {sinew_rule_puckette, FALSE},
    [SINEW_STRETCH_IDENTITY] = {sinew_rule_identity, TRUE},
    [SINEW_STRETCH_SCALED] = {sinew_rule_scaled, TRUE},
    [SINEW_STRETCH_INTERPOLATE] = {sinew_rule_interpolate, FALSE},
};

/* Where the frames lie. Frame 0 is centred on the first sample of the input and of the output. */
typedef struct {
    SinewFraming framing;
    const SinewTimeMap *map;
    double hop;
    gboolean has_one_hop; /* the output has it too, and its frames fall between the input's */
    double longest_output_hop, safe_hop;
} Grid;

typedef struct {
    Grid grid;
    SinewRule rule;
    SinewVocoder vocoder;
    SinewSound *output, *windows;
    gint64 n_done, n_frames;
} Loop;

static Grid
make_grid(const SinewStretchSettings *settings, const SinewTimeMap *map, guint rate_hz)
{
    guint size = settings->size > 0 ? settings->size
                                    : sinew_spectrum_choose_window(DEFAULT_SECONDS, rate_hz);
    Grid grid = {
        .framing = {.shape = settings->window, .size = size, .is_weighted = TRUE},
        .map = map,
        .hop = settings->hop,
        .has_one_hop = settings->method == SINEW_STRETCH_INTERPOLATE,
        .safe_hop = size / (2 * sinew_window_shape_get_lobe_bins(settings->window)),
    };
    double lowest, highest = 1;

    if (!grid.has_one_hop)
        sinew_time_map_get_range(map, &lowest, &highest);
    if (grid.hop == 0)
        grid.hop = fmax(fmin(size / 4.0, grid.safe_hop) / fmax(highest, 1), 1);
    grid.longest_output_hop = grid.hop * highest;
    return grid;
}

gboolean
sinew_classic_check(const SinewStretchSettings *settings, const SinewTimeMap *map, guint rate_hz,
                    SinewJob *job, GError **error)
{
    Grid grid = make_grid(settings, map, rate_hz);
    guint size = grid.framing.size;

    if (!sinew_framing_check(&grid.framing, grid.hop, error))
        return FALSE;

    double output_hop = fmax(ceil(grid.longest_output_hop - 1e-6), 1);
    if (output_hop > size) {
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("the hop of %g samples is stretched to %g, which is longer than the window "
                      "of %u"),
                    grid.hop, grid.longest_output_hop, size);
        return FALSE;
    }

    g_autoptr(SinewOverlap) overlap = sinew_overlap_new(&grid.framing, (guint)output_hop, NULL);
    if (overlap->has_gaps) {
        g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID,
                    _("windows of %u samples leave gaps at a hop of %g in the output; the hop "
                      "must be shorter"),
                    size, grid.longest_output_hop);
        return FALSE;
    }
    if (overlap->lowest < THIN_OVERLAP * overlap->highest)
        sinew_job_notice(job,
                         _("Windows of %u samples barely overlap at a hop of %g in the output, so "
                           "their edges may be heard."),
                         size, grid.longest_output_hop);
    if (rules[settings->method].unwraps && grid.hop > grid.safe_hop)
        sinew_job_notice(job,
                         _("Phase unwrapping is unsafe at a hop of %g samples. With this window "
                           "it is safe up to %g."),
                         grid.hop, floor(grid.safe_hop));
    return TRUE;
}

/* Sets where a frame lies in the input, and returns where it lies in the output. */
static gint64
place_frame(const Grid *grid, gint64 frame, SinewVocoder *vocoder)
{
    double position = (double)frame * grid->hop;

    if (!grid->has_one_hop) {
        vocoder->centre = llround(position);
        return llround(sinew_time_map_to_output(grid->map, (double)vocoder->centre));
    }

    double hops = sinew_time_map_to_input(grid->map, position) / grid->hop;
    double whole = floor(hops + 1e-9);

    vocoder->centre = llround(whole * grid->hop);
    vocoder->next = llround((whole + 1) * grid->hop);
    vocoder->fraction = hops - whole;
    return llround(position);
}

/* The frame, with a fraction, that lies at a time of the output. */
static double
find_frame(const Grid *grid, double output)
{
    return (grid->has_one_hop ? output : sinew_time_map_to_input(grid->map, output)) / grid->hop;
}

/* Runs from frame `first`, whose phases stay as they are, in either direction to frame `last`. */
static gboolean
run_frames(Loop *loop, gint64 first, gint64 last, SinewJob *job, GError **error)
{
    SinewVocoder *vocoder = &loop->vocoder;
    gint64 step = last < first ? -1 : 1;
    gint64 target = place_frame(&loop->grid, first, vocoder);

    for (guint bin = 0; bin < vocoder->stft->n_bins; bin++)
        vocoder->turns[bin] = 1;
    for (gint64 frame = first; frame != last + step; frame += step) {
        gint64 old_centre = vocoder->centre, old_target = target;
        SinewSpectra *oldest = vocoder->before;

        target = place_frame(&loop->grid, frame, vocoder);
        vocoder->input_hop = vocoder->centre - old_centre;
        vocoder->output_hop = target - old_target;
        vocoder->before = vocoder->now;
        vocoder->now = oldest;
        sinew_spectra_analyze(vocoder->now, vocoder->stft, vocoder->sound, vocoder->centre);
        loop->rule(vocoder);
        if (frame == first && step < 0)
            continue;
        sinew_spectra_add(vocoder->output, vocoder->stft, loop->output, target);
        sinew_stft_add_windows(vocoder->stft, loop->windows, target);
        if (!sinew_job_report(job, (double)++loop->n_done / (double)loop->n_frames, error))
            return FALSE;
    }
    return TRUE;
}

/* A rule without locking keeps the relations between bins that its first frame had. So the loop
 * starts at the first frame that lies wholly in the sound, and runs both ways from there. */
static gboolean
run_loop(Loop *loop, SinewJob *job, GError **error)
{
    const Grid *grid = &loop->grid;
    const SinewSound *sound = loop->vocoder.sound;
    double half = grid->framing.size / 2.0;
    gint64 first = (gint64)floor(find_frame(grid, -half));
    gint64 last = (gint64)ceil(find_frame(grid, (double)loop->output->n_frames + half));
    double inside = fmin(half + (grid->has_one_hop ? grid->hop : 0), (double)sound->n_frames / 2);
    gint64 start = (gint64)ceil(find_frame(grid, sinew_time_map_to_output(grid->map, inside)));

    loop->n_frames = last - first + 1;
    return run_frames(loop, start, last, job, error) && run_frames(loop, start, first, job, error);
}

/* With a map, each sample counts for as long as it is to last. */
static double
measure_energy(const SinewSound *sound, const SinewTimeMap *map)
{
    double energy = 0;

    for (gsize i = 0; i < sound->n_frames; i++) {
        double weight = map != NULL ? sinew_time_map_get_ratio(map, (double)i) : 1;

        for (guint channel = 0; channel < sound->n_channels; channel++)
            energy += weight * sound->channels[channel][i] * sound->channels[channel][i];
    }
    return energy;
}

/* Frames that disagree partly cancel. One gain for the whole sound makes up for that, and hides
 * nothing of how they disagree. */
static void
restore_level(const SinewSound *sound, const SinewTimeMap *map, SinewSound *output)
{
    double wanted = measure_energy(sound, map), found = measure_energy(output, NULL);
    float gain = found > 0 ? (float)fmin(sqrt(wanted / found), MAX_GAIN) : 1;

    for (guint channel = 0; channel < output->n_channels; channel++) {
        for (gsize i = 0; i < output->n_frames; i++)
            output->channels[channel][i] *= gain;
    }
}

gboolean
sinew_classic_stretch(const SinewSound *sound, const SinewStretchSettings *settings,
                      const SinewTimeMap *map, SinewSound *output, SinewJob *job, GError **error)
{
    g_autoptr(SinewSound) windows = sinew_sound_new(output->rate_hz, 1, output->n_frames, error);
    if (windows == NULL)
        return FALSE;

    Grid grid = make_grid(settings, map, sound->rate_hz);
    g_autoptr(SinewStft) stft = sinew_stft_new(&grid.framing);
    g_autoptr(GPtrArray) spectra = g_ptr_array_new_with_free_func(g_free);
    g_autofree float complex *turns = g_new(float complex, stft->n_bins);
    g_autofree float complex *old_turns = g_new(float complex, stft->n_bins);
    g_autofree float *power = g_new(float, stft->n_bins);
    g_autofree guint *owners = g_new0(guint, stft->n_bins);

    for (int i = 0; i < 4; i++)
        g_ptr_array_add(spectra, sinew_spectra_new(sound->n_channels, stft->n_bins));

    Loop loop = {
        .grid = grid,
        .rule = rules[settings->method].apply,
        .vocoder = {.sound = sound,
                    .stft = stft,
                    .is_locking = settings->is_locking,
                    .now = spectra->pdata[0],
                    .before = spectra->pdata[1],
                    .output = spectra->pdata[2],
                    .spare = spectra->pdata[3],
                    .turns = turns,
                    .old_turns = old_turns,
                    .power = power,
                    .owners = owners},
        .output = output,
        .windows = windows,
    };

    if (!run_loop(&loop, job, error))
        return FALSE;
    sinew_stft_normalize(output, windows);
    restore_level(sound, map, output);
    return TRUE;
}

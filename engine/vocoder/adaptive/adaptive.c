#include "vocoder/adaptive/adaptive.h"

#include "dsp/block.h"
#include "vocoder/adaptive/bend.h"
#include "vocoder/adaptive/clicks.h"
#include "vocoder/adaptive/weave.h"

#include <string.h>

/* In longest windows. */
enum {
    BLOCK_WINDOWS = 4, /* of output, made at a time */
    CALM_WINDOWS = 4,  /* how far an onset may bend the map across the end of a part */
};

/* The map can lag a part by twice that, and the frames reach further back by up to a window. */
G_STATIC_ASSERT(SINEW_PART_TAIL_WINDOWS >= 2 * CALM_WINDOWS + 2);

/* One pass through the sound. */
typedef struct {
    SinewCutter *cutter;
    SinewBender bender;
    SinewWeaveInput input;
    double known_until; /* the frame of the output up to which `input` serves */
    SinewWeave *weave;
    GQueue clicks;   /* that are still to be put back */
    SinewSound *sum; /* of the frames so far, from where the next read starts */
} Pass;

typedef struct {
    SinewStream *input;
    SinewTimeMap *map;
    SinewJob *job;
    gint64 n_frames; /* of the output */
    gint64 window;   /* the longest, in frames */
    Pass *pass;      /* NULL before the first read */
} Stretcher;

static void
pass_free(Pass *pass)
{
    sinew_weave_free(pass->weave);
    sinew_cutter_free(pass->cutter);
    sinew_bender_clear(&pass->bender);
    g_array_unref(pass->input.onsets);
    g_free(pass->input.map);
    g_queue_clear_full(&pass->clicks, g_free);
    sinew_sound_unref(pass->sum);
    g_free(pass);
}

/* The bend between two onsets depends on both. Where the next is not in sight, the map is settled
 * up to a calm place. Returns the frame of the input up to which frames can now be taken. */
static double
bend_through(SinewBender *bender, const SinewPart *part, gint64 window)
{
    gint64 calm = CALM_WINDOWS * window;

    for (guint i = 0; i < part->onsets->len; i++)
        sinew_bender_add_onset(bender, g_array_index(part->onsets, gint64, i));
    if (part->is_last) {
        sinew_bender_finish(bender);
        return INFINITY;
    }
    if (bender->knot.input < (double)(part->end - 2 * calm))
        sinew_bender_add_calm(bender, part->end - calm);
    return fmin(bender->knot.input, (double)(part->end - window));
}

static void
take_part(Pass *pass, gint64 window)
{
    SinewPart *part = sinew_cutter_next(pass->cutter);
    SinewWeaveInput *input = &pass->input;
    double settled = bend_through(&pass->bender, part, window);
    guint n_past = 0;

    while (n_past < input->onsets->len &&
           g_array_index(input->onsets, gint64, n_past) < part->origin)
        n_past++;
    g_array_remove_range(input->onsets, 0, n_past);
    g_array_append_vals(input->onsets, part->onsets->data, part->onsets->len);
    while (part->clicks->len > 0)
        g_queue_push_tail(&pass->clicks, g_ptr_array_steal_index(part->clicks, 0));
    input->part = part;
    g_free(input->map);
    input->map = sinew_bender_dup_map(&pass->bender, part->origin);
    pass->known_until = sinew_time_map_to_output(input->map, settled);
}

static Pass *
pass_new(const Stretcher *stretcher)
{
    SinewStream *input = stretcher->input;
    double reach = sinew_layer_get_size(SINEW_ATTACK_LAYER, input->rate_hz) / 2.0;
    double lowest_ratio, highest_ratio;
    Pass *pass = g_new0(Pass, 1);

    pass->cutter = sinew_cutter_new(input, stretcher->job);
    pass->bender = sinew_bender_new(stretcher->map, input->n_frames, reach);
    pass->input.onsets = g_array_new(FALSE, FALSE, sizeof(gint64));
    pass->sum = sinew_sound_new_scratch(input->rate_hz, input->n_channels,
                                        (BLOCK_WINDOWS + 1) * stretcher->window);
    take_part(pass, stretcher->window);
    sinew_time_map_get_range(stretcher->map, &lowest_ratio, &highest_ratio);
    pass->weave = sinew_weave_new(&pass->input, lowest_ratio, stretcher->n_frames);
    return pass;
}

/* `block` starts at frame `start` of the output. */
static void
put_clicks_back(const Stretcher *stretcher, SinewSound *block, gint64 start)
{
    GQueue *clicks = &stretcher->pass->clicks;

    for (GList *link = clicks->head, *next; link != NULL; link = next) {
        SinewClick *click = link->data;
        gint64 peak = llround(sinew_time_map_to_output(stretcher->map, (double)click->peak));

        next = link->next;
        if (sinew_click_add(click, MIN(peak, stretcher->n_frames - 1) - start, block)) {
            g_queue_delete_link(clicks, link);
            g_free(click);
        }
    }
}

static void
make_block(const Stretcher *stretcher, gint64 start, gsize n_frames, float *const *channels)
{
    Pass *pass = stretcher->pass;
    SinewSound block = sinew_sound_get_frames(pass->sum, 0, n_frames);
    gint64 end = start + (gint64)n_frames + stretcher->window / 2;

    for (gint64 target; (target = sinew_weave_get_target(pass->weave)) < end;) {
        if (g_cancellable_is_cancelled(sinew_job_get_cancellable(stretcher->job)))
            break;
        if ((double)target < pass->known_until)
            sinew_weave_add_frame(pass->weave, pass->sum, start);
        else
            take_part(pass, stretcher->window);
    }
    put_clicks_back(stretcher, &block, start);
    for (guint channel = 0; channel < block.n_channels; channel++) {
        float *sum = block.channels[channel];

        memcpy(channels[channel], sum, n_frames * sizeof *sum);
        memmove(sum, sum + n_frames, stretcher->window * sizeof *sum);
        memset(sum + stretcher->window, 0, n_frames * sizeof *sum);
    }
}

static void
read_stretched(gpointer data, gint64 start_frame, gsize n_frames, float *const *channels)
{
    Stretcher *stretcher = data;
    gsize block_frames = BLOCK_WINDOWS * stretcher->window;

    if (start_frame == 0) {
        g_clear_pointer(&stretcher->pass, pass_free);
        stretcher->pass = pass_new(stretcher);
    }
    for (gsize done = 0; done < n_frames; done += block_frames) {
        SinewBlock rest = sinew_block_from(channels, stretcher->input->n_channels, done);

        make_block(stretcher, start_frame + (gint64)done, MIN(block_frames, n_frames - done),
                   rest.channels);
    }
}

static void
stretcher_free(gpointer data)
{
    Stretcher *stretcher = data;

    g_clear_pointer(&stretcher->pass, pass_free);
    sinew_stream_unref(stretcher->input);
    g_free(stretcher->map);
    sinew_job_free(stretcher->job);
    g_free(stretcher);
}

SinewStream *
sinew_adaptive_stream_new(SinewStream *input, const SinewTimeMap *map, SinewJob *job,
                          GError **error)
{
    if (!sinew_cutter_check(input, job, error))
        return NULL;

    Stretcher stretcher = {
        .input = sinew_stream_ref(input),
        .map = g_memdup2(map, sizeof *map + map->n_points * sizeof *map->points),
        .job = sinew_job_new_stage(job, 0, 0),
        .n_frames = sinew_time_map_count_output(map, input->n_frames),
        .window = sinew_layer_get_size(0, input->rate_hz),
    };

    return sinew_stream_new(&(SinewStream){
        .rate_hz = input->rate_hz,
        .n_channels = input->n_channels,
        .n_frames = stretcher.n_frames,
        .is_in_order = TRUE,
        .read = read_stretched,
        .user_data = g_memdup2(&stretcher, sizeof stretcher),
        .destroy = stretcher_free,
    });
}

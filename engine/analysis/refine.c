/* Time is divided into slabs, and a piece is the segments of one track that start in one slab.
 * Slabs that are not neighbours touch no common cell, so the even ones are done in parallel, and
 * then the odd ones; the result cannot depend on the threads. The knots between pieces are held
 * still, and the slabs shift from pass to pass so that these get their turn. */
#include "analysis/refine.h"

enum {
    SLAB_CELLS = 2048,
    SPILL_CELLS = SINEW_MAX_SEGMENT_CELLS + 2 * SINEW_MAX_GROWTH_CELLS
};
G_STATIC_ASSERT(SPILL_CELLS + SINEW_SLACK_CELLS <= SLAB_CELLS);

typedef struct {
    SinewRemainder *remainder;
    const SinewPrice *price;
    SinewWork work;
    guint number;
    GCancellable *cancellable;

    GArray *pieces;       /* of SinewPiece, by track and then by time */
    GPtrArray *slabs;     /* for each, a GArray of indices into `pieces` */
    SinewBench **benches; /* by worker */
    gsize parity;
} Pass;

static void
cut_pieces(Pass *pass, const GPtrArray *tracks)
{
    int shift = (int)(pass->number * 3 % 8) * (SLAB_CELLS / 8);

    for (int i = 0; i <= (pass->remainder->n_cells + shift) / SLAB_CELLS; i++)
        g_ptr_array_add(pass->slabs, g_array_new(FALSE, FALSE, sizeof(guint)));
    for (guint t = 0; t < tracks->len; t++) {
        SinewPiece piece = {.track = tracks->pdata[t]};
        const SinewKnot *knots = sinew_track_get_knots(piece.track);
        guint end = piece.track->knots->len - 1;

        for (; piece.first < end; piece.first = piece.last) {
            int slab = (knots[piece.first].cell + shift) / SLAB_CELLS;

            while (piece.last < end && (knots[piece.last].cell + shift) / SLAB_CELLS == slab)
                piece.last++;
            g_array_append_val(pass->slabs->pdata[slab], pass->pieces->len);
            g_array_append_val(pass->pieces, piece);
        }
    }
}

static void
work_on_slab(gsize item, guint worker, gpointer data)
{
    Pass *pass = data;
    const GArray *slab = pass->slabs->pdata[2 * item + pass->parity];

    if (pass->benches[worker] == NULL)
        pass->benches[worker] = sinew_bench_new(pass->remainder, SLAB_CELLS + SPILL_CELLS);
    for (guint i = 0; i < slab->len && !g_cancellable_is_cancelled(pass->cancellable); i++) {
        SinewPiece *piece = &g_array_index(pass->pieces, SinewPiece, g_array_index(slab, guint, i));
        const SinewKnot *knots = sinew_track_get_knots(piece->track);
        double price = fmin(sinew_price_at(pass->price, knots[piece->first].cell),
                            sinew_price_at(pass->price, knots[piece->last].cell));

        sinew_bench_work(pass->benches[worker], piece, pass->work, price, pass->number);
    }
}

/* Adds a track like `model` for each stretch of `knots` between silent segments. */
static void
add_sounding_parts(GPtrArray *tracks, const SinewTrack *model, guint n_channels,
                   const GArray *knots)
{
    const SinewKnot *all = (const SinewKnot *)knots->data;

    for (guint first = 0, last = 0; first + 1 < knots->len; first = ++last) {
        while (last + 1 < knots->len && (all[last].amplitude > 0 || all[last + 1].amplitude > 0))
            last++;
        if (last > first) {
            SinewTrack *track = sinew_track_new(model->gains, n_channels, model->link);

            g_array_append_vals(track->knots, all + first, last - first + 1);
            g_ptr_array_add(tracks, track);
        }
    }
}

static void
rebuild_tracks(Pass *pass, GPtrArray *tracks)
{
    g_autofree gpointer *old_tracks = g_ptr_array_steal(tracks, NULL);
    g_autoptr(GArray) knots = g_array_new(FALSE, FALSE, sizeof(SinewKnot));

    for (guint i = 0, t = 0; i < pass->pieces->len; i++) {
        SinewPiece *piece = &g_array_index(pass->pieces, SinewPiece, i);
        guint n_shared = piece->first > 0 ? 1 : 0;

        g_array_append_vals(knots, piece->knots + n_shared, piece->n_knots - n_shared);
        g_clear_pointer(&piece->knots, g_free);
        if (piece->last == piece->track->knots->len - 1) {
            add_sounding_parts(tracks, piece->track, pass->remainder->n_channels, knots);
            g_array_set_size(knots, 0);
            sinew_track_free(old_tracks[t++]);
        }
    }
}

static void
clear_piece(gpointer data)
{
    g_free(((SinewPiece *)data)->knots);
}

gboolean
sinew_refine_tracks(GPtrArray *tracks, SinewRemainder *remainder, const SinewPrice *price,
                    SinewWork work, guint pass_number, SinewJob *job, GError **error)
{
    guint n_workers = sinew_job_get_n_threads(job);
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(SinewPiece));
    g_autoptr(GPtrArray) slabs = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autofree SinewBench **benches = g_new0(SinewBench *, n_workers);
    Pass pass = {remainder, price,   work, pass_number, sinew_job_get_cancellable(job), pieces,
                 slabs,     benches, 0};
    gboolean going = TRUE;

    g_array_set_clear_func(pieces, clear_piece);
    cut_pieces(&pass, tracks);
    for (; going && pass.parity < 2; pass.parity++) {
        g_autoptr(SinewJob) stage =
            sinew_job_new_stage(job, (double)pass.parity / 2, (double)(pass.parity + 1) / 2);

        going = sinew_job_run_parallel(stage, (slabs->len + 1 - pass.parity) / 2, work_on_slab,
                                       &pass, error);
    }
    for (guint w = 0; w < n_workers; w++)
        sinew_bench_free(benches[w]);
    if (going && sinew_work_changes_knots(work))
        rebuild_tracks(&pass, tracks);
    return going;
}

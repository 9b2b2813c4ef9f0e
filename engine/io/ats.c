/* The whole file is doubles: a header, then frames. A frame has its time, an entry for every slot,
 * and in types 3 and 4 the energy of the residual in 25 bands. A slot becomes one partial for each
 * run of frames in which it sounds. The bands become a row of partials that are all noise. */
#include "io/ats.h"

#include "io/import.h"
#include "synth/synth.h"

#include <glib/gi18n-lib.h>

#define MAGIC 123.0

/* A band of energy E has the mean square E / (this × the window's length). */
#define NOISE_VARIANCE 0.04

enum {
    HEADER_RATE = 1,
    HEADER_WINDOW = 3,
    HEADER_SLOTS = 4,
    HEADER_FRAMES = 5,
    HEADER_TYPE = 9,
    HEADER_LENGTH = 10,
    N_BANDS = 25,
};

static const double band_edges_hz[N_BANDS + 1] = {
    0,    100,  200,  300,  400,  510,  630,  770,  920,  1080, 1270,  1480,  1720,
    2000, 2320, 2700, 3150, 3700, 4400, 5300, 6400, 7700, 9500, 12000, 15500, 20000};

typedef struct {
    const guint8 *data;
    gboolean swapped;
    gboolean has_phases, has_noise;
    gsize n_slots, n_frames;
    gsize slot_length, frame_length; /* in doubles */
} File;

static double
get_value(const File *file, gsize place)
{
    guint64 bits;
    double value;

    memcpy(&bits, file->data + place * sizeof bits, sizeof bits);
    bits = file->swapped ? GUINT64_SWAP_LE_BE(bits) : bits;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static double
get_in_frame(const File *file, gsize frame, gsize place)
{
    return get_value(file, HEADER_LENGTH + frame * file->frame_length + place);
}

gboolean
sinew_ats_recognise(const guint8 *head, gsize size)
{
    return size >= sizeof(double) &&
           (get_value(&(File){.data = head}, 0) == MAGIC ||
            get_value(&(File){.data = head, .swapped = TRUE}, 0) == MAGIC);
}

static gboolean
is_count(double value)
{
    return value >= 0 && value == floor(value);
}

static gboolean
read_header(File *file, gsize size, SinewJob *job, GError **error)
{
    if (!sinew_ats_recognise(file->data, size))
        return sinew_fail(error, SINEW_ERROR_FORMAT, _("this is not an ATS file"));
    if (size < HEADER_LENGTH * sizeof(double))
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short"));
    file->swapped = get_value(file, 0) != MAGIC;

    double type = get_value(file, HEADER_TYPE), window = get_value(file, HEADER_WINDOW);
    if (type != 1 && type != 2 && type != 3 && type != 4)
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the type is %g, but must be from 1 to 4"),
                          type);
    file->has_phases = type == 2 || type == 4;
    file->has_noise = type >= 3;
    file->slot_length = file->has_phases ? 3 : 2;
    if (file->has_noise && !(window >= 1 && isfinite(window)))
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the window's length is %g"), window);

    double n_slots = get_value(file, HEADER_SLOTS), n_frames = get_value(file, HEADER_FRAMES);
    double frame_length = 1 + n_slots * (double)file->slot_length + (file->has_noise ? N_BANDS : 0);
    double needed = (HEADER_LENGTH + n_frames * frame_length) * sizeof(double);
    if (!is_count(n_slots) || !is_count(n_frames) || n_slots > SINEW_MAX_PARTIALS ||
        !(needed <= (double)size))
        return sinew_fail(error, SINEW_ERROR_DAMAGED,
                          _("the counts of partials (%.15g) and frames (%.15g) do not fit the "
                            "file; it may be cut short"),
                          n_slots, n_frames);
    if (!sinew_budget_check(&(SinewBudget){0}, 0, (guint64)(n_slots * n_frames), error))
        return FALSE;
    if (needed < (double)size)
        sinew_job_notice(job, _("What follows the file's last frame was skipped."));
    file->n_slots = n_frames > 0 ? (gsize)n_slots : 0;
    file->n_frames = (gsize)n_frames;
    file->frame_length = (gsize)frame_length;
    return sinew_check_rate(get_value(file, HEADER_RATE), error);
}

static SinewBreakpoint
get_slot_point(const File *file, gsize frame, gsize slot)
{
    gsize place = 1 + slot * file->slot_length;

    return (SinewBreakpoint){
        .time = get_in_frame(file, frame, 0),
        .amplitude = get_in_frame(file, frame, place),
        .frequency = get_in_frame(file, frame, place + 1),
        .phase = file->has_phases ? get_in_frame(file, frame, place + 2) : 0,
    };
}

/* Each strip of the noise's width takes its share of the bands that it overlaps. */
static SinewBreakpoint
get_noise_point(const File *file, gsize frame, gsize strip)
{
    double low = (double)strip * SINEW_NOISE_BANDWIDTH_HZ, high = low + SINEW_NOISE_BANDWIDTH_HZ;
    double energy = 0;

    for (gsize band = 0; band < N_BANDS; band++) {
        const double *edges = &band_edges_hz[band];
        double share = (MIN(high, edges[1]) - MAX(low, edges[0])) / (edges[1] - edges[0]);

        if (share > 0)
            energy += share * fabs(get_in_frame(file, frame, file->frame_length - N_BANDS + band));
    }
    return (SinewBreakpoint){
        .time = get_in_frame(file, frame, 0),
        .frequency = (low + high) / 2,
        .amplitude = sqrt(2 * energy / (NOISE_VARIANCE * get_value(file, HEADER_WINDOW))),
        .noisiness = 1,
    };
}

typedef SinewBreakpoint (*PointFunc)(const File *file, gsize frame, gsize column);

/* A run fades at its own frequency, since that of a silent cell may be 0 Hz. */
static gboolean
read_column(const File *file, PointFunc get_point, gsize column, SinewImport *import,
            GError **error)
{
    SinewBreakpoint previous = {0};
    SinewImportTrack *track = NULL;

    for (gsize frame = 0; frame < file->n_frames; frame++) {
        SinewBreakpoint point = get_point(file, frame, column);
        gboolean succeeded = TRUE;

        if (point.amplitude != 0) {
            if (track == NULL)
                succeeded = (track = sinew_import_add_track(import, 0, 0, error)) != NULL &&
                            (frame == 0 || sinew_import_append_silence(import, track, point,
                                                                       previous.time, error));
            succeeded = succeeded && sinew_import_append(import, track, &point, error);
        } else if (track != NULL) {
            succeeded = sinew_import_append_silence(import, g_steal_pointer(&track), previous,
                                                    point.time, error);
        }
        if (!succeeded)
            return sinew_fail_at(error, _("frame %lu: "), (gulong)frame + 1);
        previous = point;
    }
    return TRUE;
}

SinewDocument *
sinew_ats_parse(const guint8 *data, gsize size, SinewJob *job, GError **error)
{
    g_auto(SinewImport) import = sinew_import_new();
    File file = {.data = data};

    if (!read_header(&file, size, job, error)) {
        g_prefix_error(error, _("header: "));
        return NULL;
    }
    for (gsize slot = 0; slot < file.n_slots; slot++)
        if (!read_column(&file, get_slot_point, slot, &import, error) ||
            !sinew_job_report(job, (double)slot / (double)file.n_slots, error))
            return NULL;

    gsize n_strips = (gsize)ceil(band_edges_hz[N_BANDS] / SINEW_NOISE_BANDWIDTH_HZ);
    for (gsize strip = 0; file.has_noise && strip < n_strips; strip++)
        if (!read_column(&file, get_noise_point, strip, &import, error))
            return NULL;

    if (file.has_noise)
        sinew_job_notice(
            job, _("The noise bands became partials that are all noise, one every %.0f Hz."),
            SINEW_NOISE_BANDWIDTH_HZ);

    SinewImportRules rules = {.trust =
                                  file.has_phases ? SINEW_TRUST_IF_CONSISTENT : SINEW_TRUST_NEVER};
    SinewDocument *document = sinew_import_finish(&import, rules, job, error);
    if (document != NULL)
        sinew_document_set_rate(document, (guint)lrint(get_value(&file, HEADER_RATE)));
    return document;
}

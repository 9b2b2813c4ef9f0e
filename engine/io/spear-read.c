#include "io/import.h"
#include "io/scanner.h"
#include "io/spear.h"

#include <glib/gi18n-lib.h>

enum {
    MAX_TITLE_LINES = 8, /* that someone has typed above the header */
    N_COLUMNS = 3,
};

typedef struct {
    SinewScanner scanner;
    SinewImport import;
    SinewJob *job;
    gboolean in_frames;
    guint n_records;         /* partials or frames, according to the header */
    guint places[N_COLUMNS]; /* of the time or index, the frequency and the amplitude in a point */
    GHashTable *open;        /* the frames format's tracks */
} Reader;

static void
reader_clear(Reader *reader)
{
    sinew_scanner_clear(&reader->scanner);
    sinew_import_clear(&reader->import);
    g_clear_pointer(&reader->open, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static gboolean
read_signature(SinewScanner *scanner, gboolean *in_frames)
{
    for (int line = 0; line <= MAX_TITLE_LINES; line++) {
        *in_frames = sinew_scanner_accept(scanner, "par-text-frame-format");
        if (*in_frames || sinew_scanner_accept(scanner, "par-text-partials-format"))
            return TRUE;
        sinew_scanner_skip_line(scanner);
    }
    return FALSE;
}

gboolean
sinew_spear_recognise(const guint8 *head, gsize size)
{
    g_auto(SinewScanner) scanner = {0};
    gboolean in_frames;

    return sinew_scanner_init(&scanner, head, size, NULL) && read_signature(&scanner, &in_frames);
}

static gboolean
read_point_type(Reader *reader, GError **error)
{
    const char *names[N_COLUMNS] = {reader->in_frames ? "index" : "time", "frequency", "amplitude"};
    gboolean seen[N_COLUMNS] = {0};

    for (guint place = 0; place < N_COLUMNS; place++) {
        guint column = 0;

        while (column < N_COLUMNS &&
               (seen[column] || !sinew_scanner_accept(&reader->scanner, names[column])))
            column++;
        if (column == N_COLUMNS)
            return sinew_scanner_fail_expecting(&reader->scanner, _("the name of a column"), error);
        seen[column] = TRUE;
        reader->places[column] = place;
    }
    return TRUE;
}

static gboolean
read_header(Reader *reader, GError **error)
{
    SinewScanner *scanner = &reader->scanner;
    gboolean succeeded = TRUE;
    double unused;

    if (!read_signature(scanner, &reader->in_frames))
        return sinew_fail(error, SINEW_ERROR_FORMAT, _("this is not SPEAR's text format"));

    const char *last_word = reader->in_frames ? "frame-data" : "partials-data";
    while (succeeded && !sinew_scanner_accept(scanner, last_word)) {
        if (sinew_scanner_accept(scanner, "point-type"))
            succeeded = read_point_type(reader, error);
        else if (sinew_scanner_accept(scanner,
                                      reader->in_frames ? "frame-count" : "partials-count"))
            succeeded = sinew_scanner_read_count(scanner, 2, &reader->n_records, error);
        else if (sinew_scanner_accept(scanner, "partials-count"))
            /* It counts partials that fell between frames too. */
            succeeded = sinew_scanner_read_number(scanner, &unused, error);
        else
            succeeded = sinew_scanner_fail_expecting(scanner, last_word, error);
    }
    return succeeded && (reader->in_frames ||
                         sinew_budget_check(&reader->import.budget, reader->n_records, 0, error));
}

/* Its `time` is the index in the frames format. */
static gboolean
read_point(Reader *reader, SinewBreakpoint *point, GError **error)
{
    double values[N_COLUMNS];

    for (guint i = 0; i < N_COLUMNS; i++)
        if (!sinew_scanner_read_number(&reader->scanner, &values[i], error))
            return FALSE;
    *point = (SinewBreakpoint){.time = values[reader->places[0]],
                               .frequency = values[reader->places[1]],
                               .amplitude = values[reader->places[2]]};
    return TRUE;
}

/* A record that ends within a line has a wrong count, and all after it would be misread. */
static gboolean
check_record_end(Reader *reader, guint n_points, GError **error)
{
    return sinew_scanner_at_line_end(&reader->scanner) ||
           sinew_fail(error, SINEW_ERROR_DAMAGED,
                      ngettext("the numbers do not match the count of %u point",
                               "the numbers do not match the count of %u points", n_points),
                      n_points);
}

static gboolean
read_partial(Reader *reader, GError **error)
{
    SinewScanner *scanner = &reader->scanner;
    double index, start, end;
    guint n_points;

    if (!sinew_scanner_read_number(scanner, &index, error) ||
        !sinew_scanner_read_count(scanner, N_COLUMNS, &n_points, error) ||
        !sinew_scanner_read_number(scanner, &start, error) ||
        !sinew_scanner_read_number(scanner, &end, error))
        return FALSE;
    if (!sinew_scanner_at_line_end(scanner))
        return sinew_scanner_fail_expecting(scanner, _("the end of the line"), error);

    SinewImportTrack *track = sinew_import_add_track(&reader->import, index, n_points, error);
    for (guint i = 0; track != NULL && i < n_points; i++) {
        SinewBreakpoint point;

        if (!read_point(reader, &point, error) ||
            !sinew_import_append(&reader->import, track, &point, error))
            return FALSE;
    }
    return track != NULL && check_record_end(reader, n_points, error);
}

static gboolean
read_frame(Reader *reader, guint frame, GError **error)
{
    double time;
    guint n_points;

    if (!sinew_scanner_read_number(&reader->scanner, &time, error) ||
        !sinew_scanner_read_count(&reader->scanner, N_COLUMNS, &n_points, error))
        return FALSE;
    for (guint i = 0; i < n_points; i++) {
        SinewBreakpoint point;

        if (!read_point(reader, &point, error))
            return FALSE;

        SinewImportTrack *track = g_hash_table_lookup(reader->open, &point.time);
        if (track == NULL || track->frame + 1 < frame) {
            if ((track = sinew_import_add_track(&reader->import, point.time, 0, error)) == NULL)
                return FALSE;
            g_hash_table_replace(reader->open, &track->index, track);
        }
        track->frame = frame;
        point.time = time;
        if (!sinew_import_append(&reader->import, track, &point, error))
            return FALSE;
    }
    return check_record_end(reader, n_points, error);
}

static gboolean
read_records(Reader *reader, GError **error)
{
    SinewScanner *scanner = &reader->scanner;
    double size = (double)(scanner->end - scanner->start);
    guint n_read = 0;

    for (; sinew_scanner_skip_space(scanner); n_read++) {
        if (!(reader->in_frames ? read_frame(reader, n_read, error) : read_partial(reader, error)))
            return FALSE;
        if (n_read % 64 == 0 &&
            !sinew_job_report(reader->job, (double)(scanner->next - scanner->start) / size, error))
            return FALSE;
    }
    if (n_read < reader->n_records)
        return sinew_fail(
            error, SINEW_ERROR_DAMAGED,
            _("the file is cut short: the header's count is %u, but it ends after %u"),
            reader->n_records, n_read);
    if (n_read > reader->n_records)
        sinew_job_notice(reader->job,
                         _("The header's count is %u, but the file holds %u. All were "
                           "read."),
                         reader->n_records, n_read);
    return TRUE;
}

SinewDocument *
sinew_spear_parse(const guint8 *data, gsize size, SinewJob *job, GError **error)
{
    g_auto(Reader) reader = {.import = sinew_import_new(),
                             .job = job,
                             .places = {0, 1, 2},
                             .open = sinew_import_track_table_new()};

    if (!sinew_scanner_init(&reader.scanner, data, size, error))
        return NULL;
    if (!read_header(&reader, error) || !read_records(&reader, error)) {
        g_prefix_error(error, _("line %lu: "), sinew_scanner_get_line(&reader.scanner));
        return NULL;
    }
    if (reader.in_frames)
        sinew_import_sort_by_index(&reader.import);
    return sinew_import_finish(&reader.import, (SinewImportRules){.trust = SINEW_TRUST_NEVER}, job,
                               error);
}

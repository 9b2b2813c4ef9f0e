#include "edit/transform.h"
#include "io/failure.h"
#include "options.h"
#include "output.h"

#include <glib/gi18n.h>

static char *transpose_text, *shift_text, *stretch_text, *gain_text;

static const GOptionEntry options[] = {
    SINEW_OPTION("transpose", transpose_text, N_("Multiply every frequency by an interval"),
                 N_("SEMITONES")),
    SINEW_OPTION("shift", shift_text, N_("Then add this to every frequency"), N_("HZ")),
    SINEW_OPTION("stretch", stretch_text, N_("Make the sound this many times as long"),
                 N_("RATIO")),
    SINEW_OPTION("gain", gain_text, N_("Change the level"), N_("DB")),
    G_OPTION_ENTRY_NULL,
};

typedef struct {
    double semitones, shift_hz, ratio, gain_db;
} Changes;

static gboolean
read_options(Changes *changes, GError **error)
{
    return sinew_option_number("transpose", transpose_text, -120, 120, &changes->semitones,
                               error) &&
           sinew_option_number("shift", shift_text, -SINEW_MAX_FREQUENCY_HZ, SINEW_MAX_FREQUENCY_HZ,
                               &changes->shift_hz, error) &&
           sinew_option_number("stretch", stretch_text, 1e-4, 1e4, &changes->ratio, error) &&
           sinew_option_number("gain", gain_text, -200, 120, &changes->gain_db, error);
}

/* The edits would hold the result at a limit, which a script must not miss. */
static gboolean
check_limits(const SinewDocument *document, const Changes *changes, GError **error)
{
    double seconds = sinew_document_get_duration(document) * changes->ratio;

    if (seconds > SINEW_MAX_SECONDS && changes->ratio > 1)
        return sinew_fail(error, SINEW_ERROR_LIMIT,
                          _("the sound would last %.0f s, but the limit is %.0f s"), seconds,
                          SINEW_MAX_SECONDS);
    return TRUE;
}

static void
pass_notice_on(SinewEdit *edit, SinewJob *job)
{
    if (edit->notice != NULL)
        sinew_job_notice(job, "%s", g_steal_pointer(&edit->notice));
}

static void
apply(SinewEdit *edit, const Changes *changes, SinewJob *job)
{
    if (changes->semitones != 0)
        sinew_edit_transpose(edit, changes->semitones);
    pass_notice_on(edit, job);
    if (changes->shift_hz != 0)
        sinew_edit_shift(edit, changes->shift_hz);
    pass_notice_on(edit, job);
    if (changes->ratio != 1)
        sinew_edit_stretch(edit, 0, changes->ratio);
    pass_notice_on(edit, job);
    if (changes->gain_db != 0)
        sinew_edit_gain(edit, sinew_db_to_gain(changes->gain_db));
    pass_notice_on(edit, job);
}

static gboolean
convert(const SinewCall *call, GError **error)
{
    Changes changes = {.ratio = 1};
    SinewOutput output;

    if (!read_options(&changes, error) || !sinew_output_choose(call, &output, error))
        return FALSE;

    g_autoptr(SinewJob) reading = sinew_job_new_stage(call->job, 0, 0.3);
    g_autoptr(SinewDocument) document = sinew_document_load(call->input, reading, error);
    if (document == NULL)
        return FALSE;
    if (!check_limits(document, &changes, error))
        return sinew_name_file_in_error(error, call->input);

    g_auto(SinewEdit) edit = sinew_edit_begin(document, NULL, SINEW_ALL_CHANNELS);
    g_clear_pointer(&document, sinew_document_unref);
    apply(&edit, &changes, call->job);
    return sinew_output_write_document(call, &output, edit.document, error);
}

const SinewCommand sinew_convert_command = {
    .name = "convert",
    .arguments = N_("FILE -o OUT"),
    .summary = N_("Change a document's format, pitch, length or level"),
    .analyses = TRUE,
    .writes = TRUE,
    .options = {options, sinew_document_output_options, sinew_sound_output_options},
    .run = convert,
};

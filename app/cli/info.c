#include "command.h"
#include "io/detect.h"
#include "options.h"
#include "render/renderer.h"
#include "terminal.h"

#include <glib/gi18n.h>
#include <sinew/file.h>
#include <stdio.h>

static gboolean as_json;

static const GOptionEntry options[] = {
    SINEW_SWITCH("json", as_json, N_("Print one JSON object")),
    G_OPTION_ENTRY_NULL,
};

typedef struct {
    const char *path;
    SinewFormat format;
    const SinewDocument *document;
    SinewSummary summary; /* with zeros for the box of no partials */
    gboolean has_residual;
    const SinewMarker *markers;
    guint n_markers;
} Facts;

static void
print_json_string(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GString) quoted = g_string_new(valid);

    g_string_replace(quoted, "\\", "\\\\", 0);
    g_string_replace(quoted, "\"", "\\\"", 0);

    /* The terminal's escapes are JSON's too. */
    g_autofree char *escaped = sinew_terminal_escape(quoted->str);
    printf("\"%s\"", escaped);
}

static void
print_json_number(const char *before, const char *key, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];

    printf("%s\"%s\": %s", before, key, g_ascii_formatd(digits, sizeof digits, "%.15g", value));
}

static void
print_json(const Facts *facts, const char *const *notices)
{
    const SinewSummary *summary = &facts->summary;
    const char *next = ",\n  ";

    printf("{\n  \"file\": ");
    print_json_string(facts->path);
    printf("%s\"format\": ", next);
    print_json_string(sinew_formats[facts->format].description);
    print_json_number(next, "partials", summary->n_partials);
    print_json_number(next, "breakpoints", (double)summary->n_points);
    print_json_number(next, "duration", sinew_document_get_duration(facts->document));
    print_json_number(next, "channels", sinew_document_get_n_channels(facts->document));
    print_json_number(next, "rate", sinew_document_get_rate(facts->document));
    print_json_number(next, "first_time", summary->box.start);
    print_json_number(next, "last_time", summary->box.end);
    print_json_number(next, "min_frequency", summary->box.low);
    print_json_number(next, "max_frequency", summary->box.high);
    print_json_number(next, "max_amplitude", summary->peak_amplitude);
    printf("%s\"residual\": %s%s\"markers\": [", next, facts->has_residual ? "true" : "false",
           next);
    for (guint i = 0; i < facts->n_markers; i++) {
        print_json_number(i > 0 ? ", {" : "{", "time", facts->markers[i].time);
        printf(", \"name\": ");
        print_json_string(facts->markers[i].name);
        printf("}");
    }
    printf("]%s\"notices\": [", next);
    for (guint i = 0; notices[i] != NULL; i++) {
        printf("%s", i > 0 ? ", " : "");
        print_json_string(notices[i]);
    }
    printf("]\n}\n");
}

G_GNUC_PRINTF(2, 3)
static void
print_row(const char *name, const char *format, ...)
{
    const int name_width = 18;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *value = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *escaped = sinew_terminal_escape(value);
    printf("%s%*s%s\n", name, MAX(name_width - (int)g_utf8_strlen(name, -1), 1), "", escaped);
}

static void
print_text(const Facts *facts)
{
    const SinewSummary *summary = &facts->summary;

    print_row(_("File"), "%s", facts->path);
    print_row(_("Format"), "%s", _(sinew_formats[facts->format].description));
    print_row(_("Duration"), _("%.3f s"), sinew_document_get_duration(facts->document));
    print_row(_("Channels"), "%u", sinew_document_get_n_channels(facts->document));
    if (sinew_document_get_own_rate(facts->document) > 0)
        print_row(_("Sample rate"), _("%u Hz"), sinew_document_get_rate(facts->document));
    if (sinew_formats[facts->format].kind == SINEW_FILE_SOUND)
        return;
    print_row(_("Partials"), "%u", summary->n_partials);
    print_row(_("Breakpoints"), "%lu", (gulong)summary->n_points);
    if (summary->n_partials > 0) {
        print_row(_("Frequencies"), _("%.2f to %.2f Hz"), summary->box.low, summary->box.high);
        print_row(_("Largest amplitude"), _("%.6f (%.1f dB)"), summary->peak_amplitude,
                  sinew_gain_to_db(summary->peak_amplitude));
    }
    print_row(_("Residual"), "%s", facts->has_residual ? _("yes") : _("no"));
    for (guint i = 0; i < facts->n_markers; i++)
        print_row(_("Marker"), _("%.3f s: %s"), facts->markers[i].time, facts->markers[i].name);
}

/* A sound is described as it is, without the wait for an analysis. */
static SinewDocument *
load(const SinewCall *call, SinewFormat format, GError **error)
{
    if (sinew_formats[format].kind != SINEW_FILE_SOUND)
        return sinew_document_load(call->input, call->job, error);

    g_autoptr(SinewSound) sound = sinew_sound_load(call->input, call->job, error);
    return sound != NULL ? sinew_document_new_for_sound(sound) : NULL;
}

static gboolean
describe(const SinewCall *call, GError **error)
{
    Facts facts = {.path = call->input};

    if (!sinew_detect_format(call->input, &facts.format, error))
        return FALSE;

    g_autoptr(SinewDocument) document = load(call, facts.format, error);
    if (document == NULL)
        return FALSE;
    facts.document = document;
    facts.summary = sinew_document_summarize(document);
    facts.markers = sinew_document_get_markers(document, &facts.n_markers);
    facts.has_residual =
        facts.format == SINEW_FORMAT_NATIVE && sinew_document_get_source(document) != NULL;
    if (facts.summary.n_partials == 0)
        facts.summary.box = (SinewBox){0};

    sinew_terminal_hide_progress();
    if (as_json)
        print_json(&facts, sinew_job_get_notices(call->job));
    else
        print_text(&facts);
    return TRUE;
}

const SinewCommand sinew_info_command = {
    .name = "info",
    .arguments = N_("FILE"),
    .summary = N_("Say what a file holds"),
    .options = {options},
    .run = describe,
};

#include "dsp/overlap.h"

#include "command.h"
#include "options.h"

#include <glib/gi18n.h>
#include <stdio.h>

enum {
    DEFAULT_SIZE = 2048
};

static char *window_text, *size_text, *hop_text;
static gboolean is_symmetric, is_weighted, prints_sum;

static const GOptionEntry options[] = {
    SINEW_OPTION("window", window_text, N_("The window (default: hann)"), SINEW_WINDOW_CHOICES),
    SINEW_OPTION("size", size_text, N_("Its length (default: 2048)"), N_("SAMPLES")),
    SINEW_OPTION("hop", hop_text, N_("The step between two (default: half the length)"),
                 N_("SAMPLES")),
    SINEW_SWITCH("symmetric", is_symmetric, N_("Make the window symmetric instead of periodic")),
    SINEW_SWITCH("weighted", is_weighted, N_("Apply it twice, for analysis and for synthesis")),
    SINEW_SWITCH("sum", prints_sum, N_("Print one hop of the sum, a sample a line")),
    G_OPTION_ENTRY_NULL,
};

static gboolean
check_overlap(const SinewCall *call, GError **error)
{
    guint window = SINEW_WINDOW_HANN, size = DEFAULT_SIZE, hop = 0;

    if (!sinew_option_choice("window", window_text, SINEW_WINDOW_CHOICES, &window, error) ||
        !sinew_option_integer("size", size_text, SINEW_MIN_WINDOW_SIZE, SINEW_MAX_WINDOW_SIZE,
                              &size, error) ||
        !sinew_option_integer("hop", hop_text, 1, SINEW_MAX_WINDOW_SIZE, &hop, error))
        return FALSE;

    SinewFraming framing = {window, size, is_symmetric, is_weighted};
    g_autoptr(GError) cause = NULL;
    g_autoptr(SinewOverlap) overlap = sinew_overlap_new(&framing, hop > 0 ? hop : size / 2, &cause);
    if (overlap == NULL)
        return sinew_wrong_call(error, "%s", cause->message);

    if (prints_sum) {
        char text[G_ASCII_DTOSTR_BUF_SIZE];

        for (guint i = 0; i < overlap->hop; i++)
            puts(g_ascii_formatd(text, sizeof text, "%.12g", overlap->sum[i]));
    } else {
        g_autofree char *verdict = sinew_overlap_dup_verdict(overlap);

        puts(verdict);
    }
    return TRUE;
}

const SinewCommand sinew_overlap_command = {
    .name = "overlap",
    .summary = N_("Check whether a window and a hop add up to a constant"),
    .reads_nothing = TRUE,
    .options = {options},
    .run = check_overlap,
};

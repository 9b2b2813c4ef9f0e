#include "app/dialogs/export-dialog.h"

#include "app/dialogs/form.h"
#include "app/files/export.h"
#include "render/solo.h"
#include "ui/common/settings.h"

#include <glib/gi18n.h>

typedef enum {
    PART_WHOLE,
    PART_RANGE,
    PART_SELECTION,
    N_PARTS
} Part;

static const struct {
    const char *id; /* in the settings */
    const char *label;
    SinewFormat format;
    SinewSampleFormat samples;
} formats[] = {
    {"wav-16", N_("WAV, 16-bit"), SINEW_FORMAT_WAV, SINEW_SAMPLES_PCM16},
    {"wav-24", N_("WAV, 24-bit"), SINEW_FORMAT_WAV, SINEW_SAMPLES_PCM24},
    {"wav-float", N_("WAV, float"), SINEW_FORMAT_WAV, SINEW_SAMPLES_BEST},
    {"flac-16", N_("FLAC, 16-bit"), SINEW_FORMAT_FLAC, SINEW_SAMPLES_PCM16},
    {"flac-24", N_("FLAC, 24-bit"), SINEW_FORMAT_FLAC, SINEW_SAMPLES_PCM24},
    {"aiff-16", N_("AIFF, 16-bit"), SINEW_FORMAT_AIFF, SINEW_SAMPLES_PCM16},
    {"aiff-24", N_("AIFF, 24-bit"), SINEW_FORMAT_AIFF, SINEW_SAMPLES_PCM24},
    {"ogg", N_("Ogg Vorbis"), SINEW_FORMAT_OGG, SINEW_SAMPLES_BEST},
};

/* 0 is the document's own. */
static const guint rates_hz[] = {0, 8000, 16000, 22050, 32000, 44100, 48000, 88200, 96000, 192000};

typedef struct {
    SinewWindow *window;
    SinewEditor *editor;
    Part parts[N_PARTS]; /* those on offer */
    AdwComboRow *part, *residual, *format, *rate;
    GtkWidget *normalise;
} Dialog;

static Part
get_part(const Dialog *dialog)
{
    return dialog->parts[adw_combo_row_get_selected(dialog->part)];
}

/* The time that the partials take up, with their fades. */
static SinewSpan
find_extent(const SinewDocument *document)
{
    SinewSummary summary = sinew_document_summarize(document);

    return (SinewSpan){MAX(summary.box.start - SINEW_FADE_SECONDS, 0), summary.fade_end};
}

static void
export_as_set(gpointer data)
{
    Dialog *dialog = data;
    guint format = adw_combo_row_get_selected(dialog->format);
    Part part = get_part(dialog);
    SinewDocument *whole = sinew_editor_get_committed(dialog->editor);
    g_autoptr(SinewDocument) document =
        part == PART_SELECTION
            ? sinew_document_new_solo(whole, sinew_editor_get_selection(dialog->editor))
            : sinew_document_ref(whole);
    SinewSpan span = part == PART_SELECTION ? find_extent(document)
                     : part == PART_RANGE   ? sinew_editor_get_range(dialog->editor)
                                            : (SinewSpan){0, 0};
    SinewExportOptions options = {
        .render.synth.rate_hz = rates_hz[adw_combo_row_get_selected(dialog->rate)],
        .render.layer = part == PART_SELECTION
                            ? SINEW_LAYER_PARTIALS
                            : (SinewLayer)adw_combo_row_get_selected(dialog->residual),
        .samples = formats[format].samples,
        .normalize = gtk_switch_get_active(GTK_SWITCH(dialog->normalise)),
        .start = span.start,
        .end = span.end,
    };

    g_settings_set_string(sinew_get_settings(), "export-format", formats[format].id);
    sinew_export_chosen(dialog->window, document, formats[format].format, &options);
}

static void
follow_part(Dialog *dialog)
{
    gtk_widget_set_sensitive(GTK_WIDGET(dialog->residual), get_part(dialog) != PART_SELECTION);
}

static void
add_part_rows(Dialog *dialog, GtkWidget *rows)
{
    SinewDocument *document = sinew_editor_get_committed(dialog->editor);
    SinewSpan range = sinew_editor_get_range(dialog->editor);
    const char *choices[N_PARTS + 1] = {_("The whole sound")};
    guint n = 1;

    if (range.end > range.start) {
        dialog->parts[n] = PART_RANGE;
        choices[n++] = _("The time range");
    }
    if (!sinew_selection_is_empty(sinew_editor_get_selection(dialog->editor))) {
        dialog->parts[n] = PART_SELECTION;
        choices[n++] = _("The selected partials");
    }
    dialog->part = sinew_form_add_choice(
        rows, _("Part"), _("To export less, first select partials or drag a range on the ruler"),
        choices);
    dialog->residual = sinew_form_add_choice(
        rows, _("Residual"),
        _("What the partials leave of the recording, such as breath and noise"),
        (const char *[]){[SINEW_LAYER_RESULT] = _("As it is heard"),
                         [SINEW_LAYER_PARTIALS] = _("Left out"),
                         [SINEW_LAYER_RESIDUAL] = _("Alone"),
                         NULL});
    gtk_widget_set_visible(GTK_WIDGET(dialog->residual),
                           sinew_document_get_source(document) != NULL);
    g_signal_connect_swapped(dialog->part, "notify::selected", G_CALLBACK(follow_part), dialog);
}

static void
add_format_row(Dialog *dialog, GtkWidget *rows)
{
    g_autofree char *last = g_settings_get_string(sinew_get_settings(), "export-format");
    const char *choices[G_N_ELEMENTS(formats) + 1] = {NULL};
    guint selected = 0;

    for (guint i = 0; i < G_N_ELEMENTS(formats); i++) {
        choices[i] = _(formats[i].label);
        if (g_str_equal(formats[i].id, last))
            selected = i;
    }
    dialog->format = sinew_form_add_choice(
        rows, _("Format"), _("16-bit samples are dithered; floats never clip"), choices);
    adw_combo_row_set_selected(dialog->format, selected);
}

static void
add_rate_row(Dialog *dialog, GtkWidget *rows)
{
    guint own_hz = sinew_document_get_rate(sinew_editor_get_committed(dialog->editor));
    g_auto(GStrv) choices = g_new0(char *, G_N_ELEMENTS(rates_hz) + 1);

    choices[0] = g_strdup_printf(_("%g kHz, as it is"), own_hz / 1000.0);
    for (gsize i = 1; i < G_N_ELEMENTS(rates_hz); i++)
        choices[i] = g_strdup_printf(_("%g kHz"), rates_hz[i] / 1000.0);
    dialog->rate = sinew_form_add_choice(rows, _("Sample rate"),
                                         _("Partials above half the rate are left out"),
                                         (const char *const *)choices);
}

void
sinew_export_dialog_show(SinewWindow *window, SinewLayer layer)
{
    Dialog *dialog = g_new0(Dialog, 1);
    GtkWidget *rows = adw_preferences_group_new();
    g_autofree char *normalise_tip =
        g_strdup_printf(_("Bring the peak to %.0f dB"), SINEW_NORMALIZED_PEAK_DB);

    dialog->window = window;
    dialog->editor = sinew_window_get_editor(window);
    dialog->normalise = gtk_switch_new();
    add_part_rows(dialog, rows);
    adw_combo_row_set_selected(dialog->residual, layer);
    add_format_row(dialog, rows);
    add_rate_row(dialog, rows);
    sinew_form_add_control(rows, _("Normalise"), normalise_tip, dialog->normalise);
    sinew_form_show(GTK_WINDOW(window), _("Export Sound"), rows, _("_Export…"), export_as_set,
                    dialog);
}

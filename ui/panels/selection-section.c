#include "edit/mix.h"
#include "edit/property.h"
#include "edit/scale.h"
#include "ui/panels/field.h"
#include "ui/panels/inspector.h"
#include "ui/panels/sections.h"

#include <glib/gi18n.h>

static const struct {
    SinewQuantity quantity;
    const char *unit, *name, *tooltip, *step;
} fields[SINEW_N_PROPERTIES] = {
    [SINEW_PROPERTY_START] = {SINEW_QUANTITY_SECONDS, "s", N_("Start of the selection"),
                              N_("When the selection starts. Type a time to move it."), N_("Move")},
    [SINEW_PROPERTY_END] = {SINEW_QUANTITY_SECONDS, "s", N_("End of the selection"),
                            N_("When the selection ends. Type a time to stretch it."),
                            N_("Stretch")},
    [SINEW_PROPERTY_PITCH] = {SINEW_QUANTITY_HERTZ, "Hz", N_("Pitch of the selection"),
                              N_("The lowest strong partial. Type a frequency, or a note such as "
                                 "A4, to transpose the selection."),
                              N_("Transpose")},
    [SINEW_PROPERTY_LEVEL] = {SINEW_QUANTITY_DECIBELS, "dB", N_("Level of the selection"),
                              N_("The strongest partial’s peak. Type a level to change the gain."),
                              N_("Gain")},
    [SINEW_PROPERTY_PAN] = {SINEW_QUANTITY_PERCENT, "%", N_("Pan of the selection"),
                            N_("From −100 %, left, to 100 %, right"), N_("Pan")},
};

#define MOST_MEASURED_IN_PREVIEW 2000

typedef struct {
    SinewEditor *editor;
    SinewSection *section;
    SinewField *fields[SINEW_N_PROPERTIES];
    GtkWidget *note, *mute;
} Panel;

static char *
dup_partial_count(guint n_partials)
{
    return g_strdup_printf(ngettext("%u partial", "%u partials", n_partials), n_partials);
}

static void
show_no_selection(Panel *panel, const SinewDocument *document)
{
    guint n_partials = sinew_document_summarize(document).n_partials;
    g_autofree char *caption = g_strdup_printf(
        ngettext("None of %u partial", "None of %u partials", n_partials), n_partials);

    sinew_section_set_caption(panel->section, n_partials > 0 ? caption : "");
    sinew_section_set_hint(
        panel->section, n_partials > 0
                            ? _("Drag around partials to select them. With nothing selected, the "
                                "Change menu works on the whole sound.")
                            : _("There are no partials yet. Press D and draw one, or choose a "
                                "tone from the Insert menu."));
}

static void
refresh(gpointer data)
{
    Panel *panel = data;
    SinewDocument *document = sinew_editor_get_document(panel->editor);
    SinewSelection *selection = sinew_editor_get_selection(panel->editor);
    double values[SINEW_N_PROPERTIES];

    /* Measuring very many partials at every frame of a drag would slow it. */
    if (sinew_editor_is_previewing(panel->editor) &&
        sinew_selection_get_n_partials(selection) > MOST_MEASURED_IN_PREVIEW)
        return;
    if (!sinew_selection_read_properties(selection, document, values)) {
        show_no_selection(panel, document);
        return;
    }

    g_autofree char *caption = dup_partial_count(sinew_selection_get_n_partials(selection));
    g_autofree char *note = sinew_frequency_dup_note_name(values[SINEW_PROPERTY_PITCH]);
    sinew_section_set_caption(panel->section, caption);
    sinew_section_set_hint(panel->section, NULL);
    for (gsize i = 0; i < SINEW_N_PROPERTIES; i++)
        sinew_field_set_value(panel->fields[i], values[i]);
    gtk_label_set_text(GTK_LABEL(panel->note), note);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(panel->mute),
                                 sinew_selection_is_muted(selection, document));
}

static void
enter_property(SinewField *field, double value, Panel *panel)
{
    for (guint i = 0; i < SINEW_N_PROPERTIES; i++) {
        if (field == panel->fields[i]) {
            g_auto(SinewEdit) edit = sinew_editor_begin(panel->editor);

            sinew_edit_set_property(&edit, i, value);
            sinew_editor_commit(panel->editor, &edit, _(fields[i].step));
        }
    }
}

void
sinew_toggle_mute(SinewEditor *editor)
{
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);
    gboolean muted = !sinew_selection_is_muted(edit.selection, edit.document);

    sinew_edit_set_muted(&edit, muted);
    sinew_editor_commit(editor, &edit, muted ? _("Mute") : _("Unmute"));
}

SinewSection *
sinew_selection_section_new(SinewEditor *editor)
{
    Panel *panel = g_new0(Panel, 1);
    SinewSection *section = sinew_section_new(editor, _("Selection"), refresh, panel);

    panel->editor = editor;
    panel->section = section;
    for (gsize i = 0; i < SINEW_N_PROPERTIES; i++) {
        panel->fields[i] = sinew_field_new(fields[i].quantity, fields[i].unit, _(fields[i].name),
                                           _(fields[i].tooltip));
        g_signal_connect(panel->fields[i], "entered", G_CALLBACK(enter_property), panel);
    }
    panel->note = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "margin-end", 6, "ellipsize",
                               PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    panel->mute = gtk_toggle_button_new_with_label(_("Mute"));
    gtk_widget_set_focus_on_click(panel->mute, FALSE);
    gtk_widget_set_tooltip_text(panel->mute, _("Silence the selection without deleting it"));
    g_signal_connect_swapped(panel->mute, "clicked", G_CALLBACK(sinew_toggle_mute), editor);

    sinew_section_add_row(section, _("Time"), panel->fields[SINEW_PROPERTY_START],
                          panel->fields[SINEW_PROPERTY_END]);
    sinew_section_add_row(section, _("Pitch"), panel->fields[SINEW_PROPERTY_PITCH], panel->note);
    sinew_section_add_row(section, _("Level"), panel->fields[SINEW_PROPERTY_LEVEL], panel->mute);
    sinew_section_add_row(section, _("Pan"), panel->fields[SINEW_PROPERTY_PAN], gtk_label_new(""));
    return section;
}

#include "edit/slope.h"
#include "ui/panels/field.h"
#include "ui/panels/sections.h"

#include <glib/gi18n.h>

enum {
    N_SLOPES = SINEW_SLOPE_DECIBELS + 1,
    N_VALUES = 3,
    N_ENDS = 2
};

static const struct {
    SinewQuantity quantity;
    const char *unit, *name;
} slope_fields[N_SLOPES] = {
    [SINEW_SLOPE_HERTZ] = {SINEW_QUANTITY_HERTZ, "Hz/s", N_("Frequency slope in hertz per second")},
    [SINEW_SLOPE_SEMITONES] = {SINEW_QUANTITY_SEMITONES, "st/s",
                               N_("Frequency slope in semitones per second")},
    [SINEW_SLOPE_AMPLITUDE] = {SINEW_QUANTITY_NUMBER, "/s", N_("Amplitude slope per second")},
    [SINEW_SLOPE_DECIBELS] = {SINEW_QUANTITY_DECIBELS, "dB/s",
                              N_("Amplitude slope in decibels per second")},
};

static const struct {
    const char *label;
    gsize offset; /* in a SinewBreakpoint */
    SinewQuantity quantity;
    const char *unit, *names[N_ENDS];
} value_fields[N_VALUES] = {
    {N_("Time"),
     offsetof(SinewBreakpoint, time),
     SINEW_QUANTITY_SECONDS,
     "s",
     {N_("Time at the start"), N_("Time at the end")}},
    {N_("Frequency"),
     offsetof(SinewBreakpoint, frequency),
     SINEW_QUANTITY_HERTZ,
     "Hz",
     {N_("Frequency at the start"), N_("Frequency at the end")}},
    {N_("Amplitude"),
     offsetof(SinewBreakpoint, amplitude),
     SINEW_QUANTITY_AMPLITUDE,
     NULL,
     {N_("Amplitude at the start"), N_("Amplitude at the end")}},
};

typedef struct {
    SinewEditor *editor;
    SinewSection *section;
    GtkWidget *previous, *next;
    SinewField *slopes[N_SLOPES];
    SinewField *values[N_VALUES][N_ENDS];
} Panel;

/* The editor's pick; or, of several partials with none picked, the longest segment of the first. */
static const SinewPartial *
find_segment(Panel *panel, SinewPick *pick)
{
    SinewDocument *document = sinew_editor_get_document(panel->editor);

    if (sinew_editor_get_pick(panel->editor, pick))
        return sinew_document_get_partial(document, pick->id);

    const SinewPartial *first = NULL;
    for (SinewSelectionIter it = sinew_selection_iterate(sinew_editor_get_selection(panel->editor));
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(document, it.id);

        if (partial != NULL && partial->n_points > 1 && (first == NULL || it.id < pick->id)) {
            first = partial;
            *pick = (SinewPick){it.id, 0};
            if (!sinew_span_covers(it.spans[0], partial))
                pick->index = sinew_partial_find_segment(partial, it.spans[0].start) + 1;
        }
    }
    if (first != NULL)
        pick->index = pick->index > 0 ? pick->index - 1 : sinew_partial_find_longest_segment(first);
    return first;
}

static void
refresh(gpointer data)
{
    Panel *panel = data;
    SinewPick pick;
    const SinewPartial *partial = find_segment(panel, &pick);

    gtk_widget_set_visible(panel->previous, partial != NULL);
    gtk_widget_set_visible(panel->next, partial != NULL);
    if (partial == NULL) {
        sinew_section_set_caption(panel->section, "");
        sinew_section_set_hint(panel->section,
                               _("Click a partial to see how fast its frequency and its amplitude "
                                 "change there, and type new slopes to tilt it."));
        return;
    }

    const SinewBreakpoint *from = &partial->points[pick.index];
    g_autofree char *caption = g_strdup_printf(_("Segment %lu of %lu"), (gulong)pick.index + 1,
                                               (gulong)partial->n_points - 1);
    sinew_section_set_caption(panel->section, caption);
    sinew_section_set_hint(panel->section, NULL);
    gtk_widget_set_sensitive(panel->previous, pick.index > 0);
    gtk_widget_set_sensitive(panel->next, pick.index + 2 < partial->n_points);
    for (guint unit = 0; unit < N_SLOPES; unit++)
        sinew_field_set_value(panel->slopes[unit], sinew_segment_get_slope(from, unit));
    for (gsize row = 0; row < N_VALUES; row++)
        for (gsize end = 0; end < N_ENDS; end++)
            sinew_field_set_value(panel->values[row][end],
                                  G_STRUCT_MEMBER(double, &from[end], value_fields[row].offset));
}

static void
step(Panel *panel, int n_segments)
{
    SinewPick pick;

    if (find_segment(panel, &pick) != NULL)
        sinew_editor_set_pick(panel->editor, (SinewPick){pick.id, pick.index + n_segments});
}

static void
pick_previous(gpointer panel)
{
    step(panel, -1);
}

static void
pick_next(gpointer panel)
{
    step(panel, 1);
}

static void
enter_slope(SinewField *field, double slope, Panel *panel)
{
    SinewPick pick;

    sinew_editor_cancel(panel->editor);
    if (find_segment(panel, &pick) == NULL)
        return;

    g_auto(SinewEdit) edit = sinew_editor_begin(panel->editor);
    for (guint unit = 0; unit < N_SLOPES; unit++)
        if (field == panel->slopes[unit])
            sinew_edit_set_slope(&edit, pick.id, pick.index, unit, slope);
    sinew_editor_commit(panel->editor, &edit, _("Set Slope"));
    sinew_editor_set_pick(panel->editor, pick);
}

static void
enter_value(SinewField *field, double value, Panel *panel)
{
    SinewPick pick;

    sinew_editor_cancel(panel->editor);

    const SinewPartial *partial = find_segment(panel, &pick);
    if (partial == NULL)
        return;

    g_auto(SinewEdit) edit = sinew_editor_begin(panel->editor);
    for (gsize row = 0; row < N_VALUES; row++) {
        for (gsize end = 0; end < N_ENDS; end++) {
            SinewBreakpoint point = partial->points[pick.index + end];

            G_STRUCT_MEMBER(double, &point, value_fields[row].offset) = value;
            if (field == panel->values[row][end])
                sinew_edit_set_breakpoint(&edit, pick.id, pick.index + end, point);
        }
    }
    sinew_editor_commit(panel->editor, &edit, _("Move Breakpoint"));
    sinew_editor_set_pick(panel->editor, pick);
}

static GtkWidget *
column_heading_new(const char *text)
{
    GtkWidget *heading = sinew_caption_new(text);

    g_object_set(heading, "xalign", 1.0, "margin-top", 4, "margin-end", 6, NULL);
    return heading;
}

SinewSection *
sinew_segment_section_new(SinewEditor *editor)
{
    Panel *panel = g_new0(Panel, 1);
    SinewSection *section = sinew_section_new(editor, _("Slopes"), refresh, panel);

    panel->editor = editor;
    panel->section = section;
    panel->previous = sinew_section_add_button(section, "go-previous-symbolic",
                                               _("Previous Segment"), pick_previous);
    panel->next =
        sinew_section_add_button(section, "go-next-symbolic", _("Next Segment"), pick_next);

    for (gsize unit = 0; unit < N_SLOPES; unit++) {
        const char *name = _(slope_fields[unit].name);
        g_autofree char *tooltip = g_strconcat(
            name, "\n", _("Type one to tilt this segment in every selected partial."), NULL);

        panel->slopes[unit] =
            sinew_field_new(slope_fields[unit].quantity, slope_fields[unit].unit, name, tooltip);
        g_signal_connect(panel->slopes[unit], "entered", G_CALLBACK(enter_slope), panel);
    }
    sinew_section_add_row(section, _("Frequency"), panel->slopes[SINEW_SLOPE_HERTZ],
                          panel->slopes[SINEW_SLOPE_SEMITONES]);
    sinew_section_add_row(section, _("Amplitude"), panel->slopes[SINEW_SLOPE_AMPLITUDE],
                          panel->slopes[SINEW_SLOPE_DECIBELS]);

    sinew_section_add_row(section, NULL, column_heading_new(_("Start")),
                          column_heading_new(_("End")));
    for (gsize row = 0; row < N_VALUES; row++) {
        for (gsize end = 0; end < N_ENDS; end++) {
            const char *name = _(value_fields[row].names[end]);

            panel->values[row][end] =
                sinew_field_new(value_fields[row].quantity, value_fields[row].unit, name, name);
            g_signal_connect(panel->values[row][end], "entered", G_CALLBACK(enter_value), panel);
        }
        sinew_section_add_row(section, _(value_fields[row].label), panel->values[row][0],
                              panel->values[row][1]);
    }
    return section;
}

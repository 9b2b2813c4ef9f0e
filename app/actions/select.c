#include "app/actions/commands.h"
#include "app/actions/forms.h"

#include "edit/select.h"

enum {
    ALL,
    NONE,
    INVERSE
};

/* With a SinewStep: keep what is selected already. */
#define EXTEND 0x10

static void
select_plainly(SinewWindow *window, int what)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    if (what == ALL)
        sinew_edit_select_all(&edit);
    else if (what == INVERSE)
        sinew_edit_invert_selection(&edit);
    else
        sinew_edit_take_selection(&edit, sinew_selection_new());
    sinew_editor_set_selection(editor, edit.selection);
}

static void
select_harmonics(SinewWindow *window, int which)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    sinew_edit_select_harmonics(&edit, (SinewHarmonics)which);
    if (sinew_selection_is_empty(edit.selection))
        sinew_editor_tell(editor, _("The selection has no such harmonics."));
    else
        sinew_editor_set_selection(editor, edit.selection);
}

static void
select_range(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    sinew_edit_select_span(&edit, sinew_editor_get_range(editor));
    sinew_editor_set_selection(editor, edit.selection);
}

/* Pans the view if none of `box` is in it. */
static void
reveal(SinewView *view, SinewBox box)
{
    const SinewViewport *viewport = sinew_view_get_viewport(view);
    double y = sinew_viewport_get_y(viewport, (box.low + box.high) / 2);

    if (box.end < viewport->start || box.start > viewport->end)
        sinew_view_reveal_time(view, box.start);
    if (sinew_viewport_get_y(viewport, box.low) < 0 ||
        sinew_viewport_get_y(viewport, box.high) > viewport->height)
        sinew_view_pan(view, 0, y - viewport->height / 2);
}

static void
step(SinewWindow *window, int how)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);
    guint id;

    if (!sinew_edit_find_neighbour(&edit, (SinewStep)(how & ~EXTEND),
                                   sinew_editor_get_cursor(editor), &id)) {
        gtk_widget_error_bell(GTK_WIDGET(window));
        return;
    }
    if (!(how & EXTEND))
        sinew_edit_take_selection(&edit, sinew_selection_new());
    sinew_selection_add(edit.selection, id);
    sinew_editor_set_selection(editor, edit.selection);
    reveal(sinew_editor_get_view(editor), sinew_document_get_partial(edit.document, id)->box);
}

static const SinewCommand commands[] = {
    {"select-all", N_("_All"), "<Control>a", select_plainly, ALL, .needs = SINEW_NEEDS_PARTIALS},
    {"select-none", N_("_None"), "<Control><Shift>a", select_plainly, NONE,
     .needs = SINEW_NEEDS_SELECTION},
    {"select-inverse", N_("_Invert"), "<Control>i", select_plainly, INVERSE,
     .needs = SINEW_NEEDS_PARTIALS},
    {"select-range", N_("All in the _Range"), NULL, select_range,
     .needs = SINEW_NEEDS_PARTIALS | SINEW_NEEDS_RANGE},

    {"select-quiet", N_("_Quieter Than…"), NULL, sinew_open_form, SINEW_OPERATION_QUIET,
     SINEW_NEEDS_PARTIALS, .starts_section = TRUE},
    {"select-short", N_("_Shorter Than…"), NULL, sinew_open_form, SINEW_OPERATION_SHORT,
     .needs = SINEW_NEEDS_PARTIALS},
    {"select-band", N_("In a _Band…"), NULL, sinew_open_form, SINEW_OPERATION_BAND,
     .needs = SINEW_NEEDS_PARTIALS},

    {"select-harmonics", N_("_Harmonics"), "<Control>h", select_harmonics, SINEW_HARMONICS_ALL,
     SINEW_NEEDS_SELECTION, .starts_section = TRUE},
    {"select-odd", N_("_Odd Harmonics"), NULL, select_harmonics, SINEW_HARMONICS_ODD,
     .needs = SINEW_NEEDS_SELECTION},
    {"select-even", N_("_Even Harmonics"), NULL, select_harmonics, SINEW_HARMONICS_EVEN,
     .needs = SINEW_NEEDS_SELECTION},

    {"select-next", N_("Ne_xt Partial"), "<Alt>Right", step, SINEW_STEP_NEXT, SINEW_NEEDS_PARTIALS,
     .starts_section = TRUE},
    {"select-previous", N_("_Previous Partial"), "<Alt>Left", step, SINEW_STEP_PREVIOUS,
     .needs = SINEW_NEEDS_PARTIALS},
    {"select-higher", N_("Partial Abo_ve"), "<Alt>Up", step, SINEW_STEP_HIGHER,
     .needs = SINEW_NEEDS_PARTIALS},
    {"select-lower", N_("Partial Belo_w"), "<Alt>Down", step, SINEW_STEP_LOWER,
     .needs = SINEW_NEEDS_PARTIALS},
    {"extend-next", N_("Add the Next Partial"), "<Alt><Shift>Right", step, SINEW_STEP_NEXT | EXTEND,
     SINEW_NEEDS_PARTIALS, .keys_only = TRUE},
    {"extend-previous", N_("Add the Previous Partial"), "<Alt><Shift>Left", step,
     SINEW_STEP_PREVIOUS | EXTEND, SINEW_NEEDS_PARTIALS, .keys_only = TRUE},
    {"extend-higher", N_("Add the Partial Above"), "<Alt><Shift>Up", step,
     SINEW_STEP_HIGHER | EXTEND, SINEW_NEEDS_PARTIALS, .keys_only = TRUE},
    {"extend-lower", N_("Add the Partial Below"), "<Alt><Shift>Down", step,
     SINEW_STEP_LOWER | EXTEND, SINEW_NEEDS_PARTIALS, .keys_only = TRUE},
};

SINEW_DEFINE_FAMILY(select, SINEW_MENU_SELECT, N_("Selecting"), commands);

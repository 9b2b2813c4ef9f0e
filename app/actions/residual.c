/* The commands that change the residual. */
#include "render/residual.h"
#include "app/actions/commands.h"
#include "app/dialogs/export-dialog.h"
#include "render/ghosts.h"
#include "render/regions.h"
#include "ui/common/task-view.h"

/* A steady partial's box has no height, but what it leaves in the residual has. */
#define SELECTION_MARGIN_HZ 50.0

static SinewDocument *
get_document(SinewWindow *window)
{
    return sinew_editor_get_committed(sinew_window_get_editor(window));
}

static gboolean
is_muted(SinewWindow *window, int unused)
{
    return sinew_document_get_residual(get_document(window)).muted;
}

static void
toggle_mute(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);
    SinewResidual residual = sinew_document_get_residual(edit.document);

    residual.muted = !residual.muted;
    sinew_document_set_residual(edit.document, residual);
    sinew_editor_commit(editor, &edit, residual.muted ? _("Mute Residual") : _("Unmute Residual"));
}

static gboolean
has_place(SinewWindow *window, int unused)
{
    SinewEditor *editor = sinew_window_get_editor(window);

    return !sinew_box_is_empty(sinew_editor_get_region(editor)) ||
           !sinew_selection_is_empty(sinew_editor_get_selection(editor));
}

/* The region, or else the selection's box, in the source's time and frequency. */
static SinewBox
find_place(SinewEditor *editor, const SinewEdit *edit)
{
    SinewBox box = sinew_editor_get_region(editor);

    if (sinew_box_is_empty(box)) {
        box = sinew_selection_get_box(edit->selection, edit->document);
        box.low -= SELECTION_MARGIN_HZ;
        box.high += SELECTION_MARGIN_HZ;
    }
    return sinew_residual_trace_box(sinew_document_get_residual(edit->document), box);
}

/* 0 dB stands for silence. */
static void
turn_down(SinewWindow *window, int db)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);
    SinewBox place = find_place(editor, &edit);

    sinew_residual_turn_down(edit.document, &place, 1, db < 0 ? sinew_db_to_gain(db) : 0);
    sinew_editor_commit(editor, &edit, db < 0 ? _("Turn Residual Down") : _("Silence Residual"));
}

static gboolean
has_regions(SinewWindow *window, int unused)
{
    guint n_regions;

    sinew_document_get_regions(get_document(window), &n_regions);
    return n_regions > 0;
}

static gboolean
can_restore_here(SinewWindow *window, int unused)
{
    return has_regions(window, 0) && has_place(window, 0);
}

static void
restore(SinewWindow *window, int everywhere)
{
    SinewEditor *editor = sinew_window_get_editor(window);
    g_auto(SinewEdit) edit = sinew_editor_begin(editor);

    if (everywhere)
        sinew_document_set_regions(edit.document, NULL, 0);
    else
        sinew_residual_restore(edit.document, find_place(editor, &edit));
    sinew_editor_commit(editor, &edit, _("Restore Residual"));
}

typedef struct {
    SinewEditor *editor;
    SinewDocument *document;
    GArray *ghosts;
} Mending;

static void
mending_free(gpointer data)
{
    Mending *mending = data;

    sinew_document_unref(mending->document);
    g_clear_pointer(&mending->ghosts, g_array_unref);
    g_free(mending);
}

static gboolean
find_ghosts(gpointer data, SinewJob *job, GError **error)
{
    Mending *mending = data;

    mending->ghosts = sinew_find_ghosts(mending->document, job, error);
    return mending->ghosts != NULL;
}

static void
silence_ghosts(gpointer data)
{
    Mending *mending = data;
    g_auto(SinewEdit) edit = sinew_editor_begin(mending->editor);

    if (sinew_document_get_source(edit.document) != sinew_document_get_source(mending->document))
        return;
    if (mending->ghosts->len == 0)
        sinew_editor_tell(mending->editor, _("The residual holds no ghosts."));
    sinew_residual_turn_down(edit.document, (SinewBox *)mending->ghosts->data, mending->ghosts->len,
                             0);
    sinew_editor_commit(mending->editor, &edit, _("Mend Ghosts"));
}

static void
mend_ghosts(SinewWindow *window, int unused)
{
    Mending mending = {.editor = sinew_window_get_editor(window),
                       .document = sinew_document_ref(get_document(window))};

    sinew_task_run(GTK_WIDGET(window),
                   &(SinewTask){_("Mending the ghosts…"), _("Could Not Mend the Ghosts"),
                                find_ghosts, silence_ghosts, g_memdup2(&mending, sizeof mending),
                                mending_free});
}

static void
export_alone(SinewWindow *window, int unused)
{
    sinew_export_dialog_show(window, SINEW_LAYER_RESIDUAL);
}

#define IN_SUBMENU .needs = SINEW_NEEDS_SOURCE, .submenu = N_("Resid_ual")

static const SinewCommand commands[] = {
    {"mute-residual", N_("_Mute the Residual"), NULL, toggle_mute, IN_SUBMENU,
     .is_active = is_muted},
    {"export-residual", N_("_Export the Residual Alone…"), NULL, export_alone, IN_SUBMENU},

    {"lower-residual", N_("Turn It _Down in the Region"), NULL, turn_down, -12, IN_SUBMENU,
     .is_enabled = has_place, .starts_section = TRUE},
    {"silence-residual", N_("_Silence It in the Region"), NULL, turn_down, 0, IN_SUBMENU,
     .is_enabled = has_place},
    {"restore-residual", N_("_Restore It in the Region"), NULL, restore, FALSE, IN_SUBMENU,
     .is_enabled = can_restore_here},
    {"restore-all-residual", N_("Restore It E_verywhere"), NULL, restore, TRUE, IN_SUBMENU,
     .is_enabled = has_regions},

    {"mend-ghosts", N_("Mend _Ghosts"), NULL, mend_ghosts, IN_SUBMENU, .starts_section = TRUE},
};

SINEW_DEFINE_FAMILY(residual, SINEW_MENU_CHANGE, N_("Residual"), commands);

/* One window's editing state: the document with its history, the selection, and the places in time
 * that the user has marked. Widgets and commands change it, and follow its signals.
 *
 * Properties, all read-only; the functions below change them:
 *   "can-undo", "can-redo", "modified"
 *   "cursor"     where playing and pasting start, in seconds
 *   "playhead"   what is being heard, in seconds; negative when nothing is
 *   "channel"    the channel that is shown and edited; −1 for all
 *   "tool"       a SinewToolKind
 *
 * Signals:
 *   "document-changed"    after every change, previews included
 *   "selection-changed"   the selection or the pick
 *   "range-changed"       the range or the region
 *   "committed"           after a commit, an undo or a redo
 *   "loaded"              after sinew_editor_load()
 *   "message"             (const char *text): plain text for the user, to show in passing
 *   "audition"            (int SinewAuditionKind, double time, double hz): a tool wants a sound */
#pragma once

#include "edit/edit.h"
#include "edit/gesture/pick.h"
#include "ui/canvas/view.h"
#include "view/scene.h"

typedef enum {
    SINEW_TOOL_SELECT,
    SINEW_TOOL_LASSO,
    SINEW_TOOL_DRAW,
    SINEW_TOOL_LINE,
    SINEW_TOOL_ERASER,
    SINEW_TOOL_BRUSH,
    SINEW_TOOL_LISTEN,
    SINEW_N_TOOLS
} SinewToolKind;

/* Each kind is sent again whenever the pointer moves, until SINEW_AUDITION_END. */
typedef enum {
    SINEW_AUDITION_END,
    SINEW_AUDITION_PITCH,  /* a plain tone at `hz` */
    SINEW_AUDITION_SCRUB,  /* the document at `time`, sounding only while that changes */
    SINEW_AUDITION_FREEZE, /* the document's partials at `time`, held */
} SinewAuditionKind;

#define SINEW_TYPE_EDITOR (sinew_editor_get_type())
G_DECLARE_FINAL_TYPE(SinewEditor, sinew_editor, SINEW, EDITOR, GObject)

SinewEditor *sinew_editor_new(void);

/* Starts afresh with `document`: unmodified, and with no history, selection or range. */
void sinew_editor_load(SinewEditor *self, SinewDocument *document);

/* What is to be shown and heard now, which may be a preview. */
SinewDocument *sinew_editor_get_document(SinewEditor *self);
SinewSelection *sinew_editor_get_selection(SinewEditor *self);

/* Around that selection. It is measured once for each change. */
SinewBox sinew_editor_get_selected_box(SinewEditor *self);

/* What is to be saved: the document without any preview. */
SinewDocument *sinew_editor_get_committed(SinewEditor *self);

/* Takes a reference. Selecting is no step of the history, and it ends a preview. */
void sinew_editor_set_selection(SinewEditor *self, SinewSelection *selection);

/* The segment that the inspector shows. Returns FALSE unless it lies in a selected partial that has
 * a segment. With none picked and one partial selected, it is that partial's longest segment. */
gboolean sinew_editor_get_pick(SinewEditor *self, SinewPick *pick);
void sinew_editor_set_pick(SinewEditor *self, SinewPick pick);

/* Drafts of the committed document and selection. Change them, preview or commit them, and free
 * them with g_auto(SinewEdit). Drafts that have been previewed are read-only, but may be committed.
 */
SinewEdit sinew_editor_begin(SinewEditor *self);

void sinew_editor_preview(SinewEditor *self, const SinewEdit *edit);

/* Makes one step of the history, named `label`, unless the edit changed nothing in the document. */
void sinew_editor_commit(SinewEditor *self, const SinewEdit *edit, const char *label);

/* Commits the preview, if there is one. */
void sinew_editor_commit_preview(SinewEditor *self, const char *label);

/* Drops the preview, if there is one. */
void sinew_editor_cancel(SinewEditor *self);
gboolean sinew_editor_is_previewing(SinewEditor *self);

void sinew_editor_undo(SinewEditor *self);
void sinew_editor_redo(SinewEditor *self);
gboolean sinew_editor_get_can_undo(SinewEditor *self);
gboolean sinew_editor_get_can_redo(SinewEditor *self);

/* Modified means that the committed document is not the saved one. NULL says that none is saved. */
gboolean sinew_editor_get_modified(SinewEditor *self);
void sinew_editor_mark_saved(SinewEditor *self, SinewDocument *document);

double sinew_editor_get_cursor(SinewEditor *self);
void sinew_editor_set_cursor(SinewEditor *self, double seconds);
double sinew_editor_get_playhead(SinewEditor *self);
void sinew_editor_set_playhead(SinewEditor *self, double seconds);
int sinew_editor_get_channel(SinewEditor *self);
void sinew_editor_set_channel(SinewEditor *self, int channel);
SinewToolKind sinew_editor_get_tool(SinewEditor *self);
void sinew_editor_set_tool(SinewEditor *self, SinewToolKind tool);

/* The time range to loop or export, dragged on the ruler. There is none unless end > start. */
SinewSpan sinew_editor_get_range(SinewEditor *self);
void sinew_editor_set_range(SinewEditor *self, SinewSpan range);

/* The last rectangle dragged on the canvas, or SINEW_BOX_EMPTY. */
SinewBox sinew_editor_get_region(SinewEditor *self);
void sinew_editor_set_region(SinewEditor *self, SinewBox region);

/* How the document is shown. */
SinewView *sinew_editor_get_view(SinewEditor *self);

/* What is to be shown now through a viewport in the interface's pixels. It holds no references. */
SinewScene sinew_editor_get_scene(SinewEditor *self, const SinewViewport *viewport,
                                  int pixel_scale);

void sinew_editor_tell(SinewEditor *self, const char *text);
void sinew_editor_audition(SinewEditor *self, SinewAuditionKind kind, double time, double hz);

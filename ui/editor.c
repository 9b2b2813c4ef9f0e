#include "ui/editor.h"

#include "edit/history.h"
#include "edit/slope.h"
#include "ui/options.h"

struct _SinewEditor {
    GObject parent_instance;

    SinewHistory *history;
    SinewEdit preview; /* its document is NULL when there is none */
    SinewDocument *saved;
    SinewPick pick;
    SinewBox selected_box; /* valid if `is_measured` */
    gboolean is_measured;
    SinewView *view;

    double cursor, playhead;
    SinewSpan range;
    SinewBox region;
    int channel;
    SinewToolKind tool;
};

G_DEFINE_FINAL_TYPE(SinewEditor, sinew_editor, G_TYPE_OBJECT)

typedef enum {
    PROP_CAN_UNDO = 1,
    PROP_CAN_REDO,
    PROP_MODIFIED,
    PROP_CURSOR,
    PROP_PLAYHEAD,
    PROP_CHANNEL,
    PROP_TOOL,
    N_PROPS
} Property;

typedef enum {
    DOCUMENT_CHANGED,
    SELECTION_CHANGED,
    RANGE_CHANGED,
    COMMITTED,
    LOADED,
    MESSAGE,
    AUDITION,
    N_SIGNALS
} Signal;

static GParamSpec *properties[N_PROPS];
static guint signals[N_SIGNALS];

static void
notify(SinewEditor *self, Property property)
{
    g_object_notify_by_pspec(G_OBJECT(self), properties[property]);
}

static void
emit(SinewEditor *self, Signal signal)
{
    g_signal_emit(self, signals[signal], 0);
}

static void
drop_preview(SinewEditor *self)
{
    self->is_measured = FALSE;
    sinew_edit_clear(&self->preview);
}

static void
announce_change(SinewEditor *self)
{
    emit(self, DOCUMENT_CHANGED);
    emit(self, SELECTION_CHANGED);
}

static void
announce_step(SinewEditor *self, Signal signal)
{
    SinewDocument *document = sinew_editor_get_committed(self);

    drop_preview(self);
    if (self->channel >= (int)sinew_document_get_n_channels(document))
        sinew_editor_set_channel(self, SINEW_ALL_CHANNELS);
    sinew_view_set_max_frequency(self->view, sinew_document_get_rate(document) / 2.0);
    if (sinew_document_get_source(document) == NULL)
        sinew_view_set_layer(self->view, SINEW_LAYER_RESULT);
    announce_change(self);
    notify(self, PROP_CAN_UNDO);
    notify(self, PROP_CAN_REDO);
    notify(self, PROP_MODIFIED);
    emit(self, signal);
}

void
sinew_editor_load(SinewEditor *self, SinewDocument *document)
{
    g_autoptr(SinewHistory) replaced = self->history;
    g_autoptr(SinewDocument) replaced_saved = self->saved;

    self->history = sinew_history_new(document);
    self->saved = sinew_document_ref(document);
    self->pick.id = G_MAXUINT;
    self->range = (SinewSpan){0, 0};
    self->region = SINEW_BOX_EMPTY;
    sinew_view_set_layer(self->view, SINEW_LAYER_RESULT);
    announce_step(self, LOADED);
    sinew_editor_set_cursor(self, 0);
    sinew_editor_set_channel(self, SINEW_ALL_CHANNELS);
    emit(self, RANGE_CHANGED);
    sinew_view_fit(self->view, document);
}

SinewDocument *
sinew_editor_get_document(SinewEditor *self)
{
    return sinew_editor_is_previewing(self) ? self->preview.document
                                            : sinew_editor_get_committed(self);
}

SinewSelection *
sinew_editor_get_selection(SinewEditor *self)
{
    return sinew_editor_is_previewing(self) ? self->preview.selection
                                            : sinew_history_get_selection(self->history);
}

SinewBox
sinew_editor_get_selected_box(SinewEditor *self)
{
    if (!self->is_measured)
        self->selected_box = sinew_selection_get_box(sinew_editor_get_selection(self),
                                                     sinew_editor_get_document(self));
    self->is_measured = TRUE;
    return self->selected_box;
}

SinewDocument *
sinew_editor_get_committed(SinewEditor *self)
{
    return sinew_history_get_document(self->history);
}

void
sinew_editor_set_selection(SinewEditor *self, SinewSelection *selection)
{
    sinew_history_set_selection(self->history, selection);
    self->is_measured = FALSE;
    sinew_editor_cancel(self);
    emit(self, SELECTION_CHANGED);
}

gboolean
sinew_editor_get_pick(SinewEditor *self, SinewPick *pick)
{
    SinewSelection *selection = sinew_editor_get_selection(self);
    gboolean is_picked = sinew_selection_contains(selection, self->pick.id);

    *pick = self->pick;
    if (!is_picked) {
        SinewSelectionIter only = sinew_selection_iterate(selection);

        if (sinew_selection_get_n_partials(selection) != 1 || !sinew_selection_iter_next(&only))
            return FALSE;
        pick->id = only.id;
    }

    SinewPartial *partial = sinew_document_get_partial(sinew_editor_get_document(self), pick->id);
    if (partial == NULL || partial->n_points < 2)
        return FALSE;
    pick->index = is_picked ? MIN(pick->index, partial->n_points - 2)
                            : sinew_partial_find_longest_segment(partial);
    return TRUE;
}

void
sinew_editor_set_pick(SinewEditor *self, SinewPick pick)
{
    self->pick = pick;
    emit(self, SELECTION_CHANGED);
}

SinewEdit
sinew_editor_begin(SinewEditor *self)
{
    return sinew_edit_begin(sinew_editor_get_committed(self),
                            sinew_history_get_selection(self->history), self->channel);
}

void
sinew_editor_preview(SinewEditor *self, const SinewEdit *edit)
{
    drop_preview(self);
    self->preview.document = sinew_document_ref(edit->document);
    self->preview.selection = sinew_selection_ref(edit->selection);
    self->preview.notice = edit->notice;
    announce_change(self);
}

void
sinew_editor_commit(SinewEditor *self, const SinewEdit *edit, const char *label)
{
    if (sinew_document_equal(edit->document, sinew_editor_get_committed(self))) {
        sinew_editor_set_selection(self, edit->selection);
        return;
    }
    sinew_view_follow_growth(self->view,
                             sinew_document_get_duration(sinew_editor_get_committed(self)),
                             sinew_document_get_duration(edit->document));
    sinew_history_push(self->history, edit->document, edit->selection, label);
    announce_step(self, COMMITTED);
    if (edit->notice != NULL)
        sinew_editor_tell(self, edit->notice);
}

void
sinew_editor_commit_preview(SinewEditor *self, const char *label)
{
    if (!sinew_editor_is_previewing(self))
        return;

    g_auto(SinewEdit) edit = self->preview;
    sinew_document_ref(edit.document);
    sinew_selection_ref(edit.selection);
    sinew_editor_commit(self, &edit, label);
}

void
sinew_editor_cancel(SinewEditor *self)
{
    if (!sinew_editor_is_previewing(self))
        return;
    drop_preview(self);
    announce_change(self);
}

gboolean
sinew_editor_is_previewing(SinewEditor *self)
{
    return self->preview.document != NULL;
}

void
sinew_editor_undo(SinewEditor *self)
{
    if (sinew_history_undo(self->history))
        announce_step(self, COMMITTED);
}

void
sinew_editor_redo(SinewEditor *self)
{
    if (sinew_history_redo(self->history))
        announce_step(self, COMMITTED);
}

gboolean
sinew_editor_get_can_undo(SinewEditor *self)
{
    return sinew_history_get_undo_label(self->history) != NULL;
}

gboolean
sinew_editor_get_can_redo(SinewEditor *self)
{
    return sinew_history_get_redo_label(self->history) != NULL;
}

gboolean
sinew_editor_get_modified(SinewEditor *self)
{
    return self->saved != sinew_editor_get_committed(self);
}

void
sinew_editor_mark_saved(SinewEditor *self, SinewDocument *document)
{
    g_autoptr(SinewDocument) replaced = self->saved;

    self->saved = document != NULL ? sinew_document_ref(document) : NULL;
    notify(self, PROP_MODIFIED);
}

double
sinew_editor_get_cursor(SinewEditor *self)
{
    return self->cursor;
}

void
sinew_editor_set_cursor(SinewEditor *self, double seconds)
{
    self->cursor = CLAMP(seconds, 0, SINEW_MAX_SECONDS);
    notify(self, PROP_CURSOR);
}

double
sinew_editor_get_playhead(SinewEditor *self)
{
    return self->playhead;
}

void
sinew_editor_set_playhead(SinewEditor *self, double seconds)
{
    if (seconds == self->playhead)
        return;
    self->playhead = seconds;
    notify(self, PROP_PLAYHEAD);
}

int
sinew_editor_get_channel(SinewEditor *self)
{
    return self->channel;
}

void
sinew_editor_set_channel(SinewEditor *self, int channel)
{
    g_return_if_fail(channel >= SINEW_ALL_CHANNELS && channel < SINEW_MAX_CHANNELS);

    if (channel == self->channel)
        return;
    self->channel = channel;
    notify(self, PROP_CHANNEL);
}

SinewToolKind
sinew_editor_get_tool(SinewEditor *self)
{
    return self->tool;
}

void
sinew_editor_set_tool(SinewEditor *self, SinewToolKind tool)
{
    if (tool == self->tool)
        return;
    self->tool = tool;
    notify(self, PROP_TOOL);
}

SinewSpan
sinew_editor_get_range(SinewEditor *self)
{
    return self->range;
}

void
sinew_editor_set_range(SinewEditor *self, SinewSpan range)
{
    self->range = range;
    emit(self, RANGE_CHANGED);
}

SinewBox
sinew_editor_get_region(SinewEditor *self)
{
    return self->region;
}

void
sinew_editor_set_region(SinewEditor *self, SinewBox region)
{
    self->region = region;
    emit(self, RANGE_CHANGED);
}

SinewView *
sinew_editor_get_view(SinewEditor *self)
{
    return self->view;
}

SinewScene
sinew_editor_get_scene(SinewEditor *self, const SinewViewport *viewport, int pixel_scale)
{
    SinewScene scene = {
        .document = sinew_editor_get_document(self),
        .selection = sinew_editor_get_selection(self),
        .viewport = *viewport,
        .pixel_scale = pixel_scale,
        .channel = self->channel,
        .layer = sinew_view_get_layer(self->view),
        .window_seconds = sinew_get_options()->window_seconds,
    };

    scene.viewport.width *= pixel_scale;
    scene.viewport.height *= pixel_scale;
    return scene;
}

void
sinew_editor_tell(SinewEditor *self, const char *text)
{
    g_signal_emit(self, signals[MESSAGE], 0, text);
}

void
sinew_editor_audition(SinewEditor *self, SinewAuditionKind kind, double time, double hz)
{
    g_signal_emit(self, signals[AUDITION], 0, (int)kind, time, hz);
}

static void
sinew_editor_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
    SinewEditor *self = SINEW_EDITOR(object);

    switch (id) {
    case PROP_CAN_UNDO:
        g_value_set_boolean(value, sinew_editor_get_can_undo(self));
        break;
    case PROP_CAN_REDO:
        g_value_set_boolean(value, sinew_editor_get_can_redo(self));
        break;
    case PROP_MODIFIED:
        g_value_set_boolean(value, sinew_editor_get_modified(self));
        break;
    case PROP_CURSOR:
        g_value_set_double(value, self->cursor);
        break;
    case PROP_PLAYHEAD:
        g_value_set_double(value, self->playhead);
        break;
    case PROP_CHANNEL:
        g_value_set_int(value, self->channel);
        break;
    case PROP_TOOL:
        g_value_set_int(value, (int)self->tool);
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, pspec);
    }
}

static void
sinew_editor_finalize(GObject *object)
{
    SinewEditor *self = SINEW_EDITOR(object);

    drop_preview(self);
    sinew_history_free(self->history);
    g_clear_pointer(&self->saved, sinew_document_unref);
    g_object_unref(self->view);
    G_OBJECT_CLASS(sinew_editor_parent_class)->finalize(object);
}

static void
sinew_editor_class_init(SinewEditorClass *klass)
{
    static const char *const plain_signals[] = {
        [DOCUMENT_CHANGED] = "document-changed",
        [SELECTION_CHANGED] = "selection-changed",
        [RANGE_CHANGED] = "range-changed",
        [COMMITTED] = "committed",
        [LOADED] = "loaded",
    };
    const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
    GObjectClass *object_class = G_OBJECT_CLASS(klass);

    object_class->get_property = sinew_editor_get_property;
    object_class->finalize = sinew_editor_finalize;

    properties[PROP_CAN_UNDO] = g_param_spec_boolean("can-undo", NULL, NULL, FALSE, flags);
    properties[PROP_CAN_REDO] = g_param_spec_boolean("can-redo", NULL, NULL, FALSE, flags);
    properties[PROP_MODIFIED] = g_param_spec_boolean("modified", NULL, NULL, FALSE, flags);
    properties[PROP_CURSOR] = g_param_spec_double("cursor", NULL, NULL, 0, G_MAXDOUBLE, 0, flags);
    properties[PROP_PLAYHEAD] =
        g_param_spec_double("playhead", NULL, NULL, -G_MAXDOUBLE, G_MAXDOUBLE, -1, flags);
    properties[PROP_CHANNEL] =
        g_param_spec_int("channel", NULL, NULL, -1, SINEW_MAX_CHANNELS - 1, -1, flags);
    properties[PROP_TOOL] = g_param_spec_int("tool", NULL, NULL, 0, SINEW_N_TOOLS - 1, 0, flags);
    g_object_class_install_properties(object_class, N_PROPS, properties);

    for (gsize i = 0; i < G_N_ELEMENTS(plain_signals); i++)
        signals[i] = g_signal_new(plain_signals[i], SINEW_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    signals[MESSAGE] = g_signal_new("message", SINEW_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    signals[AUDITION] =
        g_signal_new("audition", SINEW_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 3, G_TYPE_INT, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
sinew_editor_init(SinewEditor *self)
{
    g_autoptr(SinewDocument) blank = sinew_document_new();

    self->view = sinew_view_new();
    self->playhead = -1;
    self->channel = SINEW_ALL_CHANNELS;
    sinew_editor_load(self, blank);
}

SinewEditor *
sinew_editor_new(void)
{
    return g_object_new(SINEW_TYPE_EDITOR, NULL);
}

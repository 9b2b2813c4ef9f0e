#include "ui/audition/audition.h"

#include "render/solo.h"
#include "ui/audition/desktop-player.h"

#include <glib/gi18n.h>

enum {
    BUSY_POLL_MS = 8, /* twice a frame, so that no frame finds the playhead where it was */
    IDLE_POLL_MS = 200,
};

#define AFTERMATH_US (1500 * G_TIME_SPAN_MILLISECOND) /* for a meter to fall */

struct _SinewAudition {
    GObject parent_instance;
    SinewEditor *editor;
    SinewPlayer *player;
    SinewDocument *original; /* NULL if the document began empty */
    gboolean switches[SINEW_N_SWITCHES];
    GtkAdjustment *dials[SINEW_N_DIALS];
    SinewControls controls;
    gboolean is_playing;
    const char *notice;
    guint n_gaps;
    gint64 last_sound_us;
    guint poll_source, poll_ms;
};

G_DEFINE_FINAL_TYPE(SinewAudition, sinew_audition, G_TYPE_OBJECT)

static guint changed_signal, levels_signal;

static gboolean poll_player(gpointer data);

static void
pace_polling(SinewAudition *self)
{
    gint64 now_us = g_get_monotonic_time();

    if (self->is_playing || self->controls.touch != SINEW_TOUCH_NONE)
        self->last_sound_us = now_us;

    guint poll_ms = now_us - self->last_sound_us < AFTERMATH_US ? BUSY_POLL_MS : IDLE_POLL_MS;
    if (poll_ms == self->poll_ms)
        return;
    g_clear_handle_id(&self->poll_source, g_source_remove);
    self->poll_source = g_timeout_add(poll_ms, poll_player, self);
    self->poll_ms = poll_ms;
}

static gboolean
poll_player(gpointer data)
{
    SinewAudition *self = data;
    g_autoptr(GError) error = NULL;
    SinewPlayerStatus status = sinew_player_poll(self->player, &error);
    const char *notice = sinew_explain_silence(&status);

    if (error != NULL) {
        g_autofree char *text = g_strdup_printf(_("Could not play the sound: %s"), error->message);
        sinew_editor_tell(self->editor, text);
    }
    self->n_gaps = status.n_gaps;
    if (status.is_playing)
        sinew_editor_set_playhead(self->editor, status.seconds);
    else if (self->is_playing)
        sinew_audition_stop(self);
    if (self->poll_ms == BUSY_POLL_MS)
        g_signal_emit(self, levels_signal, 0, status.peaks[0], status.peaks[1]);
    if (notice != self->notice) {
        self->notice = notice;
        g_signal_emit(self, changed_signal, 0);
    }
    pace_polling(self);
    return G_SOURCE_CONTINUE;
}

static void
send_controls(SinewAudition *self)
{
    SinewControls *controls = &self->controls;
    SinewSpan range = sinew_editor_get_range(self->editor);
    GtkAdjustment *volume = self->dials[SINEW_DIAL_VOLUME];
    double volume_db = gtk_adjustment_get_value(volume);

    controls->speed = exp2(gtk_adjustment_get_value(self->dials[SINEW_DIAL_SPEED]));
    controls->semitones = gtk_adjustment_get_value(self->dials[SINEW_DIAL_PITCH]);
    controls->volume =
        volume_db > gtk_adjustment_get_lower(volume) ? sinew_db_to_gain(volume_db) : 0;
    controls->min_seconds =
        sinew_document_get_sounding_seconds(sinew_editor_get_document(self->editor));
    controls->loops = self->switches[SINEW_SWITCH_LOOP];
    controls->loop_start = range.start;
    controls->loop_end = range.end;
    sinew_player_set_controls(self->player, controls);
    pace_polling(self);
}

static void
send_document(SinewAudition *self)
{
    SinewDocument *document = sinew_editor_get_document(self->editor);
    SinewSelection *selection = sinew_editor_get_selection(self->editor);
    g_autoptr(SinewDocument) solo = NULL;
    SinewRenderOptions options = {0};

    if (self->switches[SINEW_SWITCH_ORIGINAL] && self->original != NULL)
        document = self->original;
    else if (self->switches[SINEW_SWITCH_RESIDUAL])
        options.layer = SINEW_LAYER_RESIDUAL;
    else if (self->switches[SINEW_SWITCH_SOLO] && !sinew_selection_is_empty(selection))
        document = solo = sinew_document_new_solo(document, selection);

    if (self->switches[SINEW_SWITCH_INCOHERENT] && document != self->original)
        options.synth.phase = SINEW_PHASE_RESET;
    sinew_player_set_document(self->player, document, &options);
    send_controls(self);
}

/* The recording as a document, so that it can be slowed down and frozen like any other. */
static SinewDocument *
original_new(SinewDocument *document)
{
    SinewSource *source = sinew_document_get_source(document);

    if (source == NULL)
        return sinew_document_get_duration(document) > 0 ? sinew_document_copy(document) : NULL;

    SinewDocument *original = sinew_document_copy(source->analysed);
    sinew_document_set_n_channels(original, source->sound->n_channels);
    sinew_document_set_source(original, source);
    return original;
}

static void
renew_original(SinewAudition *self)
{
    g_clear_pointer(&self->original, sinew_document_unref);
    self->original = original_new(sinew_editor_get_document(self->editor));
}

static void
on_document_changed(SinewAudition *self)
{
    SinewSource *source = sinew_document_get_source(sinew_editor_get_document(self->editor));

    if (source == NULL)
        sinew_audition_set_switch(self, SINEW_SWITCH_RESIDUAL, FALSE);
    else if (self->original == NULL || sinew_document_get_source(self->original) != source)
        renew_original(self); /* it has been analysed again */
    send_document(self);
}

static void
on_selection_changed(SinewAudition *self)
{
    if (self->switches[SINEW_SWITCH_SOLO])
        send_document(self);
}

static void
on_loaded(SinewAudition *self)
{
    for (SinewSwitch which = 0; which < SINEW_N_SWITCHES; which++)
        self->switches[which] = FALSE;
    renew_original(self);
    sinew_audition_stop(self);
    send_document(self);
}

/* `seconds` if playing can start there, or else the start of what is played. */
static double
find_start(SinewAudition *self, double seconds)
{
    SinewSpan span = sinew_editor_get_range(self->editor);

    if (!self->switches[SINEW_SWITCH_LOOP] || span.end <= span.start)
        span = (SinewSpan){0, sinew_document_get_duration(sinew_editor_get_document(self->editor))};
    return seconds >= span.start && seconds < span.end ? seconds : span.start;
}

static void
on_cursor_moved(SinewAudition *self)
{
    double cursor = sinew_editor_get_cursor(self->editor);

    if (!self->is_playing)
        sinew_audition_stop(self);
    else if (find_start(self, cursor) == cursor)
        sinew_player_play(self->player, cursor);
}

static void
on_audition(SinewAudition *self, SinewAuditionKind kind, double time, double hz)
{
    static const SinewTouch touches[] = {
        [SINEW_AUDITION_END] = SINEW_TOUCH_NONE,
        [SINEW_AUDITION_PITCH] = SINEW_TOUCH_TONE,
        [SINEW_AUDITION_SCRUB] = SINEW_TOUCH_SCRUB,
        [SINEW_AUDITION_FREEZE] = SINEW_TOUCH_FREEZE,
    };

    self->controls.touch = touches[kind];
    self->controls.touch_seconds = time;
    self->controls.touch_hz = hz;
    send_controls(self);
}

static void
sinew_audition_dispose(GObject *object)
{
    SinewAudition *self = SINEW_AUDITION(object);

    g_clear_handle_id(&self->poll_source, g_source_remove);
    g_clear_pointer(&self->player, sinew_player_free);
    g_clear_pointer(&self->original, sinew_document_unref);
    for (SinewDial which = 0; which < SINEW_N_DIALS; which++)
        g_clear_object(&self->dials[which]);
    g_clear_object(&self->editor);
    G_OBJECT_CLASS(sinew_audition_parent_class)->dispose(object);
}

static void
sinew_audition_class_init(SinewAuditionClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = sinew_audition_dispose;
    changed_signal = g_signal_new("changed", SINEW_TYPE_AUDITION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    levels_signal = g_signal_new("levels", SINEW_TYPE_AUDITION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 2, G_TYPE_FLOAT, G_TYPE_FLOAT);
}

static void
follow(SinewAudition *self, gpointer source, const char *signal, GCallback handler)
{
    g_signal_connect_object(source, signal, handler, self, G_CONNECT_SWAPPED);
}

static void
sinew_audition_init(SinewAudition *self)
{
    self->player = sinew_desktop_player_new(G_OBJECT(self));
    self->dials[SINEW_DIAL_SPEED] = gtk_adjustment_new(0, -3, 3, 0.05, 1, 0);
    self->dials[SINEW_DIAL_PITCH] = gtk_adjustment_new(0, -24, 24, 1, 12, 0);
    self->dials[SINEW_DIAL_VOLUME] = gtk_adjustment_new(0, -48, 12, 1, 6, 0);
    for (SinewDial which = 0; which < SINEW_N_DIALS; which++)
        follow(self, g_object_ref_sink(self->dials[which]), "value-changed",
               G_CALLBACK(send_controls));
}

SinewAudition *
sinew_audition_new(SinewEditor *editor)
{
    SinewAudition *self = g_object_new(SINEW_TYPE_AUDITION, NULL);

    self->editor = g_object_ref(editor);
    follow(self, editor, "document-changed", G_CALLBACK(on_document_changed));
    follow(self, editor, "selection-changed", G_CALLBACK(on_selection_changed));
    follow(self, editor, "range-changed", G_CALLBACK(send_controls));
    follow(self, editor, "loaded", G_CALLBACK(on_loaded));
    follow(self, editor, "notify::cursor", G_CALLBACK(on_cursor_moved));
    follow(self, editor, "audition", G_CALLBACK(on_audition));
    on_loaded(self);
    return self;
}

SinewEditor *
sinew_audition_get_editor(SinewAudition *self)
{
    return self->editor;
}

void
sinew_audition_play(SinewAudition *self)
{
    double playhead = sinew_editor_get_playhead(self->editor);
    double seconds =
        find_start(self, playhead >= 0 ? playhead : sinew_editor_get_cursor(self->editor));

    sinew_player_play(self->player, seconds);
    self->is_playing = TRUE;
    sinew_editor_set_playhead(self->editor, seconds);
    pace_polling(self);
    g_signal_emit(self, changed_signal, 0);
}

void
sinew_audition_pause(SinewAudition *self)
{
    sinew_player_stop(self->player);
    self->is_playing = FALSE;
    g_signal_emit(self, changed_signal, 0);
}

void
sinew_audition_stop(SinewAudition *self)
{
    sinew_editor_set_playhead(self->editor, -1);
    sinew_audition_pause(self);
}

gboolean
sinew_audition_is_playing(SinewAudition *self)
{
    return self->is_playing;
}

gboolean
sinew_audition_get_switch(SinewAudition *self, SinewSwitch which)
{
    return self->switches[which];
}

void
sinew_audition_set_switch(SinewAudition *self, SinewSwitch which, gboolean is_on)
{
    if (self->switches[which] == is_on)
        return;
    if (which == SINEW_SWITCH_SOLO || which == SINEW_SWITCH_RESIDUAL)
        self->switches[SINEW_SWITCH_SOLO] = self->switches[SINEW_SWITCH_RESIDUAL] = FALSE;
    self->switches[which] = is_on;
    send_document(self);
    g_signal_emit(self, changed_signal, 0);
}

GtkAdjustment *
sinew_audition_get_dial(SinewAudition *self, SinewDial which)
{
    return self->dials[which];
}

gboolean
sinew_audition_has_original(SinewAudition *self)
{
    return self->original != NULL;
}

const char *
sinew_audition_get_notice(SinewAudition *self)
{
    return self->notice;
}

guint
sinew_audition_count_gaps(SinewAudition *self)
{
    return self->n_gaps;
}

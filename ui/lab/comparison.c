#include "ui/lab/comparison.h"

#include "lab/measure.h"
#include "render/renderer.h"
#include "ui/audition/desktop-player.h"

#define POLL_MS 16

/* Test tones at full scale are unkind to a class, and incoherent ones would clip. */
#define LOUDEST_PEAK 0.5

struct _SinewComparison {
    GObject parent_instance;

    SinewPlayer *player;   /* NULL until something is played */
    SinewOutcome *outcome; /* NULL unless it has sounds */
    SinewPen side;
    gboolean is_playing;
    double seconds;
    char *notice;
    guint poll_source; /* while the player runs */
};

G_DEFINE_FINAL_TYPE(SinewComparison, sinew_comparison, G_TYPE_OBJECT)

static guint changed_signal, moved_signal;

static gboolean
poll_player(gpointer data)
{
    SinewComparison *self = data;
    g_autoptr(GError) error = NULL;
    SinewPlayerStatus status = sinew_player_poll(self->player, &error);

    status.is_preparing = FALSE; /* these sounds are short, so it would only flicker */

    const char *notice = error != NULL ? error->message : sinew_explain_silence(&status);
    if (status.is_playing)
        self->seconds = status.seconds;
    else
        sinew_comparison_set_playing(self, FALSE);
    if (g_strcmp0(notice, self->notice) != 0) {
        g_free(self->notice);
        self->notice = g_strdup(notice);
        g_signal_emit(self, changed_signal, 0);
    }
    g_signal_emit(self, moved_signal, 0);
    return G_SOURCE_CONTINUE;
}

static void
send_sound(SinewComparison *self)
{
    SinewSound *const *sounds = self->outcome->sounds;
    g_autoptr(SinewDocument) document = sinew_document_new_for_sound(sounds[self->side]);
    double peak = fmax(sinew_measure_peak(sounds[0]), sinew_measure_peak(sounds[1]));
    SinewControls controls = SINEW_CONTROLS_DEFAULT;

    controls.loops = TRUE;
    controls.volume = LOUDEST_PEAK / fmax(peak, LOUDEST_PEAK);
    if (self->player == NULL)
        self->player = sinew_desktop_player_new(G_OBJECT(self));
    sinew_player_set_controls(self->player, &controls);
    sinew_player_set_document(self->player, document, NULL);

    gboolean is_beyond = self->seconds >= sinew_sound_get_seconds(sounds[self->side]);
    if (is_beyond)
        self->seconds = 0;
    if (is_beyond || self->poll_source == 0)
        sinew_player_play(self->player, self->seconds);
    if (self->poll_source == 0)
        self->poll_source = g_timeout_add(POLL_MS, poll_player, self);
}

static void
update(SinewComparison *self)
{
    if (self->is_playing && self->outcome != NULL) {
        send_sound(self);
    } else if (self->poll_source != 0) {
        g_clear_handle_id(&self->poll_source, g_source_remove);
        g_clear_pointer(&self->notice, g_free);
        sinew_player_stop(self->player);
    }
    g_signal_emit(self, changed_signal, 0);
    g_signal_emit(self, moved_signal, 0);
}

void
sinew_comparison_set_outcome(SinewComparison *self, SinewOutcome *outcome)
{
    SinewSound *sound = outcome != NULL ? outcome->sounds[0] : NULL;

    if (sound == (self->outcome != NULL ? self->outcome->sounds[0] : NULL))
        return;
    g_clear_pointer(&self->outcome, sinew_outcome_unref);
    self->outcome = sound != NULL ? sinew_outcome_ref(outcome) : NULL;
    update(self);
}

SinewPen
sinew_comparison_get_side(SinewComparison *self)
{
    return self->side;
}

void
sinew_comparison_set_side(SinewComparison *self, SinewPen side)
{
    self->side = side;
    update(self);
}

gboolean
sinew_comparison_get_playing(SinewComparison *self)
{
    return self->is_playing;
}

void
sinew_comparison_set_playing(SinewComparison *self, gboolean is_playing)
{
    self->is_playing = is_playing;
    update(self);
}

double
sinew_comparison_get_playhead(SinewComparison *self)
{
    return self->poll_source != 0 ? self->seconds : -1;
}

const char *
sinew_comparison_get_notice(SinewComparison *self)
{
    return self->notice;
}

static void
sinew_comparison_finalize(GObject *object)
{
    SinewComparison *self = SINEW_COMPARISON(object);

    g_clear_handle_id(&self->poll_source, g_source_remove);
    g_clear_pointer(&self->player, sinew_player_free);
    g_clear_pointer(&self->outcome, sinew_outcome_unref);
    g_free(self->notice);
    G_OBJECT_CLASS(sinew_comparison_parent_class)->finalize(object);
}

static void
sinew_comparison_class_init(SinewComparisonClass *class)
{
    G_OBJECT_CLASS(class)->finalize = sinew_comparison_finalize;
    changed_signal = g_signal_new("changed", SINEW_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    moved_signal = g_signal_new("moved", SINEW_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
sinew_comparison_init(SinewComparison *self)
{
}

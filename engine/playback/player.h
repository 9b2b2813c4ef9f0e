/* Plays a document on a sound device. No call waits for the device, and a program may have several
 * players. The device is open only while it is needed, and for a while afterwards. If it is missing
 * or fails, the player keeps its place and goes on when the device is back.
 *
 * To compare two sounds, make each a document with sinew_document_new_for_sound(), set `loops`, and
 * give the player now one and now the other. */
#pragma once

#include "playback/mixer.h"
#include "playback/output.h"

typedef struct SinewPlayer SinewPlayer;

/* What is being heard now, which is a little behind what has been computed. */
typedef struct {
    gboolean is_playing; /* from sinew_player_play() until a stop or the end of the sound */
    double seconds;      /* the place in the document, while playing */
    float peaks[2];      /* by side, since the last poll; above 1 the sound was clipped */
    gboolean is_preparing;
    SinewOutputState device; /* a failure stays until the device runs again */
    guint n_gaps;            /* how often the sound was not ready in time */
} SinewPlayerStatus;

/* Tries the device at once, so that a missing one is known before anything is played. */
SinewPlayer *sinew_player_new(void);
void sinew_player_free(SinewPlayer *player);

/* Keeps the document. While playing, it fades in at the same place. `options` may be NULL, and its
 * rate is ignored for the device's. */
void sinew_player_set_document(SinewPlayer *player, SinewDocument *document,
                               const SinewRenderOptions *options);

void sinew_player_set_controls(SinewPlayer *player, const SinewControls *controls);

/* One of sinew_output_dup_device_names(), or NULL for the default. */
void sinew_player_set_device(SinewPlayer *player, const char *name);

/* Starts at `seconds`, or jumps there. */
void sinew_player_play(SinewPlayer *player, double seconds);
void sinew_player_stop(SinewPlayer *player);

/* Call it regularly. If the document could not be rendered, it stops and sets `error`, once. */
SinewPlayerStatus sinew_player_poll(SinewPlayer *player, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewPlayer, sinew_player_free)

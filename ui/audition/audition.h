/* Joins an editor to a player: it plays what the editor holds, follows each edit, makes the sounds
 * that the tools ask for, and moves the editor's playhead.
 *
 * Signals:
 *   "changed"   playing has started or stopped, or a switch or the notice has changed
 *   "levels"    (float left, float right): the peaks heard since the last one, while there is sound
 *               and for a moment afterwards */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

typedef enum {
    SINEW_SWITCH_LOOP,       /* the range, or the whole sound if there is none */
    SINEW_SWITCH_SOLO,       /* only the selection, while there is one */
    SINEW_SWITCH_RESIDUAL,   /* only the residual; this and SOLO turn each other off */
    SINEW_SWITCH_ORIGINAL,   /* the recording, or else the document as it was opened */
    SINEW_SWITCH_INCOHERENT, /* every frame of the synthesis starts from the same phase */
    SINEW_N_SWITCHES
} SinewSwitch;

/* They change what is heard, and neither the document nor its export. 0 changes nothing. */
typedef enum {
    SINEW_DIAL_SPEED,  /* in doublings */
    SINEW_DIAL_PITCH,  /* in semitones */
    SINEW_DIAL_VOLUME, /* in decibels; the lowest value is silence */
    SINEW_N_DIALS
} SinewDial;

#define SINEW_TYPE_AUDITION (sinew_audition_get_type())
G_DECLARE_FINAL_TYPE(SinewAudition, sinew_audition, SINEW, AUDITION, GObject)

SinewAudition *sinew_audition_new(SinewEditor *editor);
SinewEditor *sinew_audition_get_editor(SinewAudition *self);

/* Goes on from a pause, or else starts at the cursor. */
void sinew_audition_play(SinewAudition *self);

/* Leaves the playhead where it is. */
void sinew_audition_pause(SinewAudition *self);

/* Takes the playhead away, so that playing next starts at the cursor. */
void sinew_audition_stop(SinewAudition *self);
gboolean sinew_audition_is_playing(SinewAudition *self);

gboolean sinew_audition_get_switch(SinewAudition *self, SinewSwitch which);
void sinew_audition_set_switch(SinewAudition *self, SinewSwitch which, gboolean is_on);
GtkAdjustment *sinew_audition_get_dial(SinewAudition *self, SinewDial which);

/* Whether there is anything for SINEW_SWITCH_ORIGINAL to play. */
gboolean sinew_audition_has_original(SinewAudition *self);

/* Why nothing is heard, as a sentence for the user; NULL while all is well. */
const char *sinew_audition_get_notice(SinewAudition *self);

/* How often the sound has not been ready in time for the device. */
guint sinew_audition_count_gaps(SinewAudition *self);

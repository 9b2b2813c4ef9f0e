/* The virtual sound card of build-aux/with-desktop: recording it, and making it fail. */
#pragma once

#include "model/sound.h"

#define CARD_RATE_HZ 48000

typedef struct CardTape CardTape;

/* Returns once the recording is running. */
CardTape *card_tape_new(void);
void card_tape_free(CardTape *tape);

gsize card_tape_get_n_frames(const CardTape *tape);

/* Waits until this much more has been recorded. */
void card_tape_wait(const CardTape *tape, double seconds);

/* What has been recorded from frame `first` on, in stereo. */
SinewSound *card_tape_read(const CardTape *tape, gsize first);

/* Whether the tape holds this sound, with silence before and after, and no sample further off than
 * `tolerance`. Mono is on both sides. */
gboolean card_tape_holds(const CardTape *tape, const SinewSound *sound, double tolerance);

/* Waits for a tenth of a second in which the tone at `hz` has this amplitude, to within 0.01. */
void card_await_tone(double hz, double amplitude);

void card_freeze(void);
void card_thaw(void);

/* These end the sound server, and start another like it, which ends with this process. */
void card_unplug(void);
void card_plug_in(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CardTape, card_tape_free)

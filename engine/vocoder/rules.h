/* The phase rules of the classic vocoders. Each makes the synthesis frame Y of the analysis frame
 * X; a prime marks the frame before. They keep ∠Y − ∠X, the turn, which all channels share. */
#pragma once

#include "vocoder/spectra.h"

/* What the frame loop shows to a rule. The hops are whole samples, as the frames really lie, and
 * negative while the loop runs backwards. Both are 0 in the frame that it starts from. */
typedef struct {
    const SinewSound *sound;
    SinewStft *stft;
    gint64 centre;   /* of X in the sound */
    gint64 next;     /* for `interpolate`: the centre of the frame after X, */
    double fraction; /* and how far Y lies towards it */
    gint64 input_hop, output_hop;
    gboolean is_locking;

    SinewSpectra *now, *before; /* X and X′ */
    SinewSpectra *output;       /* Y′, which the rule replaces with Y */
    float complex *turns;       /* of Y′, likewise */

    /* The rule's own. */
    SinewSpectra *spare;
    float *power;
    guint *owners; /* the peak in whose region each bin lay */
    float complex *old_turns;
    double old_level;
} SinewVocoder;

typedef void (*SinewRule)(SinewVocoder *vocoder);

void sinew_rule_none(SinewVocoder *vocoder);
void sinew_rule_standard(SinewVocoder *vocoder);
void sinew_rule_puckette(SinewVocoder *vocoder);
void sinew_rule_interpolate(SinewVocoder *vocoder);
void sinew_rule_identity(SinewVocoder *vocoder);
void sinew_rule_scaled(SinewVocoder *vocoder);

/* The turn of a partial that has moved from bin `from` of X′, where it had `turn`, to bin `to`. */
float complex sinew_vocoder_advance(const SinewVocoder *vocoder, float complex turn, guint from,
                                    guint to);

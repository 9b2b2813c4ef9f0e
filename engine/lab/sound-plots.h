/* The waveform, the spectrum and the spectrogram of each of an outcome's two sounds. */
#pragma once

#include "lab/experiment.h"

/* The words are translated. */
typedef struct {
    const char *titles[SINEW_N_SIDES];
    const char *error_name, *reference_name;

    guint hop; /* marks where frames meet, half a hop from their centres; 0 for no marks */
    const char *edge_name;
} SinewSoundPlots;

/* Adds a row for each sound. Both have the same axes, and the reference behind them. */
void sinew_outcome_plot_sounds(SinewOutcome *outcome, const SinewSoundPlots *plots);

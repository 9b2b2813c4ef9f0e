/* Turns a document's partials into samples. docs/synthesis.md explains how.
 *
 * The samples depend on the document and the settings alone, to the last bit: not on the size of
 * the blocks, nor on their order. Each partial is rendered without regard to the others. Muted
 * partials are silent, and so is a partial while it is at or above half the sample rate. */
#pragma once

#include "model/document.h"

/* The width of the band of noise around a noisy partial. Partials of noisiness 1 that are this far
 * apart make flat noise, in which each has the power of a sinusoid of its amplitude. */
#define SINEW_NOISE_BANDWIDTH_HZ 500.0

/* Sound is made in spans of this many frames, counted from frame 0, and the latest span is kept.
 * Threads that share a rendering waste no work if they divide it at multiples of this. */
#define SINEW_SYNTH_SPAN 8192

/* The distance, in frames, between the overlapping frames of the stationary method and of the
 * incoherent phase modes. */
#define SINEW_SYNTH_FIXED_HOP 256

typedef enum {
    SINEW_METHOD_IFFT,       /* inverse FFT with both slopes, in frames that suit each partial */
    SINEW_METHOD_STATIONARY, /* inverse FFT, holding amplitude and frequency in each frame */
    SINEW_METHOD_OSCILLATOR, /* the definition, in double precision; slow */
} SinewMethod;

typedef enum {
    SINEW_PHASE_COHERENT, /* each frame carries on from the one before */
    SINEW_PHASE_RESET,    /* phase 0 at the centre of every frame */
    SINEW_PHASE_RANDOM,   /* any phase in every frame, but the same in every run */
} SinewPhaseMode;

typedef struct SinewKernels SinewKernels;

/* All zero is the default. */
typedef struct {
    guint rate_hz; /* 0 for the document's */
    SinewMethod method;
    SinewPhaseMode phase;
    const SinewKernels *kernels; /* from synth/kernels.h; NULL for the fastest */
} SinewSynthSettings;

/* For one thread at a time. */
typedef struct SinewSynth SinewSynth;

/* Keeps a reference to `document`. Cheap enough to call on every edit during playback. */
SinewSynth *sinew_synth_new(SinewDocument *document, const SinewSynthSettings *settings);
void sinew_synth_free(SinewSynth *synth);

/* One more for the same sound, whose memory grows only with the partials that sound at a time. It
 * may be made while `synth` is at work. */
SinewSynth *sinew_synth_copy(const SinewSynth *synth);

/* Overwrites `n_frames` samples in each of the document's channels. `start_frame` may be anywhere,
 * before 0 too. */
void sinew_synth_render(SinewSynth *synth, gint64 start_frame, gsize n_frames,
                        float *const *channels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewSynth, sinew_synth_free)

/* Synthesis frame by frame, by the textbook inverse FFT: give the sinusoids of the next frame, and
 * get its samples. To play a document, a SinewRenderer is both faster and more exact. */
#pragma once

#include <sinew/base.h>

G_BEGIN_DECLS

/* With t in seconds from the frame's centre, it sounds as
 *
 *     (amplitude + amplitude_slope·t) · cos(phase + 2π·frequency·t + π·frequency_slope·t²) */
typedef struct {
    double amplitude;
    double frequency;       /* hertz, from 0; it is silent from half the sample rate upwards */
    double phase;           /* radians */
    double amplitude_slope; /* per second */
    double frequency_slope; /* hertz per second */
} SinewSinusoid;

/* Mono, and for one thread at a time. */
typedef struct SinewFrameSynth SinewFrameSynth;

/* `settings` is NULL, or pairs with spaces between, such as "lobes=stationary hop=256". Numbers are
 * whole. Returns NULL, naming the cause, for settings that cannot work.
 *
 *   name            default          values
 *   lobes           non-stationary   stationary and quasi-stationary ignore the slopes
 *   phase           coherent         reset, random
 *   join            overlapped       butted
 *   window          blackman-harris  rectangle, triangle, hann, sqrt-hann, hamming, blackman
 *   size            512              of the window, in samples
 *   padding         1                the FFT has this many times the window's size
 *   hop             128              samples from one frame to the next
 *   analysis-hop    0                the hop at which the sinusoids were measured, if it is another
 *   bins            11               the width of a lobe, in bins of the unpadded window
 *
 * Lobes come from a table over ACR, which is amplitude_slope / amplitude, and FCR, which is
 * frequency_slope:
 *
 *   acr-range       100              the table reaches from minus this to this, per second
 *   fcr-range       20000            likewise, in hertz per second; steeper slopes get the edge
 *   acr-nodes       21
 *   fcr-nodes       21
 *   grid            uniform          non-uniform is denser near zero
 *   oversampling    16               entries per bin
 *   magnitude-interpolation, phase-interpolation, frequency-interpolation
 *                   cubic            nearest, linear */
SINEW_API SinewFrameSynth *sinew_frame_synth_new(guint rate_hz, const char *settings,
                                                 GError **error);
SINEW_API void sinew_frame_synth_free(SinewFrameSynth *synth);

/* The number of samples that each frame gives. */
SINEW_API guint sinew_frame_synth_get_hop(const SinewFrameSynth *synth);

/* How many samples before a frame's centre the samples that it gives begin. Overlapped frames fade
 * in over twice this, so give frames of silence for that long to hear the last one out. */
SINEW_API guint sinew_frame_synth_get_delay(const SinewFrameSynth *synth);

/* Overwrites one hop of `samples`. A sinusoid continues the one at the same index in the frame
 * before, unless either has neither amplitude nor amplitude slope.
 *
 * Coherent synthesis adds to each phase all that the sinusoid has advanced since it began, so keep
 * giving the phase that it began with. With phase=reset nothing is added, which also serves to give
 * every frame's phase yourself.
 *
 * Returns FALSE, and changes nothing, if a value is not finite or a frequency is negative. */
SINEW_API gboolean sinew_frame_synth_next(SinewFrameSynth *synth, const SinewSinusoid *sinusoids,
                                          gsize n_sinusoids, float *samples, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewFrameSynth, sinew_frame_synth_free)

G_END_DECLS

/* Plain C on vectors of four, which the compiler turns into NEON, SSE2 or scalar code. */
#define LANES 4
#include "synth/kernels/describe.h"
#include "synth/kernels/envelopes.h"
#include "synth/kernels/oscillate.h"

/* Adding 1.5·2²³ leaves a float no room for a fraction. */
static inline Floats
wrap_turns(Floats turns)
{
    Floats shifted = turns + 0x1.8p23f;

    return turns - (shifted - 0x1.8p23f);
}

static inline Floats
positive_part(Floats x)
{
    return (Floats)((Words)x & (Words)(x > 0));
}

static inline Floats
square_root(Floats x)
{
    return (Floats){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
}

const SinewKernels sinew_kernels_portable = {"portable", describe, add_envelopes, add_lobe,
                                             oscillate};

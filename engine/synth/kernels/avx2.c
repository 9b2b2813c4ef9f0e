#include <immintrin.h>

#define LANES 8
#include "synth/kernels/describe.h"
#include "synth/kernels/envelopes.h"
#include "synth/kernels/oscillate.h"

static inline Floats
wrap_turns(Floats turns)
{
    return turns - _mm256_round_ps(turns, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

static inline Floats
positive_part(Floats x)
{
    return _mm256_max_ps(x, _mm256_setzero_ps());
}

static inline Floats
square_root(Floats x)
{
    return _mm256_sqrt_ps(x);
}

const SinewKernels sinew_kernels_avx2 = {"avx2", describe, add_envelopes, add_lobe, oscillate};

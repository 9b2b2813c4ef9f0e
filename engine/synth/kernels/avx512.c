#include <immintrin.h>

#define LANES 16
#include "synth/kernels/describe.h"
#include "synth/kernels/envelopes.h"
#include "synth/kernels/oscillate.h"

static inline Floats
wrap_turns(Floats turns)
{
    return _mm512_reduce_ps(turns, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

static inline Floats
positive_part(Floats x)
{
    return _mm512_max_ps(x, _mm512_setzero_ps());
}

static inline Floats
square_root(Floats x)
{
    return _mm512_sqrt_ps(x);
}

const SinewKernels sinew_kernels_avx512 = {"avx512", describe, add_envelopes, add_lobe, oscillate};

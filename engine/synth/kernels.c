#include "synth/kernels.h"

#include "base/cpu.h"

const SinewKernels *
sinew_kernels_get(guint rank)
{
    const SinewKernels *usable[3];
    guint n_usable = 0;

#ifdef __x86_64__
    if (sinew_cpu_get_instructions() >= SINEW_INSTRUCTIONS_AVX512)
        usable[n_usable++] = &sinew_kernels_avx512;
    if (sinew_cpu_get_instructions() >= SINEW_INSTRUCTIONS_AVX2)
        usable[n_usable++] = &sinew_kernels_avx2;
#endif
    usable[n_usable++] = &sinew_kernels_portable;
    return rank < n_usable ? usable[rank] : NULL;
}

#include "synth/kernels.h"

const SinewKernels *
sinew_kernels_get(guint rank)
{
    const SinewKernels *usable[3];
    guint n_usable = 0;

#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        usable[n_usable++] = &sinew_kernels_avx512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        usable[n_usable++] = &sinew_kernels_avx2;
#endif
    usable[n_usable++] = &sinew_kernels_portable;
    return rank < n_usable ? usable[rank] : NULL;
}

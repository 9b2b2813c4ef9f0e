/* Which vector instructions this processor has. */
#pragma once

#include <glib.h>

/* Each includes those before it. */
typedef enum {
    SINEW_INSTRUCTIONS_PORTABLE,
    SINEW_INSTRUCTIONS_AVX2,   /* with FMA */
    SINEW_INSTRUCTIONS_AVX512, /* F, DQ and VL */
} SinewInstructions;

static inline SinewInstructions
sinew_cpu_get_instructions(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        return SINEW_INSTRUCTIONS_AVX512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return SINEW_INSTRUCTIONS_AVX2;
#endif
    return SINEW_INSTRUCTIONS_PORTABLE;
}

/* Before a function whose loops the compiler is to vectorise, also for AVX2 where the processor has
 * it. Both versions round alike. The function must be static, or GCC exports it from libsinew. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define SINEW_VECTORIZED                                                                           \
    __attribute__((optimize("vect-cost-model=dynamic"), target_clones("avx2", "default")))
#else
#define SINEW_VECTORIZED
#endif

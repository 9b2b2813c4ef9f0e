/* Which vector instructions this processor has. */
#pragma once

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

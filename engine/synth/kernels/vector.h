/* The kernels in this folder's headers are written once, as plain loops or with the compiler's
 * vector types. Each instruction set's file defines LANES, includes them, and supplies the three
 * operations that C has no operator for. */
#pragma once

#include "synth/kernels.h"

typedef float Floats __attribute__((vector_size(4 * LANES), may_alias));
typedef float UnalignedFloats __attribute__((vector_size(4 * LANES), may_alias, aligned(4)));
typedef guint32 Words __attribute__((vector_size(4 * LANES), may_alias));
typedef gint32 Integers __attribute__((vector_size(4 * LANES)));

static inline Floats wrap_turns(Floats turns); /* to within ±½ */
static inline Floats positive_part(Floats x);
static inline Floats square_root(Floats x);

/* As sin 2π(¼ − |turns|), by a polynomial whose error is below that of a float. */
static inline Floats
cos_turns(Floats turns)
{
    Floats x = 0.25f - (Floats)((Words)wrap_turns(turns) & G_MAXINT32);
    Floats x2 = x * x;

    return x * (6.28318516f +
                x2 * (-41.3416549f + x2 * (81.6009982f + x2 * (-76.5496568f + x2 * 39.5358137f))));
}

/* Like rint() below 2⁵¹, but vectorised everywhere: the sum has no room for a fraction. */
static inline double
round_off(double x)
{
    double shifted = x + 0x1.8p52;

    return shifted - 0x1.8p52;
}

/* A count that leaves the compiler's vector loop nothing over. */
static inline int
round_up_to_groups(int count)
{
    return (count + SINEW_BATCH_GROUP - 1) & -SINEW_BATCH_GROUP;
}

/* The 2×2 algebra of fitting knots.
 *
 * To first order, errors of amplitude and errors of phase are at right angles, so a track is two
 * curves that are fitted apart. Each has a value and a slope at every knot. The phase's slope is
 * the frequency; the amplitude's is a dummy that stays 0. Both are solved at once, side by side. */
#pragma once

enum {
    SINEW_CURVE_AMPLITUDE,
    SINEW_CURVE_PHASE
};

/* One number for each curve. */
typedef double SinewCurves __attribute__((vector_size(2 * sizeof(double))));

typedef struct {
    SinewCurves value, slope;
} SinewColumn;

/* [a b; c d] */
typedef struct {
    SinewCurves a, b, c, d;
} SinewMatrix;

static inline SinewColumn
sinew_column_add(SinewColumn x, SinewColumn y)
{
    return (SinewColumn){x.value + y.value, x.slope + y.slope};
}

static inline SinewColumn
sinew_column_subtract(SinewColumn x, SinewColumn y)
{
    return (SinewColumn){x.value - y.value, x.slope - y.slope};
}

static inline SinewMatrix
sinew_matrix_add(SinewMatrix m, SinewMatrix n)
{
    return (SinewMatrix){m.a + n.a, m.b + n.b, m.c + n.c, m.d + n.d};
}

static inline SinewMatrix
sinew_matrix_subtract(SinewMatrix m, SinewMatrix n)
{
    return (SinewMatrix){m.a - n.a, m.b - n.b, m.c - n.c, m.d - n.d};
}

static inline SinewMatrix
sinew_matrix_transpose(SinewMatrix m)
{
    return (SinewMatrix){m.a, m.c, m.b, m.d};
}

static inline SinewMatrix
sinew_matrix_multiply(SinewMatrix m, SinewMatrix n)
{
    return (SinewMatrix){m.a * n.a + m.b * n.c, m.a * n.b + m.b * n.d, m.c * n.a + m.d * n.c,
                         m.c * n.b + m.d * n.d};
}

static inline SinewColumn
sinew_matrix_apply(SinewMatrix m, SinewColumn x)
{
    return (SinewColumn){m.a * x.value + m.b * x.slope, m.c * x.value + m.d * x.slope};
}

/* `scale` times the inverse. */
static inline SinewMatrix
sinew_matrix_invert(SinewMatrix m, SinewCurves scale)
{
    scale /= m.a * m.d - m.b * m.c;
    return (SinewMatrix){scale * m.d, -scale * m.b, -scale * m.c, scale * m.a};
}

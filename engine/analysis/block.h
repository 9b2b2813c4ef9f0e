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
} SinewBlock;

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

static inline SinewBlock
sinew_block_add(SinewBlock m, SinewBlock n)
{
    return (SinewBlock){m.a + n.a, m.b + n.b, m.c + n.c, m.d + n.d};
}

static inline SinewBlock
sinew_block_subtract(SinewBlock m, SinewBlock n)
{
    return (SinewBlock){m.a - n.a, m.b - n.b, m.c - n.c, m.d - n.d};
}

static inline SinewBlock
sinew_block_transpose(SinewBlock m)
{
    return (SinewBlock){m.a, m.c, m.b, m.d};
}

static inline SinewBlock
sinew_block_multiply(SinewBlock m, SinewBlock n)
{
    return (SinewBlock){m.a * n.a + m.b * n.c, m.a * n.b + m.b * n.d, m.c * n.a + m.d * n.c,
                        m.c * n.b + m.d * n.d};
}

static inline SinewColumn
sinew_block_apply(SinewBlock m, SinewColumn x)
{
    return (SinewColumn){m.a * x.value + m.b * x.slope, m.c * x.value + m.d * x.slope};
}

/* `scale` times the inverse. */
static inline SinewBlock
sinew_block_invert(SinewBlock m, SinewCurves scale)
{
    scale /= m.a * m.d - m.b * m.c;
    return (SinewBlock){scale * m.d, -scale * m.b, -scale * m.c, scale * m.a};
}

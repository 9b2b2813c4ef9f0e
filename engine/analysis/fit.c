/* Besides the error, the fit counts the bending of the phase against a segment: its δ and its
 * change of frequency. Part of that cost is in proportion to the price, which keeps a faint partial
 * from chasing noise. Part is in proportion to the segment's own power, which keeps a strong one
 * from swerving to draw a click. So the frequencies stay true, and editing relies on that. */
#include "analysis/fit.h"

/* In prices: for δ²; for the square of a change of frequency; and for the square of a step. */
#define CORRECTION_COST 0.2
#define SWERVE_COST 10.0
#define STEP_COST 0.1

/* The weight of amplitude²·∫φ″², in cells⁴. It prevails in segments of a few milliseconds. */
#define BENDING_COST 100.0

/* A slope that lasts this many segments before and after is free of that cost. */
#define GLIDE_SEGMENTS 4

/* The linearised phase holds no further than this. */
#define MAX_STEP_RADIANS 1.0

/* A frequency acts on the phase about as if for this share of a segment. */
#define LEVER 0.2

/* The integrals of products of the cubic Hermite functions (phase and frequency at the start, then
 * at the end), times (1 − u)², 2u(1 − u) and u², in 2520ths. */
static const double hermite_products[3][4][4] = {
    {{580, 65, 92, -25}, {65, 10, 19, -5}, {92, 19, 76, -17}, {-25, -5, -17, 4}},
    {{280, 50, 140, -34}, {50, 10, 34, -8}, {140, 34, 280, -50}, {-34, -8, -50, 10}},
    {{76, 17, 92, -19}, {17, 4, 25, -5}, {92, 25, 580, -65}, {-19, -5, -65, 10}},
};

/* What a segment pays for the square of each thing. */
typedef struct {
    double correction, swerve, step;
} Fines;

SinewFit *
sinew_fit_new(const SinewRemainder *remainder, const SinewTrackKernels *kernels, int max_cells)
{
    SinewFit *fit = g_new0(SinewFit, 1);
    int room = max_cells + SINEW_SLACK_CELLS;

    fit->remainder = remainder;
    fit->kernels = kernels;
    fit->target = (SinewTarget){g_new(float, room), g_new(float, room)};
    fit->knots = g_new(SinewKnot, room);
    fit->pulls = g_new(SinewPull, room);
    fit->stiffness = g_new(SinewStiffness, room);
    fit->inverses = g_new(SinewMatrix, room);
    fit->steps = g_new(SinewColumn, room);
    return fit;
}

void
sinew_fit_free(SinewFit *fit)
{
    g_free(fit->target.real);
    g_free(fit->target.imaginary);
    g_free(fit->knots);
    g_free(fit->pulls);
    g_free(fit->stiffness);
    g_free(fit->inverses);
    g_free(fit->steps);
    g_free(fit);
}

double
sinew_fit_get_correction_cost(const SinewFit *fit, double correction)
{
    return CORRECTION_COST * fit->price * correction * correction;
}

static inline Fines
get_fines(const SinewFit *fit, const SinewKnot *from, const SinewKnot *to)
{
    double per_cell = 1.0 / (to->cell - from->cell);
    double amplitude = MAX(from->amplitude, to->amplitude);
    double bending = BENDING_COST * amplitude * amplitude * per_cell;

    return (Fines){CORRECTION_COST * fit->price + 12 * bending * per_cell * per_cell,
                   SWERVE_COST * fit->price + bending, STEP_COST * fit->price};
}

static inline double
weigh_product(const double weights[3], int row, int column)
{
    return weights[0] * hermite_products[0][row][column] +
           weights[1] * hermite_products[1][row][column] +
           weights[2] * hermite_products[2][row][column];
}

/* The block for two ends of a segment, each 0 for its start or 1 for its end. */
static inline __attribute__((always_inline)) SinewMatrix
make_block(const double weights[3], double length, Fines fines, int row, int column)
{
    double row_sign = row == 0 ? -1 : 1, column_sign = column == 0 ? -1 : 1;
    double correction = fines.correction, swerve = fines.swerve;
    double step = row == column ? fines.step : 0;

    return (SinewMatrix){
        .a = {length * (row == column ? 1.0 / 3 : 1.0 / 6),
              weigh_product(weights, 2 * row, 2 * column) + correction * row_sign * column_sign +
                  step},
        .b = {0, length *
                     (weigh_product(weights, 2 * row, 2 * column + 1) - correction * row_sign / 2)},
        .c = {0, length * (weigh_product(weights, 2 * row + 1, 2 * column) -
                           correction * column_sign / 2)},
        .d = {row == column, length * length *
                                     (weigh_product(weights, 2 * row + 1, 2 * column + 1) +
                                      correction / 4 + step * LEVER * LEVER) +
                                 swerve * row_sign * column_sign},
    };
}

SinewStiffness
sinew_fit_get_stiffness(const SinewFit *fit, const SinewKnot *from, const SinewKnot *to)
{
    double length = to->cell - from->cell;
    Fines fines = get_fines(fit, from, to);
    double scale = length * (1.0 / 2520);
    double weights[] = {scale * from->amplitude * from->amplitude,
                        scale * from->amplitude * to->amplitude,
                        scale * to->amplitude * to->amplitude};

    return (SinewStiffness){make_block(weights, length, fines, 0, 0),
                            make_block(weights, length, fines, 0, 1),
                            make_block(weights, length, fines, 1, 1)};
}

SinewCurves
sinew_fit_get_freedom(const SinewFit *fit, int index)
{
    if (index == 0)
        return fit->holds_first ? (SinewCurves){0, 0} : (SinewCurves){fit->knots[0].cell == 0, 1};
    if (index < fit->n_knots - 1)
        return (SinewCurves){1, 1};
    return fit->holds_last ? (SinewCurves){0, 0}
                           : (SinewCurves){fit->knots[index].cell == fit->remainder->n_cells, 1};
}

void
sinew_fit_move_knot(SinewFit *fit, int index, SinewColumn step)
{
    SinewKnot *knot = &fit->knots[index];
    double amplitude = knot->amplitude + step.value[SINEW_CURVE_AMPLITUDE];
    double frequency = knot->frequency + step.slope[SINEW_CURVE_PHASE];

    knot->amplitude = (float)MAX(amplitude, 0);
    knot->frequency = CLAMP(frequency, 0, sinew_remainder_get_nyquist(fit->remainder));
    knot->phase += step.value[SINEW_CURVE_PHASE];
}

static double
get_slope(const SinewKnot *from, const SinewKnot *to)
{
    return (to->frequency - from->frequency) / (to->cell - from->cell);
}

/* The frequency slope that the track keeps up around a segment, which is a glide and no swerve: the
 * gentler of the slopes in the two halves of the surroundings, if they agree in direction. */
static double
find_glide(const SinewFit *fit, int index)
{
    int first = MAX(MIN(index - GLIDE_SEGMENTS, fit->n_knots - 1 - 2 * GLIDE_SEGMENTS), 0);
    int last = MIN(first + 2 * GLIDE_SEGMENTS, fit->n_knots - 1), middle = (first + last) / 2;

    if (last - first < GLIDE_SEGMENTS)
        return 0;

    double early = get_slope(&fit->knots[first], &fit->knots[middle]);
    double late = get_slope(&fit->knots[middle], &fit->knots[last]);
    return early * late <= 0 ? 0 : fabs(early) < fabs(late) ? early : late;
}

/* Sets the stiffness of each segment, and in `steps` the force on each knot. */
static void
gather_forces(SinewFit *fit)
{
    fit->kernels->compare(fit->knots, fit->n_knots, fit->remainder->cell_frames, &fit->target,
                          fit->pulls);
    fit->steps[0] = (SinewColumn){0};
    for (int i = 0; i + 1 < fit->n_knots; i++) {
        const SinewKnot *from = &fit->knots[i], *to = from + 1;
        const SinewPull *pull = &fit->pulls[i];
        Fines fines = get_fines(fit, from, to);
        double correction = fines.correction * sinew_knots_get_correction(from, to);
        double lean = correction * (to->cell - from->cell) / 2;
        double swerve = fines.swerve * (to->frequency - from->frequency -
                                        find_glide(fit, i) * (to->cell - from->cell));

        fit->stiffness[i] = sinew_fit_get_stiffness(fit, from, to);
        fit->steps[i].value += (SinewCurves){pull->amplitude[0], pull->phase[0] + correction};
        fit->steps[i].slope += (SinewCurves){0, pull->frequency[0] + lean + swerve};
        fit->steps[i + 1] = (SinewColumn){{pull->amplitude[1], pull->phase[1] - correction},
                                          {0, pull->frequency[1] + lean - swerve}};
    }
}

static SinewColumn
limit_step(const SinewFit *fit, int index, SinewColumn step)
{
    int span =
        fit->knots[MIN(index + 1, fit->n_knots - 1)].cell - fit->knots[MAX(index - 1, 0)].cell;
    double size = fabs(step.value[SINEW_CURVE_PHASE]) +
                  fabs(step.slope[SINEW_CURVE_PHASE]) * LEVER * span / 2;

    if (size > MAX_STEP_RADIANS) {
        step.value[SINEW_CURVE_PHASE] *= MAX_STEP_RADIANS / size;
        step.slope[SINEW_CURVE_PHASE] *= MAX_STEP_RADIANS / size;
    }
    return step;
}

/* A knot is coupled only to its neighbours: eliminate forwards, then substitute backwards. */
void
sinew_fit_improve(SinewFit *fit, gboolean keeps_silence)
{
    int last = fit->n_knots - 1;

    gather_forces(fit);
    for (int i = 0; i <= last; i++) {
        SinewMatrix diagonal = i < last ? fit->stiffness[i].head : (SinewMatrix){0};
        SinewCurves freedom = sinew_fit_get_freedom(fit, i);

        if (fit->knots[i].amplitude == 0 &&
            (keeps_silence || fit->steps[i].value[SINEW_CURVE_AMPLITUDE] < 0))
            freedom[SINEW_CURVE_AMPLITUDE] = 0;
        if (i > 0) {
            const SinewStiffness *before = &fit->stiffness[i - 1];
            SinewMatrix carry =
                sinew_matrix_multiply(sinew_matrix_transpose(before->cross), fit->inverses[i - 1]);

            diagonal = sinew_matrix_subtract(sinew_matrix_add(diagonal, before->tail),
                                             sinew_matrix_multiply(carry, before->cross));
            fit->steps[i] =
                sinew_column_subtract(fit->steps[i], sinew_matrix_apply(carry, fit->steps[i - 1]));
        }
        fit->inverses[i] = sinew_matrix_invert(diagonal, freedom);
    }
    for (int i = last; i >= 0; i--) {
        if (i < last)
            fit->steps[i] = sinew_column_subtract(
                fit->steps[i], sinew_matrix_apply(fit->stiffness[i].cross, fit->steps[i + 1]));
        fit->steps[i] = sinew_matrix_apply(fit->inverses[i], fit->steps[i]);
        sinew_fit_move_knot(fit, i, limit_step(fit, i, fit->steps[i]));
    }
}

/* The build defines KERNELS, the name of this instruction set's table. */
#include "analysis/kernels.h"

#if defined(__AVX512F__)
#define N_LANES 16
#elif defined(__AVX2__)
#define N_LANES 8
#else
#define N_LANES 4
#endif

/* One value for each of some neighbouring cells. */
typedef float Lanes __attribute__((vector_size(N_LANES * sizeof(float)), aligned(4), may_alias));
typedef gint32 Bits __attribute__((vector_size(sizeof(Lanes))));

typedef struct {
    Lanes re, im;
} Complex;

static const float lane_numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

static inline Lanes
load(const float *values)
{
    return *(const Lanes *)values;
}

static inline void
store(float *values, Lanes lanes)
{
    *(Lanes *)values = lanes;
}

static inline Lanes
spread(double value)
{
    return (Lanes){0} + (float)value;
}

static inline float
add_up(Lanes lanes)
{
    typedef float Four __attribute__((vector_size(4 * sizeof(float))));
    union {
        Lanes all;
        Four parts[N_LANES / 4];
    } split = {lanes};
    Four sum = split.parts[0];

    for (int i = 1; i < N_LANES / 4; i++)
        sum += split.parts[i];
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

static inline Complex
multiply(Complex a, Complex b)
{
    return (Complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline Complex
conjugate(Complex z)
{
    return (Complex){z.re, -z.im};
}

/* exp(2πi·turns), within 1e-6: polynomials for half the angle, then squared. */
static inline Complex
make_phasor(Lanes turns)
{
    const float rounder = 0x1.8p23F;
    Lanes x = (turns - ((turns + rounder) - rounder)) * (float)G_PI;
    Lanes y = x * x;
    Complex half = {
        1 + y * (-0.499999323F + y * (0.0416639894F + y * (-0.00138559272F + y * 2.31943865e-5F))),
        x + x * y *
                (-0.166666571F +
                 y * (0.00833301729F + y * (-0.000198066152F + y * 2.60005477e-6F))),
    };

    return multiply(half, half);
}

/* A segment as polynomials in the cells since its start. The phase is in turns. */
typedef struct {
    int length;
    double middle; /* of the first cell */
    float amplitude, amplitude_slope;
    double phase[4];
} Segment;

static inline Segment
make_segment(const SinewKnot *from, int cell_frames)
{
    const double turns = 1 / SINEW_TAU;
    int length = from[1].cell - from[0].cell;
    double per_cell = 1.0 / length;
    double bend = sinew_knots_get_correction(&from[0], &from[1]) * per_cell * per_cell;

    return (Segment){
        .length = length,
        .middle = 0.5 - 0.5 / cell_frames,
        .amplitude = from->amplitude,
        .amplitude_slope = (from[1].amplitude - from[0].amplitude) * (float)per_cell,
        .phase = {from->phase * turns, from->frequency * turns,
                  ((from[1].frequency - from[0].frequency) / 2 * per_cell + 3 * bend) * turns,
                  -2 * bend * per_cell * turns},
    };
}

typedef struct {
    Lanes time, amplitude, phase, frequency, frequency_slope;
} Course;

/* The polynomial is moved to the first lane in double precision, which leaves small numbers. */
static inline Course
follow_segment(const Segment *segment, int offset)
{
    const double *p = segment->phase;
    double t = offset + segment->middle;
    double phase = p[0] + t * (p[1] + t * (p[2] + t * p[3]));
    double frequency = p[1] + t * (2 * p[2] + t * 3 * p[3]);
    float square = (float)(p[2] + t * 3 * p[3]), cube = (float)p[3];
    Lanes n = load(lane_numbers);
    Lanes time = n + (float)t;

    return (Course){
        .time = time,
        .amplitude = segment->amplitude + segment->amplitude_slope * time,
        .phase = (float)(phase - rint(phase)) +
                 n * ((float)(frequency - rint(frequency)) + n * (square + n * cube)),
        .frequency = (float)frequency + n * (2 * square + n * (3 * cube)),
        .frequency_slope = 2 * square + n * (6 * cube),
    };
}

static void
trace(const SinewKnot *knots, int n_knots, int cell_frames, SinewCarrier *carrier)
{
    carrier->first_cell = knots[0].cell;
    carrier->n_cells = knots[n_knots - 1].cell - knots[0].cell;

    /* Each segment overwrites what the one before has spilled. */
    for (int i = 0; i + 1 < n_knots; i++) {
        Segment segment = make_segment(&knots[i], cell_frames);

        for (int offset = 0; offset < segment.length; offset += N_LANES) {
            Course course = follow_segment(&segment, offset);
            int at = knots[i].cell - knots[0].cell + offset;

            store(carrier->amplitude + at, course.amplitude);
            store(carrier->amplitude_slope + at, spread(segment.amplitude_slope));
            store(carrier->phase + at, course.phase);
            store(carrier->frequency + at, course.frequency);
            store(carrier->frequency_slope + at, course.frequency_slope);
        }
    }

    float *arrays[] = {carrier->amplitude, carrier->amplitude_slope, carrier->phase,
                       carrier->frequency, carrier->frequency_slope};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        memset(arrays[i] + carrier->n_cells, 0, SINEW_SLACK_CELLS * sizeof(float));
}

/* One oscillator for each of some cells, on its way through their frames. */
typedef struct {
    Complex phasor, step, step_change;
    Lanes level, level_step;
    Complex sum; /* of the samples, as seen from the phasor */
} Oscillators;

static inline Oscillators
start_oscillators(const SinewCarrier *carrier, int at, float gain, float frame_cells)
{
    float first = (frame_cells - 1) / 2; /* the first frame, from the middle of its cell */
    Lanes frequency = load(carrier->frequency + at), slope = load(carrier->frequency_slope + at);
    Lanes bend = slope * ((float)SINEW_TAU * frame_cells * frame_cells);
    Lanes level_slope = gain * load(carrier->amplitude_slope + at);

    return (Oscillators){
        .phasor = make_phasor(load(carrier->phase + at) + first * (frequency + first / 2 * slope)),
        .step = make_phasor(frame_cells * (frequency + (first + frame_cells / 2) * slope)),
        .step_change = {1 - bend * bend / 2, bend},
        .level = gain * load(carrier->amplitude + at) + first * level_slope,
        .level_step = frame_cells * level_slope,
    };
}

static inline void
mix_frame(Oscillators *oscillators, float *row)
{
    Lanes samples = load(row);

    oscillators->sum.re += samples * oscillators->phasor.re;
    oscillators->sum.im -= samples * oscillators->phasor.im;
    store(row, samples + oscillators->level * oscillators->phasor.re);
    oscillators->level += oscillators->level_step;
    oscillators->phasor = multiply(oscillators->phasor, oscillators->step);
    oscillators->step = multiply(oscillators->step, oscillators->step_change);
}

static inline void
add_to_target(SinewTarget *target, const SinewCarrier *carrier, int at, float gain, Complex sum,
              float frame_cells)
{
    Complex relative = {gain * load(carrier->amplitude + at) + 2 * frame_cells * sum.re,
                        2 * frame_cells * sum.im};
    Complex value = multiply(relative, make_phasor(load(carrier->phase + at)));

    store(target->real + at, load(target->real + at) + gain * value.re);
    store(target->imaginary + at, load(target->imaginary + at) + gain * value.im);
}

/* Two vectors at a time, since each frame must wait for the one before. `target` may be NULL. */
static inline __attribute__((always_inline)) void
sweep(SinewRemainder *remainder, guint channel, float gain, const SinewCarrier *carrier,
      SinewTarget *target)
{
    int cell_frames = remainder->cell_frames;
    gsize row_length = remainder->row_length;
    float frame_cells = 1 / (float)cell_frames;

    for (int at = 0; at < carrier->n_cells; at += 2 * N_LANES) {
        Oscillators early = start_oscillators(carrier, at, gain, frame_cells);
        Oscillators late = start_oscillators(carrier, at + N_LANES, gain, frame_cells);
        float *row = remainder->channels[channel] + carrier->first_cell + at;

        for (int i = 0; i < cell_frames; i++, row += row_length) {
            mix_frame(&early, row);
            mix_frame(&late, row + N_LANES);
        }
        if (target != NULL) {
            add_to_target(target, carrier, at, gain, early.sum, frame_cells);
            add_to_target(target, carrier, at + N_LANES, gain, late.sum, frame_cells);
        }
    }
}

static void
mix(SinewRemainder *remainder, guint channel, float gain, const SinewCarrier *carrier)
{
    sweep(remainder, channel, gain, carrier, NULL);
}

static void
lift(SinewRemainder *remainder, guint channel, float gain, const SinewCarrier *carrier,
     SinewTarget *target)
{
    sweep(remainder, channel, gain, carrier, target);
}

/* Seen from the track's own phase, the target's real part is the amplitude that it should have, and
 * the imaginary part is the amplitude times the phase that it lacks. */
static SinewPull
compare_segment(const Segment *segment, const float *real, const float *imaginary)
{
    float length = (float)segment->length, per_cell = 1 / length;
    Lanes radial[2] = {0}, angular[4] = {0}; /* moments in u, which runs from 0 to 1 */

    for (int offset = 0; offset < segment->length; offset += N_LANES) {
        Course course = follow_segment(segment, offset);
        Complex seen = multiply((Complex){load(real + offset), load(imaginary + offset)},
                                conjugate(make_phasor(course.phase)));
        Bits is_inside = course.time < length;
        Lanes u = course.time * per_cell;
        Lanes along = (Lanes)((Bits)(seen.re - course.amplitude) & is_inside);
        Lanes across = (Lanes)((Bits)(seen.im * course.amplitude) & is_inside);

        radial[0] += along;
        radial[1] += along * u;
        angular[0] += across;
        angular[1] += across * u;
        angular[2] += across * u * u;
        angular[3] += across * u * u * u;
    }

    Lanes rising = 3 * angular[2] - 2 * angular[3];
    return (SinewPull){
        .amplitude = {add_up(radial[0] - radial[1]), add_up(radial[1])},
        .phase = {add_up(angular[0] - rising), add_up(rising)},
        .frequency = {length * add_up(angular[1] - 2 * angular[2] + angular[3]),
                      length * add_up(angular[3] - angular[2])},
    };
}

static void
compare(const SinewKnot *knots, int n_knots, int cell_frames, const SinewTarget *target,
        SinewPull *pulls)
{
    for (int i = 0; i + 1 < n_knots; i++) {
        Segment segment = make_segment(&knots[i], cell_frames);
        int at = knots[i].cell - knots[0].cell;

        pulls[i] = compare_segment(&segment, target->real + at, target->imaginary + at);
    }
}

const SinewTrackKernels KERNELS = {trace, mix, lift, compare};

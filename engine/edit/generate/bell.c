/* A church bell. Its lowest modes are tuned to a minor chord, the higher ones die sooner, and a
 * bell that is not quite round splits each mode into two, which beat. */
#include "edit/generate/curve.h"
#include "edit/generate/examples.h"

static const double PRIME_HZ = 329.63; /* E4 */
static const double STRIKE_SECONDS = 0.05;
static const double ATTACK_SECONDS = 0.002;
static const double LEVEL = 0.17;

static const struct {
    double ratio; /* to the prime */
    double db;
    double seconds; /* that it rings */
    double beat_hz; /* 0 for a mode that is not split */
} modes[] = {
    {0.5, -5, 8, 0.45}, /* hum */
    {1, -4, 6, 0.8},    /* prime */
    {1.19, -2, 5, 1.3}, /* tierce */
    {1.505, -16, 3, 0}, /* quint */
    {2, 0, 4.2, 1.7},   /* nominal */
    {2.51, -15, 2.2, 0},  {2.66, -13, 2, 2.9},  {3.01, -4, 2.6, 2.3},  {3.34, -19, 1.3, 0},
    {4.14, -7, 1.8, 3.7}, {4.52, -21, 0.9, 0},  {5.41, -11, 1.2, 4.6}, {6.07, -22, 0.6, 0},
    {6.79, -14, 0.85, 0}, {8.22, -17, 0.6, 0},  {9.71, -20, 0.42, 0},  {11.3, -22, 0.3, 0},
    {13.1, -24, 0.2, 0},  {15.4, -26, 0.14, 0}, {18.2, -28, 0.1, 0},   {21.7, -30, 0.07, 0},
};

/* A few straight segments follow the exponential decay, and the last one goes to silence. */
static void
add_mode(SinewDocument *draft, double hz, double amplitude, double seconds)
{
    enum {
        N_STEPS = 10
    };
    const double step_db = -5;
    SinewBreakpoint points[N_STEPS + 2] = {
        {STRIKE_SECONDS, hz, .phase = sinew_scatter_phase(sinew_document_get_n_ids(draft))},
    };

    for (guint step = 0; step <= N_STEPS; step++)
        points[step + 1] = (SinewBreakpoint){
            .time = STRIKE_SECONDS + ATTACK_SECONDS + seconds * step / N_STEPS,
            .frequency = hz,
            .amplitude = step < N_STEPS ? amplitude * sinew_db_to_gain(step_db * step) : 0,
        };
    sinew_document_add_drawn(draft, points, G_N_ELEMENTS(points), &sinew_default_traits);
}

SinewDocument *
sinew_example_new_bell(void)
{
    SinewDocument *draft = sinew_document_new();

    for (gsize i = 0; i < G_N_ELEMENTS(modes); i++) {
        double hz = PRIME_HZ * modes[i].ratio;
        double amplitude = LEVEL * sinew_db_to_gain(modes[i].db);

        add_mode(draft, hz, amplitude, modes[i].seconds);
        if (modes[i].beat_hz > 0)
            add_mode(draft, hz + modes[i].beat_hz, 0.35 * amplitude, 0.9 * modes[i].seconds);
    }
    return draft;
}

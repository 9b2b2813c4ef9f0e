/* What is typed into the inspector: quantities, slopes, breakpoints and properties. */
#include "edit/generate/curve.h"
#include "edit/property.h"
#include "edit/quantity.h"
#include "edit/scale.h"
#include "edit/slope.h"
#include "listen.h"

static void
test_parse(void)
{
    const struct {
        SinewQuantity quantity;
        const char *text;
        double value; /* NAN if it is refused */
    } cases[] = {
        {SINEW_QUANTITY_NUMBER, " 1,5 ", 1.5},
        {SINEW_QUANTITY_NUMBER, "−.25 /s", -0.25},
        {SINEW_QUANTITY_HERTZ, "A4", 440},
        {SINEW_QUANTITY_HERTZ, "bb3", 233.0818807590},
        {SINEW_QUANTITY_HERTZ, "C♯5 −50¢", 538.5835590540},
        {SINEW_QUANTITY_HERTZ, "a-1", 13.75},
        {SINEW_QUANTITY_HERTZ, "-1,2 kHz/s", -1200},
        {SINEW_QUANTITY_HERTZ, "1e3", 1000},
        {SINEW_QUANTITY_SECONDS, "250 ms", 0.25},
        {SINEW_QUANTITY_SECONDS, "1:30,5", 90.5},
        {SINEW_QUANTITY_SEMITONES, "50 cents", 0.5},
        {SINEW_QUANTITY_AMPLITUDE, "-20dB", 0.1},
        {SINEW_QUANTITY_RATIO, "3/2", 1.5},
        {SINEW_QUANTITY_RATIO, "150 %", 1.5},
        {SINEW_QUANTITY_RATIO, "1/0", NAN},
        {SINEW_QUANTITY_NUMBER, "", NAN},
        {SINEW_QUANTITY_NUMBER, "nan", NAN},
        {SINEW_QUANTITY_NUMBER, "1e999", NAN},
        {SINEW_QUANTITY_NUMBER, "1,000.5", NAN},
        {SINEW_QUANTITY_NUMBER, "A4", NAN},
        {SINEW_QUANTITY_HERTZ, "A", NAN},
        {SINEW_QUANTITY_HERTZ, "440 dB", NAN},
        {SINEW_QUANTITY_SECONDS, "\xff", NAN},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        double value = 0;

        if (sinew_quantity_parse(cases[i].quantity, cases[i].text, &value, &error))
            g_assert_cmpfloat_with_epsilon(value, cases[i].value, 1e-6);
        else
            g_assert_true(isnan(cases[i].value) && error != NULL);
    }
}

static void
assert_text(char *actual, const char *expected)
{
    g_assert_cmpstr(actual, ==, expected);
    g_free(actual);
}

static void
test_format(void)
{
    assert_text(sinew_quantity_format(439.99999, 5, "Hz"), "440 Hz");
    assert_text(sinew_quantity_format(1200000, 5, NULL), "1200000");
    assert_text(sinew_quantity_format(-0.01234567, 3, NULL), "-0.0123");
    assert_text(sinew_quantity_format(-1e-12, 5, "s"), "0 s");
    assert_text(sinew_quantity_format(-INFINITY, 5, "dB"), "-∞ dB");
    assert_text(sinew_frequency_dup_note_name(440), "A4");
    assert_text(sinew_frequency_dup_note_name(275), "C♯4 −14¢");
    g_assert_cmpfloat(sinew_scale_snap((SinewScale){9, SINEW_SCALE_MINOR_PENTATONIC}, 475), ==,
                      440);
}

/* Adds a partial as the Draw tool makes it: a body of 1 s between two fades. */
static void
add_stroke(SinewDocument *draft, double start, double hz)
{
    SinewBreakpoint points[] = {{start, hz, 0, 0, 0},
                                {start + 0.01, hz, 0.5, 0, 0},
                                {start + 1.01, hz, 0.5, 0, 0},
                                {start + 1.02, hz, 0, 0, 0}};

    sinew_document_add_drawn(draft, points, G_N_ELEMENTS(points), &sinew_default_traits);
}

static void
test_slopes(void)
{
    const double slopes[] = {[SINEW_SLOPE_HERTZ] = -150,
                             [SINEW_SLOPE_SEMITONES] = 7,
                             [SINEW_SLOPE_AMPLITUDE] = -2,
                             [SINEW_SLOPE_DECIBELS] = -30};
    g_autoptr(SinewDocument) document = sinew_document_new();

    add_stroke(document, 0, 440);
    add_stroke(document, 0.2, 880);
    add_stroke(document, 5, 660);
    for (guint unit = 0; unit < G_N_ELEMENTS(slopes); unit++) {
        g_auto(SinewEdit) edit = listen_begin(document);

        sinew_edit_set_slope(&edit, 0, 1, unit, slopes[unit]);
        for (guint id = 0; id < 3; id++) {
            const SinewPartial *partial = listen_get(&edit, id);
            const SinewBreakpoint *fade_out = &partial->points[partial->n_points - 2];

            g_assert_cmpfloat_with_epsilon(sinew_segment_get_slope(&partial->points[1], unit),
                                           slopes[unit], 1e-6);
            g_assert_cmpfloat_with_epsilon(sinew_segment_frequency_slope(fade_out), 0, 1e-6);
            g_assert_cmpfloat(fade_out[1].amplitude, ==, 0);
        }
        listen_assert_as_drawn(edit.document);
    }
}

static void
test_slope_is_held(void)
{
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    g_auto(SinewEdit) edit = listen_begin(document);

    sinew_edit_set_slope(&edit, 0, 0, SINEW_SLOPE_HERTZ, -1e6);
    g_assert_cmpfloat(listen_get(&edit, 0)->points[1].frequency, ==, 0);
    sinew_edit_set_slope(&edit, 0, 0, SINEW_SLOPE_SEMITONES, 1e300);
    g_assert_cmpfloat(listen_get(&edit, 0)->points[1].frequency, ==, 24000);
    g_assert_nonnull(edit.notice);
}

static void
test_slope_of_span(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    listen_add_measured(document, 440, 0.5);

    g_auto(SinewEdit) edit = listen_begin_span(document, 0.3, 0.6);
    sinew_edit_set_slope(&edit, 0, 25, SINEW_SLOPE_HERTZ, 100);
    for (gsize i = 19; i <= 50; i++) {
        double slope = sinew_segment_frequency_slope(&listen_get(&edit, 0)->points[i]);

        g_assert_cmpint(fabs(slope - 100) < 1e-6, ==, i >= 20 && i < 50);
    }
}

static void
test_breakpoint_takes_its_fade_along(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    add_stroke(document, 1, 440);

    g_auto(SinewEdit) edit = listen_begin(document);
    sinew_edit_set_breakpoint(&edit, 0, 1, (SinewBreakpoint){0.5, 220, 0.5, 0, 0});
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 0)->points[0].time, 0.49, 1e-9);
    g_assert_cmpfloat(listen_get(&edit, 0)->points[0].frequency, ==, 220);
    g_assert_cmpfloat(listen_get(&edit, 0)->points[1].frequency, ==, 220);
    sinew_edit_set_breakpoint(&edit, 0, 2, (SinewBreakpoint){2.01, 440, 0.1, 0, 0});
    g_assert_cmpfloat(listen_get(&edit, 0)->points[2].amplitude, ==, 0.1);
    listen_assert_as_drawn(edit.document);
}

static void
test_properties(void)
{
    const double wanted[SINEW_N_PROPERTIES] = {2, 5, 330, -12, 40};
    g_autoptr(SinewDocument) document = listen_new_tone(440);
    double values[SINEW_N_PROPERTIES];

    test_add_glide(document, 0.2, 0.5, 50, 50, 0.001);

    g_auto(SinewEdit) edit = listen_begin(document);
    for (guint i = 0; i < SINEW_N_PROPERTIES; i++)
        sinew_edit_set_property(&edit, i, wanted[i]);
    sinew_edit_set_property(&edit, SINEW_PROPERTY_END, 1);
    g_assert_nonnull(edit.notice);
    g_assert_true(sinew_selection_read_properties(edit.selection, edit.document, values));
    for (guint i = 0; i < SINEW_N_PROPERTIES; i++)
        g_assert_cmpfloat_with_epsilon(values[i], wanted[i], 1e-9);
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 0)->box.low, 330, 1e-9);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/numbers/parse", test_parse);
    g_test_add_func("/numbers/format", test_format);
    g_test_add_func("/numbers/slopes", test_slopes);
    g_test_add_func("/numbers/slope-is-held", test_slope_is_held);
    g_test_add_func("/numbers/slope-of-span", test_slope_of_span);
    g_test_add_func("/numbers/breakpoint-takes-its-fade-along",
                    test_breakpoint_takes_its_fade_along);
    g_test_add_func("/numbers/properties", test_properties);
    return g_test_run();
}

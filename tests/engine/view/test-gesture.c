/* What the pointer's gestures do to a document. */
#include "engine/edit/listen.h"

#include "edit/breakpoints.h"
#include "edit/gesture/handle.h"
#include "edit/gesture/marquee.h"
#include "edit/gesture/stroke.h"
#include "edit/slope.h"
#include "edit/transform.h"
#include "view/trace.h"

/* 1000 pixels a second, and 100 an octave from 100 Hz up. */
static const SinewViewport viewport = {SINEW_AXIS_LOG_FREQUENCY, 0,    1,  6.643856189774724,
                                       12.643856189774724,       1000, 600};
static const SinewViewport lane = {SINEW_AXIS_AMPLITUDE, 0, 1, 0, 1, 1000, 100};

static SinewPixel
at(double time, double hz)
{
    return sinew_viewport_place(&viewport, &(SinewBreakpoint){.time = time, .frequency = hz});
}

static SinewPen *
make_pen(SinewDocument *document, SinewPenSettings settings)
{
    SinewScene scene = {document, NULL, viewport, 1, SINEW_ALL_CHANNELS, SINEW_LAYER_RESULT, 0.046};

    settings.amplitude = 0.25;
    settings.n_harmonics = MAX(settings.n_harmonics, 1);
    return sinew_pen_new(&settings, &scene);
}

/* Draws one stroke on `document`. */
static SinewEdit
draw_on(SinewDocument *document, SinewPenSettings settings, const SinewPixel *pixels,
        gsize n_pixels)
{
    g_autoptr(SinewPen) pen = make_pen(document, settings);
    g_autoptr(SinewStroke) stroke = sinew_stroke_new(pen);
    SinewEdit edit = sinew_edit_begin(document, NULL, SINEW_ALL_CHANNELS);

    for (gsize i = 0; i < n_pixels; i++)
        sinew_stroke_add(stroke, pixels[i], 1);

    g_autoptr(GArray) points = sinew_stroke_fit(stroke);
    sinew_pen_draw(pen, &edit, points);
    return edit;
}

static SinewEdit
draw(SinewPenSettings settings, const SinewPixel *pixels, gsize n_pixels)
{
    g_autoptr(SinewDocument) blank = sinew_document_new();

    return draw_on(blank, settings, pixels, n_pixels);
}

static double
get_hz(const SinewEdit *edit, guint id, double time)
{
    return sinew_partial_sample(listen_get(edit, id), time).frequency;
}

static void
test_stroke_is_few_points_within_a_pixel(void)
{
    SinewPixel wave[801];

    for (int i = 0; i <= 800; i++)
        wave[i] = (SinewPixel){100 + i, 400 + 60 * sin(i / 90.0)};

    g_auto(SinewEdit) edit = draw((SinewPenSettings){0}, wave, G_N_ELEMENTS(wave));
    const SinewPartial *partial = listen_get(&edit, 0);

    g_assert_cmpuint(partial->n_points, <, 36);
    for (int i = 0; i <= 800; i++) {
        double nearest = INFINITY;

        for (int tenth = -10; tenth <= 10; tenth++) {
            double time = (wave[i].x + tenth / 10.0) / 1000;
            nearest = MIN(nearest, sinew_pixel_distance(wave[i], at(time, get_hz(&edit, 0, time))));
        }
        g_assert_cmpfloat(nearest, <=, 1);
    }
    g_assert_cmpfloat(partial->points[0].amplitude, ==, 0);
    g_assert_cmpfloat(partial->points[partial->n_points - 1].amplitude, ==, 0);
    g_assert_cmpfloat(partial->peak_amplitude, ==, 0.25);
    listen_assert_as_drawn(edit.document);
    listen_assert_smooth(edit.document);
}

static void
test_stroke_backwards_and_doubling_back(void)
{
    SinewPixel backwards[] = {at(0.8, 800), at(0.2, 400)};
    SinewPixel doubling[] = {at(0.2, 400), at(0.8, 400), at(0.8, 800), at(0.5, 800)};
    g_auto(SinewEdit) first = draw((SinewPenSettings){0}, backwards, 2);
    g_auto(SinewEdit) second = draw((SinewPenSettings){0}, doubling, 4);

    g_assert_cmpfloat_with_epsilon(get_hz(&first, 0, 0.2), 400, 1);
    g_assert_cmpfloat_with_epsilon(get_hz(&first, 0, 0.8), 800, 1);
    g_assert_cmpuint(listen_count(&second), ==, 1);
    g_assert_cmpfloat_with_epsilon(get_hz(&second, 0, 0.4), 400, 1);
    g_assert_cmpfloat_with_epsilon(get_hz(&second, 0, 0.7), 800, 1);
}

static void
test_stroke_leaves_by_every_edge(void)
{
    const SinewPixel outside[] = {{-5000, 300}, {9000, 300}, {700, -4000}, {300, 8000}};

    for (gsize i = 0; i < G_N_ELEMENTS(outside); i++) {
        g_auto(SinewEdit) edit =
            draw((SinewPenSettings){0}, (SinewPixel[]){{500, 300}, outside[i]}, 2);
        SinewBox box = listen_get(&edit, 0)->box;

        g_assert_true(box.start >= 0 && box.end <= 1 && box.end - box.start > 0.19);
        g_assert_true(box.low >= 99.99 && box.high <= 6400.01);
    }

    g_auto(SinewEdit) click = draw((SinewPenSettings){0}, (SinewPixel[]){{500, 300}}, 1);
    g_assert_cmpuint(listen_count(&click), ==, 0);
}

static void
test_pressure_sets_the_level(void)
{
    g_autoptr(SinewDocument) blank = sinew_document_new();
    g_autoptr(SinewPen) pen = make_pen(blank, (SinewPenSettings){0});
    g_autoptr(SinewStroke) stroke = sinew_stroke_new(pen);

    sinew_stroke_add(stroke, at(0.1, 400), 1);
    sinew_stroke_add(stroke, at(0.9, 400), 0);

    g_autoptr(GArray) points = sinew_stroke_fit(stroke);
    g_autoptr(SinewPartial) partial = sinew_partial_new_from_array(points, &sinew_default_traits);
    g_assert_cmpfloat_with_epsilon(
        sinew_gain_to_db(sinew_partial_sample(partial, 0.5).amplitude / 0.25), -20, 1);
}

static void
test_harmonics_roll_off_and_stop_at_nyquist(void)
{
    SinewPixel line[] = {at(0.1, 5000), at(0.9, 5000)};
    g_auto(SinewEdit) edit =
        draw((SinewPenSettings){.n_harmonics = 16, .roll_off_db = 12}, line, 2);

    g_assert_cmpuint(listen_count(&edit), ==, 4);
    g_assert_cmpuint(sinew_selection_get_n_partials(edit.selection), ==, 4);
    g_assert_cmpfloat_with_epsilon(listen_amplitude(edit.document, 0, 20000, (SinewSpan){0.2, 0.8}),
                                   0.25 * sinew_db_to_gain(-24), 1e-4);
}

static void
test_snapping(void)
{
    SinewPixel line[] = {at(0.12, 460), at(0.79, 460)};
    g_auto(SinewEdit) semitone = draw((SinewPenSettings){.snap = SINEW_SNAP_SEMITONES}, line, 2);
    g_auto(SinewEdit) major = draw(
        (SinewPenSettings){.snap = SINEW_SNAP_SCALE, .scale.kind = SINEW_SCALE_MAJOR}, line, 2);
    g_auto(SinewEdit) grid = draw((SinewPenSettings){.grid_seconds = 0.25}, line, 2);

    g_assert_cmpfloat_with_epsilon(get_hz(&semitone, 0, 0.5), 466.164, 1e-3);
    g_assert_cmpfloat_with_epsilon(get_hz(&major, 0, 0.5), 440, 1e-6);
    g_assert_cmpfloat(listen_get(&grid, 0)->box.start, ==, 0);
    g_assert_cmpfloat(listen_get(&grid, 0)->box.end, ==, 0.75);

    g_autoptr(SinewDocument) glide = sinew_document_new();
    test_add_glide(glide, 0, 1, 440, 480, 0.1);

    g_auto(SinewEdit) ridge = draw_on(glide, (SinewPenSettings){.snap = SINEW_SNAP_RIDGE}, line, 2);
    g_assert_cmpfloat_with_epsilon(get_hz(&ridge, 1, 0.25), 450, 1);
    g_assert_cmpfloat_with_epsilon(get_hz(&ridge, 1, 0.75), 470, 1);
}

static void
test_picking(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewSight sight = {document, &viewport, SINEW_ALL_CHANNELS, NULL};
    SinewPick pick;

    test_add_glide(document, 0, 1, 100, 6400, 0.1);
    test_add_glide(document, 0, 1, 200, 200, 1e-4);
    test_add_glide(document, 0, 1, 201, 201, 0.1);

    /* On the curve, not on the straight line between the glide's ends. */
    g_assert_true(sinew_pick_segment(&sight, at(0.5, 3250), 3, &pick));
    g_assert_cmpuint(pick.id, ==, 0);
    g_assert_false(sinew_pick_segment(&sight, at(0.5, 800), 7, &pick));
    g_assert_true(sinew_pick_segment(&sight, at(0.5, 200), 7, &pick));
    g_assert_cmpuint(pick.id, ==, 2);
    g_assert_true(sinew_pick_stands_out(&sight, at(0.5, 200), 2));
    g_assert_false(sinew_pick_stands_out(&sight, at(0.5, 200), 1));
    g_assert_true(sinew_pick_handle(&sight, at(0.998, 6390), 7, &pick));
    g_assert_cmpuint(pick.index, ==, 1);
}

static void
assert_span(const SinewSelection *selection, guint id, double start, double end)
{
    guint n_spans;
    const SinewSpan *spans = sinew_selection_get_spans(selection, id, &n_spans);

    g_assert_cmpuint(n_spans, ==, 1);
    g_assert_cmpfloat_with_epsilon(spans[0].start, start, 0.002);
    g_assert_cmpfloat_with_epsilon(spans[0].end, end, 0.002);
}

static void
test_rectangle_and_lasso(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewSight sight = {document, &viewport, SINEW_ALL_CHANNELS, NULL};

    test_add_glide(document, 0, 1, 400, 1400, 0.1);
    test_add_glide(document, 0, 1, 100, 6400, 0.1); /* its box meets the frame, but it does not */
    listen_add_measured(document, 3200, 0.1);

    g_autoptr(SinewSelection) whole =
        sinew_select_rectangle(&sight, at(0.9, 900), at(0.3, 500), TRUE);
    g_autoptr(SinewSelection) part =
        sinew_select_rectangle(&sight, at(0.3, 500), at(0.9, 900), FALSE);
    g_assert_cmpuint(sinew_selection_get_n_partials(whole), ==, 1);
    g_assert_true(sinew_selection_contains(whole, 0));
    assert_span(part, 0, 0.3, 0.5);

    SinewPixel corners[] = {at(0.6, 2900), at(0.6, 3500), at(0.8, 3500), at(0.8, 2900)};
    g_autoptr(SinewSelection) dense = sinew_select_lasso(&sight, corners, 4, FALSE);
    assert_span(dense, 2, 0.6, 0.8);

    SinewPixel triangle[] = {at(0.1, 1600), at(0.1, 150), at(0.11, 1600)};
    g_autoptr(SinewSelection) thin = sinew_select_lasso(&sight, triangle, 3, TRUE);
    g_assert_cmpuint(sinew_selection_get_n_partials(thin), ==, 2);
}

static void
test_brush_click_leaves_no_click(void)
{
    g_autoptr(SinewDocument) tone = listen_new_tone(400);
    SinewSight sight = {tone, &viewport, SINEW_ALL_CHANNELS, NULL};
    g_autoptr(SinewSelection) dab = sinew_select_brushed(&sight, at(0.5, 400), at(0.5, 400), 40);
    g_auto(SinewEdit) erased = sinew_edit_begin(tone, dab, SINEW_ALL_CHANNELS);
    g_auto(SinewEdit) softened = sinew_edit_begin(tone, dab, SINEW_ALL_CHANNELS);

    assert_span(dab, 0, 0.46, 0.54);
    sinew_edit_delete(&erased);
    sinew_edit_gain(&softened, 0.5);
    g_assert_cmpfloat(listen_amplitude(erased.document, 0, 400, (SinewSpan){0.47, 0.53}), <, 1e-6);
    g_assert_cmpfloat_with_epsilon(
        listen_amplitude(softened.document, 0, 400, (SinewSpan){0.47, 0.53}), 0.25, 1e-3);
    g_assert_cmpfloat(listen_snr_db(tone, erased.document, (SinewSpan){0.56, 1}), >, 100);
    listen_assert_smooth(erased.document);
    listen_assert_smooth(softened.document);
}

static void
test_handle_stays_in_bounds(void)
{
    g_autoptr(SinewDocument) tone = listen_new_tone(400);
    g_auto(SinewEdit) edit = sinew_edit_begin(tone, NULL, SINEW_ALL_CHANNELS);

    sinew_edit_move_handle(&edit, (SinewPick){0, 0}, &viewport, -3, -500);
    sinew_edit_move_handle(&edit, (SinewPick){0, 1}, &viewport, -3, 1e6);

    const SinewBreakpoint *points = listen_get(&edit, 0)->points;
    g_assert_cmpfloat(points[0].time, ==, 0);
    g_assert_cmpfloat(points[0].frequency, ==, 0);
    g_assert_true(points[1].time > 0 && points[1].time < 0.001);
    g_assert_cmpfloat(points[1].frequency, ==, 24000);

    sinew_edit_move_handle(&edit, (SinewPick){0, 1}, &lane, 0.5, -1);
    g_assert_cmpfloat(listen_get(&edit, 0)->points[1].amplitude, ==, 0);
    listen_assert_as_drawn(edit.document);
}

static void
test_end_takes_its_fade_along(void)
{
    g_auto(SinewEdit) edit =
        draw((SinewPenSettings){0}, (SinewPixel[]){at(0.1, 400), at(0.5, 400)}, 2);

    g_assert_false(sinew_breakpoint_has_handle(listen_get(&edit, 0), 2, &viewport));
    g_assert_true(sinew_breakpoint_has_handle(listen_get(&edit, 0), 2, &lane));
    sinew_edit_move_handle(&edit, (SinewPick){0, 3}, &viewport, 0.9, 800);
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 0)->points[2].time, 0.87, 1e-9);
    g_assert_cmpfloat_with_epsilon(listen_get(&edit, 0)->points[2].frequency, 800, 1e-6);
}

static void
test_tilt_passes_over_fades(void)
{
    g_auto(SinewEdit) first =
        draw((SinewPenSettings){0}, (SinewPixel[]){at(0.1, 400), at(0.9, 400)}, 2);
    g_auto(SinewEdit) edit = draw_on(first.document, (SinewPenSettings){0},
                                     (SinewPixel[]){at(0.1, 800), at(0.5, 800)}, 2);

    /* The middle of the long line falls in the short one's fade. */
    sinew_edit_set_slope(&edit, 0, 1, SINEW_SLOPE_HERTZ, 100);
    g_assert_cmpfloat_with_epsilon(sinew_segment_frequency_slope(&listen_get(&edit, 1)->points[1]),
                                   100, 1e-6);
}

static void
test_adding_and_deleting_breakpoints(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    listen_add_measured(document, 500, 0.5);

    g_auto(SinewEdit) edit = sinew_edit_begin(document, NULL, SINEW_ALL_CHANNELS);
    gsize n_points = listen_get(&edit, 0)->n_points;

    sinew_edit_add_breakpoint(&edit, 0, 0.4037);
    g_assert_cmpuint(listen_get(&edit, 0)->n_points, ==, n_points + 1);
    g_assert_cmpfloat(listen_snr_db(document, edit.document, (SinewSpan){0, 1}), >, 120);

    for (gsize n_left = n_points + 1; n_left > 1; n_left--) {
        g_assert_cmpuint(listen_get(&edit, 0)->n_points, ==, n_left);
        sinew_edit_delete_breakpoint(&edit, (SinewPick){0, n_left / 2});
    }
    g_assert_cmpuint(listen_count(&edit), ==, 0);
    g_assert_true(sinew_selection_is_empty(edit.selection));
}

static void
test_handle_reaches_twins(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    sinew_document_set_n_channels(document, 2);
    for (int side = 0; side < 2; side++) {
        SinewBreakpoint ends[] = {{0.1, 400, 0.1, 0, 0}, {0.9, 400, 0.1, 0, 0}};
        SinewTraits traits = {.gains = {side == 0, side == 1}, .link = 7};
        g_autoptr(SinewPartial) partial = sinew_partial_new_clamped(ends, 2, &traits);

        sinew_document_add_partial(document, partial);
    }

    g_auto(SinewEdit) both = sinew_edit_begin(document, NULL, SINEW_ALL_CHANNELS);
    g_auto(SinewEdit) left = sinew_edit_begin(document, NULL, 0);
    sinew_edit_move_handle(&both, (SinewPick){0, 1}, &viewport, 0.9, 600);
    sinew_edit_move_handle(&left, (SinewPick){0, 1}, &viewport, 0.9, 600);
    g_assert_cmpfloat(listen_get(&both, 1)->box.high, ==, 600);
    g_assert_cmpfloat(listen_get(&left, 0)->box.high, ==, 600);
    g_assert_cmpfloat(listen_get(&left, 1)->box.high, ==, 400);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stroke/few-points-within-a-pixel", test_stroke_is_few_points_within_a_pixel);
    g_test_add_func("/stroke/backwards-and-doubling-back", test_stroke_backwards_and_doubling_back);
    g_test_add_func("/stroke/leaves-by-every-edge", test_stroke_leaves_by_every_edge);
    g_test_add_func("/pen/pressure", test_pressure_sets_the_level);
    g_test_add_func("/pen/harmonics", test_harmonics_roll_off_and_stop_at_nyquist);
    g_test_add_func("/pen/snapping", test_snapping);
    g_test_add_func("/pick/nearest-and-loudest", test_picking);
    g_test_add_func("/marquee/rectangle-and-lasso", test_rectangle_and_lasso);
    g_test_add_func("/marquee/brush-click-leaves-no-click", test_brush_click_leaves_no_click);
    g_test_add_func("/handle/stays-in-bounds", test_handle_stays_in_bounds);
    g_test_add_func("/handle/end-takes-its-fade-along", test_end_takes_its_fade_along);
    g_test_add_func("/handle/tilt-passes-over-fades", test_tilt_passes_over_fades);
    g_test_add_func("/handle/adding-and-deleting", test_adding_and_deleting_breakpoints);
    g_test_add_func("/handle/reaches-twins", test_handle_reaches_twins);
    return g_test_run();
}

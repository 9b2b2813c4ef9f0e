/* The canvas and its tools in the real window. */
#include "e2e/harness.h"
#include "edit/slope.h"

static SinewPartial *
dup_partial(guint id)
{
    g_autoptr(SinewDocument) document = e2e_dup_document();
    SinewPartial *partial = sinew_document_get_partial(document, id);

    g_assert_nonnull(partial);
    return sinew_partial_ref(partial);
}

static SinewBox
get_box(guint id)
{
    g_autoptr(SinewPartial) partial = dup_partial(id);

    return partial->box;
}

static SinewBreakpoint
sample(guint id, double time)
{
    g_autoptr(SinewPartial) partial = dup_partial(id);

    return sinew_partial_sample(partial, time);
}

static gsize
count_points(guint id)
{
    g_autoptr(SinewPartial) partial = dup_partial(id);

    return partial->n_points;
}

/* Within 2 %, which is about two pixels on either axis. */
#define ASSERT_NEAR(actual, expected)                                                              \
    g_assert_cmpfloat_with_epsilon(actual, expected, 0.02 * (expected))

/* Tones of 400, 800 and 1600 Hz from 1 to 3 s, and a faint glide that sets the view. */
static void
start_with_tones(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();

    for (int i = 0; i < 3; i++)
        test_add_glide(document, 1, 3, 400 << i, 400 << i, 0.2);
    test_add_glide(document, 3.9, 4, 100, 4000, 0.001);
    e2e_start_with(document);
    e2e_press("v");
}

static void
double_click(SinewPixel at)
{
    e2e_move(at);
    e2e_xdotool("click --repeat 2 --delay 30 1");
}

static void
test_draw_move_delete_undo(void)
{
    e2e_start_drawing();
    e2e_press("d");
    e2e_drag(e2e_place(2.5, 880), e2e_place(0.5, 440)); /* from right to left */
    ASSERT_NEAR(sample(0, 0.5).frequency, 440);
    ASSERT_NEAR(sample(0, 2.5).frequency, 880);

    e2e_press("v");
    e2e_click_at(e2e_place(3.5, 100));
    g_assert_cmpuint(e2e_count_selected(), ==, 0);
    ASSERT_NEAR(e2e_get_number("editor", "cursor"), 3.5);

    double hz = sample(0, 1.3).frequency;
    e2e_drag(e2e_place(1.3, hz), e2e_place(2.3, 2 * hz));
    ASSERT_NEAR(get_box(0).start, 1.5);
    ASSERT_NEAR(get_box(0).low, 880);

    e2e_press("Delete");
    g_assert_cmpuint(e2e_count_partials(), ==, 0);
    e2e_press("ctrl+z ctrl+z");
    ASSERT_NEAR(get_box(0).low, 440);
    e2e_press("ctrl+z");
    g_assert_false(e2e_is_enabled("undo"));
}

static void
test_escape_and_undo_cancel_a_gesture(void)
{
    const char *keys[] = {"Escape", "ctrl+z"};

    e2e_start_drawing();
    e2e_draw_stroke();
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++) {
        e2e_move(e2e_place(1, 200));
        e2e_button_down();
        e2e_move(e2e_place(2, 300));
        e2e_press(keys[i]);
        e2e_move(e2e_place(3, 200));
        e2e_button_up();
        g_assert_cmpuint(e2e_count_partials(), ==, 1);
    }
}

static void
test_fast_drags_leave_by_every_edge(void)
{
    e2e_start_drawing();
    e2e_press("d");

    SinewPixel middle = e2e_place(2, 700);
    const SinewPixel outside[] = {
        {0, middle.y}, {4000, middle.y}, {middle.x + 99, 0}, {middle.x - 99, 4000}};

    for (guint i = 0; i < G_N_ELEMENTS(outside); i++) {
        e2e_xdotool("mousemove %.0f %.0f mousedown 1 mousemove %.0f %.0f mouseup 1", middle.x,
                    middle.y, outside[i].x, outside[i].y);
        g_assert_cmpuint(e2e_count_partials(), ==, i + 1);
        g_assert_true(get_box(i).end < 4.2 && get_box(i).low > 40 && get_box(i).high < 9000);
    }
    g_assert_cmpfloat(get_box(0).start, ==, 0);
}

static void
test_move_stops_at_time_zero(void)
{
    start_with_tones();
    e2e_drag(e2e_place(2, 400), (SinewPixel){0, 4000});
    g_assert_cmpfloat(get_box(0).start, ==, 0);
    g_assert_cmpfloat_with_epsilon(get_box(0).end, 2, 1e-9);
    g_assert_cmpfloat(get_box(0).low, >, 20);
}

static void
test_line(void)
{
    e2e_start_drawing();
    e2e_press("l");
    e2e_click_at(e2e_place(0.5, 200));
    e2e_click_at(e2e_place(1.5, 1000));
    e2e_click_at(e2e_place(3, 500));
    e2e_move(e2e_place(3.5, 3000));
    g_assert_cmpuint(e2e_count_partials(), ==, 0);
    e2e_press("Return");
    g_assert_cmpuint(count_points(0), ==, 5); /* with the two fades */
    ASSERT_NEAR(sample(0, 2.25).frequency, 750);

    e2e_drag(e2e_place(1, 2000), e2e_place(2, 3000));
    g_assert_cmpuint(count_points(1), ==, 4);

    e2e_click_at(e2e_place(1, 100));
    double_click(e2e_place(2, 100));
    g_assert_cmpuint(count_points(2), ==, 4);
}

static void
test_selecting(void)
{
    start_with_tones();
    e2e_click_at(e2e_place(2, 400));
    e2e_xdotool("keydown shift");
    e2e_click_at(e2e_place(2, 800));
    e2e_xdotool("keyup shift keydown ctrl");
    g_assert_cmpuint(e2e_count_selected(), ==, 2);
    e2e_click_at(e2e_place(1.5, 400));
    e2e_xdotool("keyup ctrl");
    g_assert_cmpuint(e2e_count_selected(), ==, 1);

    e2e_drag(e2e_place(0.5, 300), e2e_place(1.5, 2000));
    g_assert_cmpuint(e2e_count_selected(), ==, 3);

    /* A lasso around the middle of the highest tone, of which only that part is deleted. */
    e2e_press("q");
    e2e_click("select-parts");
    e2e_move(e2e_place(1.5, 1200));
    e2e_button_down();
    e2e_move(e2e_place(1.5, 2000));
    e2e_move(e2e_place(2.5, 2000));
    e2e_move(e2e_place(2.5, 1200));
    e2e_button_up();
    e2e_press("Delete");
    g_assert_cmpuint(e2e_count_partials(), ==, 5);
    ASSERT_NEAR(get_box(2).end, 1.5);
}

static void
test_breakpoints_and_slope(void)
{
    start_with_tones();
    double_click(e2e_place(2, 400));
    g_assert_cmpuint(count_points(0), ==, 3);
    e2e_drag(e2e_place(2, 400), e2e_place(2.2, 600));
    ASSERT_NEAR(sample(0, 2.2).frequency, 600);
    ASSERT_NEAR(sample(0, 1.6).frequency, 500);
    double_click(e2e_place(2.2, 600));
    g_assert_cmpuint(count_points(0), ==, 2);

    /* The diamond is three quarters along, so raising it by 300 Hz gives 200 Hz/s. */
    e2e_click_at(e2e_place(1.5, 800));
    e2e_drag(e2e_place(2.5, 800), e2e_place(2.5, 1100));
    ASSERT_NEAR(sample(1, 1).frequency, 800);
    ASSERT_NEAR(sample(1, 3).frequency, 1200);

    /* The bar after the selection stretches it. */
    e2e_click_at(e2e_place(1.5, 1600));
    SinewPixel bar = e2e_place(3, 1600), target = e2e_place(2, 1600);
    e2e_drag((SinewPixel){bar.x + 16, bar.y}, (SinewPixel){target.x + 16, target.y});
    ASSERT_NEAR(get_box(2).end, 2);
}

/* The lane runs from −8 % to 100 % of 1.45 times the selection's peak. */
static SinewPixel
place_in_lane(double seconds, double share_of_peak)
{
    return (SinewPixel){e2e_place(seconds, 400).x,
                        e2e_locate("lane", 0, (1 - share_of_peak / 1.45) / 1.08).y};
}

static void
test_amplitude_lane(void)
{
    start_with_tones();
    e2e_click_at(e2e_place(1.5, 400));
    e2e_drag(place_in_lane(3, 1), place_in_lane(3, -0.2));
    g_assert_cmpfloat(sample(0, 3).amplitude, ==, 0);
    ASSERT_NEAR(sample(0, 2).amplitude, 0.1);

    e2e_click_at(e2e_place(1.5, 800));
    e2e_drag(place_in_lane(1.5, 1), place_in_lane(1.5, 0.5));
    g_assert_cmpfloat_with_epsilon(sample(1, 1).amplitude, 0.1, 0.01);
    g_assert_cmpfloat(sample(1, 3).amplitude, ==, sample(1, 1).amplitude);
}

static void
test_brushes(void)
{
    start_with_tones();
    e2e_press("g");
    e2e_click_at(e2e_place(2, 800)); /* a click and no drag */
    ASSERT_NEAR(sample(1, 2).amplitude, 0.1);
    ASSERT_NEAR(sample(1, 1.5).amplitude, 0.2);

    e2e_press("e");
    e2e_click_at(e2e_place(2, 400));
    g_assert_cmpuint(e2e_count_partials(), ==, 5);
    e2e_drag(e2e_place(1.5, 300), (SinewPixel){e2e_place(1.5, 300).x, 0});
    g_assert_cmpuint(e2e_count_partials(), ==, 8);

    e2e_click_at(e2e_place(0.5, 200)); /* on nothing: no step */
    e2e_press("ctrl+z ctrl+z ctrl+z");
    g_assert_false(e2e_is_enabled("undo"));
}

static double
get_seconds_shown(void)
{
    SinewViewport viewport = e2e_get_viewport();

    return viewport.end - viewport.start;
}

static void
test_zoom_and_pan(void)
{
    start_with_tones();

    SinewPixel pointer = e2e_place(2, 800);
    double whole = get_seconds_shown();

    e2e_move(pointer);
    e2e_xdotool("keydown ctrl click 4 click 4 keydown shift click 4 keyup shift keyup ctrl");
    e2e_press("ctrl+equal");
    ASSERT_NEAR(get_seconds_shown(), whole / 1.25 / 1.25 / 1.6);
    g_assert_cmpfloat(sinew_pixel_distance(e2e_place(2, 800), pointer), <, 2.5);

    double octave = e2e_place(2, 400).y - e2e_place(2, 800).y;
    e2e_xdotool("click 5");
    g_assert_cmpfloat(e2e_place(2, 800).y, <, pointer.y - 10);
    g_assert_cmpfloat_with_epsilon(e2e_place(2, 400).y - e2e_place(2, 800).y, octave, 1.01);

    e2e_click_at(e2e_locate("overview", 0.8, 0.5));
    ASSERT_NEAR(e2e_get_viewport().start + get_seconds_shown() / 2, 3.2);

    e2e_press("ctrl+0");
    ASSERT_NEAR(get_seconds_shown(), whole);
    e2e_click_at(e2e_place(2, 800));
    e2e_press("z");
    ASSERT_NEAR(get_seconds_shown(), 2.2);
    e2e_press("7");
    g_assert_cmpint(e2e_get_viewport().axis, ==, SINEW_AXIS_FREQUENCY);

    e2e_press("ctrl+0 ctrl+a ctrl+m");
    e2e_type("4");
    e2e_press("Return");
    ASSERT_NEAR(get_seconds_shown(), 2 * whole);
}

static void
test_readout_and_ruler(void)
{
    start_with_tones();
    e2e_move(e2e_place(2, 800));
    for (gint64 since = g_get_monotonic_time();; e2e_pause(since, "the level of the tone")) {
        e2e_move(e2e_place(2.1, 800));
        e2e_move(e2e_place(2, 800));

        g_autofree char *text = e2e_dup_text("readout", "text");
        if (strstr(text, "G5") != NULL && (strstr(text, "-14 dB") || strstr(text, "-15 dB")))
            break;
    }

    double y = e2e_locate("time-ruler", 0, 0.5).y;
    e2e_drag((SinewPixel){e2e_place(2.5, 800).x, y}, (SinewPixel){e2e_place(1.5, 800).x, y});
    ASSERT_NEAR(e2e_get_number("editor", "cursor"), 1.5);
}

static void
test_context_menu(void)
{
    start_with_tones();
    e2e_move(e2e_place(2, 800));
    e2e_xdotool("click 3");
    E2E_AWAIT(e2e_count_selected() == 1);
    e2e_click("Delete");
    E2E_AWAIT(e2e_count_partials() == 3);
}

/* So many breakpoints are previewed on another thread. */
static void
test_large_selection(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewBreakpoint points[500];

    for (int number = 1; number <= 100; number++) {
        for (int i = 0; i < 500; i++)
            points[i] = (SinewBreakpoint){1 + i / 250.0, 50 * number, 0.001, 0, 0};

        g_autoptr(SinewPartial) partial =
            sinew_partial_new(points, 500, SINEW_PHASES_INTEGRATED, NULL);
        sinew_document_add_partial(document, partial);
    }
    e2e_start_with(document);
    e2e_press("v ctrl+a");
    e2e_drag(e2e_place(2, 100), e2e_place(1.5, 200));
    ASSERT_NEAR(get_box(0).start + 1, 1.5);
    ASSERT_NEAR(get_box(99).low, 10000);

    e2e_press("ctrl+z ctrl+t");
    e2e_type("5");
    e2e_press("Escape ctrl+t");
    e2e_type("-12");
    e2e_press("Return");
    g_assert_cmpfloat_with_epsilon(get_box(99).low, 2500, 1e-6);
    e2e_press("ctrl+z");
    g_assert_false(e2e_is_enabled("undo"));
}

/* The manual's first lesson. A click in a field selects its value, so typing replaces it. */
static void
test_draw_a_bell(void)
{
    e2e_start_drawing();
    e2e_press("l");
    e2e_drag(e2e_place(0.1, 220), e2e_place(3.5, 220));
    e2e_drag(e2e_place(0.1, 530), e2e_place(2, 530));
    e2e_press("v ctrl+a");
    e2e_click_at(e2e_place(1, 220));
    e2e_click("~Amplitude slope in decibels per second");
    e2e_type("-20");
    e2e_press("Return Escape");

    g_autoptr(SinewPartial) upper = dup_partial(1);
    ASSERT_NEAR(-sinew_segment_get_slope(&upper->points[1], SINEW_SLOPE_DECIBELS), 20);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    e2e_add_test("/canvas/draw-move-delete-undo", test_draw_move_delete_undo);
    e2e_add_test("/canvas/escape-and-undo-cancel-a-gesture", test_escape_and_undo_cancel_a_gesture);
    e2e_add_test("/canvas/fast-drags-leave-by-every-edge", test_fast_drags_leave_by_every_edge);
    e2e_add_test("/canvas/move-stops-at-time-zero", test_move_stops_at_time_zero);
    e2e_add_test("/canvas/line", test_line);
    e2e_add_test("/canvas/selecting", test_selecting);
    e2e_add_test("/canvas/breakpoints-and-slope", test_breakpoints_and_slope);
    e2e_add_test("/canvas/amplitude-lane", test_amplitude_lane);
    e2e_add_test("/canvas/brushes", test_brushes);
    e2e_add_test("/canvas/zoom-and-pan", test_zoom_and_pan);
    e2e_add_test("/canvas/readout-and-ruler", test_readout_and_ruler);
    e2e_add_test("/canvas/context-menu", test_context_menu);
    e2e_add_test("/canvas/large-selection", test_large_selection);
    e2e_add_test("/canvas/draw-a-bell", test_draw_a_bell);
    return g_test_run();
}

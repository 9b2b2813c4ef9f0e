/* The viewport, and the pictures that are painted through it. */
#include "support/support.h"

#include "edit/transform.h"
#include "view/compose.h"
#include "view/raster.h"
#include "view/spectrogram.h"
#include "view/ticks.h"
#include "view/trace.h"
#include "view/waveform.h"

#define NYQUIST_HZ 24000

static SinewViewport
make_viewport(SinewAxis axis, SinewBox box)
{
    SinewViewport viewport = {.axis = axis, .width = 400, .height = 300};

    sinew_viewport_show(&viewport, box, NYQUIST_HZ);
    return viewport;
}

static SinewScene
make_scene(SinewDocument *document, SinewBox box)
{
    return (SinewScene){sinew_document_ref(document),
                        sinew_selection_new(),
                        make_viewport(SINEW_AXIS_LOG_FREQUENCY, box),
                        1,
                        SINEW_ALL_CHANNELS,
                        SINEW_LAYER_RESULT,
                        0.046};
}

static guint8
read_at(const SinewPlane *plane, double time, double hz)
{
    return plane->pixels[(int)sinew_viewport_get_y(&plane->viewport, hz) * plane->width +
                         (int)sinew_viewport_get_x(&plane->viewport, time)];
}

static int
sum_column(const SinewPlane *plane, int x)
{
    int sum = 0;

    for (int y = 0; y < plane->height; y++)
        sum += plane->pixels[y * plane->width + x];
    return sum;
}

static void
test_pan_keeps_the_octave(void)
{
    SinewViewport viewport = make_viewport(SINEW_AXIS_LOG_FREQUENCY, (SinewBox){0, 2, 200, 3200});
    const double pans[] = {40, -90, 1e5, -1e5};

    for (gsize i = 0; i < G_N_ELEMENTS(pans); i++) {
        sinew_viewport_pan(&viewport, -pans[i], pans[i], NYQUIST_HZ);
        g_assert_cmpfloat_with_epsilon(
            sinew_viewport_get_y(&viewport, 440) - sinew_viewport_get_y(&viewport, 880), 75, 1e-9);
        g_assert_cmpfloat_with_epsilon(viewport.end - viewport.start, 2, 1e-9);
        g_assert_cmpfloat(viewport.start, >, -0.02);
        g_assert_cmpfloat(sinew_viewport_get_value(&viewport, 0), <, NYQUIST_HZ + 1e-6);
    }
}

static void
test_zoom_holds_the_pointer(void)
{
    for (SinewAxis axis = 0; axis <= SINEW_AXIS_FREQUENCY; axis++) {
        SinewViewport viewport = make_viewport(axis, (SinewBox){1, 3, 200, 3200});
        double time = sinew_viewport_get_time(&viewport, 120);
        double hz = sinew_viewport_get_value(&viewport, 70);

        for (int i = 0; i < 40; i++) { /* far past the deepest zoom */
            sinew_viewport_zoom(&viewport, (SinewPixel){120, 70}, 2, 1.5, NYQUIST_HZ);
            g_assert_cmpfloat_with_epsilon(sinew_viewport_get_x(&viewport, time), 120, 1e-3);
            g_assert_cmpfloat_with_epsilon(sinew_viewport_get_y(&viewport, hz), 70, 1e-3);
        }
    }
}

static void
test_trace_follows_the_curve(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewPartial *glide =
        sinew_document_get_partial(document, test_add_glide(document, 0, 2, 100, 6400, 0.5));
    SinewViewport viewport = make_viewport(SINEW_AXIS_LOG_FREQUENCY, (SinewBox){0, 2, 100, 6400});
    g_autoptr(GArray) trace = sinew_trace_new();
    guint n_points = sinew_trace_partial(trace, glide, &viewport, 0, 2);
    const SinewTracePoint *points = sinew_trace_get_points(trace);

    g_assert_cmpuint(n_points, >, 10);
    for (guint i = 1; i < n_points; i++) {
        double time = (points[i - 1].time + points[i].time) / 2;
        double y = (points[i - 1].pixel.y + points[i].pixel.y) / 2;

        g_assert_cmpfloat_with_epsilon(y, sinew_viewport_get_y(&viewport, 100 + 3150 * time), 0.25);
    }
}

static void
test_raster_shows_level_and_state(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    test_add_glide(document, 0, 0.9, 1000, 1000, 0.2);
    test_add_glide(document, 1, 1.9, 1000, 1000, 0.002);
    test_add_glide(document, 2, 2.9, 1000, 1000, 0.2);

    SinewTraits traits = sinew_default_traits;
    traits.muted = TRUE;
    SinewBreakpoint ends[] = {{3, 1000, 0.2, 0, 0}, {3.9, 1000, 0.2, 0, 0}};
    g_autoptr(SinewPartial) muted = sinew_partial_new_clamped(ends, 2, &traits);
    sinew_document_add_partial(document, muted);

    g_auto(SinewScene) scene = make_scene(document, (SinewBox){0, 4, 100, 8000});
    g_autoptr(SinewPlane) rest = sinew_plane_new(&scene.viewport);
    g_autoptr(SinewPlane) selected = sinew_plane_new(&scene.viewport);

    sinew_selection_add(scene.selection, 2);
    sinew_selection_add_span(scene.selection, 0, (SinewSpan){0.2, 0.4});
    sinew_raster_unselected(&scene, rest);
    sinew_raster_selected(&scene, selected);

    g_assert_cmpuint(read_at(rest, 0.5, 1000), >, 250);
    g_assert_cmpint(sum_column(rest, 150), >, 0);
    g_assert_cmpint(sum_column(rest, 50), >, 4 * sum_column(rest, 150));
    g_assert_cmpint(sum_column(rest, 250), ==, 0);
    g_assert_cmpint(sum_column(selected, 250), >, 0);
    g_assert_cmpint(sum_column(selected, 30), >, 0);
    g_assert_cmpint(sum_column(selected, 60), ==, 0);
    g_assert_true((sum_column(rest, 321) == 0) != (sum_column(rest, 325) == 0)); /* dashes */
}

static void
test_dragging_repaints_only_the_selection(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    test_add_glide(document, 0, 1, 500, 500, 0.2);
    test_add_glide(document, 0, 1, 900, 900, 0.2);

    g_auto(SinewScene) before = make_scene(document, (SinewBox){0, 4, 100, 8000});
    sinew_selection_add(before.selection, 1);

    g_auto(SinewEdit) edit = sinew_edit_begin(document, before.selection, SINEW_ALL_CHANNELS);
    SinewScene after = before;
    sinew_edit_move(&edit, 1, 1, 0);
    after.document = edit.document;
    after.selection = edit.selection;
    g_assert_true(sinew_raster_equal_unselected(&before, &after));
    g_assert_false(sinew_raster_equal_selected(&before, &after));
    sinew_document_set_partial(edit.document, 0, NULL);
    g_assert_false(sinew_raster_equal_unselected(&before, &after));
}

static SinewPlane *
paint_spectrogram(SinewSpectrogram *spectrogram, const SinewScene *scene, guint *n_tiles_computed)
{
    SinewPlane *plane = sinew_plane_new(&scene->viewport);

    /* With a deadline in the past, each call computes one tile. */
    for (*n_tiles_computed = 1; !sinew_spectrogram_paint(spectrogram, scene, plane, 0);)
        ++*n_tiles_computed;
    return plane;
}

static void
test_spectrogram_reads_true_at_every_zoom(void)
{
    const SinewBox views[] = {{0, 40, 30, 20000}, {0, 2, 100, 8000}, {0.99, 1.01, 950, 1050}};
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autoptr(SinewSpectrogram) spectrogram = sinew_spectrogram_new();
    guint n_tiles;

    test_add_glide(document, 0.5, 1.5, 1003, 1003, 0.1);
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        g_auto(SinewScene) scene = make_scene(document, views[i]);
        g_autoptr(SinewPlane) plane = paint_spectrogram(spectrogram, &scene, &n_tiles);

        g_assert_cmpfloat_with_epsilon(sinew_spectrogram_get_db(read_at(plane, 1, 1003)), -20, 1.2);
        if (views[i].end >= 2) {
            g_assert_cmpfloat(sinew_spectrogram_get_db(read_at(plane, 1, 2000)), <, -100);
            g_assert_cmpuint(read_at(plane, 1.9, 1003), ==, 0);
        }
    }
}

static void
test_spectrogram_follows_an_edit(void)
{
    g_autoptr(SinewDocument) first = sinew_document_new();
    g_autoptr(SinewSpectrogram) spectrogram = sinew_spectrogram_new();
    guint n_at_first, n_after_edit;

    test_add_glide(first, 0, 4, 300, 300, 0.1);
    g_auto(SinewScene) before = make_scene(first, (SinewBox){0, 4, 100, 8000});
    g_autoptr(SinewPlane) old = paint_spectrogram(spectrogram, &before, &n_at_first);

    g_autoptr(SinewDocument) second = sinew_document_copy(first);
    test_add_glide(second, 2.1, 2.3, 3000, 3000, 0.01);
    g_auto(SinewScene) after = make_scene(second, (SinewBox){0, 4, 100, 8000});
    g_autoptr(SinewPlane) plane = paint_spectrogram(spectrogram, &after, &n_after_edit);

    g_assert_cmpfloat(sinew_spectrogram_get_db(read_at(old, 2.2, 3000)), <, -100);
    g_assert_cmpfloat_with_epsilon(sinew_spectrogram_get_db(read_at(plane, 2.2, 3000)), -40, 1.2);
    g_assert_cmpuint(n_at_first, >, 8);
    g_assert_cmpuint(n_after_edit, <=, 2);
}

static void
test_inverted_stereo_shows(void)
{
    SinewBreakpoint ends[] = {{0, 1000, 0.1, 0, 0}, {1, 1000, 0.1, 0, 0}};
    g_autoptr(SinewPartial) partial =
        sinew_partial_new_clamped(ends, 2, &(SinewTraits){.gains = {0.1F, -1}});
    g_autoptr(SinewDocument) document = sinew_document_new();
    g_autoptr(SinewSpectrogram) spectrogram = sinew_spectrogram_new();
    const double expected_db[] = {-20, -40, -20}; /* both, left, right */
    guint n_tiles;

    sinew_document_set_n_channels(document, 2);
    sinew_document_add_partial(document, partial);
    for (int channel = -1; channel < 2; channel++) {
        g_auto(SinewScene) scene = make_scene(document, (SinewBox){0, 1, 100, 8000});
        scene.channel = channel;

        g_autoptr(SinewPlane) plane = paint_spectrogram(spectrogram, &scene, &n_tiles);
        g_assert_cmpfloat_with_epsilon(sinew_spectrogram_get_db(read_at(plane, 0.5, 1000)),
                                       expected_db[channel + 1], 1.2);
    }
}

static void
test_waveform_is_the_envelope(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    test_add_glide(document, 0, 1, 1000, 1000, 0.4);
    test_add_glide(document, 2, 3, 1000, 1000, 0.1);

    g_auto(SinewScene) scene = make_scene(document, (SinewBox){0, 4, 100, 8000});
    g_autoptr(SinewPlane) plane = sinew_plane_new(&scene.viewport);

    sinew_waveform_paint(&scene, plane);
    g_assert_cmpint(sum_column(plane, 150), ==, 0);
    g_assert_cmpfloat_with_epsilon(1.0 * sum_column(plane, 50) / sum_column(plane, 250), 4, 0.1);
}

static void
test_old_plane_stands_in(void)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    test_add_glide(document, 1, 2, 1000, 1000, 0.5);

    g_auto(SinewScene) scene = make_scene(document, (SinewBox){0, 4, 100, 8000});
    g_autoptr(SinewPlane) plane = sinew_plane_new(&scene.viewport);
    sinew_raster_unselected(&scene, plane);

    SinewViewport other = make_viewport(SINEW_AXIS_FREQUENCY, (SinewBox){1.5, 5.5, 0, 3000});
    SinewLook look = {SINEW_PALETTE_OCEAN, -100, 0, 1, 1};
    g_autofree SinewRgb *pixels = g_new(SinewRgb, 400 * 300);

    sinew_compose(&(SinewPlanes){.unselected = plane}, &look, &other, pixels);

    g_assert_cmphex(pixels[200 * 400 + 25], ==, sinew_palette_get_partial_color(look.palette));
    g_assert_cmphex(pixels[200 * 400 + 75], ==, sinew_palette_sample(look.palette, 0));
    g_assert_cmphex(pixels[100 * 400 + 25], ==, sinew_palette_sample(look.palette, 0));
}

static void
test_palettes_grow_lighter(void)
{
    for (SinewPalette palette = 0; palette < SINEW_N_PALETTES; palette++) {
        double previous = -1;

        for (int i = 0; i <= 20; i++) {
            SinewRgb color = sinew_palette_sample(palette, i / 20.0);
            double luminance = 0.2126 * pow(color >> 16, 2.2) +
                               0.7152 * pow(color >> 8 & 0xff, 2.2) +
                               0.0722 * pow(color & 0xff, 2.2);

            g_assert_cmpfloat(luminance, >, previous);
            previous = luminance;
        }
    }
}

static void
test_ticks(void)
{
    SinewViewport viewport = make_viewport(SINEW_AXIS_FREQUENCY, (SinewBox){0, 1, 430, 460});
    g_autoptr(GArray) ticks = sinew_list_value_ticks(&viewport, 40);
    g_autofree char *short_time = sinew_format_clock(1.25, 0.05);
    g_autofree char *long_time = sinew_format_clock(119.96, 0.5);

    g_assert_cmpuint(ticks->len, ==, 7);
    g_assert_cmpfloat(g_array_index(ticks, double, 1), ==, 435);
    g_assert_cmpstr(short_time, ==, "1.25");
    g_assert_cmpstr(long_time, ==, "2:00.0");
    g_assert_cmpfloat(sinew_round_time_step(40), ==, 60);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/viewport/pan-keeps-the-octave", test_pan_keeps_the_octave);
    g_test_add_func("/viewport/zoom-holds-the-pointer", test_zoom_holds_the_pointer);
    g_test_add_func("/viewport/ticks", test_ticks);
    g_test_add_func("/trace/follows-the-curve", test_trace_follows_the_curve);
    g_test_add_func("/raster/shows-level-and-state", test_raster_shows_level_and_state);
    g_test_add_func("/raster/dragging-repaints-only-the-selection",
                    test_dragging_repaints_only_the_selection);
    g_test_add_func("/spectrogram/reads-true-at-every-zoom",
                    test_spectrogram_reads_true_at_every_zoom);
    g_test_add_func("/spectrogram/follows-an-edit", test_spectrogram_follows_an_edit);
    g_test_add_func("/spectrogram/inverted-stereo-shows", test_inverted_stereo_shows);
    g_test_add_func("/waveform/is-the-envelope", test_waveform_is_the_envelope);
    g_test_add_func("/compose/old-plane-stands-in", test_old_plane_stands_in);
    g_test_add_func("/palette/grows-lighter", test_palettes_grow_lighter);
    return g_test_run();
}

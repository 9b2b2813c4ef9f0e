/* Frame times of the real window, maximised, with 20,000 partials and a million breakpoints. A
 * frame is timed from the change that causes it until the X server has the picture. The peer is
 * cairo, stroking the same partials once. */
#include "app/application.h"
#include "app/window.h"
#include "edit/transform.h"
#include "ui/canvas/workspace.h"
#include "ui/previewer.h"

#include <malloc.h>
#include <stdio.h>

#define N_PARTIALS 20000
#define N_POINTS 50
#define SECONDS 60.0
#define N_FRAMES 150

typedef struct Bench Bench;
typedef void (*Step)(Bench *bench, int frame);

struct Bench {
    SinewWindow *window;
    SinewEditor *editor;
    SinewView *view;
    SinewPreviewer *previewer;
    double peer_ms;

    Step step;
    int frame;
    gint64 frame_start_us;
    GArray *frame_ms;
};

/* Notes of 1 to 5 s, each with a vibrato, all over the page. About 1,000 sound at a time. */
static SinewDocument *
make_document(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    SinewDocument *document = sinew_document_new();

    for (int i = 0; i < N_PARTIALS; i++) {
        double length = g_rand_double_range(rand, 1, 5);
        double start = g_rand_double_range(rand, 0, SECONDS - length);
        double hz = 60 * exp2(g_rand_double_range(rand, 0, 8));
        double amplitude = sinew_db_to_gain(g_rand_double_range(rand, -80, -36));
        SinewBreakpoint points[N_POINTS];

        for (int j = 0; j < N_POINTS; j++) {
            double along = j / (N_POINTS - 1.0);

            points[j] = (SinewBreakpoint){start + along * length, hz * (1 + 0.01 * sin(j + i)),
                                          amplitude * sin(3.14 * along), 0, 0};
        }

        g_autoptr(SinewPartial) partial =
            sinew_partial_new(points, N_POINTS, SINEW_PHASES_INTEGRATED, NULL);
        sinew_document_add_partial(document, partial);
    }
    return document;
}

static double
get_ms_since(gint64 start_us)
{
    return (double)(g_get_monotonic_time() - start_us) / 1000;
}

static double
time_cairo(const SinewDocument *document, const SinewViewport *viewport)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)viewport->width, (int)viewport->height);
    cairo_t *cr = cairo_create(surface);
    gint64 start_us = g_get_monotonic_time();

    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_set_line_width(cr, 1);
    for (SinewPartialIter it = sinew_document_iterate(document); sinew_partial_iter_next(&it);) {
        for (gsize i = 0; i < it.partial->n_points; i++) {
            SinewPixel pixel = sinew_viewport_place(viewport, &it.partial->points[i]);

            cairo_line_to(cr, pixel.x, pixel.y);
        }
        cairo_stroke(cr);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return get_ms_since(start_us);
}

static gboolean
on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    Bench *bench = data;

    bench->frame_start_us = g_get_monotonic_time();
    bench->step(bench, bench->frame++);
    return G_SOURCE_CONTINUE;
}

static void
on_painted(Bench *bench)
{
    if (bench->frame_start_us == 0)
        return;
    gdk_display_sync(gdk_display_get_default());

    double ms = get_ms_since(bench->frame_start_us);
    g_array_append_val(bench->frame_ms, ms);
    bench->frame_start_us = 0;
}

/* Returns how long it took, in milliseconds. */
static double
await_sharp(Bench *bench)
{
    SinewCanvas *canvas = sinew_workspace_get_canvas(sinew_window_get_workspace(bench->window));
    gint64 start_us = g_get_monotonic_time();

    while (!sinew_canvas_is_sharp(canvas))
        if (!g_main_context_iteration(NULL, FALSE))
            g_usleep(500);
    return get_ms_since(start_us);
}

static int
compare_doubles(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void
measure(Bench *bench, const char *name, Step step)
{
    await_sharp(bench);

    g_autoptr(GArray) frame_ms = g_array_new(FALSE, FALSE, sizeof(double));
    gint64 start_us = g_get_monotonic_time();
    guint tick = gtk_widget_add_tick_callback(GTK_WIDGET(bench->window), on_tick, bench, NULL);

    bench->step = step;
    bench->frame = 0;
    bench->frame_ms = frame_ms;
    while (frame_ms->len < N_FRAMES)
        g_main_context_iteration(NULL, TRUE);
    gtk_widget_remove_tick_callback(GTK_WIDGET(bench->window), tick);
    bench->frame_start_us = 0;

    double fps = 1000 * N_FRAMES / get_ms_since(start_us);
    g_array_sort(frame_ms, compare_doubles);

    double slow_ms = g_array_index(frame_ms, double, N_FRAMES * 95 / 100);
    printf("%-22s %7.1f %7.1f %6.1f %8.0f %9.0f\n", name,
           g_array_index(frame_ms, double, N_FRAMES / 2), slow_ms, fps, bench->peer_ms / slow_ms,
           await_sharp(bench));
    g_clear_pointer(&bench->previewer, sinew_previewer_free);
    sinew_editor_cancel(bench->editor);
}

static void
pan(Bench *bench, int frame)
{
    sinew_view_pan(bench->view, frame % 60 < 30 ? 9 : -9, frame % 20 < 10 ? 3 : -3);
}

static void
zoom(Bench *bench, int frame)
{
    double factor = frame % 50 < 25 ? 1.12 : 1 / 1.12;

    sinew_view_zoom(bench->view, (SinewPixel){700, 300}, factor, sqrt(factor));
}

static void
move(SinewEdit *edit, gconstpointer data)
{
    int step = *(const int *)data + 1;

    sinew_edit_move(edit, 0.02 * step, 1 + 0.001 * step, 0);
}

static void
drag(Bench *bench, int frame)
{
    if (bench->previewer == NULL)
        bench->previewer = sinew_previewer_new(bench->editor);
    sinew_previewer_request(bench->previewer, move, &frame, sizeof frame);
}

static void
watch(Bench *bench, int frame)
{
}

static void
select_some(Bench *bench, guint n_partials)
{
    g_autoptr(SinewSelection) selection = sinew_selection_new();

    for (guint i = 0; i < n_partials; i++)
        sinew_selection_add(selection, i * (N_PARTIALS / n_partials));
    sinew_editor_set_selection(bench->editor, selection);
}

static double
get_heap_kb(void)
{
    struct mallinfo2 heap = mallinfo2();

    return (double)(heap.uordblks + heap.hblkhd) / 1024;
}

/* The time and the memory that one step of undo takes, apart from any window. */
static void
measure_edit(const SinewDocument *document, guint n_partials)
{
    g_autoptr(SinewSelection) selection = sinew_selection_new();

    for (guint i = 0; i < n_partials; i++)
        sinew_selection_add(selection, i);

    double before_kb = get_heap_kb();
    gint64 start_us = g_get_monotonic_time();
    g_auto(SinewEdit) edit = sinew_edit_begin(document, selection, SINEW_ALL_CHANNELS);

    sinew_edit_transpose(&edit, 1);
    printf("transpose %-12u %7.3f %9.0f\n", n_partials, get_ms_since(start_us),
           get_heap_kb() - before_kb);
}

static void
open_window(Bench *bench, GApplication *application, SinewDocument *document)
{
    bench->window = sinew_window_new_vacant(GTK_APPLICATION(application));
    bench->editor = sinew_window_get_editor(bench->window);
    bench->view = sinew_editor_get_view(bench->editor);
    sinew_editor_load(bench->editor, document);
    sinew_window_show_page(bench->window, SINEW_PAGE_EDITOR);
    gtk_window_maximize(GTK_WINDOW(bench->window));
    gtk_window_present(GTK_WINDOW(bench->window));
    await_sharp(bench);
    g_signal_connect_data(gtk_widget_get_frame_clock(GTK_WIDGET(bench->window)), "after-paint",
                          G_CALLBACK(on_painted), bench, NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

int
main(void)
{
    g_autoptr(GApplication) application = sinew_application_new();
    g_autoptr(SinewDocument) document = make_document();
    Bench bench = {0};

    printf("%-22s %7s %9s\n", "edit", "ms", "undo kB");
    for (guint n_partials = 2; n_partials <= N_PARTIALS; n_partials *= 10)
        measure_edit(document, n_partials);

    if (!g_application_register(application, NULL, NULL))
        return 1;
    open_window(&bench, application, document);

    const SinewViewport *viewport = sinew_view_get_viewport(bench.view);
    bench.peer_ms = time_cairo(document, viewport);
    printf("\ncanvas %.0f x %.0f; cairo takes %.0f ms a frame\n", viewport->width, viewport->height,
           bench.peer_ms);
    printf("%-22s %7s %7s %6s %8s %9s\n", "frame, ms", "median", "95 %", "fps", "x cairo",
           "to sharp");
    measure(&bench, "pan", pan);
    measure(&bench, "zoom", zoom);
    sinew_view_fit(bench.view, document);
    for (guint n_partials = 2; n_partials <= N_PARTIALS; n_partials *= 100) {
        g_autofree char *name = g_strdup_printf("drag %u partials", n_partials);

        select_some(&bench, n_partials);
        measure(&bench, name, drag);
    }
    measure(&bench, "pan, all selected", pan);

    SinewAudition *audition = sinew_window_get_audition(bench.window);
    select_some(&bench, 200);
    sinew_view_show_times(bench.view, 10, 30);
    sinew_editor_set_cursor(bench.editor, 10);
    sinew_audition_play(audition);
    measure(&bench, "play", watch);
    measure(&bench, "play and drag 200", drag);
    printf("gaps in the sound: %u\n", sinew_audition_count_gaps(audition));
    return 0;
}

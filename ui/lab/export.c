#include "ui/lab/export.h"

#include "io/atomic-file.h"
#include "io/export.h"
#include "ui/common/file-chooser.h"
#include "ui/common/task-view.h"

#include <cairo-svg.h>
#include <glib/gi18n.h>

#define SLIDE_WIDTH 1280
#define SLIDE_HEIGHT 720
#define PNG_SCALE 2

typedef struct {
    GtkWidget *widget; /* its window outlives the chooser's answer and the task */
    SinewEditor *editor;
    SinewOutcome *outcome;
    SinewSound *sound; /* the outcome's; NULL for the figure */
    SinewPageSetup page;
    char *path;
} Export;

static void
export_clear(gpointer data)
{
    Export *export = data;

    sinew_outcome_unref(export->outcome);
    g_free(export->path);
}

static void
export_release(gpointer export)
{
    g_rc_box_release_full(export, export_clear);
}

static cairo_status_t
append_bytes(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
encode_figure(const Export *export, GByteArray *bytes)
{
    const SinewFigure *figure = export->outcome->figure;
    g_autofree char *lowercase = g_ascii_strdown(export->path, -1);
    cairo_surface_t *surface;
    cairo_status_t status;

    if (g_str_has_suffix(lowercase, ".svg")) {
        surface = cairo_svg_surface_create_for_stream(append_bytes, bytes, export->page.width,
                                                      export->page.height);

        cairo_t *cr = cairo_create(surface);
        sinew_figure_paint(figure, &export->page, cr);
        cairo_destroy(cr);
        cairo_surface_finish(surface);
        status = cairo_surface_status(surface);
    } else {
        surface = sinew_figure_paint_image(figure, &export->page, PNG_SCALE);
        status = cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
    }
    cairo_surface_destroy(surface);
    return status;
}

static gboolean
write_file(gpointer data, SinewJob *job, GError **error)
{
    const Export *export = data;

    if (export->sound != NULL)
        return sinew_sound_save(export->sound, export->path, SINEW_SAMPLES_FLOAT, NULL, job, error);

    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_status_t status = encode_figure(export, bytes);

    if (status == CAIRO_STATUS_SUCCESS)
        return sinew_replace_file(export->path, bytes->data, bytes->len, error);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, cairo_status_to_string(status));
    return sinew_name_file_in_error(error, export->path);
}

static void
tell(gpointer data)
{
    const Export *export = data;
    g_autofree char *name = g_filename_display_basename(export->path);
    g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);

    sinew_editor_tell(export->editor, text);
}

static void
start(const char *path, gpointer data)
{
    Export *export = data;

    export->path = g_strdup(path);
    sinew_task_run(export->widget, &(SinewTask){_("Exporting…"), _("Could Not Export"), write_file,
                                                tell, g_rc_box_acquire(export), export_release});
}

static void
ask(GtkFileChooser *chooser, Export export)
{
    sinew_outcome_ref(export.outcome);
    sinew_file_chooser_show(chooser, start, g_rc_box_dup(sizeof export, &export), export_release);
}

void
sinew_lab_export_sound(GtkWidget *widget, SinewEditor *editor, SinewOutcome *outcome, SinewPen side)
{
    gboolean is_a = side == SINEW_PEN_A;
    g_autofree char *name =
        g_strconcat(outcome->trial.experiment->name, is_a ? "-a.wav" : "-b.wav", NULL);
    GtkFileChooser *chooser =
        sinew_file_chooser_new(widget, is_a ? _("Export Sound A") : _("Export Sound B"), name);

    sinew_file_chooser_add_filter(chooser, "WAV", (const char *[]){"wav", NULL});
    ask(chooser, (Export){widget, editor, outcome, .sound = outcome->sounds[side]});
}

void
sinew_lab_export_figure(GtkWidget *widget, SinewEditor *editor, SinewOutcome *outcome,
                        SinewPageSetup page)
{
    g_autofree char *name = g_strconcat(outcome->trial.experiment->name, ".png", NULL);
    GtkFileChooser *chooser = sinew_file_chooser_new(widget, _("Export the Figure"), name);

    page.width = SLIDE_WIDTH;
    page.height = SLIDE_HEIGHT;
    page.has_caption = TRUE;
    sinew_file_chooser_add_filter(chooser, _("Picture (.png) or Drawing (.svg)"),
                                  (const char *[]){"png", "svg", NULL});
    ask(chooser, (Export){widget, editor, outcome, .page = page});
}

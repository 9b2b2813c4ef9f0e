#include "app/files/choosers.h"

#include "ui/common/file-chooser.h"

#include <glib/gi18n.h>

#define KIND(kind) (1U << (kind))
#define ALL_KINDS (~0U)

static void
add_readable(GtkFileChooser *chooser, const char *name, guint kinds)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (SinewFormat format = 0; format < SINEW_N_FORMATS; format++) {
        const SinewFormatInfo *info = &sinew_formats[format];

        if (info->readable && kinds & KIND(info->kind))
            g_strv_builder_addv(builder, (const char **)info->extensions);
    }
    g_auto(GStrv) extensions = g_strv_builder_end(builder);
    sinew_file_chooser_add_filter(chooser, name, (const char *const *)extensions);
}

GtkFileChooser *
sinew_new_opening_chooser(SinewWindow *window)
{
    GtkFileChooser *chooser = sinew_file_chooser_new(GTK_WIDGET(window), _("Open"), NULL);

    gtk_file_chooser_set_select_multiple(chooser, TRUE);
    add_readable(chooser, _("Sounds and Partials"), ALL_KINDS);
    add_readable(chooser, _("Sinew Documents"), KIND(SINEW_FILE_NATIVE));
    add_readable(chooser, _("Partials From Other Programs"), KIND(SINEW_FILE_PARTIALS));
    add_readable(chooser, _("Sounds"), KIND(SINEW_FILE_SOUND));
    sinew_file_chooser_add_filter(chooser, _("All Files"), (const char *[]){NULL});
    return chooser;
}

static void
add_format(GtkFileChooser *chooser, SinewFormat format)
{
    const SinewFormatInfo *info = &sinew_formats[format];
    g_autofree char *name = g_strdup_printf("%s (.%s)", _(info->description), info->extensions[0]);

    sinew_file_chooser_add_filter(chooser, name, info->extensions);
}

/* Whether `other` is what an extension that `format` does not have would give. */
static gboolean
is_alternative(SinewFormat other, SinewFormat format)
{
    g_autofree char *name = g_strconcat("name.", sinew_formats[other].extensions[0], NULL);
    SinewFormat usual;

    return (sinew_formats[other].kind == SINEW_FILE_SOUND) ==
               (sinew_formats[format].kind == SINEW_FILE_SOUND) &&
           !sinew_format_matches_path(format, name) &&
           sinew_format_for_output(name, &usual, NULL) && usual == other;
}

GtkFileChooser *
sinew_new_saving_chooser(SinewWindow *window, const char *title, SinewFormat format)
{
    const SinewOrigin *origin = sinew_window_get_origin(window);
    g_autofree char *name = sinew_origin_suggest_name(origin, sinew_formats[format].extensions[0]);
    GtkFileChooser *chooser = sinew_file_chooser_new(GTK_WIDGET(window), title, name);

    if (origin->path != NULL) {
        g_autofree char *folder = g_path_get_dirname(origin->path);
        sinew_file_chooser_start_in(chooser, folder);
    }
    add_format(chooser, format);
    for (SinewFormat other = 0; other < SINEW_N_FORMATS; other++) {
        if (is_alternative(other, format))
            add_format(chooser, other);
    }
    return chooser;
}

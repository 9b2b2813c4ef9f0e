/* The File menu. */
#include "app/actions/commands.h"
#include "app/dialogs/analysis-dialog.h"
#include "app/dialogs/export-dialog.h"
#include "app/files/open.h"
#include "app/files/save.h"

static void
new_sound(SinewWindow *window, int argument)
{
    sinew_open_new(window);
}

static void
new_window(SinewWindow *window, int argument)
{
    g_application_activate(g_application_get_default());
}

static void
open_chosen(SinewWindow *window, int argument)
{
    sinew_open_chosen(window);
}

static void
analyse_again(SinewWindow *window, int argument)
{
    sinew_analysis_dialog_show(window);
}

static void
save(SinewWindow *window, int argument)
{
    sinew_save(window);
}

static void
save_as(SinewWindow *window, int format)
{
    sinew_save_as(window, format);
}

static void
export_sound(SinewWindow *window, int argument)
{
    sinew_export_dialog_show(window, SINEW_LAYER_RESULT);
}

static void
close_window(SinewWindow *window, int argument)
{
    gtk_window_close(GTK_WINDOW(window));
}

static GtkWindow *
find_modal_dialog(GtkWindow *parent)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();

    for (GList *link = windows; link != NULL; link = link->next) {
        if (gtk_widget_get_visible(link->data) && gtk_window_get_modal(link->data) &&
            gtk_window_get_transient_for(link->data) == parent)
            return link->data;
    }
    return NULL;
}

/* Each window that has unsaved changes asks for itself. One that awaits an answer stays. */
static void
quit(SinewWindow *window, int argument)
{
    g_autoptr(GList) windows =
        g_list_copy(gtk_application_get_windows(gtk_window_get_application(GTK_WINDOW(window))));

    for (GList *link = windows; link != NULL; link = link->next) {
        GtkWindow *dialog = find_modal_dialog(link->data);

        if (dialog != NULL)
            gtk_window_present(dialog);
        else
            gtk_window_close(link->data);
    }
}

#define COPY(name, label, format)                                                                  \
    {                                                                                              \
        name, label, NULL, save_as, format, SINEW_NEEDS_PARTIALS, .submenu = N_("Save a Co_py As") \
    }

static const SinewCommand commands[] = {
    {"new", N_("_New Sound"), "<Control>n", new_sound, .needs = SINEW_NEEDS_NO_EDITOR},
    {"new-window", N_("New _Window"), "<Control><Shift>n", new_window,
     .needs = SINEW_NEEDS_NO_EDITOR},
    {"open", N_("_Open…"), "<Control>o", open_chosen, .needs = SINEW_NEEDS_NO_EDITOR},
    {"analyse-again", N_("Analyse A_gain…"), "<Control><Shift>r", analyse_again,
     .needs = SINEW_NEEDS_SOURCE},

    {"save", N_("_Save"), "<Control>s", save, .starts_section = TRUE},
    {"save-as", N_("Save _As…"), "<Control><Shift>s", save_as, .argument = SINEW_FORMAT_NATIVE},
    COPY("save-sdif", N_("SDIF, _Exact (RBEP)…"), SINEW_FORMAT_SDIF),
    COPY("save-1trc", N_("SDIF, _Widely Read (1TRC)…"), SINEW_FORMAT_SDIF_1TRC),
    COPY("save-spear", N_("SPEAR Text, by _Partials…"), SINEW_FORMAT_SPEAR),
    COPY("save-spear-frames", N_("SPEAR Text, by _Frames…"), SINEW_FORMAT_SPEAR_FRAMES),
    COPY("save-csv", N_("_CSV Table…"), SINEW_FORMAT_CSV),
    {"export", N_("_Export Sound…"), "<Control>e", export_sound, .needs = SINEW_NEEDS_SOUND},

    {"close", N_("_Close"), "<Control>w", close_window, .needs = SINEW_NEEDS_NO_EDITOR,
     .starts_section = TRUE},
    {"quit", N_("_Quit"), "<Control>q", quit, .needs = SINEW_NEEDS_NO_EDITOR},
};

SINEW_DEFINE_FAMILY(file, SINEW_MENU_FILE, N_("File"), commands);

#include "app/application.h"

#include "app/chrome/tooltip-quirk.h"
#include "app/dialogs/recovery-dialog.h"
#include "app/files/open.h"
#include "config.h"
#include "ui/common/install-paths.h"
#include "ui/common/settings.h"

#include <glib/gi18n.h>
#include <locale.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <stdlib.h>

#define GO_ON (-1)

static void
apply_color_scheme(GSettings *settings)
{
    static const AdwColorScheme schemes[] = {
        [SINEW_STYLE_SYSTEM] = ADW_COLOR_SCHEME_DEFAULT,
        [SINEW_STYLE_LIGHT] = ADW_COLOR_SCHEME_FORCE_LIGHT,
        [SINEW_STYLE_DARK] = ADW_COLOR_SCHEME_FORCE_DARK,
    };

    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       schemes[g_settings_get_enum(settings, "color-scheme")]);
}

static void
start_up(GtkApplication *application)
{
    GSettings *settings = sinew_get_settings();

    /* So that GTK's own file chooser looks like our dialogs on any desktop. */
    g_object_set(gtk_settings_get_default(), "gtk-dialogs-use-header", TRUE, NULL);
    /* GTK keeps the recent files there, but does not make the folder. */
    g_mkdir_with_parents(g_get_user_data_dir(), 0700);
    gtk_window_set_default_icon_name(SINEW_APP_ID);
    sinew_mend_tooltips();
    g_signal_connect(settings, "changed::color-scheme", G_CALLBACK(apply_color_scheme), NULL);
    apply_color_scheme(settings);
}

static SinewWindow *
present_new_window(GtkApplication *application)
{
    gboolean is_first = gtk_application_get_windows(application) == NULL;
    SinewWindow *window = sinew_window_new_vacant(application);

    gtk_window_present(GTK_WINDOW(window));
    if (is_first)
        sinew_offer_recovery(window);
    return window;
}

static void
open_files(GtkApplication *application, GFile **files, int n_files)
{
    GtkWindow *active = gtk_application_get_active_window(application);
    SinewWindow *window =
        SINEW_IS_WINDOW(active) ? SINEW_WINDOW(active) : present_new_window(application);

    gtk_window_present(GTK_WINDOW(window));
    for (int i = 0; i < n_files; i++)
        sinew_open_file(window, files[i]);
}

static int
handle_options(GApplication *application, GVariantDict *options)
{
    if (g_variant_dict_contains(options, "version")) {
        g_print("sinew %s\n", SINEW_VERSION);
        return EXIT_SUCCESS;
    }
    if (!gtk_init_check()) {
        g_printerr("sinew: %s\n", _("There is no display to open a window on. sinew-cli works "
                                    "without one: see sinew-cli --help."));
        return EXIT_FAILURE;
    }
    return GO_ON;
}

/* With no graphics card, OpenGL is emulated, and is slower than GTK's cairo renderer. */
static void
choose_renderer(void)
{
    static const char *const cards[] = {"/dev/dri", "/dev/nvidiactl", "/dev/dxg"};

    for (gsize i = 0; i < G_N_ELEMENTS(cards); i++) {
        if (g_file_test(cards[i], G_FILE_TEST_EXISTS))
            return;
    }
    g_setenv("GSK_RENDERER", "cairo", FALSE);
}

static void
set_up_translations(void)
{
    g_autofree char *folder = sinew_dup_data_path("po", SINEW_LOCALE_DIR);

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

/* Each frame of a drag frees and allocates megabytes. Handing them back to the system every time
 * would cost more in page faults than the drag itself. */
static void
keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

GApplication *
sinew_application_new(void)
{
    keep_freed_memory();
    set_up_translations();
    choose_renderer();
    g_set_application_name("Sinew");

    GApplication *application =
        G_APPLICATION(adw_application_new(SINEW_APP_ID, G_APPLICATION_HANDLES_OPEN));
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(
        application, _("Draw, edit and play sounds as partials. Each FILE may be a recording, a "
                       "Sinew document, or partials from another program."));
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);

    g_signal_connect(application, "handle-local-options", G_CALLBACK(handle_options), NULL);
    g_signal_connect(application, "startup", G_CALLBACK(start_up), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(present_new_window), NULL);
    g_signal_connect(application, "open", G_CALLBACK(open_files), NULL);
    return application;
}

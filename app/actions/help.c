/* The Help menu. */
#include "app/actions/commands.h"
#include "app/chrome/shortcuts-window.h"
#include "config.h"

static void
show_shortcuts(SinewWindow *window, int argument)
{
    sinew_shortcuts_window_show(GTK_WINDOW(window));
}

static void
show_about(SinewWindow *window, int argument)
{
    adw_show_about_window(
        GTK_WINDOW(window), "application-name", "Sinew", "application-icon", SINEW_APP_ID,
        "version", SINEW_VERSION, "developer-name", _("The Sinew project"), "comments",
        _("Sinew turns a recording into partials that you can see, draw and change, and plays them "
          "back by inverse FFT.\n\nIt uses FFTW, and so is distributed under the GNU General "
          "Public License."),
        "license-type", GTK_LICENSE_GPL_3_0, "translator-credits", _("translator-credits"), NULL);
}

static const SinewCommand commands[] = {
    {"shortcuts", N_("_Keyboard Shortcuts"), "F1 <Control>question", show_shortcuts,
     .needs = SINEW_NEEDS_NO_EDITOR},
    {"about", N_("_About Sinew"), NULL, show_about, .needs = SINEW_NEEDS_NO_EDITOR},
};

SINEW_DEFINE_FAMILY(help, SINEW_MENU_HELP, N_("Help"), commands);

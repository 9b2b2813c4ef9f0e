/* The end of the Edit menu. */
#include "app/dialogs/preferences.h"
#include "app/actions/commands.h"

static void
show_preferences(SinewWindow *window, int argument)
{
    sinew_preferences_show(GTK_WINDOW(window));
}

static const SinewCommand commands[] = {
    {"preferences", N_("Pr_eferences"), "<Control>comma", show_preferences,
     .needs = SINEW_NEEDS_NO_EDITOR},
};

SINEW_DEFINE_FAMILY(preferences, SINEW_MENU_EDIT, N_("Preferences"), commands);

#include "app/actions/commands.h"
#include "app/dialogs/vocoder-dialog.h"

static void
show_dialog(SinewWindow *window, int unused)
{
    sinew_vocoder_dialog_show(window);
}

static const SinewCommand commands[] = {
    {"vocoder", N_("Phase _Vocoder…"), NULL, show_dialog, .needs = SINEW_NEEDS_SOUND},
};

SINEW_DEFINE_FAMILY(vocoder, SINEW_MENU_CHANGE, N_("Vocoder"), commands);

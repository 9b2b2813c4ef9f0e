#include "ui/audition/desktop-player.h"

#include "ui/common/settings.h"

#include <glib/gi18n.h>

static void
use_chosen_device(GSettings *settings, const char *key, gpointer player)
{
    g_autofree char *name = g_settings_get_string(settings, key);

    sinew_player_set_device(player, name[0] != '\0' ? name : NULL);
}

SinewPlayer *
sinew_desktop_player_new(GObject *owner)
{
    SinewPlayer *player = sinew_player_new();
    GClosure *closure = g_cclosure_new(G_CALLBACK(use_chosen_device), player, NULL);

    g_object_watch_closure(owner, closure);
    g_signal_connect_closure(sinew_get_settings(), "changed::" SINEW_DEVICE_KEY, closure, FALSE);
    use_chosen_device(sinew_get_settings(), SINEW_DEVICE_KEY, player);
    return player;
}

const char *
sinew_explain_silence(const SinewPlayerStatus *status)
{
    switch (status->device) {
    case SINEW_OUTPUT_MISSING:
        return _("There is no sound because no sound device was found. Editing and exporting still "
                 "work.");
    case SINEW_OUTPUT_REFUSED:
        return _("There is no sound because the sound device could not be opened. Another program "
                 "may be using it.");
    case SINEW_OUTPUT_LOST:
        return _("There is no sound because the sound device has gone. Playback goes on when it is "
                 "back.");
    case SINEW_OUTPUT_STALLED:
        return _(
            "There is no sound because the sound device does not answer. Playback goes on when "
            "it does.");
    default:
        return status->is_preparing ? _("Preparing the sound…") : NULL;
    }
}

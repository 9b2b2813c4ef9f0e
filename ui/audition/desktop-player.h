/* What every player in the application has in common. */
#pragma once

#include "playback/player.h"

/* The key of the settings that holds the name of the chosen device. */
#define SINEW_DEVICE_KEY "output-device"

/* A player that uses the device which the user chooses. Free it when `owner` is disposed of. */
SinewPlayer *sinew_desktop_player_new(GObject *owner);

/* Why nothing is heard, as a sentence for the user; NULL while all is well. */
const char *sinew_explain_silence(const SinewPlayerStatus *status);

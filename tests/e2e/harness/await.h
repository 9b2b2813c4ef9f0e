/* Waiting for a player. */
#pragma once

#include "playback/player.h"

/* Until `condition` holds of its `status`. */
#define AWAIT(player, condition)                                                                   \
    G_STMT_START                                                                                   \
    {                                                                                              \
        gint64 deadline_us = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND;                     \
        for (;; g_usleep(2000)) {                                                                  \
            SinewPlayerStatus status = sinew_player_poll(player, NULL);                            \
            if (condition)                                                                         \
                break;                                                                             \
            if (g_get_monotonic_time() > deadline_us)                                              \
                g_error("gave up waiting for %s", #condition);                                     \
        }                                                                                          \
    }                                                                                              \
    G_STMT_END

/* The largest things that Sinew accepts. docs/formats.md lists them for users. */
#pragma once

#define SINEW_MAX_SECONDS 86400.0
#define SINEW_MAX_FREQUENCY_HZ 1e6
#define SINEW_MAX_AMPLITUDE 1e6
#define SINEW_MIN_RATE_HZ 1000
#define SINEW_MAX_RATE_HZ 768000
#define SINEW_MAX_CHANNELS 16
#define SINEW_MAX_PARTIALS 20000000
#define SINEW_MAX_BREAKPOINTS 200000000
#define SINEW_MAX_SAMPLES 2000000000 /* of one sound held in memory, all channels together */

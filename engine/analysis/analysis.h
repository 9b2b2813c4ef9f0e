/* What the programs need to know about the analyser's settings. */
#pragma once

#include <sinew/analysis.h>

/* Breakpoints per second. */
#define SINEW_DEFAULT_DENSITY 5000.0

/* A resolution beyond these acts as the nearer of them. */
#define SINEW_MIN_RESOLUTION_HZ 4.0
#define SINEW_MAX_RESOLUTION_HZ 1400.0

/* Where the marks of a ruler go. */
#pragma once

#include "view/viewport.h"

/* The smallest of 1, 2 and 5 times a power of ten that is at least `at_least`. */
double sinew_round_step(double at_least);

/* The same for times, in whole minutes and their usual parts from 10 s up. */
double sinew_round_time_step(double at_least_seconds);

/* "1.25" or "2:05.5", with as many decimals as `step_seconds` needs. */
char *sinew_format_clock(double seconds, double step_seconds);

/* Round values on the vertical axis, as doubles, at least `spacing` pixels apart. On an amplitude
 * axis they are round in decibels. */
GArray *sinew_list_value_ticks(const SinewViewport *viewport, double spacing);

/* For sorting. */
#pragma once

#include <glib.h>

/* Compares two doubles, or two structures that start with one. */
static inline int
sinew_compare_doubles(gconstpointer a, gconstpointer b)
{
    double first = *(const double *)a, second = *(const double *)b;

    return (first > second) - (first < second);
}

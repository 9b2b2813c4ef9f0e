/* Optimal assignment in a sparse bipartite graph. */
#pragma once

#include <glib.h>

#define SINEW_UNASSIGNED (-1)

/* A row may take this column, for a benefit above 0. */
typedef struct {
    int row, column;
    double benefit;
} SinewOffer;

/* Gives each row at most one column, and each column to at most one row, so that the sum of the
 * benefits is greatest. `offers` are in order of row. Returns the column of each row, or
 * SINEW_UNASSIGNED; free it with g_free(). */
int *sinew_assign(const SinewOffer *offers, guint n_offers, int n_rows, int n_columns);

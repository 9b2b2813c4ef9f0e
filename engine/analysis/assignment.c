/* Shortest augmenting paths: each row in turn takes a column, displacing others along the chain
 * that loses least. Tolls on the columns keep the losses positive, so Dijkstra's search finds that
 * chain, and it visits only the rows that really compete. Staying unassigned is a column of each
 * row's own, with no benefit. */
#include "analysis/assignment.h"

#include <math.h>

typedef struct {
    int owner;
    double toll;
    double owner_benefit;

    /* In the search for row `reached_for`. */
    int reached_for, reached_from;
    double loss, reached_benefit;
} Column;

typedef struct {
    const SinewOffer *offers;
    guint *first_offers; /* by row, and one more */
    int n_columns;
    Column *columns;
    int *taken; /* by row */

    int newcomer;
    int *reached; /* the settled columns, then the others */
    int n_settled, n_reached;
} Search;

static void
reach(Search *search, int row, int index, double benefit, double base_loss)
{
    Column *column = &search->columns[index];
    double loss = base_loss - benefit + column->toll;

    if (column->reached_for != search->newcomer) {
        column->reached_for = search->newcomer;
        search->reached[search->n_reached++] = index;
    } else if (loss >= column->loss - 1e-12) {
        return;
    }
    column->loss = loss;
    column->reached_from = row;
    column->reached_benefit = benefit;
}

/* Returns the free column at the end of the best chain. */
static int
find_chain(Search *search)
{
    int row = search->newcomer;
    double base_loss = 0;

    search->n_settled = search->n_reached = 0;
    for (;;) {
        for (guint i = search->first_offers[row]; i < search->first_offers[row + 1]; i++)
            reach(search, row, search->offers[i].column, search->offers[i].benefit, base_loss);
        reach(search, row, search->n_columns + row, 0, base_loss);

        int *open = &search->reached[search->n_settled];
        int *best = open;
        for (int *other = open + 1; other < search->reached + search->n_reached; other++)
            if (search->columns[*other].loss < search->columns[*best].loss)
                best = other;

        int index = *best;
        const Column *column = &search->columns[index];
        *best = *open;
        *open = index;
        search->n_settled++;
        if (column->owner == SINEW_UNASSIGNED)
            return index;
        row = column->owner;
        base_loss = column->loss + column->owner_benefit - column->toll;
    }
}

static void
add_row(Search *search, int row)
{
    search->newcomer = row;

    int index = find_chain(search);
    double loss = search->columns[index].loss;

    for (int i = 0; i < search->n_settled; i++)
        search->columns[search->reached[i]].toll += loss - search->columns[search->reached[i]].loss;
    while (index != SINEW_UNASSIGNED) {
        Column *column = &search->columns[index];
        int vacated = search->taken[column->reached_from];

        column->owner = column->reached_from;
        column->owner_benefit = column->reached_benefit;
        search->taken[column->owner] = index;
        index = vacated;
    }
}

int *
sinew_assign(const SinewOffer *offers, guint n_offers, int n_rows, int n_columns)
{
    g_autofree guint *first_offers = g_new0(guint, n_rows + 1);
    g_autofree Column *columns = g_new(Column, n_columns + n_rows);
    g_autofree int *reached = g_new(int, n_columns + n_rows);
    Search search = {.offers = offers,
                     .first_offers = first_offers,
                     .n_columns = n_columns,
                     .columns = columns,
                     .taken = g_new(int, n_rows),
                     .reached = reached};

    for (guint i = 0; i < n_offers; i++)
        first_offers[offers[i].row + 1]++;
    for (int i = 0; i < n_columns + n_rows; i++)
        columns[i] = (Column){.owner = SINEW_UNASSIGNED, .reached_for = SINEW_UNASSIGNED};
    for (int row = 0; row < n_rows; row++) {
        first_offers[row + 1] += first_offers[row];
        search.taken[row] = SINEW_UNASSIGNED;
        add_row(&search, row);
    }
    for (int row = 0; row < n_rows; row++)
        if (search.taken[row] >= n_columns)
            search.taken[row] = SINEW_UNASSIGNED;
    return search.taken;
}

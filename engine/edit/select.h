/* Selecting without a pointer. These change only the edit's selection, and choose only among the
 * partials that sound in its channel. */
#pragma once

#include "edit/edit.h"

void sinew_edit_select_all(SinewEdit *edit);

/* What every partial has within `span`. */
void sinew_edit_select_span(SinewEdit *edit, SinewSpan span);

/* Spans are inverted too. What is selected in one twin counts as selected in the others. */
void sinew_edit_invert_selection(SinewEdit *edit);

/* A partial must meet every limit. */
typedef struct {
    double amplitude;       /* its peak is below this */
    double seconds;         /* it is shorter than this */
    double low_hz, high_hz; /* its mean frequency is from this to this */
} SinewRule;

#define SINEW_RULE_ANY ((SinewRule){INFINITY, INFINITY, 0, INFINITY})

typedef enum {
    SINEW_SCOPE_REPLACE, /* select all that meet the rule */
    SINEW_SCOPE_ADD,     /* select them too */
    SINEW_SCOPE_NARROW,  /* of the selection, keep only them */
} SinewScope;

void sinew_edit_select_by_rule(SinewEdit *edit, SinewRule rule, SinewScope scope);

typedef enum {
    SINEW_HARMONICS_ALL,
    SINEW_HARMONICS_ODD,
    SINEW_HARMONICS_EVEN,
} SinewHarmonics;

/* Takes the selection for fundamentals, and selects what follows a whole multiple of one of them
 * while it sounds. Of a harmonic that goes on much longer, only that time is selected. */
void sinew_edit_select_harmonics(SinewEdit *edit, SinewHarmonics which);

typedef enum {
    SINEW_STEP_NEXT, /* by starting time, then by frequency: these two reach every partial */
    SINEW_STEP_PREVIOUS,
    SINEW_STEP_HIGHER, /* among those that sound at the same time */
    SINEW_STEP_LOWER,
} SinewStep;

/* Finds the partial one step beyond the selection. With nothing selected, it is the strongest one
 * at `cursor`, or else the nearest in time. Returns FALSE if there is none. */
gboolean sinew_edit_find_neighbour(const SinewEdit *edit, SinewStep step, double cursor, guint *id);

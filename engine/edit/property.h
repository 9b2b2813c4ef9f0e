/* A few numbers that sum a selection up, each of which can be set by the edit that changes it. */
#pragma once

#include "edit/edit.h"

typedef enum {
    SINEW_PROPERTY_START, /* in seconds; setting it moves */
    SINEW_PROPERTY_END,   /* in seconds; setting it stretches */
    SINEW_PROPERTY_PITCH, /* in hertz, of the lowest strong partial; setting it transposes */
    SINEW_PROPERTY_LEVEL, /* the peak, in decibels */
    SINEW_PROPERTY_PAN,   /* from −100 to 100 */
    SINEW_N_PROPERTIES
} SinewProperty;

/* Fills in a value for each property. Returns FALSE if nothing is selected. */
gboolean sinew_selection_read_properties(const SinewSelection *selection,
                                         const SinewDocument *document, double *values);

/* A value that cannot be reached changes nothing, and leaves a notice. */
void sinew_edit_set_property(SinewEdit *edit, SinewProperty property, double value);

/* The analyser's two settings as rows of a form. In both, 0 stands for "Automatic". */
#pragma once

#include "edit/quantity.h"

#include <gtk/gtk.h>

typedef struct {
    GtkSpinButton *density, *resolution;
} SinewAnalysisRows;

/* They start from the preferences. */
SinewAnalysisRows sinew_analysis_rows_add(GtkWidget *rows);

/* One such field, for any setting, starting at "Automatic". */
GtkSpinButton *sinew_automatic_field_new(const char *name, SinewQuantity quantity, double step,
                                         double limit);

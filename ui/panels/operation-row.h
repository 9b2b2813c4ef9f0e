/* The controls for one setting of an operation: a field and a slider, a switch, or a list.
 *
 * Signal: "changed". */
#pragma once

#include "edit/operations/operation.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_OPERATION_ROW (sinew_operation_row_get_type())
G_DECLARE_FINAL_TYPE(SinewOperationRow, sinew_operation_row, SINEW, OPERATION_ROW, GtkGrid)

/* `setting` is static. */
SinewOperationRow *sinew_operation_row_new(const SinewSetting *setting);
void sinew_operation_row_set_value(SinewOperationRow *self, double value);

/* Fails for a text that is no number. */
gboolean sinew_operation_row_read(SinewOperationRow *self, double *value, GError **error);

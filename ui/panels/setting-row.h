/* The controls for one setting of an operation: a field and a slider, a switch, or a list.
 *
 * Signal: "changed". */
#pragma once

#include "edit/operations/operation.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_SETTING_ROW (sinew_setting_row_get_type())
G_DECLARE_FINAL_TYPE(SinewSettingRow, sinew_setting_row, SINEW, SETTING_ROW, GtkGrid)

/* `setting` is static. */
SinewSettingRow *sinew_setting_row_new(const SinewSetting *setting);
void sinew_setting_row_set_value(SinewSettingRow *self, double value);

/* Fails for a text that is no number. */
gboolean sinew_setting_row_read(SinewSettingRow *self, double *value, GError **error);

/* A text field for one quantity. It shows what is wrong with its text, and Escape restores it.
 *
 * Signal: "entered" (double value), when a valid text is finished with Enter or by leaving. */
#pragma once

#include "edit/quantity.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_FIELD (sinew_field_get_type())
G_DECLARE_FINAL_TYPE(SinewField, sinew_field, SINEW, FIELD, GtkEntry)

/* `unit` is static, or NULL. */
SinewField *sinew_field_new(SinewQuantity quantity, const char *unit, const char *name,
                            const char *tooltip);

/* Shows `value`, in place of whatever has been typed. */
void sinew_field_reset(SinewField *self, double value);

/* The same, unless it is the value already. */
void sinew_field_set_value(SinewField *self, double value);

/* What has been typed; or else the value that was set, unrounded. */
gboolean sinew_field_read(SinewField *self, double *value, GError **error);

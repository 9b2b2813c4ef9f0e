/* The settings of one operation. While the form is open the editor previews its result; it closes
 * when it is applied or cancelled, or when anything else changes the document or the selection.
 *
 * Signal: "closed". */
#pragma once

#include "edit/operations/operation.h"
#include "ui/editor.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_OPERATION_FORM (sinew_operation_form_get_type())
G_DECLARE_FINAL_TYPE(SinewOperationForm, sinew_operation_form, SINEW, OPERATION_FORM, GtkBox)

SinewOperationForm *sinew_operation_form_new(SinewEditor *editor, const SinewOperation *operation);

/* Starts the preview and takes the focus. The settings are those that were last applied. */
void sinew_operation_form_open(SinewOperationForm *self);

/* The side panel: the picked segment, the selection and the nearest marker as numbers that can be
 * typed over, or in their place the form of an operation. */
#pragma once

#include "edit/operations/operation.h"
#include "ui/editor.h"

#include <adwaita.h>

#define SINEW_TYPE_INSPECTOR (sinew_inspector_get_type())
G_DECLARE_FINAL_TYPE(SinewInspector, sinew_inspector, SINEW, INSPECTOR, AdwBin)

typedef enum {
    SINEW_INSPECTOR_SLOPES,
    SINEW_INSPECTOR_SELECTION,
    SINEW_INSPECTOR_MARKER,
    SINEW_N_INSPECTOR_PARTS
} SinewInspectorPart;

GtkWidget *sinew_inspector_new(SinewEditor *editor);

/* Puts the focus in a part's first field. */
void sinew_inspector_focus(SinewInspector *self, SinewInspectorPart part);

/* Shows the operation's form, with a preview, until it is applied or cancelled. */
void sinew_inspector_open_form(SinewInspector *self, const SinewOperation *operation);

/* Mutes the selection, or unmutes it if it is all muted, as the inspector's button does. */
void sinew_toggle_mute(SinewEditor *editor);

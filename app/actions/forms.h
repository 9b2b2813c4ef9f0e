/* For the commands that lead to the inspector. */
#pragma once

#include "app/window.h"
#include "ui/panels/inspector.h"

/* Takes a SinewOperationId. */
static inline void
sinew_open_form(SinewWindow *window, int operation)
{
    sinew_inspector_open_form(SINEW_INSPECTOR(sinew_window_show_inspector(window)),
                              sinew_operation_get((SinewOperationId)operation));
}

/* Takes a SinewInspectorPart. */
static inline void
sinew_focus_inspector(SinewWindow *window, int part)
{
    sinew_inspector_focus(SINEW_INSPECTOR(sinew_window_show_inspector(window)),
                          (SinewInspectorPart)part);
}

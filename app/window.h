/* The main window: the start page, one document's editor, or the Phase Lab. */
#pragma once

#include "app/files/origin.h"
#include "ui/audition/audition.h"
#include "ui/lab/lab.h"

#include <adwaita.h>

typedef enum {
    SINEW_PAGE_START,
    SINEW_PAGE_EDITOR,
    SINEW_PAGE_LAB,
} SinewPage;

#define SINEW_TYPE_WINDOW (sinew_window_get_type())
G_DECLARE_FINAL_TYPE(SinewWindow, sinew_window, SINEW, WINDOW, AdwApplicationWindow)

/* Shows the start page. The application owns the window. */
SinewWindow *sinew_window_new_vacant(GtkApplication *application);

SinewEditor *sinew_window_get_editor(SinewWindow *self);
SinewAudition *sinew_window_get_audition(SinewWindow *self);
GtkWidget *sinew_window_get_workspace(SinewWindow *self);

/* NULL unless it is the page that is shown. */
SinewLab *sinew_window_get_lab(SinewWindow *self);

SinewPage sinew_window_get_page(SinewWindow *self);
void sinew_window_show_page(SinewWindow *self, SinewPage page);

gboolean sinew_window_get_show_panel(SinewWindow *self);
void sinew_window_set_show_panel(SinewWindow *self, gboolean show);

/* Shows the side panel, and returns the SinewInspector in it. */
GtkWidget *sinew_window_show_inspector(SinewWindow *self);

/* Whether a task is running, and whether its progress is in the way of all commands. */
gboolean sinew_window_is_busy(SinewWindow *self);
gboolean sinew_window_is_covered(SinewWindow *self);

const SinewOrigin *sinew_window_get_origin(SinewWindow *self);
void sinew_window_set_origin(SinewWindow *self, const SinewOrigin *origin);

/* Shows `document` in this window if that loses nothing, or else in a new one. Returns which. */
SinewWindow *sinew_window_open_document(SinewWindow *self, SinewDocument *document,
                                        const SinewOrigin *origin);

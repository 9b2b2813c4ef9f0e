/* One titled part of the inspector: a grid of controls that follows the editor. */
#pragma once

#include "ui/editor.h"

#include <gtk/gtk.h>

#define SINEW_TYPE_SECTION (sinew_section_get_type())
G_DECLARE_FINAL_TYPE(SinewSection, sinew_section, SINEW, SECTION, GtkBox)

/* Brings the controls up to date. */
typedef void (*SinewRefreshFunc)(gpointer data);

/* Calls `refresh` once before each frame that follows a change to the editor, and g_free()s `data`
 * in the end. The section keeps the editor alive. */
SinewSection *sinew_section_new(SinewEditor *editor, const char *title, SinewRefreshFunc refresh,
                                gpointer data);

/* Brings the section up to date, and puts the focus in its first field, if it shows one. */
void sinew_section_focus(SinewSection *self);

/* A few words beside the title. */
void sinew_section_set_caption(SinewSection *self, const char *caption);

/* Shows `hint` in place of the grid, or the grid again for NULL. */
void sinew_section_set_hint(SinewSection *self, const char *hint);

/* Adds a button beside the title, which calls `clicked` with the section's data. */
GtkWidget *sinew_section_add_button(SinewSection *self, const char *icon, const char *name,
                                    void (*clicked)(gpointer data));

/* Adds a row of the grid. `label` and `second` may be NULL. */
void sinew_section_add_row(SinewSection *self, const char *label, gpointer first, gpointer second);

/* A small, dim label. */
GtkWidget *sinew_caption_new(const char *text);

/* Takes the focus out of the controls, so that the keys work on the document again. */
void sinew_release_focus(GtkWidget *widget);

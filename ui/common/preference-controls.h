/* Controls that show and change a key of the settings, made from a table. */
#pragma once

#include <gtk/gtk.h>

typedef enum {
    SINEW_CONTROL_SWITCH, /* for a boolean key */
    SINEW_CONTROL_CHOICE, /* for an unsigned key with a range from 0 */
    SINEW_CONTROL_NUMBER, /* this and the next are for a double with a range */
    SINEW_CONTROL_SLIDER,
} SinewControlKind;

typedef struct {
    const char *key;
    const char *label, *tooltip; /* marked with N_() */
    SinewControlKind kind;
    double step;                               /* of a number */
    guint n_decimals;                          /* of a number */
    const char *(*get_choice)(guint position); /* translated */
} SinewPreferenceControl;

/* A row of controls, each after its label. */
GtkWidget *sinew_preference_row_new(const SinewPreferenceControl *controls, gsize n_controls);

/* A GtkMenuButton whose popover lists the controls. */
GtkWidget *sinew_preference_menu_new(const SinewPreferenceControl *controls, gsize n_controls);

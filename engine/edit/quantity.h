/* Numbers as users type and read them. */
#pragma once

#include <glib.h>

typedef enum {
    SINEW_QUANTITY_NUMBER,
    SINEW_QUANTITY_SECONDS,   /* also "250 ms" and "1:30" */
    SINEW_QUANTITY_HERTZ,     /* also "2 kHz", "2k", and notes: "A4", "c#3", "Bb2 -14" (cents) */
    SINEW_QUANTITY_SEMITONES, /* also "50 cents" */
    SINEW_QUANTITY_DECIBELS,
    SINEW_QUANTITY_AMPLITUDE, /* linear; also "-6 dB" */
    SINEW_QUANTITY_RATIO,     /* also "150 %" and "3/2" */
    SINEW_QUANTITY_PERCENT,
} SinewQuantity;

/* Reads a finite value, with a decimal point or comma in any locale, and with or without its unit.
 * The error is a sentence that shows what is expected. */
gboolean sinew_quantity_parse(SinewQuantity quantity, const char *text, double *value,
                              GError **error);

/* The error is a sentence that gives `name`, which is translated already, and the range. */
gboolean sinew_quantity_check(double value, double least, double most, const char *name,
                              GError **error);

/* Rounds to `n_digits` digits, or to a whole number or 6 decimals if that is nearer, and leaves out
 * trailing zeros. It has the locale's decimal sign, and `unit` after it unless that is NULL. */
char *sinew_quantity_format(double value, int n_digits, const char *unit);

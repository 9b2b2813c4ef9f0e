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

/* At most `n_decimals` decimals, without trailing zeros, with the locale's decimal sign. */
char *sinew_quantity_format(double value, int n_decimals);

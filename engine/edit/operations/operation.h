/* The edits that take settings, described so that one form can present them all. */
#pragma once

#include "edit/edit.h"
#include "edit/quantity.h"

#define SINEW_MAX_SETTINGS 6

typedef enum {
    SINEW_SETTING_NUMBER,
    SINEW_SETTING_SWITCH, /* 0 or 1 */
    SINEW_SETTING_CHOICE, /* an index from 0 to the range's `most` */
} SinewSettingKind;

typedef struct {
    double least, most;
} SinewRange;

typedef struct {
    const char *label, *tooltip; /* marked with N_() */
    double initial;
    SinewRange range;

    SinewQuantity quantity;
    const char *unit; /* a symbol, or NULL */
    SinewRange usual; /* for a slider, which is logarithmic if this starts above 0; or all 0 */
    double step;      /* that the slider rounds to; 0 for three digits */

    SinewSettingKind kind;
    const char *(*get_choice)(guint index); /* translated */
} SinewSetting;

/* What an operation is to work on. */
typedef enum {
    SINEW_TARGET_SELECTION, /* it changes the selected partials, or all if there are none */
    SINEW_TARGET_NEW,       /* it adds partials */
    SINEW_TARGET_CHOICE,    /* it selects */
} SinewTarget;

typedef enum {
    SINEW_OPERATION_MOVE,
    SINEW_OPERATION_TRANSPOSE,
    SINEW_OPERATION_SHIFT,
    SINEW_OPERATION_STRETCH,
    SINEW_OPERATION_FLIP,
    SINEW_OPERATION_SNAP,
    SINEW_OPERATION_DUPLICATE,
    SINEW_OPERATION_GAIN,
    SINEW_OPERATION_PAN,
    SINEW_OPERATION_FADE,
    SINEW_OPERATION_TILT,
    SINEW_OPERATION_ADD_VIBRATO,
    SINEW_OPERATION_FLATTEN_VIBRATO,
    SINEW_OPERATION_SMOOTH,
    SINEW_OPERATION_SIMPLIFY,
    SINEW_OPERATION_FM,
    SINEW_OPERATION_SAW,
    SINEW_OPERATION_SQUARE,
    SINEW_OPERATION_CHIRP,
    SINEW_OPERATION_QUIET,
    SINEW_OPERATION_SHORT,
    SINEW_OPERATION_BAND,
    SINEW_N_OPERATIONS
} SinewOperationId;

typedef struct {
    SinewOperationId id;
    const char *title, *description; /* marked with N_() */
    SinewTarget target;

    /* `values` has one for each setting, in range. */
    gboolean (*apply)(SinewEdit *edit, const double *values, GError **error);

    /* Overwrites the values that depend on what is selected or on the cursor. May be NULL. */
    void (*suggest)(SinewBox selected, double cursor, double *values);

    SinewSetting settings[SINEW_MAX_SETTINGS];
} SinewOperation;

/* Each list ends with a title of NULL. */
extern const SinewOperation sinew_motion_operations[];
extern const SinewOperation sinew_shape_operations[];
extern const SinewOperation sinew_tone_operations[];
extern const SinewOperation sinew_rule_operations[];

const SinewOperation *sinew_operation_get(SinewOperationId id);
guint sinew_operation_count_settings(const SinewOperation *operation);

/* Returns FALSE, with a sentence for the user, if the values cannot work. The edit is then to be
 * dropped. An empty selection stands for the whole document, and stays empty. */
gboolean sinew_operation_apply(const SinewOperation *operation, SinewEdit *edit,
                               const double *values, GError **error);

/* Only the test of each value against its range. */
gboolean sinew_operation_check(const SinewOperation *operation, const double *values,
                               GError **error);

/* Between a value and its slider's position, which runs from 0 to 1. */
double sinew_setting_to_position(const SinewSetting *setting, double value);
double sinew_setting_from_position(const SinewSetting *setting, double position);

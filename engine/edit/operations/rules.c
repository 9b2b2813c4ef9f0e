/* The operations that select by rule. The last setting of each is a SinewScope. */
#include "edit/operations/operation.h"
#include "edit/select.h"

#include <glib/gi18n-lib.h>

static const char *
get_scope_name(guint scope)
{
    static const char *const names[] = {
        [SINEW_SCOPE_REPLACE] = N_("Replace"),
        [SINEW_SCOPE_ADD] = N_("Add To"),
        [SINEW_SCOPE_NARROW] = N_("Narrow"),
    };

    return _(names[scope]);
}

static gboolean
select_quiet(SinewEdit *edit, const double *values, GError **error)
{
    SinewRule rule = SINEW_RULE_ANY;

    rule.amplitude = sinew_db_to_gain(values[0]);
    sinew_edit_select_by_rule(edit, rule, (SinewScope)values[1]);
    return TRUE;
}

static gboolean
select_short(SinewEdit *edit, const double *values, GError **error)
{
    SinewRule rule = SINEW_RULE_ANY;

    rule.seconds = values[0];
    sinew_edit_select_by_rule(edit, rule, (SinewScope)values[1]);
    return TRUE;
}

static gboolean
select_band(SinewEdit *edit, const double *values, GError **error)
{
    SinewRule rule = SINEW_RULE_ANY;

    rule.low_hz = MIN(values[0], values[1]);
    rule.high_hz = MAX(values[0], values[1]);
    sinew_edit_select_by_rule(edit, rule, (SinewScope)values[2]);
    return TRUE;
}

// clang-format off
#define SCOPE_SETTING \
    {N_("Selection"), N_("What happens to the selection that there is"), \
     SINEW_SCOPE_REPLACE, {0, SINEW_SCOPE_NARROW}, \
     .kind = SINEW_SETTING_CHOICE, .get_choice = get_scope_name}

const SinewOperation sinew_rule_operations[] = {
    {SINEW_OPERATION_QUIET, N_("Select Quiet Partials"),
     N_("Those whose peak stays below a level."),
     SINEW_TARGET_CHOICE, select_quiet, .settings = {
        {N_("Quieter than"), N_("0 dB is full scale"),
         -60, {-300, 120}, SINEW_QUANTITY_DECIBELS, "dB", {-100, 0}, .step = 1},
        SCOPE_SETTING,
    }},
    {SINEW_OPERATION_SHORT, N_("Select Short Partials"), N_("Those that last less than a time."),
     SINEW_TARGET_CHOICE, select_short, .settings = {
        {N_("Shorter than"), N_("From a partial’s first breakpoint to its last"),
         0.1, {0, SINEW_MAX_SECONDS}, SINEW_QUANTITY_SECONDS, "s", .usual = {0.01, 10}},
        SCOPE_SETTING,
    }},
    {SINEW_OPERATION_BAND, N_("Select a Band"),
     N_("The partials whose mean frequency lies in a range."),
     SINEW_TARGET_CHOICE, select_band, .settings = {
        {N_("From"), N_("The lowest frequency, in hertz or as a note"),
         200, {0, SINEW_MAX_FREQUENCY_HZ}, SINEW_QUANTITY_HERTZ, "Hz", .usual = {20, 20000}},
        {N_("To"), N_("The highest frequency, in hertz or as a note"),
         2000, {0, SINEW_MAX_FREQUENCY_HZ}, SINEW_QUANTITY_HERTZ, "Hz", .usual = {20, 20000}},
        SCOPE_SETTING,
    }},
    {0},
};
// clang-format on

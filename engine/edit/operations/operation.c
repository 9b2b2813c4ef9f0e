#include "edit/operations/operation.h"

#include <glib/gi18n-lib.h>

const SinewOperation *
sinew_operation_get(SinewOperationId id)
{
    const SinewOperation *const lists[] = {sinew_motion_operations, sinew_shape_operations,
                                           sinew_tone_operations, sinew_rule_operations};

    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        for (const SinewOperation *operation = lists[i]; operation->title != NULL; operation++)
            if (operation->id == id)
                return operation;
    g_return_val_if_reached(NULL);
}

guint
sinew_operation_count_settings(const SinewOperation *operation)
{
    guint n_settings = 0;

    while (n_settings < SINEW_MAX_SETTINGS && operation->settings[n_settings].label != NULL)
        n_settings++;
    return n_settings;
}

gboolean
sinew_operation_check(const SinewOperation *operation, const double *values, GError **error)
{
    for (guint i = 0; i < sinew_operation_count_settings(operation); i++) {
        const SinewSetting *setting = &operation->settings[i];

        if (!sinew_quantity_check(values[i], setting->range.least, setting->range.most,
                                  _(setting->label), error))
            return FALSE;
    }
    return TRUE;
}

gboolean
sinew_operation_apply(const SinewOperation *operation, SinewEdit *edit, const double *values,
                      GError **error)
{
    gboolean takes_all =
        operation->target == SINEW_TARGET_SELECTION && sinew_selection_is_empty(edit->selection);

    if (!sinew_operation_check(operation, values, error))
        return FALSE;
    if (takes_all)
        sinew_edit_take_selection(edit, sinew_selection_new_all(edit->document));
    if (!operation->apply(edit, values, error))
        return FALSE;
    if (takes_all)
        sinew_edit_take_selection(edit, sinew_selection_new());
    return TRUE;
}

double
sinew_setting_to_position(const SinewSetting *setting, double value)
{
    SinewRange usual = setting->usual;

    value = CLAMP(value, usual.least, usual.most);
    if (usual.least > 0)
        return log(value / usual.least) / log(usual.most / usual.least);
    return (value - usual.least) / (usual.most - usual.least);
}

double
sinew_setting_from_position(const SinewSetting *setting, double position)
{
    SinewRange usual = setting->usual;
    double value = usual.least > 0 ? usual.least * pow(usual.most / usual.least, position)
                                   : sinew_lerp(usual.least, usual.most, position);
    double step = setting->step > 0 ? setting->step : pow(10, floor(log10(value)) - 2);

    return step * round(value / step);
}

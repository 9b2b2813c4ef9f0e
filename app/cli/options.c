#include "options.h"

#include "edit/quantity.h"

#include <glib/gi18n.h>
#include <math.h>

/* NaN unless all of the text is a number. */
static double
parse(const char *text)
{
    double value;

    return sinew_quantity_parse(SINEW_QUANTITY_NUMBER, text, &value, NULL) ? value : NAN;
}

gboolean
sinew_option_number(const char *name, const char *text, double low, double high, double *value,
                    GError **error)
{
    if (text == NULL)
        return TRUE;
    *value = parse(text);
    return (*value >= low && *value <= high) ||
           sinew_wrong_call(error, _("--%s is “%s”, but must be a number from %.10g to %.10g"),
                            name, text, low, high);
}

gboolean
sinew_option_integer(const char *name, const char *text, guint low, guint high, guint *value,
                     GError **error)
{
    if (text == NULL)
        return TRUE;

    double number = parse(text);
    if (!(number >= low && number <= high && number == floor(number)))
        return sinew_wrong_call(error, _("--%s is “%s”, but must be a whole number from %u to %u"),
                                name, text, low, high);
    *value = (guint)number;
    return TRUE;
}

gboolean
sinew_option_choice(const char *name, const char *text, const char *choices, guint *index,
                    GError **error)
{
    if (text == NULL)
        return TRUE;

    g_auto(GStrv) words = g_strsplit(choices, "|", -1);
    for (*index = 0; words[*index] != NULL; (*index)++)
        if (g_ascii_strcasecmp(words[*index], text) == 0)
            return TRUE;
    return sinew_wrong_call(error, _("--%s is “%s”, but must be one of %s"), name, text, choices);
}

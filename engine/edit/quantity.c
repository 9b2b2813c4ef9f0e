#include "edit/quantity.h"

#include "base/units.h"

#include <glib/gi18n-lib.h>
#include <sinew/base.h>

/* In lower case. A slope may add "/s" to any of them. */
static const struct {
    SinewQuantity quantity;
    const char *unit;
    double factor;
} units[] = {
    {SINEW_QUANTITY_SECONDS, "s", 1},
    {SINEW_QUANTITY_SECONDS, "ms", 1e-3},
    {SINEW_QUANTITY_HERTZ, "hz", 1},
    {SINEW_QUANTITY_HERTZ, "khz", 1e3},
    {SINEW_QUANTITY_HERTZ, "k", 1e3},
    {SINEW_QUANTITY_SEMITONES, "st", 1},
    {SINEW_QUANTITY_SEMITONES, "semitones", 1},
    {SINEW_QUANTITY_SEMITONES, "cents", 0.01},
    {SINEW_QUANTITY_SEMITONES, "ct", 0.01},
    {SINEW_QUANTITY_SEMITONES, "c", 0.01},
    {SINEW_QUANTITY_SEMITONES, "¢", 0.01},
    {SINEW_QUANTITY_DECIBELS, "db", 1},
    {SINEW_QUANTITY_RATIO, "x", 1},
    {SINEW_QUANTITY_RATIO, "×", 1},
    {SINEW_QUANTITY_RATIO, "%", 0.01},
    {SINEW_QUANTITY_PERCENT, "%", 1},
};

/* Lower case, without spaces or a closing "/s", and with ASCII for the signs. */
static char *
normalize(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *plain = g_string_new(NULL);

    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at))
        if (!g_unichar_isspace(g_utf8_get_char(at)))
            g_string_append_unichar(plain, g_unichar_tolower(g_utf8_get_char(at)));
    g_string_replace(plain, ",", ".", 0);
    g_string_replace(plain, "−", "-", 0);
    g_string_replace(plain, "♯", "#", 0);
    g_string_replace(plain, "♭", "b", 0);
    if (g_str_has_suffix(plain->str, "/s"))
        g_string_truncate(plain, plain->len - 2);
    return g_string_free(plain, FALSE);
}

/* Moves `text` past the number. NAN if there is none. */
static double
read_number(const char **text)
{
    char *end;
    double number = g_ascii_strtod(*text, &end);

    if (end == *text)
        return NAN;
    *text = end;
    return number;
}

static double
get_unit_factor(SinewQuantity quantity, const char *unit)
{
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
        if (units[i].quantity == quantity && g_str_equal(units[i].unit, unit))
            return units[i].factor;
    return *unit == '\0' ? 1 : NAN;
}

static double
read_note_hz(const char *text)
{
    static const int letters[] = {9, 11, 0, 2, 4, 5, 7};
    double note = letters[*text++ - 'a'];

    for (; *text == '#' || *text == 'b'; text++)
        note += *text == '#' ? 1 : -1;

    char *end;
    note += 12 * ((double)g_ascii_strtoll(text, &end, 10) + 1);
    if (end == text)
        return NAN;
    text = end;
    if (*text == '+' || *text == '-') {
        note += read_number(&text) / 100;
        if (get_unit_factor(SINEW_QUANTITY_SEMITONES, text) == 0.01)
            text = "";
    }
    return *text == '\0' ? sinew_note_to_hz(note) : NAN;
}

static double
read_value(SinewQuantity quantity, const char *text)
{
    if (quantity == SINEW_QUANTITY_HERTZ && *text >= 'a' && *text <= 'g')
        return read_note_hz(text);

    double number = read_number(&text);
    if (quantity == SINEW_QUANTITY_AMPLITUDE && g_str_equal(text, "db"))
        return sinew_db_to_gain(number);
    if (quantity == SINEW_QUANTITY_SECONDS && *text == ':') {
        text++;
        number = 60 * number + copysign(read_number(&text), number);
    } else if (quantity == SINEW_QUANTITY_RATIO && *text == '/') {
        text++;
        number /= read_number(&text);
    }
    return number * get_unit_factor(quantity, text);
}

static const char *
get_advice(SinewQuantity quantity)
{
    switch (quantity) {
    case SINEW_QUANTITY_SECONDS:
        return _("Type a time, such as 1.5 or 250 ms.");
    case SINEW_QUANTITY_HERTZ:
        return _("Type a frequency, such as 440, 2 kHz or A4.");
    case SINEW_QUANTITY_AMPLITUDE:
        return _("Type an amplitude, such as 0.5 or -6 dB.");
    default:
        return _("Type a number, such as 1.5.");
    }
}

gboolean
sinew_quantity_parse(SinewQuantity quantity, const char *text, double *value, GError **error)
{
    g_autofree char *plain = normalize(text);
    double read = read_value(quantity, plain);

    if (!isfinite(read)) {
        g_set_error_literal(error, SINEW_ERROR, SINEW_ERROR_INVALID, get_advice(quantity));
        return FALSE;
    }
    *value = read;
    return TRUE;
}

gboolean
sinew_quantity_check(double value, double least, double most, const char *name, GError **error)
{
    if (value >= least && value <= most)
        return TRUE;

    /* Translators: the %s is the name of a setting, such as "Frequency". */
    g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID, _("“%s” must be from %.7g to %.7g."), name,
                least, most);
    return FALSE;
}

char *
sinew_quantity_format(double value, int n_digits, const char *unit)
{
    const int most_decimals = 6;
    GString *text = g_string_new(NULL);

    if (isinf(value)) {
        g_string_assign(text, value < 0 ? "-∞" : "∞");
    } else if (!(fabs(value) >= 0.5 * pow(10, -most_decimals))) {
        g_string_assign(text, "0");
    } else {
        int n_decimals = n_digits - 1 - (int)floor(log10(fabs(value)));

        g_string_printf(text, "%.*f", CLAMP(n_decimals, 0, most_decimals), value);
        while (n_decimals > 0 && text->str[text->len - 1] == '0')
            g_string_truncate(text, text->len - 1);
        while (!g_ascii_isdigit(text->str[text->len - 1]))
            g_string_truncate(text, text->len - 1);
    }
    if (unit != NULL)
        g_string_append_printf(text, " %s", unit);
    return g_string_free(text, FALSE);
}

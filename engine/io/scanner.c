#include "io/scanner.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MAX_NUMBER_BYTES = 400,
    MAX_QUOTED_BYTES = 24,
    MAX_EXACT_DIGITS = 15, /* so that the digits, and their power of ten, are exact in a double */
};

#define MINUS_SIGN "\xe2\x88\x92"

/* NULL for UTF-8 and the code pages, which agree on all the characters that matter here. */
static const char *
guess_wide_encoding(const guint8 *data, gsize size)
{
    if (size < 4)
        return NULL;

    gboolean little_mark = data[0] == 0xff && data[1] == 0xfe;
    if ((little_mark || (data[0] != 0 && data[1] == 0)) && data[2] == 0 && data[3] == 0)
        return "UTF-32LE";
    if (data[0] == 0 && data[1] == 0 && data[3] != 0)
        return "UTF-32BE";
    if (little_mark || (data[0] != 0 && data[1] == 0))
        return "UTF-16LE";
    if ((data[0] == 0xfe && data[1] == 0xff) || (data[0] == 0 && data[1] != 0))
        return "UTF-16BE";
    return NULL;
}

gboolean
sinew_scanner_init(SinewScanner *scanner, const guint8 *data, gsize size, GError **error)
{
    const char *encoding = guess_wide_encoding(data, size);
    const char *text = (const char *)data;

    *scanner = (SinewScanner){0};
    if (encoding != NULL) {
        gsize n_valid = 0, n_read, n_wide = size;

        if (!sinew_check_memory(2 * (guint64)size, error))
            return FALSE;
        scanner->converted =
            g_convert(text, (gssize)n_wide, "UTF-8", encoding, &n_valid, &size, NULL);
        if (scanner->converted == NULL)
            scanner->converted =
                g_convert(text, (gssize)n_valid, "UTF-8", encoding, &n_read, &size, error);
        if (scanner->converted == NULL)
            return FALSE;
        text = scanner->converted;
    }
    scanner->start = scanner->next = text;
    scanner->end = text + size;
    return TRUE;
}

void
sinew_scanner_clear(SinewScanner *scanner)
{
    g_clear_pointer(&scanner->converted, g_free);
}

static gboolean
is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static gsize
measure_wide_space(const char *at, const char *end)
{
    const gunichar byte_order_mark = 0xfeff, zero_width_space = 0x200b;
    gunichar c = g_utf8_get_char_validated(at, end - at);

    if (!g_unichar_validate(c))
        return *at == '\xa0'; /* a code page's no-break space */
    return g_unichar_isspace(c) || c == byte_order_mark || c == zero_width_space
               ? (gsize)g_unichar_to_utf8(c, NULL)
               : 0;
}

/* The length in bytes of the separator at `at`, or 0. Spreadsheets add the punctuation, and DOS the
 * control character. A comma between digits is a decimal one. */
static inline gsize
measure_space(const char *at, const char *end)
{
    if (*at == ' ' || (*at >= '\t' && *at <= '\r') || *at == ';' || *at == '"' || *at == '\x1a')
        return 1;
    if (*at == ',')
        return at + 1 == end || !g_ascii_isdigit(at[1]);
    return (guchar)*at >= 0x80 ? measure_wide_space(at, end) : 0;
}

gboolean
sinew_scanner_at_line_end(SinewScanner *scanner)
{
    while (scanner->next < scanner->end && !is_line_end(*scanner->next)) {
        gsize length = measure_space(scanner->next, scanner->end);

        if (length == 0)
            return *scanner->next == '#';
        scanner->next += length;
    }
    return TRUE;
}

void
sinew_scanner_skip_line(SinewScanner *scanner)
{
    while (scanner->next < scanner->end && !is_line_end(*scanner->next++))
        continue;
}

gboolean
sinew_scanner_skip_space(SinewScanner *scanner)
{
    while (sinew_scanner_at_line_end(scanner)) {
        if (scanner->next == scanner->end)
            return FALSE;
        sinew_scanner_skip_line(scanner);
    }
    return TRUE;
}

/* Of the next word, up to `limit` bytes. */
static gsize
measure_word(const SinewScanner *scanner, gsize limit)
{
    gsize length = 0;

    while (length < limit && scanner->next + length < scanner->end &&
           measure_space(scanner->next + length, scanner->end) == 0)
        length++;
    return length;
}

gboolean
sinew_scanner_accept(SinewScanner *scanner, const char *word)
{
    gsize length = strlen(word);

    if (!sinew_scanner_skip_space(scanner) || measure_word(scanner, length + 1) != length ||
        g_ascii_strncasecmp(scanner->next, word, length) != 0)
        return FALSE;
    scanner->next += length;
    return TRUE;
}

gboolean
sinew_scanner_fail_expecting(SinewScanner *scanner, const char *expected, GError **error)
{
    if (!sinew_scanner_skip_space(scanner))
        return sinew_fail(error, SINEW_ERROR_DAMAGED, _("the file is cut short"));

    g_autofree char *word =
        g_utf8_make_valid(scanner->next, (gssize)measure_word(scanner, MAX_QUOTED_BYTES));
    return sinew_fail(error, SINEW_ERROR_DAMAGED, _("expected %s, but found “%s”"), expected, word);
}

/* Digits with at most one decimal mark, as nearly all numbers in a file are. One division of two
 * exact values rounds just as strtod() does. */
static inline gboolean
read_plain_number(SinewScanner *scanner, double *value)
{
    static const double powers[MAX_EXACT_DIGITS + 1] = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const char *at = scanner->next + (*scanner->next == ' '), *first = at, *mark = NULL;
    gint64 digits = 0;

    if (scanner->end - at <= MAX_EXACT_DIGITS + 2)
        return FALSE;
    for (; at - first <= MAX_EXACT_DIGITS; at++) {
        if (*at >= '0' && *at <= '9')
            digits = digits * 10 + (*at - '0');
        else if ((*at == '.' || *at == ',') && mark == NULL && at > first)
            mark = at;
        else
            break;
    }
    if (at == first || (*at != ' ' && *at != '\t' && !is_line_end(*at)) ||
        (mark == NULL && at - first > MAX_EXACT_DIGITS))
        return FALSE;
    *value = (double)digits / powers[mark != NULL ? at - mark - 1 : 0];
    scanner->next = at;
    return TRUE;
}

static gboolean
read_any_number(SinewScanner *scanner, double *value, GError **error)
{
    char text[MAX_NUMBER_BYTES + 1], *start = text, *stop;
    gsize length = sinew_scanner_skip_space(scanner) ? measure_word(scanner, MAX_NUMBER_BYTES) : 0;

    memcpy(text, scanner->next, length);
    text[length] = '\0';
    if (g_str_has_prefix(text, MINUS_SIGN)) {
        start += strlen(MINUS_SIGN) - 1;
        *start = '-';
    }
    *value = g_ascii_strtod(g_strdelimit(start, ",", '.'), &stop);
    if (length == 0 || length == MAX_NUMBER_BYTES || stop != text + length)
        return sinew_scanner_fail_expecting(scanner, _("a number"), error);
    if (!isfinite(*value))
        return sinew_scanner_fail_expecting(scanner, _("a finite number"), error);
    scanner->next += length;
    return TRUE;
}

gboolean
sinew_scanner_read_number(SinewScanner *scanner, double *value, GError **error)
{
    return (scanner->next < scanner->end && read_plain_number(scanner, value)) ||
           read_any_number(scanner, value, error);
}

gboolean
sinew_scanner_read_count(SinewScanner *scanner, guint n_words, guint *count, GError **error)
{
    const char *before = scanner->next;
    double value;

    if (!sinew_scanner_read_number(scanner, &value, error))
        return FALSE;
    if (value < 0 || value != floor(value)) {
        scanner->next = before;
        return sinew_scanner_fail_expecting(scanner, _("a count"), error);
    }
    /* A word and its separator take at least two bytes. */
    if (value > G_MAXINT || value * n_words * 2 > (double)(scanner->end - scanner->next))
        return sinew_fail(error, SINEW_ERROR_DAMAGED,
                          _("the count is %.15g, which is more than the file holds; it may be cut "
                            "short"),
                          value);
    *count = (guint)value;
    return TRUE;
}

gulong
sinew_scanner_get_line(const SinewScanner *scanner)
{
    gulong n_feeds = 0, n_returns = 0;

    for (const char *at = scanner->start; at < scanner->next; at++) {
        n_feeds += *at == '\n';
        n_returns += *at == '\r';
    }
    return 1 + (n_feeds > 0 ? n_feeds : n_returns);
}

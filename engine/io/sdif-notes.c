#include "io/sdif-notes.h"

enum {
    MAX_TEXT_BYTES = 1 << 20,
    N_STANDARD_COLUMNS = 4,
};

#define NONE SINEW_SDIF_NO_COLUMN

/* The text in lower case, as words. Empty ones are left out. */
static GPtrArray *
split_words(const SinewSdifMatrix *matrix, const char *separators)
{
    g_autofree char *text = g_strndup((const char *)matrix->data,
                                      MIN(sinew_sdif_matrix_get_size(matrix), MAX_TEXT_BYTES));
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    char *rest = NULL;

    for (char *word = strtok_r(text, separators, &rest); word != NULL;
         word = strtok_r(NULL, separators, &rest))
        g_ptr_array_add(words, g_ascii_strdown(word, -1));
    return words;
}

/* NULL unless the entry has this name. */
static const char *
get_value(const char *entry, const char *name)
{
    entry += strspn(entry, " \t");
    if (!g_str_has_prefix(entry, name) || !g_ascii_isspace(entry[strlen(name)]))
        return NULL;
    entry += strlen(name);
    return entry + strspn(entry, " \t");
}

static void
read_names(SinewSdifNotes *notes, const SinewSdifMatrix *matrix)
{
    g_autoptr(GPtrArray) entries = split_words(matrix, "\r\n;{}");

    for (guint i = 0; i < entries->len; i++) {
        const char *writer = get_value(entries->pdata[i], "writtenby");
        const char *rate = get_value(entries->pdata[i], "samplingrate");

        if (writer != NULL) {
            notes->by_pm |= g_str_has_prefix(writer, "pm");
            notes->by_spear |= g_str_has_prefix(writer, "spear");
            notes->by_sinew |= g_str_has_prefix(writer, "sinew");
        }
        if (rate != NULL || (rate = get_value(entries->pdata[i], "samplerate")) != NULL)
            notes->rate_hz = g_ascii_strtod(rate, NULL);
        notes->already_sounding |=
            g_strcmp0(get_value(entries->pdata[i], "alreadysounding"), "yes") == 0;
    }
}

static gboolean
starts_declaration(const char *word)
{
    return g_str_equal(word, "1mtd") || g_str_equal(word, "1ftd");
}

/* The names of a standard type's columns should follow its own, but some writers repeat those. */
static SinewSdifColumns
read_columns(char *const *names, guint n_names)
{
    SinewSdifColumns columns = {NONE, NONE, NONE, N_STANDARD_COLUMNS};
    guint first = n_names > 0 && g_str_equal(names[0], "index") ? 0 : N_STANDARD_COLUMNS;

    for (guint i = 0; i < n_names && !starts_declaration(names[i]); i++) {
        guint *column = NULL;

        if (strstr(names[i], "offset") != NULL)
            column = &columns.time_offset;
        else if (g_str_equal(names[i], "bandwidth") || g_str_equal(names[i], "noise"))
            column = &columns.bandwidth;
        else if (strstr(names[i], "discard") != NULL || strstr(names[i], "resampled") != NULL)
            column = &columns.discard;
        if (column != NULL) {
            *column = first + i;
            columns.n_known++;
        }
    }
    return columns;
}

static void
read_types(SinewSdifNotes *notes, const SinewSdifMatrix *matrix)
{
    g_autoptr(GPtrArray) list = split_words(matrix, " \t\r\n,;{}");
    char *const *words = (char *const *)list->pdata;

    for (guint i = 0; i + 1 < list->len; i++)
        if (g_str_equal(words[i], "1mtd") && g_str_equal(words[i + 1], "1trc"))
            notes->declared = read_columns(words + i + 2, list->len - i - 2);
}

void
sinew_sdif_notes_add(SinewSdifNotes *notes, const SinewSdifMatrix *matrix)
{
    if (sinew_sdif_is(matrix->signature, "1NVT"))
        read_names(notes, matrix);
    else if (sinew_sdif_is(matrix->signature, "1TYP"))
        read_types(notes, matrix);
}

SinewSdifColumns
sinew_sdif_notes_get_columns(const SinewSdifNotes *notes, const SinewSdifMatrix *matrix)
{
    const SinewSdifColumns standard = {NONE, NONE, NONE, N_STANDARD_COLUMNS};
    const SinewSdifColumns spear = {NONE, 4, NONE, 5};
    const SinewSdifColumns loris = {4, 5, NONE, 6};
    const SinewSdifColumns early_loris = {4, 5, 6, 7};

    if (sinew_sdif_is(matrix->signature, "RBEP"))
        return loris;
    if (!sinew_sdif_is(matrix->signature, "1TRC"))
        return standard;
    if (notes->declared.n_known > 0)
        return notes->declared;
    if (matrix->n_columns == spear.n_known && notes->by_spear)
        return spear;
    if (matrix->n_columns == loris.n_known || matrix->n_columns == early_loris.n_known)
        return early_loris;
    return standard;
}

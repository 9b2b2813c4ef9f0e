/* Words and numbers from text as people save it: UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark; any line end; any spaces; decimal points or commas; in any locale. */
#pragma once

#include "io/input.h"

typedef struct {
    const char *start, *next, *end;
    char *converted; /* the text in UTF-8, if it came in something else */
} SinewScanner;

/* `data` must outlive the scanner. Text that breaks its encoding ends there. */
gboolean sinew_scanner_init(SinewScanner *scanner, const guint8 *data, gsize size, GError **error);
void sinew_scanner_clear(SinewScanner *scanner);

/* Moves to the next word, over lines that start with #. Returns FALSE at the end of the text. */
gboolean sinew_scanner_skip_space(SinewScanner *scanner);

/* Whether the rest of this line is blank. */
gboolean sinew_scanner_at_line_end(SinewScanner *scanner);
void sinew_scanner_skip_line(SinewScanner *scanner);

/* Takes the next word if it is `word`, in any letter case. */
gboolean sinew_scanner_accept(SinewScanner *scanner, const char *word);

gboolean sinew_scanner_read_number(SinewScanner *scanner, double *value, GError **error);

/* A whole number of things, each of `n_words`, which the rest of the text has the room for. */
gboolean sinew_scanner_read_count(SinewScanner *scanner, guint n_words, guint *count,
                                  GError **error);

/* Fails with a message that quotes the next word. `expected` is translated text. */
gboolean sinew_scanner_fail_expecting(SinewScanner *scanner, const char *expected, GError **error);

/* From 1. Slow: for messages. */
gulong sinew_scanner_get_line(const SinewScanner *scanner);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewScanner, sinew_scanner_clear)

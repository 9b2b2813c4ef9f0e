/* Makes SDIF files byte by byte, without the engine's writer, so that they can have any quirk. */
#pragma once

#include <glib.h>

enum {
    F32 = 0x0004,
    F64 = 0x0008,
    I32 = 0x0104,
};

/* Starts a new file. There is one at a time. */
void test_sdif_begin(void);
void test_sdif_frame(const char *signature, double time, int stream);

/* Adds to the latest frame. `rows` is like "1 440 0.5 0; 2 880 0.25 0", or "" for none. */
void test_sdif_matrix(const char *signature, guint type, const char *rows, ...) G_GNUC_PRINTF(3, 4);
void test_sdif_text(const char *signature, const char *text, gsize size);

/* A header frame with its text. */
void test_sdif_header(const char *signature, const char *text);

/* A frame with one matrix of its own type, in floats. */
#define test_sdif_rows(signature, time, stream, ...)                                               \
    (test_sdif_frame(signature, time, stream), test_sdif_matrix(signature, F32, __VA_ARGS__))

/* Overwrites a 32-bit field at `offset` from the start of the latest frame. */
void test_sdif_poke(gsize offset, guint32 value);
void test_sdif_append(const char *bytes, gsize size);

/* Writes all but the last `n_cut` bytes, and returns the path. */
const char *test_sdif_end(gsize n_cut);

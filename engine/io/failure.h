/* Setting errors about files. Each of these is FALSE, for its caller to return. */
#pragma once

#include <sinew/base.h>

/* With a code of SINEW_ERROR and a format. */
#define sinew_fail(error, code, ...) (g_set_error(error, SINEW_ERROR, code, __VA_ARGS__), FALSE)

/* Puts the place of a failure, such as "line 3: ", before its message. */
#define sinew_fail_at(error, ...) (g_prefix_error(error, __VA_ARGS__), FALSE)

/* Puts the file's name before the message. */
#define sinew_name_file_in_error(error, path) (sinew_prefix_error_with_path(error, path), FALSE)

/* In G_IO_ERROR, from a value of errno. */
#define sinew_fail_with_errno(error, code)                                                         \
    (g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(code), g_strerror(code)), FALSE)

static inline void
sinew_prefix_error_with_path(GError **error, const char *path)
{
    g_autofree char *name = g_filename_display_name(path);

    g_prefix_error(error, "%s: ", name);
}

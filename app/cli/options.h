/* The values of options. `text` is NULL for an option that was not given, which leaves the value
 * alone. Errors are in G_OPTION_ERROR. */
#pragma once

#include <glib.h>

/* A table entry for an option that takes a value, which is stored in the `char *` `variable`. */
#define SINEW_OPTION(name, variable, description, placeholder)                                     \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_STRING, &(variable), description, placeholder                     \
    }

/* The same for a switch, with a gboolean. */
#define SINEW_SWITCH(name, variable, description)                                                  \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_NONE, &(variable), description, NULL                              \
    }

/* Sets an error for a wrong call, and is FALSE. */
#define sinew_wrong_call(error, ...)                                                               \
    (g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, __VA_ARGS__), FALSE)

/* With a decimal point or a comma, in any locale. */
gboolean sinew_option_number(const char *name, const char *text, double low, double high,
                             double *value, GError **error);
gboolean sinew_option_integer(const char *name, const char *text, guint low, guint high,
                              guint *value, GError **error);

/* `choices` is like "red|green|blue", and `index` counts them from 0. */
gboolean sinew_option_choice(const char *name, const char *text, const char *choices, guint *index,
                             GError **error);

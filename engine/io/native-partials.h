/* The partials that one record of a .sinew file stores. Any thread may unpack them. */
#pragma once

#include "model/partial.h"

/* Appends them to `partials`, up to the first that is not valid. */
gboolean sinew_native_unpack_partials(GVariant *fields, GPtrArray *partials, GError **error);

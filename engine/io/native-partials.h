/* The partials that one record of a .sinew file stores. Any thread may unpack them. */
#pragma once

#include "model/partial.h"

/* NULL if the record as a whole is not valid. Otherwise those before the first that is not, which
 * sets `error` too. */
GPtrArray *sinew_native_unpack_partials(GVariant *fields, GError **error);

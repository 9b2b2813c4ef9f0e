/* What is remembered from one run to the next. The keys are in data/org.sinew.Sinew.gschema.xml. */
#pragma once

#include <gio/gio.h>

/* The values of the key "color-scheme". */
typedef enum {
    SINEW_STYLE_SYSTEM,
    SINEW_STYLE_LIGHT,
    SINEW_STYLE_DARK,
} SinewStyle;

GSettings *sinew_get_settings(void);

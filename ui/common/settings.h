/* What is remembered from one run to the next. The keys are in data/org.sinew.Sinew.gschema.xml. */
#pragma once

#include <gio/gio.h>

GSettings *sinew_get_settings(void);

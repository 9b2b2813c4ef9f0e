/* The application: start-up, the command line, and what all windows share. */
#pragma once

#include <adwaita.h>

/* Also sets the locale, so call it first. */
GApplication *sinew_application_new(void);

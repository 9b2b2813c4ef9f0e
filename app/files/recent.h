/* The files that were last opened or saved, kept in the desktop's own list. */
#pragma once

#include <gtk/gtk.h>

void sinew_recent_add(const char *path);

/* The paths of up to `limit` files that still exist, newest first. The default GtkRecentManager
 * reports when they change. */
GStrv sinew_recent_dup_paths(guint limit);

/* A menu of them that keeps itself up to date. Its items activate "win.open-path". */
GMenuModel *sinew_recent_get_menu(void);

/* What a window's document is called, and where it came from. */
#pragma once

#include <glib.h>

typedef struct {
    char *name;      /* UTF-8, for people */
    char *path;      /* the file that it was opened from or saved to; may be NULL */
    gboolean is_own; /* `path` is a Sinew document, which Save may replace */
} SinewOrigin;

SinewOrigin sinew_origin_for_name(const char *name);
SinewOrigin sinew_origin_for_file(const char *path, gboolean is_own);
SinewOrigin sinew_origin_copy(const SinewOrigin *origin);
void sinew_origin_clear(SinewOrigin *origin);

/* A name to offer for a file of another kind, which is never that of an imported file. */
char *sinew_origin_suggest_name(const SinewOrigin *origin, const char *extension);

/* The folder of a file, for people, with ~ for the home folder. */
char *sinew_dup_display_folder(const char *path);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SinewOrigin, sinew_origin_clear)

/* Previews an edit that is asked for again and again, as in a drag, each time from the committed
 * document. On a large selection it works on another thread and skips requests that it is too slow
 * for, so the pointer never waits. */
#pragma once

#include "ui/editor.h"

/* May run on any thread. */
typedef void (*SinewEditFunc)(SinewEdit *edit, gconstpointer settings);

typedef struct SinewPreviewer SinewPreviewer;

/* It works on the editor's committed document and selection as they are now. */
SinewPreviewer *sinew_previewer_new(SinewEditor *editor);

/* Shows no more previews. One that is showing stays until the editor drops it. */
void sinew_previewer_free(SinewPreviewer *previewer);

/* Whether it works on another thread. */
gboolean sinew_previewer_is_slow(const SinewPreviewer *previewer);

/* Whether the editor's present preview is this previewer's. */
gboolean sinew_previewer_is_showing(const SinewPreviewer *previewer);

/* Copies the `size` bytes of `settings`. */
void sinew_previewer_request(SinewPreviewer *previewer, SinewEditFunc func, gconstpointer settings,
                             gsize size);

/* Commits the last request, if there was one, as a step named `label`. Free it afterwards. */
void sinew_previewer_commit(SinewPreviewer *previewer, const char *label);

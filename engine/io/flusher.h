/* Has the disk store a file while it is still being written, on a thread that only waits for that.
 * Little is then left to wait for at the end. */
#pragma once

#include <glib.h>

typedef struct SinewFlusher SinewFlusher;

/* `fd` must stay open until the flusher is finished. */
SinewFlusher *sinew_flusher_new(int fd);

/* Tells it that this much more has been written. It never waits for the disk. */
void sinew_flusher_note(SinewFlusher *flusher, gsize n_bytes);

/* Frees it. Returns 0, or the errno of a failure, which the system will not report again. */
int sinew_flusher_finish(SinewFlusher *flusher);

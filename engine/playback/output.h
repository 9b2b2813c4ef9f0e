/* A stream to a sound device. PortAudio is not thread-safe, and its calls hang while a sound server
 * is frozen, so one thread makes all of them and nothing ever waits for that thread. Any thread may
 * call these functions, and they return at once. */
#pragma once

#include "playback/ring.h"

typedef enum {
    SINEW_OUTPUT_OPENING,
    SINEW_OUTPUT_RUNNING,
    SINEW_OUTPUT_STALLED, /* the device does not answer; it may yet */

    /* These are final. To try again, open another output. */
    SINEW_OUTPUT_MISSING, /* there is no device */
    SINEW_OUTPUT_REFUSED, /* there is one, but it could not be opened */
    SINEW_OUTPUT_LOST,    /* it went away while it was open */
} SinewOutputState;

typedef struct {
    SinewOutputState state;
    guint rate_hz;  /* 0 until the stream is open */
    gint64 n_heard; /* how many of the ring's frames have left the device; negative at first */
    guint n_gaps;   /* how often the device has found the ring short */
} SinewOutputStatus;

typedef struct SinewOutput SinewOutput;

/* The default device stands in for a name that is NULL or that no device has. */
SinewOutput *sinew_output_open(const char *device_name);
void sinew_output_close(SinewOutput *output);

SinewOutputStatus sinew_output_get_status(SinewOutput *output);

/* The device reads it; one thread may write to it. */
SinewRing *sinew_output_get_ring(SinewOutput *output);

/* The devices that were there when the first of the open outputs was opened, in UTF-8. */
GStrv sinew_output_dup_device_names(void);

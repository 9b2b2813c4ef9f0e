/* Making a stream on a thread of its own, before it is asked for. */
#pragma once

#include "dsp/stream.h"

/* The same sound, in order. It keeps `source`, and stays up to `n_frames` ahead of its reader. */
SinewStream *sinew_stream_new_read_ahead(SinewStream *source, gsize n_frames);

/* Stretching and transposing a residual, by any amount. */
#pragma once

#include "dsp/stream.h"
#include "model/source.h"

/* A stream in order at the rate of `plain`, with the proviso of sinew_stretch_stream_new(). */
SinewStream *sinew_reshape_stream_new(SinewStream *plain, SinewReshaping reshaping, SinewJob *job,
                                      GError **error);

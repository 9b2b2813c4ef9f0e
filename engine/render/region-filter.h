/* Turns rectangles of time and frequency down in a sound that can be read from anywhere. */
#pragma once

#include "dsp/stream.h"
#include "model/source.h"

typedef struct SinewRegionFilter SinewRegionFilter;

/* Copies the regions, which are in the time and frequency of what `read` gives for any start. */
SinewRegionFilter *sinew_region_filter_new(const SinewResidualRegion *regions, guint n_regions,
                                           guint rate_hz, guint n_channels, SinewReadFunc read,
                                           gpointer user_data);
void sinew_region_filter_free(SinewRegionFilter *filter);

/* The gain reaches its value within about 15 ms and 50 Hz of a region's edge. Where regions
 * overlap, their gains multiply. Samples more than 50 ms from every region are untouched. */
void sinew_region_filter_read(SinewRegionFilter *filter, gint64 start_frame, gsize n_frames,
                              float *const *channels);

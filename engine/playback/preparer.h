/* Makes feeds on a thread of its own, and frees the old ones there, so that neither the interface
 * nor the sound waits for that. Any thread may call these functions. */
#pragma once

#include "playback/feed.h"

typedef struct SinewPreparer SinewPreparer;

SinewPreparer *sinew_preparer_new(void);

/* Cancels the work in hand, and waits for that to take effect. */
void sinew_preparer_free(SinewPreparer *preparer);

/* Keeps the document. The last feed stays on offer until the new one is ready. */
void sinew_preparer_request(SinewPreparer *preparer, SinewDocument *document,
                            const SinewRenderOptions *options);

/* A change of rate withdraws the feed and cancels the work in hand. At 0 nothing is prepared. */
void sinew_preparer_set_rate(SinewPreparer *preparer, guint rate_hz);

/* The newest feed at that rate, or NULL. `seconds` is where it is about to be read: the next feed
 * will have been rendered there already. */
SinewFeed *sinew_preparer_dup_feed(SinewPreparer *preparer, double seconds);

/* Whether a request has been in hand for long enough to be noticed. */
gboolean sinew_preparer_is_slow(SinewPreparer *preparer);

/* Why a request failed, once; NULL otherwise. */
GError *sinew_preparer_take_error(SinewPreparer *preparer);

/* One layer of a picture: a byte for each pixel of a viewport. What the bytes mean is up to the
 * layer, but 0 is always nothing. */
#pragma once

#include "view/viewport.h"

/* Fill it before sharing it; from then on it is read-only. */
typedef struct {
    SinewViewport viewport;
    int width, height;
    guint8 pixels[]; /* row after row from the top */
} SinewPlane;

/* All zeros. */
SinewPlane *sinew_plane_new(const SinewViewport *viewport);
SinewPlane *sinew_plane_ref(SinewPlane *plane);
void sinew_plane_unref(SinewPlane *plane);

/* Reads a plane as it would look through another viewport, so that an old picture can stand in
 * while a new one is painted. */
typedef struct SinewPlaneReader SinewPlaneReader;

/* `plane` may be NULL, which reads as zeros. */
SinewPlaneReader *sinew_plane_reader_new(const SinewPlane *plane, const SinewViewport *viewport);
void sinew_plane_reader_free(SinewPlaneReader *reader);

/* Valid until the next call. */
const guint8 *sinew_plane_reader_get_row(SinewPlaneReader *reader, int y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewPlane, sinew_plane_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewPlaneReader, sinew_plane_reader_free)

#include "view/plane.h"

#include <string.h>

SinewPlane *
sinew_plane_new(const SinewViewport *viewport)
{
    int width = (int)viewport->width, height = (int)viewport->height;
    SinewPlane *plane = g_atomic_rc_box_alloc0(sizeof *plane + (gsize)width * height);

    plane->viewport = *viewport;
    plane->width = width;
    plane->height = height;
    return plane;
}

SinewPlane *
sinew_plane_ref(SinewPlane *plane)
{
    return g_atomic_rc_box_acquire(plane);
}

void
sinew_plane_unref(SinewPlane *plane)
{
    g_atomic_rc_box_release(plane);
}

struct SinewPlaneReader {
    const SinewPlane *plane;
    SinewViewport viewport;
    int first, end; /* the columns that the plane covers */
    int *columns;   /* where each of those is in the plane */
    guint8 *row;
};

SinewPlaneReader *
sinew_plane_reader_new(const SinewPlane *plane, const SinewViewport *viewport)
{
    SinewPlaneReader *reader = g_new0(SinewPlaneReader, 1);
    int width = (int)viewport->width;

    reader->plane = plane;
    reader->viewport = *viewport;
    reader->columns = g_new(int, width);
    reader->row = g_malloc0(width);
    for (int x = 0; plane != NULL && x < width; x++) {
        double column =
            sinew_viewport_get_x(&plane->viewport, sinew_viewport_get_time(viewport, x + 0.5));

        if (column < 0) {
            reader->first = reader->end = x + 1;
        } else if (column < plane->width) {
            reader->columns[x] = (int)column;
            reader->end = x + 1;
        }
    }
    return reader;
}

void
sinew_plane_reader_free(SinewPlaneReader *reader)
{
    g_free(reader->columns);
    g_free(reader->row);
    g_free(reader);
}

const guint8 *
sinew_plane_reader_get_row(SinewPlaneReader *reader, int y)
{
    const SinewPlane *plane = reader->plane;
    const int *restrict columns = reader->columns;
    guint8 *restrict row = reader->row;
    int first = reader->first, end = reader->end;

    if (first == end)
        return row;

    double line = sinew_viewport_get_y(&plane->viewport,
                                       sinew_viewport_get_value(&reader->viewport, y + 0.5));
    if (line < 0 || line >= plane->height)
        return memset(row, 0, end);

    const guint8 *source = plane->pixels + (gsize)line * plane->width;
    if (plane->width == (int)reader->viewport.width && columns[end - 1] == end - 1 &&
        end - first == plane->width && columns[0] == 0)
        return source;
    for (int x = first; x < end; x++)
        row[x] = source[columns[x]];
    return row;
}

#include "edit/markers.h"

#include <glib/gi18n-lib.h>

static const double SAME_PLACE_SECONDS = 1e-4;

/* The names are still the document's. */
static GArray *
list_markers(const SinewDocument *document)
{
    guint n_markers;
    const SinewMarker *markers = sinew_document_get_markers(document, &n_markers);

    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *markers), markers, n_markers);
}

static char *
dup_free_name(const GArray *markers)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < markers->len; i++)
        g_hash_table_add(taken, g_array_index(markers, SinewMarker, i).name);
    for (guint number = 1;; number++) {
        g_autofree char *name = g_strdup_printf(_("Marker %u"), number);

        if (!g_hash_table_contains(taken, name))
            return g_steal_pointer(&name);
    }
}

guint
sinew_document_add_marker(SinewDocument *draft, double time)
{
    g_autoptr(GArray) markers = list_markers(draft);
    g_autofree char *name = dup_free_name(markers);
    SinewMarker marker = {CLAMP(time, 0, SINEW_MAX_SECONDS), name};
    int nearest = sinew_document_find_marker(draft, marker.time);

    if (nearest >= 0 &&
        fabs(g_array_index(markers, SinewMarker, nearest).time - marker.time) < SAME_PLACE_SECONDS)
        return nearest;
    g_array_append_val(markers, marker);
    sinew_document_set_markers(draft, (const SinewMarker *)markers->data, markers->len);
    return sinew_document_find_marker(draft, marker.time);
}

void
sinew_document_rename_marker(SinewDocument *draft, guint index, const char *name)
{
    g_autoptr(GArray) markers = list_markers(draft);
    g_autofree char *copy = g_strdup(name);

    g_return_if_fail(index < markers->len);

    if (g_str_equal(g_array_index(markers, SinewMarker, index).name, name))
        return;
    g_array_index(markers, SinewMarker, index).name = copy;
    sinew_document_set_markers(draft, (const SinewMarker *)markers->data, markers->len);
}

void
sinew_document_remove_marker(SinewDocument *draft, guint index)
{
    g_autoptr(GArray) markers = list_markers(draft);

    g_return_if_fail(index < markers->len);

    g_array_remove_index(markers, index);
    sinew_document_set_markers(draft, (const SinewMarker *)markers->data, markers->len);
}

int
sinew_document_find_marker(const SinewDocument *document, double time)
{
    guint n_markers;
    const SinewMarker *markers = sinew_document_get_markers(document, &n_markers);
    int nearest = -1;

    for (guint i = 0; i < n_markers; i++)
        if (nearest < 0 || fabs(markers[i].time - time) < fabs(markers[nearest].time - time))
            nearest = (int)i;
    return nearest;
}

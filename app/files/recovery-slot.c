#include "app/files/recovery-slot.h"

#include "io/atomic-file.h"

#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define GROUP "Origin"
#define NOT_LOCKED (-1)

struct SinewRecoverySlot {
    char *folder, *document_path, *origin_path;
    int lock; /* the folder's descriptor */
};

static char *
dup_root(void)
{
    return g_build_filename(g_get_user_state_dir(), "sinew", "recovery", NULL);
}

static SinewRecoverySlot *
new_named(const char *name)
{
    g_autofree char *root = dup_root();
    char *folder = g_build_filename(root, name, NULL);
    SinewRecoverySlot *slot = g_new(SinewRecoverySlot, 1);

    *slot = (SinewRecoverySlot){folder, g_build_filename(folder, "document.sinew", NULL),
                                g_build_filename(folder, "origin.ini", NULL), NOT_LOCKED};
    return slot;
}

SinewRecoverySlot *
sinew_recovery_slot_new(void)
{
    g_autofree char *name = g_uuid_string_random();

    return new_named(name);
}

/* The system drops the lock when its holder ends, however it ends. */
static gboolean
lock(SinewRecoverySlot *slot)
{
    slot->lock = open(slot->folder, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    return slot->lock >= 0 && (flock(slot->lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK);
}

static void
unlock(SinewRecoverySlot *slot)
{
    if (slot->lock != NOT_LOCKED)
        close(slot->lock);
    slot->lock = NOT_LOCKED;
}

void
sinew_recovery_slot_free(SinewRecoverySlot *slot)
{
    if (slot == NULL)
        return;
    unlock(slot);
    g_free(slot->folder);
    g_free(slot->document_path);
    g_free(slot->origin_path);
    g_free(slot);
}

void
sinew_recovery_slot_erase(SinewRecoverySlot *slot)
{
    g_autoptr(GDir) folder = g_dir_open(slot->folder, 0, NULL);

    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;)
        unlinkat(slot->lock, name, 0);
    g_rmdir(slot->folder);
    unlock(slot);
}

/* In microseconds since 1970; 0 for a file that is not there. */
static gint64
get_change_time(const char *path)
{
    GStatBuf status;

    if (g_stat(path, &status) != 0)
        return 0;
    return status.st_mtim.tv_sec * (gint64)G_USEC_PER_SEC + status.st_mtim.tv_nsec / 1000;
}

static int
compare_oldest_first(gconstpointer a, gconstpointer b)
{
    gint64 first = get_change_time((*(SinewRecoverySlot *const *)a)->document_path);
    gint64 second = get_change_time((*(SinewRecoverySlot *const *)b)->document_path);

    return (first > second) - (first < second);
}

GPtrArray *
sinew_recovery_claim_abandoned(void)
{
    GPtrArray *slots = g_ptr_array_new_with_free_func((GDestroyNotify)sinew_recovery_slot_free);
    g_autofree char *path = dup_root();
    g_autoptr(GDir) root = g_dir_open(path, 0, NULL);

    for (const char *name; root != NULL && (name = g_dir_read_name(root)) != NULL;) {
        g_autoptr(SinewRecoverySlot) slot = new_named(name);

        if (!g_uuid_string_is_valid(name) || !lock(slot))
            continue;
        if (g_file_test(slot->document_path, G_FILE_TEST_EXISTS))
            g_ptr_array_add(slots, g_steal_pointer(&slot));
        else
            sinew_recovery_slot_erase(slot);
    }
    g_ptr_array_sort(slots, compare_oldest_first);
    return slots;
}

static gboolean
write_origin(SinewRecoverySlot *slot, const SinewOrigin *origin, GError **error)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    gsize size;

    g_key_file_set_string(file, GROUP, "Name", origin->name);
    if (origin->path != NULL) {
        g_autofree char *uri = g_filename_to_uri(origin->path, NULL, NULL);

        g_key_file_set_string(file, GROUP, "URI", uri != NULL ? uri : "");
        g_key_file_set_boolean(file, GROUP, "Own", origin->is_own);
        g_key_file_set_int64(file, GROUP, "Changed", get_change_time(origin->path));
    }
    g_autofree char *text = g_key_file_to_data(file, &size, NULL);
    return sinew_replace_file(slot->origin_path, text, size, error);
}

gboolean
sinew_recovery_slot_write(SinewRecoverySlot *slot, SinewDocument *document,
                          const SinewOrigin *origin, SinewJob *job, GError **error)
{
    if (!g_file_test(slot->folder, G_FILE_TEST_IS_DIR)) {
        unlock(slot);
        if (g_mkdir_with_parents(slot->folder, 0700) != 0 || !lock(slot)) {
            (void)sinew_fail_with_errno(error, errno);
            return sinew_name_file_in_error(error, slot->folder);
        }
    }

    /* In this order, a crash between the two cannot pair old work with a newly saved file. */
    return sinew_document_save(document, slot->document_path, job, error) &&
           write_origin(slot, origin, error);
}

SinewDocument *
sinew_recovery_slot_read(SinewRecoverySlot *slot, SinewJob *job, GError **error)
{
    return sinew_document_load(slot->document_path, job, error);
}

SinewOrigin
sinew_recovery_slot_dup_origin(const SinewRecoverySlot *slot)
{
    g_autoptr(GKeyFile) file = g_key_file_new();

    g_key_file_load_from_file(file, slot->origin_path, G_KEY_FILE_NONE, NULL);
    g_autofree char *name = g_key_file_get_string(file, GROUP, "Name", NULL);
    g_autofree char *uri = g_key_file_get_string(file, GROUP, "URI", NULL);
    g_autofree char *path = uri != NULL ? g_filename_from_uri(uri, NULL, NULL) : NULL;

    if (path == NULL)
        return sinew_origin_for_name(name != NULL ? name : _("Untitled"));
    return sinew_origin_for_file(path, g_key_file_get_boolean(file, GROUP, "Own", NULL) &&
                                           g_key_file_get_int64(file, GROUP, "Changed", NULL) ==
                                               get_change_time(path));
}

GDateTime *
sinew_recovery_slot_dup_time(const SinewRecoverySlot *slot)
{
    return g_date_time_new_from_unix_local(get_change_time(slot->document_path) / G_USEC_PER_SEC);
}

#include "app/files/recovery-slot.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <utime.h>

static SinewRecoverySlot *
new_written(const SinewOrigin *origin)
{
    g_autoptr(SinewDocument) document = sinew_document_new();
    SinewRecoverySlot *slot = sinew_recovery_slot_new();

    test_add_glide(document, 0, 2, 440, 880, 0.5);
    g_assert_true(sinew_recovery_slot_write(slot, document, origin, NULL, NULL));
    return slot;
}

static guint
count_abandoned(void)
{
    g_autoptr(GPtrArray) slots = sinew_recovery_claim_abandoned();

    return slots->len;
}

static void
test_one_owner_at_a_time(void)
{
    g_auto(SinewOrigin) origin = sinew_origin_for_name("Two\nlines");
    SinewRecoverySlot *slot = new_written(&origin);

    g_assert_cmpuint(count_abandoned(), ==, 0);
    sinew_recovery_slot_free(slot);

    g_autoptr(GPtrArray) claimed = sinew_recovery_claim_abandoned();
    g_assert_cmpuint(claimed->len, ==, 1);
    g_assert_cmpuint(count_abandoned(), ==, 0);

    g_autoptr(SinewDocument) document = sinew_recovery_slot_read(claimed->pdata[0], NULL, NULL);
    g_auto(SinewOrigin) kept = sinew_recovery_slot_dup_origin(claimed->pdata[0]);
    g_assert_cmpfloat(sinew_document_get_duration(document), ==, 2);
    g_assert_cmpstr(kept.name, ==, origin.name);
    g_assert_null(kept.path);

    sinew_recovery_slot_erase(claimed->pdata[0]);
    g_assert_cmpuint(count_abandoned(), ==, 0);
}

static void
test_changed_file_is_not_own(void)
{
    g_autofree char *path = g_build_filename(g_get_user_state_dir(), "caf\xe9.sinew", NULL);
    g_auto(SinewOrigin) origin = sinew_origin_for_file(path, TRUE);

    g_assert_no_errno(g_mkdir_with_parents(g_get_user_state_dir(), 0700));
    g_assert_true(g_file_set_contents(path, "", 0, NULL));
    g_autoptr(SinewRecoverySlot) slot = new_written(&origin);
    g_auto(SinewOrigin) before = sinew_recovery_slot_dup_origin(slot);
    g_assert_cmpstr(before.path, ==, path);
    g_assert_true(before.is_own);

    g_assert_no_errno(g_utime(path, &(struct utimbuf){1000, 1000}));
    g_auto(SinewOrigin) after = sinew_recovery_slot_dup_origin(slot);
    g_assert_false(after.is_own);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/recovery-slot/one-owner-at-a-time", test_one_owner_at_a_time);
    g_test_add_func("/recovery-slot/changed-file-is-not-own", test_changed_file_is_not_own);
    return g_test_run();
}

/* A place on the disk for one window's unsaved work: a folder that its owner keeps locked. A folder
 * that is not locked was left by a program that ended without saving. No GTK is involved. */
#pragma once

#include "app/files/origin.h"

#include <sinew/file.h>

/* For one thread at a time. */
typedef struct SinewRecoverySlot SinewRecoverySlot;

/* Touches the disk only when it is written. */
SinewRecoverySlot *sinew_recovery_slot_new(void);

/* Locks and returns every slot that holds work and has no owner, oldest first. */
GPtrArray *sinew_recovery_claim_abandoned(void);

/* Gives the slot up, and leaves what it holds on the disk. */
void sinew_recovery_slot_free(SinewRecoverySlot *slot);

/* Removes what it holds. It can be written again. */
void sinew_recovery_slot_erase(SinewRecoverySlot *slot);

/* Atomic: after a failure or a crash the slot holds what it held before. */
gboolean sinew_recovery_slot_write(SinewRecoverySlot *slot, SinewDocument *document,
                                   const SinewOrigin *origin, SinewJob *job, GError **error);

SinewDocument *sinew_recovery_slot_read(SinewRecoverySlot *slot, SinewJob *job, GError **error);

/* A file that has changed since the slot was written is no longer the document's own, so that
 * saving what was recovered cannot replace newer work. */
SinewOrigin sinew_recovery_slot_dup_origin(const SinewRecoverySlot *slot);

/* When it was last written, in local time. */
GDateTime *sinew_recovery_slot_dup_time(const SinewRecoverySlot *slot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SinewRecoverySlot, sinew_recovery_slot_free)

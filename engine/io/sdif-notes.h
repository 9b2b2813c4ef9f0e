/* What an SDIF file says about itself, in the text of its 1NVT and 1TYP frames. */
#pragma once

#include "io/sdif-container.h"

#define SINEW_SDIF_NO_COLUMN G_MAXUINT

/* What follows a row's index, frequency, amplitude and phase. */
typedef struct {
    guint bandwidth, time_offset;
    guint discard; /* a row is left out unless this is 0 */
    guint n_known;
} SinewSdifColumns;

/* Start with zeros. */
typedef struct {
    gboolean by_pm; /* IRCAM's Pm and pm2, whose phases are those of a sine */
    gboolean by_spear;
    gboolean by_sinew;
    gboolean already_sounding;
    double rate_hz;
    SinewSdifColumns declared; /* for 1TRC, if `n_known` is not 0 */
} SinewSdifNotes;

/* Takes in a 1NVT or a 1TYP matrix. */
void sinew_sdif_notes_add(SinewSdifNotes *notes, const SinewSdifMatrix *matrix);

/* For a 1TRC, 1HRM or RBEP matrix. */
SinewSdifColumns sinew_sdif_notes_get_columns(const SinewSdifNotes *notes,
                                              const SinewSdifMatrix *matrix);

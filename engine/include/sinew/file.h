/* Reading and writing files.
 *
 * Input is recognised by its content, and output follows the extension. A file is replaced
 * atomically: after any failure the old one is whole. An error's message starts with the file's
 * name. What an import skips, or a format cannot hold, is told in the job's notices. */
#pragma once

#include <sinew/document.h>
#include <sinew/job.h>
#include <sinew/sound.h>

G_BEGIN_DECLS

typedef enum {
    SINEW_SAMPLES_BEST,  /* floats, or 24 bits in a format that has no floats */
    SINEW_SAMPLES_PCM16, /* with dither */
    SINEW_SAMPLES_PCM24,
    SINEW_SAMPLES_FLOAT,
} SinewSampleFormat;

/* Reads a Sinew document, SDIF, SPEAR text or ATS. A sound is analysed. */
SINEW_API SinewDocument *sinew_document_load(const char *path, SinewJob *job, GError **error);

/* Writes .sinew, which holds everything, or .sdif, .txt or .csv. A sound's extension exports. */
SINEW_API gboolean sinew_document_save(SinewDocument *document, const char *path, SinewJob *job,
                                       GError **error);

/* Renders to .wav, .flac, .aiff, .ogg, .caf, .w64 or .rf64. `rate_hz` is 0 for the document's own.
 * Integer samples beyond full scale are clipped. `peak`, unless NULL, receives the largest
 * magnitude before that. */
SINEW_API gboolean sinew_document_export(SinewDocument *document, const char *path, guint rate_hz,
                                         SinewSampleFormat samples, double *peak, SinewJob *job,
                                         GError **error);

/* Reads any file that libsndfile does. One that is cut short gives what it holds, and a notice. */
SINEW_API SinewSound *sinew_sound_load(const char *path, SinewJob *job, GError **error);

G_END_DECLS

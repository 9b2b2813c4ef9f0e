/* Writing sound files. The format follows the extension, and errors name the file. Overs are told
 * in the report, not in a notice, so that each program can offer normalising in its own way. */
#pragma once

#include "io/sound-write.h"
#include "model/document.h"
#include "render/renderer.h"

/* The peak that normalising gives, which leaves room for peaks between samples. */
#define SINEW_NORMALIZED_PEAK_DB (-1.0)

/* All zeros export the whole document as it is heard. */
typedef struct {
    SinewRenderOptions render;
    SinewSampleFormat samples;
    gboolean normalize; /* renders twice: first to find the peak */
    double start, end;  /* seconds; an `end` of 0 is the document's own */
} SinewExportOptions;

/* Renders on the job's threads in constant memory. The samples are the same for any number of
 * threads. `report` may be NULL. */
gboolean sinew_export(SinewDocument *document, const char *path, const SinewExportOptions *options,
                      SinewExportReport *report, SinewJob *job, GError **error);

/* `report` may be NULL. */
gboolean sinew_sound_save(const SinewSound *sound, const char *path, SinewSampleFormat samples,
                          SinewExportReport *report, SinewJob *job, GError **error);

/* The same with options, of which it uses only `samples` and `normalize`. */
gboolean sinew_sound_save_full(const SinewSound *sound, const char *path,
                               const SinewExportOptions *options, SinewExportReport *report,
                               SinewJob *job, GError **error);

/* The options that say how a result is written, and the writing. Commands check them before they
 * start their work. */
#pragma once

#include "command.h"
#include "io/export.h"

/* --format and --normalize. */
extern const GOptionEntry sinew_sound_output_options[];

/* --sdif and --text. */
extern const GOptionEntry sinew_document_output_options[];

typedef struct {
    SinewFormat format;
    SinewExportOptions export;
} SinewOutput;

/* For an output of any kind, or for one that must be a sound. */
gboolean sinew_output_choose(const SinewCall *call, SinewOutput *output, GError **error);
gboolean sinew_output_choose_sound(const SinewCall *call, SinewOutput *output, GError **error);

/* These warn of overs, with the peak. */
gboolean sinew_output_write_document(const SinewCall *call, const SinewOutput *output,
                                     SinewDocument *document, GError **error);
gboolean sinew_output_write_sound(const SinewCall *call, const SinewOutput *output,
                                  const SinewSound *sound, GError **error);

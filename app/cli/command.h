/* A command of sinew-cli. Each is one file, and a line in the list in main.c. */
#pragma once

#include "base/job.h"

typedef struct {
    const char *input;  /* NULL for a command that reads no file */
    const char *output; /* NULL for a command that writes no file */
    SinewJob *job;      /* shows progress, and is cancelled by Ctrl+C; its notices get printed */
} SinewCall;

typedef struct {
    const char *name;
    const char *arguments, *summary; /* to be translated; `arguments` may be NULL */
    gboolean reads_nothing;          /* it takes no FILE */
    gboolean analyses;               /* it does so if FILE is a sound */
    gboolean writes;                 /* it takes --output, --threads and --quiet */

    /* Up to three tables, each ending with G_OPTION_ENTRY_NULL. */
    const GOptionEntry *options[4];

    /* An error in G_OPTION_ERROR is a wrong call, with exit status 2. Any other gives 1. */
    gboolean (*run)(const SinewCall *call, GError **error);
} SinewCommand;

extern const SinewCommand sinew_info_command;
extern const SinewCommand sinew_analyze_command;
extern const SinewCommand sinew_render_command;
extern const SinewCommand sinew_convert_command;
extern const SinewCommand sinew_stretch_command;
extern const SinewCommand sinew_overlap_command;
extern const SinewCommand sinew_frames_command;

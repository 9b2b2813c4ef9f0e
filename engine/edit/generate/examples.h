/* Sounds to start from, made by code. */
#pragma once

#include "model/document.h"

typedef struct {
    const char *id;          /* for programs and file names, such as "bell" */
    const char *title;       /* marked with N_(): show _(title) */
    const char *description; /* one short line, marked likewise */
    SinewDocument *(*create)(void);
} SinewExample;

#define SINEW_N_EXAMPLES 3
extern const SinewExample sinew_examples[SINEW_N_EXAMPLES];

/* NULL if there is none with this id. */
const SinewExample *sinew_example_find(const char *id);

SinewDocument *sinew_example_new_bell(void);
SinewDocument *sinew_example_new_voice(void);
SinewDocument *sinew_example_new_riser(void);

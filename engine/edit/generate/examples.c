#include "edit/generate/examples.h"

#include <glib/gi18n-lib.h>

const SinewExample sinew_examples[SINEW_N_EXAMPLES] = {
    {"bell", N_("Bell"), N_("One stroke, with partials that beat as they die away"),
     sinew_example_new_bell},
    {"voice", N_("Sung Vowel"), N_("Harmonics with vibrato, moving under their formants"),
     sinew_example_new_voice},
    {"riser", N_("Riser"), N_("A stereo swarm that climbs, brightens and quickens"),
     sinew_example_new_riser},
};

const SinewExample *
sinew_example_find(const char *id)
{
    for (gsize i = 0; i < SINEW_N_EXAMPLES; i++)
        if (g_str_equal(sinew_examples[i].id, id))
            return &sinew_examples[i];
    return NULL;
}

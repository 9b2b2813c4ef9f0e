#include "synth/classic/settings.h"

#include <glib/gi18n-lib.h>

/* Dividing by less than this would turn the cut-off sides of the lobes into loud noise. */
#define LEAST_WINDOW_SUM 1e-3

const SinewFrameSettings sinew_default_frame_settings = {
    .lobes = SINEW_LOBES_NON_STATIONARY,
    .window = SINEW_WINDOW_BLACKMAN_HARRIS,
    .size = 512,
    .padding = 1,
    .hop = 128,
    .n_bins = 11,
    .acr_range = 100,
    .fcr_range = 20000,
    .n_acr_nodes = 21,
    .n_fcr_nodes = 21,
    .oversampling = 16,
    .magnitude_interpolation = SINEW_INTERPOLATION_CUBIC,
    .phase_interpolation = SINEW_INTERPOLATION_CUBIC,
    .frequency_interpolation = SINEW_INTERPOLATION_CUBIC,
};

typedef struct {
    const char *name;
    gsize offset;      /* of a guint, or of an enum of that size */
    const char *words; /* NULL for a number */
    guint low, high;   /* of a number */
} Setting;

G_STATIC_ASSERT(sizeof(SinewLobes) == sizeof(guint));

#define AT(field) offsetof(SinewFrameSettings, field)

static const Setting all_settings[] = {
    {"lobes", AT(lobes), .words = SINEW_LOBES_CHOICES},
    {"phase", AT(phase), .words = SINEW_PHASE_CHOICES},
    {"join", AT(join), .words = SINEW_JOIN_CHOICES},
    {"window", AT(window), .words = SINEW_WINDOW_CHOICES},
    {"size", AT(size), NULL, 16, SINEW_MAX_FRAME_SIZE},
    {"padding", AT(padding), NULL, 1, SINEW_MAX_PADDING},
    {"hop", AT(hop), NULL, 1, G_MAXUINT16},
    {"analysis-hop", AT(analysis_hop), NULL, 0, G_MAXUINT16},
    {"bins", AT(n_bins), NULL, 1, SINEW_MAX_LOBE_BINS},
    {"acr-range", AT(acr_range), NULL, 1, SINEW_MAX_ACR_RANGE},
    {"fcr-range", AT(fcr_range), NULL, 1, SINEW_MAX_FCR_RANGE},
    {"acr-nodes", AT(n_acr_nodes), NULL, 2, SINEW_MAX_TABLE_NODES},
    {"fcr-nodes", AT(n_fcr_nodes), NULL, 2, SINEW_MAX_TABLE_NODES},
    {"grid", AT(grid), .words = SINEW_GRID_CHOICES},
    {"oversampling", AT(oversampling), NULL, 1, 32},
    {"magnitude-interpolation", AT(magnitude_interpolation), .words = SINEW_INTERPOLATION_CHOICES},
    {"phase-interpolation", AT(phase_interpolation), .words = SINEW_INTERPOLATION_CHOICES},
    {"frequency-interpolation", AT(frequency_interpolation), .words = SINEW_INTERPOLATION_CHOICES},
};

#define refuse(error, ...)                                                                         \
    (g_set_error(error, SINEW_ERROR, SINEW_ERROR_INVALID, __VA_ARGS__), FALSE)

static gboolean
refuse_number(const Setting *setting, const char *text, GError **error)
{
    return refuse(error, _("%s is “%s”, but must be a whole number from %u to %u"), setting->name,
                  text, setting->low, setting->high);
}

static gboolean
read_value(const Setting *setting, const char *text, guint *value, GError **error)
{
    if (setting->words == NULL) {
        guint64 number;

        if (!g_ascii_string_to_unsigned(text, 10, setting->low, setting->high, &number, NULL))
            return refuse_number(setting, text, error);
        *value = (guint)number;
        return TRUE;
    }

    g_auto(GStrv) words = g_strsplit(setting->words, "|", -1);
    for (guint i = 0; words[i] != NULL; i++)
        if (g_ascii_strcasecmp(words[i], text) == 0) {
            *value = i;
            return TRUE;
        }
    return refuse(error, _("%s is “%s”, but must be one of %s"), setting->name, text,
                  setting->words);
}

gboolean
sinew_frame_settings_set(SinewFrameSettings *settings, const char *name, const char *text,
                         GError **error)
{
    for (gsize i = 0; i < G_N_ELEMENTS(all_settings); i++)
        if (g_str_equal(all_settings[i].name, name))
            return read_value(&all_settings[i], text,
                              G_STRUCT_MEMBER_P(settings, all_settings[i].offset), error);
    return refuse(error, _("there is no setting named “%s”"), name);
}

gboolean
sinew_frame_settings_parse(SinewFrameSettings *settings, const char *text, GError **error)
{
    g_auto(GStrv) pairs = g_strsplit_set(text, " \t\n", -1);

    for (char **pair = pairs; *pair != NULL; pair++) {
        g_auto(GStrv) parts = g_strsplit(*pair, "=", 2);

        if (parts[0] != NULL &&
            !sinew_frame_settings_set(settings, parts[0], parts[1] != NULL ? parts[1] : "", error))
            return FALSE;
    }
    return TRUE;
}

double *
sinew_frame_settings_sum_windows(const SinewFrameSettings *settings)
{
    int reach = (int)sinew_frame_settings_get_reach(settings);
    double *sums = g_new0(double, settings->hop);

    for (int i = 0; i < reach; i++) {
        int from_centre = i - reach / 2;

        sums[i % settings->hop] +=
            sinew_window_at(settings->window, (double)from_centre / settings->size);
    }
    return sums;
}

gboolean
sinew_frame_settings_check(const SinewFrameSettings *settings, GError **error)
{
    for (gsize i = 0; i < G_N_ELEMENTS(all_settings); i++) {
        const Setting *setting = &all_settings[i];
        guint value = G_STRUCT_MEMBER(guint, settings, setting->offset);

        if (setting->words == NULL && (value < setting->low || value > setting->high)) {
            g_autofree char *text = g_strdup_printf("%u", value);

            return refuse_number(setting, text, error);
        }
    }
    if (settings->hop > settings->size)
        return refuse(error,
                      _("the hop (%u samples) is longer than the window (%u), which would leave "
                        "gaps between the frames"),
                      settings->hop, settings->size);
    if (settings->n_bins > settings->size)
        return refuse(error, _("a lobe of %u bins is wider than the spectrum of a window of %u"),
                      settings->n_bins, settings->size);

    g_autofree double *sums = sinew_frame_settings_sum_windows(settings);
    for (guint i = 0; i < settings->hop; i++)
        if (sums[i] < LEAST_WINDOW_SUM)
            return refuse(error,
                          _("the hop (%u samples) is too long for this window of %u, which has "
                            "fallen to nothing where the frames meet"),
                          settings->hop, settings->size);
    return TRUE;
}

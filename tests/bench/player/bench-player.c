/* How soon an edit and a seek are heard on the virtual sound card. Each brings in a loud tone over
 * a faint background. The recorder is a little behind the card, so this errs on the long side. */
#include "base/order.h"
#include "e2e/harness/await.h"
#include "e2e/harness/card.h"
#include "engine/render/recording.h"

#include <stdio.h>

enum {
    N_TAKES = 9
};

#define SECONDS 600
#define LIMIT_MS 100

static SinewDocument *
new_partials(int n_partials)
{
    SinewDocument *document = sinew_document_new();

    for (int i = 0; i < n_partials; i++) {
        double hz = 100 + 14900 * fmod(i * G_SQRT2, 1);

        test_add_glide(document, 0, SECONDS, hz, 1.1 * hz, 1e-6);
    }
    return document;
}

static SinewDocument *
new_recording(void)
{
    g_autoptr(SinewSound) sound = sinew_sound_new(44100, 2, 44100 * SECONDS, NULL);

    test_add_noise(sound, 1e-3);
    return sinew_document_new_for_sound(sound);
}

static double
measure_delay_ms(CardTape *tape, SinewDocument *background, gboolean seeks)
{
    g_autoptr(SinewDocument) with_tone = sinew_document_copy(background);
    g_autoptr(SinewPlayer) player = sinew_player_new();
    gsize delay = 0;

    test_add_glide(with_tone, seeks ? SECONDS - 20 : 0, SECONDS, 440, 440, 0.3);
    sinew_player_set_document(player, seeks ? with_tone : background, NULL);
    sinew_player_play(player, 0);
    AWAIT(player, status.seconds > 0.5);
    g_usleep(g_random_int_range(0, 50000)); /* to anywhere in the card's period */

    gsize first = card_tape_get_n_frames(tape);

    if (seeks)
        sinew_player_play(player, SECONDS - 10);
    else
        sinew_player_set_document(player, with_tone, NULL);
    AWAIT(player, status.peaks[0] > 0.29);
    card_tape_wait(tape, 0.2);

    g_autoptr(SinewSound) heard = card_tape_read(tape, first);
    while (delay < heard->n_frames && fabsf(heard->channels[0][delay]) < 0.1)
        delay++;
    return 1e3 * (double)delay / CARD_RATE_HZ;
}

/* Takes `background`. Returns whether both medians are within the limit. */
static gboolean
measure(CardTape *tape, const char *name, SinewDocument *background)
{
    gboolean is_met = TRUE;

    printf("%-42s", name);
    for (int seeks = 0; seeks < 2; seeks++) {
        double delays[N_TAKES];

        for (int take = 0; take < N_TAKES; take++)
            delays[take] = measure_delay_ms(tape, background, seeks);
        qsort(delays, N_TAKES, sizeof *delays, sinew_compare_doubles);
        printf("%7.0f (%3.0f)", delays[N_TAKES / 2], delays[N_TAKES - 1]);
        is_met &= delays[N_TAKES / 2] <= LIMIT_MS;
    }
    puts(is_met ? "" : " MISSED");
    sinew_document_unref(background);
    return is_met;
}

int
main(int argc, char **argv)
{
    g_autoptr(CardTape) tape = card_tape_new();
    gboolean is_met = TRUE;

    printf("Until it is heard, in ms: median (worst); the target is a median of %d\n", LIMIT_MS);
    printf("%-42s%13s%13s\n", "Ten minutes of", "An edit", "A seek");
    is_met &= measure(tape, "one partial", new_partials(1));
    is_met &= measure(tape, "20,000 partials, all sounding", new_partials(20000));
    is_met &= measure(tape, "a stereo recording, resampled", new_recording());
    return !is_met;
}

#include "playback/output.h"

#include "model/document.h"
#include "playback/priority.h"

#include <dlfcn.h>
#include <portaudio.h>

#define LATENCY_SECONDS 0.05 /* much less has gaps under a sound server */
#define STALL_US (2 * G_TIME_SPAN_SECOND)
#define RETRY_CLOSING_US (500 * G_TIME_SPAN_MILLISECOND)

struct SinewOutput {
    char *device_name;
    PaStream *stream; /* the device thread's own, like the next */
    gboolean was_tried;
    guint n_channels;

    _Atomic SinewOutputState state; /* never STALLED, which is told from `last_sign_us` */
    _Atomic guint rate_hz;
    _Atomic gint64 latency_frames;
    _Atomic gint64 last_sign_us; /* when it was asked for, or last called back */
    _Atomic gint64 epoch_us;     /* when the ring's first frame would have been read at this pace */
    _Atomic guint n_gaps;
    SinewRing ring;
};

static GMutex names_lock;
static GStrv device_names;

/* The audio callback. Reading the clock is no system call. */
static int
copy_from_ring(const void *input, void *samples, unsigned long n_frames,
               const PaStreamCallbackTimeInfo *times, PaStreamCallbackFlags flags, void *data)
{
    SinewOutput *output = data;
    gint64 now_us = g_get_monotonic_time();

    if (sinew_ring_read(&output->ring, samples, n_frames, output->n_channels) < n_frames)
        output->n_gaps++;
    output->last_sign_us = now_us;
    output->epoch_us = now_us - (gint64)(output->ring.n_read * G_USEC_PER_SEC / output->rate_hz);
    return paContinue;
}

static void
note_loss(void *data)
{
    ((SinewOutput *)data)->state = SINEW_OUTPUT_LOST;
}

static void
ignore_alsa_message(const char *file, int line, const char *function, int code, const char *format,
                    ...)
{
}

static void
ignore_jack_message(const char *message)
{
}

/* While PortAudio looks for devices, ALSA and JACK complain on stderr of each that is not there.
 * They are looked up by name, because PortAudio may have been built without either. */
static void
silence_sound_libraries(void)
{
    int (*set_alsa_handler)(void (*)(const char *, int, const char *, int, const char *, ...)) =
        dlsym(RTLD_DEFAULT, "snd_lib_error_set_handler");
    void (*set_jack_handler)(void (*)(const char *)) =
        dlsym(RTLD_DEFAULT, "jack_set_error_function");

    if (set_alsa_handler != NULL)
        set_alsa_handler(ignore_alsa_message);
    if (set_jack_handler != NULL)
        set_jack_handler(ignore_jack_message);
}

/* Also renews the list of names. */
static PaDeviceIndex
find_device(const char *wanted_name)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    PaDeviceIndex found = Pa_GetDefaultOutputDevice();

    for (PaDeviceIndex device = 0; device < Pa_GetDeviceCount(); device++) {
        const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
        g_autofree char *name = g_utf8_make_valid(info->name, -1);

        if (info->maxOutputChannels < 1)
            continue;
        g_strv_builder_add(names, name);
        if (found == paNoDevice || g_strcmp0(name, wanted_name) == 0)
            found = device;
    }

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&names_lock);
    g_strfreev(device_names);
    device_names = g_strv_builder_end(names);
    return found;
}

static gboolean
open_stream_at(SinewOutput *output, const PaStreamParameters *parameters, double rate_hz)
{
    PaStream *stream = NULL;

    if (!sinew_check_rate(rate_hz, NULL) ||
        Pa_IsFormatSupported(NULL, parameters, rate_hz) != paFormatIsSupported ||
        Pa_OpenStream(&stream, NULL, parameters, rate_hz, paFramesPerBufferUnspecified, paNoFlag,
                      copy_from_ring, output) != paNoError)
        return FALSE;

    output->stream = stream;
    output->n_channels = parameters->channelCount;
    output->latency_frames = llround(Pa_GetStreamInfo(stream)->outputLatency * rate_hz);
    output->rate_hz = (guint)rate_hz;
    return TRUE;
}

static SinewOutputState
start_stream(SinewOutput *output)
{
    PaDeviceIndex device = find_device(output->device_name);

    if (device == paNoDevice)
        return SINEW_OUTPUT_MISSING;

    const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
    PaStreamParameters parameters = {
        .device = device,
        .channelCount = MIN(info->maxOutputChannels, 2),
        .sampleFormat = paFloat32,
        .suggestedLatency = LATENCY_SECONDS,
    };

    /* For a sound server PortAudio's default rate is a guess, 44.1 kHz, and most run at 48 kHz. */
    if (!open_stream_at(output, &parameters, SINEW_DEFAULT_RATE_HZ) &&
        !open_stream_at(output, &parameters, info->defaultSampleRate))
        return SINEW_OUTPUT_REFUSED;
    Pa_SetStreamFinishedCallback(output->stream, note_loss);
    output->last_sign_us = g_get_monotonic_time();
    return Pa_StartStream(output->stream) == paNoError ? SINEW_OUTPUT_RUNNING
                                                       : SINEW_OUTPUT_REFUSED;
}

/* PortAudio counts its initialisations, and looks for devices in the first. Each stream holds one,
 * so a device that has just been plugged in is found when no stream is open. */
static void
open_now(SinewOutput *output)
{
    SinewOutputState opening = SINEW_OUTPUT_OPENING, state = SINEW_OUTPUT_MISSING;

    output->was_tried = TRUE;
    silence_sound_libraries();
    if (Pa_Initialize() == paNoError) {
        state = start_stream(output);
        if (output->stream == NULL)
            Pa_Terminate();
    }
    atomic_compare_exchange_strong(&output->state, &opening, state); /* unless lost already */
}

/* Returns FALSE for a stream that is stalled: closing it would hang. */
static gboolean
try_to_close_now(SinewOutput *output)
{
    if (sinew_output_get_status(output).state == SINEW_OUTPUT_STALLED)
        return FALSE;
    if (output->stream != NULL) {
        Pa_CloseStream(output->stream);
        Pa_Terminate();
    }
    g_free(output->device_name);
    g_free(output);
    return TRUE;
}

/* Each output comes through the queue twice: to be opened, and to be closed. */
static gpointer
serve_requests(gpointer requests)
{
    GQueue closing = G_QUEUE_INIT;

    sinew_hurry_this_thread(); /* for the sake of the threads that PortAudio starts from it */
    for (;;) {
        SinewOutput *output = closing.length > 0
                                  ? g_async_queue_timeout_pop(requests, RETRY_CLOSING_US)
                                  : g_async_queue_pop(requests);

        if (output != NULL && output->was_tried)
            g_queue_push_tail(&closing, output);
        else if (output != NULL)
            open_now(output);

        for (guint n_left = closing.length; n_left > 0; n_left--) {
            output = g_queue_pop_head(&closing);
            if (!try_to_close_now(output))
                g_queue_push_tail(&closing, output);
        }
    }
    return NULL;
}

static gpointer
start_device_thread(gpointer unused)
{
    GAsyncQueue *requests = g_async_queue_new();

    g_thread_unref(g_thread_new("sinew-device", serve_requests, requests));
    return requests;
}

static void
send_request(SinewOutput *output)
{
    static GOnce requests = G_ONCE_INIT;

    g_async_queue_push(g_once(&requests, start_device_thread, NULL), output);
}

SinewOutput *
sinew_output_open(const char *device_name)
{
    SinewOutput *output = g_new0(SinewOutput, 1);

    output->device_name = g_strdup(device_name);
    output->last_sign_us = g_get_monotonic_time();
    send_request(output);
    return output;
}

void
sinew_output_close(SinewOutput *output)
{
    send_request(output);
}

SinewOutputStatus
sinew_output_get_status(SinewOutput *output)
{
    SinewOutputStatus status = {output->state, output->rate_hz, .n_gaps = output->n_gaps};
    gint64 now_us = g_get_monotonic_time();
    gint64 n_read = (gint64)output->ring.n_read;

    /* The device reads in bursts, and the clock fills in between them. */
    gint64 n_due = llround((double)(now_us - output->epoch_us) * status.rate_hz / G_USEC_PER_SEC);
    status.n_heard = MIN(n_due - output->latency_frames, n_read > 0 ? n_read : -1);

    if (status.state <= SINEW_OUTPUT_RUNNING && now_us - output->last_sign_us > STALL_US)
        status.state = SINEW_OUTPUT_STALLED;
    return status;
}

SinewRing *
sinew_output_get_ring(SinewOutput *output)
{
    return &output->ring;
}

GStrv
sinew_output_dup_device_names(void)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&names_lock);

    return device_names != NULL ? g_strdupv(device_names) : g_new0(char *, 1);
}

#include "io/sound-header.h"

enum {
    ID_BYTES = 4,
    MAX_CHUNKS = 1000,
    RF64_DATA_SIZE = 28, /* its place, in the ds64 chunk */
};

typedef struct {
    char magic[ID_BYTES + 1];
    char samples_id[ID_BYTES + 1];
    gboolean big_endian;
    guint first_chunk, size_bytes, alignment;
    guint empty_size; /* of a chunk that holds no samples */
} Layout;

static const Layout layouts[] = {
    {"RIFF", "data", FALSE, 12, 4, 2, 0}, {"RIFX", "data", TRUE, 12, 4, 2, 0},
    {"RF64", "data", FALSE, 12, 4, 2, 0}, {"FORM", "SSND", TRUE, 12, 4, 2, 8},
    {"caff", "data", TRUE, 8, 8, 1, 4},
};

typedef struct {
    char id[ID_BYTES];
    guint64 start, size; /* of the content */
} Chunk;

static gboolean
read_size(const SinewInput *input, const Layout *layout, guint64 position, guint width,
          guint64 *size)
{
    guint8 bytes[sizeof *size];

    if (!sinew_input_read(input, position, bytes, width, NULL))
        return FALSE;
    *size = 0;
    for (guint i = 0; i < width; i++)
        *size = *size << 8 | bytes[layout->big_endian ? i : width - 1 - i];
    return TRUE;
}

static gboolean
read_chunk(const SinewInput *input, const Layout *layout, guint64 position, Chunk *chunk)
{
    chunk->start = position + ID_BYTES + layout->size_bytes;
    return sinew_input_read(input, position, chunk->id, ID_BYTES, NULL) &&
           read_size(input, layout, position + ID_BYTES, layout->size_bytes, &chunk->size);
}

/* Tells tags after an empty sound from samples. */
static gboolean
is_chunk(const SinewInput *input, const Layout *layout, guint64 position)
{
    Chunk chunk;

    if (!read_chunk(input, layout, position, &chunk))
        return FALSE;
    for (gsize i = 0; i < ID_BYTES; i++)
        if (!g_ascii_isprint(chunk.id[i]))
            return FALSE;
    return chunk.size <= input->size - chunk.start;
}

static SinewHeaderPatch
make_patch(const SinewInput *input, const Layout *layout, Chunk samples)
{
    SinewHeaderPatch patch = {.position = samples.start - layout->size_bytes,
                              .size = layout->size_bytes};
    guint64 room = input->size - samples.start;

    if (g_str_equal(layout->magic, "RF64") &&
        read_size(input, layout, RF64_DATA_SIZE, sizeof(guint64), &samples.size))
        patch = (SinewHeaderPatch){.position = RF64_DATA_SIZE, .size = sizeof(guint64)};

    guint64 all_ones = G_MAXUINT64 >> (64 - 8 * patch.size);
    if (samples.size > room)
        patch.cut_short = samples.size != all_ones;
    else if (samples.size > layout->empty_size || room <= layout->empty_size ||
             is_chunk(input, layout, samples.start + samples.size))
        return (SinewHeaderPatch){0};

    room = MIN(room, all_ones - 1);
    for (guint i = 0; i < patch.size; i++)
        patch.bytes[layout->big_endian ? patch.size - 1 - i : i] = (guint8)(room >> (8 * i));
    return patch;
}

static const Layout *
find_layout(const SinewInput *input)
{
    char magic[ID_BYTES];

    if (!sinew_input_read(input, 0, magic, ID_BYTES, NULL))
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(layouts); i++)
        if (memcmp(magic, layouts[i].magic, ID_BYTES) == 0)
            return &layouts[i];
    return NULL;
}

SinewHeaderPatch
sinew_header_patch_find(const SinewInput *input)
{
    const Layout *layout = find_layout(input);
    Chunk chunk = {.start = layout != NULL ? layout->first_chunk : 0};

    for (int i = 0; layout != NULL && i < MAX_CHUNKS && chunk.size <= input->size; i++) {
        if (!read_chunk(input, layout, chunk.start + chunk.size + chunk.size % layout->alignment,
                        &chunk))
            break;
        if (memcmp(chunk.id, layout->samples_id, ID_BYTES) == 0)
            return make_patch(input, layout, chunk);
    }
    return (SinewHeaderPatch){0};
}

void
sinew_header_patch_apply(const SinewHeaderPatch *patch, guint8 *bytes, guint64 position, gsize size)
{
    for (guint i = 0; i < patch->size; i++)
        if (patch->position + i >= position && patch->position + i < position + size)
            bytes[patch->position + i - position] = patch->bytes[i];
}

#include "io/sound-header.h"

enum {
    FIRST_CHUNK = 12,
    CHUNK_HEADER_BYTES = 8,
    MAX_CHUNKS = 1000,
    RF64_DATA_SIZE = 28, /* its place, in the ds64 chunk */
};

typedef struct {
    char magic[5];
    char samples_id[5];
    gboolean big_endian;
    guint empty_size; /* of a chunk that holds no samples */
} Layout;

static const Layout layouts[] = {
    {"RIFF", "data", FALSE, 0},
    {"RIFX", "data", TRUE, 0},
    {"RF64", "data", FALSE, 0},
    {"FORM", "SSND", TRUE, 8},
};

typedef struct {
    char id[4];
    guint32 size;
} Chunk;

static gboolean
read_at(const SinewInput *input, guint64 position, void *data, gsize size)
{
    return fseeko(input->stream, (off_t)position, SEEK_SET) == 0 &&
           fread(data, size, 1, input->stream) == 1;
}

static gboolean
read_chunk(const SinewInput *input, const Layout *layout, guint64 position, Chunk *chunk)
{
    if (!read_at(input, position, chunk, sizeof *chunk))
        return FALSE;
    chunk->size = layout->big_endian ? GUINT32_FROM_BE(chunk->size) : GUINT32_FROM_LE(chunk->size);
    return TRUE;
}

/* Tells tags after an empty sound from samples. */
static gboolean
is_chunk(const SinewInput *input, const Layout *layout, guint64 position)
{
    Chunk chunk;

    if (!read_chunk(input, layout, position, &chunk))
        return FALSE;
    for (gsize i = 0; i < sizeof chunk.id; i++)
        if (!g_ascii_isprint(chunk.id[i]))
            return FALSE;
    return position + CHUNK_HEADER_BYTES + chunk.size <= input->size;
}

/* For the chunk of samples, whose content begins at `start`. */
static SinewHeaderPatch
make_patch(const SinewInput *input, const Layout *layout, guint64 start, guint64 size)
{
    SinewHeaderPatch patch = {.position = start - sizeof(guint32), .size = sizeof(guint32)};
    guint64 room = input->size - start;

    if (g_str_equal(layout->magic, "RF64") && read_at(input, RF64_DATA_SIZE, &size, sizeof size)) {
        size = GUINT64_FROM_LE(size);
        patch = (SinewHeaderPatch){.position = RF64_DATA_SIZE, .size = sizeof size};
    } else {
        room = MIN(room, G_MAXUINT32 - 1);
    }
    if (size > layout->empty_size || room <= layout->empty_size ||
        is_chunk(input, layout, start + size))
        return (SinewHeaderPatch){.cut_short = size > room};

    for (guint i = 0; i < patch.size; i++)
        patch.bytes[layout->big_endian ? patch.size - 1 - i : i] = (guint8)(room >> (8 * i));
    return patch;
}

SinewHeaderPatch
sinew_header_patch_find(const SinewInput *input)
{
    const Layout *layout = NULL;
    guint64 position = FIRST_CHUNK;
    Chunk chunk;

    if (!read_at(input, 0, chunk.id, sizeof chunk.id))
        return (SinewHeaderPatch){0};
    for (gsize i = 0; i < G_N_ELEMENTS(layouts); i++)
        if (memcmp(chunk.id, layouts[i].magic, sizeof chunk.id) == 0)
            layout = &layouts[i];

    for (int i = 0; layout && i < MAX_CHUNKS && read_chunk(input, layout, position, &chunk); i++) {
        position += CHUNK_HEADER_BYTES;
        if (memcmp(chunk.id, layout->samples_id, sizeof chunk.id) == 0)
            return make_patch(input, layout, position, chunk.size);
        position += (guint64)chunk.size + chunk.size % 2;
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

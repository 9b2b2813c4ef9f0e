#include "fuzz.h"
#include "io/sound-header.h"

int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
    if (size == 0)
        return 0;

    g_autofree guint8 *copy = g_memdup2(data, size);
    SinewInput input = {.size = size, .memory = copy};
    SinewHeaderPatch patch = sinew_header_patch_find(&input);

    g_assert_cmpuint(patch.position + patch.size, <=, size);
    sinew_header_patch_apply(&patch, copy, 0, size);
    return 0;
}

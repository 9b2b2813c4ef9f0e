#include "fuzz.h"
#include "io/ats.h"

int
LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
    GError *error = NULL;
    SinewDocument *document = sinew_ats_parse(data, size, NULL, &error);

    fuzz_check_result(document, error);
    return 0;
}

#include <sinew/base.h>

GQuark
sinew_error_quark(void)
{
    return g_quark_from_static_string("sinew-error-quark");
}

/* The bar along the bottom of the window: play, loop, solo and compare, the time, the dials and the
 * meter. A strip above them says when there is no sound, or when it is not the document's own. The
 * buttons use the window's actions. */
#pragma once

#include "ui/audition/audition.h"

#define SINEW_TYPE_TRANSPORT_BAR (sinew_transport_bar_get_type())
G_DECLARE_FINAL_TYPE(SinewTransportBar, sinew_transport_bar, SINEW, TRANSPORT_BAR, GtkBox)

GtkWidget *sinew_transport_bar_new(SinewAudition *audition);

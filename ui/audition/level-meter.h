/* The peak level of each side, with a light that stays on once the sound has clipped. */
#pragma once

#include "ui/audition/audition.h"

#define SINEW_TYPE_LEVEL_METER (sinew_level_meter_get_type())
G_DECLARE_FINAL_TYPE(SinewLevelMeter, sinew_level_meter, SINEW, LEVEL_METER, GtkBox)

GtkWidget *sinew_level_meter_new(SinewAudition *audition);

/* libsinew: sounds as partials, analysed from recordings and played by inverse FFT.
 *
 * Times are in seconds, frequencies in hertz and phases in radians. An amplitude is the peak value
 * of one sinusoid, with 1 as full scale. A function named _get_ lends its result; one named _new,
 * _dup_, _copy or _load hands it over. Failures are reported through GError. */
#pragma once

#include <sinew/analysis.h>
#include <sinew/base.h>
#include <sinew/document.h>
#include <sinew/file.h>
#include <sinew/frames.h>
#include <sinew/job.h>
#include <sinew/partial.h>
#include <sinew/renderer.h>
#include <sinew/sound.h>
#include <sinew/stretch.h>

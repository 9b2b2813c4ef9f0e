/* The parts of the inspector. */
#pragma once

#include "ui/panels/section.h"

/* The picked segment's slopes and ends. */
SinewSection *sinew_segment_section_new(SinewEditor *editor);

/* The selection's place, level and pan; or the document's figures when nothing is selected. */
SinewSection *sinew_selection_section_new(SinewEditor *editor);

/* The marker nearest to the cursor. */
SinewSection *sinew_marker_section_new(SinewEditor *editor);

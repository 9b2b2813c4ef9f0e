/* The things on a canvas that the Select tool can grasp: where they are, and how they look. */
#pragma once

#include "ui/tools/tool.h"

typedef enum {
    SINEW_GRIP_NONE,
    SINEW_GRIP_PARTIAL,    /* a segment, which moves the selection or changes its gain */
    SINEW_GRIP_BREAKPOINT, /* of a selected partial */
    SINEW_GRIP_SLOPE,      /* the diamond on the picked segment */
    SINEW_GRIP_START,      /* the bars before and after the selection, which stretch it */
    SINEW_GRIP_END,
} SinewGripKind;

typedef struct {
    SinewGripKind kind;
    SinewPick pick; /* of a partial, a breakpoint or a slope */
    double time;    /* where it is */
} SinewGrip;

SinewGrip sinew_grips_find(const SinewTool *tool, SinewPixel pixel);

/* Draws the selection's grips, with `hovered` lit. */
void sinew_grips_draw(const SinewTool *tool, cairo_t *cr, SinewGrip hovered);

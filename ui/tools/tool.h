/* A tool turns the pointer's gestures on a canvas into edits. It shows them as the editor's
 * preview, and commits one step when a gesture ends. A gesture is cancelled by freeing its tool. */
#pragma once

#include "edit/gesture/pen.h"
#include "ui/editor.h"

#include <gtk/gtk.h>

/* How near the pointer must be to grasp something, in pixels. */
#define SINEW_REACH_PIXELS 7

typedef struct SinewTool SinewTool;

/* Each function may be NULL. */
typedef struct {
    gsize size; /* of a structure that starts with a SinewTool */
    const char *cursor;
    void (*press)(SinewTool *tool);
    void (*move)(SinewTool *tool); /* pressed or not */
    void (*release)(SinewTool *tool);
    void (*finish)(SinewTool *tool); /* for Return, and before another tool is taken */
    void (*draw)(SinewTool *tool, cairo_t *cr);
    void (*clear)(SinewTool *tool);
} SinewToolClass;

typedef struct {
    SinewPixel pixel;
    GdkModifierType modifiers;
    double pressure; /* from 0 to 1; 1 for a mouse */
    gboolean is_inside;
    gboolean is_pressed;

    /* About the last press. */
    SinewPixel origin;
    gboolean is_double_click;
    gboolean has_moved; /* further than a shaking hand would */
} SinewPointer;

struct SinewTool {
    const SinewToolClass *klass;
    SinewEditor *editor;
    const SinewViewport *viewport;
    const SinewPointer *pointer;

    /* Set by the tool. */
    const char *cursor;
    char *note;       /* shown beside the pointer, or NULL */
    gboolean is_busy; /* a gesture goes on although the button is up */
};

typedef struct {
    const char *id;
    const char *name, *key, *hint; /* the name and the hint are marked with N_() */
    const SinewToolClass *klass;
} SinewToolInfo;

const SinewToolInfo *sinew_tool_get_info(SinewToolKind kind);

/* Takes over `note`, which may be NULL. */
void sinew_tool_take_note(SinewTool *tool, char *note);

/* Shows a frequency as the note, and sounds it. */
void sinew_tool_sound_pitch(SinewTool *tool, const SinewBreakpoint *point);

/* What the tool's canvas shows of the present document. */
SinewSight sinew_tool_get_sight(const SinewTool *tool);

/* A pen with the user's settings, for the canvas as it is now. */
SinewPen *sinew_tool_new_pen(const SinewTool *tool);

/* Previews what `pen` draws through `points`. */
void sinew_tool_preview_drawing(SinewTool *tool, const SinewPen *pen, const GArray *points);

/* Both units of a segment's slope on the tool's axis, for a note. */
char *sinew_tool_describe_slope(const SinewTool *tool, const SinewBreakpoint *from);

extern const SinewToolClass sinew_select_tool, sinew_lasso_tool, sinew_draw_tool, sinew_line_tool,
    sinew_eraser_tool, sinew_brush_tool, sinew_listen_tool;

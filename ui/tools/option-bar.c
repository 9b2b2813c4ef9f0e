#include "ui/tools/option-bar.h"

#include "ui/common/describe.h"
#include "ui/common/preference-controls.h"
#include "ui/options.h"
#include "ui/tools/tool.h"

#include <glib/gi18n.h>

static const char *
get_snap_name(guint snap)
{
    const char *names[] = {
        [SINEW_SNAP_NOTHING] = _("Nothing"),
        [SINEW_SNAP_SEMITONES] = _("Semitones"),
        [SINEW_SNAP_SCALE] = _("Scale"),
        [SINEW_SNAP_RIDGE] = _("Ridge"),
    };

    return names[snap];
}

static const SinewPreferenceControl selecting[] = {
    {"select-parts", N_("Only the part inside"),
     N_("Select only the parts of partials that lie inside the frame or the lasso"),
     .kind = SINEW_CONTROL_SWITCH},
};

static const SinewPreferenceControl drawing[] = {
    {"pen-level-db", N_("Level"), N_("The level of a new partial, in decibels"),
     .kind = SINEW_CONTROL_NUMBER, .step = 1},
    {"pen-harmonics", N_("Harmonics"), N_("How many harmonics each stroke draws"),
     .kind = SINEW_CONTROL_NUMBER, .step = 1},
    {"pen-roll-off-db", N_("Roll-off"), N_("How fast the harmonics fall, in decibels per octave"),
     .kind = SINEW_CONTROL_NUMBER, .step = 1},
};

static const SinewPreferenceControl snapping[] = {
    {"snap-pitch", N_("Snap pitch to"),
     N_("Draw on semitones, on a scale, or along the spectrogram's nearest ridge"),
     .kind = SINEW_CONTROL_CHOICE, .get_choice = get_snap_name},
    {"snap-root", N_("Root"), N_("The first note of the scale"), .kind = SINEW_CONTROL_CHOICE,
     .get_choice = sinew_pitch_class_get_name},
    {"snap-scale", N_("Scale"), N_("The scale to snap to"), .kind = SINEW_CONTROL_CHOICE,
     .get_choice = sinew_scale_kind_get_name},
    {"snap-time", N_("Snap time to a grid"), N_("Start, end and move on a time grid"),
     .kind = SINEW_CONTROL_SWITCH},
    {"grid-seconds", N_("Grid, seconds"), N_("The time between the lines of the grid"),
     .kind = SINEW_CONTROL_NUMBER, .step = 0.025, .n_decimals = 3},
    {"pen-pressure", N_("Level follows pressure"), N_("Draw softer with a lighter touch of a pen"),
     .kind = SINEW_CONTROL_SWITCH},
};

static const SinewPreferenceControl brush_size[] = {
    {"brush-size", N_("Size"), N_("The width of the brush, in pixels"),
     .kind = SINEW_CONTROL_NUMBER, .step = 4},
};

static const SinewPreferenceControl brush_gain[] = {
    {"brush-db", N_("Gain"), N_("The change that one stroke makes, in decibels"),
     .kind = SINEW_CONTROL_NUMBER, .step = 1},
};

#define TOOLS_KEY "sinew-tools"
#define TOOL(name) (1U << SINEW_TOOL_##name)

static void
show_for_tool(SinewEditor *editor, GParamSpec *pspec, GtkWidget *widget)
{
    guint tools = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(widget), TOOLS_KEY));

    gtk_widget_set_visible(widget, (tools & 1U << sinew_editor_get_tool(editor)) != 0);
}

static void
add(GtkWidget *bar, SinewEditor *editor, guint tools, GtkWidget *widget)
{
    g_object_set_data(G_OBJECT(widget), TOOLS_KEY, GUINT_TO_POINTER(tools));
    g_signal_connect_object(editor, "notify::tool", G_CALLBACK(show_for_tool), widget, 0);
    show_for_tool(editor, NULL, widget);
    gtk_box_append(GTK_BOX(bar), widget);
}

static void
show_name(SinewEditor *editor, GParamSpec *pspec, GtkLabel *label)
{
    gtk_label_set_text(label, _(sinew_tool_get_info(sinew_editor_get_tool(editor))->name));
}

/* The button says when snapping is on, since that changes what every drag does. */
static void
show_snapping(GtkMenuButton *button)
{
    const SinewPenSettings *pen = &sinew_get_options()->pen;

    gtk_menu_button_set_label(button, pen->snap != SINEW_SNAP_NOTHING || pen->grid_seconds > 0
                                          ? _("Snap On")
                                          : _("Snap Off"));
}

static GtkWidget *
make_snap_menu(void)
{
    GtkWidget *button = sinew_preference_menu_new(snapping, G_N_ELEMENTS(snapping));

    gtk_widget_set_name(button, "snap");
    sinew_describe(button, _("Snap"), _("Snap to notes, ridges or a time grid"));
    sinew_options_watch(G_CALLBACK(show_snapping), button);
    show_snapping(GTK_MENU_BUTTON(button));
    return button;
}

GtkWidget *
sinew_option_bar_new(SinewEditor *editor)
{
    const guint selects = TOOL(SELECT) | TOOL(LASSO), draws = TOOL(DRAW) | TOOL(LINE);
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *name = gtk_label_new(NULL);

    gtk_widget_add_css_class(bar, "option-bar");
    gtk_widget_add_css_class(name, "heading");
    g_signal_connect_object(editor, "notify::tool", G_CALLBACK(show_name), name, 0);
    show_name(editor, NULL, GTK_LABEL(name));
    gtk_box_append(GTK_BOX(bar), name);

    add(bar, editor, selects, sinew_preference_row_new(selecting, G_N_ELEMENTS(selecting)));
    add(bar, editor, draws, sinew_preference_row_new(drawing, G_N_ELEMENTS(drawing)));
    add(bar, editor, selects | draws, make_snap_menu());
    add(bar, editor, TOOL(ERASER) | TOOL(BRUSH), sinew_preference_row_new(brush_size, 1));
    add(bar, editor, TOOL(BRUSH), sinew_preference_row_new(brush_gain, 1));

    /* In a narrow window the options scroll, and do not make it wider. */
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", bar, "hexpand", TRUE,
                        "hscrollbar-policy", GTK_POLICY_EXTERNAL, "vscrollbar-policy",
                        GTK_POLICY_NEVER, NULL);
}

#include "ui/canvas/workspace.h"

#include "ui/canvas/navigation.h"
#include "ui/canvas/overview.h"
#include "ui/canvas/status-line.h"
#include "ui/canvas/time-ruler.h"
#include "ui/canvas/value-ruler.h"
#include "ui/canvas/view-bar.h"
#include "ui/common/settings.h"
#include "ui/tools/option-bar.h"
#include "ui/tools/tool-strip.h"

#define CANVAS_KEY "sinew-canvas"
#define LOWEST_CANVAS_PIXELS 160
#define LOWEST_LANE_PIXELS 96

static GtkWidget *
make_pair(GtkOrientation orientation, GtkWidget *first, GtkWidget *second)
{
    GtkWidget *box = gtk_box_new(orientation, 0);

    gtk_box_append(GTK_BOX(box), first);
    gtk_box_append(GTK_BOX(box), second);
    return box;
}

/* The canvas over the lane, each beside its ruler, with a divider to drag between them. */
static GtkWidget *
make_canvases(SinewEditor *editor, GtkWidget *canvas, GtkWidget *lane)
{
    GtkWidget *ruler = sinew_value_ruler_new(SINEW_CANVAS(canvas));
    GtkWidget *upper = make_pair(GTK_ORIENTATION_HORIZONTAL, ruler, canvas);
    GtkWidget *lower =
        make_pair(GTK_ORIENTATION_HORIZONTAL, sinew_value_ruler_new(SINEW_CANVAS(lane)), lane);

    sinew_navigation_attach(ruler, sinew_editor_get_view(editor), SINEW_NAVIGATE_FREQUENCY);
    gtk_widget_set_size_request(canvas, -1, LOWEST_CANVAS_PIXELS);
    gtk_widget_set_size_request(lane, -1, LOWEST_LANE_PIXELS);
    g_settings_bind(sinew_get_settings(), "show-lane", lower, "visible", G_SETTINGS_BIND_GET);
    return g_object_new(GTK_TYPE_PANED, "orientation", GTK_ORIENTATION_VERTICAL, "start-child",
                        upper, "end-child", lower, "resize-end-child", FALSE, "shrink-start-child",
                        FALSE, "shrink-end-child", FALSE, NULL);
}

GtkWidget *
sinew_workspace_new(SinewEditor *editor)
{
    GtkWidget *canvas = sinew_canvas_new(editor);
    GtkWidget *lane = sinew_canvas_new_lane(editor);
    GtkWidget *bar = make_pair(GTK_ORIENTATION_HORIZONTAL, sinew_option_bar_new(editor),
                               sinew_view_bar_new(editor));
    GtkWidget *times = make_pair(GTK_ORIENTATION_VERTICAL, sinew_overview_new(editor),
                                 sinew_time_ruler_new(editor));
    GtkWidget *page =
        make_pair(GTK_ORIENTATION_VERTICAL, times, make_canvases(editor, canvas, lane));
    GtkWidget *workspace =
        make_pair(GTK_ORIENTATION_VERTICAL, bar,
                  make_pair(GTK_ORIENTATION_HORIZONTAL, sinew_tool_strip_new(editor), page));

    gtk_widget_set_margin_start(times, SINEW_VALUE_RULER_PIXELS);
    gtk_widget_add_css_class(bar, "toolbar");
    gtk_widget_add_css_class(workspace, "workspace");
    gtk_box_append(GTK_BOX(workspace),
                   sinew_status_line_new(editor, SINEW_CANVAS(canvas), SINEW_CANVAS(lane)));
    g_object_set_data(G_OBJECT(workspace), CANVAS_KEY, canvas);
    return workspace;
}

SinewCanvas *
sinew_workspace_get_canvas(GtkWidget *workspace)
{
    return g_object_get_data(G_OBJECT(workspace), CANVAS_KEY);
}

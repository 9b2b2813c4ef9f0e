#include "app/chrome/start-page.h"

#include "app/chrome/thumbnail.h"
#include "app/files/origin.h"
#include "app/files/recent.h"
#include "config.h"
#include "edit/generate/examples.h"
#include "ui/common/describe.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define PAGE_WIDTH 800
#define N_COLUMNS SINEW_N_EXAMPLES
#define N_RECENT (2 * N_COLUMNS)
#define GAP 14

static GtkWidget *
append(GtkWidget *box, GtkWidget *child)
{
    gtk_box_append(GTK_BOX(box), child);
    return child;
}

static GtkWidget *
append_label(GtkWidget *box, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

    gtk_widget_add_css_class(label, style);
    return append(box, label);
}

static GtkWidget *
new_button(GtkWidget *child, const char *name, const char *tooltip, const char *action)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", child, NULL);

    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    sinew_describe(button, name, tooltip);
    return button;
}

static GtkWidget *
new_pill(const char *icon, const char *label, const char *tooltip, const char *action)
{
    GtkWidget *content =
        g_object_new(ADW_TYPE_BUTTON_CONTENT, "icon-name", icon, "label", label, NULL);
    GtkWidget *button = new_button(content, label, tooltip, action);

    gtk_widget_add_css_class(button, "pill");
    return button;
}

static GtkWidget *
new_welcome(void)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "spacing", 22, NULL);
    GtkWidget *words = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 4, "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *icon = g_object_new(GTK_TYPE_IMAGE, "icon-name", SINEW_APP_ID, "pixel-size", 128,
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

    gtk_widget_add_css_class(append(row, icon), "icon-dropshadow");
    append(row, words);
    append_label(words, "Sinew", "wordmark");
    append_label(words, _("See a sound as partials. Draw them, bend them, and hear the result."),
                 "dim-label");

    GtkWidget *buttons =
        append(words, g_object_new(GTK_TYPE_BOX, "spacing", 10, "margin-top", 14, NULL));
    GtkWidget *draw = new_pill("document-edit-symbolic", _("Draw a New Sound"),
                               _("Start with an empty page and the Draw tool"), "win.new");
    gtk_widget_add_css_class(append(buttons, draw), "suggested-action");
    append(buttons, new_pill("document-open-symbolic", _("Open a File"),
                             _("Open a recording or a file of partials, or drop one on the window"),
                             "win.open"));
    append(buttons, new_pill("sinew-lab-symbolic", _("Phase Lab"),
                             _("See and hear why phase matters"), "win.phase-lab"));
    return row;
}

/* Appends a name above a smaller line, neither of which can widen its column. */
static void
append_caption(GtkWidget *box, const char *name, const char *detail, PangoEllipsizeMode ellipsize)
{
    GtkWidget *lines = append(box, gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    GtkWidget *first = append_label(lines, name, "heading");
    GtkWidget *second = append_label(lines, detail, "caption");

    gtk_widget_add_css_class(lines, "start-caption");
    gtk_widget_add_css_class(second, "dim-label");
    g_object_set(first, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, "hexpand", TRUE,
                 NULL);
    g_object_set(second, "ellipsize", ellipsize, "wrap", ellipsize == PANGO_ELLIPSIZE_NONE,
                 "max-width-chars", 1, NULL);
}

static GtkWidget *
new_example_card(const SinewExample *example)
{
    g_autoptr(SinewDocument) document = example->create();
    g_autofree char *action = g_strconcat("win.open-example::", example->id, NULL);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *card = new_button(content, _(example->title), _("Open this example"), action);

    append(content, sinew_thumbnail_new(document));
    append_caption(content, _(example->title), _(example->description), PANGO_ELLIPSIZE_NONE);
    gtk_widget_set_overflow(card, GTK_OVERFLOW_HIDDEN);
    gtk_widget_add_css_class(card, "card");
    return card;
}

static GtkWidget *
new_recent_card(const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *folder = sinew_dup_display_folder(path);
    g_autofree char *tooltip = g_filename_display_name(path);
    g_autoptr(GVariant) target = g_variant_ref_sink(g_variant_new_bytestring(path));
    g_autofree char *action = g_action_print_detailed_name("win.open-path", target);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *card = new_button(content, name, tooltip, action);

    append_caption(content, name, folder, PANGO_ELLIPSIZE_START);
    gtk_widget_add_css_class(card, "card");
    return card;
}

/* Appends a heading above a grid, and returns the grid. */
static GtkGrid *
append_section(GtkWidget *page, const char *title)
{
    GtkWidget *section = append(page, gtk_box_new(GTK_ORIENTATION_VERTICAL, 10));

    append_label(section, title, "heading");
    return GTK_GRID(append(section, g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE,
                                                 "column-spacing", GAP, "row-spacing", GAP, NULL)));
}

static void
fill_recent(GtkWidget *grid)
{
    g_auto(GStrv) paths = sinew_recent_dup_paths(N_RECENT);
    int n_paths = (int)g_strv_length(paths);

    while (gtk_widget_get_first_child(grid) != NULL)
        gtk_grid_remove(GTK_GRID(grid), gtk_widget_get_first_child(grid));

    /* Empty cells keep the columns as wide as the examples'. */
    for (int i = 0; i < MAX(n_paths, N_COLUMNS); i++)
        gtk_grid_attach(GTK_GRID(grid), i < n_paths ? new_recent_card(paths[i]) : adw_bin_new(),
                        i % N_COLUMNS, i / N_COLUMNS, 1, 1);
    gtk_widget_set_visible(gtk_widget_get_parent(grid), n_paths > 0);
}

GtkWidget *
sinew_start_page_new(void)
{
    GtkWidget *page = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   26, "valign", GTK_ALIGN_CENTER, NULL);

    gtk_widget_add_css_class(page, "start-page");
    append(page, new_welcome());

    GtkGrid *examples = append_section(page, _("Examples"));
    for (int i = 0; i < SINEW_N_EXAMPLES; i++)
        gtk_grid_attach(examples, new_example_card(&sinew_examples[i]), i, 0, 1, 1);

    GtkGrid *recent = append_section(page, _("Recent Files"));
    fill_recent(GTK_WIDGET(recent));
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill_recent),
                            recent, G_CONNECT_SWAPPED);

    GtkWidget *clamp = g_object_new(ADW_TYPE_CLAMP, "child", page, "maximum-size", PAGE_WIDTH,
                                    "tightening-threshold", PAGE_WIDTH, NULL);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", clamp, "hscrollbar-policy",
                        GTK_POLICY_NEVER, NULL);
}

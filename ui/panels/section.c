#include "ui/panels/section.h"

#include "ui/common/describe.h"

struct _SinewSection {
    GtkBox parent_instance;

    SinewEditor *editor;
    SinewRefreshFunc refresh;
    gpointer data;
    guint refresh_source;
    gboolean is_disposed;

    GtkWidget *header, *caption, *hint, *grid;
    int n_rows;
};

G_DEFINE_FINAL_TYPE(SinewSection, sinew_section, GTK_TYPE_BOX)

GtkWidget *
sinew_caption_new(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "max-width-chars", 10, "css-classes",
                        (const char *[]){"dim-label", "caption", NULL}, NULL);
}

void
sinew_release_focus(GtkWidget *widget)
{
    if (gtk_widget_get_root(widget) != NULL)
        gtk_root_set_focus(gtk_widget_get_root(widget), NULL);
}

static gboolean
refresh_now(gpointer data)
{
    SinewSection *self = data;

    self->refresh_source = 0;
    self->refresh(self->data);
    return G_SOURCE_REMOVE;
}

static void
queue_refresh(SinewSection *self)
{
    if (self->refresh_source == 0 && !self->is_disposed)
        self->refresh_source = g_idle_add_full(GDK_PRIORITY_REDRAW - 1, refresh_now, self, NULL);
}

void
sinew_section_focus(SinewSection *self)
{
    g_clear_handle_id(&self->refresh_source, g_source_remove);
    self->refresh(self->data);
    if (gtk_widget_is_visible(self->grid))
        gtk_widget_grab_focus(gtk_grid_get_child_at(GTK_GRID(self->grid), 1, 0));
}

void
sinew_section_set_caption(SinewSection *self, const char *caption)
{
    gtk_label_set_text(GTK_LABEL(self->caption), caption);
}

void
sinew_section_set_hint(SinewSection *self, const char *hint)
{
    gtk_label_set_text(GTK_LABEL(self->hint), hint != NULL ? hint : "");
    gtk_widget_set_visible(self->hint, hint != NULL);
    gtk_widget_set_visible(self->grid, hint == NULL);
}

GtkWidget *
sinew_section_add_button(SinewSection *self, const char *icon, const char *name,
                         void (*clicked)(gpointer data))
{
    GtkWidget *button = gtk_button_new_from_icon_name(icon);

    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_focus_on_click(button, FALSE);
    sinew_describe(button, name, name);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(clicked), self->data);
    gtk_box_append(GTK_BOX(self->header), button);
    return button;
}

void
sinew_section_add_row(SinewSection *self, const char *label, gpointer first, gpointer second)
{
    GtkGrid *grid = GTK_GRID(self->grid);

    if (label != NULL)
        gtk_grid_attach(grid,
                        g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0, "ellipsize",
                                     PANGO_ELLIPSIZE_END, "width-chars", 8, "max-width-chars", 10,
                                     NULL),
                        0, self->n_rows, 1, 1);
    gtk_grid_attach(grid, first, 1, self->n_rows, second != NULL ? 1 : 2, 1);
    if (second != NULL)
        gtk_grid_attach(grid, second, 2, self->n_rows, 1, 1);
    self->n_rows++;
}

static void
sinew_section_dispose(GObject *object)
{
    SinewSection *self = SINEW_SECTION(object);

    self->is_disposed = TRUE;
    g_clear_handle_id(&self->refresh_source, g_source_remove);
    G_OBJECT_CLASS(sinew_section_parent_class)->dispose(object);
}

static void
sinew_section_finalize(GObject *object)
{
    SinewSection *self = SINEW_SECTION(object);

    g_free(self->data);
    g_object_unref(self->editor);
    G_OBJECT_CLASS(sinew_section_parent_class)->finalize(object);
}

static void
sinew_section_class_init(SinewSectionClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = sinew_section_dispose;
    G_OBJECT_CLASS(klass)->finalize = sinew_section_finalize;
}

static void
sinew_section_init(SinewSection *self)
{
    self->header = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    self->caption = sinew_caption_new("");
    self->hint = sinew_caption_new("");
    self->grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 4, NULL);

    g_object_set(self->caption, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE,
                 "margin-start", 8, NULL);
    gtk_widget_add_css_class(self->header, "section-header");
    gtk_box_append(GTK_BOX(self->header), self->caption);
    gtk_box_append(GTK_BOX(self), self->header);
    gtk_box_append(GTK_BOX(self), self->hint);
    gtk_box_append(GTK_BOX(self), self->grid);
}

SinewSection *
sinew_section_new(SinewEditor *editor, const char *title, SinewRefreshFunc refresh, gpointer data)
{
    static const char *const changes[] = {"document-changed", "selection-changed",
                                          "notify::cursor"};
    SinewSection *self = g_object_new(SINEW_TYPE_SECTION, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "spacing", 4, NULL);
    GtkWidget *heading = gtk_label_new(title);

    self->editor = g_object_ref(editor);
    self->refresh = refresh;
    self->data = data;
    gtk_widget_add_css_class(heading, "heading");
    gtk_box_prepend(GTK_BOX(self->header), heading);
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++)
        g_signal_connect_object(editor, changes[i], G_CALLBACK(queue_refresh), self,
                                G_CONNECT_SWAPPED);
    queue_refresh(self);
    return self;
}

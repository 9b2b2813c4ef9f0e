#include "ui/panels/inspector.h"

#include "ui/panels/operation-form.h"
#include "ui/panels/sections.h"

enum {
    WIDTH = 280
};

struct _SinewInspector {
    AdwBin parent_instance;

    SinewEditor *editor; /* kept alive by the sections */
    GtkStack *pages;     /* the sections, then each form that has been used, named by its title */
    GtkWidget *overview;
    SinewSection *sections[SINEW_N_INSPECTOR_PARTS];
};

G_DEFINE_FINAL_TYPE(SinewInspector, sinew_inspector, ADW_TYPE_BIN)

static void
show_overview(SinewInspector *self)
{
    if (!gtk_widget_in_destruction(GTK_WIDGET(self->pages)))
        gtk_stack_set_visible_child(self->pages, self->overview);
}

void
sinew_inspector_focus(SinewInspector *self, SinewInspectorPart part)
{
    sinew_editor_cancel(self->editor);
    sinew_section_focus(self->sections[part]);
}

void
sinew_inspector_open_form(SinewInspector *self, const SinewOperation *operation)
{
    GtkWidget *form = gtk_stack_get_child_by_name(self->pages, operation->title);

    sinew_release_focus(GTK_WIDGET(self));
    sinew_editor_cancel(self->editor);
    if (form == NULL) {
        form = GTK_WIDGET(sinew_operation_form_new(self->editor, operation));
        g_signal_connect_swapped(form, "closed", G_CALLBACK(show_overview), self);
        gtk_stack_add_named(self->pages, form, operation->title);
    }
    gtk_stack_set_visible_child(self->pages, form);
    sinew_operation_form_open(SINEW_OPERATION_FORM(form));
}

static void
sinew_inspector_class_init(SinewInspectorClass *klass)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "inspector");
}

static void
sinew_inspector_init(SinewInspector *self)
{
    self->pages = g_object_new(GTK_TYPE_STACK, "vhomogeneous", FALSE, "hhomogeneous", FALSE, NULL);
    self->overview = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    gtk_stack_add_child(self->pages, self->overview);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->pages));
}

GtkWidget *
sinew_inspector_new(SinewEditor *editor)
{
    SinewInspector *self =
        g_object_new(SINEW_TYPE_INSPECTOR, "width-request", WIDTH, "hexpand", FALSE, NULL);

    self->editor = editor;
    self->sections[SINEW_INSPECTOR_SLOPES] = sinew_segment_section_new(editor);
    self->sections[SINEW_INSPECTOR_SELECTION] = sinew_selection_section_new(editor);
    self->sections[SINEW_INSPECTOR_MARKER] = sinew_marker_section_new(editor);
    for (gsize i = 0; i < SINEW_N_INSPECTOR_PARTS; i++)
        gtk_box_append(GTK_BOX(self->overview), GTK_WIDGET(self->sections[i]));
    return GTK_WIDGET(self);
}

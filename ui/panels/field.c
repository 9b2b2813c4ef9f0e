#include "ui/panels/field.h"

#include "ui/common/describe.h"
#include "ui/panels/section.h"

#include <math.h>

struct _SinewField {
    GtkEntry parent_instance;

    SinewQuantity quantity;
    const char *unit;
    char *tooltip;
    double value;
    char *shown; /* the text for `value` */
};

G_DEFINE_FINAL_TYPE(SinewField, sinew_field, GTK_TYPE_ENTRY)

static guint entered_signal;

static gboolean
is_edited(SinewField *self)
{
    return g_strcmp0(gtk_editable_get_text(GTK_EDITABLE(self)), self->shown) != 0;
}

static void
restore(SinewField *self)
{
    if (is_edited(self))
        gtk_editable_set_text(GTK_EDITABLE(self), self->shown);
}

/* Enough for a cent, and for a millisecond however late it is. */
static int
count_digits(SinewQuantity quantity, double value)
{
    if (quantity == SINEW_QUANTITY_SECONDS)
        return 4 + (int)log10(CLAMP(fabs(value), 1, 1e6));
    return quantity == SINEW_QUANTITY_HERTZ ? 5 : 4;
}

void
sinew_field_reset(SinewField *self, double value)
{
    self->value = value;
    g_free(self->shown);
    self->shown = sinew_quantity_format(value, count_digits(self->quantity, value), self->unit);
    restore(self);
}

void
sinew_field_set_value(SinewField *self, double value)
{
    if (value != self->value)
        sinew_field_reset(self, value);
}

gboolean
sinew_field_read(SinewField *self, double *value, GError **error)
{
    *value = self->value;
    return !is_edited(self) ||
           sinew_quantity_parse(self->quantity, gtk_editable_get_text(GTK_EDITABLE(self)), value,
                                error);
}

static void
show_validity(SinewField *self)
{
    g_autoptr(GError) error = NULL;
    double value;

    if (sinew_field_read(self, &value, &error))
        gtk_widget_remove_css_class(GTK_WIDGET(self), "error");
    else
        gtk_widget_add_css_class(GTK_WIDGET(self), "error");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), error != NULL ? error->message : self->tooltip);
}

static void
finish(SinewField *self)
{
    double value;

    if (!is_edited(self) || !sinew_field_read(self, &value, NULL))
        return;
    sinew_field_reset(self, value);
    g_signal_emit(self, entered_signal, 0, value);
}

static gboolean
escape(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    restore(SINEW_FIELD(widget));
    sinew_release_focus(widget);
    return TRUE;
}

static gboolean
select_all(gpointer field)
{
    if (gtk_widget_get_focus_child(field) != NULL && !is_edited(field))
        gtk_editable_select_region(field, 0, -1);
    return G_SOURCE_REMOVE;
}

/* A click selects the value as Tab does, so that typing replaces it. The click is still to place
 * the caret, so this comes after it, but before the next event. */
static void
on_enter(SinewField *self)
{
    g_idle_add_full(G_PRIORITY_HIGH, select_all, g_object_ref(self), g_object_unref);
}

static void
sinew_field_finalize(GObject *object)
{
    SinewField *self = SINEW_FIELD(object);

    g_free(self->tooltip);
    g_free(self->shown);
    G_OBJECT_CLASS(sinew_field_parent_class)->finalize(object);
}

static void
sinew_field_class_init(SinewFieldClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = sinew_field_finalize;
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(klass), GDK_KEY_Escape, 0, escape, NULL);
    entered_signal = g_signal_new("entered", SINEW_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void
sinew_field_init(SinewField *self)
{
    GtkEventController *focus = gtk_event_controller_focus_new();

    g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_enter), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(finish), self);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
    g_signal_connect(self, "activate", G_CALLBACK(finish), NULL);
    g_signal_connect(self, "changed", G_CALLBACK(show_validity), NULL);
}

SinewField *
sinew_field_new(SinewQuantity quantity, const char *unit, const char *name, const char *tooltip)
{
    SinewField *self = g_object_new(SINEW_TYPE_FIELD, "width-chars", 5, "max-width-chars", 5,
                                    "xalign", 1.0, "hexpand", TRUE, NULL);

    self->quantity = quantity;
    self->unit = unit;
    self->tooltip = g_strdup(tooltip);
    sinew_describe(GTK_WIDGET(self), name, tooltip);
    sinew_field_reset(self, 0);
    return self;
}

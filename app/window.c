#include "app/window.h"

#include "app/actions/commands.h"
#include "app/chrome/header-bar.h"
#include "app/chrome/keys.h"
#include "app/chrome/menu-bar.h"
#include "app/chrome/start-page.h"
#include "app/files/autosave.h"
#include "app/files/open.h"
#include "app/files/save.h"
#include "ui/audition/residual-panel.h"
#include "ui/audition/transport-bar.h"
#include "ui/canvas/workspace.h"
#include "ui/common/settings.h"
#include "ui/common/task-view.h"
#include "ui/panels/inspector.h"

#define PANEL_WIDTH 300
#define TOAST_SECONDS 4

struct _SinewWindow {
    AdwApplicationWindow parent_instance;

    SinewEditor *editor;
    SinewAudition *audition;
    SinewOrigin origin;
    SinewPage page;
    gboolean close_when_idle;

    GtkWidget *title, *task_view, *toasts, *stack, *workspace, *panel, *inspector;
    GtkWidget *lab;  /* made when it is first shown */
    AdwToast *toast; /* the one that is showing; weak */
};

G_DEFINE_FINAL_TYPE(SinewWindow, sinew_window, ADW_TYPE_APPLICATION_WINDOW)

static const char *const page_names[] = {
    [SINEW_PAGE_START] = "start",
    [SINEW_PAGE_EDITOR] = "editor",
    [SINEW_PAGE_LAB] = "lab",
};

SinewEditor *
sinew_window_get_editor(SinewWindow *self)
{
    return self->editor;
}

SinewAudition *
sinew_window_get_audition(SinewWindow *self)
{
    return self->audition;
}

GtkWidget *
sinew_window_get_workspace(SinewWindow *self)
{
    return self->workspace;
}

static void
update_title(SinewWindow *self)
{
    const SinewOrigin *origin = &self->origin;
    const char *mark = sinew_editor_get_modified(self->editor) ? "• " : "";
    g_autofree char *name = g_strconcat(mark, origin->name != NULL ? origin->name : "Sinew", NULL);
    g_autofree char *folder = origin->path != NULL ? sinew_dup_display_folder(origin->path) : NULL;
    g_autofree char *title = g_strconcat(name, origin->name != NULL ? " — Sinew" : "", NULL);

    gtk_window_set_title(GTK_WINDOW(self), title);
    g_object_set(self->title, "title", name, "subtitle", folder, NULL);
}

const SinewOrigin *
sinew_window_get_origin(SinewWindow *self)
{
    return &self->origin;
}

void
sinew_window_set_origin(SinewWindow *self, const SinewOrigin *origin)
{
    g_auto(SinewOrigin) previous = self->origin;

    self->origin = sinew_origin_copy(origin);
    update_title(self);
}

SinewPage
sinew_window_get_page(SinewWindow *self)
{
    return self->page;
}

SinewLab *
sinew_window_get_lab(SinewWindow *self)
{
    return self->page == SINEW_PAGE_LAB ? SINEW_LAB(self->lab) : NULL;
}

static void
add_page(SinewWindow *self, SinewPage page, GtkWidget *widget)
{
    gtk_stack_add_named(GTK_STACK(self->stack), widget, page_names[page]);
}

void
sinew_window_show_page(SinewWindow *self, SinewPage page)
{
    if (page == SINEW_PAGE_LAB && self->lab == NULL) {
        self->lab = sinew_lab_new(self->editor);
        add_page(self, page, self->lab);
        g_signal_connect_object(self->lab, "changed", G_CALLBACK(sinew_commands_refresh), self,
                                G_CONNECT_SWAPPED);
    }
    self->page = page;
    gtk_stack_set_visible_child_name(GTK_STACK(self->stack), page_names[page]);
    if (page == SINEW_PAGE_EDITOR)
        gtk_widget_grab_focus(GTK_WIDGET(sinew_workspace_get_canvas(self->workspace)));
    else
        sinew_audition_stop(self->audition);
    if (page == SINEW_PAGE_LAB)
        gtk_widget_grab_focus(self->lab);
    sinew_commands_refresh(self);
}

gboolean
sinew_window_get_show_panel(SinewWindow *self)
{
    return gtk_widget_get_visible(self->panel);
}

void
sinew_window_set_show_panel(SinewWindow *self, gboolean show)
{
    gtk_widget_set_visible(self->panel, show);
    g_settings_set_boolean(sinew_get_settings(), "show-panel", show);
}

GtkWidget *
sinew_window_show_inspector(SinewWindow *self)
{
    sinew_window_set_show_panel(self, TRUE);
    return self->inspector;
}

gboolean
sinew_window_is_busy(SinewWindow *self)
{
    return sinew_task_view_get_busy(SINEW_TASK_VIEW(self->task_view));
}

gboolean
sinew_window_is_covered(SinewWindow *self)
{
    return sinew_task_view_get_covered(SINEW_TASK_VIEW(self->task_view));
}

/* A window may give way to another version of its own file, such as a recovered one. */
static gboolean
can_take(SinewWindow *self, const SinewOrigin *origin)
{
    return (self->origin.path == NULL || g_strcmp0(self->origin.path, origin->path) == 0) &&
           !sinew_editor_get_modified(self->editor) && !sinew_editor_get_can_redo(self->editor);
}

SinewWindow *
sinew_window_open_document(SinewWindow *self, SinewDocument *document, const SinewOrigin *origin)
{
    SinewWindow *window =
        can_take(self, origin)
            ? self
            : sinew_window_new_vacant(gtk_window_get_application(GTK_WINDOW(self)));

    sinew_editor_load(window->editor, document);
    sinew_window_set_origin(window, origin);
    sinew_window_show_page(window, SINEW_PAGE_EDITOR);
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

/* The newest message is the one that matters, so it does not wait its turn. */
static void
show_toast(SinewWindow *self, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", valid, "wrap", TRUE, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, "natural-wrap-mode", GTK_NATURAL_WRAP_NONE, "hexpand",
                     TRUE, "xalign", 0.0, "margin-start", 6, NULL);

    if (self->toast != NULL)
        adw_toast_dismiss(self->toast);
    g_set_weak_pointer(&self->toast, g_object_new(ADW_TYPE_TOAST, "custom-title", label, "timeout",
                                                  TOAST_SECONDS, NULL));
    adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(self->toasts), self->toast);
}

static void
remember_size(SinewWindow *self)
{
    GSettings *settings = sinew_get_settings();
    int width, height;

    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set_int(settings, "window-width", width);
    g_settings_set_int(settings, "window-height", height);
    g_settings_set_boolean(settings, "window-maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
}

static gboolean
sinew_window_close_request(GtkWindow *window)
{
    SinewWindow *self = SINEW_WINDOW(window);
    SinewTaskView *tasks = SINEW_TASK_VIEW(self->task_view);

    self->close_when_idle = sinew_task_view_get_busy(tasks);
    if (self->close_when_idle) {
        if (sinew_task_view_get_covered(tasks))
            sinew_task_view_cancel(tasks);
        return GDK_EVENT_STOP;
    }
    if (sinew_editor_get_modified(self->editor)) {
        sinew_ask_to_save_and_close(self);
        return GDK_EVENT_STOP;
    }
    remember_size(self);
    return GTK_WINDOW_CLASS(sinew_window_parent_class)->close_request(window);
}

static void
follow_tasks(SinewWindow *self)
{
    sinew_commands_refresh(self);
    if (self->close_when_idle && !sinew_window_is_busy(self))
        gtk_window_close(GTK_WINDOW(self));
}

static GtkWidget *
new_panel(SinewWindow *self)
{
    GtkWidget *sections = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *panel =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", sections, "hscrollbar-policy",
                     GTK_POLICY_NEVER, "width-request", PANEL_WIDTH, "hexpand", FALSE, "visible",
                     g_settings_get_boolean(sinew_get_settings(), "show-panel"), NULL);

    self->inspector = sinew_inspector_new(self->editor);
    gtk_box_append(GTK_BOX(sections), self->inspector);
    gtk_box_append(GTK_BOX(sections), sinew_residual_panel_new(self->editor));
    gtk_widget_add_css_class(panel, "side-panel");
    return panel;
}

static GtkWidget *
new_editor_page(SinewWindow *self)
{
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

    self->workspace = sinew_workspace_new(self->editor);

    g_autoptr(GMenuModel) menu = sinew_context_menu_new();
    sinew_canvas_set_menu(sinew_workspace_get_canvas(self->workspace), menu);
    self->panel = new_panel(self);

    gtk_box_append(GTK_BOX(row), self->workspace);
    gtk_box_append(GTK_BOX(row), self->panel);
    gtk_box_append(GTK_BOX(page), row);
    gtk_box_append(GTK_BOX(page), sinew_transport_bar_new(self->audition));
    return page;
}

static void
lay_out(SinewWindow *self)
{
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->title = adw_window_title_new("", "");
    self->stack = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE,
                               "vhomogeneous", FALSE, NULL);
    self->toasts = g_object_new(ADW_TYPE_TOAST_OVERLAY, "child", self->stack, NULL);
    self->task_view = sinew_task_view_new(self->toasts);
    add_page(self, SINEW_PAGE_START, sinew_start_page_new());
    add_page(self, SINEW_PAGE_EDITOR, new_editor_page(self));

    gtk_box_append(GTK_BOX(column), sinew_header_bar_new(GTK_WINDOW(self), self->title));
    gtk_box_append(GTK_BOX(column), self->task_view);
    adw_application_window_set_content(ADW_APPLICATION_WINDOW(self), column);
}

static void
follow(SinewWindow *self, gpointer object, const char *signal, GCallback handler)
{
    g_signal_connect_object(object, signal, handler, self, G_CONNECT_SWAPPED);
}

static void
connect_signals(SinewWindow *self)
{
    static const char *const editor_signals[] = {
        "notify::tool", "notify::channel",   "notify::cursor", "committed",
        "loaded",       "selection-changed", "range-changed"};
    GCallback refresh = G_CALLBACK(sinew_commands_refresh);

    for (gsize i = 0; i < G_N_ELEMENTS(editor_signals); i++)
        follow(self, self->editor, editor_signals[i], refresh);
    follow(self, sinew_editor_get_view(self->editor), "changed", refresh);
    follow(self, sinew_editor_get_view(self->editor), "notify", refresh);
    follow(self, self->audition, "changed", refresh);
    follow(self, self->editor, "notify::modified", G_CALLBACK(update_title));
    follow(self, self->editor, "message", G_CALLBACK(show_toast));
    follow(self, self->task_view, "notify::busy", G_CALLBACK(follow_tasks));
    follow(self, self->task_view, "notify::covered", refresh);
    follow(self, sinew_get_settings(), "changed::color-scheme", refresh);
    follow(self, self, "notify::fullscreened", refresh);
}

SinewWindow *
sinew_window_new_vacant(GtkApplication *application)
{
    GSettings *settings = sinew_get_settings();
    SinewWindow *self = g_object_new(SINEW_TYPE_WINDOW, "application", application, "default-width",
                                     g_settings_get_int(settings, "window-width"), "default-height",
                                     g_settings_get_int(settings, "window-height"), "maximized",
                                     g_settings_get_boolean(settings, "window-maximized"), NULL);

    /* In a group of its own, so that a modal dialog leaves the other windows free. */
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new();
    gtk_window_group_add_window(group, GTK_WINDOW(self));

    lay_out(self);
    connect_signals(self);
    update_title(self);
    sinew_commands_add_actions(self);
    sinew_keys_attach(self);
    sinew_accept_files(self);
    sinew_autosave_attach(self);
    return self;
}

static void
sinew_window_dispose(GObject *object)
{
    SinewWindow *self = SINEW_WINDOW(object);

    sinew_commands_stop(self);
    g_signal_handlers_disconnect_by_data(self->editor, self);
    sinew_audition_stop(self->audition);
    g_clear_weak_pointer(&self->toast);
    G_OBJECT_CLASS(sinew_window_parent_class)->dispose(object);
}

static void
sinew_window_finalize(GObject *object)
{
    SinewWindow *self = SINEW_WINDOW(object);

    g_object_unref(self->audition);
    g_object_unref(self->editor);
    sinew_origin_clear(&self->origin);
    G_OBJECT_CLASS(sinew_window_parent_class)->finalize(object);
}

static void
sinew_window_class_init(SinewWindowClass *class)
{
    G_OBJECT_CLASS(class)->dispose = sinew_window_dispose;
    G_OBJECT_CLASS(class)->finalize = sinew_window_finalize;
    GTK_WINDOW_CLASS(class)->close_request = sinew_window_close_request;
}

static void
sinew_window_init(SinewWindow *self)
{
    self->editor = sinew_editor_new();
    self->audition = sinew_audition_new(self->editor);
}

#include "command.h"
#include "config.h"
#include "heap.h"
#include "io/detect.h"
#include "options.h"
#include "terminal.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <locale.h>
#include <stdio.h>

enum {
    EXIT_WRONG_CALL = 2,
    MAX_THREADS = 256,
};

static const SinewCommand *const commands[] = {
    &sinew_info_command,    &sinew_analyze_command, &sinew_render_command, &sinew_convert_command,
    &sinew_stretch_command, &sinew_overlap_command, &sinew_frames_command,
};

static char **files;
static char *output, *threads_text;
static gboolean quiet;

static const GOptionEntry file_options[] = {
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &files, NULL, NULL},
    G_OPTION_ENTRY_NULL,
};

static const GOptionEntry output_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     N_("The file to write; its extension gives the format"), N_("FILE")},
    G_OPTION_ENTRY_NULL,
};

static const GOptionEntry job_options[] = {
    SINEW_OPTION("threads", threads_text, N_("How many threads to use (default: all cores)"), "N"),
    {"quiet", 'q', 0, G_OPTION_ARG_NONE, &quiet, N_("Print neither progress nor notices"), NULL},
    G_OPTION_ENTRY_NULL,
};

static const char *
get_arguments(const SinewCommand *command)
{
    return command->arguments != NULL ? _(command->arguments) : "";
}

static void
print_usage(FILE *stream)
{
    fprintf(stream, "%s\n\n%s\n\n%s\n", _("Usage: sinew-cli COMMAND [FILE] [OPTION...]"),
            _("Analyse, change and synthesize sounds as partials."), _("Commands:"));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        fprintf(stream, "  %-8s %-17s %s\n", commands[i]->name, get_arguments(commands[i]),
                _(commands[i]->summary));
    fprintf(stream, "\n%s\n\n%s\n",
            _("Input is recognised by its content: Sinew, SDIF, SPEAR text, ATS or a sound.\n"
              "Output follows its extension: .sinew .sdif .txt .csv .wav .flac .aiff .ogg"),
            _("  sinew-cli COMMAND --help   lists a command's options\n"
              "  sinew-cli --version        prints the version"));
}

static gboolean
parse_call(const SinewCommand *command, int argc, char **argv, GError **error)
{
    g_autofree char *name = g_strconcat("sinew-cli ", command->name, NULL);
    g_autoptr(GOptionContext) context = g_option_context_new(get_arguments(command));

    g_set_prgname(name);
    g_option_context_set_summary(context, _(command->summary));
    g_option_context_add_main_entries(context, file_options, GETTEXT_PACKAGE);
    if (command->writes)
        g_option_context_add_main_entries(context, output_options, GETTEXT_PACKAGE);
    for (const GOptionEntry *const *table = command->options; *table != NULL; table++)
        g_option_context_add_main_entries(context, *table, GETTEXT_PACKAGE);
    if (command->writes)
        g_option_context_add_main_entries(context, job_options, GETTEXT_PACKAGE);

    g_autoptr(GError) cause = NULL;
    if (!g_option_context_parse(context, &argc, &argv, &cause))
        return sinew_wrong_call(error, "%s", cause->message);
    if (command->reads_nothing && files != NULL)
        return sinew_wrong_call(error, _("%s reads no file"), command->name);
    if (!command->reads_nothing && (files == NULL || g_strv_length(files) != 1))
        return sinew_wrong_call(error, _("%s needs exactly one file to read"), command->name);
    if (command->writes && output == NULL)
        return sinew_wrong_call(error, _("%s needs a file to write, given with -o"), command->name);
    return TRUE;
}

static gboolean
will_analyse(const SinewCommand *command)
{
    SinewFileKind kind;

    return command->analyses && sinew_detect_kind(files[0], &kind, NULL) &&
           kind == SINEW_FILE_SOUND;
}

static gboolean
run_call(const SinewCommand *command, GError **error)
{
    guint n_threads = 0;

    if (!sinew_option_integer("threads", threads_text, 1, MAX_THREADS, &n_threads, error))
        return FALSE;
    if (!will_analyse(command))
        sinew_heap_share();

    g_autoptr(SinewJob) job = sinew_job_new(n_threads, sinew_terminal_catch_signals(),
                                            quiet ? NULL : sinew_terminal_show_progress, NULL);
    SinewCall call = {files != NULL ? files[0] : NULL, output, job};
    gboolean succeeded = command->run(&call, error);

    sinew_terminal_hide_progress();
    sinew_terminal_pass_signal_on();
    for (const char *const *notice = sinew_job_get_notices(job); succeeded && !quiet && *notice;
         notice++)
        sinew_terminal_say("%s", *notice);
    return succeeded;
}

static int
run_command(const SinewCommand *command, int argc, char **argv)
{
    g_autoptr(GError) error = NULL;

    if (parse_call(command, argc, argv, &error) && run_call(command, &error))
        return EXIT_SUCCESS;
    if (error->domain == G_OPTION_ERROR) {
        sinew_terminal_say(_("%s (see sinew-cli %s --help)"), error->message, command->name);
        return EXIT_WRONG_CALL;
    }
    sinew_terminal_say("%s", error->message);
    return EXIT_FAILURE;
}

static int
dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_WRONG_CALL;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(argv[1], commands[i]->name))
            return run_command(commands[i], argc - 1, argv + 1);

    if (g_str_equal(argv[1], "--version")) {
        puts("sinew-cli " SINEW_VERSION);
    } else if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, argv[1])) {
        print_usage(stdout);
    } else {
        sinew_terminal_say(_("there is no command “%s” (see sinew-cli --help)"), argv[1]);
        return EXIT_WRONG_CALL;
    }
    return EXIT_SUCCESS;
}

int
main(int argc, char **argv)
{
    sinew_heap_use_huge_pages();
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, SINEW_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);

    int status = dispatch(argc, argv);
    if (fflush(stdout) != 0) {
        sinew_terminal_say(_("standard output: %s"), g_strerror(errno));
        return EXIT_FAILURE;
    }
    return status;
}

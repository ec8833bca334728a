#include "cli/cli.h"

#include "base/blas.h"
#include "cli/output_file.h"
#include "cli/status_line.h"

#include <errno.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static const program_t *current;

void cli_usage_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", current->name);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\nTry '%s --help'.\n", current->name);
    exit(DLCE_BAD_INPUT);
}

static void print_option(const char *name, const char *argument, const char *help) {
    int width = printf("  --%s %s", name, argument ? argument : "");
    printf("%*s%s\n", FLINT_MAX(1, 26 - width), "", help);
}

static _Noreturn void print_help(void) {
    printf("Usage: %s %s\n\n%s\n\nOptions:\n", current->name, current->usage, current->summary);
    for (const option_t *option = current->options; option < current->options + current->option_count;
         option++)
        print_option(option->name, option->argument, option->help);
    print_option("help", NULL, "show this text");
    print_option("version", NULL, "show the versions of dlce and its libraries");
    printf("\nExamples:\n%s\n", current->examples);
    puts("Exit status: 0 all proved, 1 something is false, 2 wrong usage or input, 3 undecided.");
    exit(cli_finish(DLCE_OK));
}

static _Noreturn void print_version(void) {
    printf("%s %s\nFLINT %s, Arb %s, GMP %s, MPFR %s, Jansson %s, %s\n", current->name, DLCE_VERSION,
           FLINT_VERSION, ARB_VERSION_TEXT, gmp_version, mpfr_get_version(), JANSSON_VERSION,
           blas_description());
    exit(cli_finish(DLCE_OK));
}

static const option_t *find_option(const char *word) {
    size_t length = strcspn(word, "=");
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        print_help();
    if (strcmp(word, "--version") == 0)
        print_version();
    for (const option_t *option = current->options; option < current->options + current->option_count;
         option++)
        if (word[1] == '-' && strlen(option->name) + 2 == length &&
            strncmp(word + 2, option->name, length - 2) == 0)
            return option;
    cli_usage_error("unknown option %.*s", (int)length, word);
}

static void append_value(const char ***list, const char *value) {
    size_t count = 0;
    while (*list && (*list)[count])
        count++;
    *list = flint_realloc(*list, (count + 2) * sizeof(char *));
    (*list)[count] = value;
    (*list)[count + 1] = NULL;
}

static void set_option(const option_t *option, const char *value) {
    if (!value || !*value)
        cli_usage_error("--%s needs a value (%s)", option->name, option->argument);
    if (option->list) {
        append_value(option->list, value);
        return;
    }
    if (option->text) {
        *option->text = value;
        return;
    }
    char *end = NULL;
    errno = 0;
    *option->number = strtol(value, &end, 10);
    if (*end || errno || *option->number < option->least || *option->number > option->most) {
        if (option->most == WORD_MAX)
            cli_usage_error("--%s takes a whole number from %ld on, not '%s'", option->name, option->least,
                            value);
        cli_usage_error("--%s takes a whole number from %ld to %ld, not '%s'", option->name, option->least,
                        option->most, value);
    }
}

int cli_start(const program_t *program, int argc, char **argv) {
    current = program;
    cli_guard_process(program->name);
    int operands = 0;
    bool options_ended = false;
    for (int k = 1; k < argc; k++) {
        char *word = argv[k];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            argv[operands++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            const option_t *option = find_option(word);
            const char *equals = strchr(word, '=');
            if (option->flag && equals)
                cli_usage_error("--%s takes no value", option->name);
            if (option->flag)
                *option->flag = true;
            else if (equals)
                set_option(option, equals + 1);
            else /* a forgotten value must not swallow the next option */
                set_option(option, ++k < argc && strncmp(argv[k], "--", 2) != 0 ? argv[k] : NULL);
        }
    }
    return operands;
}

dlce_status cli_report(dlce_status status, const dlce_error *error) {
    status_line_hide();
    if (!ferror(stdout) || !output_reader_left())
        fprintf(stderr, "%s%s\n", status == DLCE_UNDECIDED ? "undecided: " : "", error->message);
    return status;
}

int cli_finish(dlce_status status) {
    status_line_stop();
    dlce_error error;
    if (output_close(&(output_file_t){.stream = stdout}, DLCE_OK, &error) == DLCE_OK)
        return (int)status;
    if (!output_reader_left())
        fprintf(stderr, "%s: %s\n", current->name, error.message);
    return DLCE_BAD_INPUT;
}

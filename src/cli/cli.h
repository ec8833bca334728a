/* What the programs share: options, clean exits, and files that appear whole or not at all. */
#ifndef DLCE_CLI_H
#define DLCE_CLI_H

#include "base/base.h"

/* One row gives an option's parsing, range and help. Exactly one of flag, number and text is set. */
typedef struct {
    const char *name; /* without the dashes */
    const char *argument, *help;
    bool *flag;
    slong *number;
    slong least, most;
    const char **text;
} option_t;

typedef struct {
    const char *name, *usage, *summary, *examples;
    const option_t *options;
    slong option_count;
} program_t;

/* Installs the handlers (out of memory is exit 3; a signal removes unfinished files), answers --help and
 * --version, and parses "--name value" and "--name=value". Moves the operands to argv[0..] and counts them.
 */
int cli_start(const program_t *program, int argc, char **argv);

/* The handlers alone. */
void cli_guard_process(const char *name);

static inline void cli_prepare_blas(slong jobs) {
    (void)jobs;
}

_Noreturn void cli_usage_error(const char *format, ...) PRINTF_LIKE(1);

/* Prints the message on standard error and returns the status. */
dlce_status cli_report(dlce_status status, const dlce_error *error);

/* The exit status: `status`, unless standard output could not be written. */
int cli_finish(dlce_status status);

enum { MOST_JOBS = 256 };

typedef struct {
    FILE *stream;
    char *path, *temporary;
} output_file_t;

/* Opens a temporary file beside `path`; "-" is standard output. */
dlce_status output_open(output_file_t *file, const char *path, dlce_error *error);

/* Renames it into place if `status` is DLCE_OK and every write succeeded, else removes it. */
dlce_status output_close(output_file_t *file, dlce_status status, dlce_error *error);

/* Removes every unfinished file. A signal handler may call it. */
void output_abandon_all(void);

/* Whether two paths, neither "-", name one file, existing or not. */
bool same_file(const char *a, const char *b);

#endif

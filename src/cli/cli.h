/* How each program starts and ends: its options, --help, --version and exit status. */
#ifndef DLCE_CLI_H
#define DLCE_CLI_H

#include "base/base.h"
#include "cli/process.h"

/* One row gives an option's parsing, range and help. Exactly one of flag, number, text and list is set. */
typedef struct {
    const char *name; /* without the dashes */
    const char *argument, *help;
    bool *flag;
    slong *number;
    slong least, most;
    const char **text;
    const char ***list; /* of every use, ending with NULL; itself NULL if there is none */
} option_t;

#define SET_OPTION(where)                                                                                    \
    { "set", "NAME=VALUE", "give a constant or a parameter of the case this value", .list = (where) }

typedef struct {
    const char *name, *usage, *summary, *examples;
    const option_t *options;
    slong option_count;
} program_t;

/* Installs the handlers (out of memory is exit 3; a signal removes unfinished files), answers --help and
 * --version, and parses "--name value" and "--name=value". Moves the operands to argv[0..] and counts them.
 */
int cli_start(const program_t *program, int argc, char **argv);

_Noreturn void cli_usage_error(const char *format, ...) PRINTF_LIKE(1);

/* Prints the message on standard error and returns the status. */
dlce_status cli_report(dlce_status status, const dlce_error *error);

/* The exit status: `status`, unless standard output could not be written. */
int cli_finish(dlce_status status);

#endif

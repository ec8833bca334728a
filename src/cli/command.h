/* Runs the user's shell command on one case. */
#ifndef DLCE_COMMAND_H
#define DLCE_COMMAND_H

#include "model/case.h"
#include "read/scan/source.h"

/* The command reads the case as JSON on its standard input, and `output` gets what it writes. A crash, a
 * failure or a time-out is DLCE_FALSE. No process of its group outlives the call. Always needs source_clear.
 */
dlce_status command_run(source_t *output, const char *command, const dlce_case *input, slong seconds,
                        dlce_error *error);

#endif

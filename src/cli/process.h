/* How a program ends when it cannot go on: never with status 0, and leaving no partial file and no child. */
#ifndef DLCE_PROCESS_H
#define DLCE_PROCESS_H

#include "base/base.h"

#include <sys/types.h>

enum { MOST_JOBS = 256 };

/* Installs the handlers of signals, and that of running out of memory, which is exit status 3. */
void cli_guard_process(const char *name);

/* As fork, from a process with one thread, for up to MOST_JOBS children at a time. A child ends with its
 * parent, and says nothing when it runs out of memory. */
pid_t process_fork(void);

/* Waits for a child, and puts into words how it ended. `ending` may be NULL. */
void process_wait(pid_t child, dlce_error *ending);

#endif

/* The files that hold the answers about a history: the effective action as a case, and solutions as CSV. */
#ifndef DLCE_HISTORY_FILES_H
#define DLCE_HISTORY_FILES_H

#include "result/result.h"

/* The effective action as a case of one step. Refused, with nothing written, unless the case asks for it
 * and the boundary values are free. */
dlce_status effective_case_write(FILE *out, const dlce_result *result, dlce_error *error);

/* The exact evolution of every state and the solutions of every boundary value problem, as CSV. Refused,
 * with nothing written, if the case has neither or one of them is past a limit. */
dlce_status solutions_write(FILE *out, const dlce_result *result, dlce_error *error);

#endif

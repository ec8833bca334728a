/* Undoing the rounding of floats, when the user asks for it. Each change comes with a note for the report. */
#ifndef DLCE_ROUNDING_H
#define DLCE_ROUNDING_H

#include "model/case.h"

typedef struct {
    dlce_case *input; /* gets the notes */
    unsigned flags;   /* DLCE_READ_* */
    slong line;       /* where the matrix stands, or 0 */
} rounding_t;

/* If the flags ask for it, replaces each entry that is very near a simple fraction by that fraction. */
void undo_rounding(rounding_t rounding, qsparse_t *matrix, const char *name);
void undo_rounding_of_number(rounding_t rounding, fmpq_t number, const char *name);

/* Refuses a matrix that is not symmetric, unless the flags and the size of the difference allow replacing it
 * by its symmetric part. */
dlce_status require_symmetric(rounding_t rounding, qsparse_t *matrix, const char *name, dlce_error *error);

#endif

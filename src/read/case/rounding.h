/* Undoing the rounding of floats, when the user asks for it. Each change comes with a note for the report. */
#ifndef DLCE_ROUNDING_H
#define DLCE_ROUNDING_H

#include "base/base.h"

/* Replaces each entry that is very near a simple fraction by that fraction. Gives a note for flint_free, or
 * NULL if nothing changed. */
char *rationalise(fmpq_mat_t matrix, const char *name);

/* Refuses a square matrix that is not symmetric, unless the flags and the size of the difference allow
 * replacing it by its symmetric part. Then *note is set, for flint_free. */
dlce_status require_symmetric(fmpq_mat_t matrix, const char *name, unsigned flags, char **note,
                              dlce_error *error);

#endif

/* Gives a system its entries with square roots, once the whole case has told which roots there are. */
#ifndef DLCE_SURD_STEPS_H
#define DLCE_SURD_STEPS_H

#include "model/system.h"
#include "read/steps/number_matrix.h"

/* Extends the field by the roots of a matrix, whose name is for a message. */
bool include_roots(surd_field_t **field, scanner_t *scanner, const char *at, const number_matrix_t *a,
                   const char *name);

/* Starts the trace form of a system. */
bool trace_system_begin(system_t *trace, scanner_t *scanner, const char *at, const surd_field_t *field,
                        slong q);

/* Appends a rational step with the other entries of L, R and Rbar, if `others` is not NULL. */
dlce_status trace_system_append(system_t *trace, const surd_field_t *field, const step_t *rational,
                                const number_matrix_t *others, slong repeat, dlce_error *error);

#endif

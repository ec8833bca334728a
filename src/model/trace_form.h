/* A system with square roots is held as its trace form: the rational system in which each entry a is the d x
 * d block Tr(a b_s b_t) / d. Variable i becomes the d variables from i d on, which are its coordinates. Every
 * count is then d times the true one (lemma:trace-form). */
#ifndef DLCE_TRACE_FORM_H
#define DLCE_TRACE_FORM_H

#include "model/system.h"

typedef struct {
    slong row, col;
    const surd_t *value;
} surd_entry_t;

/* The trace form of a rational matrix with other entries in some of its zeros, or outside it. Those stand
 * row by row. */
void trace_form_init(qsparse_t *out, const surd_field_t *field, const qsparse_t *rational,
                     const surd_entry_t *others, slong other_count);

/* Makes the system whose trace form is given. Takes both the field and the trace form. */
void system_init_from_trace(system_t *out, surd_field_t *field, system_t *trace);

/* Between states as columns of coordinates, and those of the trace form, whose momenta have other units. */
void states_to_trace_form(fmpq_mat_t y, const surd_field_t *field);
void states_from_trace_form(fmpq_mat_t y, const surd_field_t *field);

#endif

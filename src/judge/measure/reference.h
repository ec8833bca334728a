/* The reference: the proved results that submissions are measured against. */
#ifndef DLCE_REFERENCE_H
#define DLCE_REFERENCE_H

#include "judge/measure/submission.h"
#include "step/spectrum.h"

enum { GUARD_BITS = 64 };

/* What another program's floats must meet. */
typedef struct {
    fmpq_t relative_error;
    bool each_singular_value; /* is measured against itself, not against the largest */
} tolerance_t;

/* The step that results are about, with what has been computed for it on demand. */
typedef struct {
    const dlce_result *result;
    const step_result_t *step;    /* NULL for results of slices and of the whole case */
    const tolerance_t *tolerance; /* NULL for claims */
    slong prec;
    bool has_spectrum;
    spectrum_t spectrum;
    fmpq *eigenvalues;         /* see sigma.c; or NULL */
    fmpq_mat_struct *surfaces; /* the bases of all D_n, or NULL */
} reference_t;

static inline const surd_field_t *reference_field(const reference_t *reference) {
    return reference->step ? reference->step->step->field : reference->result->input->system.field;
}

query_t reference_site(const reference_t *reference, const submission_t *given);

/* Gives a submission the view and the padding in which it has its key's shape, if there are any. */
void reference_arrange(const reference_t *reference, submission_t *given);
bool reference_shape_fits(const reference_t *reference, const submission_t *given);

/* True when the submission is finite, not empty and of the right shape. Otherwise it has its verdict. */
bool reference_admits(const reference_t *reference, submission_t *given);

/* q, or the shorter side of a bare matrix. */
slong reference_highest_rank(const reference_t *reference);

#endif

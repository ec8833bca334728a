/* A given matrix against a target of the same shape, by the given's standard. */
#ifndef DLCE_MEASURE_H
#define DLCE_MEASURE_H

#include "judge/measure/blocks.h"

typedef struct {
    arb_mat_t balls;
    const char *name;             /* "true", or what else the values are */
    const fmpq_mat_struct *exact; /* the values in block form, or NULL; borrowed */
    const surd_field_t *field;
    dlce_status *decided; /* or NULL: what exact arguments say of each entry */
    char **texts;         /* or NULL: exact forms of some entries */
} target_t;

void target_init(target_t *target, slong rows, slong cols, const char *name);
void target_init_exact(target_t *target, const surd_field_t *field, const fmpq_mat_t values, const char *name,
                       slong prec);
void target_clear(target_t *target);

/* Balls alone never prove an exact claim. *error gets the bound of a verdict. */
dlce_status measure(double *error, const reference_t *reference, const submission_t *given,
                    const target_t *target);
dlce_status measure_region(double *error, const reference_t *reference, const submission_t *given,
                           const target_t *target, region_t region);
dlce_status measure_entry(const submission_t *given, const target_t *target, slong i, slong j, slong prec);

/* The status of a relative error under the tolerance, and its bound. */
dlce_status measure_error(double *bound, const reference_t *reference, const arb_t error);

#endif

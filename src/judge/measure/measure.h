/* A given matrix against a target of the same shape, by the given's standard. */
#ifndef DLCE_MEASURE_H
#define DLCE_MEASURE_H

#include "judge/measure/subject.h"

typedef struct {
    arb_mat_t balls;
    const char *name;                /* "true", or what else the values are */
    const fmpq_mat_struct *rational; /* the exact values, or NULL; borrowed */
    dlce_status *decided;            /* or NULL: what exact arguments say of each entry */
    char **texts;                    /* or NULL: exact forms of some entries */
} target_t;

void target_init(target_t *target, slong rows, slong cols, const char *name);
void target_init_rational(target_t *target, const fmpq_mat_t values, const char *name, slong prec);
void target_clear(target_t *target);

/* Balls alone never prove an exact claim. *error gets the bound of a verdict. */
dlce_status measure(double *error, const subject_t *subject, const given_t *given, const target_t *target);
dlce_status measure_entry(const given_t *given, const target_t *target, slong i, slong j, slong prec);

/* The status of a relative error under the tolerance, and its bound. */
dlce_status measure_error(double *bound, const subject_t *subject, const arb_t error);

/* Adds to the verdict where the given and the target differ. False if no entry is seen to. */
bool describe_difference(const subject_t *subject, given_t *given, const target_t *target);

/* "-3/2" or "2*sqrt(3)", for flint_free; NULL if there is no short form. */
char *exact_text(const qqbar_t x);

/* Two digits, rounded up, for flint_free. */
char *bound_text(double bound);

#endif

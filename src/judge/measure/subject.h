/* What the judges of the several kinds of results share. */
#ifndef DLCE_SUBJECT_H
#define DLCE_SUBJECT_H

#include "judge/judge.h"
#include "step/spectrum.h"

enum { GUARD_BITS = 64 };

/* The step that results are about, with what has been computed for it on demand. */
typedef struct {
    const dlce_result *result;
    const step_result_t *step; /* NULL for results of slices and of the whole case */
    const fmpq *tolerance;
    slong prec;
    bool has_spectrum;
    spectrum_t spectrum;
    fmpq *eigenvalues;         /* see sigma.c; or NULL */
    fmpq_mat_struct *surfaces; /* the bases of all D_n, or NULL */
} subject_t;

site_t subject_site(const subject_t *subject, const given_t *given);

/* The shape that a result must have. */
void subject_shape(slong *rows, slong *cols, const subject_t *subject, const given_t *given);
bool subject_shape_fits(const subject_t *subject, const given_t *given);

/* q, or the shorter side of a bare matrix. */
slong subject_highest_rank(const subject_t *subject);

/* The judges. Each takes results of any shape, and fills in their verdicts. A list holds the results of
 * one kind and step, those to be believed first at its head. */
void judge_unique(subject_t *subject, given_t *given);
void judge_basis(subject_t *subject, given_t *given);
void judge_frames(subject_t *subject, given_t *const *list, slong count);
void judge_adapted(subject_t *subject, given_t *const *list, slong count);

/* True when the result is finite, not empty and of the right shape. Otherwise it has its verdict. */
bool judge_admits(const subject_t *subject, given_t *given);

/* sigma.c: whether x is exactly distinct singular value number j. */
dlce_status sigma_equals(subject_t *subject, const qqbar_t x, slong j);

/* That value. False past a limit. */
bool sigma_get_exact(qqbar_t out, subject_t *subject, slong j);

/* Whether a number that is known to be a singular value or zero, and lies in the ball, is value j. */
dlce_status sigma_identify(const svd_t *svd, const arb_t x, slong j);

/* Frees what these have computed for the step. */
void sigma_forget(subject_t *subject);

/* slips.c: names the slip, if some other view of a wrong result passes the test. */
typedef bool view_test(void *context, const given_t *view);
void diagnose_slip(const subject_t *subject, given_t *given, view_test *passes, void *context);

/* conditioning.c: says whether rounding can be to blame for the failures among the floats of one step. */
void diagnose_rounding(subject_t *subject, given_t *const *list, slong count);

#endif

/* Results that depend on the choice of U and V.
 *
 * Each is linear in the singular vectors. Stack the entries that come from singular vector k into column k:
 * the result is then map * U or map * V, for an exact map, with some rows multiplied or divided by the
 * singular value. Every SVD is the proved one with the vectors of each singular value turned by an orthogonal
 * Q, the same for U and V unless the value is zero. So results are valid, and agree with one
 * another, exactly when there is one Q for each group of vectors that gives them all. */
#ifndef DLCE_SVD_CHOICE_H
#define DLCE_SVD_CHOICE_H

#include "judge/measure/rounding_box.h"
#include "judge/measure/measure.h"
#include "judge/measure/sigma.h"

typedef struct {
    const submission_t *given;
    side_t side;
    slong q, first, count; /* it comes from these singular vectors */
    slong given_count;     /* an economy SVD has only the first of them */
    slong rows;
    fmpq_mat_t map;   /* rows x q, in block form */
    slong pin;        /* the map is the identity from this row on; -1 for a state */
    slong bits[4];    /* the size of each block of q rows of the map */
    arb_mat_t proved; /* map * the proved vectors; 0 x 0 until stack_proved is called */
} vector_stack_t;     /* one submission */

typedef struct {
    slong first, count;
    bool sides[2]; /* which of U and V turn with it */
    bool fixed;    /* by an exact claim, so that no other Q is possible */
    arb_mat_t Q;   /* holds an exactly orthogonal matrix */
} vector_group_t;  /* vectors that one Q turns */

typedef struct {
    vector_group_t *groups;
    slong count, q;
    arb_ptr sigma; /* all q, with ones for the zeros */
} svd_choice_t;

/* The stacked rows of several stacks, in the columns of one group, with no factors of sigma. */
typedef struct {
    arb_mat_t proved;
    rounding_box_t given;
} fit_t;

void stack_init(vector_stack_t *stack, const step_result_t *step, const submission_t *given);
void stack_clear(vector_stack_t *stack);

/* The entry of the result that is in this row of the stack and comes from singular vector k. */
void stack_locate(slong *i, slong *j, const vector_stack_t *stack, slong row, slong k);

/* The power of sigma in a row of the stack: -1, 0 or 1. */
int stack_power(const vector_stack_t *stack, slong row);
bool stack_covers(const vector_stack_t *stack, const vector_group_t *group);

/* The vectors of the non-zero values are one group, or one for each value. Every Q starts as the identity. */
typedef enum { EACH_VALUE_APART, ALL_VALUES_TOGETHER } grouping_t;
void choice_init(svd_choice_t *choice, const step_result_t *step, grouping_t grouping);
void choice_clear(svd_choice_t *choice);

/* The stack's value in this choice. */
void choice_init_target(target_t *target, const svd_choice_t *choice, vector_stack_t *stack,
                        const reference_t *reference);

/* From the stacks that cover the group. Rows are weighted by their accuracy. */
void fit_init(fit_t *fit, const svd_choice_t *choice, const vector_group_t *group,
              vector_stack_t *const *stacks, slong count, const reference_t *reference);
void fit_clear(fit_t *fit);

typedef enum {
    FIT_NEAREST,      /* by least squares */
    FIT_LAST_DIGITS,  /* and then by a search for a choice that rounds to the claims */
    FIT_DOUBTING_LAST /* the last stack only settles what the others leave open */
} fit_mode_t;

/* Turns each group towards the stacks. Exact ones must be known to be right, unless they are doubted. */
void choice_fit(svd_choice_t *choice, vector_stack_t *const *stacks, slong count, fit_mode_t mode,
                const reference_t *reference);

/* Tries every Q of a group of one or two vectors. Sets Q only to one that is in the box. */
enum { SEARCHED_VECTORS = 2 };
dlce_status fit_search(arb_mat_t Q, const fit_t *fit, slong prec);

/* True if balls prove that no Q gives the claims. Fixed groups are taken as they are. */
bool choice_is_impossible(const svd_choice_t *choice, vector_stack_t *const *stacks, slong count,
                          const reference_t *reference);

/* Whether one SVD gives exact claims of adapted coordinates, for a group that no claimed matrix covers. */
dlce_status choice_decide_states(const vector_group_t *part, vector_stack_t *const *stacks, slong count,
                                 reference_t *reference, ca_ctx_t context);

/* Whether one SVD gives all the stacks exactly. */
dlce_status choice_decide_exactly(vector_stack_t *const *stacks, slong count, reference_t *reference);

/* Where the other stacks, which are exact and right, fix the last one, writes that into its target. */
void choice_sharpen_target(target_t *target, vector_stack_t *const *stacks, slong count,
                           reference_t *reference);

#endif

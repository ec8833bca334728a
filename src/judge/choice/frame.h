/* Results that depend on the choice of U and V.
 *
 * Each is linear in the singular vectors. Stack the entries that come from singular vector k into column k:
 * the result is then map * U or map * V, for a rational map, with some rows multiplied or divided by the
 * singular value. Every SVD is the proved one with the vectors of each singular value turned by an orthogonal
 * Q, the same for U and V unless the value is zero. So results are valid, and agree with one
 * another, exactly when there is one Q for each group of vectors that gives them all. */
#ifndef DLCE_FRAME_H
#define DLCE_FRAME_H

#include "judge/measure/box.h"
#include "judge/measure/measure.h"

typedef struct {
    const given_t *given;
    side_t side;
    slong q, first, count; /* it comes from these singular vectors */
    fmpq_mat_t map;        /* one row for each row of the stack */
    slong pin;             /* the map is the identity from this row on; -1 for a state */
    slong bits[4];         /* the size of each block of q rows of the map */
    arb_mat_t proved;      /* map * the proved vectors; 0 x 0 until item_proved is called */
} item_t;

typedef struct {
    slong first, count;
    bool sides[2]; /* which of U and V turn with it */
    bool fixed;    /* by an exact claim, so that no other Q is possible */
    arb_mat_t Q;   /* holds an exactly orthogonal matrix */
} group_t;

typedef struct {
    group_t *groups;
    slong count, q;
    arb_ptr sigma; /* all q, with ones for the zeros */
} choice_t;

/* The stacked rows of several items, in the columns of one group, with no factors of sigma. */
typedef struct {
    arb_mat_t proved;
    box_t given;
} problem_t;

void item_init(item_t *item, const step_result_t *step, const given_t *given);
void item_clear(item_t *item);

/* The entry of the result that is in this row of the stack and comes from singular vector k. */
void item_locate(slong *i, slong *j, const item_t *item, slong row, slong k);

/* The power of sigma in a row of the stack: -1, 0 or 1. */
int item_power(const item_t *item, slong row);
bool item_covers(const item_t *item, const group_t *group);

/* Every Q starts as the identity. When `merged`, all non-zero values are one group. */
void choice_init(choice_t *choice, const step_result_t *step, bool merged);
void choice_clear(choice_t *choice);

/* The item's value in this choice. */
void choice_init_target(target_t *target, const choice_t *choice, item_t *item, const subject_t *subject);

/* From the items that cover the group. Rows are weighted by their accuracy. */
void problem_init(problem_t *problem, const choice_t *choice, const group_t *group, item_t *const *items,
                  slong count, const subject_t *subject);
void problem_clear(problem_t *problem);

/* frame_fit.c: turns each group towards the items. Exact items must be known to be right, except the last
 * item if it is `suspect`: that one only settles what the others leave open. */
void choice_fit(choice_t *choice, item_t *const *items, slong count, bool suspect, const subject_t *subject);

/* frame_refute.c: tries every Q of a group of one or two vectors. Sets Q only to one that is in the box. */
enum { SEARCHED_VECTORS = 2 };
dlce_status problem_search(arb_mat_t Q, const problem_t *problem, slong prec);

/* True if balls prove that no Q gives the claims. Fixed groups are taken as they are. */
bool choice_is_impossible(const choice_t *choice, item_t *const *items, slong count,
                          const subject_t *subject);

/* frame_exact.c: whether one SVD gives all the items exactly. */
dlce_status frame_decide_exactly(item_t *const *items, slong count, subject_t *subject);

/* Where the other items, which are exact and right, fix the last one, writes that into its target. */
void frame_sharpen_target(target_t *target, item_t *const *items, slong count, subject_t *subject);

/* frame_states.c: the same decision for one group of a merged choice that only states cover. */
dlce_status frame_decide_states(const group_t *part, item_t *const *items, slong count, subject_t *subject,
                                ca_ctx_t context);

#endif

/* Exact claims that depend on the choice of U and V. */
#ifndef DLCE_CHOICE_EXACT_H
#define DLCE_CHOICE_EXACT_H

#include "judge/choice/svd_choice.h"

/* Whether one SVD gives all the stacks exactly. */
dlce_status choice_decide_exactly(vector_stack_t *const *stacks, slong count, reference_t *reference);

/* Where the other stacks, which are exact and right, fix the last one, writes that into its target. */
void choice_sharpen_target(target_t *target, vector_stack_t *const *stacks, slong count,
                           reference_t *reference);

#endif

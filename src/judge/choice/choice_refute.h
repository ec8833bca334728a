/* Proofs, in balls, that no orthogonal Q takes the proved vectors into the rounding box of the claimed ones.
 */
#ifndef DLCE_CHOICE_REFUTE_H
#define DLCE_CHOICE_REFUTE_H

#include "judge/choice/svd_choice.h"

/* Tries every Q of a group of one or two vectors. Sets Q only to one that is in the box. */
enum { SEARCHED_VECTORS = 2 };
dlce_status fit_search(arb_mat_t Q, const fit_t *fit, slong prec);

/* True if balls prove that no Q gives the claims. Fixed groups are taken as they are. */
bool choice_is_impossible(const svd_choice_t *choice, vector_stack_t *const *stacks, slong count,
                          const reference_t *reference);

#endif

/* Exact claims of adapted coordinates, where no claimed matrix says which basis is meant. */
#ifndef DLCE_CHOICE_STATES_H
#define DLCE_CHOICE_STATES_H

#include "judge/choice/svd_choice.h"

/* Whether one SVD gives them all, for one group of a merged choice that only states cover. */
dlce_status choice_decide_states(const vector_group_t *part, vector_stack_t *const *stacks, slong count,
                                 reference_t *reference, ca_ctx_t context);

#endif

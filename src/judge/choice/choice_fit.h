/* Finds the choice of U and V that is nearest to what was given. Only the enclosure of Q has to be right. */
#ifndef DLCE_CHOICE_FIT_H
#define DLCE_CHOICE_FIT_H

#include "judge/choice/svd_choice.h"

typedef enum {
    FIT_NEAREST,      /* by least squares */
    FIT_LAST_DIGITS,  /* and then by a search for a choice that rounds to the claims */
    FIT_DOUBTING_LAST /* the last stack only settles what the others leave open */
} fit_mode_t;

/* Turns each group towards the stacks. Exact ones must be known to be right, unless they are doubted. */
void choice_fit(svd_choice_t *choice, vector_stack_t *const *stacks, slong count, fit_mode_t mode,
                const reference_t *reference);

#endif

/* The matrices that round to a printed one, and searches among them. */
#ifndef DLCE_ROUNDING_BOX_H
#define DLCE_ROUNDING_BOX_H

#include "base/base.h"

typedef struct {
    arb_mat_t centre, slack;
} rounding_box_t;

void box_init(rounding_box_t *box, slong rows, slong cols);
void box_clear(rounding_box_t *box);

/* Whether x <= bound; undecided if the balls do not tell. */
static inline dlce_status ball_is_at_most(const arb_t x, const arb_t bound) {
    return arb_le(x, bound) ? DLCE_OK : arb_gt(x, bound) ? DLCE_FALSE : DLCE_UNDECIDED;
}

/* DLCE_OK if every matrix in the balls is inside, DLCE_FALSE if none is. */
dlce_status box_holds(const rounding_box_t *box, const arb_mat_t x, slong prec);

/* One half of a search by alternating projections: moves x to exact numbers well inside the box. The margin
 * shrinks as `round` goes from 0 to `rounds`. */
void approx_box_clamp(arb_mat_t x, const rounding_box_t *box, slong round, slong rounds, slong prec);

/* How many rounds such a search may take, when each costs this many multiplications. */
slong box_rounds(double work);

/* The orthogonal projector onto the span of the columns. False if they are not seen to be independent. */
bool init_span_projector(arb_mat_t out, const arb_mat_t columns, slong prec);

/* Whether the box has a matrix with columns in the projector's range. On DLCE_OK the witness holds one. */
dlce_status box_meets_span(arb_mat_t witness, const rounding_box_t *box, const arb_mat_t projector,
                           slong prec);

/* a transposed, times b. */
void init_inner_products(arb_mat_t out, const arb_mat_t a, const arb_mat_t b, slong prec);

#endif

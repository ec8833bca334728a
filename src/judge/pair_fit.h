/* Brings a rational pair nearer to rounded floats. An ill-conditioned basis and its dual are rounded apart,
 * so neither follows from the other, and only a fit to both finds the pair that they came from. Not rigorous.
 */
#ifndef DLCE_PAIR_FIT_H
#define DLCE_PAIR_FIT_H

#include "base/base.h"

/* Columns of the present pair, and the floats that they should be near. */
typedef struct {
    const fmpq_mat_struct *present, *given;
    bool is_dual; /* they turn by (1 + T)^-T when the basis turns by 1 + T */
} fitted_columns_t;

/* One step of Gauss and Newton on columns first..first+count-1 of a basis, which is the first in the list;
 * its dual is the second. False if they have stopped moving. */
bool approx_pair_step(fmpq_mat_t basis, slong first, slong count, const fitted_columns_t *list, slong length,
                      slong prec);

#endif

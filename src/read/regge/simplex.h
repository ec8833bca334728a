/* One simplex in flat space of any signature: its barycentric coordinates, and its share of the Hessian of
 * Regge's action in the squared lengths of its edges. */
#ifndef DLCE_SIMPLEX_H
#define DLCE_SIMPLEX_H

#include "read/steps/arithmetic.h"

enum { MOST_AXES = 4, MOST_CORNERS = MOST_AXES + 1, MOST_EDGES = MOST_CORNERS * MOST_AXES / 2 };

typedef struct {
    arithmetic_t work;
    int dimension, signs[MOST_AXES];
} flat_space_t;

typedef struct {
    const number_t *corners[MOST_CORNERS];       /* the coordinates of each; borrowed */
    number_t gradients[MOST_CORNERS][MOST_AXES]; /* of the barycentric coordinates, times `volume` */
    number_t volume;                             /* times D! */
} simplex_t;

/* False if it is flat. It always needs clearing. */
bool simplex_init(simplex_t *simplex, flat_space_t *space, const number_t *const *corners);
void simplex_clear(simplex_t *simplex);

/* The barycentric coordinates of a point, times `volume`. So integers stay integers, which is faster. */
void simplex_locate(number_t *out, flat_space_t *space, const simplex_t *simplex, const number_t *point);

/* Edges are numbered 01, 02, 12, 03, 13, 23 and so on. */
static inline int edge_number(int a, int b) {
    return b * (b - 1) / 2 + a;
}

/* Sets K[e][f], for e <= f, to minus the Hessian. Gives 0, or else a bit for each corner of a null face. */
unsigned simplex_dynamical_matrix(number_t K[MOST_EDGES][MOST_EDGES], flat_space_t *space,
                                  const simplex_t *simplex);

#endif

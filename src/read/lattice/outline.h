/* The lattice that a case keeps for its figure, with every repeated slice written out. */
#ifndef DLCE_OUTLINE_H
#define DLCE_OUTLINE_H

#include "model/lattice.h"
#include "read/lattice/graph.h"

/* NULL when vertices and edges are more than LIMIT_DRAWN. */
enum { LIMIT_DRAWN = 1 << 18 };
lattice_t *graph_to_lattice(const graph_t *graph);

#endif

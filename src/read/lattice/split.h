/* The graph of a dynamical matrix that spans all slices. */
#ifndef DLCE_LATTICE_SPLIT_H
#define DLCE_LATTICE_SPLIT_H

#include "read/lattice/graph.h"

/* Fills an empty graph. K is symmetric, and as large as the sizes of the `count` slices add up to. */
bool graph_from_dynamical_matrix(scanner_t *scanner, const char *at, graph_t *graph, const number_matrix_t *K,
                                 const slong *sizes, slong count);

#endif

/* Signed permutations that take one matrix to another, or to itself. A matrix a is read as the graph of
 * H = [0 a; a^T 0]: its nodes are the rows and then the columns, so a row may go to a column. The search
 * compares hashes and does not go back, so it may miss a map, and what it finds must be confirmed. */
#ifndef DLCE_ISOMORPHISM_H
#define DLCE_ISOMORPHISM_H

#include "base/meter.h"
#include "dense/wmat.h"

#include <stdint.h>

/* A point is a node with a sign: 2 node for the unit vector, and 2 node + 1 for its negative. */
typedef struct {
    slong nodes;
    slong *start;         /* node v has the edges start[v] .. start[v + 1] - 1 */
    uint32_t *point;      /* of each edge: its other end, with the sign of the entry */
    uint32_t *weight;     /* a hash of the entry's size */
    uint64_t *colour;     /* of each point: a hash of its surroundings */
    uint64_t fingerprint; /* equal for isomorphic graphs */
} signed_graph_t;

void signed_graph_init(signed_graph_t *graph, const wmat_t *a);
void signed_graph_clear(signed_graph_t *graph);

/* A random isomorphism, as the point to which each node goes. */
bool approx_isomorphism(slong *image, const signed_graph_t *from, const signed_graph_t *to, uint64_t *random,
                        meter_t *meter);

#endif

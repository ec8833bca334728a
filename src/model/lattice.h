/* The vertices and edges of a lattice, for its figure. */
#ifndef DLCE_LATTICE_H
#define DLCE_LATTICE_H

#include "model/system.h"

typedef struct {
    slong slice;    /* of its first end */
    slong from, to; /* places 0..q-1 in their slices */
    bool timelike;  /* then `to` is in slice + 1 */
} lattice_edge_t;

typedef struct {
    slong q, t;
    bool tube;         /* a triangulation of the tube, so each slice is a loop in the order of its places */
    bool named;        /* the user gave the names; else they are numbers */
    bool of_simplices; /* then each "vertex" here is an edge of theirs, and none are joined */
    char **names;      /* [slice * q + place]; NULL for a virtual vertex */
    lattice_edge_t *edges; /* a doubled edge stands twice; a strip's timelike edges are in order round it */
    slong edge_count;
} lattice_t;

void lattice_free(lattice_t *lattice);

#endif

/* The steps of a scalar field on a graph. */
#ifndef DLCE_FIELD_H
#define DLCE_FIELD_H

#include "read/lattice/graph.h"
#include "read/steps/assembly.h"

/* Begins the assembly and appends every step. The graph has two slices or more. */
bool graph_to_steps(assembly_t *assembly, const char *at, const graph_t *graph);

#endif

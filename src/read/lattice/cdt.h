/* Geometry files of causal dynamical triangulations, as the 2d-cdt code writes them. */
#ifndef DLCE_CDT_H
#define DLCE_CDT_H

#include "read/lattice/graph.h"

bool is_cdt(const source_t *text);

/* Fills an empty graph. Time is cut open at slice 0, so the last slice is a copy of the first. */
dlce_status cdt_read(graph_t *graph, const source_t *text, dlce_error *error);

#endif

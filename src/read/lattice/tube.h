/* Whether timelike edges triangulate the tube between two loops. */
#ifndef DLCE_TUBE_H
#define DLCE_TUBE_H

#include "read/lattice/graph.h"

/* Confirms that the edges from slice n, all timelike, triangulate the tube between two named loops, and puts
 * them in order round it. If the loops run in opposite directions, graph->tube is cleared. */
dlce_status graph_check_tube(graph_t *graph, slong n, dlce_error *error);

#endif

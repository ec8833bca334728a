/* Lattices written vertex by vertex: slice, vertices, timelike and edge. */
#ifndef DLCE_READ_GRAPH_H
#define DLCE_READ_GRAPH_H

#include "read/case/reader.h"

/* Each is called after its keyword. */
bool read_slice(reader_t *reader);
bool read_vertices(reader_t *reader);
bool read_timelike(reader_t *reader);
bool read_edge(reader_t *reader);

bool finish_named_graph(reader_t *reader);
void clear_named_graph(named_graph_t *named);

#endif

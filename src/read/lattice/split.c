/* The graph of a dynamical matrix that spans all slices. */
#include "read/lattice/graph.h"

typedef struct {
    slong slice, place;
    number_t row_sum;
} vertex_row_t;

typedef struct {
    scanner_t *scanner;
    const char *at;
    graph_t *graph;
    vertex_row_t *vertices;
} slicing_t;

/* By the paper's Kij an edge has the weight -K_ij, and what a row then adds up to is a mass term. */
static bool add_entry(void *context, slong row, slong col, const number_t *value) {
    const slicing_t *split = context;
    vertex_row_t *from = split->vertices + row, *to = split->vertices + col;
    if (to->slice > from->slice + 1)
        return scan_fail(
            split->scanner, split->at,
            "K is not block-tridiagonal for these sizes: K(%ld,%ld) is not zero, and joins slice "
            "%ld to one beyond slice %ld",
            row + 1, col + 1, from->slice, from->slice + 1);
    if (col > row) {
        graph_slice_t *slice = split->graph->slices + from->slice;
        graph_add_edge(slice, from->place, to->place, to->slice > from->slice ? TIMELIKE : SPACELIKE, value);
        number_negate(slice->edges[slice->edge_count - 1].weight);
    }
    return number_apply(split->scanner, split->at, &from->row_sum, '+', value);
}

bool graph_from_dynamical_matrix(scanner_t *scanner, const char *at, graph_t *graph, const number_matrix_t *K,
                                 const slong *sizes, slong count) {
    vertex_row_t *vertices = allocate(K->rational.rows, sizeof *vertices), *end = vertices;
    for (slong n = 0; n < count; n++) {
        graph_add_slice(graph, sizes[n], SLICE_IS_SET);
        for (slong place = 0; place < sizes[n]; place++, end++) {
            *end = (vertex_row_t){.slice = n, .place = place};
            number_init(&end->row_sum, 0);
        }
    }
    bool done = number_matrix_visit(K, add_entry, &(slicing_t){scanner, at, graph, vertices});
    for (vertex_row_t *vertex = vertices; vertex < end; vertex++) {
        graph_add_edge(graph->slices + vertex->slice, vertex->place, vertex->place, SPACELIKE,
                       &vertex->row_sum);
        number_clear(&vertex->row_sum);
    }
    flint_free(vertices);
    return done;
}

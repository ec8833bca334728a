/* A weighted graph in slices while it is being built, and the steps that it gives. docs/lattices.md has the
 * conventions. */
#ifndef DLCE_GRAPH_H
#define DLCE_GRAPH_H

#include "model/lattice/lattice.h"

typedef struct {
    slong from, to; /* places in their slices */
    bool timelike;  /* then `to` is in the next slice */
    fmpq *weight;   /* NULL for the graph's weight of this kind */
} graph_edge_t;

typedef struct {
    slong size;          /* its places, without the padding up to q */
    char **names;        /* NULL for a virtual vertex; with no array, all are real and get numbers */
    bool loop;           /* its real vertices are joined in order, besides `edges` */
    slong repeat;        /* it stands this many times, each with the step that follows it */
    graph_edge_t *edges; /* a spacelike edge from a vertex to itself adds its weight to the diagonal of K */
    slong edge_count;
} graph_slice_t;

typedef struct {
    graph_slice_t *slices;
    slong count;
    fmpq_t spacelike, timelike, mass_squared;
    bool tube;
} graph_t;

/* No slices, and the weights of the paper. */
void graph_init(graph_t *graph);
void graph_clear(graph_t *graph);

/* The pointer lasts until the next addition. */
graph_slice_t *graph_add_slice(graph_t *graph, slong size, bool loop);

/* Copies the weight, which may be NULL. */
void graph_add_edge(graph_slice_t *slice, slong from, slong to, bool timelike, const fmpq_t weight);

static inline bool graph_is_real(const graph_slice_t *slice, slong place) {
    return !slice->names || slice->names[place];
}

/* The places of the real vertices, for flint_free. */
slong *graph_real_places(slong *count, const graph_slice_t *slice);

slong graph_width(const graph_t *graph);

/* Initialises the system, also on failure. The graph has two slices or more. */
dlce_status graph_to_system(system_t *system, const graph_t *graph, dlce_error *error);

/* NULL when vertices and edges are more than LIMIT_DRAWN. */
enum { LIMIT_DRAWN = 1 << 18 };
lattice_t *graph_to_lattice(const graph_t *graph);

/* Adds `repeat` steps from a word of U and D. Its lower slice must have the size of the last slice so far. */
dlce_status graph_add_strip(graph_t *graph, const char *word, slong length, slong repeat, dlce_error *error);

/* The graph whose dynamical matrix is K, which is symmetric and as large as the sizes add up to. */
dlce_status graph_from_dynamical_matrix(graph_t *graph, const fmpq_mat_t K, const slong *sizes, slong count,
                                        dlce_error *error);

/* Confirms that the edges from slice n, all timelike, triangulate the tube between two named loops, and puts
 * them in order round it. If the loops run in opposite directions, graph->tube is cleared. */
dlce_status graph_check_tube(graph_t *graph, slong n, dlce_error *error);

#endif

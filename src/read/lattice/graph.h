/* A weighted graph in slices while it is being built. docs/lattices.md has the conventions. */
#ifndef DLCE_GRAPH_H
#define DLCE_GRAPH_H

#include "read/steps/assembly.h"
#include "read/steps/number_matrix.h"

/* The constants of the field: the weights of the two kinds of edge, and the square of the mass. */
typedef enum { SPACELIKE, TIMELIKE, MASS_SQUARED, COUPLING_COUNT } coupling_t;

typedef struct {
    number_t of[COUPLING_COUNT];
} couplings_t;

typedef struct {
    slong from, to;   /* places in their slices */
    coupling_t kind;  /* of a TIMELIKE edge, `to` is in the next slice */
    number_t *weight; /* NULL for the step's weight of this kind */
} graph_edge_t;

typedef struct {
    slong size;          /* its places, without the padding up to q */
    char **names;        /* NULL for a virtual vertex; with no array, all are active and get numbers */
    bool loop;           /* its active vertices are joined in order, besides `edges` */
    slong repeat;        /* it stands this many times, each with the step that follows it */
    slong couplings;     /* which of the graph's that step has */
    graph_edge_t *edges; /* a spacelike edge from a vertex to itself adds its weight to the diagonal of K */
    slong edge_count;
} graph_slice_t;

typedef struct {
    graph_slice_t *slices;
    slong count;
    couplings_t *couplings; /* a new step gets the last */
    slong couplings_count;
    bool tube;
} graph_t;

/* No slices, and the weights of the paper. */
void graph_init(graph_t *graph);
void graph_clear(graph_t *graph);

/* Gives a coupling this value in every step, or only in the steps that are still to come. */
void graph_set_coupling(graph_t *graph, coupling_t which, const number_t *value);
void graph_change_coupling(graph_t *graph, coupling_t which, const number_t *value);

/* The pointer lasts until the next addition. */
typedef enum { SLICE_IS_SET, SLICE_IS_LOOP } slice_shape_t;
graph_slice_t *graph_add_slice(graph_t *graph, slong size, slice_shape_t shape);

/* Copies the weight, which may be NULL. */
void graph_add_edge(graph_slice_t *slice, slong from, slong to, coupling_t kind, const number_t *weight);

/* The places of the active vertices, for flint_free. */
slong *graph_active_places(slong *count, const graph_slice_t *slice);

slong graph_width(const graph_t *graph);

/* Adds `repeat` steps from a word of U and D. Its lower slice must have the size of the last slice so far. */
dlce_status graph_add_strip(graph_t *graph, const char *word, slong length, slong repeat, dlce_error *error);

/* Confirms that the edges from slice n, all timelike, triangulate the tube between two named loops, and puts
 * them in order round it. If the loops run in opposite directions, graph->tube is cleared. */
dlce_status graph_check_tube(graph_t *graph, slong n, dlce_error *error);

/* Fills an empty graph from a dynamical matrix that spans all slices. K is symmetric, and as large as the
 * sizes of the `count` slices add up to. */
bool graph_from_dynamical_matrix(scanner_t *scanner, const char *at, graph_t *graph, const number_matrix_t *K,
                                 const slong *sizes, slong count);

/* Begins the assembly, and appends the steps of a scalar field. The graph has two slices or more. */
bool graph_to_steps(assembly_t *assembly, const char *at, const graph_t *graph);

/* The lattice for the case's figure; NULL when vertices and edges are more than LIMIT_DRAWN. */
enum { LIMIT_DRAWN = 1 << 18 };
lattice_t *graph_to_lattice(const graph_t *graph);

#endif

/* From a graph to the matrices of its steps: the paper's Kij and LRK. */
#include "model/lattice/graph.h"

static void add_to(fmpq_mat_t K, slong i, slong j, int sign, const fmpq_t weight) {
    fmpq *entry = fmpq_mat_entry(K, i, j);
    if (sign > 0)
        fmpq_add(entry, entry, weight);
    else
        fmpq_sub(entry, entry, weight);
}

/* Adds weight * (x_i - x_j)^2 to the quadratic form. */
static void add_spring(fmpq_mat_t K, slong i, slong j, const fmpq_t weight) {
    add_to(K, i, i, 1, weight);
    add_to(K, j, j, 1, weight);
    add_to(K, i, j, -1, weight);
    add_to(K, j, i, -1, weight);
}

/* The share of one step in the terms within a slice. That is half of each; but an edge with its own weight
 * has it in the whole action, so on the first and last slice, which have one step, that step takes it all. */
static void add_slice_terms(fmpq_mat_t K, const graph_t *graph, slong n) {
    const graph_slice_t *slice = graph->slices + n;
    bool outer = n == 0 || n == graph->count - 1;
    slong count, *places = graph_real_places(&count, slice);
    fmpq_t share;
    fmpq_init(share);
    fmpq_div_2exp(share, graph->mass_squared, 1);
    for (slong k = 0; k < count; k++)
        add_to(K, places[k], places[k], 1, share);
    fmpq_div_2exp(share, graph->spacelike, 1);
    for (slong k = 0; slice->loop && k < count; k++)
        add_spring(K, places[k], places[(k + 1) % count], share);
    for (slong k = 0; k < slice->edge_count; k++) {
        const graph_edge_t *edge = slice->edges + k;
        if (edge->timelike)
            continue;
        fmpq_div_2exp(share, edge->weight ? edge->weight : graph->spacelike, !(edge->weight && outer));
        if (edge->from == edge->to)
            add_to(K, edge->from, edge->from, 1, share);
        else
            add_spring(K, edge->from, edge->to, share);
    }
    fmpq_clear(share);
    flint_free(places);
}

static dlce_status append_step(system_t *system, const graph_t *graph, slong n, dlce_error *error) {
    const graph_slice_t *lower = graph->slices + n, *upper = lower + 1;
    fmpq_mat_t L, R, Rbar;
    fmpq_mat_init(L, lower->size, lower->size);
    fmpq_mat_init(R, lower->size, upper->size);
    fmpq_mat_init(Rbar, upper->size, upper->size);
    add_slice_terms(L, graph, n);
    add_slice_terms(Rbar, graph, n + 1);
    for (slong k = 0; k < lower->edge_count; k++) {
        const graph_edge_t *edge = lower->edges + k;
        if (!edge->timelike)
            continue;
        const fmpq *weight = edge->weight ? edge->weight : graph->timelike;
        add_to(L, edge->from, edge->from, 1, weight);
        add_to(Rbar, edge->to, edge->to, 1, weight);
        add_to(R, edge->from, edge->to, -1, weight);
    }
    fmpq_mat_neg(Rbar, Rbar);
    dlce_status status = system_append(system, L, R, Rbar, lower->repeat, error);
    fmpq_mat_clear(L);
    fmpq_mat_clear(R);
    fmpq_mat_clear(Rbar);
    return status;
}

dlce_status graph_to_system(system_t *system, const graph_t *graph, dlce_error *error) {
    system_init(system, graph_width(graph));
    dlce_status status = DLCE_OK;
    for (slong n = 0; status == DLCE_OK && n + 1 < graph->count; n++)
        status = append_step(system, graph, n, error);
    return status;
}

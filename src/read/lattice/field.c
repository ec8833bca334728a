/* The steps of a scalar field on a graph. */
#include "read/lattice/graph.h"

#include "read/steps/dynamical.h"

typedef struct {
    scanner_t *scanner;
    const char *at;
    const couplings_t *couplings;
    dynamical_t K;
} field_step_t;

static bool change_K(field_step_t *step, slong i, slong j, char operation, const number_t *amount) {
    return number_apply(step->scanner, step->at, dynamical_entry(&step->K, i, j), operation, amount);
}

/* The paper's Kij: K_ij = δ_ij Σ_k w_ik − w_ij. With i = j it is a mass term, which adds to K_ii alone. */
static bool add_edge(field_step_t *step, slong i, slong j, const number_t *w) {
    return change_K(step, i, i, '+', w) &&
           (i == j || (change_K(step, j, j, '+', w) && change_K(step, i, j, '-', w)));
}

/* The paper's wijint2: the two steps next to a slice each take half of what lies within it. */
static bool add_half_edge(field_step_t *step, slong i, slong j, const number_t *w) {
    number_t half;
    number_init(&half, 0);
    fmpq_set_si(half.rational, 1, 2);
    bool done = number_apply(step->scanner, step->at, &half, '*', w) && add_edge(step, i, j, &half);
    number_clear(&half);
    return done;
}

/* Slice n, whose variables start at `first` in K. An edge with its own weight has it in the whole action, so
 * on the first and last slice, which have one step, that step takes it all. */
static bool add_slice(field_step_t *step, const graph_t *graph, slong n, slong first) {
    const graph_slice_t *slice = graph->slices + n;
    const number_t *spacelike = step->couplings->of + SPACELIKE;
    bool outer = n == 0 || n == graph->count - 1, done = true;
    slong count, *places = graph_active_places(&count, slice);
    for (slong k = 0; done && k < count; k++) {
        slong i = first + places[k], next = first + places[(k + 1) % count];
        done = add_half_edge(step, i, i, step->couplings->of + MASS_SQUARED) &&
               (!slice->loop || next == i || add_half_edge(step, i, next, spacelike));
    }
    flint_free(places);
    for (slong k = 0; done && k < slice->edge_count; k++) {
        const graph_edge_t *edge = slice->edges + k;
        if (edge->kind == SPACELIKE)
            done = (edge->weight && outer ? add_edge : add_half_edge)(
                step, first + edge->from, first + edge->to, edge->weight ? edge->weight : spacelike);
    }
    return done;
}

static bool append_step(assembly_t *assembly, const char *at, const graph_t *graph, slong n) {
    const graph_slice_t *lower = graph->slices + n;
    field_step_t step = {assembly->scanner, at, graph->couplings + lower->couplings,
                         dynamical_zero(lower->size, lower[1].size)};
    bool done = add_slice(&step, graph, n, 0) && add_slice(&step, graph, n + 1, lower->size);
    for (slong k = 0; done && k < lower->edge_count; k++) {
        const graph_edge_t *edge = lower->edges + k;
        if (edge->kind == TIMELIKE)
            done = add_edge(&step, edge->from, lower->size + edge->to,
                            edge->weight ? edge->weight : step.couplings->of + TIMELIKE);
    }
    number_step_t matrices = {.repeat = lower->repeat, .at = at};
    dynamical_to_step(&matrices, &step.K);
    done = done && assembly_append(assembly, &matrices);
    number_step_clear(&matrices);
    return done;
}

bool graph_to_steps(assembly_t *assembly, const char *at, const graph_t *graph) {
    bool done = assembly_begin(assembly, at, graph_width(graph), graph->count - 1);
    for (slong n = 0; done && n + 1 < graph->count; n++)
        done = append_step(assembly, at, graph, n);
    return done;
}

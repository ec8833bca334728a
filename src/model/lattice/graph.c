/* Building graphs: edge by edge, from strips, and from a dynamical matrix. */
#include "model/lattice/graph.h"

void graph_init(graph_t *graph) {
    *graph = (graph_t){0};
    fmpq_init(graph->spacelike);
    fmpq_init(graph->timelike);
    fmpq_init(graph->mass_squared);
    fmpq_set_si(graph->spacelike, 1, 1);
    fmpq_set_si(graph->timelike, -2, 1);
}

static void clear_slice(graph_slice_t *slice) {
    for (slong k = 0; slice->names && k < slice->size; k++)
        flint_free(slice->names[k]);
    for (slong k = 0; k < slice->edge_count; k++)
        if (slice->edges[k].weight)
            _fmpq_vec_clear(slice->edges[k].weight, 1);
    flint_free(slice->names);
    flint_free(slice->edges);
}

void graph_clear(graph_t *graph) {
    for (slong n = 0; n < graph->count; n++)
        clear_slice(graph->slices + n);
    flint_free(graph->slices);
    fmpq_clear(graph->spacelike);
    fmpq_clear(graph->timelike);
    fmpq_clear(graph->mass_squared);
}

graph_slice_t *graph_add_slice(graph_t *graph, slong size, bool loop) {
    graph->slices = grow(graph->slices, graph->count, sizeof(graph_slice_t));
    graph->slices[graph->count] = (graph_slice_t){.size = size, .loop = loop, .repeat = 1};
    return graph->slices + graph->count++;
}

void graph_add_edge(graph_slice_t *slice, slong from, slong to, bool timelike, const fmpq_t weight) {
    slice->edges = grow(slice->edges, slice->edge_count, sizeof(graph_edge_t));
    graph_edge_t *edge = slice->edges + slice->edge_count++;
    *edge = (graph_edge_t){from, to, timelike, weight ? _fmpq_vec_init(1) : NULL};
    if (weight)
        fmpq_set(edge->weight, weight);
}

slong *graph_real_places(slong *count, const graph_slice_t *slice) {
    slong *places = allocate(slice->size, sizeof(slong));
    *count = 0;
    for (slong k = 0; k < slice->size; k++)
        if (graph_is_real(slice, k))
            places[(*count)++] = k;
    return places;
}

slong graph_width(const graph_t *graph) {
    slong q = 0;
    for (slong n = 0; n < graph->count; n++)
        q = FLINT_MAX(q, graph->slices[n].size);
    return q;
}

static bool is_up(char letter) {
    return letter == 'U' || letter == 'u';
}

/* Equal strips in a row are kept once, so that a long regular lattice stays small however it is written. */
static void merge_last_strips(graph_t *graph) {
    if (graph->count < 3)
        return;
    graph_slice_t *top = graph->slices + graph->count - 1, *last = top - 1, *before = top - 2;
    if (before->size != last->size || last->size != top->size || before->edge_count != last->edge_count)
        return;
    for (slong k = 0; k < last->edge_count; k++)
        if (before->edges[k].from != last->edges[k].from || before->edges[k].to != last->edges[k].to)
            return;
    before->repeat += last->repeat;
    clear_slice(last);
    *last = *top;
    graph->count--;
}

dlce_status graph_add_strip(graph_t *graph, const char *word, slong length, slong repeat, dlce_error *error) {
    slong ups = 0;
    for (slong k = 0; k < length; k++)
        ups += is_up(word[k]);
    slong lower = FLINT_MAX(ups, 1), upper = FLINT_MAX(length - ups, 1);
    if (FLINT_MAX(lower, upper) > LIMIT_Q)
        return fail(error, DLCE_UNDECIDED, "a slice of this strip has %ld vertices; the limit is %d",
                    FLINT_MAX(lower, upper), LIMIT_Q);
    if (repeat > 1 && lower != upper)
        return fail(error, DLCE_BAD_INPUT,
                    "a repeated strip must end on as many vertices as it starts on, not %ld after %ld", upper,
                    lower);
    graph_slice_t *slice =
        graph->count ? graph->slices + graph->count - 1 : graph_add_slice(graph, lower, true);
    if (slice->size != lower)
        return fail(error, DLCE_BAD_INPUT,
                    "this strip has %ld U, but the strip before ends on a slice of size %ld; each spacelike "
                    "edge needs one U above it",
                    ups, slice->size);
    slice->repeat = repeat;
    for (slong k = 0, i = 0; k < length; i += is_up(word[k++]))
        graph_add_edge(slice, i % lower, (k - i) % upper, true, NULL);
    graph_add_slice(graph, upper, true);
    merge_last_strips(graph);
    graph->tube = true;
    return DLCE_OK;
}

/* Row `place` of the slice that starts at row `first`. By the paper's Kij, an edge has the weight -K_ij; what
 * the row then adds up to is a mass term. */
static dlce_status add_row(graph_t *graph, const fmpq_mat_t K, slong n, slong first, slong place,
                           dlce_error *error) {
    graph_slice_t *slice = graph->slices + n;
    slong row = first + place, next = first + slice->size;
    slong end = next + (n + 1 < graph->count ? slice[1].size : 0);
    for (slong col = end; col < fmpq_mat_ncols(K); col++)
        if (!fmpq_is_zero(fmpq_mat_entry(K, row, col)))
            return fail(error, DLCE_BAD_INPUT,
                        "K is not block-tridiagonal for these sizes: K(%ld,%ld) is not zero, and joins slice "
                        "%ld to one beyond slice %ld",
                        row + 1, col + 1, n, n + 1);
    fmpq_t sum, weight;
    fmpq_init(sum);
    fmpq_init(weight);
    for (slong col = 0; col < end; col++) {
        if (fmpq_is_zero(fmpq_mat_entry(K, row, col)))
            continue;
        fmpq_neg(weight, fmpq_mat_entry(K, row, col));
        fmpq_sub(sum, sum, weight);
        if (col > row)
            graph_add_edge(slice, place, col - (col < next ? first : next), col >= next, weight);
    }
    graph_add_edge(slice, place, place, false, sum);
    fmpq_clear(sum);
    fmpq_clear(weight);
    return DLCE_OK;
}

dlce_status graph_from_dynamical_matrix(graph_t *graph, const fmpq_mat_t K, const slong *sizes, slong count,
                                        dlce_error *error) {
    for (slong n = 0; n < count; n++)
        graph_add_slice(graph, sizes[n], false);
    dlce_status status = DLCE_OK;
    for (slong n = 0, first = 0; n < count; first += sizes[n++])
        for (slong place = 0; status == DLCE_OK && place < sizes[n]; place++)
            status = add_row(graph, K, n, first, place, error);
    return status;
}

#include "read/lattice/graph.h"

#include "text/text.h"

/* The paper's wijint. */
static const slong paper_couplings[COUPLING_COUNT] = {[SPACELIKE] = 1, [TIMELIKE] = -2, [MASS_SQUARED] = 0};

static couplings_t *add_couplings(graph_t *graph) {
    graph->couplings = grow(graph->couplings, graph->couplings_count, sizeof(couplings_t));
    couplings_t *added = graph->couplings + graph->couplings_count++;
    for (int which = 0; which < COUPLING_COUNT; which++)
        number_init(added->of + which, paper_couplings[which]);
    return added;
}

void graph_init(graph_t *graph) {
    *graph = (graph_t){0};
    add_couplings(graph);
}

void graph_set_coupling(graph_t *graph, coupling_t which, const number_t *value) {
    for (slong k = 0; k < graph->couplings_count; k++)
        number_set(graph->couplings[k].of + which, value);
}

void graph_change_coupling(graph_t *graph, coupling_t which, const number_t *value) {
    couplings_t *added = add_couplings(graph);
    for (int k = 0; k < COUPLING_COUNT; k++)
        number_set(added->of + k, k == (int)which ? value : added[-1].of + k);
}

static void clear_slice(graph_slice_t *slice) {
    if (slice->names)
        strings_free(slice->names, slice->size);
    for (slong k = 0; k < slice->edge_count; k++) {
        if (slice->edges[k].weight)
            number_clear(slice->edges[k].weight);
        flint_free(slice->edges[k].weight);
    }
    flint_free(slice->edges);
}

void graph_clear(graph_t *graph) {
    for (slong n = 0; n < graph->count; n++)
        clear_slice(graph->slices + n);
    flint_free(graph->slices);
    for (slong k = 0; k < graph->couplings_count * COUPLING_COUNT; k++)
        number_clear(graph->couplings[k / COUPLING_COUNT].of + k % COUPLING_COUNT);
    flint_free(graph->couplings);
}

graph_slice_t *graph_add_slice(graph_t *graph, slong size, slice_shape_t shape) {
    graph->slices = grow(graph->slices, graph->count, sizeof(graph_slice_t));
    graph->slices[graph->count] = (graph_slice_t){.size = size, .loop = shape == SLICE_IS_LOOP, .repeat = 1};
    if (graph->count > 0)
        graph->slices[graph->count - 1].couplings = graph->couplings_count - 1;
    return graph->slices + graph->count++;
}

void graph_add_edge(graph_slice_t *slice, slong from, slong to, coupling_t kind, const number_t *weight) {
    slice->edges = grow(slice->edges, slice->edge_count, sizeof(graph_edge_t));
    graph_edge_t *edge = slice->edges + slice->edge_count++;
    *edge = (graph_edge_t){from, to, kind, weight ? allocate(1, sizeof *weight) : NULL};
    if (weight)
        number_init_copy(edge->weight, weight);
}

slong *graph_active_places(slong *count, const graph_slice_t *slice) {
    slong *places = allocate(slice->size, sizeof(slong));
    *count = 0;
    for (slong k = 0; k < slice->size; k++)
        if (!slice->names || slice->names[k])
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
    if (before->size != last->size || last->size != top->size || before->edge_count != last->edge_count ||
        before->couplings != last->couplings)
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
        graph->count ? graph->slices + graph->count - 1 : graph_add_slice(graph, lower, SLICE_IS_LOOP);
    if (slice->size != lower)
        return fail(error, DLCE_BAD_INPUT,
                    "this strip has %ld U, but the strip before ends on a slice of size %ld; each spacelike "
                    "edge needs one U above it",
                    ups, slice->size);
    slice->repeat = repeat;
    for (slong k = 0, i = 0; k < length; i += is_up(word[k++]))
        graph_add_edge(slice, i % lower, (k - i) % upper, TIMELIKE, NULL);
    graph_add_slice(graph, upper, SLICE_IS_LOOP);
    merge_last_strips(graph);
    graph->tube = true;
    return DLCE_OK;
}

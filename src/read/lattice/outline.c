/* The lattice that a case keeps for its figure, with every repeated slice written out. */
#include "model/lattice.h"
#include "read/lattice/graph.h"

static void add_edge(lattice_t *lattice, slong slice, slong from, slong to, coupling_t kind) {
    if (kind == SPACELIKE && from == to)
        return;
    lattice->edges = grow(lattice->edges, lattice->edge_count, sizeof(lattice_edge_t));
    lattice->edges[lattice->edge_count++] = (lattice_edge_t){slice, from, to, kind == TIMELIKE};
}

static void add_slice(lattice_t *lattice, slong n, const graph_slice_t *slice) {
    slong count, *places = graph_active_places(&count, slice);
    for (slong k = 0; k < count; k++) {
        /* The numbers count virtual vertices too, as the paper's do. */
        slong index = n * lattice->q + places[k];
        lattice->names[index] =
            slice->names ? string_printf("%s", slice->names[places[k]]) : string_printf("%ld", index + 1);
        if (slice->loop)
            add_edge(lattice, n, places[k], places[(k + 1) % count], SPACELIKE);
    }
    for (slong k = 0; k < slice->edge_count; k++)
        add_edge(lattice, n, slice->edges[k].from, slice->edges[k].to, slice->edges[k].kind);
    flint_free(places);
}

lattice_t *graph_to_lattice(const graph_t *graph) {
    slong q = graph_width(graph), slices = 0, parts = 0;
    for (slong n = 0; n < graph->count && parts <= LIMIT_DRAWN; n++) {
        const graph_slice_t *slice = graph->slices + n;
        slices += slice->repeat;
        parts += slice->repeat * (q + slice->edge_count + (slice->loop ? slice->size : 0));
    }
    if (parts > LIMIT_DRAWN)
        return NULL;
    lattice_t *lattice = allocate(1, sizeof(lattice_t));
    *lattice =
        (lattice_t){.q = q, .t = slices - 1, .tube = graph->tube, .named = graph->slices->names != NULL};
    lattice->names = allocate(slices * q, sizeof(char *));
    for (slong n = 0, written = 0; n < graph->count; n++)
        for (slong k = 0; k < graph->slices[n].repeat; k++)
            add_slice(lattice, written++, graph->slices + n);
    return lattice;
}

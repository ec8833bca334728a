/* Lattices written vertex by vertex: slice, vertices, timelike and edge. */
#include "read/statements/parts.h"

#include <stdlib.h>
#include <string.h>

#include "read/lattice/graph.h"

typedef struct {
    const char *at;
    int length;
} name_t;

struct named_vertex {
    name_t name; /* first, so that compare_names sorts these */
    slong slice, place;
};

/* Edges wait for the end of the file, so they may come before their slices. */
struct named_edge {
    name_t ends[2];
    bool timelike, has_weight;
    number_t weight;
};

static name_t take_name(scanner_t *scanner) {
    scan_skip(scanner);
    name_t name = {scanner->at, (int)strcspn(scanner->at, " \t\n,;=#")};
    scanner->at += name.length;
    return name;
}

static bool take_comma(scanner_t *scanner) {
    scan_skip(scanner);
    return scan_take(scanner, ",");
}

static bool read_vertex_list(reader_t *reader, slice_shape_t shape) {
    scanner_t *scanner = &reader->scanner;
    named_graph_t *named = &reader->named;
    if (!reader_use_form(reader, FORM_SLICES) || !reader_add_steps(reader, reader->graph.count > 0))
        return false;
    named->slice_at = grow(named->slice_at, reader->graph.count, sizeof(char *));
    named->slice_at[reader->graph.count] = reader->statement;
    named->any_graph = named->any_graph || shape == SLICE_IS_SET;
    graph_slice_t *slice = graph_add_slice(&reader->graph, 0, shape);
    slong before = named->vertex_count;
    for (name_t name; (name = take_name(scanner)).length > 0; take_comma(scanner)) {
        if (slice->size == LIMIT_Q)
            return scan_limit(scanner, name.at, "this slice has more vertices than the limit of %d", LIMIT_Q);
        if (strcspn(name.at, "[]{}: \t\n,;=#") < (size_t)name.length)
            return scan_fail(scanner, name.at, "list each vertex by its name, with no brackets or ranges");
        slice->names = grow(slice->names, slice->size++, sizeof(char *));
        if (name.length == 1 && *name.at == '-')
            continue;
        slice->names[slice->size - 1] = printable_copy(name.at, (size_t)name.length);
        named->vertices = grow(named->vertices, named->vertex_count, sizeof(struct named_vertex));
        named->vertices[named->vertex_count++] =
            (struct named_vertex){name, reader->graph.count - 1, slice->size - 1};
    }
    return named->vertex_count > before || scan_expected(scanner, "the name of a vertex");
}

bool read_slice(reader_t *reader) {
    return read_vertex_list(reader, SLICE_IS_LOOP);
}

bool read_vertices(reader_t *reader) {
    return read_vertex_list(reader, SLICE_IS_SET);
}

typedef enum { TIMELIKE_LIST, EDGE_LIST } edge_list_t;

static bool read_one_edge(reader_t *reader, edge_list_t list) {
    bool timelike = list == TIMELIKE_LIST;
    scanner_t *scanner = &reader->scanner;
    named_graph_t *named = &reader->named;
    named->edges = grow(named->edges, named->edge_count, sizeof(struct named_edge));
    struct named_edge *edge = named->edges + named->edge_count++;
    edge->timelike = timelike;
    number_init(&edge->weight, 0);
    for (int k = 0; k < 2; k++)
        if ((edge->ends[k] = take_name(scanner)).length == 0)
            return scan_expected(scanner, k ? "the other vertex of the edge" : "the two vertices of an edge");
    scan_skip(scanner);
    if (timelike && *scanner->at == '=')
        return scan_fail(scanner, scanner->at,
                         "for an edge with its own weight, write \"edge\", not \"timelike\"");
    edge->has_weight = scan_take(scanner, "=");
    if (edge->has_weight)
        return reader_number(reader, &edge->weight, "the weight");
    return strchr(",;\n", *scanner->at) ||
           scan_expected(scanner, timelike ? "a comma between edges" : "\"=\" and a weight, or a comma");
}

static bool read_edge_list(reader_t *reader, edge_list_t list) {
    if (!reader_use_form(reader, FORM_SLICES))
        return false;
    reader->named.any_graph = reader->named.any_graph || list == EDGE_LIST;
    do {
        if (!read_one_edge(reader, list))
            return false;
        if (!take_comma(&reader->scanner))
            break;
        scan_skip(&reader->scanner);
    } while (!is_line_end(*reader->scanner.at));
    return true;
}

bool read_timelike(reader_t *reader) {
    return read_edge_list(reader, TIMELIKE_LIST);
}

bool read_edge(reader_t *reader) {
    return read_edge_list(reader, EDGE_LIST);
}

static int compare_names(const void *first, const void *second) {
    const name_t *a = first, *b = second;
    return a->length != b->length ? a->length - b->length : memcmp(a->at, b->at, (size_t)a->length);
}

static bool sort_vertices(scanner_t *scanner, named_graph_t *named) {
    qsort(named->vertices, (size_t)named->vertex_count, sizeof *named->vertices, compare_names);
    for (slong k = 1; k < named->vertex_count; k++) {
        const struct named_vertex *a = named->vertices + k - 1, *b = a + 1;
        if (compare_names(a, b) == 0)
            return scan_fail(scanner, FLINT_MAX(a->name.at, b->name.at),
                             "vertex %.*s is already on slice %ld; each vertex needs its own name",
                             a->name.length, a->name.at, FLINT_MIN(a->slice, b->slice));
    }
    return true;
}

static bool add_named_edge(reader_t *reader, const struct named_edge *edge) {
    scanner_t *scanner = &reader->scanner;
    const struct named_vertex *ends[2];
    for (int k = 0; k < 2; k++) {
        const name_t *name = edge->ends + k;
        ends[k] = bsearch(name, reader->named.vertices, (size_t)reader->named.vertex_count,
                          sizeof(struct named_vertex), compare_names);
        if (!ends[k])
            return scan_fail(scanner, name->at, "vertex %.*s is on no slice", name->length, name->at);
    }
    bool reversed = ends[0]->slice > ends[1]->slice;
    const struct named_vertex *from = ends[reversed], *to = ends[!reversed];
    slong span = to->slice - from->slice;
    const char *fault = span > 1                      ? "skips a slice"
                        : from == to                  ? "joins a vertex to itself"
                        : span == 0 && edge->timelike ? "is not timelike"
                                                      : NULL;
    if (fault)
        return scan_fail(scanner, edge->ends[0].at, "the edge from %.*s on slice %ld to %.*s on slice %ld %s",
                         from->name.length, from->name.at, from->slice, to->name.length, to->name.at,
                         to->slice, fault);
    graph_add_edge(reader->graph.slices + from->slice, from->place, to->place,
                   span == 1 ? TIMELIKE : SPACELIKE, edge->has_weight ? &edge->weight : NULL);
    return true;
}

bool finish_named_graph(reader_t *reader) {
    named_graph_t *named = &reader->named;
    if (reader->graph.count < 2)
        return scan_fail(&reader->scanner, reader->form_at, "a lattice needs at least two slices");
    bool done = sort_vertices(&reader->scanner, named);
    for (slong k = 0; done && k < named->edge_count; k++)
        done = add_named_edge(reader, named->edges + k);
    reader->graph.tube = !named->any_graph;
    for (slong n = 0; done && !named->any_graph && n + 1 < reader->graph.count; n++) {
        dlce_error error;
        done = scan_adopt(&reader->scanner, named->slice_at[n], graph_check_tube(&reader->graph, n, &error),
                          &error);
    }
    return done;
}

void clear_named_graph(named_graph_t *named) {
    for (slong k = 0; k < named->edge_count; k++)
        number_clear(&named->edges[k].weight);
    flint_free(named->edges);
    flint_free(named->vertices);
    flint_free(named->slice_at);
}

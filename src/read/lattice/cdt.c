#include "read/lattice/cdt.h"

#include <string.h>

#include "read/lattice/graph.h"

enum { FEWEST_SLICES = 3 }; /* with fewer, a triangle's vertices do not tell up from down */
enum { LEFT, RIGHT, CENTRE, CORNERS };

typedef struct {
    const char *at;
    slong time, place;
    slong above, below; /* the triangles on the spacelike edge to its right, or -1 */
} vertex_t;

typedef struct {
    const char *at;
    slong vertex[CORNERS], neighbour[CORNERS];
} triangle_t;

typedef struct {
    scanner_t scanner;
    vertex_t *vertices;
    triangle_t *triangles;
    slong vertex_count, triangle_count, slice_count;
} geometry_t;

static bool read_line(scanner_t *scanner, slong *out, const char *what) {
    scan_skip_lines(scanner);
    return scan_count(scanner, out, what) && scan_line_end(scanner);
}

/* A count, that many smaller integers and the count again. A file that is damaged further on must not pass
 * for a matrix of one column, so this is all that is asked. */
bool is_cdt(const source_t *text) {
    scanner_t scanner;
    scanner_init(&scanner, text, NULL);
    slong count, number = 0;
    if (!read_line(&scanner, &count, "") || count < FEWEST_SLICES)
        return false;
    if (strstr(text->data, "# number of vertices"))
        return true;
    for (slong k = 0; k <= count; k++)
        if (!read_line(&scanner, &number, "") || (k < count && number >= count))
            return false;
    return number == count && read_line(&scanner, &number, "");
}

static bool read_index(scanner_t *scanner, slong *out, slong count, const char *what) {
    scan_skip_lines(scanner);
    const char *at = scanner->at;
    return read_line(scanner, out, what) &&
           (*out < count ||
            scan_fail(scanner, at, "expected %s below %ld, but found %ld", what, count, *out));
}

static bool read_count_again(scanner_t *scanner, slong count, const char *what) {
    scan_skip_lines(scanner);
    const char *at = scanner->at;
    slong again;
    return read_line(scanner, &again, what) &&
           (again == count ||
            scan_fail(scanner, at, "expected %s, %ld, again, but found %ld", what, count, again));
}

/* The arrays grow with what is read, since the counts may promise more than the file holds. */
static bool read_vertices(geometry_t *geometry) {
    scanner_t *scanner = &geometry->scanner;
    if (!read_line(scanner, &geometry->vertex_count, "the number of vertices"))
        return false;
    for (slong k = 0; k < geometry->vertex_count; k++) {
        scan_skip_lines(scanner);
        geometry->vertices = grow(geometry->vertices, k, sizeof(vertex_t));
        vertex_t *vertex = geometry->vertices + k;
        *vertex = (vertex_t){.at = scanner->at, .place = -1, .above = -1, .below = -1};
        if (!read_index(scanner, &vertex->time, geometry->vertex_count, "a time slice"))
            return false;
        geometry->slice_count = FLINT_MAX(geometry->slice_count, vertex->time + 1);
    }
    if (geometry->slice_count < FEWEST_SLICES)
        return scan_fail(scanner, scanner->at, "a geometry needs at least %d time slices", FEWEST_SLICES);
    return read_count_again(scanner, geometry->vertex_count, "the number of vertices");
}

static bool read_triangles(geometry_t *geometry) {
    scanner_t *scanner = &geometry->scanner;
    if (!read_line(scanner, &geometry->triangle_count, "the number of triangles"))
        return false;
    for (slong k = 0; k < geometry->triangle_count; k++) {
        scan_skip_lines(scanner);
        geometry->triangles = grow(geometry->triangles, k, sizeof(triangle_t));
        triangle_t *triangle = geometry->triangles + k;
        triangle->at = scanner->at;
        for (int c = 0; c < CORNERS; c++)
            if (!read_index(scanner, triangle->vertex + c, geometry->vertex_count, "a vertex"))
                return false;
        for (int c = 0; c < CORNERS; c++)
            if (!read_index(scanner, triangle->neighbour + c, geometry->triangle_count, "a triangle"))
                return false;
    }
    if (!read_count_again(scanner, geometry->triangle_count, "the number of triangles"))
        return false;
    scan_skip_lines(scanner);
    return !*scanner->at || scan_expected(scanner, "the end of the file after one geometry");
}

static vertex_t *corner(const geometry_t *geometry, slong triangle, int which) {
    return geometry->vertices + geometry->triangles[triangle].vertex[which];
}

static bool follows(const geometry_t *geometry, const vertex_t *later, const vertex_t *sooner) {
    return later->time == (sooner->time + 1) % geometry->slice_count;
}

static bool attach_triangle(geometry_t *geometry, slong k) {
    const triangle_t *triangle = geometry->triangles + k;
    vertex_t *left = corner(geometry, k, LEFT), *right = corner(geometry, k, RIGHT);
    const vertex_t *centre = corner(geometry, k, CENTRE);
    bool up = follows(geometry, centre, left);
    if (left->time != right->time || (!up && !follows(geometry, left, centre)))
        return scan_fail(&geometry->scanner, triangle->at,
                         "triangle %ld has the vertices %ld, %ld and %ld on the slices %ld, %ld and %ld; the "
                         "first two must share a slice, and the third must be on one next to it",
                         k, triangle->vertex[LEFT], triangle->vertex[RIGHT], triangle->vertex[CENTRE],
                         left->time, right->time, centre->time);
    slong *slot = up ? &left->above : &left->below;
    if (*slot >= 0)
        return scan_fail(&geometry->scanner, triangle->at,
                         "triangles %ld and %ld both lie %s the edge to the right of vertex %ld", *slot, k,
                         up ? "above" : "below", triangle->vertex[LEFT]);
    *slot = k;
    return true;
}

static bool check_spacelike_edge(geometry_t *geometry, slong k) {
    const vertex_t *vertex = geometry->vertices + k;
    if (vertex->above < 0 || vertex->below < 0)
        return scan_fail(&geometry->scanner, vertex->at,
                         "no triangle lies %s an edge to the right of vertex %ld",
                         vertex->above < 0 ? "above" : "below", k);
    const triangle_t *above = geometry->triangles + vertex->above,
                     *below = geometry->triangles + vertex->below;
    if (above->vertex[RIGHT] != below->vertex[RIGHT] || above->neighbour[CENTRE] != vertex->below ||
        below->neighbour[CENTRE] != vertex->above)
        return scan_fail(
            &geometry->scanner, above->at,
            "triangles %ld and %ld must be neighbours across the edge to the right of vertex %ld",
            vertex->above, vertex->below, k);
    return true;
}

typedef enum { LOWER_END, UPPER_END } edge_end_t;

/* The timelike edge on the given side of a triangle has this vertex at its lower or upper end. */
static const vertex_t *side_end(const geometry_t *geometry, slong triangle, int side, edge_end_t end) {
    bool up = corner(geometry, triangle, LEFT)->above == triangle;
    return corner(geometry, triangle, up == (end == UPPER_END) ? CENTRE : side);
}

static bool check_timelike_edge(geometry_t *geometry, slong k) {
    slong next = geometry->triangles[k].neighbour[RIGHT];
    if (geometry->triangles[next].neighbour[LEFT] != k ||
        side_end(geometry, k, RIGHT, LOWER_END) != side_end(geometry, next, LEFT, LOWER_END) ||
        side_end(geometry, k, RIGHT, UPPER_END) != side_end(geometry, next, LEFT, UPPER_END))
        return scan_fail(&geometry->scanner, geometry->triangles[k].at,
                         "triangle %ld and its right neighbour %ld do not share the edge %ld %ld", k, next,
                         geometry->triangles[k].vertex[RIGHT], geometry->triangles[k].vertex[CENTRE]);
    return true;
}

/* Numbers the loop through `first` from left to right, and names its vertices in the slice. */
static bool place_loop(geometry_t *geometry, graph_slice_t *slice, vertex_t *first) {
    if (slice->size > 0)
        return scan_fail(&geometry->scanner, first->at,
                         "vertices %s and %ld of slice %ld are not on one loop", slice->names[0],
                         (slong)(first - geometry->vertices), first->time);
    for (vertex_t *vertex = first; vertex->place < 0; vertex = corner(geometry, vertex->above, RIGHT)) {
        if (slice->size == LIMIT_Q)
            return scan_limit(&geometry->scanner, first->at,
                              "slice %ld has more vertices than the limit of %d", first->time, LIMIT_Q);
        slice->names = grow(slice->names, slice->size, sizeof(char *));
        slice->names[slice->size] = string_printf("%ld", (slong)(vertex - geometry->vertices));
        vertex->place = slice->size++;
    }
    return true;
}

static bool build_graph(geometry_t *geometry, graph_t *graph) {
    if (geometry->slice_count > LIMIT_STEPS)
        return scan_limit(&geometry->scanner, geometry->vertices->at,
                          "there are more slices than the limit of %d", LIMIT_STEPS);
    for (slong n = 0; n <= geometry->slice_count; n++)
        graph_add_slice(graph, 0, SLICE_IS_LOOP);
    for (slong k = 0; k < geometry->vertex_count; k++) {
        vertex_t *vertex = geometry->vertices + k;
        if (vertex->place < 0 && !place_loop(geometry, graph->slices + vertex->time, vertex))
            return false;
    }
    graph_slice_t *first = graph->slices, *copy = first + geometry->slice_count;
    copy->names = allocate(first->size, sizeof(char *));
    for (; copy->size < first->size; copy->size++)
        copy->names[copy->size] = string_printf("%s", first->names[copy->size]);
    for (slong k = 0; k < geometry->triangle_count; k++) {
        const vertex_t *lower = side_end(geometry, k, LEFT, LOWER_END),
                       *upper = side_end(geometry, k, LEFT, UPPER_END);
        graph_add_edge(graph->slices + lower->time, lower->place, upper->place, TIMELIKE, NULL);
    }
    graph->tube = true;
    return true;
}

static bool read_geometry(geometry_t *geometry, graph_t *graph) {
    bool done = read_vertices(geometry) && read_triangles(geometry);
    for (slong k = 0; done && k < geometry->triangle_count; k++)
        done = attach_triangle(geometry, k);
    for (slong k = 0; done && k < geometry->vertex_count; k++)
        done = check_spacelike_edge(geometry, k);
    for (slong k = 0; done && k < geometry->triangle_count; k++)
        done = check_timelike_edge(geometry, k);
    /* Each vertex has triangles that reach the next slice, so no slice is empty. */
    done = done && build_graph(geometry, graph);
    for (slong n = 0; done && n < geometry->slice_count; n++) {
        dlce_error error;
        done = scan_adopt(&geometry->scanner, geometry->triangles->at, graph_check_tube(graph, n, &error),
                          &error);
    }
    return done;
}

dlce_status cdt_read(graph_t *graph, const source_t *text, dlce_error *error) {
    geometry_t geometry = {0};
    scanner_init(&geometry.scanner, text, error);
    read_geometry(&geometry, graph);
    flint_free(geometry.vertices);
    flint_free(geometry.triangles);
    return geometry.scanner.status;
}

/* Whether timelike edges triangulate the tube between two loops.
 *
 * Edges triangulate the tube when they can be walked in one round in which each edge leads to the next by
 * moving one of its two ends on by one vertex, and each end goes once round its loop. So the edges at a lower
 * vertex lead to consecutive upper vertices, the last of which is the first of the next lower vertex: the
 * degrees and the first edge fix the whole walk. */
#include "read/lattice/graph.h"

typedef struct {
    const graph_slice_t *slice;
    slong size, *places; /* of its active vertices, which this file counts from 0 */
    slong *index;        /* the inverse of `places` */
    slong *degree;
} vertex_loop_t;

typedef struct {
    vertex_loop_t lower, upper;
    slong *unused; /* [i * upper.size + j]: the edges from i to j that the walk has not taken */
    graph_edge_t *walk;
    slong length;
} strip_t;

static void loop_init(vertex_loop_t *loop, const graph_slice_t *slice) {
    loop->slice = slice;
    loop->places = graph_active_places(&loop->size, slice);
    loop->index = allocate(slice->size, sizeof(slong));
    loop->degree = allocate(loop->size, sizeof(slong));
    for (slong k = 0; k < loop->size; k++)
        loop->index[loop->places[k]] = k;
}

static void loop_clear(vertex_loop_t *loop) {
    flint_free(loop->places);
    flint_free(loop->index);
    flint_free(loop->degree);
}

static slong wrap(const vertex_loop_t *loop, slong k) {
    return (k % loop->size + loop->size) % loop->size;
}

static const char *name(const vertex_loop_t *loop, slong k) {
    return loop->slice->names[loop->places[wrap(loop, k)]];
}

static slong *unused(const strip_t *strip, slong i, slong j) {
    return strip->unused + wrap(&strip->lower, i) * strip->upper.size + wrap(&strip->upper, j);
}

/* A loop of one vertex may have an edge to itself, and so a triangle, or none. */
static bool has_right_length(const strip_t *strip) {
    slong most = strip->lower.size + strip->upper.size;
    return strip->length <= most &&
           strip->length >= most - (strip->lower.size == 1) - (strip->upper.size == 1);
}

static bool try_walk(strip_t *strip, slong start, slong direction) {
    slong taken = 0;
    for (slong i = 0, j = start, left = strip->lower.degree[0]; taken < strip->length; taken++) {
        if (*unused(strip, i, j) == 0)
            break;
        --*unused(strip, i, j);
        strip->walk[taken] = (graph_edge_t){strip->lower.places[i],
                                            strip->upper.places[wrap(&strip->upper, j)], TIMELIKE, NULL};
        if (--left > 0)
            j += direction;
        else if (++i < strip->lower.size)
            left = strip->lower.degree[i];
    }
    for (slong k = 0; k < taken; k++)
        ++*unused(strip, strip->lower.index[strip->walk[k].from], strip->upper.index[strip->walk[k].to]);
    return taken == strip->length;
}

static bool find_walk(strip_t *strip, slong direction) {
    for (slong start = 0; has_right_length(strip) && start < strip->upper.size; start++)
        if (try_walk(strip, start, direction))
            return true;
    return false;
}

static const char *isolated_vertex(const vertex_loop_t *loop) {
    for (slong k = 0; k < loop->size; k++)
        if (loop->degree[k] == 0)
            return name(loop, k);
    return NULL;
}

/* What is wrong at the edge from i to j, for flint_free; NULL if exactly one triangle follows it. */
static char *local_fault(const strip_t *strip, slong i, slong j) {
    const vertex_loop_t *lower = &strip->lower, *upper = &strip->upper;
    const char *a = name(lower, i), *next_a = name(lower, i + 1), *b = name(upper, j),
               *next_b = name(upper, j + 1);
    bool up = lower->size > 1 && *unused(strip, i + 1, j), down = upper->size > 1 && *unused(strip, i, j + 1);
    if (!up && !down && lower->size > 1 && upper->size > 1)
        return string_printf(
            "there is a hole beside the edge %s %s, which the edge %s %s or %s %s would close", a, b, next_a,
            b, a, next_b);
    if (up && down && lower->size > 2 && upper->size > 2)
        return string_printf("the edges %s %s and %s %s cross", next_a, b, a, next_b);
    return NULL;
}

static char *describe_fault(const strip_t *strip) {
    char *fault = NULL;
    for (slong i = 0; i < strip->lower.size; i++) {
        for (slong j = 0; j < strip->upper.size; j++) {
            if (*unused(strip, i, j) > 1 && strip->length > strip->lower.size + strip->upper.size) {
                flint_free(fault);
                return string_printf("there are too many edges, and %s %s is given %ld times",
                                     name(&strip->lower, i), name(&strip->upper, j), *unused(strip, i, j));
            }
            if (*unused(strip, i, j) && !fault)
                fault = local_fault(strip, i, j);
        }
    }
    return fault ? fault
                 : string_printf("the loops through %s and %s need %ld edges that go round once without "
                                 "crossing, and the %ld given do not",
                                 name(&strip->lower, 0), name(&strip->upper, 0),
                                 strip->lower.size + strip->upper.size, strip->length);
}

static dlce_status check(graph_t *graph, slong n, strip_t *strip, dlce_error *error) {
    const char *below = isolated_vertex(&strip->lower), *above = isolated_vertex(&strip->upper);
    char *fault;
    if (below || above) {
        fault = string_printf("vertex %s has no edge to slice %ld", below ? below : above, below ? n + 1 : n);
    } else if (find_walk(strip, 1)) {
        for (slong k = 0; k < strip->length; k++)
            graph->slices[n].edges[k] = strip->walk[k];
        return DLCE_OK;
    } else if (find_walk(strip, -1)) {
        graph->tube = false;
        return DLCE_OK;
    } else {
        fault = describe_fault(strip);
    }
    fail(error, DLCE_BAD_INPUT, "the step from slice %ld to slice %ld is no triangulation of the tube: %s", n,
         n + 1, fault);
    flint_free(fault);
    return DLCE_BAD_INPUT;
}

dlce_status graph_check_tube(graph_t *graph, slong n, dlce_error *error) {
    const graph_slice_t *slice = graph->slices + n;
    strip_t strip = {.length = slice->edge_count};
    loop_init(&strip.lower, slice);
    loop_init(&strip.upper, slice + 1);
    strip.unused = allocate(strip.lower.size * strip.upper.size, sizeof(slong));
    strip.walk = allocate(strip.length, sizeof(graph_edge_t));
    for (slong k = 0; k < slice->edge_count; k++) {
        slong i = strip.lower.index[slice->edges[k].from], j = strip.upper.index[slice->edges[k].to];
        ++*unused(&strip, i, j);
        strip.lower.degree[i]++;
        strip.upper.degree[j]++;
    }
    dlce_status status = check(graph, n, &strip, error);
    loop_clear(&strip.lower);
    loop_clear(&strip.upper);
    flint_free(strip.unused);
    flint_free(strip.walk);
    return status;
}

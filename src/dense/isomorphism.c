/* Colour refinement: a point's colour takes in those of its neighbours. When that parts no more points, one
 * point of a colour is marked on each side, and so on until all differ. Equal colours then give the map. */
#include "dense/isomorphism.h"

#include "base/random.h"
#include "dense/limbs.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_ROUNDS = 2, MOST_GUESSES = 16, WORK_FOR_EDGE = 4, WORK_FOR_NODE = 200 };

static uint64_t mix(uint64_t x) {
    return random_next(&x);
}

static uint32_t weight_of(const ulong *entry, slong limbs, ulong *size) {
    uint64_t hash = 0;
    limbs_set_signed(size, entry, limbs, limbs_sign(entry, limbs));
    for (slong k = 0; k < limbs; k++)
        hash += size[k] ? mix(size[k] ^ mix((uint64_t)k)) : 0;
    return (uint32_t)hash | 1;
}

static void add_edges(signed_graph_t *graph, const wmat_t *a, slong first_row, slong first_col) {
    ulong *size = allocate(a->limbs, sizeof(ulong));
    for (slong i = 0, k = graph->start[first_row]; i < a->rows; graph->start[first_row + ++i] = k)
        for (slong j = 0; j < a->cols; j++) {
            const ulong *entry = wmat_entry(a, i, j);
            if (limbs_are_zero(entry, a->limbs))
                continue;
            graph->point[k] = (uint32_t)(2 * (first_col + j) + (limbs_sign(entry, a->limbs) != 0));
            graph->weight[k++] = weight_of(entry, a->limbs, size);
        }
    flint_free(size);
}

/* The next colours of a node's two points. */
static void recolour(uint64_t *out, const uint64_t *colour, const signed_graph_t *graph, slong v) {
    uint64_t plus = mix(colour[2 * v]), minus = mix(colour[2 * v + 1]);
    for (slong k = graph->start[v]; k < graph->start[v + 1]; k++) {
        plus += graph->weight[k] * colour[graph->point[k]];
        minus += graph->weight[k] * colour[graph->point[k] ^ 1];
    }
    out[2 * v] = mix(plus);
    out[2 * v + 1] = mix(minus);
}

static uint64_t fingerprint_of(const uint64_t *colour, slong nodes) {
    uint64_t sum = 0;
    for (slong p = 0; p < 2 * nodes; p++)
        sum += colour[p];
    return sum;
}

void signed_graph_init(signed_graph_t *graph, const wmat_t *a) {
    slong nodes = a->rows + a->cols, edges = 2 * wmat_nonzeros(a);
    wmat_t transpose = wmat_transpose(a);
    *graph = (signed_graph_t){.nodes = nodes,
                              .start = allocate(nodes + 1, sizeof(slong)),
                              .point = allocate_large(edges, sizeof(uint32_t)),
                              .weight = allocate_large(edges, sizeof(uint32_t)),
                              .colour = allocate(2 * nodes, sizeof(uint64_t))};
    add_edges(graph, a, 0, a->rows);
    add_edges(graph, &transpose, a->rows, 0);
    for (int round = 0; round <= FIRST_ROUNDS;
         round++) { /* the colours start as zeros, which hide the weights */
        uint64_t *next = allocate(2 * nodes, sizeof(uint64_t));
        for (slong v = 0; v < nodes; v++)
            recolour(next, graph->colour, graph, v);
        flint_free(graph->colour);
        graph->colour = next;
    }
    graph->fingerprint = fingerprint_of(graph->colour, nodes);
}

void signed_graph_clear(signed_graph_t *graph) {
    flint_free(graph->start);
    flint_free(graph->point);
    flint_free(graph->weight);
    flint_free(graph->colour);
}

typedef struct {
    uint64_t colour;
    slong point;
} ranked_t;

typedef struct {
    const signed_graph_t *graph;
    uint64_t *colour;
    ranked_t *ranked; /* the points, by colour */
    slong *order;     /* the nodes, by their distance from the marked one */
} colouring_t;

static int by_colour(const void *a, const void *b) {
    const ranked_t *x = a, *y = b;
    return x->colour != y->colour ? (x->colour > y->colour) - (x->colour < y->colour)
                                  : (x->point > y->point) - (x->point < y->point);
}

/* Returns the number of colours. */
static slong rank_points(const colouring_t *c) {
    slong points = 2 * c->graph->nodes, colours = 1;
    for (slong p = 0; p < points; p++)
        c->ranked[p] = (ranked_t){c->colour[p], p};
    qsort(c->ranked, (size_t)points, sizeof(ranked_t), by_colour);
    for (slong p = 1; p < points; p++)
        colours += c->ranked[p].colour != c->ranked[p - 1].colour;
    return colours;
}

static void set_colours(const colouring_t *c, const uint64_t *colour) {
    memcpy(c->colour, colour, 2 * (size_t)c->graph->nodes * sizeof(uint64_t));
}

static colouring_t make_colouring(const signed_graph_t *graph) {
    colouring_t c = {graph, allocate(2 * graph->nodes, sizeof(uint64_t)),
                     allocate(2 * graph->nodes, sizeof(ranked_t)), allocate(graph->nodes, sizeof(slong))};
    set_colours(&c, graph->colour);
    rank_points(&c);
    return c;
}

static void colouring_clear(colouring_t *c) {
    flint_free(c->colour);
    flint_free(c->ranked);
    flint_free(c->order);
}

/* Returns how many nodes it reaches. */
static slong order_by_distance(const colouring_t *c, slong source) {
    const signed_graph_t *graph = c->graph;
    bool *seen = allocate(graph->nodes, sizeof(bool));
    seen[c->order[0] = source] = true;
    slong count = 1;
    for (slong done = 0; done < count && count < graph->nodes; done++)
        for (slong k = graph->start[c->order[done]]; k < graph->start[c->order[done] + 1]; k++)
            if (!seen[graph->point[k] / 2])
                seen[c->order[count++] = graph->point[k] / 2] = true;
    flint_free(seen);
    return count;
}

/* Marks a point and refines, by sweeps away from it and back. No edge joins two nodes at one distance, so
 * their order does not matter. The last sweep parts nothing, and only confirms. Gives the fingerprint. */
static uint64_t mark_point(const colouring_t *c, slong point, meter_t *meter) {
    const signed_graph_t *graph = c->graph;
    double work = (double)(WORK_FOR_EDGE * graph->start[graph->nodes] + WORK_FOR_NODE * graph->nodes);
    c->colour[point] = mix(c->colour[point] + 1);
    c->colour[point ^ 1] = mix(c->colour[point ^ 1] + 2);
    slong reached = order_by_distance(c, point / 2);
    for (slong before = -1, colours = 0; colours > before && meter_work(meter, work);) {
        for (slong k = 0; k < reached; k++)
            recolour(c->colour, c->colour, graph, c->order[k]);
        for (slong k = reached - 1; k >= 0; k--)
            recolour(c->colour, c->colour, graph, c->order[k]);
        before = colours;
        colours = rank_points(c);
    }
    return fingerprint_of(c->colour, graph->nodes);
}

/* The rarest colour that several points have: their number, or 0, and the rank of the first. */
static slong find_rarest(slong *place, const colouring_t *c) {
    slong least = 0, points = 2 * c->graph->nodes;
    for (slong first = 0, end = 0; first < points; first = end) {
        while (end < points && c->ranked[end].colour == c->ranked[first].colour)
            end++;
        if (end - first > 1 && (least == 0 || end - first < least)) {
            least = end - first;
            *place = first;
        }
    }
    return least;
}

/* Marks one of `count` points, from this rank on, that leads to the fingerprint. */
static bool mark_likewise(const colouring_t *c, slong place, slong count, uint64_t fingerprint,
                          uint64_t *random, meter_t *meter) {
    colouring_t before = make_colouring(&(signed_graph_t){.nodes = c->graph->nodes, .colour = c->colour});
    ranked_t *left = before.ranked + place;
    bool found = false;
    for (slong guess = 0; !found && guess < FLINT_MIN(count, MOST_GUESSES); guess++) {
        slong k = random_between(random, guess, count - 1), point = left[k].point;
        left[k] = left[guess];
        set_colours(c, before.colour);
        found = mark_point(c, point, meter) == fingerprint;
    }
    colouring_clear(&before);
    return found && meter_holds(meter);
}

bool approx_isomorphism(slong *image, const signed_graph_t *from, const signed_graph_t *to, uint64_t *random,
                        meter_t *meter) {
    if (from->nodes != to->nodes || from->fingerprint != to->fingerprint)
        return false;
    colouring_t one = make_colouring(from), other = make_colouring(to);
    bool found = true;
    for (slong place = 0, count; found && (count = find_rarest(&place, &one)) > 0;)
        found = mark_likewise(&other, place, count, mark_point(&one, one.ranked[place].point, meter), random,
                              meter);
    for (slong k = 0; found && k < 2 * from->nodes; k++)
        if (one.ranked[k].point % 2 == 0)
            image[one.ranked[k].point / 2] = other.ranked[k].point;
    colouring_clear(&one);
    colouring_clear(&other);
    return found;
}

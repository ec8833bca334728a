/* The steps of the linearised Regge action of a mesh. Its variables are the changes of the squared lengths of
 * the edges, and an edge belongs to the earliest slice of its ends. */

#include <stdlib.h>

#include "read/regge/mesh.h"
#include "read/steps/dynamical.h"

/* Within a slice its own edges come first, so that the last slice lists them as the others do. */
typedef enum { TO_FIXED, WITHIN_SLICE, TO_NEXT_SLICE } reach_t;

typedef struct {
    slong slice, reach, from, to; /* in the order of sorting; `from` is the end that gives the slice */
} edge_t;

typedef struct {
    mesh_t *mesh;
    slong t;
    edge_t *edges; /* those that vary, sorted */
    slong edge_count;
    slong *first; /* the first edge of each slice, and then the count */
} variable_edges_t;

static int compare_edges(const void *first, const void *second) {
    const edge_t *a = first, *b = second;
    const slong differences[] = {a->slice - b->slice, a->reach - b->reach, a->from - b->from, a->to - b->to};
    for (slong k = 0; k < COUNT_OF(differences); k++)
        if (differences[k])
            return differences[k] < 0 ? -1 : 1;
    return 0;
}

static edge_t edge_between(const mesh_t *mesh, slong a, slong b) {
    slong from = FLINT_MIN(a, b), to = FLINT_MAX(a, b);
    slong low = mesh->points[from].slice, high = mesh->points[to].slice;
    if (low == high)
        return (edge_t){low, WITHIN_SLICE, from, to};
    reach_t reach = low == FIXED || high == FIXED ? TO_FIXED : TO_NEXT_SLICE;
    bool reversed = reach == TO_FIXED ? low == FIXED : high < low;
    return reversed ? (edge_t){high, reach, to, from} : (edge_t){low, reach, from, to};
}

/* The step to which a simplex adds, or FIXED. One within a slice adds to the step after it, if there is one.
 */
static bool find_step(slong *step, const variable_edges_t *all, const mesh_simplex_t *simplex) {
    slong low = WORD_MAX, high = FIXED;
    for (int k = 0; k <= all->mesh->space.dimension; k++) {
        slong slice = all->mesh->points[simplex->corners[k]].slice;
        low = slice == FIXED ? low : FLINT_MIN(low, slice);
        high = FLINT_MAX(high, slice);
    }
    *step = high == FIXED ? FIXED : FLINT_MIN(low, all->t - 1);
    return high - low <= 1 ||
           mesh_refuse(all->mesh, simplex, ALL_CORNERS, "spans three slices or more, but a step joins two");
}

static void collect_edges(variable_edges_t *all) {
    const mesh_t *mesh = all->mesh;
    slong count = 0;
    all->edges = allocate(mesh->simplex_count * MOST_EDGES, sizeof(edge_t));
    for (const mesh_simplex_t *simplex = mesh->simplices; simplex < mesh->simplices + mesh->simplex_count;
         simplex++)
        for (int b = 1; b <= mesh->space.dimension; b++)
            for (int a = 0; a < b; a++) {
                all->edges[count] = edge_between(mesh, simplex->corners[a], simplex->corners[b]);
                count += all->edges[count].slice != FIXED;
            }
    qsort(all->edges, (size_t)count, sizeof(edge_t), compare_edges);
    all->first = allocate(all->t + 2, sizeof(slong));
    for (slong k = 0; k < count; k++)
        if (k == 0 || compare_edges(all->edges + k, all->edges + all->edge_count - 1) != 0) {
            all->first[all->edges[k].slice + 1]++;
            all->edges[all->edge_count++] = all->edges[k];
        }
    for (slong n = 0; n <= all->t; n++)
        all->first[n + 1] += all->first[n];
}

/* Gives the largest size, or 0 after failing. */
static slong set_sizes(slong *sizes, const variable_edges_t *all) {
    scanner_t *scanner = all->mesh->space.work.scanner;
    const char *at = all->mesh->simplices->at;
    slong q = 0;
    for (slong n = 0; n <= all->t; n++) {
        sizes[n] = all->first[n + 1] - all->first[n];
        if (sizes[n] == 0)
            return scan_fail(scanner, at, "slice %ld has no edge; slices count from 0, and none is left out",
                             n);
        if (sizes[n] > LIMIT_Q)
            return scan_limit(scanner, at, "slice %ld has %ld edges; the limit is %d", n, sizes[n], LIMIT_Q);
        q = FLINT_MAX(q, sizes[n]);
    }
    return q;
}

/* Adds to the K of its step. That is NULL for a simplex of fixed points, which is only checked. */
static bool add_simplex(dynamical_t *K, slong step, const variable_edges_t *all,
                        const mesh_simplex_t *simplex, number_t part[][MOST_EDGES]) {
    mesh_t *mesh = all->mesh;
    simplex_t frame;
    bool done = mesh_init_simplex(&frame, mesh, simplex);
    unsigned null_face = done && K ? simplex_dynamical_matrix(part, &mesh->space, &frame) : 0;
    simplex_clear(&frame);
    if (!done || !K || !arithmetic_holds(&mesh->space.work))
        return arithmetic_holds(&mesh->space.work);
    if (null_face)
        return mesh_refuse(mesh, simplex, null_face, "is null, so an angle there is infinite; move a point");
    slong variables[MOST_EDGES];
    for (int b = 1, f = 0; b <= mesh->space.dimension; b++)
        for (int a = 0; a < b; a++, f++) {
            edge_t edge = edge_between(mesh, simplex->corners[a], simplex->corners[b]);
            const edge_t *found =
                bsearch(&edge, all->edges, (size_t)all->edge_count, sizeof edge, compare_edges);
            variables[f] = found ? found - all->edges - all->first[step] : FIXED;
            for (int e = 0; e <= f && found; e++)
                if (variables[e] != FIXED && !number_is_zero(&part[e][f])) {
                    number_t *entry = dynamical_entry(K, variables[e], variables[f]);
                    arithmetic_apply(&mesh->space.work, entry, entry, '+', &part[e][f]);
                }
        }
    return arithmetic_holds(&mesh->space.work);
}

static bool add_simplices(dynamical_t *K, const variable_edges_t *all) {
    number_t part[MOST_EDGES][MOST_EDGES];
    for (int e = 0; e < MOST_EDGES; e++)
        numbers_init(part[e], MOST_EDGES);
    bool done = true;
    for (slong k = 0, step; done && k < all->mesh->simplex_count; k++) {
        const mesh_simplex_t *simplex = all->mesh->simplices + k;
        done = find_step(&step, all, simplex) &&
               add_simplex(step == FIXED ? NULL : K + step, step, all, simplex, part);
    }
    for (int e = 0; e < MOST_EDGES; e++)
        numbers_clear(part[e], MOST_EDGES);
    return done;
}

static bool append_steps(assembly_t *assembly, const slong *sizes, const variable_edges_t *all) {
    dynamical_t *K = allocate(all->t, sizeof *K);
    for (slong n = 0; n < all->t; n++)
        K[n] = dynamical_zero(sizes[n], sizes[n + 1]);
    bool done = add_simplices(K, all) && mesh_check_overlaps(all->mesh);
    for (slong n = 0; n < all->t; n++) {
        number_step_t step = {.repeat = 1, .at = all->mesh->simplices->at};
        dynamical_to_step(&step, K + n);
        done = done && assembly_append(assembly, &step);
        number_step_clear(&step);
    }
    flint_free(K);
    return done;
}

static lattice_t *name_edges(const variable_edges_t *all, slong q) {
    lattice_t *lattice = allocate(1, sizeof *lattice);
    *lattice = (lattice_t){.q = q, .t = all->t, .named = true, .of_simplices = true};
    lattice->names = allocate((all->t + 1) * q, sizeof(char *));
    for (slong k = 0; k < all->edge_count; k++) {
        const edge_t *edge = all->edges + k;
        lattice->names[edge->slice * q + k - all->first[edge->slice]] =
            string_printf("(%s,%s)", all->mesh->points[edge->from].name, all->mesh->points[edge->to].name);
    }
    return lattice;
}

bool mesh_to_steps(assembly_t *assembly, slong *sizes, mesh_t *mesh, slong t) {
    variable_edges_t all = {.mesh = mesh, .t = t};
    bool done = true;
    for (slong k = 0, step; done && k < mesh->simplex_count; k++)
        done = find_step(&step, &all, mesh->simplices + k);
    collect_edges(&all);
    slong q = done ? set_sizes(sizes, &all) : 0;
    done =
        q > 0 && assembly_begin(assembly, mesh->simplices->at, q, t) && append_steps(assembly, sizes, &all);
    if (done)
        assembly->input->lattice = name_edges(&all, q);
    flint_free(all.edges);
    flint_free(all.first);
    return done;
}

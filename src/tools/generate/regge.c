/* Linearised Regge calculus on the hypercubic lattice of Roček and Williams. Each order of the four axes is a
 * path across a hypercube, and the corners of that path are a simplex. */
#include "read/regge/simplex.h"
#include "tools/generate/family.h"

/* A corner of the hypercube has a bit for each axis, and the highest is time. An edge is known by the corner
 * at which it starts and the one that it adds to that. */
enum { CORNERS = 1 << MOST_AXES, LATER = CORNERS / 2, EDGES = CORNERS * CORNERS, ORDERS = 24 };

static void add_simplex(fmpq_mat_t action, flat_space_t *space, int order) {
    int axes[MOST_AXES] = {0, 1, 2, 3}, path[MOST_CORNERS] = {0}, edges[MOST_EDGES];
    for (int k = 0; k < MOST_AXES; order /= MOST_AXES - k++) {
        int chosen = k + order % (MOST_AXES - k);
        path[k + 1] = path[k] | 1 << axes[chosen];
        axes[chosen] = axes[k];
    }
    number_t points[MOST_CORNERS][MOST_AXES], K[MOST_EDGES][MOST_EDGES];
    const number_t *corners[MOST_CORNERS];
    for (int b = 0; b < MOST_CORNERS; b++) {
        corners[b] = points[b];
        for (int axis = 0; axis < MOST_AXES; axis++)
            number_init(&points[b][axis], path[b] >> axis & 1);
        for (int a = 0; a < b; a++)
            edges[edge_number(a, b)] = path[a] * CORNERS + (path[b] ^ path[a]);
    }
    for (int e = 0; e < MOST_EDGES; e++)
        numbers_init(K[e], MOST_EDGES);
    simplex_t simplex;
    simplex_init(&simplex, space, corners);
    simplex_dynamical_matrix(K, space, &simplex);
    simplex_clear(&simplex);
    for (int e = 0; e < MOST_EDGES; e++) {
        fmpq_div_2exp(K[e][e].rational, K[e][e].rational, 1);
        for (int f = e; f < MOST_EDGES; f++) {
            fmpq *term = fmpq_mat_entry(action, FLINT_MIN(edges[e], edges[f]), FLINT_MAX(edges[e], edges[f]));
            fmpq_sub(term, term, K[e][f].rational);
        }
        numbers_clear(K[e], MOST_EDGES);
    }
    for (int b = 0; b < MOST_CORNERS; b++)
        numbers_clear(points[b], MOST_AXES);
}

static void write_edge(FILE *out, int edge) {
    int start = edge / CORNERS;
    fprintf(out, "e[%d,i%s,j%s,k%s]%s", edge % CORNERS - 1, start & 1 ? "+1" : "", start & 2 ? "+1" : "",
            start & 4 ? "+1" : "", start & LATER ? "'" : "");
}

/* All the terms that have this edge first. */
static void write_terms(FILE *out, const fmpq_mat_t action, int edge) {
    slong written = 0;
    for (int other = edge; other < EDGES; other++) {
        const fmpq *term = fmpq_mat_entry(action, edge, other);
        if (fmpq_is_zero(term))
            continue;
        if (written++ == 0) {
            fputs("  action ", out);
            write_edge(out, edge);
            fputs("*(", out);
        }
        char *text = fmpq_get_str(NULL, 10, term);
        bool negative = *text == '-';
        fprintf(out, "%s%s*",
                written == 1 ? (negative ? "-" : "")
                : negative   ? " - "
                             : " + ",
                text + negative);
        flint_free(text);
        write_edge(out, other);
    }
    fputs(written ? ")\n" : "", out);
}

dlce_status write_regge(FILE *out, const recipe_t *recipe, dlce_error *error) {
    scanner_t scanner;
    scanner_init(&scanner, &(source_t){.path = "regge", .data = ""}, error);
    flat_space_t space = {
        .work = {.scanner = &scanner, .at = scanner.at}, .dimension = MOST_AXES, .signs = {1, 1, 1, 1}};
    number_init(&space.work.scratch, 0);
    fmpq_mat_t action;
    fmpq_mat_init(action, EDGES, EDGES);
    for (int order = 0; order < ORDERS; order++)
        add_simplex(action, &space, order);
    family_begin(
        out, recipe,
        "Linearised Regge calculus on a Euclidean lattice of hypercubes. e[n] is the change of the\n"
        "# squared length of the edge that goes one step along each axis whose bit is set in n + 1.\n"
        "# The bits are those of i, j, k and time, from the lowest.");
    slong side = recipe->setting[GEN_SIZE], t = recipe->setting[GEN_STEPS];
    fprintf(out, "sites i, j, k = %ld\nvariables e[%d]\nstep repeat %ld\n", side, CORNERS - 1, t);
    for (int edge = 0; edge < EDGES; edge++)
        write_terms(out, action, edge);
    fmpq_mat_clear(action);
    number_clear(&space.work.scratch);
    return scanner.status;
}

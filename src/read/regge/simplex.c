#include "read/regge/simplex.h"

/* The gradients are the rows of E⁻¹, where E has the edges from corner 0 for columns. */
bool simplex_init(simplex_t *simplex, flat_space_t *space, const number_t *const *corners) {
    int D = space->dimension;
    number_t rows[MOST_AXES * 2 * MOST_AXES];
    number_init(&simplex->volume, 1);
    for (int k = 0; k < MOST_CORNERS; k++) {
        simplex->corners[k] = k <= D ? corners[k] : NULL;
        numbers_init(simplex->gradients[k], MOST_AXES);
    }
    for (int axis = 0; axis < D; axis++) {
        numbers_init(rows + axis * 2 * D, 2 * D);
        scalar_set_si(&rows[axis * 2 * D + D + axis].value, 1);
        for (int k = 0; k < D; k++)
            arithmetic_apply(&space->work, &rows[axis * 2 * D + k], corners[k + 1] + axis, '-',
                             corners[0] + axis);
    }
    bool solid = arithmetic_solve(&space->work, rows, D, 2 * D, &simplex->volume);
    if (number_sign(&simplex->volume) < 0)
        number_negate(&simplex->volume);
    for (int k = 0; k < D; k++) {
        for (int axis = 0; axis < D; axis++) {
            number_t *first = &simplex->gradients[0][axis];
            arithmetic_apply(&space->work, &rows[k * 2 * D + D + axis], &rows[k * 2 * D + D + axis], '*',
                             &simplex->volume);
            arithmetic_apply(&space->work, first, first, '-', &rows[k * 2 * D + D + axis]);
            number_swap(&simplex->gradients[k + 1][axis], &rows[k * 2 * D + D + axis]);
        }
        numbers_clear(rows + k * 2 * D, 2 * D);
    }
    return solid;
}

void simplex_clear(simplex_t *simplex) {
    number_clear(&simplex->volume);
    for (int k = 0; k < MOST_CORNERS; k++)
        numbers_clear(simplex->gradients[k], MOST_AXES);
}

void simplex_locate(number_t *out, flat_space_t *space, const simplex_t *simplex, const number_t *point) {
    number_t offset;
    number_init(&offset, 0);
    for (int k = 0; k <= space->dimension; k++)
        scalar_set_si(&out[k].value, 0);
    number_set(out, &simplex->volume);
    for (int axis = 0; axis < space->dimension; axis++) {
        arithmetic_apply(&space->work, &offset, point + axis, '-', simplex->corners[0] + axis);
        for (int k = 0; k <= space->dimension; k++)
            arithmetic_add_product(&space->work, out + k, '+', &simplex->gradients[k][axis], &offset);
    }
    number_clear(&offset);
}

/* The terms of the Hessian in docs/regge.md, for one simplex. */
typedef struct {
    flat_space_t *space;
    number_t G[MOST_CORNERS][MOST_CORNERS];
    number_t u[MOST_CORNERS], v[MOST_CORNERS], w[MOST_CORNERS]; /* of the present hinge */
    number_t angle[MOST_EDGES], area, ratio, weight;
} regge_terms_t;

/* Adds the hinge opposite to the corners i and j. False if it is null. */
static bool add_hinge(number_t K[][MOST_EDGES], regge_terms_t *terms, int i, int j) {
    flat_space_t *space = terms->space;
    int D = space->dimension;
    number_t(*G)[MOST_CORNERS] = terms->G, *u = terms->u, *v = terms->v, *w = terms->w;
    /* u and v are rows j and i of G, each less its part along the other. */
    for (int side = 0; side < 2; side++) {
        int along = side ? j : i, row = side ? i : j;
        arithmetic_apply(&space->work, &terms->ratio, &G[i][j], '/', &G[along][along]);
        for (int a = 0; a <= D; a++) {
            number_set((side ? v : u) + a, &G[row][a]);
            arithmetic_add_product(&space->work, (side ? v : u) + a, '-', &terms->ratio, &G[along][a]);
        }
    }
    if (number_is_zero(u + j))
        return false;
    for (int b = 0; b <= D; b++) {
        arithmetic_apply(&space->work, w + b, u + b, '/', u + j);
        for (int a = 0; a < b; a++) {
            number_t *angle = terms->angle + edge_number(a, b);
            arithmetic_apply(&space->work, angle, &G[i][a], '*', u + b);
            arithmetic_add_product(&space->work, angle, '+', &G[j][a], v + b);
        }
    }
    /* Only its own edges change the area of a hinge. */
    for (int b = 1; b <= D; b++)
        for (int a = 0; a < b && b != i && b != j; a++) {
            if (a == i || a == j)
                continue;
            arithmetic_apply(&space->work, &terms->ratio, &G[i][a], '/', &G[i][i]);
            arithmetic_apply(&space->work, &terms->area, u + a, '*', w + b);
            arithmetic_add_product(&space->work, &terms->area, '+', &terms->ratio, &G[i][b]);
            arithmetic_apply(&space->work, &terms->area, &terms->area, '-', &G[a][b]);
            arithmetic_apply(&space->work, &terms->area, &terms->area, '*', &terms->weight);
            for (int e = edge_number(a, b), f = e; f < edge_number(0, D + 1); f++)
                arithmetic_add_product(&space->work, &K[e][f], '+', &terms->area, terms->angle + f);
        }
    return true;
}

static unsigned add_hinges(number_t K[][MOST_EDGES], regge_terms_t *terms) {
    int D = terms->space->dimension;
    unsigned all = (2U << D) - 1;
    for (int i = 0; i <= D; i++)
        if (number_is_zero(&terms->G[i][i]))
            return all ^ 1U << i;
    for (int j = 1; j <= D; j++)
        for (int i = 0; i < j; i++)
            if (!add_hinge(K, terms, i, j))
                return all ^ 1U << i ^ 1U << j;
    return 0;
}

unsigned simplex_dynamical_matrix(number_t K[MOST_EDGES][MOST_EDGES], flat_space_t *space,
                                  const simplex_t *simplex) {
    int D = space->dimension;
    regge_terms_t terms = {.space = space};
    number_t *const vectors[] = {terms.G[0], terms.G[1], terms.G[2], terms.G[3],
                                 terms.G[4], terms.u,    terms.v,    terms.w};
    for (slong k = 0; k < COUNT_OF(vectors); k++)
        numbers_init(vectors[k], MOST_CORNERS);
    numbers_init(terms.angle, MOST_EDGES);
    number_init(&terms.area, 0);
    number_init(&terms.ratio, D == 4 ? 8 : 4); /* 4 (D - 2)! */
    number_init(&terms.weight, 1); /* The gradients bring six factors of the volume, where one is due. */
    for (int k = 0; k < 6; k++)
        arithmetic_apply(&space->work, &terms.weight, &terms.weight, '/',
                         k ? &simplex->volume : &terms.ratio);
    for (int b = 0; b <= D; b++)
        for (int a = 0; a <= b; a++) {
            for (int axis = 0; axis < D; axis++)
                arithmetic_add_product(&space->work, &terms.G[a][b], space->signs[axis] > 0 ? '+' : '-',
                                       &simplex->gradients[a][axis], &simplex->gradients[b][axis]);
            if (a < b)
                number_set(&terms.G[b][a], &terms.G[a][b]);
        }
    for (int e = 0; e < MOST_EDGES; e++)
        for (int f = e; f < MOST_EDGES; f++)
            scalar_set_si(&K[e][f].value, 0);
    unsigned null_face = add_hinges(K, &terms);
    for (slong k = 0; k < COUNT_OF(vectors); k++)
        numbers_clear(vectors[k], MOST_CORNERS);
    numbers_clear(terms.angle, MOST_EDGES);
    number_clear(&terms.area);
    number_clear(&terms.ratio);
    number_clear(&terms.weight);
    return null_face;
}

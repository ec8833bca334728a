/* The maps of lemma:symmetry, from signed permutations that commute with H.
 *
 * A value may lie in several blocks, which must then be isomorphic, and be repeated within each. Within one,
 * automorphisms g are drawn at random, and a map g or g - g^T is kept if it leads to a new orthogonal vector.
 * That alone finds a pair. For more vectors, the first map is a product of 1 + h or 1 - h for commuting
 * involutions h, such as the mirrors of a cube, which singles out one vector to start from. */
#include "base/random.h"
#include "dense/isomorphism.h"
#include "svd/repeats.h"
#include "svd/verify.h"

#include <math.h>

enum { LONGEST_CHAIN = 6, MOST_HALVINGS = 4 }; /* beyond these the maps grow dense */
enum { GENERATORS = 6, DRAWS_FOR_MAP = 12, STARTS = 12, INVOLUTION_DRAWS = 48 };
static const double WORK_FOR_ENTRY = 40, LEAST_WORK = 2e8, WORK_FOR_NONZERO = 2000;

typedef struct {
    svd_t *svd;
    const bmat_t *a;
    slong nodes, *first;    /* the first column of each value */
    signed_graph_t *graphs; /* of each block, once it is needed */
    bool *tried;            /* each value */
    slong earlier;          /* the SVD's symmetries that were there before */
    bool **uses;            /* for each of the others, the blocks that it acts on */
    ulong *probe;           /* a random vector, on which identities between maps are tried modulo 2^64 */
    uint64_t random;
    meter_t meter;
} symmetry_finder_t;

/* The blocks that hold one value. The first is the base. */
typedef struct {
    slong value, copies, *blocks;
    bool *uses;                  /* each block of R */
    qsparse_t *steps;            /* the projection on the base, and then the map of each block to the next */
    qsparse_t back;              /* of the last block to the base */
    qsparse_t words[GENERATORS]; /* automorphisms of the base */
    slong drawn;
} symmetry_family_t;

/* Maps within the base. */
typedef struct {
    slong count;
    qsparse_t maps[LONGEST_CHAIN], product;
    ulong *images[LONGEST_CHAIN]; /* of the probe, under each partial product */
} chain_t;

static slong block_of(const symmetry_finder_t *finder, slong value, slong k) {
    return finder->svd->V.cols.block[finder->first[value] + k];
}

static const signed_graph_t *graph_of(symmetry_finder_t *finder, slong b) {
    if (!finder->graphs[b].start)
        signed_graph_init(finder->graphs + b, finder->a->blocks + b);
    return finder->graphs + b;
}

static slong node_in_H(const bmat_t *a, slong b, slong node) {
    slong rows = a->blocks[b].rows;
    return node < rows ? partition_members(&a->rows, b)[node]
                       : a->rows.count + partition_members(&a->cols, b)[node - rows];
}

/* The matrix that takes the points `image` of block `from` to the nodes of block `to`. NULL is the identity.
 */
static void init_permutation(qsparse_t *out, const symmetry_finder_t *finder, const slong *image, slong from,
                             slong to) {
    slong size = finder->a->blocks[to].rows + finder->a->blocks[to].cols;
    qsparse_init(out, finder->nodes, finder->nodes, size);
    for (slong v = 0, row = 0; row < finder->nodes; out->start[++row] = v)
        if (v < size && node_in_H(finder->a, to, v) == row) {
            slong point = image ? image[v] : 2 * v;
            out->column[v] = node_in_H(finder->a, from, point / 2);
            fmpq_set_si(out->value + v++, point % 2 ? -1 : 1, 1);
        }
}

static bool init_isomorphism(qsparse_t *out, symmetry_finder_t *finder, slong from, slong to) {
    const signed_graph_t *graph = graph_of(finder, to);
    slong *image = allocate(graph->nodes, sizeof(slong));
    bool found = approx_isomorphism(image, graph, graph_of(finder, from), &finder->random, &finder->meter);
    if (found)
        init_permutation(out, finder, image, from, to);
    flint_free(image);
    return found;
}

static void init_product(qsparse_t *out, symmetry_finder_t *finder, const qsparse_t *a, const qsparse_t *b) {
    qsparse_init_product(out, a, b);
    meter_work(&finder->meter, WORK_FOR_ENTRY * (double)(finder->nodes + qsparse_count(out)));
}

/* a = b a */
static void multiply_left(qsparse_t *a, symmetry_finder_t *finder, const qsparse_t *b) {
    qsparse_t product;
    init_product(&product, finder, b, a);
    qsparse_clear(a);
    *a = product;
}

/* Always needs family_clear. */
static bool family_init(symmetry_family_t *family, symmetry_finder_t *finder, slong value) {
    slong m = finder->svd->multiplicity[value];
    *family = (symmetry_family_t){.value = value,
                                  .blocks = allocate(m, sizeof(slong)),
                                  .uses = allocate(finder->a->count, sizeof(bool)),
                                  .steps = allocate(m, sizeof(qsparse_t))};
    family->uses[family->blocks[family->copies++] = block_of(finder, value, 0)] = true;
    for (slong k = 1; k < m; k++) {
        slong b = block_of(finder, value, k);
        if (!family->uses[b])
            family->uses[family->blocks[family->copies++] = b] = true;
    }
    /* The proof compares every two maps. */
    if (m % family->copies != 0 || m / family->copies > LONGEST_CHAIN ||
        WORK_FOR_ENTRY * (double)(m * m) * (double)finder->nodes > 4 * finder->meter.work)
        return false;
    qsparse_t forth;
    init_permutation(family->steps, finder, NULL, *family->blocks, *family->blocks);
    qsparse_init_copy(&forth, family->steps);
    bool found = true;
    for (slong t = 1; found && t < family->copies; t++) {
        found = init_isomorphism(family->steps + t, finder, family->blocks[t - 1], family->blocks[t]);
        if (found)
            multiply_left(&forth, finder, family->steps + t);
    }
    qsparse_init_transpose(&family->back, &forth);
    qsparse_clear(&forth);
    return found;
}

static void family_clear(symmetry_family_t *family) {
    for (slong t = 0; t < family->copies; t++)
        qsparse_clear(family->steps + t);
    for (slong k = 0; k < family->drawn; k++)
        qsparse_clear(family->words + k);
    qsparse_clear(&family->back);
    flint_free(family->blocks);
    flint_free(family->uses);
    flint_free(family->steps);
}

/* A random automorphism of the base. After the first few, products of those are much cheaper. NULL if there
 * is none. */
static const qsparse_t *draw(symmetry_family_t *family, symmetry_finder_t *finder) {
    qsparse_t *next = family->words + family->drawn;
    if (family->drawn < GENERATORS && init_isomorphism(next, finder, *family->blocks, *family->blocks))
        return family->words + family->drawn++;
    if (family->drawn < 2 || !meter_holds(&finder->meter))
        return NULL;
    slong k = random_between(&finder->random, 0, family->drawn - 1);
    slong other = (k + random_between(&finder->random, 1, family->drawn - 1)) % family->drawn;
    multiply_left(family->words + k, finder, family->words + other);
    return family->words + k;
}

static bool sees(const symmetry_finder_t *finder, const qsparse_t *M, slong value) {
    return svd_exceeds_errors(finder->svd, M, finder->first[value], finder->svd->multiplicity[value]);
}

/* The power of g that is its own inverse, if a small one is. Always needs qsparse_clear. */
static bool init_involution(qsparse_t *out, symmetry_finder_t *finder, const qsparse_t *g) {
    bool found = false;
    qsparse_init_copy(out, g);
    for (int power = 1; !found && power <= 3; power++) {
        qsparse_t inverse;
        if (power > 1)
            multiply_left(out, finder, g);
        qsparse_init_transpose(&inverse, out);
        found = qsparse_equal(out, &inverse);
        qsparse_clear(&inverse);
    }
    return found;
}

/* For flint_free. */
static ulong *image_of(symmetry_finder_t *finder, const qsparse_t *K, const ulong *x) {
    ulong *image = allocate(finder->nodes, sizeof(ulong));
    for (slong i = 0; i < K->rows; i++)
        for (slong k = K->start[i]; k < K->start[i + 1]; k++)
            image[i] += (ulong)*fmpq_numref(K->value + k) * x[K->column[k]];
    meter_work(&finder->meter, (double)(finder->nodes + qsparse_count(K)));
    return image;
}

static bool approx_orthogonal(const ulong *x, const ulong *y, slong length) {
    ulong dot = 0;
    for (slong i = 0; i < length; i++)
        dot += x[i] * y[i];
    return dot == 0;
}

/* Whether h commutes with E, and is neither 1 nor -1 on its range. */
static bool approx_halves(symmetry_finder_t *finder, const qsparse_t *h, const qsparse_t *E) {
    ulong *Ex = image_of(finder, E, finder->probe), *hx = image_of(finder, h, finder->probe);
    ulong *hEx = image_of(finder, h, Ex), *Ehx = image_of(finder, E, hx);
    bool commutes = true, keeps = true, negates = true;
    for (slong i = 0; i < finder->nodes; i++) {
        commutes &= hEx[i] == Ehx[i];
        keeps &= hEx[i] == Ex[i];
        negates &= hEx[i] == -Ex[i];
    }
    flint_free(Ex);
    flint_free(hx);
    flint_free(hEx);
    flint_free(Ehx);
    return commutes && !keeps && !negates;
}

/* Replaces E by (1 + h) E, or by (1 - h) E if that is zero on the value. */
static void halve(qsparse_t *E, symmetry_finder_t *finder, const qsparse_t *h, slong value) {
    qsparse_t turned, half;
    init_product(&turned, finder, h, E);
    qsparse_init_sum(&half, E, 1, &turned);
    if (!sees(finder, &half, value)) {
        qsparse_clear(&half);
        qsparse_init_sum(&half, E, -1, &turned);
    }
    qsparse_clear(E);
    qsparse_clear(&turned);
    *E = half;
}

static void init_start(qsparse_t *E, symmetry_family_t *family, symmetry_finder_t *finder, slong halvings) {
    const qsparse_t *g;
    qsparse_init_copy(E, family->steps);
    for (slong k = 0; halvings > 0 && k < INVOLUTION_DRAWS && (g = draw(family, finder)); k++) {
        qsparse_t h;
        if (init_involution(&h, finder, g) && approx_halves(finder, &h, E)) {
            halve(E, finder, &h, family->value);
            halvings--;
        }
        qsparse_clear(&h);
    }
}

/* Takes over K, and keeps it if it leads to a new orthogonal vector of the value. */
static void extend(chain_t *chain, symmetry_finder_t *finder, qsparse_t *K, slong value) {
    qsparse_t product = {0};
    ulong *image = image_of(finder, K, chain->images[chain->count - 1]);
    bool fits = true;
    for (slong i = 0; i < chain->count; i++)
        fits &= approx_orthogonal(chain->images[i], image, finder->nodes);
    if (fits)
        init_product(&product, finder, K, &chain->product);
    if (fits && sees(finder, &product, value)) {
        qsparse_clear(&chain->product);
        chain->product = product;
        chain->images[chain->count] = image;
        chain->maps[chain->count++] = *K;
        return;
    }
    qsparse_clear(K);
    qsparse_clear(&product);
    flint_free(image);
}

static void chain_clear(chain_t *chain) {
    for (slong k = 0; k < chain->count; k++) {
        qsparse_clear(chain->maps + k);
        flint_free(chain->images[k]);
    }
    qsparse_clear(&chain->product);
}

/* One try. Always needs chain_clear. */
static bool chain_init(chain_t *chain, symmetry_family_t *family, symmetry_finder_t *finder, slong length) {
    const qsparse_t *g;
    chain->count = 1;
    init_start(chain->maps, family, finder, length > 2 ? MOST_HALVINGS : 0);
    qsparse_init_copy(&chain->product, chain->maps);
    chain->images[0] = image_of(finder, chain->maps, finder->probe);
    for (slong k = 0; chain->count < length && k < DRAWS_FOR_MAP * chain->count * chain->count &&
                      (g = draw(family, finder));
         k++) {
        qsparse_t K, inverse;
        qsparse_init_transpose(&inverse, g);
        if (length % 2 == 0 && chain->count == length - 1)
            qsparse_init_sum(&K, g, -1, &inverse);
        else
            qsparse_init_copy(&K, g);
        qsparse_clear(&inverse);
        extend(chain, finder, &K, family->value);
    }
    return chain->count == length && sees(finder, &chain->product, family->value);
}

static bool uses_any(const bool *uses, const symmetry_family_t *family) {
    for (slong t = 0; t < family->copies; t++)
        if (uses[family->blocks[t]])
            return true;
    return false;
}

/* Symmetries that act on different blocks add up to one, which is cheaper to check. */
static svd_symmetry_t *symmetry_with_room(symmetry_finder_t *finder, const symmetry_family_t *family,
                                          slong map_count) {
    svd_t *svd = finder->svd;
    slong k = finder->earlier;
    while (k < svd->symmetry_count && uses_any(finder->uses[k], family))
        k++;
    svd_symmetry_t *symmetry = svd->symmetries + k;
    if (k == svd->symmetry_count) {
        *symmetry = (svd_symmetry_t){.values = allocate(svd->values, sizeof(slong)),
                                     .map_count = map_count,
                                     .maps = allocate(map_count, sizeof(qsparse_t))};
        for (slong i = 0; i < map_count; i++)
            qsparse_init(symmetry->maps + i, finder->nodes, finder->nodes, 0);
        finder->uses[svd->symmetry_count++] = allocate(finder->a->count, sizeof(bool));
    }
    for (slong t = 0; t < family->copies; t++)
        finder->uses[k][family->blocks[t]] = true;
    return symmetry;
}

static bool is_like(const symmetry_finder_t *finder, const symmetry_family_t *family, slong j) {
    return !finder->tried[j] && family->uses[block_of(finder, j, 0)];
}

/* Each map of the chain is followed by a walk through all the blocks. The symmetry lists the values that it
 * is meant for. */
static void add_symmetry(symmetry_finder_t *finder, const symmetry_family_t *family, const chain_t *chain) {
    svd_symmetry_t *symmetry = symmetry_with_room(finder, family, chain->count * family->copies);
    for (slong i = 0; i < symmetry->map_count; i++) {
        qsparse_t K, sum;
        if (i % family->copies == 0 && i > 0)
            init_product(&K, finder, chain->maps + i / family->copies, &family->back);
        else
            qsparse_init_copy(&K, i ? family->steps + i % family->copies : chain->maps);
        qsparse_init_sum(&sum, symmetry->maps + i, 1, &K);
        qsparse_clear(symmetry->maps + i);
        qsparse_clear(&K);
        symmetry->maps[i] = sum;
    }
    for (slong j = 0; j < finder->svd->values; j++)
        if (is_like(finder, family, j) && sees(finder, &chain->product, j))
            finder->tried[symmetry->values[symmetry->count++] = j] = true;
}

/* Deals with the values of one family, until a search fails. */
static void search_family(symmetry_finder_t *finder, slong value) {
    symmetry_family_t family;
    bool found = family_init(&family, finder, value);
    slong length = finder->svd->multiplicity[value] / family.copies;
    for (slong j = value; j < finder->svd->values; j++) {
        if (!is_like(finder, &family, j))
            continue;
        family.value = j;
        for (slong start = 0; found && !finder->tried[j]; start++) {
            chain_t chain;
            if (chain_init(&chain, &family, finder, length))
                add_symmetry(finder, &family, &chain);
            else
                found = length > 2 && start < STARTS && meter_holds(&finder->meter);
            chain_clear(&chain);
        }
        finder->tried[j] = true;
    }
    family_clear(&family);
}

/* Keeps, in order, those of its values that pass the test with all the maps together. */
static void name_values(svd_symmetry_t *symmetry, bool *named, symmetry_finder_t *finder) {
    qsparse_t M;
    bool *listed = allocate(finder->svd->values, sizeof(bool));
    for (; symmetry->count > 0; symmetry->count--)
        listed[symmetry->values[symmetry->count - 1]] = true;
    qsparse_init_copy(&M, symmetry->maps);
    for (slong i = 1; i < symmetry->map_count; i++)
        multiply_left(&M, finder, symmetry->maps + i);
    for (slong j = 0; j < finder->svd->values; j++)
        if (listed[j] && sees(finder, &M, j))
            named[symmetry->values[symmetry->count++] = j] = true;
    qsparse_clear(&M);
    flint_free(listed);
}

void approx_add_symmetries(svd_t *svd, bool *named, const split_t *R, slong m, uint64_t seed, meter_t meter) {
    const bmat_t *a = &R->numerators;
    meter.work = fmin(meter.work, LEAST_WORK + WORK_FOR_NONZERO * (double)bmat_nonzeros(a));
    symmetry_finder_t finder = {.svd = svd,
                                .a = a,
                                .nodes = a->rows.count + a->cols.count,
                                .first = allocate(svd->values + 1, sizeof(slong)),
                                .graphs = allocate(a->count, sizeof(signed_graph_t)),
                                .tried = allocate(svd->values, sizeof(bool)),
                                .earlier = svd->symmetry_count,
                                .uses = allocate(svd->values, sizeof(bool *)),
                                .probe = allocate(a->rows.count + a->cols.count, sizeof(ulong)),
                                .random = seed,
                                .meter = meter};
    for (slong i = 0; i < finder.nodes; i++)
        finder.probe[i] = random_next(&finder.random);
    for (slong j = 0; j < svd->values; j++) {
        finder.first[j + 1] = finder.first[j] + svd->multiplicity[j];
        finder.tried[j] = named[j] || svd->multiplicity[j] != m;
    }
    for (slong j = 0; j < svd->values && meter_holds(&finder.meter); j++)
        if (!finder.tried[j])
            search_family(&finder, j);
    for (slong k = finder.earlier; k < svd->symmetry_count; k++) {
        name_values(svd->symmetries + k, named, &finder);
        flint_free(finder.uses[k]);
    }
    for (slong b = 0; b < a->count; b++)
        signed_graph_clear(finder.graphs + b);
    flint_free(finder.first);
    flint_free(finder.graphs);
    flint_free(finder.tried);
    flint_free(finder.uses);
    flint_free(finder.probe);
}

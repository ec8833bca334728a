#include "svd/vectors.h"

#include "linalg/zmat.h"
#include "svd/basis.h"

#include <stdlib.h>

enum { CHOICE_SPARE_BITS = 16, LEAST_SCALE = 64 };

typedef struct {
    slong value, pivot; /* null vectors have the value after the last */
    slong block;
} column_t;

/* U or V, while it is being filled. */
typedef struct {
    const partition_t *places; /* R's rows or columns */
    wmat_t *blocks;
    column_t *columns;
    slong count;
} side_work_t;

typedef struct {
    const svd_search_t *search;
    convention_t convention;
    side_work_t left, right;
    fmpz_t unit; /* 10^places */
    slong *pivots;
} vector_work_t;

/* On the longer side, u = a v / sigma. */
static void init_partners(wmat_t *partners, const refinement_t *eigen, const wmat_t *vectors) {
    slong scale = vectors->scale;
    fmpz *inverses = _fmpz_vec_init(vectors->cols);
    arf_t inverse;
    arf_init(inverse);
    for (slong k = 0; k < vectors->cols; k++) {
        arf_set_fmpz(inverse, eigen->values + k);
        arf_mul_2exp_si(inverse, inverse, -scale);
        arf_rsqrt(inverse, inverse, scale, ARF_RND_NEAR);
        arf_get_fmpz_fixed_si(inverses + k, inverse, -scale);
    }
    wmat_t image, factors;
    wmat_init_vector(&factors, inverses, vectors->cols);
    factors.scale = scale;
    approx_wmat_init_product(&image, &eigen->a, vectors, scale);
    wmat_init(partners, image.rows, image.cols, scale + 1, scale);
    wmat_add_scaled(partners, &image, &factors);
    wmat_clear(&image);
    wmat_clear(&factors);
    arf_clear(inverse);
    _fmpz_vec_clear(inverses, vectors->cols);
}

static void rotate(const wmat_t *vectors, slong first, const wmat_t *rotation) {
    wmat_t columns = wmat_columns(vectors, first, rotation->cols);
    approx_wmat_multiply_right(&columns, rotation);
}

/* Gives the vectors of each value their conventional basis. For a single one that is a sign, which goes into
 * its factor. */
static bool choose_bases(fmpz *factors, vector_work_t *work, const wmat_t *left, const wmat_t *right,
                         const block_spectrum_t *spectrum) {
    bool found = true;
    for (slong first = 0, end = 0; found && first < spectrum->rank; first = end) {
        while (end < spectrum->rank && spectrum->value[end] == spectrum->value[first])
            fmpz_set(factors + end++, work->unit);
        if (work->search->problem->extent == SVD_VALUES && work->search->problem->R->parts == 1)
            continue;
        wmat_t rotation, columns = wmat_columns(right, first, end - first);
        found = approx_init_rotation(&rotation, work->pivots + first, &work->convention, &columns);
        if (end > first + 1) {
            rotate(left, first, &rotation);
            rotate(right, first, &rotation);
        } else if ((slong)rotation.data[rotation.limbs - 1] < 0) {
            fmpz_neg(factors + first, factors + first);
        }
        wmat_clear(&rotation);
    }
    return found;
}

static void write_decimals(const wmat_t *out, slong first, const wmat_t *vectors, const fmpz *factors) {
    wmat_t row, columns = wmat_columns(out, first, vectors->cols);
    wmat_init_vector(&row, factors, vectors->cols);
    wmat_add_scaled(&columns, vectors, &row);
    wmat_clear(&row);
}

/* Adds a block's singular vectors and, in a full SVD, their complement. Paired vectors share the pivots of V.
 */
static bool append_half(side_work_t *half, vector_work_t *work, slong b, const wmat_t *vectors,
                        fmpz *factors) {
    const svd_search_t *search = work->search;
    slong rank = vectors->cols, count = search->problem->extent == SVD_FULL ? vectors->rows : rank;
    wmat_init(half->blocks + b, vectors->rows, count, (slong)fmpz_bits(work->unit), 0);
    if (rank > 0)
        write_decimals(half->blocks + b, 0, vectors, factors);
    bool found = true;
    if (count > rank) {
        wmat_t null;
        found = approx_init_complement(&null, work->pivots + rank, &work->convention, vectors);
        for (slong k = rank; k < count; k++)
            fmpz_set(factors + k, work->unit);
        write_decimals(half->blocks + b, rank, &null, factors + rank);
        wmat_clear(&null);
    }
    if (search->problem->R->parts == 2) /* the convention gives a real form, up to rounding */
        wmat_complete_real_form(half->blocks + b);
    for (slong k = 0; found && k < count; k++) {
        const slong *places = partition_members(k < rank ? work->right.places : half->places, b);
        slong value = k < rank ? search->spectra[b].value[k] : search->values;
        half->columns[half->count++] = (column_t){value, places[work->pivots[k]], b};
    }
    return found;
}

static bool append_block(vector_work_t *work, slong b) {
    const block_spectrum_t *spectrum = work->search->spectra + b;
    const wmat_t *a = work->search->problem->R->numerators.blocks + b;
    wmat_t left, right, *shorter = a->rows >= a->cols ? &right : &left,
                        *longer = shorter == &left ? &right : &left;
    if (spectrum->rank > 0) {
        *shorter = wmat_columns(&spectrum->eigen.vectors, 0, spectrum->rank);
        init_partners(longer, &spectrum->eigen, shorter);
    } else {
        wmat_init(longer, FLINT_MAX(a->rows, a->cols), 0, 0, LEAST_SCALE + (slong)fmpz_bits(work->unit));
        *shorter = wmat_block(longer, 0, 0, FLINT_MIN(a->rows, a->cols), 0);
    }
    fmpz *factors = _fmpz_vec_init(longer->rows);
    bool found = choose_bases(factors, work, &left, &right, spectrum) &&
                 append_half(&work->right, work, b, &right, factors) &&
                 append_half(&work->left, work, b, &left, factors);
    _fmpz_vec_clear(factors, longer->rows);
    wmat_clear(longer);
    return found;
}

static int by_value_and_pivot(const void *a, const void *b) {
    const column_t *x = a, *y = b;
    slong difference = x->value != y->value ? x->value - y->value : x->pivot - y->pivot;
    return (difference > 0) - (difference < 0);
}

static side_work_t make_half(const partition_t *places, slong blocks) {
    return (side_work_t){places, allocate(blocks, sizeof(wmat_t)), allocate(places->count, sizeof(column_t)),
                         0};
}

/* Numbers the columns of all blocks, and moves the blocks into `out`. Within one they are in order already.
 */
static void finish_half(bmat_t *out, slong *pivots, side_work_t *half, slong blocks) {
    slong *block = allocate(half->count, sizeof(slong));
    qsort(half->columns, (size_t)half->count, sizeof(column_t), by_value_and_pivot);
    for (slong k = 0; k < half->count; k++) {
        pivots[k] = half->columns[k].pivot;
        block[k] = half->columns[k].block;
    }
    bmat_clear(out);
    *out = (bmat_t){.blocks = half->blocks, .count = blocks};
    partition_init(&out->rows, half->places->block, half->places->count, blocks);
    partition_init(&out->cols, block, half->count, blocks);
    flint_free(block);
    flint_free(half->columns);
}

slong approx_write_vectors(svd_t *svd, const svd_search_t *search) {
    const bmat_t *a = &search->problem->R->numerators;
    vector_work_t work = {.search = search,
                          .left = make_half(&a->rows, a->count),
                          .right = make_half(&a->cols, a->count),
                          .pivots = allocate(svd->q, sizeof(slong))};
    slong scale = LEAST_SCALE;
    for (slong b = 0; b < a->count; b++)
        scale = FLINT_MAX(scale, search->spectra[b].eigen.vectors.scale);
    convention_init(&work.convention, svd->q, scale);
    fmpz_init(work.unit);
    power_of_ten(work.unit, svd->places);
    bool found = true;
    for (slong b = 0; found && b < a->count; b++)
        found = append_block(&work, b);
    finish_half(&svd->U, svd->pivot_U, &work.left, a->count);
    finish_half(&svd->V, svd->pivot_V, &work.right, a->count);
    slong unsure =
        work.convention.closeness + CHOICE_SPARE_BITS - (slong)(BITS_PER_DIGIT * (double)svd->digits);
    slong needed = found ? FLINT_MAX(work.convention.growth, unsure) : search_spare_bits(search) + scale;
    convention_clear(&work.convention);
    fmpz_clear(work.unit);
    flint_free(work.pivots);
    return needed;
}

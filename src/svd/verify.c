#include "svd/verify.h"

#include "base/progress.h"
#include "linalg/zmat.h"

#include <string.h>

enum { SPARE_BITS = 6, LEAST_DROPPED_BITS = 16 /* fewer save no work */ };

typedef struct {
    const svd_t *svd;
    const split_t *R;
    slong *value;            /* of each paired vector */
    fmpz_t unit, sigma_unit; /* 10^places and 10^sigma_places */
    fmpz_t residual_unit;    /* denominator * unit * sigma_unit */
    fmpz_t square_unit;      /* unit^2 */
    fmpz_t radius_inverse;   /* 1 / epsilon */
    fmpz_t delta;            /* the radius of a value, times sigma_unit */

    const fmpq *slack;
    slong dropped_bits; /* from the products with R */
    bool stopped;       /* because the work is cancelled */

    /* Squared norms, summed over the blocks (lemma:blocks). For each value, and then for the null vectors of
     * U and of V: the residual, and the distance of the Gram matrices from the identity. */
    fmpz *residual, *defect;
} proof_t;

/* A block of U or V. */
typedef struct {
    const wmat_t *vectors;
    const slong *numbers; /* of its columns in the whole */
    slong paired;         /* the columns that are not null vectors, which come first */
    slong null_group;     /* where the sums for those others go */
    fmpz *squares;        /* of each column's length */
} half_t;

/* Adds |sigma_unit P - sigma denominator to|^2 for each column, expanded into three dot products. P is the
 * product of a and `from`, and if it is rounded, the square of its error is added too. For a null vector the
 * second term is absent. */
static void add_residuals(proof_t *proof, const wmat_t *a, const half_t *from, const half_t *to) {
    slong count = from->vectors->cols;
    wmat_t image;
    proof->stopped |= !wmat_init_rounded_product(&image, a, from->vectors, -proof->dropped_bits);
    wmat_t paired = wmat_columns(&image, 0, from->paired),
           partners = wmat_columns(to->vectors, 0, from->paired);
    fmpz *squares = _fmpz_vec_init(2 * count + 3), *dots = squares + count;
    fmpz *sigma = dots + count, *term = sigma + 1, *image_unit = term + 1;
    fmpz_mul_2exp(image_unit, proof->sigma_unit, (ulong)proof->dropped_bits);
    wmat_add_column_dots(squares, &image, &image);
    wmat_add_column_dots(dots, &paired, &partners);
    for (slong k = 0; k < count; k++) {
        slong group = k < from->paired ? proof->value[from->numbers[k]] : from->null_group;
        if (proof->dropped_bits > 0)
            fmpz_add_ui(squares + k, squares + k, (ulong)image.rows * PRODUCT_UNITS * PRODUCT_UNITS);
        fmpz_mul(term, squares + k, image_unit);
        fmpz_addmul(proof->residual + group, term, image_unit);
        if (k < from->paired) {
            fmpz_mul(sigma, proof->svd->sigma + group, proof->R->denominator);
            fmpz_mul(term, dots + k, image_unit);
            fmpz_mul_si(term, term, -2);
            fmpz_addmul(term, to->squares + k, sigma);
            fmpz_addmul(proof->residual + group, term, sigma);
        }
    }
    _fmpz_vec_clear(squares, 2 * count + 3);
    wmat_clear(&image);
}

/* Turns the sums into bounds on the true squared residuals. */
static void widen_residuals(const proof_t *proof) {
    slong groups = proof->svd->values + 2;
    if (proof->dropped_bits > 0) /* lemma:rounded-residual */
        _fmpz_vec_scalar_mul_2exp(proof->residual, proof->residual, groups, 1);
    if (!proof->slack)
        return;
    fmpz_t slack; /* lemma:rounded-roots */
    fmpz_init(slack);
    fmpz_mul(slack, proof->residual_unit, proof->residual_unit);
    fmpz_mul(slack, slack, fmpq_numref(proof->slack));
    fmpz_cdiv_q(slack, slack, fmpq_denref(proof->slack));
    for (fmpz *square = proof->residual; square < proof->residual + groups; square++) {
        fmpz_mul_2exp(square, square, 1);
        fmpz_add(square, square, slack);
    }
    fmpz_clear(slack);
}

/* Adds |sum of (X^T X - 1)|^2, where X is `count` columns of each of the halves. */
static void add_defect(fmpz_t defect, proof_t *proof, const half_t *halves, slong half_count, slong first,
                       slong count) {
    wmat_t grams[2] = {0};
    fmpz_t sum, entry;
    fmpz_init(sum);
    fmpz_init(entry);
    for (slong h = 0; h < half_count && count > 1; h++) {
        wmat_t columns = wmat_columns(halves[h].vectors, first, count), transpose = wmat_transpose(&columns);
        proof->stopped |= !wmat_init_product(grams + h, &transpose, &columns);
    }
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j < count; j++) {
            fmpz_zero(sum);
            for (slong h = 0; h < half_count; h++) {
                if (i == j)
                    fmpz_sub(entry, halves[h].squares + first + i, proof->square_unit);
                else
                    wmat_get_fmpz(entry, grams + h, i, j);
                fmpz_add(sum, sum, entry);
            }
            fmpz_addmul(defect, sum, sum);
        }
    wmat_clear(grams);
    wmat_clear(grams + 1);
    fmpz_clear(sum);
    fmpz_clear(entry);
}

static void add_block(proof_t *proof, slong b) {
    const svd_t *svd = proof->svd;
    const wmat_t *a = proof->R->numerators.blocks + b, sides[] = {wmat_transpose(a), *a};
    half_t halves[2];
    for (slong h = 0; h < 2; h++) {
        const bmat_t *whole = h ? &svd->V : &svd->U;
        half_t *half = halves + h;
        *half = (half_t){whole->blocks + b, partition_members(&whole->cols, b), 0, svd->values + h,
                         _fmpz_vec_init(whole->blocks[b].cols + 1)};
        while (half->paired < half->vectors->cols && half->numbers[half->paired] < svd->rank)
            half->paired++;
        wmat_add_column_dots(half->squares, half->vectors, half->vectors);
    }
    for (slong h = 0; h < 2 && !proof->stopped; h++) {
        proof->stopped = !progress_stage("the proof of the SVD", 2 * b + h, 2 * svd->U.count);
        const half_t *half = halves + h;
        add_residuals(proof, sides + h, half, halves + 1 - h);
        add_defect(proof->defect + half->null_group, proof, half, 1, half->paired,
                   half->vectors->cols - half->paired);
    }
    for (slong first = 0, end = 0; !proof->stopped && first < halves->paired; first = end) {
        slong value = proof->value[halves->numbers[first]];
        while (end < halves->paired && proof->value[halves->numbers[end]] == value)
            end++;
        add_defect(proof->defect + value, proof, halves, 2, first, end - first);
    }
    for (slong h = 0; h < 2; h++)
        _fmpz_vec_clear(halves[h].squares, halves[h].vectors->cols + 1);
}

/* Whether sqrt(square) / unit <= numerator / denominator. All are positive. */
static bool root_at_most(const fmpz_t square, const fmpz_t unit, const fmpz_t numerator,
                         const fmpz_t denominator) {
    fmpz_t left, right;
    fmpz_init(left);
    fmpz_init(right);
    fmpz_mul(left, denominator, denominator);
    fmpz_mul(left, left, square);
    fmpz_mul(right, unit, numerator);
    fmpz_mul(right, right, right);
    bool holds = fmpz_cmp(left, right) <= 0;
    fmpz_clear(left);
    fmpz_clear(right);
    return holds;
}

/* residual <= gap * epsilon / 2, with the gap in units of 1 / sigma_unit (lemma:subspace,
 * lemma:null-vectors). */
static bool residual_is_within_gap(const proof_t *proof, const fmpz_t square, const fmpz_t gap) {
    fmpz_t denominator;
    fmpz_init(denominator);
    fmpz_mul(denominator, proof->sigma_unit, proof->radius_inverse);
    fmpz_mul_2exp(denominator, denominator, 1);
    bool holds = root_at_most(square, proof->residual_unit, gap, denominator);
    fmpz_clear(denominator);
    return holds;
}

/* The mean of `terms` Gram matrices is within epsilon / 4 of the identity. */
static bool is_nearly_orthonormal(const proof_t *proof, const fmpz_t defect, slong terms) {
    fmpz_t numerator, denominator;
    fmpz_init_set_si(numerator, terms);
    fmpz_init(denominator);
    fmpz_mul_2exp(denominator, proof->radius_inverse, 2);
    bool holds = root_at_most(defect, proof->square_unit, numerator, denominator);
    fmpz_clear(numerator);
    fmpz_clear(denominator);
    return holds;
}

/* The distance from midpoint j to zero and to the other intervals. */
static void gap_of(fmpz_t gap, const proof_t *proof, slong j) {
    const svd_t *svd = proof->svd;
    fmpz_t distance;
    fmpz_init(distance);
    fmpz_set(gap, svd->sigma + j);
    for (slong upper = FLINT_MAX(j - 1, 0); upper <= j && upper + 1 < svd->values; upper++) {
        fmpz_sub(distance, svd->sigma + upper, svd->sigma + upper + 1);
        fmpz_sub(distance, distance, proof->delta);
        if (fmpz_cmp(distance, gap) < 0)
            fmpz_set(gap, distance);
    }
    fmpz_clear(distance);
}

/* The interval is positive and apart from the others, it holds `multiplicity` values (lemma:count), and exact
 * vectors for them lie in the balls (lemma:subspace). */
static bool value_is_enclosed(const proof_t *proof, slong j) {
    fmpz_t gap;
    fmpz_init(gap);
    gap_of(gap, proof, j);
    bool holds = fmpz_cmp(gap, proof->delta) > 0 &&
                 root_at_most(proof->residual + j, proof->residual_unit, proof->delta, proof->sigma_unit) &&
                 residual_is_within_gap(proof, proof->residual + j, gap) &&
                 is_nearly_orthonormal(proof, proof->defect + j, 2);
    fmpz_clear(gap);
    return holds;
}

/* lemma:null-vectors. It holds trivially where there are none. */
static bool null_vectors_are_enclosed(const proof_t *proof, slong group) {
    const svd_t *svd = proof->svd;
    bool holds = is_nearly_orthonormal(proof, proof->defect + group, 1);
    if (holds && svd->rank > 0) {
        fmpz_t gap;
        fmpz_init(gap);
        fmpz_sub(gap, svd->sigma + svd->values - 1, proof->delta);
        holds = residual_is_within_gap(proof, proof->residual + group, gap);
        fmpz_clear(gap);
    }
    return holds;
}

/* The most vectors that one obligation covers. */
static slong widest_group(const svd_t *svd) {
    slong widest = FLINT_MAX(svd->U.cols.count, svd->V.cols.count) - svd->rank;
    for (slong j = 0; j < svd->values; j++)
        widest = FLINT_MAX(widest, svd->multiplicity[j]);
    return widest;
}

/* As many as leave the rounding errors a small part of the least residual that is allowed. Any number is
 * sound. */
static slong bits_to_drop(const proof_t *proof) {
    const svd_t *svd = proof->svd;
    slong allowed = (slong)fmpz_bits(proof->delta);
    fmpz_t gap;
    fmpz_init(gap);
    for (slong j = 0; j < svd->values; j++) {
        gap_of(gap, proof, j);
        allowed = FLINT_MIN(allowed, (slong)fmpz_bits(gap) - (slong)fmpz_bits(proof->radius_inverse) - 1);
    }
    fmpz_clear(gap);
    slong entries = (svd->U.rows.count + svd->V.rows.count) * widest_group(svd);
    allowed += (slong)fmpz_bits(proof->residual_unit) - 2 * (slong)fmpz_bits(proof->sigma_unit);
    slong dropped = allowed - (slong)FLINT_BIT_COUNT((ulong)entries) / 2 - SPARE_BITS;
    return dropped < LEAST_DROPPED_BITS ? 0 : dropped;
}

static void proof_init(proof_t *proof, const svd_t *svd, const split_t *R, const fmpq *slack) {
    *proof = (proof_t){.svd = svd, .R = R, .slack = slack}; /* a zeroed fmpz is an initialised one */
    power_of_ten(proof->unit, svd->places);
    power_of_ten(proof->sigma_unit, svd->sigma_places);
    power_of_ten(proof->radius_inverse, svd->digits);
    power_of_ten(proof->delta, svd->sigma_places - svd->sigma_digits);
    fmpz_mul(proof->square_unit, proof->unit, proof->unit);
    fmpz_mul(proof->residual_unit, proof->unit, proof->sigma_unit);
    fmpz_mul(proof->residual_unit, proof->residual_unit, R->denominator);
    proof->residual = _fmpz_vec_init(svd->values + 2);
    proof->defect = _fmpz_vec_init(svd->values + 2);
    proof->value = allocate(svd->rank, sizeof(slong));
    for (slong j = 0, k = 0; j < svd->values; j++)
        for (slong copy = 0; copy < svd->multiplicity[j]; copy++)
            proof->value[k++] = j;
}

static void proof_clear(proof_t *proof) {
    fmpz_clear(proof->unit);
    fmpz_clear(proof->sigma_unit);
    fmpz_clear(proof->residual_unit);
    fmpz_clear(proof->square_unit);
    fmpz_clear(proof->radius_inverse);
    fmpz_clear(proof->delta);
    _fmpz_vec_clear(proof->residual, proof->svd->values + 2);
    _fmpz_vec_clear(proof->defect, proof->svd->values + 2);
    flint_free(proof->value);
}

static bool begin_alike(const partition_t *one, const partition_t *other, slong count) {
    return one->count >= count && other->count >= count &&
           memcmp(one->block, other->block, (size_t)count * sizeof(slong)) == 0;
}

/* The vectors lie in the blocks of R. They are either those of the non-zero values, or a whole basis. */
static bool has_blocks_of(const bmat_t *vectors, const partition_t *places, slong blocks, slong rank) {
    bool holds = vectors->count == blocks && vectors->rows.count == places->count &&
                 begin_alike(&vectors->rows, places, places->count) &&
                 (vectors->cols.count == rank || vectors->cols.count == places->count);
    for (slong b = 0; holds && b < blocks; b++)
        holds = vectors->blocks[b].scale == 0 &&
                vectors->blocks[b].rows == partition_size(&vectors->rows, b) &&
                vectors->blocks[b].cols == partition_size(&vectors->cols, b);
    return holds;
}

/* lemma:rank needs the multiplicities to add up to the rank, lemma:subspace needs epsilon <= 1/10, and
 * lemma:blocks needs each pair of vectors in one block. */
static bool is_well_formed(const svd_t *svd, const bmat_t *a) {
    slong total = 0;
    for (slong j = 0; j < svd->values; j++) {
        if (svd->multiplicity[j] < 1)
            return false;
        total += svd->multiplicity[j];
    }
    return total == svd->rank && svd->digits >= 1 && svd->sigma_places >= svd->sigma_digits &&
           has_blocks_of(&svd->U, &a->rows, a->count, svd->rank) &&
           has_blocks_of(&svd->V, &a->cols, a->count, svd->rank) &&
           begin_alike(&svd->U.cols, &svd->V.cols, svd->rank);
}

/* Real forms in each block, with no pair of rows or columns torn apart. */
static bool is_real_form(const bmat_t *a) {
    bool holds = true;
    for (slong b = 0; holds && b < a->count; b++)
        holds = wmat_is_real_form(a->blocks + b);
    for (slong i = 0; holds && i < a->rows.count; i += 2)
        holds = a->rows.block[i] == a->rows.block[i + 1];
    for (slong j = 0; holds && j < a->cols.count; j += 2)
        holds = a->cols.block[j] == a->cols.block[j + 1];
    return holds;
}

/* lemma:complex */
static bool is_complex_svd(const svd_t *svd, const bmat_t *a) {
    for (slong j = 0; j < svd->values; j++)
        if (svd->multiplicity[j] % 2 != 0)
            return false;
    return is_real_form(a) && is_real_form(&svd->U) && is_real_form(&svd->V);
}

/* Sums the residuals and the defects. False if the work should stop. */
static bool add_blocks(proof_t *proof) {
    const svd_t *svd = proof->svd;
    for (slong b = 0; !proof->stopped && b < svd->U.count; b++)
        if (svd->U.blocks[b].cols + svd->V.blocks[b].cols > 0)
            add_block(proof, b);
    widen_residuals(proof);
    return !proof->stopped;
}

bool svd_verify_enclosure(const svd_t *svd, const split_t *R, const fmpq *slack) {
    if (!is_well_formed(svd, &R->numerators) || (R->parts == 2 && !is_complex_svd(svd, &R->numerators)))
        return false;
    proof_t proof;
    proof_init(&proof, svd, R, slack);
    proof.dropped_bits = bits_to_drop(&proof);
    bool holds = add_blocks(&proof);
    for (slong j = 0; holds && j < svd->values; j++)
        holds = value_is_enclosed(&proof, j);
    holds = holds && null_vectors_are_enclosed(&proof, svd->values) &&
            null_vectors_are_enclosed(&proof, svd->values + 1);
    proof_clear(&proof);
    return holds;
}

/* The residual is at most a third of the distance from midpoint `upper` to the next, or to zero. */
static bool residual_is_within_distance(const proof_t *proof, slong j, slong upper) {
    const svd_t *svd = proof->svd;
    fmpz_t distance, denominator;
    fmpz_init_set(distance, svd->sigma + upper);
    fmpz_init(denominator);
    if (upper + 1 < svd->values)
        fmpz_sub(distance, distance, svd->sigma + upper + 1);
    fmpz_mul_ui(denominator, proof->sigma_unit, 3);
    bool holds = fmpz_sgn(distance) > 0 &&
                 root_at_most(proof->residual + j, proof->residual_unit, distance, denominator);
    fmpz_clear(distance);
    fmpz_clear(denominator);
    return holds;
}

/* lemma:count and lemma:rank, for intervals whose radii are the residuals themselves. Those are positive and
 * disjoint, and lie inside the intervals that are given. */
bool svd_verify_values(const svd_t *svd, const split_t *R, const fmpq *slack) {
    if (!is_well_formed(svd, &R->numerators))
        return false;
    proof_t proof;
    proof_init(&proof, svd, R, slack);
    bool holds = add_blocks(&proof);
    for (slong j = 0; holds && j < svd->values; j++)
        holds = root_at_most(proof.residual + j, proof.residual_unit, proof.delta, proof.sigma_unit) &&
                residual_is_within_distance(&proof, j, j) &&
                (j == 0 || residual_is_within_distance(&proof, j, j - 1)) &&
                is_nearly_orthonormal(&proof, proof.defect + j, 2);
    proof_clear(&proof);
    return holds;
}

#include "svd/radii.h"

#include "base/progress.h"
#include "linalg/qmat.h"
#include "linalg/zmat.h"

enum { BOUND_DIGITS = 6, WEIGHT_BITS = 28, MOST_ITERATIONS = 40 };
static const double WORTHWHILE_RATIO = 0.9999;

/* The least decimal of about BOUND_DIGITS digits whose square is no smaller. */
static void round_square_root_up(fmpq_t out, const fmpq_t square) {
    fmpq_zero(out);
    if (fmpq_is_zero(square))
        return;
    fmpq_t unit, scaled;
    fmpq_init(unit);
    fmpq_init(scaled);
    fmpq_set_si(unit, 10, 1);
    fmpq_pow_si(unit, unit, approx_decimal_exponent(square) / 2 - BOUND_DIGITS);
    fmpq_div(scaled, square, unit);
    fmpq_div(scaled, scaled, unit);
    fmpz *root = fmpq_numref(out);
    fmpz_cdiv_q(root, fmpq_numref(scaled), fmpq_denref(scaled));
    fmpz_sub_ui(root, root, 1);
    fmpz_sqrt(root, root);
    fmpz_add_ui(root, root, 1);
    fmpq_mul(out, out, unit);
    fmpq_clear(unit);
    fmpq_clear(scaled);
}

/* Sets image >= D^T D x, and gives a bound on the greatest ratio of its entries to those of x. Arb's
 * magnitudes are rounded upwards, and hold a weight exactly. */
static void apply_gram(mag_t ratio, mag_ptr image, const qsparse_t *D, mag_srcptr sizes, const fmpz *x) {
    mag_ptr weights = _mag_vec_init(D->cols + 1), sum = weights + D->cols;
    for (slong j = 0; j < D->cols; j++) {
        mag_set_fmpz(weights + j, x + j);
        mag_zero(image + j);
    }
    for (slong i = 0; i < D->rows; i++) {
        mag_zero(sum);
        for (slong k = D->start[i]; k < D->start[i + 1]; k++)
            mag_addmul(sum, sizes + k, weights + D->column[k]);
        for (slong k = D->start[i]; k < D->start[i + 1]; k++)
            mag_addmul(image + D->column[k], sizes + k, sum);
    }
    mag_zero(ratio);
    for (slong j = 0; j < D->cols; j++) {
        mag_div_fmpz(sum, image + j, x + j);
        mag_max(ratio, ratio, sum);
    }
    _mag_vec_clear(weights, D->cols + 1);
}

/* Positive integers in about the proportions of an image that is not zero. */
static void set_weights(fmpz *x, mag_ptr image, slong count) {
    mag_t largest;
    mag_init(largest);
    for (slong j = 0; j < count; j++)
        mag_max(largest, largest, image + j);
    mag_mul_2exp_si(largest, largest, -WEIGHT_BITS);
    for (slong j = 0; j < count; j++) {
        mag_div(image + j, image + j, largest);
        fmpz_set_d(x + j, 1 + mag_get_d(image + j));
    }
    mag_clear(largest);
}

/* lemma:radii-norm holds for any weights. The power method brings them near the best. */
static bool bound_weighted(fmpq_t square, fmpz *weights, const qsparse_t *D) {
    const slong count = qsparse_count(D);
    mag_ptr sizes = _mag_vec_init(count + D->cols + 3), image = sizes + count;
    mag_ptr best = image + D->cols, ratio = best + 1, gain = ratio + 1;
    fmpz *trial = _fmpz_vec_init(D->cols);
    for (slong k = 0; k < count; k++) {
        mag_set_fmpz(sizes + k, fmpq_numref(D->value + k));
        mag_div_fmpz(sizes + k, sizes + k, fmpq_denref(D->value + k));
    }
    for (slong j = 0; j < D->cols; j++)
        fmpz_one(trial + j);
    mag_inf(best);
    bool goes_on = true;
    for (slong round = 0; goes_on && round < MOST_ITERATIONS; round++) {
        apply_gram(ratio, image, D, sizes, trial);
        mag_div(gain, ratio, best);
        if (mag_cmp(ratio, best) < 0) {
            mag_set(best, ratio);
            _fmpz_vec_set(weights, trial, D->cols);
        }
        if (count == 0 || mag_get_d(gain) > WORTHWHILE_RATIO)
            break;
        set_weights(trial, image, D->cols);
        goes_on = progress_stage("the norm of the radii", 0, 0);
    }
    mag_get_fmpq(square, best);
    _mag_vec_clear(sizes, count + D->cols + 3);
    _fmpz_vec_clear(trial, D->cols);
    return goes_on;
}

static bool bound_norm(within_radii_t *out, const radii_t *radii, slong rows) {
    fmpq_t square;
    fmpq_init(square);
    bool finished = true;
    if (!radii->is_uniform) {
        out->weights = _fmpz_vec_init(out->cols);
        finished = bound_weighted(square, out->weights, &radii->entries);
    } else if (qsparse_count(&radii->entries) > 0) {
        fmpq_mul(square, radii->entries.value, radii->entries.value);
        fmpq_mul_si(square, square, rows * out->cols);
    }
    round_square_root_up(out->norm, square);
    fmpq_clear(square);
    return finished;
}

/* Marks the rows, and after them the columns, in which a is not zero. Gives the smaller number of marks. */
static slong mark_lines(bool *marks, const qsparse_t *a, slong parts) {
    slong rows = a->rows / parts, counts[2] = {0};
    for (slong i = 0; i < a->rows; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++)
            marks[i / parts] = marks[rows + a->column[k] / parts] = true;
    for (slong line = 0; line < rows + a->cols / parts; line++)
        counts[line >= rows] += marks[line];
    return FLINT_MIN(counts[0], counts[1]);
}

/* lemma:radii-rank */
static slong greatest_rank(const radii_t *radii, const qsparse_t *R, slong parts, slong rank) {
    const qsparse_t *D = &radii->entries;
    if (radii->is_uniform)
        return qsparse_count(D) == 0 ? rank : FLINT_MIN(R->rows, R->cols) / parts;
    bool *marks = allocate(D->rows + D->cols, sizeof(bool));
    slong changed = mark_lines(marks, D, 1), used = mark_lines(marks, R, parts);
    flint_free(marks);
    return FLINT_MIN(used, rank + changed);
}

/* lemma:radii-vectors, for a simple value. Leaves zero if it is not apart. */
static void bound_vectors(fmpq_t out, const fmpq_t norm, const svd_t *svd, slong j) {
    fmpq *gap = _fmpq_vec_init(3), *upper = gap + 1, *lower = gap + 2;
    for (slong k = j; k >= FLINT_MAX(j - 1, 0); k--) {
        svd_get_end(upper, svd, k, -1);
        svd_get_end(lower, svd, k + 1, 1);
        fmpq_sub(upper, upper, lower);
        if (k == j || fmpq_cmp(upper, gap) < 0)
            fmpq_swap(gap, upper);
    }
    fmpq_sub(gap, gap, norm);
    if (fmpq_cmp(gap, norm) > 0) {
        fmpq_div(upper, norm, gap);
        fmpq_mul_2exp(upper, upper, 1);
        fmpq_one(lower);
        power_of_ten(fmpq_denref(lower), svd->digits);
        fmpq_add(upper, upper, lower);
        fmpq_mul(upper, upper, upper);
        round_square_root_up(out, upper);
    }
    _fmpq_vec_clear(gap, 3);
}

bool within_radii_init(within_radii_t *out, const radii_t *radii, const qsparse_t *R, slong parts,
                       const svd_t *svd) {
    *out = (within_radii_t){.values = svd->values, .cols = R->cols / parts};
    fmpq_init(out->norm);
    out->vector_radii = _fmpq_vec_init(svd->values + 1);
    out->rank_at_most = greatest_rank(radii, R, parts, svd->rank / parts);
    bool goes_on = bound_norm(out, radii, R->rows / parts);
    fmpq_t low;
    fmpq_init(low);
    for (slong j = 0; goes_on && j < svd->values; j++) {
        svd_get_end(low, svd, j, -1);
        if (fmpq_cmp(low, out->norm) > 0) /* lemma:weyl */
            out->rank_at_least += svd->multiplicity[j] / parts;
        if (svd->multiplicity[j] == parts)
            bound_vectors(out->vector_radii + j, out->norm, svd, j);
        out->values_apart += !fmpq_is_zero(out->vector_radii + j);
        goes_on = !progress_cancelled();
    }
    fmpq_clear(low);
    return goes_on;
}

void within_radii_clear(within_radii_t *within) {
    if (!within->vector_radii)
        return;
    fmpq_clear(within->norm);
    _fmpq_vec_clear(within->vector_radii, within->values + 1);
    if (within->weights)
        _fmpz_vec_clear(within->weights, within->cols);
}

void within_radii_get_ends(fmpq_t low, fmpq_t high, const within_radii_t *within, const svd_t *svd, slong j) {
    svd_get_end(low, svd, j, -1);
    svd_get_end(high, svd, j, 1);
    fmpq_sub(low, low, within->norm);
    fmpq_add(high, high, within->norm);
    if (fmpq_sgn(low) < 0)
        fmpq_zero(low);
}

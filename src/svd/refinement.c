/* A round takes the residual into the basis of the vectors, F = V^T (G V - V Lambda), and adds V E to V.
 * Between values that are well apart, E is F divided by their gap. The others form clusters. Inside one, E
 * only restores orthonormality. G on the cluster is then shifted to zero, where doubles can part its values,
 * and LAPACK's eigenvectors for it rotate the cluster. So close values and graded ones need nothing of their
 * own. That rotation holds the round to a double's gain, so at high precision a small cluster is rotated by
 * this whole method instead.
 *
 * For the real form of a complex matrix, V is kept a real form too, which halves every product. */
#include "svd/refinement.h"

#include "base/blas.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "dense/limbs.h"

#include <math.h>

enum {
    LAPACK_BITS = 50,      /* the accuracy of its vectors */
    SEPARATION_BITS = 24,  /* a gap between clusters exceeds the residual by this much */
    FIRST_GAIN = 32,       /* what the first round may be expected to add */
    CORRECTED_GAIN = 42,   /* likewise, with the term of second order */
    MARGIN_BITS = 2,       /* on each estimate */
    SHORT_GRAM_SCALE = 88, /* enough if the first round is the last, since G is then scaled down */
    LONG_GRAM_SCALE = 256,
    SMALL_CLUSTER = 16,
    NEAR_BITS = 64,  /* values so near each other join a small cluster, even if they could be parted */
    MOST_STALLS = 40 /* rounds that improve only the orthonormality, which they double */
};

typedef struct {
    refinement_t *eigen;
    slong n, scale;
    wmat_t coupling, step; /* F and E */
    wmat_t values;
    slong *cluster_end; /* for each vector */
    slong small;        /* the most vectors of a cluster that is rotated to the full precision */
} round_t;

/* Replaces a symmetric matrix by its eigenvectors as rows, for descending values. An entry has one or two
 * `parts`, and with two the matrix is Hermitian. */
static bool solve_in_doubles(double *matrix, double *values, slong size, slong parts) {
    int n = (int)size, info = 0, work_size = 1 + 128 * n + 2 * n * n, integer_size = 3 + 5 * n;
    double *work = allocate_large((2 * parts - 1) * work_size, sizeof(double));
    int *integer_work = allocate(integer_size, sizeof(int));
    for (slong k = 0; k < parts * size * size; k++) /* LAPACK sorts upwards */
        matrix[k] = -matrix[k];
    if (parts == 1)
        BLAS_CALL(dsyevd, "V", "L", &n, matrix, &n, values, work, &work_size, integer_work, &integer_size,
                  &info, 1, 1);
    else
        BLAS_CALL(zheevd, "V", "L", &n, matrix, &n, values, work + work_size, &work_size, work, &work_size,
                  integer_work, &integer_size, &info, 1, 1);
    for (slong k = 0; k < size; k++)
        values[k] = -values[k];
    flint_free(work);
    flint_free(integer_work);
    return info == 0;
}

/* The eigenvectors of a block to a double's accuracy, and its eigenvalues as integers of the given scale. */
static bool init_rotation(wmat_t *rotation, fmpz *values, const wmat_t *block, slong scale, slong parts) {
    slong n = block->rows, size = n / parts, exponent = wmat_bits(block) - block->scale;
    double *matrix = allocate_large(size * n + size, sizeof(double)), *found = matrix + size * n;
    wmat_t rows = wmat_transpose(block), columns = parts == 1 ? rows : wmat_even_columns(block);
    rows = wmat_transpose(&columns);
    approx_wmat_get_doubles(matrix, &rows, exponent);
    bool solved = size == 1 || solve_in_doubles(matrix, found, size, parts);
    if (size == 1) {
        found[0] = matrix[0];
        matrix[parts - 1] = 0;
        matrix[0] = 1;
    }
    wmat_init(&rows, n, n, DOUBLES_SCALE + 1, DOUBLES_SCALE);
    *rotation = wmat_transpose(&rows);
    arf_t value;
    arf_init(value);
    for (slong k = 0; solved && k < n; k++) {
        if (k % parts == 0)
            approx_wmat_set_row(&rows, k, matrix + k * size);
        arf_set_d(value, found[k / parts]);
        arf_get_fmpz_fixed_si(values + k, value, -scale - exponent);
    }
    if (parts == 2)
        wmat_complete_real_form(rotation);
    arf_clear(value);
    flint_free(matrix);
    return solved;
}

static void set_gram(refinement_t *eigen, slong scale) {
    wmat_t transpose = wmat_transpose(&eigen->a);
    wmat_clear(&eigen->gram);
    approx_wmat_init_product(&eigen->gram, &transpose, &eigen->a, FLINT_MIN(scale, 2 * eigen->a.scale));
    if (eigen->parts == 2)
        wmat_complete_real_form(&eigen->gram);
}

bool approx_eigen_init(refinement_t *eigen, const wmat_t *a, slong likely_goal) {
    *eigen = (refinement_t){.a = *a, .accuracy = LAPACK_BITS, .orthonormality = FIRST_GAIN};
    eigen->parts = wmat_is_real_form(a) ? 2 : 1;
    eigen->values = _fmpz_vec_init(a->cols);
    eigen->a.scale = wmat_bits(a);
    set_gram(eigen, likely_goal <= LAPACK_BITS + CORRECTED_GAIN ? SHORT_GRAM_SCALE : LONG_GRAM_SCALE);
    if (progress_cancelled() ||
        !init_rotation(&eigen->vectors, eigen->values, &eigen->gram, DOUBLES_SCALE, eigen->parts))
        return false;
    slong halvings = FLINT_MAX(0, (slong)fmpz_bits(eigen->values) - DOUBLES_SCALE + 1) / 2;
    eigen->a.scale += halvings;
    eigen->gram.scale += 2 * halvings;
    _fmpz_vec_scalar_tdiv_q_2exp(eigen->values, eigen->values, a->cols, 2 * (ulong)halvings);
    return true;
}

void refinement_clear(refinement_t *eigen) {
    if (eigen->values)
        _fmpz_vec_clear(eigen->values, eigen->a.cols);
    wmat_clear(&eigen->gram);
    wmat_clear(&eigen->vectors);
}

/* Rounding entry by entry may leave a real form a unit off. */
static void keep_form(const round_t *round, const wmat_t *a) {
    if (round->eigen->parts == 2)
        wmat_complete_real_form(a);
}

/* Adds the diagonal of F to the values. */
static void update_values(const round_t *round) {
    fmpz *values = round->eigen->values;
    fmpz_t change;
    fmpz_init(change);
    for (slong j = 0; j < round->n; j++) {
        wmat_get_fmpz(change, &round->coupling, j, j);
        fmpz_add(values + j, values + j, change);
        wmat_set_fmpz(&round->values, 0, j, values + j);
    }
    fmpz_clear(change);
}

static void find_coupling(round_t *round) {
    refinement_t *eigen = round->eigen;
    wmat_t residual, negated, transpose = wmat_transpose(&eigen->vectors);
    approx_wmat_init_product(&residual, &eigen->gram, &eigen->vectors, round->scale);
    _fmpz_vec_neg(eigen->values, eigen->values, round->n);
    wmat_init_vector(&negated, eigen->values, round->n);
    negated.scale = eigen->vectors.scale;
    wmat_add_scaled(&residual, &eigen->vectors, &negated);
    keep_form(round, &residual);
    approx_wmat_init_product(&round->coupling, &transpose, &residual, round->scale);
    _fmpz_vec_neg(eigen->values, eigen->values, round->n);
    _fmpz_vec_scalar_mul_2exp(eigen->values, eigen->values, round->n, (ulong)(round->scale - negated.scale));
    wmat_init(&round->values, 1, round->n, round->scale + 2, round->scale);
    update_values(round);
    wmat_clear(&residual);
    wmat_clear(&negated);
}

/* A cluster ends where all earlier values exceed all later ones by a gap of more than `gap_bits` bits. */
static slong *init_cluster_ends(const round_t *round, slong gap_bits) {
    const fmpz *values = round->eigen->values;
    slong n = round->n, *least = allocate(n, sizeof(slong));
    fmpz_t gap;
    fmpz_init(gap);
    for (slong j = 1; j < n; j++)
        least[j] = fmpz_cmp(values + j, values + least[j - 1]) < 0 ? j : least[j - 1];
    slong *ends = allocate(n, sizeof(slong));
    ends[n - 1] = n;
    for (slong j = n - 2, greatest = n - 1; j >= 0; j--) {
        fmpz_sub(gap, values + least[j], values + greatest);
        bool apart = fmpz_sgn(gap) > 0 && (slong)fmpz_bits(gap) > gap_bits;
        ends[j] = apart ? j + 1 : ends[j + 1];
        greatest = fmpz_cmp(values + j, values + greatest) > 0 ? j : greatest;
    }
    fmpz_clear(gap);
    flint_free(least);
    return ends;
}

/* A gap that only just exceeds the residual, a logarithm, would make the step large and the round's gain
 * small.
 */
static void find_clusters(round_t *round, slong residual) {
    round->cluster_end = init_cluster_ends(round, round->scale + residual + SEPARATION_BITS);
    if (residual + SEPARATION_BITS > -2 * NEAR_BITS)
        return;
    round->small = FLINT_MIN(SMALL_CLUSTER, round->n / 4);
    slong *ends = init_cluster_ends(round, round->scale - NEAR_BITS);
    for (slong first = 0; first < round->n; first = ends[first])
        for (slong j = first; j < ends[first] && ends[first] - first <= round->small; j++)
            round->cluster_end[j] = ends[first];
    flint_free(ends);
}

/* For high < divisor. */
static ulong divide_words(ulong high, ulong low, ulong divisor) {
    ulong quotient, remainder;
    udiv_qrnnd(quotient, remainder, high, low, divisor);
    (void)remainder;
    return quotient;
}

/* out += 2^scale x / gap, for a gap > |x|, to as many bits as x has. The scratch holds 4 x_length + 1 words.
 */
static void add_quotient(ulong *out, slong out_length, const ulong *x, slong x_length, const ulong *gap,
                         slong length, slong scale, ulong *scratch) {
    slong bits = limbs_bits(x, x_length), words = bits / 64 + 1;
    slong gap_shift = limbs_bits(gap, length) - 64 * words, x_shift = bits + 3 - 128 * words;
    ulong *divisor = scratch, *dividend = divisor + words, *quotient = dividend + 2 * words;
    for (slong k = 0; k < words; k++)
        divisor[k] = limbs_window(gap, length, gap_shift + 64 * k);
    for (slong k = 0; k < 2 * words; k++)
        dividend[k] = limbs_window(x, x_length, x_shift + 64 * k);
    ulong sign = limbs_sign(x, x_length);
    limbs_set_signed(dividend, dividend, 2 * words, sign);
    if (words == 1)
        quotient[0] = divide_words(dividend[1], dividend[0], divisor[0]);
    else
        mpn_tdiv_qr(quotient, dividend, 0, dividend, 2 * words, divisor, words);
    limbs_set_signed(quotient, quotient, words, sign);
    limbs_add_shifted(out, out_length, quotient, words, gap_shift - x_shift - scale);
}

/* E_kj = F_kj / (lambda_j - lambda_k) between clusters. */
static void divide_rows(void *context, slong first, slong end) {
    const round_t round = *(const round_t *)context;
    const slong length = round.values.limbs, x_length = round.coupling.limbs;
    ulong *gap = allocate(length + 5 * x_length + 1, sizeof(ulong)), *x = gap + length;
    for (slong k = first; k < end; k++)
        for (slong j = 0; j < round.n; j += round.eigen->parts) {
            if (round.cluster_end[j] == round.cluster_end[k])
                continue;
            limbs_set_signed(gap, wmat_entry(&round.values, 0, FLINT_MIN(j, k)), length, 0);
            limbs_subtract_masked(gap, wmat_entry(&round.values, 0, FLINT_MAX(j, k)), length, ~UWORD(0));
            limbs_set_signed(x, wmat_entry(&round.coupling, k, j), x_length, j > k ? ~UWORD(0) : 0);
            add_quotient(wmat_entry(&round.step, k, j), round.step.limbs, x, x_length, gap, length,
                         round.scale, x + x_length);
        }
    flint_free(gap);
}

static void divide_by_gaps(round_t *round) {
    parallel_ranges(round->n, (double)(10 * round->n * round->step.limbs), divide_rows, round);
    keep_form(round, &round->step);
}

static void zero_diagonal(const wmat_t *a) {
    wmat_zero(&(wmat_t){a->data, 1, a->rows, a->limbs, 0, a->row_step + a->col_step, a->scale});
}

static bool has_clusters(const round_t *round) {
    for (slong j = 0; j < round->n; j++)
        if (round->cluster_end[j] > j + round->eigen->parts)
            return true;
    return false;
}

/* Without clusters the step leaves F E, where F has no diagonal. That takes the place of F, and the step
 * deals with it too, at a third of the cost of another round. Gives its size. */
static double add_second_order(round_t *round) {
    wmat_t left;
    zero_diagonal(&round->coupling);
    approx_wmat_init_product(&left, &round->coupling, &round->step, round->scale);
    wmat_replace(&round->coupling, &left);
    update_values(round);
    divide_by_gaps(round);
    return approx_wmat_log_norm(&round->coupling);
}

/* E_jk = (delta_jk - dot) / 2, for a dot product of this scale. Spoils `dot`. */
static void set_defect(const round_t *round, slong j, slong k, fmpz_t dot, slong scale) {
    fmpz_t one;
    fmpz_init(one);
    if (j == k)
        fmpz_one_2exp(one, (ulong)scale);
    fmpz_sub(dot, one, dot);
    fmpz_mul_2exp(dot, dot, (ulong)round->scale);
    fmpz_tdiv_q_2exp(dot, dot, (ulong)scale + 1);
    wmat_set_fmpz(&round->step, j, k, dot);
    fmpz_clear(one);
}

static void find_defects(const round_t *round) {
    const wmat_t *vectors = &round->eigen->vectors;
    fmpz *dots = _fmpz_vec_init(round->n);
    wmat_add_column_dots(dots, vectors, vectors);
    for (slong first = 0; first < round->n; first = round->cluster_end[first]) {
        slong count = round->cluster_end[first] - first;
        if (count == round->eigen->parts) {
            for (slong j = first; j < first + count; j++)
                set_defect(round, j, j, dots + j, 2 * vectors->scale);
            continue;
        }
        wmat_t gram, columns = wmat_columns(vectors, first, count), transpose = wmat_transpose(&columns);
        approx_wmat_init_product(&gram, &transpose, &columns, round->scale);
        for (slong j = 0; j < count; j++)
            for (slong k = 0; k < count; k++) {
                wmat_get_fmpz(dots + first, &gram, j, k);
                set_defect(round, first + j, first + k, dots + first, round->scale);
            }
        wmat_clear(&gram);
    }
    keep_form(round, &round->step);
    _fmpz_vec_clear(dots, round->n);
}

/* Puts a cluster's values, less one of them, on the diagonal of its block. */
static void set_diagonal(const wmat_t *block, const fmpz *values, const fmpz_t shift) {
    fmpz_t diagonal;
    fmpz_init(diagonal);
    for (slong j = 0; j < block->rows; j++) {
        fmpz_sub(diagonal, values + j, shift);
        wmat_set_fmpz(block, j, j, diagonal);
    }
    fmpz_clear(diagonal);
}

/* Whether no value exceeds an earlier one by more than this many bits. */
static bool descends(const fmpz *values, slong count, slong bits) {
    fmpz_t rise;
    fmpz_init(rise);
    bool holds = true;
    for (slong j = 1, least = 0; holds && j < count; j++) {
        fmpz_sub(rise, values + j, values + least);
        least = fmpz_sgn(rise) < 0 ? j : least;
        holds = least == j || (slong)fmpz_bits(rise) <= bits;
    }
    fmpz_clear(rise);
    return holds;
}

/* As init_rotation, but for the symmetric part of the block, and to the accuracy of its scale. */
static bool init_fine_rotation(wmat_t *rotation, fmpz *values, const wmat_t *block, refinement_t *outer) {
    slong n = block->rows, goal = block->scale, parts = outer->parts;
    refinement_t inner = {.a.cols = n, .parts = parts, .accuracy = LAPACK_BITS, .orthonormality = FIRST_GAIN};
    wmat_t transpose = wmat_transpose(block);
    inner.values = _fmpz_vec_init(n);
    wmat_init(&inner.gram, n, n, wmat_bits(block) + 1, block->scale);
    wmat_add(&inner.gram, block);
    wmat_add(&inner.gram, &transpose);
    inner.gram.scale = wmat_bits(&inner.gram) + (slong)FLINT_BIT_COUNT((ulong)n);
    bool solved = init_rotation(&inner.vectors, inner.values, &inner.gram, DOUBLES_SCALE, parts);
    /* Across a small gap, orthonormality needs more accuracy than the goal. */
    while (solved && FLINT_MIN(inner.accuracy, inner.orthonormality) < goal && inner.accuracy < 2 * goal)
        solved = approx_eigen_improve(&inner, inner.accuracy < goal ? goal : 2 * goal);
    outer->orthonormality = FLINT_MIN(outer->orthonormality, inner.orthonormality);
    _fmpz_vec_scalar_mul_2exp(values, inner.values, n, (ulong)inner.gram.scale);
    _fmpz_vec_scalar_tdiv_q_2exp(values, values, n, (ulong)inner.vectors.scale + 1);
    *rotation = inner.vectors;
    inner.vectors = (wmat_t){0};
    refinement_clear(&inner);
    return solved;
}

/* Rotates a cluster, unless its block is diagonal and in order up to the `noise`, a logarithm. False if
 * LAPACK fails. */
static bool resolve_cluster(const round_t *round, slong first, slong count, double noise) {
    refinement_t *eigen = round->eigen;
    wmat_t block, rotation = {0}, coupling = wmat_block(&round->coupling, first, first, count, count);
    fmpz_t shift;
    fmpz_init_set(shift, eigen->values + first + count / 2);
    wmat_init(&block, count, count, round->scale + 2, round->scale);
    wmat_add(&block, &coupling);
    zero_diagonal(&block);
    bool rotates = approx_wmat_log_norm(&block) > noise + MARGIN_BITS ||
                   !descends(eigen->values + first, count, round->scale + (slong)noise + MARGIN_BITS);
    set_diagonal(&block, eigen->values + first, shift);
    double size = approx_wmat_log_norm(&block);
    bool fine = count <= round->small;
    bool solved = !rotates || (fine ? init_fine_rotation(&rotation, eigen->values + first, &block, eigen)
                                    : init_rotation(&rotation, eigen->values + first, &block, round->scale,
                                                    eigen->parts));
    if (rotates && solved) {
        wmat_t columns = wmat_columns(&eigen->vectors, first, count);
        wmat_t defect = wmat_block(&round->step, first, first, count, count);
        approx_wmat_multiply_right(&columns, &rotation);
        for (slong j = first; j < first + count; j++)
            fmpz_add(eigen->values + j, eigen->values + j, shift);
        double skew = approx_wmat_log_norm(&defect) + 1;
        size += (fine ? 2 * skew : fmax(-LAPACK_BITS, skew)) + MARGIN_BITS;
        eigen->accuracy = FLINT_MIN(eigen->accuracy, (slong)-size);
        if (!fine)
            eigen->orthonormality = FLINT_MIN(eigen->orthonormality, LAPACK_BITS - MARGIN_BITS);
    }
    wmat_clear(&block);
    wmat_clear(&rotation);
    fmpz_clear(shift);
    return solved;
}

static void apply_step(const round_t *round) {
    wmat_t *vectors = &round->eigen->vectors, change, sum;
    approx_wmat_init_product(&change, vectors, &round->step, round->scale);
    wmat_init(&sum, round->n, round->n, round->scale + 1, round->scale);
    wmat_add(&sum, vectors);
    wmat_add(&sum, &change);
    wmat_clear(&change);
    wmat_replace(vectors, &sum);
}

bool approx_eigen_improve(refinement_t *eigen, slong goal) {
    round_t round = {.eigen = eigen, .n = eigen->a.cols};
    slong guard = (slong)FLINT_BIT_COUNT((ulong)round.n) / 2 + 3; /* for n roundings in a column */
    bool may_correct = eigen->best_accuracy == 0 && goal <= LAPACK_BITS + CORRECTED_GAIN;
    goal = may_correct ? goal : FLINT_MIN(goal, eigen->accuracy + eigen->orthonormality);
    round.scale = FLINT_MAX(goal + guard, eigen->vectors.scale);
    if (eigen->gram.scale < FLINT_MIN(round.scale, 2 * eigen->a.scale))
        set_gram(eigen, 2 * round.scale);
    keep_form(&round, &eigen->vectors); /* the convention may have rotated them */
    find_coupling(&round);
    double rounding = (double)(guard - round.scale), residual = approx_wmat_log_norm(&round.coupling);

    find_clusters(&round, (slong)fmax(residual, rounding - (double)guard));
    wmat_init(&round.step, round.n, round.n, round.scale, round.scale);
    divide_by_gaps(&round);
    if (may_correct && !has_clusters(&round) &&
        residual + approx_wmat_log_norm(&round.step) + MARGIN_BITS > rounding)
        residual = add_second_order(&round);
    find_defects(&round);
    apply_step(&round);

    /* What is left is of second order. */
    double step = approx_wmat_log_norm(&round.step), noise = fmax(residual + step + MARGIN_BITS, rounding);
    eigen->accuracy = (slong)-noise;
    eigen->orthonormality = (slong)-fmax(2 * step + MARGIN_BITS, rounding);
    bool converges = step < -MARGIN_BITS && !progress_cancelled();
    for (slong first = 0; converges && first < round.n; first = round.cluster_end[first])
        if (round.cluster_end[first] > first + eigen->parts)
            converges = resolve_cluster(&round, first, round.cluster_end[first] - first, noise);
    eigen->stalls = eigen->accuracy > eigen->best_accuracy ? 0 : eigen->stalls + 1;
    eigen->best_accuracy = FLINT_MAX(eigen->best_accuracy, eigen->accuracy);
    wmat_clear(&round.coupling);
    wmat_clear(&round.step);
    wmat_clear(&round.values);
    flint_free(round.cluster_end);
    return converges && eigen->stalls < MOST_STALLS && !progress_cancelled();
}

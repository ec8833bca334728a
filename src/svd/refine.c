#include "svd/refine.h"

#include "base/blas.h"

#include <math.h>

enum {
    /* Values closer than 2^-22 of the largest share a cluster, so a round gains at least about 53 - 22 bits.
     * LIMIT_Q such gaps do not span the spectrum, so every cluster is smaller than the matrix. */
    CLUSTER_BITS = 22,
    CORRECTION_BITS = 56, /* a whole double, and a sum of a few still fits in one word */
    NEGLIGIBLE_BITS = 200 /* dropped before they become slow subnormal doubles */
};

typedef struct {
    subspaces_t *out;
    const fmpz_mat_struct *matrix;
    slong n, rows, scale;
    double *start, *values; /* LAPACK's vectors (rows) and values of M / 2^bits, descending */
    double *mixing;         /* rows x n; inside a cluster, the correction of its block */
    double *correction;     /* rows x n */
    fmpz_mat_t residual;    /* V M / 2^bits - block V */
    fmpz_mat_t step, image; /* the correction in integers, and its product with M */
} newton_t;

static void to_doubles(double *out, const fmpz_mat_t a, slong bits) {
    for (slong i = 0; i < fmpz_mat_nrows(a); i++)
        for (slong j = 0; j < fmpz_mat_ncols(a); j++) {
            slong exponent = 0;
            double mantissa = fmpz_get_d_2exp(&exponent, fmpz_mat_entry(a, i, j));
            *out++ = exponent < bits - NEGLIGIBLE_BITS ? 0 : ldexp(mantissa, (int)(exponent - bits));
        }
}

/* out (rows x n) = a (rows x n) times b (n x n) or its transpose, all stored row by row. */
static void multiply(double *out, const double *a, const double *b, bool transpose, slong rows, slong n) {
    const double one = 1, zero = 0;
    int size = (int)n, count = (int)rows;
    BLAS_CALL(dgemm, transpose ? "T" : "N", "N", &size, &count, &size, &one, b, &size, a, &size, &zero, out,
              &size, 1, 1);
}

static bool start_from_lapack(newton_t *newton) {
    int n = (int)newton->n, info = 0, work_size = 1 + 128 * n + 2 * n * n, integer_size = 3 + 5 * n;
    double *work = allocate(work_size, sizeof(double));
    int *integer_work = allocate(integer_size, sizeof(int));
    /* LAPACK sorts upwards, so it is given -M. */
    to_doubles(newton->start, newton->matrix, newton->out->bits);
    for (slong k = 0; k < newton->n * n; k++)
        newton->start[k] = -newton->start[k];
    BLAS_CALL(dsyevd, "V", "L", &n, newton->start, &n, newton->values, work, &work_size, integer_work,
              &integer_size, &info, 1, 1);
    for (slong k = 0; k < n; k++)
        newton->values[k] = -newton->values[k];
    flint_free(work);
    flint_free(integer_work);
    return info == 0 && newton->values[0] > newton->values[n - 1];
}

static void find_clusters(newton_t *newton, slong wanted) {
    subspaces_t *out = newton->out;
    const double *values = newton->values;
    double near = ldexp(fmax(fabs(values[0]), fabs(values[newton->n - 1])), -CLUSTER_BITS);
    out->clusters = allocate(wanted, sizeof(cluster_t));
    while (newton->rows < wanted) {
        cluster_t *cluster = out->clusters + out->cluster_count++;
        cluster->first = newton->rows++;
        while (newton->rows < newton->n && values[newton->rows - 1] - values[newton->rows] < near)
            newton->rows++;
        cluster->count = newton->rows - cluster->first;
        fmpz_mat_init(cluster->block, cluster->count, cluster->count);
    }
}

/* Splits each residual along LAPACK's vectors: a part inside the cluster corrects the block, and one outside
 * corrects the vector, divided by the gap. */
static void solve_for_correction(newton_t *newton, slong residual_bits) {
    slong n = newton->n;
    double *outside = allocate(newton->rows * n, sizeof(double));
    to_doubles(newton->correction, newton->residual, residual_bits);
    multiply(newton->mixing, newton->correction, newton->start, true, newton->rows, n);
    for (slong c = 0; c < newton->out->cluster_count; c++) {
        slong first = newton->out->clusters[c].first, end = first + newton->out->clusters[c].count;
        for (slong j = first; j < end; j++)
            for (slong i = 0; i < n; i++)
                if (i < first || i >= end)
                    outside[j * n + i] = newton->mixing[j * n + i] / (newton->values[j] - newton->values[i]);
    }
    multiply(newton->correction, outside, newton->start, false, newton->rows, n);
    flint_free(outside);
}

/* The least e with every correction below 2^e, or WORD_MAX if one is not a number. */
static slong correction_exponent(const newton_t *newton) {
    double largest = 0, sum = 0;
    for (slong k = 0; k < newton->rows * newton->n; k++) {
        double size = fabs(newton->correction[k]) + fabs(newton->mixing[k]);
        largest = size > largest ? size : largest;
        sum += size;
    }
    int exponent = 0;
    frexp(largest, &exponent);
    return isfinite(sum) ? exponent : WORD_MAX;
}

static void add_shifted(fmpz_t sum, const fmpz_t x, slong shift, fmpz_t scratch) {
    if (fmpz_is_zero(x))
        return;
    if (shift >= 0)
        fmpz_mul_2exp(scratch, x, (ulong)shift);
    else
        fmpz_tdiv_q_2exp(scratch, x, (ulong)-shift);
    fmpz_add(sum, sum, scratch);
}

/* With corrections dV and dB in units of 2^(shift - scale), the residual changes by dV M - (B + dB) dV - dB
 * V. Each product has one short factor, so a round costs time linear in the precision. */
static void correct_cluster(newton_t *newton, cluster_t *cluster, fmpz_mat_t scratch, double unit,
                            slong shift) {
    slong first = cluster->first, count = cluster->count, n = newton->n;
    fmpz_mat_t block_step, vectors, step, change;
    fmpz_t term;
    fmpz_init(term);
    fmpz_mat_init(block_step, count, count);
    zmat_init_rows(vectors, newton->out->vectors, first, count);
    zmat_init_rows(step, newton->step, first, count);
    zmat_init_rows(change, scratch, 0, count);
    for (slong j = 0; j < count; j++)
        for (slong i = 0; i < count; i++) {
            fmpz *entry = fmpz_mat_entry(block_step, j, i);
            fmpz_set_si(entry, (slong)(newton->mixing[(first + j) * n + first + i] * unit));
            add_shifted(fmpz_mat_entry(cluster->block, j, i), entry, shift, term);
        }
    zmat_addmul(change, cluster->block, step);
    zmat_addmul(change, block_step, vectors);
    for (slong j = 0; j < count; j++)
        for (slong i = 0; i < n; i++) {
            fmpz *residual = fmpz_mat_entry(newton->residual, first + j, i);
            fmpz *image = fmpz_mat_entry(newton->image, first + j, i), *loss = fmpz_mat_entry(change, j, i);
            fmpz_neg(loss, loss);
            add_shifted(loss, image, newton->scale - newton->out->bits, term);
            add_shifted(residual, loss, shift - newton->scale, term);
            add_shifted(fmpz_mat_entry(vectors, j, i), fmpz_mat_entry(step, j, i), shift, term);
            fmpz_zero(loss);
            fmpz_zero(image);
        }
    fmpz_mat_window_clear(vectors);
    fmpz_mat_window_clear(step);
    fmpz_mat_window_clear(change);
    fmpz_mat_clear(block_step);
    fmpz_clear(term);
}

/* Adds the corrections, in which 1.0 stands for 2^bits of the last place. */
static bool apply_correction(newton_t *newton, slong bits) {
    slong exponent = correction_exponent(newton), widest = 0;
    if (exponent == WORD_MAX)
        return false;
    slong shift = FLINT_MAX(0, bits + exponent - CORRECTION_BITS);
    double unit = ldexp(1, (int)(bits - shift));
    for (slong j = 0; j < newton->rows; j++)
        for (slong i = 0; i < newton->n; i++)
            fmpz_set_si(fmpz_mat_entry(newton->step, j, i),
                        (slong)(newton->correction[j * newton->n + i] * unit));
    zmat_addmul(newton->image, newton->step, newton->matrix);

    for (slong c = 0; c < newton->out->cluster_count; c++)
        widest = FLINT_MAX(widest, newton->out->clusters[c].count);
    fmpz_mat_t scratch;
    fmpz_mat_init(scratch, widest, newton->n);
    for (slong c = 0; c < newton->out->cluster_count; c++)
        correct_cluster(newton, newton->out->clusters + c, scratch, unit, shift);
    fmpz_mat_clear(scratch);
    return true;
}

static bool iterate(newton_t *newton, slong accuracy) {
    slong n = newton->n, previous = WORD_MAX;
    /* The first correction, from zero, is LAPACK's answer. */
    for (slong j = 0; j < newton->rows; j++) {
        newton->mixing[j * n + j] = newton->values[j];
        for (slong i = 0; i < n; i++)
            newton->correction[j * n + i] = newton->start[j * n + i];
    }
    for (slong bits = newton->scale; apply_correction(newton, bits); previous = bits) {
        bits = FLINT_ABS(fmpz_mat_max_bits(newton->residual));
        if (bits <= newton->scale - accuracy)
            return true;
        if (bits >= previous)
            return false;
        solve_for_correction(newton, bits);
    }
    return false;
}

bool approx_init_subspaces(subspaces_t *subspaces, const fmpz_mat_t matrix, slong wanted, slong accuracy,
                           slong scale) {
    slong n = fmpz_mat_nrows(matrix);
    *subspaces = (subspaces_t){.bits = FLINT_ABS(fmpz_mat_max_bits(matrix))};
    newton_t newton = {.out = subspaces, .matrix = matrix, .n = n, .scale = scale};
    newton.start = allocate(n * n, sizeof(double));
    newton.values = allocate(n, sizeof(double));
    bool found = start_from_lapack(&newton);
    if (found)
        find_clusters(&newton, wanted);
    fmpz_mat_init(subspaces->vectors, newton.rows, n);
    fmpz_mat_init(newton.residual, newton.rows, n);
    fmpz_mat_init(newton.step, newton.rows, n);
    fmpz_mat_init(newton.image, newton.rows, n);
    newton.mixing = allocate(newton.rows * n, sizeof(double));
    newton.correction = allocate(newton.rows * n, sizeof(double));
    found = found && subspaces->clusters[0].count < n && iterate(&newton, accuracy);
    fmpz_mat_clear(newton.residual);
    fmpz_mat_clear(newton.step);
    fmpz_mat_clear(newton.image);
    flint_free(newton.start);
    flint_free(newton.values);
    flint_free(newton.mixing);
    flint_free(newton.correction);
    return found;
}

void subspaces_clear(subspaces_t *subspaces) {
    for (slong c = 0; c < subspaces->cluster_count; c++)
        fmpz_mat_clear(subspaces->clusters[c].block);
    flint_free(subspaces->clusters);
    fmpz_mat_clear(subspaces->vectors);
}

#include "regions/interpolation.h"

#include "eigen/recurrence.h"

#include <math.h>

/* The nodes are large, so that the matrix is seldom singular at one by its own nature. */
enum { PRIME_BITS = 58, FIRST_NODE = 987654321 };

static slong sum_of(const slong *numbers, slong count) {
    slong sum = 0;
    for (slong k = 0; k < count; k++)
        sum += numbers[k];
    return sum;
}

static void add_axis(interpolation_t *plan, slong variable) {
    slong n = plan->size, *by_rows = allocate(n, sizeof(slong));
    axis_t axis = {.variable = variable, .by_columns = allocate(n, sizeof(slong))};
    for (slong e = 0; e < n * n; e++)
        for (slong k = 0; k < plan->entries[e].length; k++) {
            slong power = fmpz_mpoly_get_term_var_exp_si(plan->entries + e, k, variable, plan->ring->context);
            axis.stride = (slong)n_gcd((ulong)axis.stride, (ulong)power);
            by_rows[e / n] = FLINT_MAX(by_rows[e / n], power);
            axis.by_columns[e % n] = FLINT_MAX(axis.by_columns[e % n], power);
        }
    if (axis.stride > 0) {
        axis.degree = FLINT_MIN(sum_of(by_rows, n), sum_of(axis.by_columns, n)) / axis.stride;
        for (slong j = 0; j < n; j++)
            axis.by_columns[j] /= axis.stride;
        plan->axes[plan->axis_count++] = axis;
    } else {
        flint_free(axis.by_columns);
    }
    flint_free(by_rows);
}

/* Hadamard's bound, where all variables have modulus 1. */
static slong coefficient_bits(const interpolation_t *plan) {
    mag_ptr product = _mag_vec_init(4), column = product + 1, entry = product + 2, term = product + 3;
    mag_one(product);
    for (slong j = 0; j < plan->size; j++) {
        mag_one(column);
        for (slong i = 0; i < plan->size; i++) {
            const fmpz_mpoly_struct *f = plan->entries + i * plan->size + j;
            mag_zero(entry);
            for (slong k = 0; k < f->length; k++) {
                mag_set_fmpz(term, f->coeffs + k);
                mag_add(entry, entry, term);
            }
            mag_addmul(column, entry, entry);
        }
        mag_mul(product, product, column);
    }
    slong bits = fmpz_get_si(MAG_EXPREF(product)) / 2 + 1;
    _mag_vec_clear(product, 4);
    return bits;
}

/* The rows that elimination changes, if each column's pivot is the first entry that may not be zero. */
static double count_row_operations(const interpolation_t *plan) {
    slong n = plan->size;
    bool *filled = allocate(n * n, sizeof(bool));
    double count = 0;
    for (slong e = 0; e < n * n; e++)
        filled[e] = plan->entries[e].length > 0;
    for (slong k = 0; k < n; k++)
        for (slong i = k + 1; i < n; i++) {
            count += filled[i * n + k];
            for (slong j = k + 1; j < n && filled[i * n + k]; j++)
                filled[i * n + j] |= filled[k * n + j];
        }
    flint_free(filled);
    return count;
}

/* The operations for one prime, with this axis linearised, or none for -1. */
static double work_of_prime(const interpolation_t *plan, slong linearised) {
    double n = (double)plan->size, points = 1, longest = 1;
    double each = 2000 + n * (plan->row_operations + 4 * n + 300) +
                  (double)plan->terms * (double)(5 + 4 * plan->axis_count);
    for (slong a = 0; a < plan->axis_count; a++) {
        points *= (double)plan->axes[a].degree + 1;
        longest = fmax(longest, (double)plan->axes[a].degree);
    }
    double rest = points * ((double)plan->axis_count * (20 + 3 * longest) + 2 * (double)plan->primes) + 2e4;
    if (linearised < 0)
        return points * each + rest;
    double states = (double)sum_of(plan->axes[linearised].by_columns, plan->size);
    return points / ((double)plan->axes[linearised].degree + 1) *
               (each + (4 * plan->row_operations + states * states * 2 + 100 * n) * states) +
           rest;
}

void interpolation_init(interpolation_t *plan, const fmpz_mpoly_struct *entries, slong size,
                        const ring_t *ring) {
    *plan = (interpolation_t){
        .entries = entries, .size = size, .ring = ring, .axes = allocate(ring->count + 1, sizeof(axis_t))};
    double words = 0;
    for (slong e = 0; e < size * size; e++) {
        plan->terms += entries[e].length;
        words +=
            (double)entries[e].length * (double)_fmpz_vec_max_limbs(entries[e].coeffs, entries[e].length);
    }
    for (slong v = 0; v <= ring->count; v++)
        add_axis(plan, v);
    plan->row_operations = count_row_operations(plan);
    plan->primes = (coefficient_bits(plan) + 1) / PRIME_BITS + 1;
    slong best = -1;
    for (slong a = 0; a < plan->axis_count; a++)
        best = work_of_prime(plan, a) < work_of_prime(plan, best) ? a : best;
    plan->work = (double)plan->primes * (work_of_prime(plan, best) + 2 * words);
    plan->linearised = best >= 0;
    if (plan->linearised) {
        axis_t last = plan->axes[plan->axis_count - 1];
        plan->axes[plan->axis_count - 1] = plan->axes[best];
        plan->axes[best] = last;
    }
}

void interpolation_clear(interpolation_t *plan) {
    for (slong a = 0; a < plan->axis_count; a++)
        flint_free(plan->axes[a].by_columns);
    flint_free(plan->axes);
}

/* The terms of all entries in one list. */
typedef struct {
    const interpolation_t *plan;
    slong *entry, *powers; /* powers[a * terms + k] is that of term k on axis a */
    ulong *values; /* values[a * terms + k] is its coefficient, with the axes before a at their nodes */
    nmod_t mod;
    meter_t *meter;
} terms_t;

/* Gives the determinant of the first square of `a`. If that is not zero, the other columns are multiplied by
 * its inverse. Zeros are skipped, since a long period is banded. */
static ulong solve_in_place(nmod_mat_t a) {
    slong n = a->r, width = a->c;
    ulong determinant = 1;
    for (slong k = 0; k < n; k++) {
        slong pivot = k;
        while (pivot < n && nmod_mat_entry(a, pivot, k) == 0)
            pivot++;
        if (pivot == n)
            return 0;
        if (pivot > k) {
            nmod_mat_swap_rows(a, NULL, pivot, k);
            determinant = nmod_neg(determinant, a->mod);
        }
        ulong *row = &nmod_mat_entry(a, k, k);
        determinant = nmod_mul(determinant, *row, a->mod);
        _nmod_vec_scalar_mul_nmod(row, row, width - k, nmod_inv(*row, a->mod), a->mod);
        for (slong i = k + 1; i < n; i++)
            if (nmod_mat_entry(a, i, k) != 0)
                _nmod_vec_scalar_addmul_nmod(&nmod_mat_entry(a, i, k), row, width - k,
                                             nmod_neg(nmod_mat_entry(a, i, k), a->mod), a->mod);
    }
    for (slong i = n - 1; i >= 0 && width > n; i--)
        for (slong k = i + 1; k < n; k++)
            if (nmod_mat_entry(a, i, k) != 0)
                _nmod_vec_scalar_addmul_nmod(&nmod_mat_entry(a, i, n), &nmod_mat_entry(a, k, n), width - n,
                                             nmod_neg(nmod_mat_entry(a, i, k), a->mod), a->mod);
    return determinant;
}

/* For Q_k = P_0^-1 P_k, the determinant of 1 + t Q_1 + t^2 Q_2 + ... is that of 1 - t C. The states of C are
 * the t^k v_j with k below the degree of column j, and `first[j]` is the place of v_j. */
static void reversed_characteristic(nmod_poly_t out, const nmod_mat_t solved, const slong *first,
                                    slong size) {
    slong states = first[size];
    nmod_mat_t companion;
    nmod_mat_init(companion, states, states, out->mod.n);
    for (slong j = 0; j < size; j++)
        for (slong s = first[j]; s < first[j + 1]; s++)
            if (s == first[j])
                _nmod_vec_neg(&nmod_mat_entry(companion, s, 0), &nmod_mat_entry(solved, j, size), states,
                              out->mod);
            else
                nmod_mat_entry(companion, s, s - 1) = 1;
    nmod_mat_charpoly_danilevsky(out, companion);
    nmod_poly_reverse(out, out, states + 1);
    nmod_mat_clear(companion);
}

/* The polynomial on the last axis, from the matrix P(node + t). False if P(node) is singular. */
static bool by_linearising(ulong *out, const terms_t *terms) {
    const interpolation_t *plan = terms->plan;
    const slong a = plan->axis_count - 1, n = plan->size, offset = a * plan->terms;
    slong *first = allocate(n + 1, sizeof(slong));
    for (slong j = 0; j < n; j++)
        first[j + 1] = first[j] + plan->axes[a].by_columns[j];
    nmod_mat_t solved; /* P_0, and beside it the columns of the other P_k */
    nmod_poly_t f;
    nmod_mat_init(solved, n, n + first[n], terms->mod.n);
    nmod_poly_init2_preinv(f, terms->mod.n, terms->mod.ninv, first[n] + 1);
    for (slong k = 0; k < plan->terms;) {
        slong e = terms->entry[k];
        for (nmod_poly_zero(f); k < plan->terms && terms->entry[k] == e; k++) {
            slong power = terms->powers[offset + k];
            nmod_poly_set_coeff_ui(
                f, power, nmod_add(nmod_poly_get_coeff_ui(f, power), terms->values[offset + k], f->mod));
        }
        if (f->length > 1)
            nmod_poly_taylor_shift(f, f, FIRST_NODE - 1);
        nmod_mat_entry(solved, e / n, e % n) = nmod_poly_get_coeff_ui(f, 0);
        for (slong power = 1; power < f->length; power++)
            nmod_mat_entry(solved, e / n, n + first[e % n] + power - 1) = f->coeffs[power];
    }
    ulong determinant = solve_in_place(solved);
    if (determinant != 0) {
        reversed_characteristic(f, solved, first, n);
        nmod_poly_scalar_mul_nmod(f, f, determinant);
        nmod_poly_taylor_shift(f, f, nmod_neg(FIRST_NODE - 1, f->mod));
        for (slong k = 0; k <= plan->axes[a].degree; k++)
            out[k] = nmod_poly_get_coeff_ui(f, k);
    }
    nmod_mat_clear(solved);
    nmod_poly_clear(f);
    flint_free(first);
    return determinant != 0;
}

static ulong at_point(const terms_t *terms) {
    slong n = terms->plan->size, count = terms->plan->terms;
    nmod_mat_t a;
    nmod_mat_init(a, n, n, terms->mod.n);
    for (slong k = 0; k < count; k++) {
        ulong *entry = &nmod_mat_entry(a, terms->entry[k] / n, terms->entry[k] % n);
        *entry = nmod_add(*entry, terms->values[terms->plan->axis_count * count + k], terms->mod);
    }
    ulong determinant = solve_in_place(a);
    nmod_mat_clear(a);
    return determinant;
}

/* Row i has the values at node i, and gets the coefficients of the power i, by Newton's differences. */
static void interpolate_rows(ulong *rows, slong count, slong width, nmod_t mod) {
    ulong factorial = 1;
    for (slong i = 1; i < count; i++) {
        for (slong k = count * width - 1; k >= i * width; k--)
            rows[k] = nmod_sub(rows[k], rows[k - width], mod);
        factorial = nmod_mul(factorial, (ulong)i, mod);
    }
    ulong inverse = nmod_inv(factorial, mod);
    for (slong i = count - 1; i >= 0; inverse = nmod_mul(inverse, (ulong)i--, mod)) {
        _nmod_vec_scalar_mul_nmod(rows + i * width, rows + i * width, width, inverse, mod);
        for (slong k = i * width; k < (count - 1) * width; k++)
            rows[k] = nmod_sub(rows[k], nmod_mul(rows[k + width], (ulong)(FIRST_NODE + i), mod), mod);
    }
}

/* Fills in the `length` coefficients for the axes from `a` on. The last axis runs fastest. */
static void fill(ulong *out, slong length, slong a, const terms_t *terms, double work) {
    const interpolation_t *plan = terms->plan;
    if (a == plan->axis_count - plan->linearised && !meter_work(terms->meter, work))
        return;
    if (a == plan->axis_count) {
        *out = at_point(terms);
        return;
    }
    if (plan->linearised && a == plan->axis_count - 1 && by_linearising(out, terms))
        return;
    slong count = plan->axes[a].degree + 1, inner = length / count, offset = a * plan->terms, highest = 0;
    for (slong j = 0; j < plan->size; j++)
        highest = FLINT_MAX(highest, plan->axes[a].by_columns[j]);
    ulong *powers = allocate(highest + 1, sizeof(ulong));
    powers[0] = 1;
    for (slong i = 0; i < count && meter_holds(terms->meter); i++) {
        for (slong k = 1; k <= highest; k++)
            powers[k] = nmod_mul(powers[k - 1], (ulong)(FIRST_NODE + i), terms->mod);
        for (slong k = offset; k < offset + plan->terms; k++)
            terms->values[k + plan->terms] = nmod_mul(terms->values[k], powers[terms->powers[k]], terms->mod);
        fill(out + i * inner, inner, a + 1, terms, work / (double)count);
    }
    if (meter_holds(terms->meter))
        interpolate_rows(out, count, inner, terms->mod);
    flint_free(powers);
}

static void set_from_dense(fmpz_mpoly_t out, const fmpz_poly_t dense, const interpolation_t *plan) {
    ulong *exponents = allocate(plan->ring->count + 1, sizeof(ulong));
    fmpz_mpoly_zero(out, plan->ring->context);
    for (slong k = 0; k < dense->length; k++) {
        for (slong a = plan->axis_count - 1, rest = k; a >= 0; rest /= plan->axes[a--].degree + 1)
            exponents[plan->axes[a].variable] =
                (ulong)(rest % (plan->axes[a].degree + 1) * plan->axes[a].stride);
        fmpz_mpoly_push_term_fmpz_ui(out, dense->coeffs + k, exponents, plan->ring->context);
    }
    fmpz_mpoly_sort_terms(out, plan->ring->context);
    fmpz_mpoly_combine_like_terms(out, plan->ring->context);
    flint_free(exponents);
}

static void init_image(nmod_poly_t out, void *context, meter_t *meter) {
    (void)meter; /* the terms have it */
    terms_t *terms = context;
    const interpolation_t *plan = terms->plan;
    slong length = 1;
    for (slong a = 0; a < plan->axis_count; a++)
        length *= plan->axes[a].degree + 1;
    nmod_init(&terms->mod, n_nextprime(terms->mod.n, 1));
    for (slong e = 0, k = 0; e < plan->size * plan->size; k += plan->entries[e++].length)
        _fmpz_vec_get_nmod_vec(terms->values + k, plan->entries[e].coeffs, plan->entries[e].length,
                               terms->mod);
    nmod_poly_init2(out, terms->mod.n, length);
    _nmod_vec_zero(out->coeffs, out->length = length);
    fill(out->coeffs, length, 0, terms, plan->work / (double)plan->primes);
    _nmod_poly_normalise(out);
}

void interpolation_run(fmpz_mpoly_t out, const interpolation_t *plan, meter_t *meter) {
    slong count = plan->terms;
    terms_t terms = {.plan = plan,
                     .entry = allocate(count, sizeof(slong)),
                     .powers = allocate(plan->axis_count * count, sizeof(slong)),
                     .values = allocate((plan->axis_count + 1) * count, sizeof(ulong)),
                     .meter = meter};
    for (slong e = 0, k = 0; e < plan->size * plan->size; e++)
        for (slong i = 0; i < plan->entries[e].length; i++, k++) {
            terms.entry[k] = e;
            for (slong a = 0; a < plan->axis_count; a++)
                terms.powers[a * count + k] =
                    fmpz_mpoly_get_term_var_exp_si(plan->entries + e, i, plan->axes[a].variable,
                                                   plan->ring->context) /
                    plan->axes[a].stride;
        }
    fmpz_poly_t dense;
    fmpz_poly_init(dense);
    terms.mod.n = UWORD(1) << PRIME_BITS;
    lift_polynomial(dense, plan->primes, init_image, &terms, meter);
    set_from_dense(out, dense, plan);
    fmpz_poly_clear(dense);
    flint_free(terms.entry);
    flint_free(terms.powers);
    flint_free(terms.values);
}

/* Polynomials in G = a^T a, for R's numerators a: that of all values by Wiedemann's method, and small factors
 * of it from the values' digits. */
#include "svd/repeats.h"

#include "base/random.h"
#include "dense/limbs.h"
#include "eigen/recurrence.h"
#include "linalg/solver.h"
#include "svd/verify.h"

#include <math.h>

/* The primes are just above 2^PRIME_BITS, so SAFE_TERMS products stay below prime 2^64. */
enum { PRIME_BITS = 60, SAFE_TERMS = 15 };
enum { MOST_DEGREE = 8, SURE_BITS = 20, WORK_FOR_ENTRY = 30 };

typedef struct {
    qsparse_t sides[2]; /* a and its transpose */
    ulong *residues[2]; /* times 2^64, for Montgomery's reduction */
    ulong *vectors[2];  /* what each side multiplies */
    slong degree;       /* a bound */
    uint64_t random;
    nmod_t modulus;
    ulong inverse; /* of the prime, modulo 2^64 */
} krylov_t;

static void krylov_init(krylov_t *krylov, const split_t *R, slong degree, uint64_t seed) {
    krylov->degree = degree;
    krylov->random = seed;
    split_init_numerators(krylov->sides, R);
    qsparse_init_transpose(krylov->sides + 1, krylov->sides);
    for (int side = 0; side < 2; side++) {
        krylov->residues[side] = allocate(qsparse_count(krylov->sides), sizeof(ulong));
        krylov->vectors[side] = allocate(krylov->sides[side].cols, sizeof(ulong));
    }
    nmod_init(&krylov->modulus, (UWORD(1) << PRIME_BITS) + (random_next(&krylov->random) >> 16));
}

static void krylov_clear(krylov_t *krylov) {
    for (int side = 0; side < 2; side++) {
        qsparse_clear(krylov->sides + side);
        flint_free(krylov->residues[side]);
        flint_free(krylov->vectors[side]);
    }
}

/* sum / 2^64, for a sum below prime 2^64. */
ALWAYS_INLINE ulong reduce(two_words_t sum, ulong prime, ulong inverse) {
    ulong difference = (ulong)(sum >> 64) - (ulong)((two_words_t)((ulong)sum * inverse) * prime >> 64);
    return FLINT_MIN(difference, difference + prime);
}

/* Keeps a sum below prime 2^64. */
ALWAYS_INLINE two_words_t add_product(two_words_t sum, ulong x, ulong y, ulong prime) {
    sum += (two_words_t)x * y;
    ulong high = (ulong)(sum >> 64);
    return (two_words_t)FLINT_MIN(high, high - prime) << 64 | (ulong)sum;
}

/* Multiplies one side's vector into the other's. Gives the squared length of that, over 2^64. */
static ulong multiply(const krylov_t *krylov, slong side) {
    const qsparse_t a = krylov->sides[side];
    const ulong *residues = krylov->residues[side], *from = krylov->vectors[side];
    ulong *to = krylov->vectors[1 - side], prime = krylov->modulus.n, inverse = krylov->inverse;
    two_words_t square = 0;
    for (slong i = 0; i < a.rows; i++) {
        two_words_t sum = 0;
        slong k = a.start[i], end = a.start[i + 1];
        for (slong safe = FLINT_MIN(end, k + SAFE_TERMS); k < safe; k++)
            sum += (two_words_t)residues[k] * from[a.column[k]];
        for (; k < end; k++)
            sum = add_product(sum, residues[k], from[a.column[k]], prime);
        to[i] = reduce(sum, prime, inverse);
        square = add_product(square, to[i], to[i], prime);
    }
    return reduce(square, prime, inverse);
}

static void take_next_prime(krylov_t *krylov) {
    ulong prime = n_nextprime(krylov->modulus.n, 1), word = ~UWORD(0) % prime + 1;
    nmod_init(&krylov->modulus, prime);
    krylov->inverse = prime;
    while (krylov->inverse * prime != 1)
        krylov->inverse *= 2 - krylov->inverse * prime;
    for (int side = 0; side < 2; side++)
        for (slong k = 0; k < qsparse_count(krylov->sides); k++) {
            ulong residue = fmpz_fdiv_ui(fmpq_numref(krylov->sides[side].value + k), prime);
            krylov->residues[side][k] = nmod_mul(residue, word, krylov->modulus);
        }
}

static double work_for_prime(slong degree, slong nonzeros) {
    return (double)degree * (double)(3 * nonzeros + 6 * degree);
}

/* Modulo the next prime. Multiplying a random w by a and a^T in turn gives vectors whose squared lengths are
 * w^T G^k w for k = 1, 2, ..., and the polynomial is that sequence's shortest recurrence. */
static void init_image(nmod_poly_t out, void *context, meter_t *meter) {
    krylov_t *krylov = context;
    take_next_prime(krylov);
    ulong prime = krylov->modulus.n;
    for (slong i = 0; i < krylov->sides->cols; i++)
        krylov->vectors[0][i] = random_next(&krylov->random) % prime;
    slong count = 0;
    ulong *terms = allocate(2 * krylov->degree, sizeof(ulong));
    double work = work_for_prime(krylov->degree, qsparse_count(krylov->sides)) / (double)(2 * krylov->degree);
    for (; count < 2 * krylov->degree && meter_work(meter, work); count++)
        terms[count] = multiply(krylov, count % 2);
    nmod_poly_init(out, prime);
    shortest_recurrence(out, terms, meter_holds(meter) ? count : 0);
    flint_free(terms);
}

slong approx_count_values(const split_t *R, slong rank, uint64_t seed) {
    krylov_t krylov;
    nmod_poly_t image;
    meter_t meter = meter_unlimited();
    krylov_init(&krylov, R, rank, seed);
    init_image(image, &krylov, &meter);
    slong degree = nmod_poly_degree(image);
    nmod_poly_clear(image);
    krylov_clear(&krylov);
    return degree;
}

double approx_polynomial_work(const svd_t *svd, const split_t *R, slong width) {
    const bmat_t *a = &R->numerators;
    if (width <= 1)
        return 0;
    /* A coefficient is at most the product of the 1 + (d sigma)^2. */
    double words = 1, entry_words = 1, scale = fmpz_dlog(R->denominator) - (double)svd->sigma_places * M_LN10;
    for (slong j = 0; j < svd->values; j++)
        words += (2 * fmax(0, fmpz_dlog(svd->sigma + j) + scale) / M_LN2 + 1) / FLINT_BITS;
    for (slong b = 0; b < a->count; b++)
        entry_words = fmax(entry_words, (double)a->blocks[b].limbs);
    slong nonzeros = bmat_nonzeros(a), terms = svd->values * (2 * nonzeros + 2 * a->cols.count);
    return words * work_for_prime(svd->values, nonzeros) +
           (double)(width * terms) * (WORK_FOR_ENTRY + words * entry_words / 4);
}

bool approx_polynomial(svd_t *svd, const split_t *R, uint64_t seed, meter_t *meter) {
    krylov_t krylov;
    krylov_init(&krylov, R, svd->values, seed);
    bool found = approx_lift_polynomial(svd->polynomial, init_image, &krylov, meter);
    krylov_clear(&krylov);
    return found;
}

/* (d sigma)^2 for the value that this column of V belongs to. As a Rayleigh quotient it has twice the digits
 * of the SVD. */
static void approx_root(arb_t out, const svd_t *svd, const split_t *R, slong j, slong column) {
    slong b = svd->V.cols.block[column], precision = 2 * svd_precision(svd);
    wmat_t image, v = wmat_columns(svd->V.blocks + b, svd->V.cols.place[column], 1);
    fmpz *squares = _fmpz_vec_init(2);
    arb_t error, unit;
    arb_init(error);
    arb_init(unit);
    wmat_init_product(&image, R->numerators.blocks + b, &v);
    wmat_add_column_dots(squares, &image, &image);
    wmat_add_column_dots(squares + 1, &v, &v);
    arb_fmpz_div_fmpz(out, squares, squares + 1, precision);
    svd_get_value(error, svd, j);
    arb_mul_fmpz(error, error, R->denominator, MAG_BITS);
    arb_mul_fmpz(error, error, R->denominator, MAG_BITS);
    arb_ui_pow_ui(unit, 10, (ulong)(svd->digits + svd->sigma_digits - 1), MAG_BITS);
    arb_div(error, error, unit, MAG_BITS);
    arb_add_error(out, error);
    wmat_clear(&image);
    _fmpz_vec_clear(squares, 2);
    arb_clear(error);
    arb_clear(unit);
}

/* The integer in a ball. A wide ball will do if the integer over `unit` is a short fraction. */
static bool approx_integer(fmpz_t out, const arb_t ball, const fmpz_t unit) {
    slong blur = (slong)mag_get_d_log2_approx(arb_radref(ball));
    if (blur < -SURE_BITS)
        return arb_get_unique_fmpz(out, ball);
    fmpq *ends = _fmpq_vec_init(3), *simplest = ends + 2;
    arf_t end;
    arf_init(end);
    for (int k = 0; k < 2; k++) {
        (k ? arb_get_ubound_arf : arb_get_lbound_arf)(end, ball, ARF_PREC_EXACT);
        arf_get_fmpq(ends + k, end);
        fmpq_div_fmpz(ends + k, ends + k, unit);
    }
    fmpq_simplest_between(simplest, ends, ends + 1);
    bool found = 2 * (slong)fmpz_bits(fmpq_denref(simplest)) + SURE_BITS < (slong)fmpz_bits(unit) - blur;
    fmpq_mul_fmpz(simplest, simplest, unit);
    found = found && fmpz_is_one(fmpq_denref(simplest));
    fmpz_set(out, fmpq_numref(simplest));
    arf_clear(end);
    _fmpq_vec_clear(ends, 3);
    return found;
}

/* The monic integer polynomial with these roots, if their digits show one. */
static bool approx_factor(fmpz_poly_t f, arb_srcptr roots, slong count, const svd_t *svd, const split_t *R) {
    arb_poly_t balls;
    fmpz_t unit, coefficient;
    arb_poly_init(balls);
    fmpz_init_set_ui(unit, 1);
    fmpz_init(coefficient);
    arb_poly_product_roots(balls, roots, count, 2 * svd_precision(svd));
    fmpz_poly_zero(f);
    fmpz_poly_set_coeff_ui(f, count, 1);
    bool found = true;
    for (slong k = count - 1; found && k >= 0; k--) {
        fmpz_mul(unit, unit, R->denominator);
        fmpz_mul(unit, unit, R->denominator);
        found = approx_integer(coefficient, balls->coeffs + k, unit);
        fmpz_poly_set_coeff_fmpz(f, k, coefficient);
    }
    arb_poly_clear(balls);
    fmpz_clear(unit);
    fmpz_clear(coefficient);
    return found;
}

/* Adds the null vectors of f(G) on one block. */
static void add_null_vectors(svec_list_t *null, const fmpz_poly_t f, const bmat_t *a, slong b,
                             meter_t *meter) {
    slong size = a->blocks[b].cols;
    double words = (double)(a->blocks[b].limbs * fmpz_poly_degree(f));
    double products = (double)wmat_nonzeros(a->blocks + b) * words * words / 4;
    if (!meter_work(meter, (double)size * (products + (double)(WORK_FOR_ENTRY * size * f->length))))
        return;
    wmat_t matrix;
    svec_list_t equations = {0}, kernel = {0};
    fmpz_t entry;
    fmpz_init(entry);
    bool goes_on = svd_init_value_at_gram(&matrix, f, a->blocks + b);
    for (slong i = 0; goes_on && i < size; i++) {
        wmat_t row = wmat_block(&matrix, i, 0, 1, size);
        svec_t *equation = svec_list_add(&equations);
        svec_init(equation, wmat_nonzeros(&row));
        for (slong j = 0; j < size; j++) {
            wmat_get_fmpz(entry, &row, 0, j);
            svec_push(equation, j, entry);
        }
        svec_make_primitive(equation);
    }
    wmat_clear(&matrix);
    solver_t solver = {0};
    if (goes_on && solver_init(&solver, &equations, size, 0, meter))
        solver_init_kernel(&kernel, &solver, NULL, NULL);
    for (svec_t *v = kernel.items; v < kernel.items + kernel.count; v++) {
        for (slong k = 0; k < v->count; k++)
            v->place[k] = partition_members(&a->cols, b)[v->place[k]];
        *svec_list_add(null) = *v;
        *v = (svec_t){0};
    }
    solver_clear(&solver);
    svec_list_clear(&kernel);
    fmpz_clear(entry);
}

/* The values of one multiplicity, while their factors are sought. */
typedef struct {
    svd_t *svd;
    const split_t *R;
    bool *named;
    slong *first; /* the first column of each value */
    meter_t meter;
} factoring_t;

/* Adds the factor with these roots, if there is one and it has enough null vectors. */
static bool add_factor(factoring_t *work, arb_srcptr roots, const slong *values, slong count) {
    svd_t *svd = work->svd;
    svd_factor_t factor = {.count = count};
    fmpz_poly_init(factor.polynomial);
    bool found = approx_factor(factor.polynomial, roots, count, svd, work->R);
    bool *done = allocate(svd->V.count, sizeof(bool));
    slong m = svd->multiplicity[*values];
    for (slong k = 0; found && k < count * m; k++) {
        slong b = svd->V.cols.block[work->first[values[k / m]] + k % m];
        if (!done[b])
            add_null_vectors(&factor.null, factor.polynomial, &work->R->numerators, b, &work->meter);
        done[b] = true;
    }
    flint_free(done);
    if (!meter_holds(&work->meter) || factor.null.count != count * m) {
        svec_list_clear(&factor.null);
        fmpz_poly_clear(factor.polynomial);
        return false;
    }
    factor.values = allocate(count, sizeof(slong));
    for (slong k = 0; k < count; k++)
        work->named[factor.values[k] = values[k]] = true;
    svd->factors[svd->factor_count++] = factor;
    return true;
}

/* Each rational square has a factor to itself. Conjugates have one multiplicity, so the others share one. */
void approx_add_factors(svd_t *svd, bool *named, const split_t *R, slong m, meter_t meter) {
    factoring_t work = {svd, R, named, allocate(svd->values + 1, sizeof(slong)), meter};
    arb_ptr roots = _arb_vec_init(MOST_DEGREE + 1);
    slong values[MOST_DEGREE + 1], count = 0;
    for (slong j = 0; j < svd->values && count <= MOST_DEGREE && meter_holds(&work.meter); j++) {
        work.first[j + 1] = work.first[j] + svd->multiplicity[j];
        if (named[j] || svd->multiplicity[j] != m)
            continue;
        approx_root(roots + count, svd, R, j, work.first[j]);
        values[count] = j;
        count += !add_factor(&work, roots + count, values + count, 1);
    }
    if (count > 1 && count <= MOST_DEGREE)
        add_factor(&work, roots, values, count);
    _arb_vec_clear(roots, MOST_DEGREE + 1);
    flint_free(work.first);
}

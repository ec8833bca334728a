#include "number/scalar_mat.h"

#include "number/evaluate.h"

#include <math.h>

void scalar_mat_init(scalar_mat_t *out, slong rows, slong cols) {
    *out = (scalar_mat_t){rows, cols, scalar_vec_init(rows * cols)};
}

bool scalar_mat_identical(const scalar_mat_t *a, const scalar_mat_t *b) {
    bool same = a->rows == b->rows && a->cols == b->cols;
    for (slong k = 0; same && k < a->rows * a->cols; k++)
        same = scalar_identical(a->entries + k, b->entries + k);
    return same;
}

void scalar_mat_clear(scalar_mat_t *a) {
    scalar_vec_clear(a->entries, a->rows * a->cols);
    *a = (scalar_mat_t){0};
}

bool scalar_pool_finish(scalar_mat_t *out, scalar_pool_t *pool, const scalar_mat_t *term) {
    *out = (scalar_mat_t){0};
    for (slong k = 0; k < pool->count; k++) {
        if (pool->terms[k] == term && meter_holds(&pool->meter))
            *out = *term;
        else
            scalar_mat_clear(pool->terms[k]);
        flint_free(pool->terms[k]);
    }
    flint_free(pool->terms);
    return meter_holds(&pool->meter);
}

scalar_mat_t *scalar_mat_zero(scalar_pool_t *pool, slong rows, slong cols) {
    pool->terms = grow(pool->terms, pool->count, sizeof(scalar_mat_t *));
    scalar_mat_t *out = pool->terms[pool->count++] = allocate(1, sizeof *out);
    scalar_mat_init(out, rows, cols);
    return out;
}

scalar_mat_t *scalar_mat_identity(scalar_pool_t *pool, slong n) {
    scalar_mat_t *out = scalar_mat_zero(pool, n, n);
    for (slong i = 0; i < n; i++)
        scalar_set_si(scalar_mat_entry(out, i, i), 1);
    return out;
}

scalar_mat_t *scalar_mat_minus(scalar_pool_t *pool, const scalar_mat_t *a) {
    scalar_mat_t *out = scalar_mat_zero(pool, a->rows, a->cols);
    for (slong k = 0; k < a->rows * a->cols; k++)
        scalar_neg(out->entries + k, a->entries + k);
    return out;
}

scalar_mat_t *scalar_mat_transpose(scalar_pool_t *pool, const scalar_mat_t *a) {
    scalar_mat_t *out = scalar_mat_zero(pool, a->cols, a->rows);
    for (slong k = 0; k < a->rows * a->cols; k++)
        scalar_set(scalar_mat_entry(out, k % a->cols, k / a->cols), a->entries + k);
    return out;
}

/* The gcds cost most, and their time grows about as this power of the length. */
static double gcd_work(slong length, slong bits) {
    double words = (double)length * (1 + (double)bits / FLINT_BITS);
    return 150 * words + 8 * words * sqrt(words);
}

/* Dense polynomials that share the coefficients of a scalar. They are only read, and then freed. */
static fmpz_poly_struct view_polynomial(const fmpz_mpoly_t f, int symbol) {
    slong fields = FLINT_BITS / (slong)f->bits, field = SYMBOL_COUNT - 1 - symbol, words = exponent_words(f);
    slong offset = field / fields, shift = field % fields * (slong)f->bits;
    slong length = (slong)(f->exps[offset] >> shift) + 1;
    fmpz_poly_struct view = {.coeffs = allocate(length, sizeof(fmpz)), .alloc = length, .length = length};
    for (slong k = 0; k < f->length; k++)
        view.coeffs[f->exps[k * words + offset] >> shift] = f->coeffs[k];
    return view;
}

static fmpz_poly_q_struct view_function(fmpz_poly_struct parts[2], const scalar_t *x, int symbol) {
    for (int k = 0; k < 2; k++)
        if (x->sum) {
            parts[k] = view_polynomial(k ? &scalar_function(x)->den : &scalar_function(x)->num, symbol);
        } else {
            parts[k] = (fmpz_poly_struct){.coeffs = allocate(1, sizeof(fmpz)), .alloc = 1};
            parts[k].length = (*parts[k].coeffs = k ? x->rational->den : x->rational->num) != 0;
        }
    return (fmpz_poly_q_struct){parts, parts + 1};
}

/* In one symbol, dense polynomials are several times as fast. The sum saves a gcd as that of scalars does. */
static void addmul_univariate(scalar_t *out, const scalar_t *a, const scalar_t *b, int symbol,
                              meter_t *meter) {
    fmpz_poly_struct parts[3][2];
    fmpz_poly_q_struct views[] = {view_function(parts[0], out, symbol), view_function(parts[1], a, symbol),
                                  view_function(parts[2], b, symbol)};
    fmpz_poly_q_t sum;
    fmpz_poly_t part;
    fmpz_poly_q_init(sum);
    fmpz_poly_init(part);
    fmpz_poly_q_mul(sum, views + 1, views + 2);
    meter_work(meter, gcd_work(sum->num->length + sum->den->length,
                               FLINT_MAX(FLINT_ABS(fmpz_poly_max_bits(sum->num)),
                                         FLINT_ABS(fmpz_poly_max_bits(sum->den)))));
    if (fmpz_poly_degree(views->den) > 0 && fmpz_poly_divides(part, sum->den, views->den)) {
        fmpz_poly_mul(sum->den, views->num, part);
        fmpz_poly_add(sum->num, sum->num, sum->den);
        fmpz_poly_set(sum->den, views->den);
        fmpz_poly_q_canonicalise(sum);
        if (!fmpz_poly_q_is_zero(sum))
            fmpz_poly_mul(sum->den, sum->den, part);
    } else {
        fmpz_poly_q_add(sum, sum, views);
    }
    scalar_take_univariate(out, sum, symbol);
    for (slong k = 0; k < 2 * COUNT_OF(views); k++)
        flint_free(parts[k / 2][k % 2].coeffs);
    fmpz_poly_clear(part);
}

void scalar_addmul(scalar_t *out, const scalar_t *a, const scalar_t *b, meter_t *meter) {
    if (scalar_is_zero(a) || scalar_is_zero(b) || !meter_holds(meter))
        return;
    bool is_rational = !scalar_field(out) && !scalar_field(a) && !scalar_field(b);
    unsigned symbols = is_rational ? scalar_symbols(out) | scalar_symbols(a) | scalar_symbols(b) : 0;
    if (symbols > 0 && (symbols & (symbols - 1)) == 0) {
        addmul_univariate(out, a, b, (int)FLINT_BIT_COUNT(symbols) - 1, meter);
        return;
    }
    scalar_t product;
    scalar_init(&product);
    scalar_mul(&product, a, b);
    scalar_add(out, out, &product);
    scalar_size_t size = scalar_size(&product);
    meter_work(meter, gcd_work(size.length, size.bits) * (double)field_degree(scalar_field(out)));
    scalar_clear(&product);
}

scalar_mat_t *scalar_mat_sum(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    scalar_mat_t *out = scalar_mat_zero(pool, a->rows, a->cols);
    for (slong k = 0; k < a->rows * a->cols; k++) {
        scalar_set(out->entries + k, a->entries + k);
        scalar_pool_addmul(pool, out->entries + k, b->entries + k, SCALAR_OF((&(fmpq){1, 1})));
    }
    return out;
}

scalar_mat_t *scalar_mat_difference(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    return scalar_mat_sum(pool, a, scalar_mat_minus(pool, b));
}

scalar_mat_t *scalar_mat_product(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    scalar_mat_t *out = scalar_mat_zero(pool, a->rows, b->cols);
    for (slong k = 0; k < a->rows * a->cols; k++)
        for (slong j = 0; !scalar_is_zero(a->entries + k) && j < b->cols; j++)
            scalar_pool_addmul(pool, scalar_mat_entry(out, k / a->cols, j), a->entries + k,
                               scalar_mat_entry(b, k % a->cols, j));
    return out;
}

/* a in the first corner and b in the last. */
static scalar_mat_t *join(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b, slong rows,
                          slong cols) {
    scalar_mat_t *out = scalar_mat_zero(pool, rows, cols);
    for (slong k = 0; k < a->rows * a->cols; k++)
        scalar_set(scalar_mat_entry(out, k / a->cols, k % a->cols), a->entries + k);
    for (slong k = 0; k < b->rows * b->cols; k++)
        scalar_set(scalar_mat_entry(out, rows - b->rows + k / b->cols, cols - b->cols + k % b->cols),
                   b->entries + k);
    return out;
}

scalar_mat_t *scalar_mat_beside(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    return join(pool, a, b, a->rows, a->cols + b->cols);
}

scalar_mat_t *scalar_mat_above(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    return join(pool, a, b, a->rows + b->rows, a->cols);
}

/* Wide matrices against FLINT's integers, on each kernel. */
#include "base/blas.h"
#include "base/parallel.h"
#include "dense/kernel.h"
#include "support/emulated_ifma.h"
#include "support/tap.h"

#include <fenv.h>
#include <stdlib.h>

typedef enum { RANDOM, SPARSE, LEAST, GREATEST, HALVES, FILLS } fill_t;

/* The last three fills make every digit extreme, unsigned or signed, so that any sum that could overflow
 * does. */
static void init_filled(fmpz_mat_t out, slong rows, slong cols, slong bits, fill_t fill, uint64_t *seed) {
    slong digit_bits = kernel_in_use()->digit_bits;
    fmpz_mat_init(out, rows, cols);
    for (slong e = 0; e < rows * cols; e++) {
        fmpz *x = fmpz_mat_entry(out, e / cols, e % cols);
        if (fill == LEAST || fill == GREATEST) {
            fmpz_one_2exp(x, (ulong)bits);
            if (fill == LEAST)
                fmpz_neg(x, x);
            else
                fmpz_sub_ui(x, x, 1);
        } else if (fill == HALVES) {
            fmpz_one_2exp(x, (ulong)bits);
            fmpz_neg(x, x);
            for (slong bit = bits - digit_bits; bit >= 0; bit -= digit_bits)
                fmpz_setbit(x, (ulong)bit);
        } else if (fill == RANDOM || random_between(seed, 0, 30) == 0) {
            for (slong word = 0; word <= bits / 64; word++) {
                fmpz_mul_2exp(x, x, 64);
                fmpz_add_ui(x, x, random_between(seed, 0, 5) ? random_next(seed) : 0);
            }
            fmpz_fdiv_r_2exp(x, x, (ulong)bits);
            fmpz_mul_si(x, x, random_between(seed, 0, 1) ? 1 : -1);
        }
    }
}

/* Whether a is within `units` of exact / 2^dropped. */
static bool is_near(const wmat_t *a, const fmpz_mat_t exact, slong dropped, slong units) {
    fmpz_t x, allowed;
    fmpz_init(x);
    fmpz_init_set_si(allowed, units);
    fmpz_mul_2exp(allowed, allowed, (ulong)dropped);
    bool near = a->rows == fmpz_mat_nrows(exact) && a->cols == fmpz_mat_ncols(exact);
    for (slong e = 0; near && e < a->rows * a->cols; e++) {
        wmat_get_fmpz(x, a, e / a->cols, e % a->cols);
        fmpz_mul_2exp(x, x, (ulong)dropped);
        fmpz_sub(x, x, fmpz_mat_entry(exact, e / a->cols, e % a->cols));
        near = fmpz_cmpabs(x, allowed) <= 0;
    }
    fmpz_clear(x);
    fmpz_clear(allowed);
    return near;
}

static slong random_bits(uint64_t *seed) {
    static const slong edges[] = {0,  1,  21, 22,  43,  46,  47,  93,  140, 51,
                                  52, 63, 64, 103, 104, 127, 128, 155, 700};
    return random_between(seed, 0, 1) ? edges[random_between(seed, 0, COUNT_OF(edges) - 1)]
                                      : random_between(seed, 0, 260);
}

/* The kernel's product, within its bound if bits are dropped. */
static bool kernel_agrees(const kernel_t *kernel, const wmat_t *a, const wmat_t *b, const fmpz_mat_t exact,
                          slong dropped) {
    planes_t planes = {.kernel = kernel,
                       .left = {.lines = *a, .width = wmat_bits(a) + 1},
                       .right = {.lines = wmat_transpose(b), .width = wmat_bits(b) + 1}};
    wmat_t c;
    wmat_init(&c, a->rows, b->cols, FLINT_ABS(fmpz_mat_max_bits(exact)) + 2, -dropped);
    planes_plan(&planes, dropped, ERROR_BOUNDED);
    bool agree =
        planes_multiply(&c, &planes, dropped) && is_near(&c, exact, dropped, dropped ? PRODUCT_UNITS : 0);
    wmat_clear(&c);
    return agree;
}

/* The product by the method that is chosen and by the kernel, whole and cut short, and with its own
 * transpose. */
static bool products_agree(const kernel_t *kernel, slong rows, slong inner, slong cols, uint64_t *seed) {
    fmpz_mat_t left, right, exact;
    wmat_t a, b, c;
    slong a_bits = random_bits(seed), b_bits = random_bits(seed);
    init_filled(left, rows, inner, a_bits, (fill_t)random_between(seed, 0, FILLS - 1), seed);
    init_filled(right, inner, cols, b_bits, (fill_t)random_between(seed, 0, FILLS - 1), seed);
    fmpz_mat_init(exact, rows, cols);
    fmpz_mat_mul(exact, left, right);
    wmat_init_zmat(&a, left);
    wmat_init_zmat(&b, right);
    wmat_init_product(&c, &a, &b);
    bool agree = is_near(&c, exact, 0, 0);
    wmat_clear(&c);

    slong dropped = random_between(seed, 1, a_bits + b_bits + 30);
    wmat_init_rounded_product(&c, &a, &b, -dropped);
    agree &= is_near(&c, exact, dropped, PRODUCT_UNITS) && kernel_agrees(kernel, &a, &b, exact, 0) &&
             kernel_agrees(kernel, &a, &b, exact, dropped);
    wmat_clear(&c);

    slong rough = FLINT_MAX(1, a_bits + b_bits - random_between(seed, 30, 60)); /* often within a double */
    approx_wmat_init_product(&c, &a, &b, -rough);
    agree &= is_near(&c, exact, rough, 1 + 4 * inner * inner);
    wmat_clear(&c);

    wmat_t transpose = wmat_transpose(&a);
    wmat_init_product(&c, &a, &transpose);
    fmpz_mat_clear(exact);
    fmpz_mat_init(exact, rows, rows);
    fmpz_mat_gram(exact, left);
    agree &= is_near(&c, exact, 0, 0) && kernel_agrees(kernel, &a, &transpose, exact, 0);
    wmat_clear(&a);
    wmat_clear(&b);
    wmat_clear(&c);
    fmpz_mat_clear(left);
    fmpz_mat_clear(right);
    fmpz_mat_clear(exact);
    return agree;
}

static void test_products(const kernel_t *kernel, uint64_t seed) {
    slong rounds = test_rounds(30), agreed = 0;
    for (slong round = 0; round < rounds; round++) {
        slong rows = random_between(&seed, 1, 40), inner = random_between(&seed, 1, 40);
        slong cols = random_between(&seed, 1, 60);
        if (round % 8 == 0) { /* longer than a word's or a double's worth of terms */
            inner = random_between(&seed, 1900, 5000);
            rows = cols = 2;
        } else if (round % 30 == 1) { /* more than one portable tile */
            rows = 270;
            cols = 110;
            inner = 3;
        }
        if (round == 2) { /* past the carries of every kernel */
            inner = 40000;
            rows = cols = 1;
        }
        parallel_allow(1 + round % 3);
        agreed += products_agree(kernel, rows, inner, cols, &seed);
    }
    ok(agreed == rounds, "products on the %s kernel equal FLINT's (%ld of %ld)", kernel->name, agreed,
       rounds);
}

static void init_real_form(fmpz_mat_t out, slong rows, slong cols, uint64_t *seed) {
    init_filled(out, 2 * rows, 2 * cols, random_bits(seed), (fill_t)random_between(seed, 0, FILLS - 1), seed);
    for (slong i = 0; i < 2 * rows; i += 2)
        for (slong j = 0; j < 2 * cols; j += 2) {
            fmpz_neg(fmpz_mat_entry(out, i, j + 1), fmpz_mat_entry(out, i + 1, j));
            fmpz_set(fmpz_mat_entry(out, i + 1, j + 1), fmpz_mat_entry(out, i, j));
        }
}

/* Every other left factor is spoilt in one bit of one entry. */
static void test_real_forms(uint64_t seed) {
    slong rounds = test_rounds(300), agreed = 0;
    for (slong round = 0; round < rounds; round++) {
        slong rows = random_between(&seed, 1, 15), inner = random_between(&seed, 1, 15);
        slong cols = random_between(&seed, 1, 15), dropped = round % 3 ? 0 : random_between(&seed, 1, 200);
        fmpz_mat_t left, right, exact;
        wmat_t a, b, c;
        init_real_form(left, rows, inner, &seed);
        init_real_form(right, inner, cols, &seed);
        if (round % 2)
            fmpz_combit(fmpz_mat_entry(left, 2 * rows - 1 - round / 2 % 2, 2 * inner - 1 - round / 4 % 2),
                        (ulong)random_bits(&seed));
        fmpz_mat_init(exact, 2 * rows, 2 * cols);
        fmpz_mat_mul(exact, left, right);
        wmat_init_zmat(&a, left);
        wmat_init_zmat(&b, right);
        wmat_init_rounded_product(&c, &a, &b, -dropped);
        agreed += wmat_is_real_form(&a) == (round % 2 == 0) &&
                  is_near(&c, exact, dropped, dropped ? PRODUCT_UNITS : 0);
        wmat_clear(&a);
        wmat_clear(&b);
        wmat_clear(&c);
        fmpz_mat_clear(left);
        fmpz_mat_clear(right);
        fmpz_mat_clear(exact);
    }
    ok(agreed == rounds, "real forms are told from other matrices, and multiplied (%ld of %ld)", agreed,
       rounds);
}

/* Terms of one sign add up to more than a double holds, though each may fit. */
static void test_lengths(const kernel_t *kernel, uint64_t seed) {
    enum { SIDE = 40, FEW_UNITS = 8 };
    slong agreed = 0;
    for (slong bits = 1; bits <= FLINT_BITS; bits++) {
        fmpz_mat_t entries, exact;
        wmat_t a, whole, cut;
        fmpz_mat_init(entries, SIDE, SIDE);
        fmpz_mat_init(exact, SIDE, SIDE);
        for (slong e = 0; e < (slong)SIDE * SIDE; e++)
            fmpz_set_ui(fmpz_mat_entry(entries, e / SIDE, e % SIDE),
                        random_next(&seed) >> (FLINT_BITS - bits));
        fmpz_mat_sqr(exact, entries);
        wmat_init_zmat(&a, entries);
        slong dropped = FLINT_MAX(1, 2 * bits - 53);
        approx_wmat_init_product(&whole, &a, &a, 0);
        approx_wmat_init_product(&cut, &a, &a, -dropped);
        agreed += is_near(&whole, exact, 0, 0) && is_near(&cut, exact, dropped, FEW_UNITS);
        wmat_clear(&a);
        wmat_clear(&whole);
        wmat_clear(&cut);
        fmpz_mat_clear(entries);
        fmpz_mat_clear(exact);
    }
    ok(agreed == FLINT_BITS,
       "approximate products on the %s kernel keep their accuracy for entries of 1 to 64 bits", kernel->name);
}

static void test_entrywise(uint64_t seed) {
    enum { ROWS = 7, COLS = 5 };
    slong rounds = test_rounds(1000), scaled = 0, dotted = 0;
    for (slong round = 0; round < rounds; round++) {
        fmpz_mat_t left, right, exact, dots;
        wmat_t a, b, sum;
        slong a_bits = random_bits(&seed), b_bits = random_bits(&seed),
              dropped = random_between(&seed, 0, 200);
        init_filled(left, ROWS, COLS, a_bits, (fill_t)(round % FILLS), &seed);
        init_filled(right, ROWS, COLS, b_bits, (fill_t)(round / FILLS % FILLS), &seed);
        fmpz_mat_init(exact, ROWS, COLS);
        fmpz_mat_init(dots, 1, COLS);
        wmat_init_zmat(&a, left);
        wmat_init_zmat(&b, right);
        wmat_init(&sum, ROWS, COLS, a_bits + b_bits + 3, -dropped);
        wmat_add(&sum, &a);
        wmat_add_scaled(&sum, &a, &b);
        wmat_add_column_dots(fmpz_mat_entry(dots, 0, 0), &a, &b);
        for (slong i = 0; i < ROWS; i++)
            for (slong j = 0; j < COLS; j++) {
                const fmpz *x = fmpz_mat_entry(left, i, j);
                fmpz_set(fmpz_mat_entry(exact, i, j), x);
                fmpz_addmul(fmpz_mat_entry(exact, i, j), x, fmpz_mat_entry(right, 0, j));
                fmpz_submul(fmpz_mat_entry(dots, 0, j), x, fmpz_mat_entry(right, i, j));
            }
        scaled += is_near(&sum, exact, dropped, dropped ? 1 : 0);
        dotted += fmpz_mat_is_zero(dots);
        wmat_clear(&a);
        wmat_clear(&b);
        wmat_clear(&sum);
        fmpz_mat_struct *matrices[] = {left, right, exact, dots};
        for (slong k = 0; k < COUNT_OF(matrices); k++)
            fmpz_mat_clear(matrices[k]);
    }
    ok(scaled == rounds, "sums and scaled columns are rounded to nearest (%ld of %ld)", scaled, rounds);
    ok(dotted == rounds, "dot products of columns are exact (%ld of %ld)", dotted, rounds);
}

int main(void) {
    uint64_t seed = test_seed();
    ok(blas_load(NULL) == DLCE_OK, "BLAS loads");
    const kernel_t *kernels[] = {&portable_kernel, fma_kernel(), ifma_kernel()};
    for (slong k = 0; k < COUNT_OF(kernels); k++) {
        if (!kernels[k]) {
            skip("this processor lacks a kernel's instructions");
            continue;
        }
        setenv("DLCE_KERNEL", kernels[k]->name, 1);
        ok(kernel_in_use() == kernels[k], "DLCE_KERNEL forces the %s kernel", kernels[k]->name);
        fesetround(FE_UPWARD); /* a caller's mode must not matter */
        test_products(kernels[k], seed + (uint64_t)k);
        fesetround(FE_TONEAREST);
        test_lengths(kernels[k], seed);
    }
#ifdef __x86_64__
    test_products(emulated_ifma_kernel(), seed);
#endif
    test_real_forms(seed);
    test_entrywise(seed);
    return done_testing();
}

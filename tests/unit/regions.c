/* Polynomials over a number field and their cells, against FLINT's own methods and against constructions. */
#include "regions/determinant.h"
#include "regions/inequalities.h"
#include "regions/interpolation.h"
#include "support/tap.h"

enum { SIZE = 4, VARIABLES = 2 };

static meter_t meter;

static void set_random(fmpz_mpoly_t f, const ring_t *ring, slong terms, slong degree, slong bits,
                       uint64_t *seed) {
    fmpz_mpoly_zero(f, ring->context);
    for (slong k = 0; k < terms; k++) {
        ulong powers[VARIABLES + 1];
        for (slong v = 0; v <= VARIABLES; v++)
            powers[v] =
                (ulong)random_between(seed, 0, v < VARIABLES ? degree : qqbar_degree(ring->generator) - 1);
        fmpz_mpoly_set_coeff_si_ui(f, random_between(seed, -(WORD(1) << bits), WORD(1) << bits), powers,
                                   ring->context);
    }
}

/* By the first row's minors. */
static void expand(fmpz_mpoly_t out, const fmpz_mpoly_struct *a, slong row, unsigned used,
                   const ring_t *ring) {
    fmpz_mpoly_t term;
    fmpz_mpoly_init(term, ring->context);
    fmpz_mpoly_set_si(out, row == SIZE, ring->context);
    for (slong j = 0, place = 0; j < SIZE && row < SIZE; j++)
        if (!(used >> j & 1)) {
            expand(term, a, row + 1, used | 1U << j, ring);
            fmpz_mpoly_mul(term, term, a + row * SIZE + j, ring->context);
            (place++ % 2 ? fmpz_mpoly_sub : fmpz_mpoly_add)(out, out, term, ring->context);
        }
    fmpz_mpoly_clear(term, ring->context);
}

static bool are_proportional(fmpz_mpoly_t f, fmpz_mpoly_t g, const ring_t *ring) {
    ring_reduce(f, ring);
    ring_reduce(g, ring);
    ring_normalise(f, ring, &meter);
    ring_normalise(g, ring, &meter);
    return fmpz_mpoly_equal(f, g, ring->context);
}

static void test_determinants(const ring_t *ring, uint64_t *seed) {
    fmpz_mpoly_struct *a = ring_vector(SIZE * SIZE + 2, ring), *found = a + SIZE * SIZE, *truth = found + 1;
    slong wrong = 0, wrong_resultants = 0, linearised = 0, rounds = test_rounds(20);
    for (slong round = 0; round < rounds; round++) {
        for (slong k = 0; k < SIZE * SIZE; k++)
            set_random(a + k, ring, random_between(seed, 0, 3), 1 + round % 3, round % 4 ? 3 : 50, seed);
        expand(truth, a, 0, 0, ring);
        interpolation_t plan;
        interpolation_init(&plan, a, SIZE, ring);
        for (int way = 0; way <= plan.linearised; way++) {
            interpolation_t chosen = plan;
            linearised += chosen.linearised = way;
            interpolation_run(found, &chosen, &meter);
            wrong += !fmpz_mpoly_equal(found, truth, ring->context);
        }
        interpolation_clear(&plan);
        ring_determinant(found, a, SIZE, ring, &meter);
        wrong += !are_proportional(found, truth, ring);
        if (ring_degree(a, 0, ring) > 0 && ring_degree(a + 1, 0, ring) > 0) {
            ring_resultant(found, a, a + 1, 0, ring, &meter);
            fmpz_mpoly_resultant(truth, a, a + 1, 0, ring->context);
            wrong_resultants += !are_proportional(found, truth, ring);
        }
    }
    ok(wrong == 0 && linearised > 0, "each way to a determinant agrees with the expansion by minors");
    ok(wrong_resultants == 0, "resultants agree with FLINT's");
    ring_vector_free(a, SIZE * SIZE + 2, ring);
}

/* g f and g (f + 1) have the greatest common divisor g, which reducing them hides. */
static void test_divisors(const ring_t *ring, uint64_t *seed) {
    fmpz_mpoly_struct *g = ring_vector(4, ring), *f = g + 1, *first = g + 2, *second = g + 3;
    slong wrong = 0;
    for (slong round = test_rounds(15); round > 0; round--) {
        set_random(g, ring, 3, 2, 3, seed);
        set_random(f, ring, 3, 2, 3, seed);
        fmpz_mpoly_mul(first, g, f, ring->context);
        fmpz_mpoly_add(second, first, g, ring->context);
        ring_reduce(first, ring);
        ring_reduce(second, ring);
        ring_gcd(second, first, second, ring, &meter);
        ring_divide(first, first, g, ring, &meter);
        wrong += g->length > 0 && !(are_proportional(second, g, ring) && are_proportional(first, f, ring));
    }
    ok(wrong == 0, "a planted common factor is found, and divided out");
    ring_vector_free(g, 4, ring);
}

/* Sparse cofactors make Euclid's degrees fall by several at once. They are rational, so FLINT has their
 * divisor. A number of the field beside each hides the planted one. */
static void test_long_divisions(const ring_t *ring, uint64_t *seed) {
    fmpz_mpoly_struct *g = ring_vector(5, ring), *f = g + 1, *truth = g + 3, *number = g + 4;
    slong wrong = 0;
    for (slong round = test_rounds(40); round > 0; round--) {
        set_random(g, ring, 4, 2, 3, seed);
        for (slong k = 0; k < 2; k++) {
            set_random(f + k, ring, 4, 5, 3, seed);
            fmpz_mpoly_evaluate_one_fmpz(f + k, f + k, VARIABLES, &(fmpz){1}, ring->context);
        }
        fmpz_mpoly_gcd(truth, f, f + 1, ring->context);
        fmpz_mpoly_mul(truth, truth, g, ring->context);
        for (slong k = 0; k < 2; k++) {
            fmpz_mpoly_gen(number, VARIABLES, ring->context);
            fmpz_mpoly_add_si(number, number, k + 1, ring->context);
            fmpz_mpoly_mul(f + k, f + k, number, ring->context);
            fmpz_mpoly_mul(f + k, f + k, g, ring->context);
            ring_reduce(f + k, ring);
        }
        ring_gcd(f, f, f + 1, ring, &meter);
        wrong += !are_proportional(f, truth, ring);
    }
    ok(wrong == 0, "so is one that takes many remainders");
    ring_vector_free(g, 5, ring);
}

static void parse(fmpz_mpoly_t f, const char *text, const ring_t *ring) {
    fmpz_mpoly_set_str_pretty(f, text, (const char *[]){"y", "x", "r"}, ring->context);
    ring_reduce(f, ring);
}

static void ok_cells(const ring_t *ring, const char *text, slong count, const char *what) {
    static const span_t everywhere[VARIABLES];
    fmpz_mpoly_t f;
    fmpz_mpoly_init(f, ring->context);
    parse(f, text, ring);
    walls_t walls = {.ring = ring};
    chart_t chart;
    walls_add(&walls, f, &meter);
    chart_init(&chart, &walls, VARIABLES, everywhere, &meter);
    ok(chart.count == count, "%s: %ld cells", what, chart.count);
    chart_clear(&chart);
    fmpz_mpoly_clear(f, ring->context);
}

/* Any marks on the cells must come back from their inequalities, and any point has the signs of its cell. */
static void test_charts(const ring_t *ring, uint64_t *seed) {
    static const span_t everywhere[VARIABLES];
    fmpz_mpoly_struct *f = ring_vector(2, ring);
    fmpq *point = _fmpq_vec_init(VARIABLES);
    slong wrong_signs = 0, wrong_marks = 0, located = 0;
    for (slong round = test_rounds(8); round > 0; round--) {
        walls_t walls = {.ring = ring};
        chart_t chart;
        inequalities_t inequalities;
        for (slong k = 0; k < 2; k++) {
            set_random(f + k, ring, 3, 2, 2, seed);
            walls_add(&walls, f + k, &meter);
        }
        chart_init(&chart, &walls, VARIABLES, everywhere, &meter);
        for (slong k = 0; k < 20; k++) {
            for (slong v = 0; v < VARIABLES; v++)
                fmpq_set_si(point + v, random_between(seed, -300, 300), 101);
            slong cell = chart_locate(&chart, point, &meter);
            located += cell >= 0;
            wrong_signs += cell >= 0 && ring_sign(f + k % 2, point, ring, &meter) !=
                                            ring_sign(f + k % 2, chart_point(&chart, cell), ring, &meter);
        }
        bool *marks = allocate(chart.count, sizeof(bool));
        for (slong cell = 0; cell < chart.count; cell++)
            marks[cell] = random_between(seed, 0, 2) == 0;
        inequalities_init(&inequalities, &chart, marks, &meter);
        for (slong cell = 0; cell < chart.count; cell++) {
            bool covered = false;
            for (slong piece = 0; piece < inequalities.pieces; piece++)
                covered = covered || inequalities_failing(&inequalities, piece, cell) == 0;
            wrong_marks += covered != marks[cell];
        }
        inequalities_clear(&inequalities);
        flint_free(marks);
        chart_clear(&chart);
    }
    ok(wrong_signs == 0 && located > 0, "a random point has the signs of its cell");
    ok(wrong_marks == 0, "the inequalities give back any set of cells");
    _fmpq_vec_clear(point, VARIABLES);
    ring_vector_free(f, 2, ring);
}

/* diag(f, f^2, 0), mixed by a unimodular matrix on each side. */
static void test_order(const ring_t *ring) {
    static const char *const texts[] = {"(y-r*x)",
                                        "(y-r*x)*x",
                                        "(y-r*x)",
                                        "(y-r*x)*y",
                                        "(y-r*x)*x*y+(y-r*x)^2",
                                        "(y-r*x)*y+(y-r*x)^2",
                                        "0",
                                        "2*(y-r*x)^2",
                                        "r^2*(y-r*x)^2",
                                        "y-r*x"};
    fmpz_mpoly_struct *a = ring_vector(COUNT_OF(texts), ring);
    for (slong k = 0; k < COUNT_OF(texts); k++)
        fmpz_mpoly_set_str_pretty(a + k, texts[k], (const char *[]){"y", "x", "r"}, ring->context);
    orders_t orders = ring_orders(NULL, a, 3, a + 9, ring, &meter);
    ok(orders.rank == 2 && orders.of_minors == 3 && orders.of_last == 2,
       "the order of a factor in the minors, with a rank that only the field shows");
    ring_vector_free(a, COUNT_OF(texts), ring);
}

int main(void) {
    uint64_t seed = test_seed();
    meter = meter_unlimited();
    qqbar_t generator;
    qqbar_init(generator);
    for (ulong degree = 1; degree <= 3; degree++) {
        ring_t ring;
        qqbar_set_si(generator, 2);
        qqbar_root_ui(generator, generator, degree);
        ring_init(&ring, VARIABLES, generator);
        test_determinants(&ring, &seed);
        test_divisors(&ring, &seed);
        test_long_divisions(&ring, &seed);
        test_charts(&ring, &seed);
        ok_cells(&ring, "x^2+y^2-1", 5, "a circle");
        if (degree == 2) {
            ok_cells(&ring, "x^2+y^2+1-r", 5, "a circle whose conjugate is empty");
            ok_cells(&ring, "x^2+y^2+r", 1, "no circle, though its conjugate is one");
            ok_cells(&ring, "(y-r*x)^2*(y^2-2*x^2)", 6, "two lines that repeat only over the field");
            test_order(&ring);
        }
        ring_clear(&ring);
    }
    qqbar_clear(generator);
    ok(meter_holds(&meter), "nothing failed on the way");
    return done_testing();
}

/* Stability and periodic solutions of random systems, against all equations solved in one piece. */
#include "stability/stability.h"
#include "linalg/qmat.h"
#include "eigen/circle.h"
#include "stability/periodic.h"
#include "support/histories.h"
#include "support/reading.h"

enum { MOST_UNKNOWNS = 130, DIGITS = 20 };

static void init_repeated(system_t *out, const system_t *system, slong periods) {
    system_init(out, system->q);
    for (slong n = 0; n < periods * system->t; n++) {
        const step_t *step = system_step(system, n % system->t);
        system_append(out, step_L(step), step_R(step), step_Rbar(step), 1, NULL);
    }
}

static void init_submatrix(fmpq_mat_t out, const fmpq_mat_t a, const slong *chosen, slong count) {
    fmpq_mat_init(out, count, count);
    for (slong i = 0; i < count * count; i++)
        fmpq_set(fmpq_mat_entry(out, i / count, i % count),
                 fmpq_mat_entry(a, chosen[i / count], chosen[i % count]));
}

/* A state that lasts q periods both ways lasts for ever. With Y and Y' the states of such solutions one
 * period apart, omega(Y, Y') = omega(Y, Y) M. */
static void init_expected_map(fmpq_mat_t map, const system_t *system) {
    slong q = system->q, t = system->t;
    system_t repeated;
    fmpq_mat_t solutions, now, later, form, shifted, echelon, a, b;
    init_repeated(&repeated, system, 2 * q + 1);
    one_piece_init(solutions, &repeated, 0, repeated.t);
    qmat_init_block(now, solutions, q * t * 2 * q, 0, 2 * q, fmpq_mat_ncols(solutions));
    qmat_init_block(later, solutions, (q + 1) * t * 2 * q, 0, 2 * q, fmpq_mat_ncols(solutions));
    omega_init(form, now, now, 0, q);
    omega_init(shifted, now, later, 0, q);
    slong *chosen = allocate(fmpq_mat_nrows(form), sizeof(slong));
    slong rank = qmat_init_rref(echelon, chosen, form);
    init_submatrix(a, form, chosen, rank);
    init_submatrix(b, shifted, chosen, rank);
    qmat_init_solve(map, a, b);
    fmpq_mat_struct *all[] = {solutions, now, later, form, shifted, echelon, a, b};
    for (slong k = 0; k < COUNT_OF(all); k++)
        fmpq_mat_clear(all[k]);
    flint_free(chosen);
    system_clear(&repeated);
}

/* The roots of a polynomial with the largest modulus, by Calcium's algebraic numbers. */
typedef struct {
    slong on_circle, most_repeated;
    arb_t largest;
} tally_t;

static void tally_init(tally_t *census, const fmpq_poly_t f) {
    slong degree = fmpq_poly_degree(f);
    qqbar_ptr roots = _qqbar_vec_init(degree);
    qqbar_t inverse, conjugate;
    acb_t value;
    arb_ptr moduli = _arb_vec_init(degree);
    qqbar_init(inverse);
    qqbar_init(conjugate);
    acb_init(value);
    *census = (tally_t){.most_repeated = 1};
    arb_one(census->largest);
    qqbar_roots_fmpq_poly(roots, f, QQBAR_ROOTS_UNSORTED);
    for (slong i = 0; i < degree; i++) {
        qqbar_inv(inverse, roots + i);
        qqbar_conj(conjugate, roots + i);
        census->on_circle += qqbar_equal(inverse, conjugate);
        qqbar_get_acb(value, roots + i, 400);
        acb_abs(moduli + i, value, 400);
        arb_max(census->largest, census->largest, moduli + i, 400);
    }
    for (slong i = 0; i < degree; i++) {
        slong times = 0;
        for (slong j = 0; j < degree && arb_overlaps(moduli + i, census->largest); j++)
            times += qqbar_equal(roots + i, roots + j);
        census->most_repeated = FLINT_MAX(census->most_repeated, times);
    }
    _qqbar_vec_clear(roots, degree);
    _arb_vec_clear(moduli, degree);
    qqbar_clear(inverse);
    qqbar_clear(conjugate);
    acb_clear(value);
}

/* The first dependence among the powers of the matrix. */
static void minimal_polynomial(fmpq_poly_t out, const fmpq_mat_t a) {
    slong n = fmpq_mat_nrows(a);
    fmpq_mat_t powers, power, kernel;
    fmpq_mat_init(powers, n * n, n + 1);
    qmat_init_identity(power, n);
    for (slong k = 0; k <= n && n > 0; k++, fmpq_mat_mul(power, power, a))
        for (slong i = 0; i < n * n; i++)
            fmpq_set(fmpq_mat_entry(powers, i, k), fmpq_mat_entry(power, i / n, i % n));
    qmat_init_kernel(kernel, powers);
    for (slong k = 0; k <= n; k++)
        fmpq_poly_set_coeff_fmpq(out, k, fmpq_mat_entry(kernel, k, 0));
    fmpq_mat_clear(powers);
    fmpq_mat_clear(power);
    fmpq_mat_clear(kernel);
}

static bool agrees(const stability_t *stability, const system_t *system) {
    fmpq_mat_t map;
    fmpq_poly_t characteristic, minimal, found;
    tally_t all, distinct;
    init_expected_map(map, system);
    fmpq_poly_init(characteristic);
    fmpq_poly_init(minimal);
    fmpq_poly_init(found);
    fmpq_poly_one(characteristic);
    if (!fmpq_mat_is_empty(map))
        fmpq_mat_charpoly(characteristic, map);
    minimal_polynomial(minimal, map);
    tally_init(&all, characteristic);
    tally_init(&distinct, minimal);
    qqbar_ptr coefficients = _qqbar_vec_init(stability->dimension + 1);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    stability_polynomial(coefficients, stability);
    for (slong k = 0; k <= stability->dimension; k++) {
        qqbar_get_fmpq(coefficient, coefficients + k);
        fmpq_poly_set_coeff_fmpq(found, stability->dimension - k, coefficient);
    }
    fmpq_clear(coefficient);
    _qqbar_vec_clear(coefficients, stability->dimension + 1);
    bool same = fmpq_poly_equal(found, characteristic) && stability->dimension == fmpq_mat_nrows(map) &&
                stability->on_circle == all.on_circle && arb_overlaps(stability->growth, all.largest) &&
                arb_rel_accuracy_bits(stability->growth) > 3 * DIGITS &&
                stability->growth_degree == distinct.most_repeated - 1;
    arb_clear(all.largest);
    arb_clear(distinct.largest);
    fmpq_mat_clear(map);
    fmpq_poly_clear(characteristic);
    fmpq_poly_clear(minimal);
    fmpq_poly_clear(found);
    return same;
}

static slong expected_periodic(const system_t *system) {
    slong size = 2 * system->q;
    fmpq_mat_t solutions, first, last;
    one_piece_init(solutions, system, 0, system->t);
    slong count = fmpq_mat_ncols(solutions);
    qmat_init_block(first, solutions, 0, 0, size, count);
    qmat_init_block(last, solutions, system->t * size, 0, size, count);
    fmpq_mat_sub(last, last, first);
    count -= rank_of_rows(last, 0, size, 0, 0);
    fmpq_mat_clear(solutions);
    fmpq_mat_clear(first);
    fmpq_mat_clear(last);
    return count;
}

static void test_family(random_family_t family, uint64_t *seed, slong verdicts[]) {
    slong wrong = 0, wrong_periodic = 0, rounds = test_rounds(25);
    for (slong round = 0; round < rounds;) {
        char *text = random_case_text(family, seed);
        dlce_case *input = case_of(text, 0);
        const system_t *system = &input->system;
        if ((2 * system->q + 1) * system->t * system->q <= MOST_UNKNOWNS) {
            stability_t stability;
            periodic_t periodic;
            round++;
            if ((stability_init_prove(&stability, system, DIGITS, NULL) != DLCE_OK ||
                 !agrees(&stability, system)) &&
                wrong++ == 0)
                fprintf(stderr, "%s", text);
            verdicts[stability.verdict] += stability.dimension > 0;
            system_t longer;
            init_repeated(&longer, system,
                          round % 4 ? 1 + round % 4 : 9 + round % 3); /* past 8, by the map */
            wrong_periodic += periodic_prove(&periodic, &longer, NULL) != DLCE_OK ||
                              periodic.dim != expected_periodic(&longer);
            system_clear(&longer);
            wrong_periodic += periodic_prove(&periodic, system, NULL) != DLCE_OK ||
                              periodic.dim != expected_periodic(system);
            stability_clear(&stability);
        }
        dlce_case_free(input);
        flint_free(text);
    }
    ok(wrong == 0, "%s: the polynomial, the roots on the circle, the growth and its degree",
       random_family_names[family]);
    ok(wrong_periodic == 0, "%s: the periodic solutions", random_family_names[family]);
}

/* With L = Rbar = 0 and R = [0 A; -1 0], a step is (u, v) to (Au, A^-T v) up to signs and transposes. */
static void test_blocks(const char *A, slong on_circle, slong degree, stability_verdict_t verdict) {
    fmpq_mat_t a, R, identity;
    test_init_matrix(a, A);
    slong n = fmpq_mat_nrows(a);
    fmpq_mat_init(R, 2 * n, 2 * n);
    qmat_init_identity(identity, n);
    qmat_place(R, 0, n, 1, a);
    qmat_place(R, n, 0, -1, identity);
    system_t system;
    stability_t stability;
    system_init(&system, 2 * n);
    system_append(&system, NULL, R, NULL, 1, NULL);
    ok(stability_init_prove(&stability, &system, DIGITS, NULL) == DLCE_OK &&
           stability.on_circle == on_circle && stability.growth_degree == degree &&
           stability.verdict == verdict,
       "the squares of the roots are those of [%s] and its inverse", A);
    stability_clear(&stability);
    system_clear(&system);
    fmpq_mat_clear(a);
    fmpq_mat_clear(R);
    fmpq_mat_clear(identity);
}

static void test_circle(const char *coefficients, slong expected, const char *name) {
    fmpz_poly_t f;
    fmpz_poly_init(f);
    fmpz_poly_set_str(f, coefficients);
    meter_t meter = meter_unlimited();
    ok(roots_on_circle(f, &meter) == expected, "%s has %ld roots on the circle", name, expected);
    fmpz_poly_clear(f);
}

/* Long rows go by the determinant, and the map must agree. */
static void test_long_rows(uint64_t *seed) {
    enum { Q = 6, STEPS = 3 };
    system_t system;
    fmpq_mat_t L, R;
    system_init(&system, Q);
    fmpq_mat_init(L, Q, Q);
    fmpq_mat_init(R, Q, Q);
    for (slong n = 0; n < STEPS; n++) {
        for (slong i = 0; i < Q * Q; i++) {
            fmpq_set_si(fmpq_mat_entry(R, i / Q, i % Q),
                        n == 1 && i < Q ? 0 : random_between(seed, 1, WORD(1) << 60), 7);
            fmpq_set_si(fmpq_mat_entry(L, i / Q, i % Q), random_between(seed, 1, WORD(1) << 60), 3);
            fmpq_set(fmpq_mat_entry(L, i % Q, i / Q), fmpq_mat_entry(L, i / Q, i % Q));
        }
        system_append(&system, L, R, NULL, 1, NULL);
    }
    stability_t stability;
    transfer_t transfer;
    meter_t meter = meter_unlimited();
    fmpq_poly_t truth;
    fmpz_poly_t scaled;
    fmpq_poly_init(truth);
    fmpz_poly_init(scaled);
    bool proved = stability_init_prove(&stability, &system, DIGITS, NULL) == DLCE_OK;
    transfer_init(&transfer, &system, 0, STEPS, &meter);
    fmpq_mat_charpoly(truth, transfer.map);
    fmpq_poly_get_numerator(scaled, truth);
    ok(proved && !stability_has_map(&stability) && stability.dimension == 2 * (Q - 1) &&
           fmpz_poly_equal(scaled, stability.cyclic.minimal->p),
       "with long rows the polynomial comes without the map, and is that of the map");
    transfer_clear(&transfer);
    stability_clear(&stability);
    system_clear(&system);
    fmpq_poly_clear(truth);
    fmpz_poly_clear(scaled);
    fmpq_mat_clear(L);
    fmpq_mat_clear(R);
}

int main(void) {
    uint64_t seed = test_seed();
    slong verdicts[VERDICT_EXPONENTIAL + 1] = {0};
    for (random_family_t family = 0; family < RANDOM_FAMILIES; family++)
        test_family(family, &seed, verdicts);
    ok(verdicts[VERDICT_STABLE] && verdicts[VERDICT_POWER] && verdicts[VERDICT_EXPONENTIAL],
       "each verdict occurred: %ld, %ld and %ld times", verdicts[0], verdicts[1], verdicts[2]);

    test_blocks("1 1 0 0; 0 1 1 0; 0 0 1 0; 0 0 0 1", 16, 2, VERDICT_POWER);
    test_blocks("0 -1 1 0; 1 0 0 1; 0 0 0 -1; 0 0 1 0", 16, 1, VERDICT_POWER);
    test_blocks("0 -1 0 0; 1 0 0 0; 0 0 0 -1; 0 0 1 0", 16, 0, VERDICT_STABLE);
    test_blocks("2 1 0; 0 2 0; 0 0 3", 0, 0, VERDICT_EXPONENTIAL);
    test_blocks("3 1 0; 0 3 0; 0 0 2", 0, 1, VERDICT_EXPONENTIAL);
    test_blocks("5 1 0 0; 0 5 0 0; 0 0 3 -4; 0 0 4 3", 0, 1, VERDICT_EXPONENTIAL);
    test_blocks("5 1 0; 0 5 0; 0 0 -500000000000000000000000000000000000000000000000000000000001/"
                "100000000000000000000000000000000000000000000000000000000000",
                0, 0, VERDICT_EXPONENTIAL);

    test_circle("11  1 1 0 -1 -1 -1 -1 -1 0 1 1", 8, "Lehmer's polynomial");
    test_circle("3  5 -6 5", 2, "5z^2 - 6z + 5");
    test_circle("5  1 0 3 0 1", 0, "z^4 + 3z^2 + 1");
    test_circle("4  -1 -1 0 1", 0, "z^3 - z - 1");
    test_long_rows(&(uint64_t){test_seed()});
    return done_testing();
}

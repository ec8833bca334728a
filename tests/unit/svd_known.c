/* Matrices whose singular values are known from theory or from the literature. */
#include "linalg/zmat.h"
#include "support/planted.h"
#include "support/tap.h"

#include <stdlib.h>
#include <string.h>

enum { PRECISION = 400 };

static bool value_is_near(const proved_t *proved, slong j, const char *ball) {
    arb_t ours, expected;
    arb_init(ours);
    arb_init(expected);
    bool near = proved->step && j < proved->step->svd.values && arb_set_str(expected, ball, PRECISION) == 0;
    if (near)
        svd_get_value(ours, &proved->step->svd, j);
    near = near && arb_contains(expected, ours);
    arb_clear(ours);
    arb_clear(expected);
    return near;
}

static bool has_counts(const proved_t *proved, slong rank, slong values) {
    return proved->step && proved->step->rank == rank && proved->step->svd.values == values;
}

static void test_hilbert(void) {
    fmpq_mat_t R;
    fmpq_mat_init(R, 13, 13);
    fmpq_mat_hilbert_matrix(R);
    proved_t proved = proved_step(NULL, R, NULL, 30);
    ok(has_counts(&proved, 13, 13) && value_is_near(&proved, 12, "3.222901014860856593e-18 +/- 1e-36"),
       "Hilbert 13 has full rank and the known smallest value");
    ok(proved.step && svd_approx_float_rank(&proved.step->svd, 13) == 11, "floating point sees rank 11");
    proved_clear(&proved);
    fmpq_mat_clear(R);
}

/* Adds 1e-40 to one entry. */
static proved_t prove_perturbed(const char *matrix, slong row, slong col) {
    fmpq_mat_t R;
    fmpq_t tiny;
    fmpq_init(tiny);
    fmpq_one(tiny);
    power_of_ten(fmpq_denref(tiny), 40);
    test_init_matrix(R, matrix);
    fmpq_add(fmpq_mat_entry(R, row, col), fmpq_mat_entry(R, row, col), tiny);
    proved_t proved = proved_step(NULL, R, NULL, 30);
    fmpq_mat_clear(R);
    fmpq_clear(tiny);
    return proved;
}

static void test_perturbed(void) {
    proved_t proved = prove_perturbed("1 1; 1 1", 1, 1);
    ok(has_counts(&proved, 2, 2) && value_is_near(&proved, 0, "2 +/- 1e-29") &&
           value_is_near(&proved, 1, "5e-41 +/- 1e-69"),
       "[1 1; 1 1+1e-40] has rank 2");
    proved_clear(&proved);
    proved = prove_perturbed("1 0; 0 1", 0, 1);
    ok(has_counts(&proved, 2, 2), "[1 1e-40; 0 1] has two simple values");
    proved_clear(&proved);
}

static void test_wilkinson(void) {
    fmpq_mat_t R;
    fmpq_mat_init(R, 21, 21);
    for (slong i = 0; i < 21; i++)
        for (slong j = FLINT_MAX(i - 1, 0); j <= FLINT_MIN(i + 1, 20); j++)
            fmpq_set_si(fmpq_mat_entry(R, i, j), i == j ? labs(i - 10) : 1, 1);
    proved_t proved = proved_step(NULL, R, NULL, 30);
    ok(has_counts(&proved, 21, 21) && value_is_near(&proved, 0, "10.7461941829033934 +/- 1e-16") &&
           value_is_near(&proved, 1, "10.7461941829033218 +/- 1e-16"),
       "Wilkinson's W21+ has 21 simple values");
    proved_clear(&proved);
    fmpq_mat_clear(R);
}

static void test_ring(slong q, slong digits) {
    fmpq_mat_t R;
    fmpq_t angle;
    arb_t ours, expected;
    fmpq_mat_init(R, q, q);
    fmpq_init(angle);
    arb_init(ours);
    arb_init(expected);
    for (slong i = 0; i < q; i++) {
        fmpq_set_si(fmpq_mat_entry(R, i, i), 2, 1);
        fmpq_set_si(fmpq_mat_entry(R, (i + 1) % q, i), 2, 1);
    }
    proved_t proved = proved_step(NULL, R, NULL, digits);
    bool right = has_counts(&proved, q - (q % 2 == 0), (q + 1) / 2);
    for (slong k = 0; right && 2 * k < q; k++) {
        fmpq_set_si(angle, k, (ulong)q);
        arb_cos_pi_fmpq(expected, angle, 4 * digits + PRECISION);
        arb_mul_2exp_si(expected, expected, 2);
        svd_get_value(ours, &proved.step->svd, k);
        right = arb_contains(ours, expected) && proved.step->svd.multiplicity[k] == (k ? 2 : 1) &&
                arb_rel_accuracy_bits(ours) >= digits * 332 / 100;
    }
    ok(right, "the ring of %ld has the values 4 cos(pi k / q), to %ld digits", q, digits);
    proved_clear(&proved);
    fmpq_mat_clear(R);
    fmpq_clear(angle);
    arb_clear(ours);
    arb_clear(expected);
}

/* The published values, one a line, are good to about 1e-15 of the largest. */
static bool matches_published(const svd_t *svd, const char *name) {
    char *file = string_printf("matrices/%s.svals", name), *path = test_data(file), line[64];
    FILE *stream = path ? fopen(path, "r") : NULL;
    arb_mat_t sigma;
    svd_init_sigma(sigma, svd);
    double largest = arf_get_d(arb_midref(arb_mat_entry(sigma, 0, 0)), ARF_RND_NEAR);
    slong count = 0, wrong = 0;
    for (; stream && count < svd->q && fgets(line, sizeof line, stream); count++) {
        double error =
            strtod(line, NULL) - arf_get_d(arb_midref(arb_mat_entry(sigma, count, 0)), ARF_RND_NEAR);
        wrong += error > 1e-14 * largest || error < -1e-14 * largest;
    }
    if (stream)
        fclose(stream);
    arb_mat_clear(sigma);
    flint_free(file);
    flint_free(path);
    return count >= svd->rank && wrong == 0;
}

static void test_collection(void) {
    static const struct {
        const char *name;
        slong rank, float_rank;
        bool published;
    } matrices[] = {{"Ragusa16", 18, 18, true},    {"GD97_b", 44, 44, true},  {"west0067", 67, 67, false},
                    {"GD06_theory", 20, 20, true}, {"ash219", 85, 85, false}, {"bcspwr04", 262, 262, false},
                    {"n3c5-b3", 84, 84, true},     {"can_144", 96, 96, true}, {"Maragal_1", 13, 10, true},
                    {"shaw_100", 100, 20, true}};
    for (slong k = 0; k < COUNT_OF(matrices); k++) {
        char *file = string_printf("matrices/%s.mtx", matrices[k].name), *path = test_data(file);
        proved_t proved = {0};
        if (!path) {
            skip("the public matrices are absent (set DLCE_DATA)");
        } else {
            bool right = dlce_case_read(&proved.input, path, 0, NULL) == DLCE_OK &&
                         dlce_analyse(&proved.result, proved.input, 30, 1, NULL, NULL, NULL) == DLCE_OK;
            const svd_t *svd = right ? &proved.result->steps->svd : NULL;
            ok(svd && svd->rank == matrices[k].rank &&
                   svd_approx_float_rank(svd, svd->q) == matrices[k].float_rank &&
                   (!matrices[k].published || matches_published(svd, matrices[k].name)) &&
                   (strcmp(matrices[k].name, "n3c5-b3") != 0 || svd->values == 1),
               "%s has its exact rank, its numerical rank and any published values", matrices[k].name);
        }
        proved_clear(&proved);
        flint_free(file);
        flint_free(path);
    }
}

int main(void) {
    test_hilbert();
    test_perturbed();
    test_wilkinson();
    test_ring(5, 30);
    test_ring(64, 30);
    test_ring(255, 30);
    test_ring(7, 1);
    test_ring(8, 3000);
    test_collection();
    return done_testing();
}

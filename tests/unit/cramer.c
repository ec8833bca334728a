/* Dense regular systems, against FLINT's solver. */
#include "linalg/cramer.h"

#include "support/tap.h"

/* Rows and columns get common factors, so that the fractions cancel in different ways. */
static void init_scaled(fmpq_mat_t out, slong rows, slong cols, uint64_t *seed) {
    fmpq_mat_init(out, rows, cols);
    slong row = random_between(seed, 0, rows - 1), col = random_between(seed, 0, cols - 1);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < cols; j++)
            fmpq_set_si(fmpq_mat_entry(out, i, j),
                        random_between(seed, -99, 99) * (i == row ? 49 : 1) * (j == col ? 12 : 1), 1);
}

int main(void) {
    uint64_t seed = test_seed();
    slong rounds = test_rounds(200), agreed = 0;
    for (slong round = 0; round < rounds; round++) {
        slong n = random_between(&seed, 1, 24), cols = random_between(&seed, 1, 30);
        fmpq_mat_t a, b, ours, theirs;
        init_scaled(a, n, n, &seed);
        init_scaled(b, n, cols, &seed);
        if (round % 3 == 0)
            fmpq_mat_one(b);
        for (slong j = 0; round % 10 == 0 && j < n; j++) /* a zero row, or a repeated one */
            fmpq_mul_si(fmpq_mat_entry(a, 0, j), fmpq_mat_entry(a, n - 1, j), round % 20);
        fmpq_mat_init(ours, n, cols);
        fmpq_mat_init(theirs, n, cols);
        bool regular = fmpq_mat_solve_fraction_free(theirs, a, b);
        agreed += solve_regular(ours, a, b) == regular && (!regular || fmpq_mat_equal(ours, theirs));
        fmpq_mat_struct *matrices[] = {a, b, ours, theirs};
        for (slong k = 0; k < COUNT_OF(matrices); k++)
            fmpq_mat_clear(matrices[k]);
    }
    ok(agreed == rounds, "solutions are FLINT's, in lowest terms (%ld of %ld)", agreed, rounds);
    return done_testing();
}

#include "support/planted.h"

#include "analyse/analyse.h"
#include "base/random.h"

static void reflect(fmpq_mat_t a, uint64_t *seed) {
    slong n = fmpq_mat_nrows(a), square = 0, *v = allocate(n, sizeof(slong));
    for (slong i = 0; i < n; i++) {
        v[i] = random_between(seed, -3, 3);
        square += v[i] * v[i];
    }
    fmpq_mat_t reflection, product;
    fmpq_mat_init(reflection, n, n);
    fmpq_mat_init(product, n, n);
    for (slong k = 0; square > 0 && k < n * n; k++)
        fmpq_set_si(fmpq_mat_entry(reflection, k / n, k % n),
                    (k / n == k % n) * square - 2 * v[k / n] * v[k % n], (ulong)square);
    fmpq_mat_mul(product, a, reflection);
    if (square > 0)
        fmpq_mat_swap(a, product);
    fmpq_mat_clear(reflection);
    fmpq_mat_clear(product);
    flint_free(v);
}

void planted_init_orthogonal(fmpq_mat_t out, slong n, uint64_t *seed) {
    slong shift = random_between(seed, 0, n - 1);
    fmpq_mat_init(out, n, n);
    for (slong i = 0; i < n; i++)
        fmpq_one(fmpq_mat_entry(out, i, (i + shift) % n));
    for (slong count = random_between(seed, 0, 3); count > 0; count--)
        reflect(out, seed);
}

void planted_init_sparse(fmpq_mat_t out, slong rows, slong cols, slong percent, uint64_t *seed) {
    fmpq_mat_init(out, rows, cols);
    for (slong k = 0; k < rows * cols; k++)
        if (random_between(seed, 1, 100) <= percent) {
            slong numerator = random_between(seed, -3, 3);
            fmpq_set_si(fmpq_mat_entry(out, k / cols, k % cols), numerator,
                        (ulong)random_between(seed, 1, 2));
        }
}

proved_t proved_step(const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar, slong digits) {
    proved_t proved = {0};
    dlce_error error;
    if (dlce_case_from_step(&proved.input, L, R, Rbar, &error) == DLCE_OK &&
        analyse(&proved.result, proved.input, &(analysis_t){.digits = digits, .jobs = 1, .extent = SVD_FULL},
                &error) == DLCE_OK)
        proved.step = proved.result->steps;
    else
        printf("# %s\n", error.message);
    return proved;
}

void proved_clear(proved_t *proved) {
    dlce_result_free(proved->result);
    dlce_case_free(proved->input);
}

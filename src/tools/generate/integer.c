/* Steps that are one integer matrix R. */
#include "base/random.h"
#include "tools/generate/family.h"
#include "text/case_file.h"

/* The last order at which the Hilbert matrix, cleared of its denominators, fits in doubles. */
enum { HILBERT_IN_DOUBLES = 21 };

dlce_status write_dense(FILE *out, const recipe_t *recipe, dlce_error *error) {
    (void)error;
    slong q = recipe->setting[GEN_SIZE];
    uint64_t random = (uint64_t)recipe->setting[GEN_SEED];
    fmpq_mat_t R;
    fmpq_mat_init(R, q, q);
    for (slong i = 0; i < q; i++)
        for (slong j = 0; j < q; j++)
            fmpq_set_si(fmpq_mat_entry(R, i, j), random_between(&random, -9, 9), 1);
    family_begin(out, recipe, "Random integers from -9 to 9. Nothing is known in advance.");
    case_write_step(out, NULL, NULL, R, NULL, 1);
    fmpq_mat_clear(R);
    return DLCE_OK;
}

/* As for any Cauchy matrix, the inverse has entries a_i a_j / (i + j + 1). Here a_0 = q. */
static void init_hilbert_inverse(fmpq_mat_t inverse, slong q) {
    fmpz *a = _fmpz_vec_init(q);
    fmpz_set_si(a, q);
    for (slong i = 1; i < q; i++) {
        fmpz_mul_si(a + i, a + i - 1, i * i - q * q);
        fmpz_divexact_si(a + i, a + i, i * i);
    }
    fmpq_mat_init(inverse, q, q);
    fmpq_mat_hilbert_matrix(inverse);
    for (slong i = 0; i < q; i++)
        for (slong j = 0; j < q; j++) {
            fmpq *entry = fmpq_mat_entry(inverse, i, j);
            fmpq_mul_fmpz(entry, entry, a + i);
            fmpq_mul_fmpz(entry, entry, a + j);
        }
    _fmpz_vec_clear(a, q);
}

dlce_status write_hilbert(FILE *out, const recipe_t *recipe, dlce_error *error) {
    slong q = recipe->setting[GEN_SIZE];
    if (recipe->doubles && q > HILBERT_IN_DOUBLES)
        return fail(error, DLCE_BAD_INPUT, "hilbert fits in doubles only up to size %d", HILBERT_IN_DOUBLES);
    fmpq_mat_t R, inverse;
    fmpq_mat_init(R, q, q);
    fmpq_mat_hilbert_matrix(R);
    init_hilbert_inverse(inverse, q);
    fmpz_t scale;
    fmpz_init_set_ui(scale, 1);
    for (slong i = 0; i < q; i++) {
        fmpz_lcm(scale, scale, fmpq_mat_entry_den(R, 0, i));
        fmpz_lcm(scale, scale, fmpq_mat_entry_den(R, q - 1, i));
    }
    fmpq_mat_scalar_mul_fmpz(R, R, scale);
    fmpq_mat_scalar_div_fmpz(inverse, inverse, scale);
    family_begin(out, recipe, "The Hilbert matrix, cleared of its denominators.");
    case_write_step(out, NULL, NULL, R, NULL, 1);
    claim_count(out, "rank", q);
    case_write_matrix(out, "claim pinv", NULL, inverse);
    claim_global(out, 2 * q, q);
    fmpz_clear(scale);
    fmpq_mat_clear(R);
    fmpq_mat_clear(inverse);
    return DLCE_OK;
}

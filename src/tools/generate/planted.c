/* R = U diag(sigma) V^T, for a chosen spectrum and random rational orthogonal U and V. */
#include "base/progress.h"
#include "base/random.h"
#include "tools/generate/family.h"
#include "text/case_file.h"
#include "text/doubles.h"

typedef struct {
    const recipe_t *recipe;
    slong q, rank;
    uint64_t random;
    fmpq_mat_t sigma; /* 1 x q, descending */
    fmpq_mat_t U, V, R;
} plant_t;

/* Changes a spectrum of distinct integers. */
typedef void spectrum_shaper(plant_t *plant);

static fmpq *sigma_entry(const plant_t *plant, slong k) {
    return fmpq_mat_entry(plant->sigma, 0, k);
}

/* 10^-decades; for doubles, the power of two next below it. */
static void set_small(fmpq_t out, const plant_t *plant, slong decades) {
    fmpz *denominator = fmpq_denref(out);
    fmpq_set_si(out, 1, 10);
    fmpz_pow_ui(denominator, denominator, (ulong)decades);
    if (plant->recipe->doubles)
        fmpz_one_2exp(denominator, (ulong)fmpz_clog_ui(denominator, 2));
}

static void shape_repeated(plant_t *plant) {
    for (slong k = 1; k < plant->rank; k++)
        if (k == 1 || random_between(&plant->random, 0, 1))
            fmpq_set(sigma_entry(plant, k), sigma_entry(plant, k - 1));
}

static void shape_close(plant_t *plant) {
    for (slong k = 1; k < plant->rank; k += 2) {
        set_small(sigma_entry(plant, k), plant, plant->recipe->setting[GEN_DECADES]);
        fmpq_sub(sigma_entry(plant, k), sigma_entry(plant, k - 1), sigma_entry(plant, k));
    }
}

static void shape_near_singular(plant_t *plant) {
    set_small(sigma_entry(plant, plant->rank - 1), plant, plant->recipe->setting[GEN_DECADES]);
}

static void shape_graded(plant_t *plant) {
    fmpq_t factor;
    fmpq_init(factor);
    for (slong k = 1; k < plant->rank; k++) {
        set_small(factor, plant, k * plant->recipe->setting[GEN_DECADES] / (plant->rank - 1));
        fmpq_mul(sigma_entry(plant, k), sigma_entry(plant, k), factor);
    }
    fmpq_clear(factor);
}

static slong random_sign(uint64_t *random) {
    return 2 * random_between(random, 0, 1) - 1;
}

static void set_signed_permutation(fmpq_mat_t a, uint64_t *random) {
    fmpq_mat_zero(a);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++) {
        fmpq_set_si(fmpq_mat_entry(a, i, i), random_sign(random), 1);
        fmpq_mat_swap_rows(a, NULL, i, random_between(random, 0, i));
    }
}

/* Multiplies by the reflection 1 - 2vv^T/(v^T v), for a random v of small non-zero integers. */
static void reflect(fmpq_mat_t a, uint64_t *random) {
    slong q = fmpq_mat_nrows(a), length = 0;
    fmpq *v = _fmpq_vec_init(q);
    for (slong i = 0; i < q; i++) {
        slong size = random_between(random, 1, 3);
        fmpq_set_si(v + i, size * random_sign(random), 1);
        length += size * size;
    }
    fmpq_t along, weight;
    fmpq_init(along);
    fmpq_init(weight);
    fmpq_set_si(weight, 2, (ulong)length);
    for (slong j = 0; j < q; j++) {
        progress_stage("a random reflection", j, q);
        fmpq_zero(along);
        for (slong i = 0; i < q; i++)
            fmpq_addmul(along, v + i, fmpq_mat_entry(a, i, j));
        fmpq_mul(along, along, weight);
        for (slong i = 0; i < q; i++)
            fmpq_submul(fmpq_mat_entry(a, i, j), v + i, along);
    }
    fmpq_clear(along);
    fmpq_clear(weight);
    _fmpq_vec_clear(v, q);
}

static void set_orthogonal(fmpq_mat_t a, uint64_t *random) {
    set_signed_permutation(a, random);
    reflect(a, random);
    reflect(a, random);
}

/* out = left diag(sigma) right^T, or the same with the non-zero values inverted. */
static void compose(fmpq_mat_t out, const fmpq_mat_t left, const plant_t *plant, int power,
                    const fmpq_mat_t right) {
    fmpq_mat_t scaled;
    fmpq_mat_init(scaled, plant->q, plant->q);
    for (slong k = 0; k < plant->rank; k++)
        for (slong j = 0; j < plant->q; j++)
            (power < 0 ? fmpq_div : fmpq_mul)(fmpq_mat_entry(scaled, k, j), fmpq_mat_entry(right, j, k),
                                              sigma_entry(plant, k));
    progress_stage("the product of the factors", 0, 0);
    fmpq_mat_mul(out, left, scaled);
    fmpq_mat_clear(scaled);
}

/* Multiplies the spectrum by a number in [1, 2) that leaves only powers of two in R's denominators. */
static bool compose_in_doubles(plant_t *plant) {
    compose(plant->R, plant->U, plant, 1, plant->V);
    fmpq_t scale;
    fmpq_init(scale);
    fmpz *common = fmpq_numref(scale);
    fmpz_one(common);
    for (slong i = 0; i < plant->q; i++)
        for (slong j = 0; j < plant->q; j++)
            fmpz_lcm(common, common, fmpq_mat_entry_den(plant->R, i, j));
    fmpq_div_2exp(scale, scale, fmpz_bits(common) - 1);
    fmpq_mat_scalar_mul_fmpq(plant->R, plant->R, scale);
    bool exact = matrix_is_exact_in_doubles(plant->R);
    if (exact)
        fmpq_mat_scalar_mul_fmpq(plant->sigma, plant->sigma, scale);
    fmpq_clear(scale);
    return exact;
}

static bool choose_matrices(plant_t *plant) {
    set_orthogonal(plant->U, &plant->random);
    set_orthogonal(plant->V, &plant->random);
    if (!plant->recipe->doubles) {
        compose(plant->R, plant->U, plant, 1, plant->V);
        return true;
    }
    if (compose_in_doubles(plant))
        return true;
    /* Each row then holds one singular value alone, and needs no bits for the others. */
    set_signed_permutation(plant->U, &plant->random);
    return compose_in_doubles(plant);
}

static void init_symmetric(fmpq_mat_t a, slong q, uint64_t *random) {
    fmpq_mat_init(a, q, q);
    for (slong i = 0; i < q; i++)
        for (slong j = 0; j <= i; j++) {
            fmpq_set_si(fmpq_mat_entry(a, i, j), random_between(random, -3, 3), 1);
            fmpq_set(fmpq_mat_entry(a, j, i), fmpq_mat_entry(a, i, j));
        }
}

static void claim_spectrum(FILE *out, const plant_t *plant) {
    slong *multiplicities = allocate(plant->rank, sizeof *multiplicities), values = 0;
    for (slong k = 0; k < plant->rank; k++) {
        values += k == 0 || !fmpq_equal(sigma_entry(plant, k), sigma_entry(plant, k - 1));
        multiplicities[values - 1]++;
    }
    claim_count(out, "rank", plant->rank);
    case_write_matrix(out, "claim sigma", NULL, plant->sigma);
    if (values > 0)
        claim_counts(out, "multiplicities", multiplicities, values);
    flint_free(multiplicities);
}

static void write_step(FILE *out, plant_t *plant) {
    fmpq_mat_t L, Rbar, pinv;
    init_symmetric(L, plant->q, &plant->random);
    init_symmetric(Rbar, plant->q, &plant->random);
    fmpq_mat_init(pinv, plant->q, plant->q);
    compose(pinv, plant->V, plant, -1, plant->U);
    case_write_step(out, NULL, L, plant->R, Rbar, 1);
    claim_spectrum(out, plant);
    case_write_matrix(out, "claim U", NULL, plant->U);
    case_write_matrix(out, "claim V", NULL, plant->V);
    case_write_matrix(out, "claim pinv", NULL, pinv);
    claim_global(out, 2 * plant->q, plant->rank);
    fmpq_mat_clear(L);
    fmpq_mat_clear(Rbar);
    fmpq_mat_clear(pinv);
}

static dlce_status write_spectrum(FILE *out, const recipe_t *recipe, spectrum_shaper *shape, slong least_rank,
                                  const char *description, dlce_error *error) {
    slong q = recipe->setting[GEN_SIZE], rank = recipe->setting[GEN_RANK];
    if (rank < least_rank || rank > q)
        return fail(error, DLCE_BAD_INPUT, "%s needs %ld <= rank <= size, and has rank %ld and size %ld",
                    recipe->family, least_rank, rank, q);
    plant_t plant = {.recipe = recipe, .q = q, .rank = rank, .random = (uint64_t)recipe->setting[GEN_SEED]};
    fmpq_mat_init(plant.sigma, 1, q);
    fmpq_mat_init(plant.U, q, q);
    fmpq_mat_init(plant.V, q, q);
    fmpq_mat_init(plant.R, q, q);
    for (slong k = rank - 1, value = 0; k >= 0; k--) {
        value += random_between(&plant.random, 1, 3);
        fmpq_set_si(sigma_entry(&plant, k), value, 1);
    }
    if (shape)
        shape(&plant);
    bool made = choose_matrices(&plant);
    if (made) {
        family_begin(out, recipe, description);
        write_step(out, &plant);
    }
    fmpq_mat_clear(plant.sigma);
    fmpq_mat_clear(plant.U);
    fmpq_mat_clear(plant.V);
    fmpq_mat_clear(plant.R);
    return made ? DLCE_OK
                : fail(error, DLCE_BAD_INPUT, "this R does not fit in doubles: ask for fewer --decades");
}

dlce_status write_planted(FILE *out, const recipe_t *recipe, dlce_error *error) {
    return write_spectrum(out, recipe, NULL, 0, "R has well separated singular values.", error);
}

dlce_status write_repeated(FILE *out, const recipe_t *recipe, dlce_error *error) {
    return write_spectrum(out, recipe, shape_repeated, 2, "R has exactly repeated singular values.", error);
}

dlce_status write_close(FILE *out, const recipe_t *recipe, dlce_error *error) {
    return write_spectrum(out, recipe, shape_close, 2, "R has pairs of nearly equal singular values.", error);
}

dlce_status write_near_singular(FILE *out, const recipe_t *recipe, dlce_error *error) {
    return write_spectrum(out, recipe, shape_near_singular, 2, "R nearly loses one more rank.", error);
}

dlce_status write_graded(FILE *out, const recipe_t *recipe, dlce_error *error) {
    return write_spectrum(out, recipe, shape_graded, 2, "R has singular values on many scales.", error);
}

#include "step/surd_svd.h"

#include "base/progress.h"
#include "base/random.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"
#include "linalg/zmat.h"

enum { GUARD_PLACES = 30, MOST_PLACES = 4 * LIMIT_DIGITS, RANDOM_BITS = 30, MOST_TRIES = 4 };

/* G = A^T A, for the numerators A of R. */
static term_t gram_matrix(pool_t *p, const step_t *step) {
    qsparse_t exact;
    fmpz_mat_t numerators;
    fmpz_t denominator;
    fmpq_mat_struct *A = pool_add(p);
    step_init_exact(&exact, step, &step->R);
    qmat_init_sparse(A, &exact, exact.rows, exact.cols);
    fmpz_init(denominator);
    zmat_init_numerators(numerators, denominator, A);
    fmpq_mat_set_fmpz_mat(A, numerators);
    fmpz_mat_clear(numerators);
    fmpz_clear(denominator);
    qsparse_clear(&exact);
    return term_product(p, term_transpose(p, A), A);
}

/* The columns G w, G^2 w, ..., for a random w. */
static term_t krylov_columns(pool_t *p, const step_t *step, slong count, uint64_t seed) {
    term_t G = gram_matrix(p, step);
    fmpq_mat_struct *coordinates = pool_add(p), *w = pool_add(p), *out = pool_add(p);
    fmpq_mat_init(coordinates, fmpq_mat_nrows(G), count);
    fmpq_mat_init(w, fmpq_mat_nrows(G), 1);
    for (slong i = 0; i < fmpq_mat_nrows(w); i += p->field->degree)
        fmpq_set_ui(fmpq_mat_entry(w, i, 0), random_next(&seed) >> (64 - RANDOM_BITS), 1);
    term_t column = w;
    for (slong k = 0; k < count; k++)
        qmat_place(coordinates, 0, k, 1, column = term_product(p, G, column));
    surd_mat_init_from_coordinates(out, p->field, coordinates);
    return out;
}

/* Only very likely: it rests on one random vector and one prime. */
static slong approx_count_values(void *context, uint64_t seed) {
    const step_t *step = context;
    pool_t pool = {.field = step->field};
    fmpz_mat_t integers;
    nmod_mat_t residues;
    term_t columns = krylov_columns(&pool, step, FLINT_MIN(step->R.rows, step->R.cols), seed);
    fmpz_mat_init(integers, fmpq_mat_nrows(columns), fmpq_mat_ncols(columns));
    nmod_mat_init(residues, fmpq_mat_nrows(columns), fmpq_mat_ncols(columns),
                  n_nextprime(random_next(&seed) >> 4, 1));
    fmpq_mat_get_fmpz_mat_colwise(integers, NULL, columns);
    fmpz_mat_get_nmod_mat(residues, integers);
    slong count = nmod_mat_rank(residues) / step->field->degree;
    fmpz_mat_clear(integers);
    nmod_mat_clear(residues);
    pool_clear(&pool);
    return count;
}

/* The relation among the columns is the polynomial when it is the only one. */
bool surd_svd_init_polynomial(fmpq_mat_t out, const step_t *step, slong degree) {
    slong d = step->field->degree;
    fmpq_mat_init(out, 0, 0);
    for (uint64_t seed = 0; seed < MOST_TRIES && fmpq_mat_ncols(out) != d; seed++) {
        pool_t pool = {.field = step->field};
        fmpq_mat_clear(out);
        surd_mat_init_kernel(out, step->field, krylov_columns(&pool, step, degree + 1, seed));
        pool_clear(&pool);
    }
    if (fmpq_mat_ncols(out) != d || fmpq_is_zero(fmpq_mat_entry(out, degree * d, 0)))
        return false;
    fmpz_t leading;
    fmpz_init_set(leading, fmpq_mat_entry_num(out, degree * d, 0));
    fmpq_mat_scalar_div_fmpz(out, out, leading);
    fmpz_clear(leading);
    return true;
}

/* Column `column` of lemma:multiplicity's W. */
static fmpz *init_summed_vectors(const svd_t *svd, slong column) {
    fmpz *w = _fmpz_vec_init(svd->q);
    for (slong j = 0, first = 0; j < svd->values; first += svd->multiplicity[j++])
        if (column < svd->multiplicity[j])
            bmat_add_column(w, &svd->V, first + column);
    return w;
}

/* Whether f(G) G w = 0, by Horner's rule on coordinates. The virtual entries of w meet only zeros of G. */
static bool annihilates(const fmpq_mat_t f, term_t G, const fmpz *w, slong d) {
    fmpq_mat_t y, sum;
    fmpq_mat_init(y, fmpq_mat_nrows(G), 1);
    fmpq_mat_init(sum, fmpq_mat_nrows(G), 1);
    for (slong power = fmpq_mat_nrows(f) / d - 1; power >= 0; power--) {
        for (slong i = 0; i < fmpq_mat_nrows(G); i++)
            fmpq_mul_fmpz(fmpq_mat_entry(sum, i, 0), fmpq_mat_entry(f, power * d + i % d, 0), w + i / d);
        fmpq_mat_add(sum, sum, y);
        fmpq_mat_clear(y);
        qmat_init_product(y, G, sum);
    }
    bool zero = fmpq_mat_is_zero(y);
    fmpq_mat_clear(y);
    fmpq_mat_clear(sum);
    return zero;
}

/* lemma:multiplicity */
static bool prove_multiplicities(void *context, const svd_t *svd) {
    const step_t *step = context;
    pool_t pool = {.field = step->field};
    fmpq_mat_struct *f = pool_add(&pool);
    fmpz_t radius_inverse;
    fmpz_init(radius_inverse);
    power_of_ten(radius_inverse, svd->digits);
    bool holds =
        surd_svd_init_polynomial(f, step, svd->values) && fmpz_cmp_si(radius_inverse, svd->values) > 0;
    term_t G = gram_matrix(&pool, step);
    slong width = 0;
    for (slong j = 0; j < svd->values; j++)
        width = FLINT_MAX(width, svd->multiplicity[j]);
    for (slong column = 0; holds && column < width; column++) {
        fmpz *w = init_summed_vectors(svd, column);
        holds = annihilates(f, G, w, step->field->degree);
        _fmpz_vec_clear(w, svd->q);
    }
    fmpz_clear(radius_inverse);
    pool_clear(&pool);
    return holds;
}

/* Each basis element rounded down to `places` decimal places, as docs/certificate.md has it. All but the
 * first are irrational, so some precision tells how. */
static fmpq *init_rounded_basis(const surd_field_t *field, slong places) {
    fmpq *basis = _fmpq_vec_init(field->degree);
    arb_t ball;
    arb_init(ball);
    fmpq_one(basis);
    for (slong s = 1; s < field->degree; s++) {
        surd_t scaled;
        surd_init(&scaled, field, NULL);
        power_of_ten(fmpq_denref(basis + s), places);
        fmpz_set(fmpq_numref(scaled.coordinates + s), fmpq_denref(basis + s));
        slong prec = 2 * places;
        do {
            surd_get_arb(ball, &scaled, prec *= 2);
            arb_floor(ball, ball, 2 * prec);
        } while (!arb_get_unique_fmpz(fmpq_numref(basis + s), ball));
        fmpq_canonicalise(basis + s);
        surd_clear(&scaled);
    }
    arb_clear(ball);
    return basis;
}

static void init_rounded(qsparse_t *out, const qsparse_t *exact, const surd_field_t *field, slong places) {
    slong d = field->degree;
    fmpq *basis = init_rounded_basis(field, places);
    fmpq_mat_t dense;
    fmpq_mat_init(dense, exact->rows / d, exact->cols / d);
    for (slong i = 0; i < exact->rows; i++)
        for (slong k = exact->start[i]; k < exact->start[i + 1]; k++)
            if (exact->column[k] % d == 0)
                fmpq_addmul(fmpq_mat_entry(dense, i / d, exact->column[k] / d), exact->value + k,
                            basis + i % d);
    qsparse_init_dense(out, dense);
    fmpq_mat_clear(dense);
    _fmpq_vec_clear(basis, d);
}

/* The 6 q d |R|^2 of lemma:rounded-roots, with R in block form. */
static void get_slack_factor(fmpq_t out, const step_t *step, const qsparse_t *exact) {
    for (slong k = 0; k < qsparse_count(exact); k++)
        fmpq_addmul(out, exact->value + k, exact->value + k);
    fmpq_mul_si(out, out, 6 * step->q * step->field->degree);
}

static dlce_status prove_at(svd_t *svd, const step_t *step, const qsparse_t *exact, svd_problem_t problem,
                            slong places, dlce_error *error) {
    svd_original_t original = {.count_values = approx_count_values,
                               .prove_multiplicities = prove_multiplicities,
                               .context = (void *)step};
    fmpz_t unit;
    fmpz_init(unit);
    fmpq_init(original.slack);
    power_of_ten(unit, 2 * places);
    get_slack_factor(original.slack, step, exact);
    fmpq_div_fmpz(original.slack, original.slack, unit);
    qsparse_t rounded;
    split_t R;
    init_rounded(&rounded, exact, step->field, places);
    bool padded = problem.extent == SVD_FULL;
    split_init(&R, &rounded, padded ? step->q : rounded.rows, padded ? step->q : rounded.cols);
    problem.R = &R;
    problem.original = &original;
    dlce_status status = svd_init_prove(svd, &problem, error);
    svd->root_places = places;
    split_clear(&R);
    qsparse_clear(&rounded);
    fmpq_clear(original.slack);
    fmpz_clear(unit);
    return status;
}

dlce_status surd_svd_init_prove(svd_t *svd, const step_t *step, svd_problem_t problem, dlce_error *error) {
    qsparse_t exact;
    step_init_exact(&exact, step, &step->R);
    dlce_status status = DLCE_UNDECIDED;
    *svd = (svd_t){0};
    for (slong places = problem.digits + GUARD_PLACES;
         status == DLCE_UNDECIDED && !svd->past_budget && places <= MOST_PLACES &&
         progress_stage("the SVD", 0, 0);
         places *= 2) {
        svd_clear(svd);
        status = prove_at(svd, step, &exact, problem, places, error);
    }
    qsparse_clear(&exact);
    return svd->sigma ? status : progress_stopped(error);
}

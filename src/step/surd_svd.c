#include "step/surd_svd.h"

#include "base/progress.h"
#include "base/random.h"
#include "eigen/recurrence.h"
#include "linalg/modular.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"
#include "linalg/zmat.h"

enum { GUARD_PLACES = 30, MOST_PLACES = 4 * LIMIT_DIGITS };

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

typedef struct {
    term_t G;
    slong d, most; /* the degree of the field, and at least that of the polynomial */
    uint64_t seed;
} field_krylov_t;

/* For a random rational w, the block forms of G w, G^2 w, ... side by side. False if the prime divides a
 * denominator. */
static bool fill_powers(nmod_mat_t out, field_krylov_t *krylov) {
    slong n = fmpq_mat_nrows(krylov->G), d = krylov->d;
    nmod_mat_t G, w;
    nmod_mat_init(G, n, n, out->mod.n);
    nmod_mat_init(w, n, d, out->mod.n);
    bool defined = true;
    for (slong k = 0; k < n * n && defined; k++) {
        const fmpq *entry = fmpq_mat_entry(krylov->G, k / n, k % n);
        if (!fmpq_is_zero(entry) && (defined = fmpz_fdiv_ui(fmpq_denref(entry), out->mod.n) != 0))
            nmod_mat_entry(G, k / n, k % n) = rational_residue(entry, out->mod);
    }
    for (slong i = 0; i < n; i++)
        nmod_mat_entry(w, i, i % d) =
            i % d ? nmod_mat_entry(w, i - 1, i % d - 1) : random_next(&krylov->seed) % out->mod.n;
    for (slong k = 0; k <= krylov->most; k++) {
        nmod_mat_mul(w, G, w);
        for (slong i = 0; i < n; i++)
            _nmod_vec_set(&nmod_mat_entry(out, i, k * d), &nmod_mat_entry(w, i, 0), d);
    }
    nmod_mat_clear(G);
    nmod_mat_clear(w);
    return defined;
}

/* The first relation among those columns. Coordinate s of the polynomial's coefficient k becomes coefficient
 * k d + s. */
static void init_image(nmod_poly_t out, void *context, meter_t *meter) {
    field_krylov_t *krylov = context;
    slong n = fmpq_mat_nrows(krylov->G), width = (krylov->most + 1) * krylov->d;
    nmod_mat_t powers;
    nmod_poly_init(out, n_nextprime((random_next(&krylov->seed) >> 4) | UWORD(1) << 59, 1));
    nmod_mat_init(powers, n, width, out->mod.n);
    bool filled =
        meter_work(meter, 2 * (double)(n * n) * (double)(width + 10)) && fill_powers(powers, krylov);
    slong rank = filled ? nmod_mat_rref(powers) : 0;
    for (slong k = 0; k < rank && rank < width; k++)
        nmod_poly_set_coeff_ui(out, k, nmod_neg(nmod_mat_entry(powers, k, rank), out->mod));
    nmod_poly_set_coeff_ui(out, rank, 1);
    nmod_mat_clear(powers);
}

/* Only very likely: it rests on one random vector and one prime. */
static slong approx_count_values(void *context, uint64_t seed) {
    const step_t *step = context;
    pool_t pool = {.field = step->field};
    field_krylov_t krylov = {gram_matrix(&pool, step), step->field->degree,
                             FLINT_MIN(step->R.rows, step->R.cols), seed};
    meter_t meter = meter_unlimited();
    nmod_poly_t image;
    init_image(image, &krylov, &meter);
    slong count = nmod_poly_degree(image) / krylov.d;
    nmod_poly_clear(image);
    pool_clear(&pool);
    return count;
}

bool surd_svd_init_polynomial(fmpq_mat_t out, const step_t *step, slong degree) {
    pool_t pool = {.field = step->field};
    field_krylov_t krylov = {gram_matrix(&pool, step), step->field->degree, degree, 1};
    meter_t meter = meter_unlimited();
    fmpz_poly_t f;
    fmpz_poly_init(f);
    bool found =
        approx_lift_polynomial(f, init_image, &krylov, &meter) && fmpz_poly_degree(f) == degree * krylov.d;
    fmpq_mat_struct *coordinates = pool_add(&pool);
    fmpq_mat_init(coordinates, (degree + 1) * krylov.d, 1);
    for (slong k = 0; found && k < f->length; k++)
        fmpq_set_fmpz_frac(fmpq_mat_entry(coordinates, k, 0), f->coeffs + k, fmpz_poly_lead(f));
    surd_mat_init_from_coordinates(out, step->field, coordinates);
    fmpz_poly_clear(f);
    pool_clear(&pool);
    return found;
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
    svd->basis_places = places;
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

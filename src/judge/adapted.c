/* Judges the rational adapted bases.
 *
 * A is valid when its first r columns span the range of R and the rest the null space of R^T, and B likewise
 * for R^T. They belong together when A^T R B = diag(1, 0), which fixes B's first r columns (lemma:adapted).
 * Projecting the given A or B onto those conditions leaves a valid one as it is, and gives the target. */
#include "judge/kinds.h"

#include "judge/measure/describe.h"
#include "judge/measure/mistakes.h"
#include "judge/pair_fit.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"

enum { MOST_FITS = 8 };

typedef struct {
    reference_t *reference;
    const submission_t *believed[2]; /* the first valid one of each side, or NULL; any other must equal it */
} pairing_t;

/* One try at a valid pair. What belongs to a side without a submission is NULL. */
typedef struct {
    const reference_t *reference;
    pool_t pool;
    const submission_t *given[2];
    term_t given_basis[2], given_dual[2];
    term_t basis[2], dual[2];
} trial_pair_t;

/* The basis and its dual each stand alone, up to a sign, in one block of W. False if an entry is not in the
 * field.
 */
static bool read_side(trial_pair_t *pair, side_t side, const submission_t *given) {
    const formula_t *formula = formula_adapted(side);
    pool_t *p = &pair->pool;
    slong q = pair->reference->step->q;
    fmpq_mat_struct *W = pool_add(p);
    bool fits = submission_init_exact(W, p->field, given);
    for (slong b = 0; b < 4; b++) {
        formula_block_t term = formula->parts[b / 2].blocks[b % 2];
        if (term.sign == 0 || term.weight != ALONE)
            continue;
        term_t columns = term_transpose(p, term_block(p, W, b / 2 * q, b % 2 * q, q, q));
        (formula->parts[b / 2].factor == DUAL ? pair->given_dual : pair->given_basis)[side] =
            term.sign > 0 ? columns : term_minus(p, columns);
    }
    return fits;
}

/* Makes one side valid, from columns that are nearly so. False if they then are dependent. */
static bool set_side(trial_pair_t *pair, side_t side, term_t columns) {
    const step_result_t *step = pair->reference->step;
    pool_t *p = &pair->pool;
    slong q = step->q, rank = step->rank;
    fmpq_mat_struct *projector = pool_add(p), *inverse = pool_add(p);
    formula_projector(projector, step, side);
    surd_mat_init(inverse, p->field, q, q);
    term_t range = term_block(p, columns, 0, 0, q, rank), null = term_block(p, columns, 0, rank, q, q - rank);
    if (side == SIDE_V && pair->dual[SIDE_U])
        range = term_product(p, step_pinv(step), term_block(p, pair->dual[SIDE_U], 0, 0, q, rank));
    else
        range = term_difference(p, range, term_product(p, projector, range));
    pair->basis[side] = term_beside(p, range, term_product(p, projector, null));
    bool regular = fmpq_mat_inv(inverse, pair->basis[side]);
    pair->dual[side] = term_transpose(p, inverse);
    return regular;
}

static bool set_sides(trial_pair_t *pair, const term_t columns[2]) {
    return (!columns[SIDE_U] || set_side(pair, SIDE_U, columns[SIDE_U])) &&
           (!columns[SIDE_V] || set_side(pair, SIDE_V, columns[SIDE_V]));
}

static void init_target(target_t *target, trial_pair_t *pair, side_t side) {
    fmpq_mat_struct *W = pool_add(&pair->pool);
    formula_on_basis(W, formula_adapted(side), pair->reference->step, pair->basis[side], pair->dual[side]);
    target_init_exact(target, pair->pool.field, W, "valid", pair->reference->prec);
}

/* *error is that of the last side. */
static dlce_status measure_pair(double *error, trial_pair_t *pair) {
    dlce_status status = DLCE_OK;
    for (side_t side = SIDE_U; side <= SIDE_V; side++)
        if (pair->given[side]) {
            target_t target;
            init_target(&target, pair, side);
            status = status_worst(status, measure(error, pair->reference, pair->given[side], &target));
            target_clear(&target);
        }
    return status;
}

/* Whether dual^T basis = 1 holds as well as the tolerance allows. If not, no fit can help. */
static bool approx_may_be_rounded(trial_pair_t *pair, side_t side) {
    pool_t *p = &pair->pool;
    term_t basis = pair->given_basis[side], dual_rows = term_transpose(p, pair->given_dual[side]);
    slong q = fmpq_mat_nrows(basis);
    term_t defect = term_difference(p, term_product(p, dual_rows, basis), term_identity(p, q));
    term_t basis_gram = term_product(p, term_transpose(p, basis), basis);
    term_t dual_gram = term_product(p, dual_rows, pair->given_dual[side]);
    const fmpq *tolerance = pair->reference->tolerance->relative_error;
    fmpq_t square, allowed;
    fmpq_init(square);
    fmpq_init(allowed);
    bool may = true;
    for (slong k = 0; may && k < q * q; k++) {
        fmpq_mul_si(allowed, tolerance, 4);
        fmpq_mul(allowed, allowed, allowed);
        fmpq_mul(allowed, allowed, fmpq_mat_entry(dual_gram, k / q, k / q));
        fmpq_mul(allowed, allowed, fmpq_mat_entry(basis_gram, k % q, k % q));
        fmpq_mul(square, fmpq_mat_entry(defect, k / q, k % q), fmpq_mat_entry(defect, k / q, k % q));
        may = fmpq_cmp(square, allowed) <= 0;
    }
    fmpq_clear(square);
    fmpq_clear(allowed);
    return may;
}

/* The first r columns of the first side that is given decide those of the other. False if nothing moves. */
static bool fit_once(trial_pair_t *pair) {
    slong q = pair->reference->step->q, rank = pair->reference->step->rank, prec = 4 * pair->reference->prec;
    term_t columns[2] = {NULL, NULL};
    bool moved = false;
    for (side_t side = SIDE_U; side <= SIDE_V; side++) {
        if (!pair->given[side])
            continue;
        fmpq_mat_struct *basis = pool_add(&pair->pool);
        fmpq_mat_init_set(basis, pair->basis[side]);
        fitted_columns_t list[] = {{pair->basis[side], pair->given_basis[side], false},
                                   {pair->dual[side], pair->given_dual[side], true},
                                   {pair->basis[SIDE_V], pair->given_basis[SIDE_V], true},
                                   {pair->dual[SIDE_V], pair->given_dual[SIDE_V], false}};
        if (!columns[SIDE_U])
            moved |=
                approx_pair_step(basis, 0, rank, list, side == SIDE_U && pair->given[SIDE_V] ? 4 : 2, prec);
        moved |= approx_pair_step(basis, rank, q - rank, list, 2, prec);
        columns[side] = basis;
    }
    return moved && set_sides(pair, columns);
}

static bool passes_after_fitting(double *error, trial_pair_t *pair, side_t side) {
    if (pair->given[side]->standard != WITHIN_TOLERANCE || pair->pool.field ||
        !approx_may_be_rounded(pair, side))
        return false;
    for (slong round = 0; round < MOST_FITS && fit_once(pair); round++)
        if (measure_pair(error, pair) == DLCE_OK)
            return true;
    return false;
}

/* Gives NULL, or why there is no target. Wddot is judged together with the Wdot that is believed. */
static const char *pair_init(trial_pair_t *pair, const pairing_t *pairing, const submission_t *given) {
    side_t side = keys[given->key].sides[0];
    *pair = (trial_pair_t){.reference = pairing->reference,
                           .pool = step_pool(pairing->reference->step),
                           .given = {pairing->believed[SIDE_U]}};
    pair->given[side] = given;
    if (!read_side(pair, side, given))
        return pair->pool.field ? "an entry is not in the field of the case's numbers"
                                : "an entry is irrational";
    for (side_t other = SIDE_U; other <= side; other++)
        if (pairing->believed[other])
            read_side(pair, other, pairing->believed[other]);
    if (set_sides(pair, pair->given_basis))
        return NULL;
    return side == SIDE_V
               ? "the rows of its lower right block do not span the range of Rᵀ and then the null space of R"
               : "the rows of its upper right block do not span the range of R and then the null space of Rᵀ";
}

static dlce_status decide(double *error, const pairing_t *pairing, const submission_t *given) {
    trial_pair_t pair;
    dlce_status status = DLCE_FALSE;
    if (!pair_init(&pair, pairing, given)) {
        double fitted = 0;
        status = measure_pair(error, &pair);
        if (status != DLCE_OK && passes_after_fitting(&fitted, &pair, keys[given->key].sides[0])) {
            status = DLCE_OK;
            *error = fitted;
        }
    }
    pool_clear(&pair.pool);
    return status;
}

static void explain(const pairing_t *pairing, submission_t *given) {
    side_t side = keys[given->key].sides[0];
    trial_pair_t pair;
    const char *obstacle = pair_init(&pair, pairing, given);
    if (obstacle) {
        verdict_note(&given->verdict, "%s", obstacle);
    } else {
        target_t target;
        if (pairing->believed[side])
            verdict_note(&given->verdict, "judged in the basis that an earlier %s fixes",
                         keys[given->key].name);
        else if (pairing->believed[SIDE_U])
            verdict_note(&given->verdict, "judged in the basis that Wdot_rational fixes");
        init_target(&target, &pair, side);
        describe_difference(pairing->reference, given, &target);
        target_clear(&target);
    }
    pool_clear(&pair.pool);
}

static bool view_passes(void *pairing, const submission_t *view) {
    double error;
    return decide(&error, pairing, view) == DLCE_OK;
}

void judge_adapted(reference_t *reference, submission_t *const *list, slong count) {
    pairing_t pairing = {.reference = reference};
    for (slong k = 0; k < count; k++) {
        submission_t *given = list[k];
        const submission_t **believed = pairing.believed + keys[given->key].sides[0];
        if (reference_admits(reference, given)) {
            given->verdict.status = decide(&given->verdict.error, &pairing, given);
            if (given->verdict.status != DLCE_OK)
                explain(&pairing, given);
            else if (!*believed)
                *believed = given;
        }
        if (given->verdict.status == DLCE_FALSE)
            diagnose_mistake(reference, given, view_passes, &pairing);
    }
}

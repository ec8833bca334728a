/* The rational adapted bases: Wdot = [-A'L A'; -1/A 0] and Wddot = [1/B 0; -B'Rbar B'].
 *
 * A is valid when its first r columns span the range of R and the rest the null space of R', and B likewise
 * for R'. They belong together when A'RB = diag(1, 0), which fixes B's first r columns (lemma:adapted).
 * Projecting the given A or B onto those conditions leaves a valid one as it is, and gives the target. */
#include "judge/measure/measure.h"
#include "linalg/qmat.h"

typedef struct {
    subject_t *subject;
    fmpq_mat_t partner;         /* the inverse of the believed Wdot's A */
    const given_t *believed[2]; /* the first valid Wdot and Wddot, or NULL; any other must equal it */
} pairing_t;

/* A or B, read from the block that holds its transpose, and projected. */
static void init_projected(fmpq_mat_t basis, const pairing_t *pair, const fmpq_mat_t W, bool post) {
    const step_result_t *step = pair->subject->step;
    slong q = step->q;
    fmpq_mat_t block, projector, null_part;
    qmat_init_block(block, W, post ? q : 0, q, q, q);
    qmat_init_transpose(basis, block);
    formula_projector(projector, step, post ? SIDE_V : SIDE_U);
    qmat_init_product(null_part, projector, basis);
    for (slong i = 0; i < q; i++)
        for (slong k = 0; k < q; k++) {
            fmpq *entry = fmpq_mat_entry(basis, i, k);
            if (k < step->rank)
                fmpq_sub(entry, entry, fmpq_mat_entry(null_part, i, k));
            else
                fmpq_set(entry, fmpq_mat_entry(null_part, i, k));
        }
    fmpq_mat_clear(block);
    fmpq_mat_clear(projector);
    fmpq_mat_clear(null_part);
}

static void follow_partner(fmpq_mat_t B, const pairing_t *pair) {
    const step_result_t *step = pair->subject->step;
    fmpq_mat_t rows, columns, first;
    qmat_init_block(rows, pair->partner, 0, 0, step->rank, step->q);
    qmat_init_transpose(columns, rows);
    qmat_init_product(first, step_pinv(step), columns);
    for (slong i = 0; i < step->q; i++)
        for (slong k = 0; k < step->rank; k++)
            fmpq_swap(fmpq_mat_entry(B, i, k), fmpq_mat_entry(first, i, k));
    fmpq_mat_clear(rows);
    fmpq_mat_clear(columns);
    fmpq_mat_clear(first);
}

static void set_formula(fmpq_mat_t W, const step_result_t *step, const formula_t *formula,
                        const fmpq_mat_t basis, const fmpq_mat_t inverse) {
    fmpq_mat_t dual;
    qmat_init_transpose(dual, inverse);
    fmpq_mat_clear(W);
    formula_on_basis(W, formula, step, basis, dual);
    fmpq_mat_clear(dual);
}

/* Gives NULL, or why there is no target. */
static const char *init_valid(fmpq_mat_t W, fmpq_mat_t inverse, const pairing_t *pair, const given_t *given) {
    bool post = given->key == KEY_WDDOT_RATIONAL;
    fmpq_mat_init(inverse, pair->subject->step->q, pair->subject->step->q);
    if (!given_init_rational(W, given))
        return "an entry is irrational";
    if (pair->believed[post]) {
        fmpq_mat_clear(W);
        given_init_rational(W, pair->believed[post]);
    }
    fmpq_mat_t basis;
    init_projected(basis, pair, W, post);
    if (post && pair->believed[0])
        follow_partner(basis, pair);
    bool regular = fmpq_mat_inv(inverse, basis);
    if (regular)
        set_formula(W, pair->subject->step, formula_adapted(post ? SIDE_V : SIDE_U), basis, inverse);
    fmpq_mat_clear(basis);
    return regular ? NULL
           : post
               ? "the rows of its lower right block do not span the range of Rᵀ and then the null space of R"
               : "the rows of its upper right block do not span the range of R and then the null space of Rᵀ";
}

static void conclude(pairing_t *pair, given_t *given, bool explain) {
    fmpq_mat_t W, inverse;
    verdict_t *verdict = &given->verdict;
    bool post = given->key == KEY_WDDOT_RATIONAL;
    const char *obstacle = init_valid(W, inverse, pair, given);
    target_t target;
    target_init_rational(&target, W, "valid", pair->subject->prec);
    verdict->status = obstacle ? DLCE_FALSE : measure(&verdict->error, pair->subject, given, &target);
    if (explain && obstacle) {
        verdict_note(verdict, "%s", obstacle);
    } else if (explain && verdict->status != DLCE_OK) {
        if (pair->believed[post])
            verdict_note(verdict, "judged in the basis that an earlier %s fixes", keys[given->key].name);
        else if (pair->believed[0] && post)
            verdict_note(verdict, "judged in the basis that Wdot_rational fixes");
        describe_difference(pair->subject, given, &target);
    } else if (explain && !pair->believed[post]) {
        pair->believed[post] = given;
        if (!post)
            fmpq_mat_swap(pair->partner, inverse);
    }
    target_clear(&target);
    fmpq_mat_clear(W);
    fmpq_mat_clear(inverse);
}

static bool view_passes(void *context, const given_t *view) {
    given_t copy = *view;
    conclude(context, &copy, false);
    return copy.verdict.status == DLCE_OK;
}

void judge_adapted(subject_t *subject, given_t *const *list, slong count) {
    pairing_t pair = {.subject = subject};
    fmpq_mat_init(pair.partner, 0, 0);
    for (slong k = 0; k < count; k++) {
        if (judge_admits(subject, list[k]))
            conclude(&pair, list[k], true);
        if (list[k]->verdict.status == DLCE_FALSE)
            diagnose_slip(subject, list[k], view_passes, &pair);
    }
    fmpq_mat_clear(pair.partner);
}

#include "judge/wave_claim.h"

#include "number/evaluate.h"
#include "waves/waves.h"
#include "read/scan/number.h"


/* In the claim's symbols, and with as many positive powers of the first as negative ones. A sign of -1 turns
 * omega round. */
static void get_branch(scalar_t *out, const stencil_t *f, slong sign) {
    scalar_t term;
    scalar_init(&term);
    scalar_set_si(out, 0);
    for (const stencil_term_t *given = f->terms; given < f->terms + f->count; given++) {
        scalar_set(&term, &given->value);
        multiply_by_symbol(&term, SYMBOL_SPARE, sign * (wave_polynomial_degree(f) - 2 * given->at.row));
        for (int axis = 0; axis < LIMIT_AXES; axis++)
            multiply_by_symbol(&term, SYMBOL_SHIFT + axis, 2 * given->at.shift[axis]);
        scalar_add(out, out, &term);
    }
    scalar_clear(&term);
}

/* The branches are divided out in turn, which keeps the numbers short. */
static dlce_status compare(const claim_t *claim, const relation_t *relation, slong sign) {
    scalar_t *ratios = scalar_vec_init(3), *branch = ratios + 2;
    bool fits = true;
    scalar_set(ratios, claim->functions);
    scalar_set(ratios + 1, claim->functions + 1);
    for (slong k = 0; k < relation->count; k++) {
        get_branch(branch, &relation->branches[k].polynomial, sign);
        for (slong j = 0; j < 2 * relation->branches[k].multiplicity; j++)
            fits = fits && scalar_div(ratios + j % 2, ratios + j % 2, branch);
    }
    bool holds = !((scalar_symbols(ratios) | scalar_symbols(ratios + 1)) >> SYMBOL_SPARE & 1) &&
                 !(scalar_is_zero(ratios) && scalar_is_zero(ratios + 1));
    scalar_vec_clear(ratios, 3);
    return !fits ? DLCE_UNDECIDED : holds ? DLCE_OK : DLCE_FALSE;
}

void judge_dispersion(submission_t *given, const claim_t *claim, const dlce_result *result) {
    dlce_error reason;
    if (key_check(KEY_DISPERSION, result, &reason) != DLCE_OK) {
        given->verdict.status = DLCE_UNDECIDED;
        verdict_note(&given->verdict, "%s", reason.message);
        return;
    }
    const relation_t *relation = &result->waves->relation;
    given->verdict.status = compare(claim, relation, 1);
    if (given->verdict.status == DLCE_UNDECIDED)
        verdict_note(&given->verdict,
                     "its irrational numbers and those of the case are past the limit of degree %d",
                     LIMIT_ALGEBRAIC_DEGREE);
    else if (given->verdict.status == DLCE_FALSE && compare(claim, relation, -1) == DLCE_OK)
        verdict_note(&given->verdict, "it holds with -omega for omega: a wave is exp(i(k·site - ωn))");
    else if (given->verdict.status == DLCE_FALSE)
        verdict_note(&given->verdict,
                     "it differs from the dispersion relation by a factor that depends on omega; that "
                     "relation has %ld roots, and a repeated factor needs its power",
                     relation_degree(relation));
}

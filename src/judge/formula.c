#include "judge/formula.h"

#include "model/parametric.h"
#include "number/evaluate.h"
#include "parameter/special.h"
#include "read/scan/number.h"
#include "result/formula_keys.h"
#include "waves/waves.h"

static bool has_formula(const submission_t *given, const dlce_result *result) {
    return given->standard == EXACTLY && key_has_formula(given->key, result);
}

static symbol_names_t parameter_names(const system_t *system) {
    symbol_names_t names = {0};
    for (slong k = 0; k < system->parameter_count; k++)
        names.of[system->parameters[k].symbol] = system->parameters[k].name;
    return names;
}

void claim_get_function(scalar_t *out, const claim_t *claim, slong k) {
    scalar_set_si(out, 0);
    if (claim->functions && claim->functions[k].sum)
        scalar_set(out, claim->functions + k);
    else if (qqbar_is_rational(claim->entries + k))
        qqbar_get_fmpq(out->rational, claim->entries + k);
    else
        scalar_set_surd(out, claim->surds + k);
}

/* Undecided if the two fields together are past the limit. An entry outside the claim is zero. */
static dlce_status compare_entry(const claim_t *claim, slong i, slong j, const scalar_t *truth) {
    scalar_t difference;
    scalar_init(&difference);
    if (i < claim->rows && j < claim->cols)
        claim_get_function(&difference, claim, i * claim->cols + j);
    dlce_status status = !scalar_sub(&difference, &difference, truth) ? DLCE_UNDECIDED
                         : scalar_is_zero(&difference)                ? DLCE_OK
                                                                      : DLCE_FALSE;
    scalar_clear(&difference);
    return status;
}

static void compare_entries(verdict_t *verdict, const claim_t *claim, const scalar_mat_t *truth,
                            const system_t *system) {
    symbol_names_t names = parameter_names(system);
    verdict->status = DLCE_OK;
    for (slong k = 0; verdict->status == DLCE_OK && k < truth->rows * truth->cols; k++) {
        slong i = k / truth->cols, j = k % truth->cols;
        if ((verdict->status = compare_entry(claim, i, j, truth->entries + k)) == DLCE_OK)
            continue;
        char *entry = notation_function(truth->entries + k, &names);
        verdict_note(verdict, "row %ld, column %ld: the true entry is %s", i + 1, j + 1, entry);
        flint_free(entry);
    }
}

/* How many variables of one slice it takes to hold all those that occur in the step. */
static slong used_variables(const step_t *step, side_t side) {
    slong of_R[2], of_hessian[2];
    qsparse_extent(of_R + SIDE_U, of_R + SIDE_V, &step->R);
    qsparse_extent(of_hessian + SIDE_U, of_hessian + SIDE_V, side == SIDE_U ? &step->L : &step->Rbar);
    return FLINT_MAX(of_R[side], of_hessian[side]);
}

/* A q x q matrix may leave out the last variables of a slice, if they do not occur in the step. */
static bool has_shape_of(const submission_t *given, const scalar_mat_t *truth, const system_t *system) {
    const key_info_t *key = keys + given->key;
    if (key->cols != SIZE)
        return given->rows == truth->rows && given->cols == truth->cols;
    const step_t *step = system_step(system, given->place);
    return given->rows <= truth->rows && given->rows >= used_variables(step, key->sides[0]) &&
           given->cols <= truth->cols && given->cols >= used_variables(step, key->sides[1]) &&
           (key->sides[0] != key->sides[1] || given->rows == given->cols);
}

/* It holds if each entry is the same rational function. */
static void judge_formula(submission_t *given, const claim_t *claim, const dlce_result *result) {
    const system_t *system = &result->input->system;
    verdict_t *verdict = &given->verdict;
    scalar_mat_t truth = {0};
    dlce_error reason;
    verdict->status = DLCE_UNDECIDED;
    if (!has_formula(given, result))
        verdict_note(verdict,
                     "only L, R, Rbar, pinv, C, E and transfer_map can be claimed as formulas; give %s a "
                     "value with --set",
                     system->parameters->name);
    else if (key_init_formula(&truth, given->key, result, given->place, &reason) != DLCE_OK)
        verdict_note(verdict, "%s", reason.message);
    else if (!has_shape_of(given, &truth, system))
        verdict_note(verdict, "as a formula it must be %ld×%ld", truth.rows, truth.cols);
    else
        compare_entries(verdict, claim, &truth, system);
    scalar_mat_clear(&truth);
}

typedef struct {
    space_t space;
    symbol_names_t names;
    meter_t meter;
    verdict_t *verdict;
} sheets_judge_t;

/* Adds the sheets of the numerator of x. False if it has none. */
static bool add_sheets_of(walls_t *sheets, const scalar_t *x, sheets_judge_t *judge) {
    const ring_t *ring = &judge->space.ring;
    fmpz_mpoly_q_t f;
    fmpz_mpoly_q_init(f, ring->context);
    space_set_lowest_terms(f, &judge->space, x, &judge->meter);
    ring_reduce(fmpz_mpoly_q_numref(f), ring);
    bool found = add_sheets(sheets, fmpz_mpoly_q_numref(f), &judge->space, &judge->meter);
    fmpz_mpoly_q_clear(f, ring->context);
    return found;
}

/* Refutes the claim by the first sheet of one list that the other lacks. */
static void find_missing(sheets_judge_t *judge, const walls_t *sheets, const walls_t *others,
                         const char *fault) {
    for (slong k = 0; k < sheets->count && judge->verdict->status == DLCE_OK; k++) {
        slong j = 0;
        while (j < others->count &&
               !fmpz_mpoly_equal(sheets->items + k, others->items + j, sheets->ring->context))
            j++;
        if (j < others->count)
            continue;
        scalar_t polynomial;
        scalar_init(&polynomial);
        space_get_scalar(&polynomial, &judge->space, sheets->items + k);
        char *text = notation_function(&polynomial, &judge->names);
        judge->verdict->status = DLCE_FALSE;
        verdict_note(judge->verdict, "%s on %s = 0", fault, text);
        flint_free(text);
        scalar_clear(&polynomial);
    }
}

static void compare_sheets(sheets_judge_t *judge, const scalar_t *claimed, slong count,
                           const special_sheets_t *truth) {
    walls_t given = {.ring = &judge->space.ring}, wanted = given;
    slong idle = -1;
    for (slong k = 0; k < count; k++)
        if (!add_sheets_of(&given, claimed + k, judge) && idle < 0)
            idle = k;
    for (slong k = 0; k < truth->count; k++)
        add_sheets_of(&wanted, &truth->sheets[k].polynomial, judge);
    dlce_error reason;
    if (!meter_holds(&judge->meter)) {
        meter_refuse(&judge->meter, &reason, "comparing the polynomials");
        verdict_note(judge->verdict, "%s", reason.message);
    } else if (idle >= 0) {
        judge->verdict->status = DLCE_FALSE;
        verdict_note(judge->verdict, "entry %ld has no real zeros of codimension one within the ranges",
                     idle + 1);
    } else {
        judge->verdict->status = DLCE_OK;
        find_missing(judge, &wanted, &given, "a count also changes");
        find_missing(judge, &given, &wanted, "the counts are generic, or an entry has a pole,");
    }
    walls_clear(&given);
    walls_clear(&wanted);
}

/* With several parameters, `special` is claimed as a list of polynomials. It holds if they have the same
 * sheets (parameter/sheets.h) as the true ones, and each has at least one. */
static void judge_sheets(submission_t *given, const claim_t *claim, const dlce_result *result) {
    const system_t *system = &result->input->system;
    slong count = claim->rows * claim->cols;
    scalar_t *claimed = scalar_vec_init(count);
    const surd_field_t *field = field_hold(system->field);
    bool fits = true;
    for (slong k = 0; claim->functions && k < count && fits; k++)
        fits = scalar_set_within(claimed + k, &field, claim->functions + k, LIMIT_JOINT_DEGREE);
    given->verdict.status = DLCE_UNDECIDED;
    if (fits) {
        sheets_judge_t judge = {
            .names = parameter_names(system), .meter = meter_start(2e10, 1024), .verdict = &given->verdict};
        space_init(&judge.space, system, 0, field);
        compare_sheets(&judge, claimed, count, &result->special->of_several);
        space_clear(&judge.space);
    } else {
        verdict_note(&given->verdict, "its numbers and those of the case are past the limit of degree %d",
                     LIMIT_JOINT_DEGREE);
    }
    scalar_vec_clear(claimed, count);
    field_release(field);
}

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
static dlce_status compare_relation(const claim_t *claim, const relation_t *relation, slong sign) {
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

/* The claim is as read_dispersion gives it (read/statements/parts.h). */
static void judge_dispersion(submission_t *given, const claim_t *claim, const dlce_result *result) {
    dlce_error reason;
    if (key_check(KEY_DISPERSION, result, &reason) != DLCE_OK) {
        given->verdict.status = DLCE_UNDECIDED;
        verdict_note(&given->verdict, "%s", reason.message);
        return;
    }
    const relation_t *relation = &result->waves->relation;
    given->verdict.status = compare_relation(claim, relation, 1);
    if (given->verdict.status == DLCE_UNDECIDED)
        verdict_note(&given->verdict,
                     "its irrational numbers and those of the case are past the limit of degree %d",
                     LIMIT_ALGEBRAIC_DEGREE);
    else if (given->verdict.status == DLCE_FALSE && compare_relation(claim, relation, -1) == DLCE_OK)
        verdict_note(&given->verdict, "it holds with -omega for omega: a wave is exp(i(k·site - ωn))");
    else if (given->verdict.status == DLCE_FALSE)
        verdict_note(&given->verdict,
                     "it differs from the dispersion relation by a factor that depends on omega; that "
                     "relation has %ld roots, and a repeated factor needs its power",
                     relation_degree(relation));
}

claim_judge *formula_judge(const submission_t *given, const claim_t *claim, const dlce_result *result) {
    if (given->key == KEY_DISPERSION)
        return judge_dispersion;
    if (given->key == KEY_SPECIAL && given->standard == EXACTLY && result->special &&
        special_is_complete(result->special) && result->input->system.parameter_count > 1)
        return judge_sheets;
    /* The matrices of a stencil are those of one site, and key_check says so. */
    bool is_of_one_site = case_is_stencil(result->input) && keys[given->key].kind == KIND_EXACT;
    return has_formula(given, result) || (claim->functions && !is_of_one_site) ? judge_formula : NULL;
}

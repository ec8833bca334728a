/* The claims of a family, as the checker takes them. */
#include "write/generic/generic.h"

#include "judge/condition.h"
#include "judge/formula.h"
#include "text/json.h"
#include "write/subjects/certificate_claims.h"
#include "write/subjects/members.h"

enum { LIMIT_MULTIPLIED_STEPS = 64 };

/* The subject whose result it names. SUBJECT_REGION and SUBJECT_MODES are in no certificate. */
static subject_t subject_of(key_id_t key, const dlce_result *result) {
    if (key == KEY_DISPERSION || key == KEY_EXCEPTIONAL)
        return key == KEY_DISPERSION ? SUBJECT_DISPERSION : SUBJECT_WAVE_VECTORS;
    if (key_is_of_sites(key))
        return SUBJECT_BULK;
    if (key >= KEY_SPECIAL && key <= KEY_POLES)
        return SUBJECT_SPECIAL_VALUES;
    if (key == KEY_TRANSFER_MAP || (key >= KEY_PINV && key <= KEY_E))
        return SUBJECT_FORMULAS;
    if (key == KEY_STABLE || key == KEY_SPECTRALLY_STABLE)
        return SUBJECT_INTERVALS;
    if (key == KEY_GHOST_FREE && has_one_parameter(result))
        return SUBJECT_GHOSTS;
    if (key == KEY_PERIODIC || key == KEY_SOLVABLE)
        return key == KEY_PERIODIC               ? SUBJECT_PERIODIC
               : case_has_sources(result->input) ? SUBJECT_SOURCES
                                                 : SUBJECT_GENERIC_COUNTS;
    return key < KEY_SPECIAL ? SUBJECT_GENERIC_COUNTS : SUBJECT_MODES;
}

subject_set_t family_claims_needs(const dlce_result *result) {
    subject_set_t needs = 0;
    for (slong n = 0; result->claims && n < result->input->claim_count; n++)
        if (is_decided_and_unique(result->claims + n) &&
            (!result_has_matrices(result) || key_is_of_sites(result->claims[n].key)))
            needs |= subject_bit(subject_of(result->claims[n].key, result));
    return needs;
}

/* False if a number is outside the field of the case. Entries outside the claim are zero. */
static bool write_functions(const family_draft_t *family, const claim_t *claim, key_id_t key) {
    witness_locus_t locus = family->generic;
    slong q = family->system->q, cols = key == KEY_DISPERSION                                     ? 2
                                        : key == KEY_C || key == KEY_E || key == KEY_TRANSFER_MAP ? 2 * q
                                                                                                  : q;
    scalar_mat_t *a = scalar_mat_zero(locus.pool, key == KEY_DISPERSION ? 1 : key == KEY_C ? q : cols, cols);
    const surd_field_t *field = field_hold(family->space.field);
    bool fits = key != KEY_TRANSFER_MAP || family->system->t <= LIMIT_MULTIPLIED_STEPS;
    for (slong k = 0; k < claim->rows * claim->cols && fits; k++) {
        scalar_t *x = scalar_mat_entry(a, k / claim->cols, k % claim->cols);
        if (key == KEY_DISPERSION)
            scalar_set(x, claim->functions + k);
        else
            claim_get_function(x, claim, k);
        fits = (!x->sum || scalar_set_within(x, &field, x, 1)) && field == family->space.field;
    }
    field_release(field);
    locus.symbols |= key == KEY_DISPERSION ? 1U << SYMBOL_SPARE : 0;
    fputs(", \"value\": ", locus.out);
    if (fits)
        locus_write_entries(&locus, a);
    return fits;
}

static bool write_condition(const family_draft_t *family, const claim_t *claim) {
    FILE *out = family->generic.out;
    intervals_t intervals;
    bool found = condition_init_intervals(&intervals, claim, family->system);
    fprintf(out, ", \"rows\": %ld, \"value\": [", intervals.count);
    for (slong k = 0; k < 2 * intervals.count; k++) {
        fputs(k > 0 ? ", " : "", out);
        write_place(&family->generic, intervals.ends[k].kind == END_INFINITE ? NULL : intervals.ends[k].value,
                    k % 2 ? 1 : -1);
    }
    fputc(']', out);
    intervals_clear(&intervals);
    return found;
}

static bool write_numbers(const family_draft_t *family, const submission_t *given) {
    FILE *out = family->generic.out;
    fmpq *slack = scalar_mat_zero(family->generic.pool, 1, 1)->entries->rational;
    bool fits = true;
    fprintf(out, ", \"rows\": %ld, \"value\": [", given->rows);
    for (slong k = 0; k < given->rows * given->cols; k++) {
        qqbar_srcptr x = given->algebraic + k;
        bool is_infinite = given->infinite && given->infinite[k];
        submission_get_slack(slack, given, k / given->cols, k % given->cols);
        bool is_rounded = !is_infinite && !fmpq_is_zero(slack);
        fits = fits && (!is_rounded || qqbar_is_rational(x));
        fprintf(out, "%s%s", k > 0 ? ", " : "", is_rounded ? "{\"mid\": " : "");
        write_place(&family->generic, is_infinite ? NULL : x, qqbar_sgn_re(x));
        if (!is_rounded)
            continue;
        write_rational(out, ", \"rad\": ", slack);
        fputc('}', out);
    }
    fputc(']', out);
    return fits;
}

static void find_text(const source_term_t *term, void *found) {
    *(bool *)found |= term->text != NULL;
}

/* The checker cannot tell whether such a source has a pole. */
static bool has_source_outside_field(const dlce_case *input) {
    bool found = false;
    for (slong k = 0; case_has_sources(input) && k < input->linear_count; k++)
        case_visit_sources(input, k, find_text, &found);
    return found;
}

static dlce_status write_claim(const draft_t *draft, slong n, bool follows, dlce_error *error) {
    family_draft_t *family = draft->family;
    const submission_t *given = draft->result->claims + n;
    const claim_t *claim = draft->result->input->claims + n;
    subject_t subject = subject_of(given->key, draft->result);
    if (subject != SUBJECT_GENERIC_COUNTS &&
        (!(draft->written & subject_bit(subject)) || (subject == SUBJECT_INTERVALS && family->lacks_joins)))
        return fail(error, DLCE_UNDECIDED, "it is about a result that is left out");
    if (given->key == KEY_POLES && has_source_outside_field(draft->result->input))
        return fail(error, DLCE_UNDECIDED, "a source lies outside the field of the matrices");
    witness_begin(family);
    FILE *out = family->generic.out;
    scope_t scope = keys[given->key].scope;
    fprintf(out, "%s\n {\"key\": \"%s\", \"line\": %ld", follows ? "," : ",\n\"claims\": [",
            keys[given->key].name, claim->line);
    if (scope != OF_CASE && given->place >= 0)
        fprintf(out, ", \"%s\": %ld", scope == OF_STEP ? "step" : "slice", given->place);
    bool fits = claim->condition ? write_condition(family, claim)
                : given->key == KEY_DISPERSION || keys[given->key].kind == KIND_EXACT
                    ? write_functions(family, claim, given->key)
                    : write_numbers(family, given);
    fprintf(out, ", \"holds\": %s}", given->verdict.status == DLCE_OK ? "true" : "false");
    return witness_end(family, draft->out,
                       fits ? DLCE_OK : fail(error, DLCE_UNDECIDED, "it is past what the checker decides"),
                       error);
}

/* Those about the sites go with the stencil. */
dlce_status certificate_family_claims(draft_t *draft, dlce_error *error) {
    const dlce_result *result = draft->result;
    bool follows = false;
    (void)error;
    for (slong n = 0; result->claims && n < result->input->claim_count; n++) {
        const submission_t *given = result->claims + n;
        dlce_error reason;
        if (!is_decided_and_unique(given) ||
            !(draft->family->possible & subject_bit(subject_of(given->key, result))) ||
            (is_unrolled_torus(result) && key_is_of_sites(given->key) == (draft->family->plain != NULL)))
            continue;
        if (write_claim(draft, n, follows, &reason) == DLCE_OK)
            follows = true;
        else
            fail(draft_leave_out(draft, SUBJECT_EVERY_CLAIM), DLCE_UNDECIDED, "line %ld: %s",
                 result->input->claims[n].line, reason.message);
    }
    fputs(follows ? "]" : "", draft->out);
    return DLCE_OK;
}

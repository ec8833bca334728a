#include "judge/claims.h"

#include <string.h>

#include "judge/choice/choice_judge.h"
#include "judge/condition.h"
#include "judge/formula.h"
#include "judge/judge.h"
#include "result/key_names.h"

static dlce_status refuse(dlce_error *error, const dlce_case *input, const claim_t *claim, const char *format,
                          ...) PRINTF_LIKE(4);

static dlce_status refuse(dlce_error *error, const dlce_case *input, const claim_t *claim, const char *format,
                          ...) {
    va_list arguments;
    va_start(arguments, format);
    char *words = string_vprintf(format, arguments);
    va_end(arguments);
    fail(error, DLCE_BAD_INPUT, "%s:%ld:%ld: %s", input->path, claim->line, claim->column, words);
    flint_free(words);
    return DLCE_BAD_INPUT;
}

static dlce_status place_at_state(submission_t *given, const dlce_case *input, const claim_t *claim,
                                  dlce_error *error) {
    if (claim->state < 0)
        return refuse(error, input, claim, "%s is about a state, but there is no state above it", claim->key);
    const state_t *state = input->states + claim->state;
    given->state = state->y;
    given->place = state->slice;
    if (given->key == KEY_YDDOT && state->slice == 0)
        given->key = KEY_YDDOT_NEXT;
    else if (given->key == KEY_YDDOT)
        given->place--;
    else if (state->slice == input->system.t)
        return refuse(error, input, claim, "%s needs a step after the state, but slice %ld is the last",
                      claim->key, state->slice);
    return DLCE_OK;
}

static dlce_status place_at_two_states(submission_t *given, const dlce_case *input, const claim_t *claim,
                                       dlce_error *error) {
    if (claim->state < 1 || input->states[claim->state - 1].slice != input->states[claim->state].slice)
        return refuse(error, input, claim,
                      "%s is about the last two states above it, which must be on one slice", claim->key);
    given->other_state = input->states[claim->state - 1].y;
    given->state = input->states[claim->state].y;
    given->place = input->states[claim->state].slice;
    return DLCE_OK;
}

static dlce_status place_claim(submission_t *given, const dlce_case *input, const claim_t *claim,
                               dlce_error *error) {
    const key_info_t *key = keys + given->key;
    slong t = input->system.t;
    if (key->scope != OF_STEP && key->scope != OF_SLICE && given->place >= 0)
        return refuse(error, input, claim, "%s is about %s, and takes no number", key->name,
                      key->scope == OF_CASE       ? "the whole case"
                      : key->scope == OF_BOUNDARY ? "the boundary above it"
                                                  : "the state above it");
    if (key->scope == OF_EVOLUTION || key->scope == OF_BOUNDARY) {
        const char *subject = key->scope == OF_BOUNDARY ? "boundary" : "state";
        given->place = key->scope == OF_BOUNDARY ? claim->boundary : claim->state;
        if (given->place < 0)
            return refuse(error, input, claim, "%s is about a %s, but there is no %s above it", key->name,
                          subject, subject);
    }
    if (key->scope == OF_STATE)
        return place_at_state(given, input, claim, error);
    if (key->scope == OF_TWO_STATES)
        return place_at_two_states(given, input, claim, error);
    if (key->scope == OF_SLICE && given->place > t)
        return refuse(error, input, claim, "there is no slice %ld; the slices are 0 to %ld", given->place, t);
    if (given->key == KEY_D && given->place < 0)
        return refuse(error, input, claim, "D needs the number of a slice, as in D_0");
    if (key->scope != OF_STEP)
        return DLCE_OK;
    if (given->place < 0)
        given->place = t == 1 ? 0 : claim->step;
    if (given->place < 0)
        return refuse(error, input, claim, "there is no step above this claim; name one, as in %s_0",
                      key->name);
    if (given->place >= t)
        return refuse(error, input, claim, "there is no step %ld; the last is %ld", given->place, t - 1);
    return DLCE_OK;
}

static dlce_status read_claim(submission_t *given, const dlce_case *input, const claim_t *claim,
                              dlce_error *error) {
    *given = (submission_t){.standard = claim->last_place ? TO_LAST_DIGIT : EXACTLY,
                            .rows = claim->rows,
                            .cols = claim->cols,
                            .algebraic = claim->entries,
                            .surds = claim->surds,
                            .last_place = claim->last_place,
                            .infinite = claim->infinite};
    if (!key_find(&given->key, &given->place, claim->key)) {
        const char *meant = key_suggestion(claim->key);
        return meant ? refuse(error, input, claim, "no result is called \"%.40s\"; did you mean \"%s\"?",
                              claim->key, meant)
                     : refuse(error, input, claim, "no result is called \"%.40s\"; docs/claims.md lists them",
                              claim->key);
    }
    if (claim->condition && !keys[given->key].holds_on)
        return refuse(error, input, claim, "%s is no condition on the parameters", claim->key);
    if (claim->index >= 0 && given->place >= 0)
        return refuse(error, input, claim, "%s has its number already", claim->key);
    given->place = FLINT_MAX(given->place, claim->index);
    if (claim->last_place && keys[given->key].kind == KIND_ADAPTED)
        return refuse(error, input, claim, "%s is rational: claim it exactly, not rounded", claim->key);
    if (claim->last_place && keys[given->key].kind == KIND_PROPERTY)
        return refuse(error, input, claim, "%s can only be claimed exactly", claim->key);
    if (keys[given->key].kind == KIND_REAL && keys[given->key].has_own_choice)
        return refuse(error, input, claim, "%s can be written in many ways, so it cannot be claimed",
                      claim->key);
    if (given->key == KEY_DISPERSION && strcmp(claim->key, keys[KEY_DISPERSION].name) != 0)
        return refuse(error, input, claim, "write \"claim dispersion = FORMULA\"");
    if (claim->infinite && keys[given->key].kind != KIND_REAL)
        return refuse(error, input, claim, "%s is finite, and infinity has no exact value", claim->key);
    return place_claim(given, input, claim, error);
}

/* Makes a submission of each claim. The array is for flint_free. */
static dlce_status read_claims(submission_t **submissions, const dlce_case *input, dlce_error *error) {
    *submissions = allocate(input->claim_count, sizeof(submission_t));
    dlce_status status = DLCE_OK;
    for (slong n = 0; n < input->claim_count && status == DLCE_OK; n++)
        status = read_claim(*submissions + n, input, input->claims + n, error);
    return status;
}

static void adopt(step_result_t *step, const submission_t *U, const submission_t *V) {
    if (!U || !V || !judge_is_svd(U, V, step))
        return;
    slong q = step->q;
    qqbar_ptr columns = _qqbar_vec_init(q * q);
    for (slong k = 0; k < q * q; k++)
        qqbar_set(columns + k, V->algebraic + (V->key == KEY_VT ? k % q * q + k / q : k));
    step_adopt_basis(step, U->algebraic, columns);
    _qqbar_vec_clear(columns, q * q);
}

svd_extent_t claims_svd_extent(const dlce_case *input) {
    for (slong n = 0; n < input->claim_count && input->system.q <= LIMIT_Q; n++) {
        key_id_t key;
        slong index;
        if (key_find(&key, &index, input->claims[n].key) && keys[key].kind == KIND_VECTORS)
            return SVD_FULL;
    }
    return SVD_VALUES;
}

bool claims_mention(const dlce_case *input, key_id_t first, key_id_t last) {
    for (slong n = 0; n < input->claim_count; n++) {
        key_id_t key;
        slong index;
        if (key_find(&key, &index, input->claims[n].key) && key >= first && key <= last)
            return true;
    }
    return false;
}

dlce_status claims_adopt_bases(dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    submission_t *submissions;
    dlce_status status = read_claims(&submissions, input, error);
    const submission_t **latest =
        allocate(2 * input->system.t, sizeof(submission_t *)); /* each step's U and V */
    for (slong n = 0; n < input->claim_count && status == DLCE_OK; n++) {
        const submission_t *given = submissions + n;
        if (given->standard != EXACTLY ||
            (given->key != KEY_U && given->key != KEY_V && given->key != KEY_VT))
            continue;
        const submission_t **pair = latest + 2 * given->place;
        step_result_t *step = result->steps + input->system.kind[given->place];
        pair[keys[given->key].formula->side] = given;
        if (!step->adopted_U && !step->step->field && step->extent == SVD_FULL && !step->svd_failure)
            adopt(step, pair[SIDE_U], pair[SIDE_V]);
    }
    flint_free(latest);
    flint_free(submissions);
    return status;
}

/* Where a verdict says less than its claim may seem to. */
static const char *reservation(const dlce_result *result, const claim_t *claim, dlce_status status) {
    if (result->input->radii)
        return ", for R as it is given";
    bool is_region = claim->condition && result->input->system.parameter_count > 1;
    return is_region && status == DLCE_OK ? ", but for finitely many curves" : "";
}

static void add_finding(dlce_result *result, const claim_t *claim, submission_t *given) {
    const key_info_t *key = keys + given->key;
    char *statement = string_printf("claim%s %s", claim->last_place ? " rounded" : "", claim->key);
    if (claim->index >= 0)
        string_append(&statement, " %ld", claim->index);
    else if (key->scope == OF_STEP && result->input->system.t > 1 && given->place == claim->step)
        string_append(&statement, " of step %ld", given->place);
    const sites_t *sites = result->input->sites;
    if ((given->key == KEY_GHOSTS || given->key == KEY_GHOST_FREE) && sites && sites_volume(sites) == 0)
        string_append(&statement, " at generic wave vectors");
    finding_t *finding = findings_add(&result->findings, given->verdict.status, "%s (line %ld)%s", statement,
                                      claim->line, reservation(result, claim, given->verdict.status));
    finding->detail = given->verdict.detail;
    flint_free(statement);
}

/* NULL for a claim of numbers. Those are judged together, since they must agree with one another. */
static claim_judge *own_judge(const submission_t *given, const claim_t *claim, const dlce_result *result) {
    return claim->condition ? judge_condition : formula_judge(given, claim, result);
}

static void judge_claims(submission_t *submissions, const dlce_result *result) {
    const dlce_case *input = result->input;
    submission_t *others = allocate(input->claim_count, sizeof *others);
    slong count = 0;
    for (slong n = 0; n < input->claim_count; n++)
        if (!own_judge(submissions + n, input->claims + n, result))
            others[count++] = submissions[n];
    judge_all(others, count, result, NULL);
    for (slong n = 0, k = 0; n < input->claim_count; n++) {
        claim_judge *judge = own_judge(submissions + n, input->claims + n, result);
        if (judge)
            judge(submissions + n, input->claims + n, result);
        else
            submissions[n] = others[k++];
    }
    flint_free(others);
}

dlce_status claims_decide(dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    submission_t *submissions;
    dlce_status status = read_claims(&submissions, input, error);
    if (status == DLCE_OK)
        judge_claims(submissions, result);
    for (slong n = 0; n < input->claim_count && status == DLCE_OK; n++)
        add_finding(result, input->claims + n, submissions + n);
    flint_free(status == DLCE_OK ? result->claims : submissions);
    if (status == DLCE_OK)
        result->claims = submissions;
    return status;
}

#include "analyse/analyse.h"

#include "analyse/generic.h"
#include "analyse/uncertain.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "judge/claims.h"
#include "judge/rounding_level.h"
#include "history/history.h"
#include "stability/repetition.h"

typedef struct {
    dlce_result *result;
    dlce_error **errors; /* of each step that failed */
    dlce_status *statuses, status;
    dlce_error *error;
    const analysis_t *analysis;
    svd_extent_t extent;
} steps_work_t;

/* The one whose steps and counts are proved. */
static const system_t *system_of(const dlce_result *result) {
    return result->special ? &result->sample : &result->input->system;
}

static void prove_step(void *context, slong k) {
    steps_work_t *work = context;
    dlce_result *result = work->result;
    const system_t *system = system_of(result);
    dlce_error error;
    progress_part_t part;
    progress_part_begin(&part, "step", system->distinct[k].first, system->t);
    work->statuses[k] =
        step_result_init_prove(result->steps + k, system->distinct + k, result->digits, work->extent, &error);
    if (work->statuses[k] == DLCE_OK && work->analysis->extent == SVD_FULL) {
        step_pinv(result->steps + k);
        step_null(result->steps + k, SIDE_U);
        step_null(result->steps + k, SIDE_V);
    }
    progress_part_end(&part);
    if (work->statuses[k] != DLCE_OK) {
        work->errors[k] = allocate(1, sizeof error);
        *work->errors[k] = error;
    }
}

static void finish_step(void *context, slong k) {
    steps_work_t *work = context;
    const dlce_case *input = work->result->input;
    if (work->status == DLCE_OK && work->statuses[k] != DLCE_OK)
        work->status = fail(work->error, work->statuses[k], "%s: step %ld: %s", input->path,
                            input->system.distinct[k].first, work->errors[k]->message);
    flint_free(work->errors[k]);
    if (input->system.distinct_count > 1)
        progress_stage("the steps", k + 1, input->system.distinct_count);
    if (work->analysis->progress)
        work->analysis->progress(work->analysis->context, k + 1, input->system.distinct_count);
}

/* All that is said about a bare matrix. `each` starts every statement. */
static void add_matrix_findings(dlce_result *result, const char *each) {
    const dlce_case *input = result->input;
    findings_t *findings = &result->findings;
    slong rank = step_rank(result->steps);
    const char *adjoint = case_is_complex(input) ? "Rᴴ" : "Rᵀ";
    if (input->matrix_rows != input->matrix_cols)
        findings_add(findings, DLCE_OK,
                     "R has rank %ld, and the null spaces of R and %s have dimensions %ld and %ld", rank,
                     adjoint, input->matrix_cols - rank, input->matrix_rows - rank);
    else if (input->system.distinct_count == 1)
        findings_add(findings, DLCE_OK,
                     "%sR has rank %ld, and the null spaces of R and %s have dimension %ld", each, rank,
                     adjoint, input->system.q / step_parts(input->system.distinct) - rank);
    else
        findings_add(findings, DLCE_OK,
                     "%sthe rank r of R, so the null spaces of R and Rᵀ have dimension q - r", each);
    findings_add(findings, DLCE_OK,
                 "%sone exact SVD of R lies within 1e-%ld of the computed one; multiplicities are exact",
                 each, result->digits);
}

/* These hold for the matrices of any exact SVD, whether or not they are ever computed: see
 * step_result_init_prove. */
static void add_step_findings(dlce_result *result, const char *each) {
    const system_t *system = &result->input->system;
    findings_t *findings = &result->findings;
    slong rank = result->steps->rank;
    findings_add(findings, DLCE_OK, "%sR⁺ = V₁Σ₁⁻¹U₁ᵀ satisfies the four Penrose conditions", each);
    findings_add(findings, DLCE_OK, "%sẆ and Ẅ are symplectic, and so is the rational pair", each);
    findings_add(findings, DLCE_OK, "%sẄEẆ⁻¹ = diag(1ᵣ, 0ₛ, 1ᵣ, 0ₛ), for both pairs", each);
    findings_add(findings, DLCE_OK, "%sω is conserved forward and backward, whatever the free parameters",
                 each);
    if (system->distinct_count == 1)
        findings_add(findings, DLCE_OK,
                     "%sthe adapted bases split both constraint surfaces: %ld = %ld symplectic + %ld ω-null",
                     each, system->q + rank, 2 * rank, system->q - rank);
    else
        findings_add(findings, DLCE_OK,
                     "%sthe adapted bases split both constraint surfaces: q + r = 2r symplectic + s ω-null",
                     each);
}

static dlce_status prove_steps(dlce_result *result, const analysis_t *analysis, dlce_error *error) {
    slong count = result->input->system.distinct_count;
    steps_work_t work = {.result = result,
                         .errors = allocate(count, sizeof(dlce_error *)),
                         .statuses = allocate(count, sizeof(dlce_status)),
                         .error = error,
                         .analysis = analysis,
                         .extent =
                             analysis->extent == SVD_FULL ? SVD_FULL : claims_svd_extent(result->input)};
    parallel_for(count, analysis->jobs, prove_step, finish_step, &work);
    flint_free(work.errors);
    flint_free(work.statuses);
    return work.status;
}

/* A claim about an answer asks the question too. */
static void prove_repetition(dlce_result *result) {
    const dlce_case *input = result->input;
    result->repetition = allocate(1, sizeof(repetition_t));
    if (input->asks_stability || claims_mention(input, KEY_TRANSFER_POLYNOMIAL, KEY_STABLE))
        repetition_prove_stability(result->repetition, input, result->digits, &result->findings);
    if (input->asks_periodic || claims_mention(input, KEY_PERIODIC, KEY_PERIODIC))
        repetition_prove_periodic(result->repetition, input, &result->findings);
}

static dlce_status prove_the_rest(dlce_result *result, dlce_error *error) {
    const system_t *system = &result->input->system;
    dlce_status status = DLCE_OK;
    const char *each = system->t > 1 ? "each step: " : "";
    bool has_steps = result->input->matrix_rows == 0;
    add_matrix_findings(result, each);
    if (case_is_complex(result->input)) {
        result->repetition = allocate(1, sizeof(repetition_t));
        return DLCE_OK;
    }
    if (has_steps)
        add_step_findings(result, each);
    status = claims_adopt_bases(result, error);
    if (status != DLCE_OK)
        return status;
    status = global_init_prove(&result->global, system, result->steps, error);
    if (status != DLCE_OK)
        return status;
    if (has_steps)
        global_add_findings(&result->findings, &result->global);
    prove_repetition(result);
    status = history_analyse(&result->history, result->input, &result->global, &result->findings, error);
    if (status == DLCE_UNDECIDED) /* its findings say so, and the rest is still worth showing */
        status = DLCE_OK;
    if (status == DLCE_OK)
        status = claims_decide(result, error);
    return status == DLCE_OK ? result_check(result, error) : status;
}

static dlce_status prove_generic_counts(dlce_result *result, dlce_error *error) {
    dlce_status status = global_init_prove(&result->global, &result->sample, result->steps, error);
    if (status == DLCE_OK)
        status = generic_add_findings(result, error);
    if (status != DLCE_OK)
        return status;
    prove_repetition(result);
    return claims_decide(result, error);
}

static void add_notes(dlce_result *result) {
    char *doubt = approx_rounding_doubt(result);
    if (doubt) {
        findings_add_note(&result->findings, doubt);
        result->rounding_doubt = result->findings.notes[result->findings.note_count - 1];
    }
    flint_free(doubt);
    case_add_to_findings(&result->findings, result->input);
}

static dlce_status check_request(const dlce_case *input, const analysis_t *analysis, dlce_error *error) {
    if (!input || analysis->digits < 1 || analysis->jobs < 1)
        return fail(error, DLCE_BAD_INPUT, "an analysis needs a case, and at least one digit and one job");
    if (analysis->digits > LIMIT_DIGITS)
        return fail(error, DLCE_UNDECIDED, "%ld digits are more than the limit of %d", analysis->digits,
                    LIMIT_DIGITS);
    dlce_error reason;
    if (fingerprints_check(&input->fingerprints, &input->system, &reason) != DLCE_OK)
        return fail(error, DLCE_UNDECIDED, "%s: %s", input->path, reason.message);
    if (input->system.parameter_count > 0)
        return analysis->extent == SVD_FULL ? case_require_value(input, "a certificate", error) : DLCE_OK;
    bool has_questions = input->state_count + input->boundary_count + input->effective_to > 0;
    if ((has_questions || analysis->extent == SVD_FULL) &&
        step_check_padding(input->system.distinct, &reason) != DLCE_OK)
        return fail(error, DLCE_UNDECIDED, "%s: %s%s", input->path, reason.message,
                    has_questions ? "" : ". A --lean certificate needs no padding");
    return DLCE_OK;
}

dlce_status analyse(dlce_result **out, const dlce_case *input, const analysis_t *analysis,
                    dlce_error *error) {
    if (!out)
        return fail(error, DLCE_BAD_INPUT, "an analysis needs a place for its result");
    *out = NULL;
    dlce_status status = check_request(input, analysis, error);
    if (status != DLCE_OK)
        return status;
    dlce_result *result = allocate(1, sizeof *result);
    result->input = input;
    result->digits = analysis->digits;
    case_digest(result->digest, input);
    if (input->system.parameter_count > 0)
        status = generic_begin(result, error);
    result->steps = allocate(result->input->system.distinct_count, sizeof(step_result_t));
    if (status == DLCE_OK)
        status = prove_steps(result, analysis, error);
    if (status == DLCE_OK)
        status = (input->system.parameter_count > 0 ? prove_generic_counts : prove_the_rest)(result, error);
    if (status == DLCE_OK && input->radii)
        status = uncertain_prove(result, error);
    if (status != DLCE_OK) {
        dlce_result_free(result);
        return status;
    }
    add_notes(result);
    *out = result;
    return findings_summary(&result->findings, input->path, error);
}

dlce_status dlce_analyse(dlce_result **out, const dlce_case *input, slong digits, int jobs,
                         dlce_progress *progress, void *context, dlce_error *error) {
    return analyse(out, input, &(analysis_t){digits, jobs, SVD_THIN, progress, context}, error);
}

void dlce_result_free(dlce_result *result) {
    if (!result)
        return;
    history_free(result->history);
    repetition_free(result->repetition);
    if (result->global.system)
        global_clear(&result->global);
    for (slong k = 0; k < result->input->system.distinct_count; k++)
        step_result_clear(result->steps + k);
    flint_free(result->steps);
    for (slong k = 0; result->within && k < result->input->system.distinct_count; k++)
        within_radii_clear(result->within + k);
    flint_free(result->within);
    findings_clear(&result->findings);
    generic_clear(result);
    flint_free(result);
}

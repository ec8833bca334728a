#include "analyse/analyse.h"

#include "analyse/background.h"
#include "analyse/generic.h"
#include "analyse/uncertain.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "judge/claims.h"
#include "judge/rounding_level.h"
#include "history/conservation.h"
#include "history/history.h"
#include "ghosts/ghosts.h"
#include "parameter/special.h"
#include "waves/waves.h"

/* The variables of a torus whose polynomial is found unasked. docs/stability.md gives it to users. */
enum { MOST_TAKEN_WHOLE = 256 };

typedef struct {
    dlce_result *result;
    const analysis_t *analysis;
    svd_extent_t extent;
} steps_work_t;

/* This fails only if it is cancelled, which the caller tests. */
static void prove_rank(void *context, slong k) {
    const steps_work_t *work = context;
    const system_t *system = &work->result->input->system;
    progress_part_t part;
    progress_part_begin(&part, "step", system->distinct[k].first, system->t);
    step_result_init_rank(work->result->steps + k, system->distinct + k, work->result->digits, work->extent,
                          NULL);
    progress_part_end(&part);
}

static void prove_svd(void *context, slong k) {
    const steps_work_t *work = context;
    step_result_t *step = work->result->steps + k;
    progress_part_t part;
    progress_part_begin(&part, "step", step->step->first, work->result->input->system.t);
    if (step_result_prove_svd(step, NULL) == DLCE_OK && work->analysis->extent == SVD_FULL) {
        step_pinv(step);
        step_null(step, SIDE_U);
        step_null(step, SIDE_V);
    }
    progress_part_end(&part);
}

static void finish_step(void *context, slong k) {
    const steps_work_t *work = context;
    slong count = work->result->input->system.distinct_count;
    if (count > 1)
        progress_stage("the steps", k + 1, count);
    if (work->analysis->progress)
        work->analysis->progress(work->analysis->context, k + 1, count);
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
    if (result_check_svd(result, NULL) == DLCE_OK)
        findings_add(findings, DLCE_OK,
                     "%sone exact SVD of R lies within 1e-%ld of the computed one; multiplicities are exact",
                     each, result->digits);
    for (const step_result_t *step = result->steps; step < result->steps + input->system.distinct_count;
         step++) {
        if (step->clusters.sigma)
            findings_add(findings, DLCE_OK,
                         "each singular value of R in step %ld lies within 1e-%ld of the computed one",
                         step->step->first, result->digits);
        if (step->svd_failure)
            findings_add(findings, DLCE_UNDECIDED, "the %s of R in step %ld",
                         step->clusters.sigma ? "multiplicities and the singular vectors" : "SVD",
                         step->step->first)
                ->detail = string_printf("%s", step->svd_failure);
    }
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

/* The counts need only the ranks, so they come before the SVDs. What holds within radii needs those. */
static dlce_status prove_steps_and_counts(dlce_result *result, const analysis_t *analysis,
                                          dlce_error *error) {
    const dlce_case *input = result->input;
    steps_work_t work = {result, analysis, FLINT_MAX(analysis->extent, claims_svd_extent(input))};
    if (input->radii)
        work.extent = FLINT_MAX(work.extent, SVD_THIN);
    parallel_for(input->system.distinct_count, analysis->jobs, prove_rank, NULL, &work);
    if (!progress_cancelled() && !case_is_complex(input) &&
        global_init_prove_with(&result->global, &input->system, result->steps,
                               (global_effort_t){.work = analysis->count_work}, NULL) == DLCE_OK &&
        input->system.t > 1)
        progress_fact("%ld propagating", result->global.propagating);
    if (!progress_cancelled())
        parallel_for(input->system.distinct_count, analysis->jobs, prove_svd, finish_step, &work);
    return progress_cancelled() ? progress_stopped(error) : DLCE_OK;
}

static void add_undecided(dlce_result *result, const char *statement, const dlce_error *reason) {
    findings_add(&result->findings, DLCE_UNDECIDED, "%s", statement)->detail =
        string_printf("%s", reason->message);
}

/* Whether a torus is also analysed as one system, beside its wave vectors. That gives its polynomial, its
 * exact growth and their certificate, but takes far longer. */
static bool is_also_taken_whole(const dlce_result *result) {
    const dlce_case *input = result->input;
    return !case_is_stencil(input) &&
           (!waves_have(result->waves, WAVES_MODES) || input->system.q <= MOST_TAKEN_WHOLE ||
            result->steps->extent == SVD_FULL ||
            claims_mention(input, KEY_TRANSFER_POLYNOMIAL, KEY_GROWTH_DEGREE));
}

/* A torus goes by wave vector. */
static void prove_stability(dlce_result *result) {
    const dlce_case *input = result->input;
    bool is_torus = input->sites && sites_volume(input->sites) > 0;
    if (is_torus && (case_is_stencil(input) || input->system.parameter_count == 0))
        waves_prove_modes(result->waves, result->digits);
    bool by_waves = is_torus && (case_is_stencil(input) || waves_have(result->waves, WAVES_MODES));
    findings_t superseded = {0}; /* by those of the wave vectors */
    if (!is_torus || is_also_taken_whole(result))
        repetition_prove_stability(result->repetition, input, result->digits,
                                   by_waves ? &superseded : &result->findings);
    if (by_waves)
        waves_add_stability_findings(&result->findings, result->waves);
    findings_clear(&superseded);
    result->ghosts = ghosts_prove(input, result->repetition, result->waves,
                                  claims_mention(input, KEY_GHOSTS, KEY_GHOST_FREE));
}

/* Wave vectors, sources, the background, stability and periodic solutions. A claim about an answer asks the
 * question too. */
static void prove_global_questions(dlce_result *result) {
    const dlce_case *input = result->input;
    result->repetition = allocate(1, sizeof(repetition_t));
    bool asks_stability =
        input->asks_stability || claims_mention(input, KEY_TRANSFER_POLYNOMIAL, KEY_GHOST_FREE);
    bool asks_periodic = input->asks_periodic || claims_mention(input, KEY_PERIODIC, KEY_PERIODIC);
    if (!result_has_counts(result))
        add_undecided(result,
                      result_has_ranks(result) ? "the counts over all steps" : "the ranks and the counts",
                      &result->global.failure);
    if (result->waves)
        waves_add_findings(&result->findings, result->waves, input);
    result->solvability = solvability_new(input, &result->global, &result->findings);
    bool repeats = asks_stability || asks_periodic || (input->sites && input->linear_count == 1);
    background_add_findings(&result->findings, input, repeats ? ENDS_JOINED : ENDS_FREE);
    if (asks_stability)
        prove_stability(result);
    if (asks_periodic)
        repetition_prove_periodic(result->repetition, input, &result->findings);
}

static void prove_histories(dlce_result *result) {
    const dlce_case *input = result->input;
    dlce_error reason;
    if (input->state_count + input->boundary_count + input->effective_to > 0 &&
        (check_counts(result, &reason) != DLCE_OK ||
         step_check_padding(input->system.distinct, &reason) != DLCE_OK))
        add_undecided(result, "the states, boundary values and effective action of the case", &reason);
    else
        result->history = history_analyse(input, &result->global, &result->findings);
}

static dlce_status prove_from_steps(dlce_result *result, dlce_error *error) {
    const system_t *system = &result->input->system;
    const char *each = system->t > 1 ? "each step: " : "";
    bool has_steps = result->input->matrix_rows == 0;
    add_matrix_findings(result, each);
    if (case_is_complex(result->input)) {
        result->repetition = allocate(1, sizeof(repetition_t));
        return DLCE_OK;
    }
    if (has_steps)
        add_step_findings(result, each);
    dlce_status status = claims_adopt_bases(result, error);
    if (status != DLCE_OK)
        return status;
    if (has_steps && result_has_counts(result))
        global_add_findings(&result->findings, &result->global);
    prove_global_questions(result);
    prove_histories(result);
    status = claims_decide(result, error);
    dlce_error reason;
    if (result_check(result, &reason) != DLCE_OK)
        add_undecided(result, "some matrices of a step", &reason);
    return status;
}

static dlce_status prove_numbers(dlce_result *result, const analysis_t *analysis, dlce_error *error) {
    result->steps = allocate(result->input->system.distinct_count, sizeof(step_result_t));
    dlce_status status = prove_steps_and_counts(result, analysis, error);
    if (status == DLCE_OK)
        status = prove_from_steps(result, error);
    return status == DLCE_OK && result->input->radii ? uncertain_prove(result, error) : status;
}

/* With parameters, on the endless lattice, or on a torus that is too large to unroll. */
static dlce_status prove_functions(dlce_result *result, dlce_error *error) {
    if (!case_is_stencil(result->input))
        result->special = special_prove(&result->input->system);
    const totals_t *totals = result->special ? &result->special->totals : &result->waves->totals;
    result->steps = totals->steps;
    result->global = totals->global;
    if (result->special)
        generic_add_findings(result);
    if (!progress_cancelled())
        prove_global_questions(result);
    return progress_cancelled() ? progress_stopped(error) : claims_decide(result, error);
}

static void add_notes(dlce_result *result) {
    char *doubt = case_is_stencil(result->input) ? NULL : approx_rounding_doubt(result);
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
    for (const dlce_case *part = input; part; part = part->sites ? part->sites->cell : NULL)
        if (fingerprints_check(&part->fingerprints, &part->system, &reason) != DLCE_OK ||
            fingerprints_check_sources(&part->source_prints, &part->system, &reason) != DLCE_OK)
            return fail(error, DLCE_UNDECIDED, "%s: %s", input->path, reason.message);
    if (input->system.parameter_count > 0 || case_is_stencil(input))
        return DLCE_OK;
    if (analysis->extent == SVD_FULL && step_check_padding(input->system.distinct, &reason) != DLCE_OK)
        return fail(error, DLCE_UNDECIDED, "%s: %s. A --lean certificate needs no padding", input->path,
                    reason.message);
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
    if (input->sites)
        result->waves = waves_prove(input, claims_mention(input, KEY_DISPERSION, KEY_DISPERSION));
    status = case_is_stencil(input) || input->system.parameter_count > 0
                 ? prove_functions(result, error)
                 : prove_numbers(result, analysis, error);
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
    return analyse(out, input, &(analysis_t){digits, jobs, SVD_THIN, progress, context, 0}, error);
}

void dlce_result_free(dlce_result *result) {
    if (!result)
        return;
    history_free(result->history);
    solvability_free(result->solvability);
    ghosts_free(result->ghosts);
    repetition_free(result->repetition);
    flint_free(result->claims);
    if (result_has_matrices(result)) {
        if (result->global.system)
            global_clear(&result->global);
        for (slong k = 0; k < result->input->system.distinct_count; k++)
            step_result_clear(result->steps + k);
        flint_free(result->steps);
    }
    waves_free(result->waves);
    for (slong k = 0; result->within && k < result->input->system.distinct_count; k++)
        within_radii_clear(result->within + k);
    flint_free(result->within);
    findings_clear(&result->findings);
    special_free(result->special);
    flint_free(result);
}

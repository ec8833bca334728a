#include "stability/repetition.h"

#include "text/text.h"

static dlce_status prove_intervals(repetition_t *repetition, const system_t *system, findings_t *findings) {
    if (system->field)
        return fail(&repetition->stability_failure, DLCE_UNDECIDED,
                    "the intervals need rational coefficients; give %s a value with --set",
                    system->parameters->name);
    intervals_t *intervals = allocate(1, sizeof *intervals);
    dlce_status status = intervals_init_prove(intervals, system, &repetition->stability_failure);
    if (status != DLCE_OK) {
        intervals_clear(intervals);
        flint_free(intervals);
        return status;
    }
    repetition->intervals = intervals;
    if (intervals->count == 0)
        findings_add(findings, DLCE_OK, "stability: the case is stable on no open interval of %s",
                     system->parameters->name);
    else
        findings_add(findings, DLCE_OK,
                     "stability: the case is stable on exactly %ld maximal open interval%s of %s",
                     intervals->count, text_plural(intervals->count), system->parameters->name);
    return DLCE_OK;
}

static dlce_status prove_verdict(repetition_t *repetition, const system_t *system, slong digits,
                                 findings_t *findings) {
    stability_t *stability = allocate(1, sizeof *stability);
    embedding_t *embedding = embedding_of_field(system->field);
    dlce_status status = stability_init_prove(stability, system_rational(system), embedding, digits,
                                              &repetition->stability_failure);
    if (status != DLCE_OK) {
        stability_clear(stability);
        flint_free(stability);
        return status;
    }
    repetition->stability = stability;
    char *verdict = verdict_text(stability->verdict, stability->growth_degree);
    findings_add(findings, DLCE_OK,
                 "stability: the reduced phase space has dimension %ld, and %ld roots of its map lie on the "
                 "unit circle",
                 stability->dimension, stability->on_circle);
    findings_add(findings, DLCE_OK, "stability: repeated for ever, the evolution %s", verdict);
    flint_free(verdict);
    return DLCE_OK;
}

void repetition_prove_stability(repetition_t *repetition, const dlce_case *input, slong digits,
                                findings_t *findings) {
    dlce_status status = input->system.parameter_count > 0
                             ? prove_intervals(repetition, &input->system, findings)
                             : prove_verdict(repetition, &input->system, digits, findings);
    if (status != DLCE_OK)
        findings_add(findings, DLCE_UNDECIDED, "stability")->detail =
            string_printf("%s", repetition->stability_failure.message);
}

void repetition_prove_periodic(repetition_t *repetition, const dlce_case *input, findings_t *findings) {
    periodic_t periodic;
    dlce_error *error = &repetition->periodic_failure;
    dlce_status status = input->system.parameter_count > 0
                             ? periodic_prove_generic(&periodic, system_rational(&input->system), error)
                             : periodic_prove(&periodic, system_rational(&input->system), error);
    if (status != DLCE_OK) {
        findings_add(findings, DLCE_UNDECIDED, "the periodic solutions")->detail =
            string_printf("%s", error->message);
        return;
    }
    slong degree = field_degree(input->system.field);
    repetition->periodic = allocate(1, sizeof periodic);
    *repetition->periodic = (periodic_t){periodic.dim / degree, periodic.virtual / degree};
    findings_add(findings, DLCE_OK, "the periodic solutions have dimension %ld%s", repetition->periodic->dim,
                 input->system.parameter_count > 0 ? " at all but finitely many values" : "");
}

void repetition_free(repetition_t *repetition) {
    if (!repetition)
        return;
    if (repetition->stability)
        stability_clear(repetition->stability);
    if (repetition->intervals)
        intervals_clear(repetition->intervals);
    flint_free(repetition->stability);
    flint_free(repetition->intervals);
    flint_free(repetition->periodic);
    flint_free(repetition);
}

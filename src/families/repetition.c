#include "families/repetition.h"

#include "families/decide.h"
#include "text/text.h"

static void add_intervals(findings_t *findings, const char *statement, const intervals_t *intervals,
                          const char *name) {
    if (intervals->count == 0)
        findings_add(findings, DLCE_OK, "stability: %s on no open interval of %s", statement, name);
    else
        findings_add(findings, DLCE_OK, "stability: %s on exactly %ld maximal open interval%s of %s",
                     statement, intervals->count, text_plural(intervals->count), name);
}

static void add_family_findings(findings_t *findings, const family_t *family, const system_t *system) {
    bool has_axes = family_space(family)->axes > 0;
    if (system->parameter_count == 1 && family_knows_stable(family))
        add_intervals(findings, "the case is stable", &family->stable_intervals, system->parameters->name);
    if (system->parameter_count == 1)
        add_intervals(findings, "the case is spectrally stable", &family->spectral_intervals,
                      system->parameters->name);
    else if (system->parameter_count == 2)
        findings_add(findings, DLCE_OK,
                     "stability: the region of %s and %s is as stated, but for finitely many curves",
                     system->parameters[0].name, system->parameters[1].name);
    else
        findings_add(findings, DLCE_OK, "stability: %s exponentially",
                     family->spectral[0] ? "nothing grows" : "the evolution grows");
    if (has_axes && !family->every_wave)
        findings_add(findings, DLCE_UNDECIDED, "stability at the wave vectors that are not generic");
    if (!has_axes && !family_knows_stable(family))
        findings_add(findings, DLCE_UNDECIDED, "stability: where powers of time grow")->detail =
            string_printf("%s", family->stable_failure.message);
}

static dlce_status prove_family(repetition_t *repetition, const system_t *system, slong axes,
                                findings_t *findings) {
    family_t *family = allocate(1, sizeof *family);
    meter_t meter = meter_start(FAMILY_WORK, STABILITY_MEGABYTES);
    dlce_status status = family_init_prove(family, system, axes, &meter, &repetition->stability_failure);
    if (status != DLCE_OK) {
        family_clear(family);
        flint_free(family);
        return status;
    }
    repetition->family = family;
    add_family_findings(findings, family, system);
    return DLCE_OK;
}

void stability_add_findings(findings_t *findings, slong dimension, slong on_circle, stability_verdict_t kind,
                            slong growth_degree) {
    char *verdict = verdict_text(kind, growth_degree);
    findings_add(findings, DLCE_OK,
                 "stability: the reduced phase space has dimension %ld, and %ld roots of its map lie on the "
                 "unit circle",
                 dimension, on_circle);
    findings_add(findings, DLCE_OK, "stability: repeated for ever, the evolution %s", verdict);
    flint_free(verdict);
}

static dlce_status prove_verdict(repetition_t *repetition, const system_t *system, slong digits,
                                 findings_t *findings) {
    stability_t *stability = allocate(1, sizeof *stability);
    dlce_status status = stability_init_prove(stability, system, digits, &repetition->stability_failure);
    if (status != DLCE_OK) {
        stability_clear(stability);
        flint_free(stability);
        return status;
    }
    repetition->stability = stability;
    stability_add_findings(findings, stability->dimension, stability->on_circle, stability->verdict,
                           stability->growth_degree);
    return DLCE_OK;
}

void repetition_prove_stability(repetition_t *repetition, const dlce_case *input, slong digits,
                                findings_t *findings) {
    slong axes = case_is_stencil(input) ? input->sites->axis_count : 0;
    dlce_status status = input->system.parameter_count > 0 || axes > 0
                             ? prove_family(repetition, &input->system, axes, findings)
                             : prove_verdict(repetition, &input->system, digits, findings);
    if (status != DLCE_OK)
        findings_add(findings, DLCE_UNDECIDED, "stability")->detail =
            string_printf("%s", repetition->stability_failure.message);
}

void repetition_prove_periodic(repetition_t *repetition, const dlce_case *input, findings_t *findings) {
    periodic_t periodic = {0};
    dlce_error *error = &repetition->periodic_failure;
    dlce_status status =
        case_is_stencil(input)
            ? fail(error, DLCE_UNDECIDED, "they need a torus within the limits on writing it out")
        : input->system.parameter_count > 0
            ? periodic_prove_generic(&periodic, system_rational(&input->system), error)
            : periodic_prove(&periodic, system_rational(&input->system), error);
    bool exists = true;
    if (status == DLCE_OK && case_has_sources(input) && periodic.dim > 0)
        status = input->system.sources
                     ? periodic_prove_existence(&exists, system_rational(&input->system), error)
                     : fail(error, DLCE_UNDECIDED,
                            "whether the sources allow one needs a value of each parameter");
    if (status != DLCE_OK) {
        findings_add(findings, DLCE_UNDECIDED, "the periodic solutions")->detail =
            string_printf("%s", error->message);
        return;
    }
    slong degree = field_degree(input->system.field);
    repetition->periodic = allocate(1, sizeof periodic);
    *repetition->periodic =
        exists ? (periodic_t){periodic.dim / degree, periodic.virtual / degree} : (periodic_t){-1, 0};
    if (!exists)
        findings_add(findings, DLCE_OK, "the sources allow no periodic solution");
    else
        findings_add(findings, DLCE_OK, "the periodic solutions have dimension %ld%s",
                     repetition->periodic->dim,
                     input->system.parameter_count > 1   ? " at generic values"
                     : input->system.parameter_count > 0 ? " at all but finitely many values"
                                                         : "");
}

void repetition_free(repetition_t *repetition) {
    if (!repetition)
        return;
    if (repetition->stability)
        stability_clear(repetition->stability);
    if (repetition->family)
        family_clear(repetition->family);
    flint_free(repetition->stability);
    flint_free(repetition->family);
    flint_free(repetition->periodic);
    flint_free(repetition);
}

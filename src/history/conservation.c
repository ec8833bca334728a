#include "history/conservation.h"

#include "history/solution_set.h"
#include "linalg/qmat.h"
#include "model/sources.h"

void imbalance_offer(imbalance_t *imbalance, const system_t *system, const svec_t *gauge, slong start) {
    if (imbalance->gauge.count > 0 && gauge->count >= imbalance->gauge.count)
        return;
    surd_t value;
    surd_init(&value, system->sources->field, NULL);
    sources_add_pairing(value.coordinates, system->sources, gauge, start, 0, system->t);
    if (surd_term_count(&value) == 0) {
        surd_clear(&value);
        return;
    }
    imbalance_clear(imbalance);
    svec_init_shifted(&imbalance->gauge, gauge, start * system->sources->q);
    imbalance->value = value;
}

/* The gauge solutions of the witness that lie between two slices span all that do (lemma:gauge). */
bool imbalance_init(imbalance_t *imbalance, const global_t *global, slong from, slong to) {
    const sources_t *sources = global->system->sources;
    *imbalance = (imbalance_t){0};
    for (slong n = from + 1; sources && n < to; n++) {
        const gauge_group_t *group = witness_gauge_group(global_rational(global)->witness, n);
        for (slong k = 0; k < group->count; k++)
            if (n + svec_last(group->solutions + k) / sources->q < to)
                imbalance_offer(imbalance, global->system, group->solutions + k, n);
    }
    return imbalance->gauge.count > 0;
}

void imbalance_clear(imbalance_t *imbalance) {
    svec_clear(&imbalance->gauge);
    surd_clear(&imbalance->value);
}

/* Its boundary values are any that meet the constraints. */
bool particular_init(trajectory_t *out, motion_t *motion, const global_t *global) {
    slong size = 2 * motion->system->q, count = 0;
    svec_list_t modes, forms = {0};
    bool good = motion_init_modes(&modes, motion, global_rational(global)->witness);
    for (slong k = 0; good && k < modes.count; k++) {
        motion_init_constraint(svec_list_add(&forms), motion, modes.items + k);
        count += forms.items[k].count > 0;
    }
    good = good && meter_store(motion->solver.meter, 2 * (double)count * (double)size);
    fmpq_mat_t rows, constants, given;
    fmpq_mat_init(rows, good ? count : 0, size);
    fmpq_mat_init(constants, good ? count : 0, 1);
    for (slong k = 0, i = 0; good && k<forms.count; i += forms.items[k++].count> 0) {
        const svec_t *form = forms.items + k;
        for (slong e = 0; e < form->count && form->place[e] <= size; e++)
            if (form->place[e] < size)
                fmpz_set(fmpq_numref(fmpq_mat_entry(rows, i, form->place[e])), form->value + e);
            else
                fmpz_neg(fmpq_numref(fmpq_mat_entry(constants, i, 0)), form->value + e);
    }
    *out = (trajectory_t){0};
    good = qmat_init_solve(given, rows, constants) && good &&
           solution_init(out, motion, given->entries, WITH_SOURCES);
    fmpq_mat_clear(rows);
    fmpq_mat_clear(constants);
    fmpq_mat_clear(given);
    svec_list_clear(&modes);
    svec_list_clear(&forms);
    return good;
}

dlce_status particular_init_global(trajectory_t *out, const global_t *global, dlce_error *error) {
    const system_t *system = system_rational(global->system);
    *out = (trajectory_t){.denominator = 1};
    imbalance_t imbalance;
    bool is_conserved = !imbalance_init(&imbalance, global, 0, system->t);
    imbalance_clear(&imbalance);
    if (!system->sources || !is_conserved)
        return is_conserved ? DLCE_OK : DLCE_FALSE;
    motion_t motion;
    meter_t meter = meter_for_display();
    bool found = motion_init(&motion, system, MOTION_ENDS, 0, system->t, &meter) &&
                 particular_init(out, &motion, global);
    motion_clear(&motion);
    return found                 ? DLCE_OK
           : meter_holds(&meter) ? fail(error, DLCE_UNDECIDED, "a solution could not be verified")
                                 : meter_refuse(&meter, error, "a solution with the sources");
}

/* Equations that are independent at one value of the parameters are so at almost all. */
static void decide_without_numbers(solvability_t *answer, const dlce_case *input, const global_t *global) {
    const system_t *system = &input->system;
    answer->is_solvable = answer->is_decided =
        system->t == 1 || (!case_is_stencil(input) && global->dim_solutions == 2 * system->q);
    if (case_is_stencil(input))
        fail(&answer->failure, DLCE_UNDECIDED, "it needs a torus within the limit of %d variables on a slice",
             LIMIT_Q);
    else
        fail(&answer->failure, DLCE_UNDECIDED,
             "with gauge freedom or virtual variables it needs a value of %s: give one with --set",
             system->parameters->name);
}

solvability_t *solvability_new(const dlce_case *input, const global_t *global, findings_t *findings) {
    if (!case_has_sources(input))
        return NULL;
    solvability_t *answer = allocate(1, sizeof *answer);
    answer->is_decided = true;
    if (!global_is_decided(global))
        *answer = (solvability_t){.failure = global->failure};
    else if (input->system.sources)
        answer->is_solvable = !imbalance_init(&answer->imbalance, global, 0, input->system.t);
    else
        decide_without_numbers(answer, input, global);
    if (!answer->is_decided)
        findings_add(findings, DLCE_UNDECIDED, "whether the sources allow a solution")->detail =
            string_printf("%s", answer->failure.message);
    else if (answer->is_solvable)
        findings_add(findings, DLCE_OK, "the sources allow a solution over all steps%s",
                     input->system.parameter_count > 0 ? ", at generic values" : "");
    else
        findings_add(
            findings, DLCE_OK,
            "the sources are not conserved, so there is no solution; the counts are those without them");
    return answer;
}

void solvability_free(solvability_t *solvability) {
    if (solvability)
        imbalance_clear(&solvability->imbalance);
    flint_free(solvability);
}

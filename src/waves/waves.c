#include "waves/waves.h"

#include "base/progress.h"
#include "families/repetition.h"
#include "text/text.h"

/* What nobody asked for gets less. docs/limits.md gives these to users. */
enum { WAVES_MEGABYTES = 1024 };
static const double GENERIC_WORK = 3e10, TORUS_WORK = 3e11, UNASKED_WORK = 4e9, RELATION_WORK = 3e10,
                    CLAIMED_WORK = 3e11;

/* Marks the rows that are not zero once the shifts have gone round the torus. */
static void mark_rows(bool *marks, const stencil_t *a, const sites_t *sites) {
    stencil_t wrapped = {0};
    for (const stencil_term_t *term = a->terms; term && term < a->terms + a->count; term++) {
        spot_t at = term->at;
        for (int axis = 0; axis < sites->axis_count; axis++)
            at.shift[axis] = (at.shift[axis] % sites->sides[axis] + sites->sides[axis]) % sites->sides[axis];
        stencil_add_term(&wrapped, at, &term->value);
    }
    stencil_tidy(&wrapped);
    for (slong k = 0; k < wrapped.count; k++)
        marks[wrapped.terms[k].at.row] = true;
    stencil_clear(&wrapped);
}

/* On a short side, all the terms of a variable may cancel, which makes it virtual. */
static void count_active_on_torus(waves_t *waves, run_t run) {
    slong q = waves->theory.q, kinds = waves->sites->stencil->distinct_count;
    bool *occurs =
        allocate(2 * kinds * q, sizeof(bool)); /* on the first and on the last slice of each kind */
    for (slong part = 0; part < kinds * PART_COUNT; part++)
        mark_rows(occurs + part / 2 * q, waves->theory.parts + part, waves->sites);
    for (slong n = 0; n <= run.t; n++) {
        slong active = 0;
        for (slong i = 0; i < q; i++)
            active += (n < run.t && occurs[2 * run.kind[n] * q + i]) ||
                      (n > 0 && occurs[(2 * run.kind[n - 1] + 1) * q + i]);
        waves->totals.global.slices[n].active = active * sites_volume(waves->sites);
    }
    flint_free(occurs);
}

static bool prove_counts(waves_t *waves, bool is_needed, dlce_error *error) {
    const system_t *stencil = waves->sites->stencil;
    run_t run = {stencil->kind, stencil->t};
    slong volume = sites_volume(waves->sites);
    meter_t meter = meter_start(is_needed ? GENERIC_WORK : UNASKED_WORK, WAVES_MEGABYTES);
    progress_stage("the generic counts", 0, 0);
    if (!endless_init_prove(&waves->generic, &waves->theory, run, BARS_CUT, &meter))
        return meter_refuse(&meter, error, "the solutions that prove the counts at a generic wave vector") ==
               DLCE_OK;
    meter = meter_start(is_needed ? TORUS_WORK : UNASKED_WORK, WAVES_MEGABYTES);
    if (volume > 0 &&
        torus_init_prove(&waves->torus, waves->sites, &waves->generic, &meter, error) != DLCE_OK)
        return false;
    totals_init(&waves->totals, stencil, run, volume > 0 ? waves->torus.profile : waves->generic.profile,
                FLINT_MAX(volume, 1));
    if (volume > 0)
        count_active_on_torus(waves, run);
    return true;
}

static void prove_bulk(waves_t *waves, bool claims_relation) {
    meter_t meter = meter_start(UNASKED_WORK, WAVES_MEGABYTES);
    progress_stage("the stencils", 0, 0);
    waves->has[WAVES_BULK] = bulk_init_prove(&waves->bulk, &waves->theory, waves->sites->stencil, &meter);
    if (!waves->has[WAVES_BULK])
        meter_refuse(&meter, waves->failures + WAVES_BULK, "the solutions that prove the counts in the bulk");
    meter = meter_start(claims_relation ? CLAIMED_WORK : RELATION_WORK, WAVES_MEGABYTES);
    progress_stage("the dispersion relation", 0, 0);
    waves->has[WAVES_RELATION] = relation_init_prove(&waves->relation, waves->sites, &meter,
                                                     waves->failures + WAVES_RELATION) == DLCE_OK;
}

static void add_count_findings(findings_t *findings, const waves_t *waves, const char *generic) {
    const global_t *global = &waves->totals.global;
    const char *where =
        sites_volume(waves->sites) > 0 ? "on the torus" : "per site, at a generic wave vector,";
    findings_add(findings, DLCE_OK, "%s%s the solutions have dimension %ld, and %ld %s", generic, where,
                 global->dim_solutions, global->propagating,
                 global->propagating == 1 ? "degree of freedom propagates" : "degrees of freedom propagate");
    findings_add(findings, DLCE_OK,
                 "%s%s each step has the stated rank, and each slice the stated dim Dₙ, constraints and free "
                 "parameters",
                 generic, where);
}

void waves_add_findings(findings_t *findings, const waves_t *waves, const dlce_case *input) {
    const system_t *stencil = waves->sites->stencil;
    char *generic = string_printf("%s", stencil->parameter_count ? "for generic " : "");
    for (slong k = 0; k < stencil->parameter_count; k++)
        string_append(&generic, "%s%s%s", text_separator(k, stencil->parameter_count),
                      stencil->parameters[k].name, k + 1 < stencil->parameter_count ? "" : ": ");
    if (case_is_stencil(input) && waves->has[WAVES_COUNTS])
        add_count_findings(findings, waves, generic);
    if (waves->has[WAVES_COUNTS] && sites_volume(waves->sites) > 0)
        findings_add(findings, DLCE_OK, "%sthe counts are generic at every wave vector%s", generic,
                     waves->torus.exceptional > 0 ? " but those stated" : "");
    if (waves->has[WAVES_BULK])
        findings_add(findings, DLCE_OK,
                     "%sat a generic wave vector the bulk has the stated constraints and gauge "
                     "transformations, and no others",
                     generic);
    if (waves->has[WAVES_RELATION])
        findings_add(findings, DLCE_OK,
                     "%sat a generic wave vector the transfer polynomial is the stated dispersion relation",
                     generic);
    flint_free(generic);
}

waves_t *waves_prove(const dlce_case *input, bool claims_relation) {
    waves_t *waves = allocate(1, sizeof *waves);
    waves->sites = input->sites;
    if (input->sites->stencil->q > LIMIT_SITE_VARIABLES) {
        for (int part = 0; part < WAVES_PARTS; part++)
            fail(waves->failures + part, DLCE_UNDECIDED,
                 "%ld variables on a site are more than the limit of %d", input->sites->stencil->q,
                 LIMIT_SITE_VARIABLES);
    } else {
        theory_init(&waves->theory, input->sites->stencil, (face_t){0});
        waves->has[WAVES_COUNTS] =
            prove_counts(waves, case_is_stencil(input), waves->failures + WAVES_COUNTS);
        prove_bulk(waves, claims_relation);
    }
    if (!waves->has[WAVES_COUNTS])
        totals_init_undecided(&waves->totals, input->sites->stencil, FLINT_MAX(sites_volume(input->sites), 1),
                              waves->failures + WAVES_COUNTS);
    return waves;
}

void waves_free(waves_t *waves) {
    if (!waves)
        return;
    modes_clear(&waves->modes);
    relation_clear(&waves->relation);
    bulk_clear(&waves->bulk);
    totals_clear(&waves->totals);
    torus_clear(&waves->torus);
    endless_clear(&waves->generic);
    theory_clear(&waves->theory);
    flint_free(waves);
}

void waves_prove_modes(waves_t *waves, slong digits) {
    dlce_error *error = waves->failures + WAVES_MODES;
    if (waves->sites->stencil->parameter_count > 0)
        fail(error, DLCE_UNDECIDED,
             "by wave vector it needs a value of %s: give one with --set, or take the sides away for the "
             "endless lattice",
             waves->sites->stencil->parameters->name);
    else if (!waves->has[WAVES_BULK] || !waves->has[WAVES_RELATION])
        *error = waves->failures[waves->has[WAVES_BULK] ? WAVES_RELATION : WAVES_BULK];
    else
        waves->has[WAVES_MODES] = modes_init_prove(&waves->modes, waves->sites, &waves->bulk,
                                                   &waves->relation, digits, error) == DLCE_OK;
}

void waves_add_stability_findings(findings_t *findings, const waves_t *waves) {
    if (!waves->has[WAVES_MODES]) {
        findings_add(findings, DLCE_UNDECIDED, "stability")->detail =
            string_printf("%s", waves->failures[WAVES_MODES].message);
        return;
    }
    const modes_t *modes = &waves->modes;
    stability_add_findings(findings, modes->dimension, modes->on_circle, modes->verdict,
                           modes->growth_degree);
    findings_add(findings, DLCE_OK, "stability: each frequency belongs to the stated wave vector");
}

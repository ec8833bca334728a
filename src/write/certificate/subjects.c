#include "write/certificate/subjects.h"

#include "base/progress.h"
#include "history/conservation.h"
#include "write/certificate/certificate_global.h"
#include "write/generic/generic.h"
#include "write/subjects/certificate_claims.h"
#include "write/subjects/certificate_factors.h"
#include "write/subjects/certificate_ghosts.h"
#include "write/subjects/certificate_histories.h"
#include "write/subjects/certificate_roots.h"
#include "write/subjects/certificate_spectra.h"
#include "write/subjects/certificate_stability.h"
#include "write/subjects/certificate_surfaces.h"
#include "write/subjects/certificate_types.h"

/* A row with only its words is in no certificate: it may stay outside, or names what is past a limit. */
typedef struct {
    const char *words;
    bool (*is_known)(const dlce_result *result);
    /* Writes its key after a comma, or refuses. NULL if it is part of another key. */
    dlce_status (*write)(draft_t *draft, dlce_error *error);
    /* Quickly refuses what is past a stated limit. NULL always passes. */
    dlce_status (*check)(const dlce_result *result, dlce_error *error);
    bool is_extra; /* not in a minimal certificate */
    bool of_steps; /* it may stand without the global counts, which a complex matrix lacks too */
    bool of_sites; /* it is about the stencil, also if the torus is written out */
} subject_row_t;

static bool has_every_claim(const dlce_result *result) {
    bool is_plain = result_has_matrices(result);
    subject_set_t needs = family_claims_needs(result) | (is_plain ? claims_needs(result) : 0);
    for (subject_t subject = 0; subject < SUBJECT_COUNT; subject++)
        if (needs & subject_bit(subject) && subject_is_certified(subject, result))
            needs -= subject_bit(subject);
    return needs == 0 && (!is_plain || claims_all_fit(result));
}

static bool is_always_known(const dlce_result *result) {
    (void)result;
    return true;
}

static bool has_decided_sources(const dlce_result *result) {
    return result->solvability && result->solvability->is_decided;
}

static const subject_row_t rows[SUBJECT_COUNT] = {
    [SUBJECT_GENERIC_COUNTS] = {.words = "the generic counts"},
    [SUBJECT_SPECIAL_VALUES] = {.words = "the list of special values"},
    [SUBJECT_FORMULAS] = {.words = "the formulas"},
    [SUBJECT_INTERVALS] = {.words = "the intervals of stability"},
    [SUBJECT_SINGLE_VALUES] = {.words = "the stability at single values"},
    [SUBJECT_REGION] = {.words = "the region of stability"},
    [SUBJECT_LATTICE_COUNTS] = {.words = "the counts"},
    [SUBJECT_WAVE_VECTORS] = {.words = "the wave vectors that are not generic"},
    [SUBJECT_BULK] = {.words = "the bulk with its stencils"},
    [SUBJECT_DISPERSION] = {.words = "the dispersion relation"},
    [SUBJECT_MODES] = {.words = "the stability by wave vector"},
    [SUBJECT_EVERY_WAVE] = {.words = "the verdict on stability"},
    [SUBJECT_VARIABLES] = {"the names of the variables", has_variables, .write = certificate_variables},
    [SUBJECT_INVERSES] = {"the equations and exact matrices of large steps", has_inverses,
                          certificate_inverses, .is_extra = true, .of_steps = true},
    [SUBJECT_EXACT_VALUES] = {"the exact singular values", is_always_known, certificate_spectra,
                              .is_extra = true, .of_steps = true},
    [SUBJECT_LONG_POLYNOMIALS] = {.words = "the minimal polynomials of large steps"},
    [SUBJECT_LONGER_COUNTS] = {"the counts over more steps", is_always_known, certificate_longer,
                               .is_extra = true},
    [SUBJECT_STABILITY] = {"the map of all steps", has_stability, certificate_stability,
                           .check = check_whole_map},
    [SUBJECT_PERIOD] = {"the map of one period", has_shorter_period, certificate_period, check_period_map,
                        .is_extra = true},
    [SUBJECT_VERDICT] = {"the verdict on stability", has_stability, certificate_verdict,
                         .check = check_period_map},
    [SUBJECT_IRREDUCIBLE] = {"that the polynomials are irreducible", is_always_known, certificate_factors,
                             .is_extra = true, .of_steps = true},
    [SUBJECT_ROOTS] = {"the roots (with the growth and the frequencies)", has_stability, certificate_roots,
                       check_roots, .is_extra = true},
    [SUBJECT_GHOSTS] = {"the signs of the energy", has_ghost_count, certificate_ghosts, check_energies,
                        .is_extra = true},
    [SUBJECT_PERIODIC] = {"the dimension of the periodic solutions", has_periodic, certificate_periodic,
                          .check = check_loop},
    [SUBJECT_TYPES] = {"the types of directions", has_types, certificate_types, .is_extra = true},
    [SUBJECT_SURFACES] = {"the equations of the constraint surfaces", is_always_known, certificate_surfaces,
                          .is_extra = true},
    [SUBJECT_GAUGE_BASIS] = {"the sparse basis of the gauge transformations", is_always_known,
                             certificate_transformations, .is_extra = true},
    [SUBJECT_SOURCES] = {"whether the sources allow a solution", has_sources, .write = certificate_sources},
    [SUBJECT_STATES] = {"the evolution of the states", has_states, certificate_courses, check_courses,
                        .is_extra = true},
    [SUBJECT_STATE_PAIRS] = {"the comparison of states", has_state_pairs, certificate_state_pairs,
                             check_state_pairs, .is_extra = true},
    [SUBJECT_BOUNDARIES] = {"the boundary value problems", has_boundaries, certificate_boundaries,
                            check_boundaries, .is_extra = true},
    [SUBJECT_EFFECTIVE] = {"the effective action", has_effective, .is_extra = true},
    [SUBJECT_CLAIMS] = {"the verdicts on claims", has_unique_claims, .write = certificate_claims,
                        .of_steps = true},
    [SUBJECT_EVERY_CLAIM] = {"the verdicts on some claims", .is_known = has_every_claim, .of_steps = true},
    [SUBJECT_OTHER_CLAIMS] = {.words = "the verdicts on claims of results that are not unique"},
};

/* These take their place with a parameter or a stencil. */
static const subject_row_t family_rows[SUBJECT_COUNT] = {
    [SUBJECT_GENERIC_COUNTS] = {.is_known = is_always_known},
    [SUBJECT_SPECIAL_VALUES] = {.is_known = has_special_values, certificate_special_values},
    [SUBJECT_FORMULAS] = {.is_known = has_formulas, certificate_formulas},
    [SUBJECT_INTERVALS] = {.is_known = has_intervals, certificate_intervals},
    [SUBJECT_SINGLE_VALUES] = {.is_known = has_intervals, certificate_single_values},
    [SUBJECT_LATTICE_COUNTS] = {.is_known = is_always_known, .of_sites = true},
    [SUBJECT_WAVE_VECTORS] = {.is_known = is_always_known, .of_sites = true},
    [SUBJECT_BULK] = {.is_known = has_stencils, certificate_stencils, .of_sites = true},
    [SUBJECT_DISPERSION] = {.is_known = has_dispersion, certificate_dispersion, .of_sites = true},
    [SUBJECT_GHOSTS] = {.is_known = has_ghost_intervals, certificate_ghost_intervals},
    [SUBJECT_PERIODIC] = {.is_known = has_generic_periodic, certificate_generic_periodic},
    [SUBJECT_SURFACES] = {.is_known = has_formulas, certificate_generic_surfaces},
    [SUBJECT_GAUGE_BASIS] = {.is_known = has_formulas, certificate_generic_gauge},
    [SUBJECT_SOURCES] = {.is_known = has_decided_sources},
    [SUBJECT_CLAIMS] = {.is_known = has_unique_claims, certificate_family_claims},
    [SUBJECT_EVERY_CLAIM] = {.is_known = has_every_claim},
};

const char *subject_words(subject_t subject) {
    return rows[subject].words;
}

static bool is_plain_case(const dlce_result *result, bool steps_suffice) {
    return result_has_matrices(result) &&
           (steps_suffice || (!case_is_complex(result->input) && result_has_counts(result)));
}

/* Without the sources a certificate holds nothing that may depend on them. */
static bool needs_sources(subject_t subject, const dlce_result *result) {
    return lacks_sources(result) &&
           (subject == SUBJECT_PERIODIC || (subject >= SUBJECT_SOURCES && subject <= SUBJECT_EFFECTIVE));
}

static const subject_row_t *row_of(subject_t subject, const dlce_result *result) {
    return (family_rows[subject].of_sites || !result_has_matrices(result) ? family_rows : rows) + subject;
}

static bool is_known(subject_t subject, const dlce_result *result) {
    const subject_row_t *row = row_of(subject, result);
    bool applies = row == rows + subject ? is_plain_case(result, row->of_steps)
                                         : (!row->of_sites || result->waves) &&
                                               family_draft_check(result, row->of_sites, NULL) == DLCE_OK;
    return row->is_known && applies && !lacks_svd(result) && !needs_sources(subject, result) &&
           row->is_known(result);
}

static dlce_status check_limits(const subject_row_t *row, const dlce_result *result, dlce_error *error) {
    return row->check ? row->check(result, error) : DLCE_OK;
}

bool subject_is_certified(subject_t subject, const dlce_result *result) {
    return is_known(subject, result) && check_limits(row_of(subject, result), result, NULL) == DLCE_OK;
}

/* The period stands in for all steps if their map is left out. */
static bool is_wanted(const draft_t *draft, subject_t subject) {
    return !rows[subject].is_extra || !draft_is_minimal(draft) ||
           (subject == SUBJECT_PERIOD && !(draft->written & subject_bit(SUBJECT_VERDICT)));
}

/* The stencil of a torus that is written out has a draft of its own, for the subjects and claims about it. */
static void write_rows(draft_t *draft) {
    const dlce_result *result = draft->result;
    gaps_t *gaps = draft->gaps;
    bool of_stencil = draft->family && !draft->family->plain;
    for (subject_t subject = 0; subject < SUBJECT_COUNT && !progress_cancelled(); subject++) {
        const subject_row_t *row = of_stencil ? family_rows + subject : row_of(subject, result);
        if ((is_unrolled_torus(result) && row->of_sites != of_stencil && subject != SUBJECT_CLAIMS) ||
            !is_known(subject, result))
            continue;
        if (draft->family) {
            draft->family->possible |= subject_bit(subject);
            draft->written |= row->write ? 0 : subject_bit(subject);
        }
        if (!row->write || (!draft->family && !is_wanted(draft, subject)))
            continue;
        dlce_status status = check_limits(row, result, gaps->reasons + subject);
        if (status == DLCE_OK)
            status = row->write(draft, gaps->reasons + subject);
        *(status == DLCE_OK ? &draft->written : &gaps->subjects) |= subject_bit(subject);
    }
}

static void write_stencil(const draft_t *whole) {
    family_draft_t family;
    dlce_error reason;
    draft_t draft = {.out = whole->out, .result = whole->result, .gaps = whole->gaps, .family = &family};
    if (family_draft_init(&family, draft.out, NULL, draft.result, &reason) == DLCE_OK) {
        write_rows(&draft);
        fputc('}', draft.out);
    } else {
        subject_set_t lost =
            subject_bit(SUBJECT_WAVE_VECTORS) | subject_bit(SUBJECT_BULK) | subject_bit(SUBJECT_DISPERSION);
        lost |= family_claims_needs(draft.result) & lost ? subject_bit(SUBJECT_EVERY_CLAIM) : 0;
        for (subject_t subject = 0; subject < SUBJECT_COUNT; subject++)
            if (lost & subject_bit(subject))
                *draft_leave_out(&draft, subject) = reason;
    }
    family_draft_clear(&family);
}

dlce_status subjects_write(draft_t *draft, dlce_error *error) {
    write_rows(draft);
    if (is_unrolled_torus(draft->result) && (draft->family || !draft_is_minimal(draft)) &&
        is_known(SUBJECT_WAVE_VECTORS, draft->result))
        write_stencil(draft);
    for (slong s = 0; s < draft->summand_count; s++)
        fmpq_poly_clear(draft->summands + s);
    flint_free(draft->summands);
    return progress_cancelled() ? progress_stopped(error) : DLCE_OK;
}

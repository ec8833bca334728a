#include "write/sections/sections.h"

#include "write/sections/bare_matrix.h"
#include "write/sections/boundaries.h"
#include "write/sections/counts.h"
#include "write/sections/direction_types.h"
#include "write/sections/gauge_transformations.h"
#include "write/sections/generic_steps.h"
#include "write/sections/repeated.h"
#include "write/sections/special_values.h"
#include "write/sections/states.h"
#include "write/sections/step_matrices.h"
#include "write/sections/steps.h"
#include "write/sections/surfaces.h"
#include "write/waves/dispersion_relation.h"
#include "write/waves/stencils.h"
#include "write/waves/wave_vectors.h"
#include "write/families/ghost_section.h"
#include "write/radii/within_radii.h"
#include "write/sources/source_section.h"
#include "write/subjects/certificate_claims.h"

static void section_omissions(page_t *page) {
    if (page->omission_count > 0)
        page_heading(page, "Not shown");
    for (slong k = 0; k < page->omission_count; k++)
        page_text(page, "%s", page->omissions[k]);
    if (has_unique_claims(page->result))
        page_shows(page, page_is_certified(page, SUBJECT_CLAIMS) ? SUBJECT_EVERY_CLAIM : SUBJECT_CLAIMS);
    if (has_other_claims(page->result))
        page_shows(page, SUBJECT_OTHER_CLAIMS);
}

/* In the order of the page. */
static const section_t sections[] = {
    {"sources", ~ABOUT_MATRIX, NEEDS_NOTHING, summarise_sources, section_sources},
    {"radii", ABOUT_STEPS | ABOUT_MATRIX, NEEDS_NOTHING, summarise_within_radii, section_within_radii},
    {"matrix", ABOUT_MATRIX, NEEDS_NOTHING, summarise_bare_matrix, section_bare_matrix},
    {"variables", ABOUT_STEPS | ABOUT_PARAMETER, NEEDS_NOTHING, NULL, section_variables},
    {"special", ABOUT_PARAMETER, NEEDS_NOTHING, summarise_special_values, section_special_values},
    {"formulas", ABOUT_PARAMETER, NEEDS_RANKS, NULL, section_generic_steps},
    {"all_steps", ABOUT_STEPS, NEEDS_NOTHING, NULL, section_steps},
    {"global", ABOUT_STEPS | ABOUT_PARAMETER, NEEDS_COUNTS, summarise_counts, section_counts},
    {"global", ABOUT_STENCIL, NEEDS_COUNTS, summarise_lattice, section_counts},
    {"wave_vectors", ABOUT_HISTORY, NEEDS_NOTHING, summarise_wave_vectors, section_wave_vectors},
    {"stencils", ABOUT_HISTORY, NEEDS_NOTHING, summarise_stencils, section_stencils},
    {"dispersion", ABOUT_HISTORY, NEEDS_NOTHING, summarise_dispersion, section_dispersion},
    {"stability", ABOUT_HISTORY, NEEDS_NOTHING, summarise_stability, section_stability},
    {"modes", ABOUT_HISTORY, NEEDS_NOTHING, summarise_modes, section_modes},
    {"ghosts", ABOUT_HISTORY, NEEDS_NOTHING, summarise_ghosts, section_ghosts},
    {"periodic_solutions", ABOUT_STEPS | ABOUT_PARAMETER, NEEDS_NOTHING, summarise_periodic,
     section_periodic},
    {"directions", ABOUT_STEPS, NEEDS_COUNTS, NULL, section_directions},
    {"surfaces", ABOUT_STEPS, NEEDS_COUNTS, NULL, section_surfaces},
    {"surfaces", ABOUT_PARAMETER, NEEDS_COUNTS, NULL, section_generic_surfaces},
    {"gauge", ABOUT_STEPS | ABOUT_PARAMETER, NEEDS_COUNTS, NULL, section_gauge},
    {"representatives", ABOUT_STEPS, NEEDS_COUNTS, NULL, section_representatives},
    {"effective", ABOUT_STEPS, NEEDS_NOTHING, NULL, section_effective},
    {"all_states", ABOUT_STEPS, NEEDS_NOTHING, NULL, section_states},
    {"state_pairs", ABOUT_STEPS, NEEDS_NOTHING, NULL, section_state_pairs},
    {"boundaries", ABOUT_STEPS, NEEDS_NOTHING, NULL, section_boundaries},
    {"matrices", ABOUT_STEPS, NEEDS_NOTHING, NULL, section_step_matrices},
    {"not_shown", ABOUT_HISTORY | ABOUT_MATRIX, NEEDS_NOTHING, NULL, section_omissions},
};

const section_t *section_next(const dlce_result *result, const section_t *section) {
    int subject = result->input->matrix_rows       ? ABOUT_MATRIX
                  : case_is_stencil(result->input) ? ABOUT_STENCIL
                  : result->special                ? ABOUT_PARAMETER
                                                   : ABOUT_STEPS;
    section_need_t known = result_has_counts(result)  ? NEEDS_COUNTS
                           : result_has_ranks(result) ? NEEDS_RANKS
                                                      : NEEDS_NOTHING;
    for (section = section ? section + 1 : sections; section < sections + COUNT_OF(sections); section++)
        if (section->subjects & subject && section->need <= known)
            return section;
    return NULL;
}

static void summarise_failures(page_t *page, dlce_status status, const char *word) {
    const findings_t *findings = &page->result->findings;
    slong count = 0;
    for (slong k = 0; k < findings->count; k++)
        count += findings->items[k].status == status;
    if (count > 0)
        page_text(page, "%ld %s %s" ASIDE(": see the end") ".", count,
                  count == 1 ? "statement is" : "statements are", word);
}

void section_summary(page_t *page) {
    if (page->result->rounding_doubt)
        page_text(page, "%s.", page->result->rounding_doubt);
    if (!result_has_counts(page->result))
        page_text(page, "The counts over all steps are undecided.");
    for (const section_t *section = NULL; (section = section_next(page->result, section));)
        if (section->summarise)
            section->summarise(page);
    summarise_failures(page, DLCE_FALSE, "refuted");
    summarise_failures(page, DLCE_UNDECIDED, "undecided");
}

#include "write/families/ghost_section.h"

#include "ghosts/ghosts.h"
#include "text/text.h"
#include "write/families/stable_intervals.h"
#include "write/families/stable_region.h"

static bool is_endless(const page_t *page) {
    const family_t *family = page->result->repetition->family;
    return family && family_space(family)->axes > 0;
}

static void write_count(page_t *page) {
    const ghosts_t *ghosts = page->result->ghosts;
    const char *where = is_endless(page) ? " at a generic wave vector" : "";
    if (ghosts->most == 0)
        page_text(page, "No mode on the circle, other than at $±1$, has negative energy%s.", where);
    else if (ghosts->fewest < ghosts->most)
        page_text(page, "Between %ld and %ld modes have negative energy, depending on the wave vector.",
                  ghosts->fewest, ghosts->most);
    else
        page_text(page, "%ld %s negative energy%s: %s.", ghosts->most,
                  ghosts->most == 1 ? "mode has" : "modes have", where,
                  ghosts->most == 1 ? "it is a ghost" : "they are ghosts");
}

void summarise_ghosts(page_t *page) {
    const ghosts_t *ghosts = page->result->ghosts;
    if (!ghosts_are_known(ghosts) || !ghosts_occur(ghosts))
        return;
    const ghost_cells_t *cells = &ghosts->cells;
    if (page->result->input->system.parameter_count == 0)
        write_count(page);
    else if (cells->chart.variables == 1)
        write_intervals_sentence(page,
                                 "Some values give a mode negative energy. The case is free of such ghosts",
                                 &cells->intervals);
    else if (cells->inequalities.pieces == 0)
        page_text(page, "Some mode has negative energy, except perhaps on some curves.");
    else
        page_text(page, "In some region a mode has negative energy: it is a ghost.");
}

static void write_values(page_t *page, const ghost_cells_t *cells) {
    if (cells->chart.variables == 1) {
        list_intervals(page, &cells->intervals);
    } else if (cells->inequalities.pieces > 0) {
        page_text(page, "But for finitely many curves, the case is free of ghosts exactly where %s:",
                  inequalities_phrase(&cells->inequalities));
        write_inequalities(page, &cells->chart, &cells->inequalities);
        explain_inequalities(page, &cells->inequalities);
    }
}

void section_ghosts(page_t *page) {
    const ghosts_t *ghosts = page->result->ghosts;
    if (ghosts && ghosts->is_defined && !ghosts_are_known(ghosts))
        page_omit(page, "Whether a mode has negative energy: %s.%s", ghosts->failure.message,
                  ghosts->is_claimed ? "" : " A claim of ghosts or ghost_free allows more work.");
    if (!ghosts_are_known(ghosts) || !(ghosts_occur(ghosts) || ghosts->is_claimed))
        return;
    page_heading(page, "Ghosts");
    page_text(page, "The sign of a mode's energy is the Krein sign of its pair of roots on the unit circle, "
                    "which is positive for an ordinary oscillator. Roots at $±1$ have none.");
    if (ghosts_occur(ghosts))
        summarise_ghosts(page);
    else
        write_count(page);
    if (ghosts_occur(ghosts) && page->result->input->system.parameter_count > 0)
        write_values(page, &ghosts->cells);
    page_shows(page, SUBJECT_GHOSTS);
}

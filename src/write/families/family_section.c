#include "write/families/family_section.h"

#include "families/repetition.h"
#include "parameter/generic_step.h"
#include "result/formula_keys.h"
#include "text/text.h"
#include "write/families/stable_intervals.h"
#include "write/families/stable_region.h"
#include "write/families/wave_text.h"

/* docs/stability.md gives this to users. */
enum { WIDEST_TRACE = 200 };

bool shows_transfer_map(const page_t *page) {
    return result_has_ranks(page->result) && key_has_formula(KEY_TRANSFER_MAP, page->result) &&
           generic_map_is_shown(&page->result->input->system);
}

/* NULL unless the case is one oscillator, and the formula short. */
static char *half_trace_text(const page_t *page) {
    scalar_mat_t map;
    if (page->result->input->system.q != 1 || !shows_transfer_map(page) ||
        key_init_formula(&map, KEY_TRANSFER_MAP, page->result, 0, NULL) != DLCE_OK)
        return NULL;
    scalar_add(map.entries, map.entries, scalar_mat_entry(&map, 1, 1));
    scalar_mul(map.entries, map.entries, SCALAR_OF((&(fmpq){1, 2})));
    char *series = notation_series(map.entries, &page->symbols);
    char *text = text_width(series) <= WIDEST_TRACE ? markup("$cos θ = %s$", series) : NULL;
    flint_free(series);
    scalar_mat_clear(&map);
    return text;
}

void write_half_trace(page_t *page) {
    char *text = half_trace_text(page);
    if (text)
        page_display(page, "", "%s", text);
    flint_free(text);
}

static void write_verdict(page_t *page, const family_t *family) {
    if (family->spectral[0]) {
        page_text(page, "Repeated for ever, nothing grows exponentially%s.", every_wave_text(family));
        return;
    }
    char *wave = wave_text(family, family->waves);
    page_text(page,
              "Repeated for ever, the evolution grows exponentially, for example at the wave vector %s.",
              wave);
    flint_free(wave);
}

void summarise_family(page_t *page) {
    const family_t *family = page->result->repetition->family;
    if (family->chart.variables == 0)
        write_verdict(page, family);
    else
        (family->chart.variables == 1 ? summarise_intervals : summarise_region)(page);
}

void write_family(page_t *page) {
    const family_t *family = page->result->repetition->family;
    char *trace = half_trace_text(page);
    if (trace) {
        page_text(page, "The map of %s has the eigenvalues $exp(±iθ)$, where",
                  page->result->input->system.t == 1 ? "the step" : "all steps");
        page_display(page, "", "%s", trace);
        page_shows(page, SUBJECT_FORMULAS);
    }
    flint_free(trace);
    if (family->chart.variables == 0) {
        write_verdict(page, family);
        page_shows(page, SUBJECT_EVERY_WAVE);
    } else {
        (family->chart.variables == 1 ? write_intervals : write_region)(page);
    }
    if (family_space(family)->axes > 0 && !family->every_wave)
        page_text(page,
                  "The wave vectors that are not generic form a set without interior, and are undecided.");
}

#include "write/families/family_section.h"

#include "families/repetition.h"
#include "write/families/stable_intervals.h"
#include "write/families/stable_region.h"
#include "write/families/wave_text.h"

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

#include "write/figure/figure.h"

#include "write/figure/figure_chart.h"
#include "write/figure/figure_dispersion.h"
#include "write/figure/figure_growth.h"
#include "write/figure/figure_roots.h"
#include "write/figure/figure_slices.h"
#include "write/figure/figure_spectrum.h"

const figure_t figures[] = {
    {"dispersion_plot", figure_dispersion, .caption = figure_dispersion_caption},
    {"lattice", figure_slices, figure_slices_caption, figure_bare_slices, .substitute = "table"},
    {"spectrum", figure_spectrum, figure_spectrum_caption, figure_narrow_spectrum,
     .is_worth_float = has_many_values},
    {"roots", figure_roots, .caption = figure_roots_caption},
    {"growth_plot", figure_growth, .caption = figure_growth_caption},
    {"chart", figure_chart, .caption = figure_chart_caption},
    {0},
};

void figures_write_svg(FILE *out, const dlce_result *result) {
    enum { GAP = 16 };
    drawing_t drawing = {0};
    for (const figure_t *figure = figures; figure->item; figure++) {
        drawing_t part = {0};
        figure->draw(drawing.count > 0 ? &part : &drawing, result);
        drawing_stack(&drawing, &part, GAP);
    }
    char *description =
        string_printf("Drawn by dlce %s from the matrices sha256:%s", DLCE_VERSION, result->digest);
    for (slong k = 0; k < result->findings.note_count; k++)
        string_append(&description, ". Note: %s", result->findings.notes[k]);
    drawing_write_svg(out, &drawing, result->input->name, description);
    flint_free(description);
    drawing_clear(&drawing);
}

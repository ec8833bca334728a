#include "write/figure/figure.h"

#include "write/figure/figure_chart.h"
#include "write/figure/figure_dispersion.h"
#include "write/figure/figure_growth.h"
#include "write/figure/figure_roots.h"
#include "write/figure/figure_slices.h"
#include "write/figure/figure_spectrum.h"

const figure_t figures[] = {
    {"dispersion_plot", figure_dispersion, figure_dispersion_caption, NULL},
    {"lattice", figure_slices, figure_slices_caption, "table"},
    {"spectrum", figure_spectrum, figure_spectrum_caption, NULL},
    {"roots", figure_roots, figure_roots_caption, NULL},
    {"growth_plot", figure_growth, figure_growth_caption, NULL},
    {"chart", figure_chart, figure_chart_caption, NULL},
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

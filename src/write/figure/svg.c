#include "write/figure/svg.h"

#include "write/figure/figure.h"

dlce_status svg_write(FILE *out, const dlce_result *result, dlce_error *error) {
    drawing_t drawing = {0}, spectrum = {0};
    if (!figure_is_bare_matrix(result))
        figure_slices(&drawing, result);
    figure_spectrum(&spectrum, result);
    drawing_stack(&drawing, &spectrum, 16);
    char *description =
        string_printf("Drawn by dlce %s from the matrices sha256:%s", DLCE_VERSION, result->digest);
    drawing_write_svg(out, &drawing, result->input->name, description);
    flint_free(description);
    drawing_clear(&drawing);
    return ferror(out) ? fail(error, DLCE_BAD_INPUT, "the figure could not be written") : DLCE_OK;
}

/* The singular values on a logarithmic scale, with their multiplicities. */
#ifndef DLCE_FIGURE_SPECTRUM_H
#define DLCE_FIGURE_SPECTRUM_H

#include "result/result.h"
#include "write/figure/drawing.h"

void figure_spectrum(drawing_t *drawing, const dlce_result *result);
void figure_narrow_spectrum(drawing_t *drawing, const dlce_result *result);
bool has_many_values(const dlce_result *result);
char *figure_spectrum_caption(const dlce_result *result);

#endif

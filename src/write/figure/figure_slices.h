/* The lattice, or else the couplings of the variables, with the counts of each slice beside it. */
#ifndef DLCE_FIGURE_SLICES_H
#define DLCE_FIGURE_SLICES_H

#include "result/result.h"
#include "write/figure/drawing.h"

void figure_slices(drawing_t *drawing, const dlce_result *result);
void figure_bare_slices(drawing_t *drawing, const dlce_result *result); /* without the counts */
char *figure_slices_caption(const dlce_result *result);

#endif

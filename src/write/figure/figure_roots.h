/* The roots of the map of one period, about the unit circle. */
#ifndef DLCE_FIGURE_ROOTS_H
#define DLCE_FIGURE_ROOTS_H

#include "result/result.h"
#include "write/figure/drawing.h"

void figure_roots(drawing_t *drawing, const dlce_result *result);
char *figure_roots_caption(const dlce_result *result);

#endif

/* The rate of growth against the parameter. */
#ifndef DLCE_FIGURE_GROWTH_H
#define DLCE_FIGURE_GROWTH_H

#include "result/result.h"
#include "write/figure/drawing.h"

void figure_growth(drawing_t *drawing, const dlce_result *result);
char *figure_growth_caption(const dlce_result *result);

#endif

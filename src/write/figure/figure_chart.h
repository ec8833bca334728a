/* The region of stability in the plane of two parameters. */
#ifndef DLCE_FIGURE_CHART_H
#define DLCE_FIGURE_CHART_H

#include "result/result.h"
#include "write/figure/drawing.h"

void figure_chart(drawing_t *drawing, const dlce_result *result);
char *figure_chart_caption(const dlce_result *result);

#endif

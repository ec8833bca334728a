/* The frequencies of a case with sites along the usual path through the zone, and where they grow. */
#ifndef DLCE_FIGURE_DISPERSION_H
#define DLCE_FIGURE_DISPERSION_H

#include "result/result.h"
#include "write/figure/drawing.h"

void figure_dispersion(drawing_t *drawing, const dlce_result *result);
char *figure_dispersion_caption(const dlce_result *result);

#endif

/* What the plots have in common. */
#ifndef DLCE_PLOT_STYLE_H
#define DLCE_PLOT_STYLE_H

#include "write/figure/drawing.h"

enum { DARK = 0x303030, GRID = 0xe2e2e2, BLUE = 0x3f6fa8, RED = 0xb5432f, PALE_RED = 0xf2cdc5 };
static const double FONT = 8, SMALL_FONT = 7;
static const pen_t AXIS = {0.5, DARK, 0};

/* The least of 1, 2, 5, 10, 20, ... that is enough. */
static inline slong round_stride(double least) {
    slong stride = 1;
    for (int k = 0; (double)stride < least; k++)
        stride = k % 3 == 1 ? stride * 5 / 2 : stride * 2;
    return stride;
}

#endif

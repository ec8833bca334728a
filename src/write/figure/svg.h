/* The figures as one SVG file. */
#ifndef DLCE_SVG_H
#define DLCE_SVG_H

#include "result/result.h"

/* The slices above the singular values; for a bare matrix, only its singular values. */
dlce_status svg_write(FILE *out, const dlce_result *result, dlce_error *error);

#endif

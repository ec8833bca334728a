/* The two figures of a result. Each function starts from an empty drawing. */
#ifndef DLCE_FIGURE_H
#define DLCE_FIGURE_H

#include "result/result.h"
#include "write/figure/drawing.h"

/* The lattice, or else the couplings of the variables, with the counts of each slice beside it. */
void figure_slices(drawing_t *drawing, const dlce_result *result);

/* The singular values on a logarithmic scale, with their multiplicities. */
void figure_spectrum(drawing_t *drawing, const dlce_result *result);

static inline bool figure_is_bare_matrix(const dlce_result *result) {
    return result->input->matrix_rows > 0;
}

/* How many singular values of the step are zero; the padding of a rectangular matrix does not count. */
static inline slong figure_zero_values(const dlce_result *result, const step_result_t *step) {
    const dlce_case *input = result->input;
    return (figure_is_bare_matrix(result) ? FLINT_MIN(input->matrix_rows, input->matrix_cols) : step->q) -
           step->rank;
}

/* The counts of one slice that figures and tables show; -1 where there is none. Constraints leave out
 * p = 0 for each virtual variable, which is a pre- and a post-constraint and first class. */
typedef enum { COUNT_REAL, COUNT_PRE, COUNT_POST, COUNT_FIRST, COUNT_SECOND, COUNT_RANK, COUNTS } count_t;
void figure_counts(slong counts[COUNTS], const dlce_result *result, slong n);

#endif

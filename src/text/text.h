/* Pieces of plain text that the writers share. Returned strings are for flint_free. */
#ifndef DLCE_TEXT_H
#define DLCE_TEXT_H

#include "base/findings.h"
#include "linalg/qsparse.h"
#include "svd/svd.h"

/* Up to `digits` significant digits, correctly rounded for every number in the ball, so fewer if the ball is
 * wide. A ball around zero gives "0.000...": as many zeros as are certain, up to `digits`. */
char *text_ball(const arb_t x, slong digits);

/* Likewise for distinct value j. */
char *text_singular_value(const svd_t *svd, slong j, slong digits);

/* Likewise with a fixed number of decimal places, or fewer. */
char *text_ball_places(const arb_t x, slong places);

static inline const char *text_plural(slong count) {
    return count == 1 ? "" : "s";
}

/* "x" and 12 give "x₁₂". */
char *text_subscripted(const char *symbol, slong index);

/* "2x₁ - p₃", from a row of coefficients. The first `split` multiply `first`, the rest `second`, each counted
 * from 1. After `most` terms it says how many follow. */
char *text_linear_form(const fmpq_mat_t rows, slong row, slong split, const char *first, const char *second,
                       slong most);

/* Right-aligned columns, after `label` on the first line and as much space on the others. With `brackets`
 * it is a matrix. Frees the cells (row by row) and their array. */
void text_write_table(FILE *out, const char *label, char **cells, slong rows, slong cols, bool brackets);

/* "  name = " and the matrix with its denominator pulled out, or one line about it when it is large. */
void text_write_exact(FILE *out, const char *name, const fmpq_mat_t a);
void text_write_sparse(FILE *out, const char *name, const qsparse_t *a, slong rows, slong cols); /* padded */
void text_write_balls(FILE *out, const char *name, const arb_mat_t a);

/* "proved", "refuted", "unreadable" or "undecided". */
const char *text_status(dlce_status status);

/* One line for each finding, with details beneath. */
void text_write_findings(FILE *out, const findings_t *findings);

/* TAP version 13: the header, test points numbered on from *count, and the plan. `subject` may be NULL. */
void tap_begin(FILE *out);
void tap_write_findings(FILE *out, slong *count, const char *subject, const findings_t *findings);
void tap_end(FILE *out, slong count);

#endif

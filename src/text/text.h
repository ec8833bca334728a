/* Pieces of plain text that the writers share. Returned strings are for flint_free. */
#ifndef DLCE_TEXT_H
#define DLCE_TEXT_H

#include "base/findings.h"
#include "svd/svd.h"

/* Up to `digits` significant digits, correctly rounded for every number in the ball, so fewer if the ball is
 * wide. A ball around zero gives "0.000...": as many zeros as are certain, up to `digits`. One
 * with no certain digit gives "(0.04 ± 0.21)". Only an exact zero gives "0". */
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

/* "σ" and 12 give "σ¹²". */
char *text_raised(const char *symbol, slong exponent);

/* Its columns on a terminal. */
slong text_width(const char *text);

/* How many letters to add, drop, replace or swap with a neighbour, blind to case, to turn the first `length`
 * characters of a into b. */
size_t text_edit_distance(const char *a, size_t length, const char *b);

/* What stands before item k of a list such as "a, b and c". */
const char *text_separator(slong k, slong count);

char *text_joined(char *const *strings, slong count, const char *separator);

/* Frees the strings, which may be NULL, and their array. */
void strings_free(char **strings, slong count);

/* "proved", "refuted", "unreadable" or "undecided". */
const char *text_status(dlce_status status);

/* One line for each finding, with details beneath. */
void text_write_findings(FILE *out, const findings_t *findings);

/* TAP version 13: the header, test points numbered on from *count, and the plan. `subject` may be NULL. */
void tap_begin(FILE *out);
void tap_write_findings(FILE *out, slong *count, const char *subject, const findings_t *findings);
void tap_end(FILE *out, slong count);

#endif

/* A step's singular values as formulas: what the report lists and the LaTeX tabulates. */
#ifndef DLCE_SINGULAR_VALUES_H
#define DLCE_SINGULAR_VALUES_H

#include "result/result.h"
#include "write/shared/options.h"

typedef struct {
    slong first, count; /* its places among all the values, from 0 */
    bool is_cluster;    /* they agree in their digits, but may differ */
    slong omitted;      /* distinct values left out just before it */
    char *exact;        /* "2√3", or NULL */
    char *decimal;      /* NULL when `exact` is rational */
    char *polynomial;   /* its minimal polynomial or that one's name; NULL if `exact` says as much */
    slong degree;       /* of a minimal polynomial that is too long to give; else 0 */
} value_text_t;

typedef struct {
    value_text_t *items; /* descending; the zeros are the last */
    char **definitions;  /* "f₁ = σ²⁶ - ...", for the polynomials that have names */
    slong count, definition_count;
} values_text_t;

/* Whether the exact values are given unasked. */
bool spectrum_is_cheap(const step_result_t *step);

/* How many distinct values a long list leaves out, after the first of these. */
enum { VALUES_AT_EACH_END = 6 };
slong values_omitted(const svd_t *svd, const write_options_t *options);

/* Values that differ get the digits that show it, even if those are more than `digits`. */
void values_text_init(values_text_t *values, const dlce_result *result, const step_result_t *step,
                      const write_options_t *options, slong digits);
void values_text_clear(values_text_t *values);

/* The padding of a bare matrix does not count. */
slong zero_value_count(const dlce_result *result, const step_result_t *step);

#endif

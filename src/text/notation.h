/* Spells exact numbers, sums, polynomials and functions: as input, or as formulas (text/markup.h). Returned
 * strings are for flint_free. */
#ifndef DLCE_NOTATION_H
#define DLCE_NOTATION_H

#include "linalg/surd_mat.h"
#include "number/scalar.h"

typedef struct surd_style surd_style_t;

/* 2*sqrt(3) and 2**(1/3), as a case file or Python reads them; and 2√3. */
extern const surd_style_t SURD_AS_INPUT, SURD_AS_PRINT;

/* Over one denominator: (1 + sqrt(5))/2. */
char *text_surd(const surd_t *x, const surd_style_t *style);

/* As input. */
void surd_mat_print_entry(FILE *out, const surd_field_t *field, const fmpq_mat_t a, slong i, slong j);

/* The rest are formulas. "-3/2". */
char *notation_number(const fmpq_t x);

/* "(1 + √5)/2"; and as a coefficient for notation_append_term, with brackets round any sum. */
char *notation_surd(const surd_t *x);
char *notation_coefficient(const surd_t *x);

/* Whether a number needs brackets to be a coefficient. */
bool notation_is_sum(const char *number);

/* The number with this signed square, such as "-3√2/4". */
char *notation_radical(const fmpq_t square);

/* The entries, row by row, of a matrix given as signed squares. *factor is a common factor that has been
 * pulled out of them, such as "1/(2√6)", or NULL when they read better without one. */
char **notation_entries(char **factor, const fmpq_mat_t squares);

/* The root (-b ± √(b² - 4ac))/2a of ax² + bx + c that has this sign before its square root. It is positive.
 */
char *notation_quadratic_root(const fmpz_t a, const fmpz_t b, const fmpz_t c, int sign);

/* A real algebraic number as "3/2", "(5 - √5)/2" or "1 + √(2 + √2)"; NULL unless square roots give it and its
 * polynomial is short. */
char *notation_in_radicals(const qqbar_t x);

/* Likewise, and NULL too if that is wider than this. */
char *notation_in_short_radicals(const qqbar_t x, slong width);

/* Correctly rounded to this many significant digits, or fewer. */
char *notation_decimal(const qqbar_t x, slong digits);

/* Likewise with at least these digits, and enough to read unlike its neighbours. Each is NULL or differs from
 * x. */
char *notation_decimal_apart(const qqbar_t x, qqbar_srcptr before, qqbar_srcptr after, slong digits);

/* "x²", but "x" for the exponent 1 and "" for 0. */
char *notation_power(const char *base, slong exponent);

/* Appends " - 3λ₁/2" to a sum, or starts one from NULL. Frees the coefficient. A constant's name is "". */
void notation_append_term(char **sum, char *coefficient, const char *name);

/* "σ⁴ - 6σ² + 4". */
char *notation_polynomial(const fmpz_poly_t f, const char *variable);

/* The formula for each symbol that occurs. */
typedef struct {
    const char *of[SYMBOL_COUNT];
} symbol_names_t;

/* "(400 - m)/(4m + 1)"; and a polynomial over Z, highest term first. */
char *notation_function(const scalar_t *x, const symbol_names_t *names);
char *notation_terms(const scalar_t *polynomial, const symbol_names_t *names);

/* Any function, but a polynomial term by term: "1 - h²/2". */
char *notation_series(const scalar_t *x, const symbol_names_t *names);

#endif

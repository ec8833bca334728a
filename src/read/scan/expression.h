/* Arithmetic on numbers, as MATLAB, Python, Julia, Mathematica and LaTeX write it. */
#ifndef DLCE_EXPRESSION_H
#define DLCE_EXPRESSION_H

#include "read/scan/layout.h"
#include "read/scan/quadratic.h"

/* Each sets the initialised `out`, and stops right after what it has read. A product also stops before a
 * matrix, and before the * that leads to one. */
bool expression_read_sum(scanner_t *scanner, layout_t layout, number_t *out);
bool expression_read_product(scanner_t *scanner, layout_t layout, number_t *out);
bool expression_read_factor(scanner_t *scanner, layout_t layout, number_t *out);

/* A sum in which variables may stand too. */
bool expression_read_formula(scanner_t *scanner, layout_t layout, quadratic_t *out);

/* Takes a sign of multiplication or division, and gives '*' or '/'; else 0. */
char expression_take_operator(scanner_t *scanner);

/* Fails if a % comes next that may be a remainder, and no comment. */
bool expression_check_comment(scanner_t *scanner);

/* Fails at the "..." of a matrix that was printed in short. */
bool refuse_dots(scanner_t *scanner, const char *at);

/* Fails at a type, such as int, that cannot hold an entry. */
bool refuse_conversion(scanner_t *scanner, const char *at);

#endif

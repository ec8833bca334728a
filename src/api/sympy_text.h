/* Numbers and formulas as text that SymPy reads. Returned strings are for flint_free. */
#ifndef DLCE_SYMPY_TEXT_H
#define DLCE_SYMPY_TEXT_H

#include "base/line.h"
#include "model/system.h"
#include "result/reals.h"
#include "waves/relation.h"

/* "h" or "m2"; and "Symbol('gamma')" for a name that may mean something to SymPy or to Python. */
char *sympy_name(const char *name);

/* A rational function of the system's parameters. */
char *sympy_scalar(const scalar_t *x, const system_t *system);

/* "(1 + sqrt(5))/2" or "CRootOf(x**3 - 2, 0)". NULL past the limit on the degree. */
enum { LIMIT_ROOT_TEXT_DEGREE = 64 };
char *sympy_algebraic(const qqbar_t x);

/* For a finite one. NULL if it has no formula. */
char *sympy_real(const real_t *x);

/* Text that grows in linear time. */
typedef struct {
    line_t line;
    bool has_gap; /* whether a part was NULL */
} lines_t;        /* empty when zeroed */

/* Each appends the part and frees it. lines_add also ends the line. */
void lines_append(lines_t *lines, char *part);
void lines_add(lines_t *lines, char *part);

/* NULL if it has a gap. */
char *lines_finish(lines_t *lines);

/* The product of the branches of a dispersion relation, in omega, k_i, k_j and so on. */
char *dispersion_text(const relation_t *relation, const sites_t *sites);

#endif

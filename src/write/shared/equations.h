/* Variables by the names that the user gave them, and linear equations in them. Every linear equation that is
 * shown comes from here. Returned strings are formulas (text/markup.h), for flint_free. */
#ifndef DLCE_EQUATIONS_H
#define DLCE_EQUATIONS_H

#include "model/case.h"
#include "write/shared/options.h"

/* What the 2q coefficients of a linear form multiply: x on a slice, and then p there or x on a later one. */
typedef struct {
    const dlce_case *input;
    slong slice, later_slice; /* equal for x and p */
} variables_t;

static inline variables_t variables_of_state(const dlce_case *input, slong slice) {
    return (variables_t){input, slice, slice};
}

/* "x₁", "p₁" or "x′₁" for coefficient j; with names "x₄" for vertex 4, or "phi[3]" and "p_phi[3]". */
char *variable_symbol(const variables_t *variables, slong j);

/* "2x₁ - p₃", from a row of a matrix in block form. It is never cut short: NULL if it is too long for these
 * options. */
char *linear_form(const fmpq_mat_t rows, slong row, const variables_t *variables,
                  const write_options_t *options);

typedef struct {
    char **forms; /* each is zero */
    slong count;
    slong omitted; /* as too many or too long */
} equations_t;

/* One for each row, but for those that only say p = 0 at a virtual variable. */
void equations_init(equations_t *equations, const fmpq_mat_t rows, const variables_t *variables,
                    const write_options_t *options);

/* The pre-constraints (side U) or the post-constraints (side V) of step n, likewise. */
void equations_init_constraints(equations_t *equations, const dlce_result *result, slong n, side_t side,
                                const write_options_t *options);
void equations_clear(equations_t *equations);

/* "p₁ = p₃" for the virtual variables of a slice, or "p" if they are many or have no names. */
char *virtual_momenta(const dlce_case *input, slong slice);

#endif

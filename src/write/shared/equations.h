/* Linear equations. Every one that is shown comes from here. Returned strings are formulas (text/markup.h),
 * for flint_free. */
#ifndef DLCE_EQUATIONS_H
#define DLCE_EQUATIONS_H

#include "number/scalar_mat.h"
#include "write/shared/options.h"
#include "write/shared/variables.h"

/* Appends the coefficient, which is not zero, times the name to a sum, as notation_append_term does. */
void append_scalar_term(char **sum, const dlce_case *input, const scalar_t *coefficient, const char *name);

/* "2x₁ - p₃", from one row in block form, which may end in a constant. It is never cut short: NULL
 * if it is too long for these options. */
char *linear_form(const fmpq_mat_t row, const variables_t *variables, const write_options_t *options);

typedef struct {
    char **forms; /* each is zero */
    slong count;
    slong omitted;    /* as too many or too long */
    bool are_changes; /* from equations_init_changes, and no forms */
} equations_t;

/* A sparse basis of the rows. Each gets the constant with which it vanishes at the point, a column. */
void equation_rows_init(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t rows,
                        const fmpq_mat_t point, const write_options_t *options);

/* Spells such rows, but not those that only say p = 0 at a virtual variable. The second finds them first. */
void equations_init_rows(equations_t *equations, const fmpq_mat_t rows, const variables_t *variables,
                         const write_options_t *options);
void equations_init(equations_t *equations, const fmpq_mat_t rows, const fmpq_mat_t point,
                    const variables_t *variables, const write_options_t *options);

/* Likewise for rows with parameters, which have no constants. Clears the rows. */
void equations_init_functions(equations_t *equations, scalar_mat_t *rows, const variables_t *variables,
                              const write_options_t *options);

/* Spells the first `count` rows as changes of x on a slice and those after it, and clears the rows. Each text
 * is markup: "on slice 1: δx₁ = δx₂ = 1; on slice 2: δx₃ = -1". */
void equations_init_changes(equations_t *equations, scalar_mat_t *rows, slong count,
                            const variables_t *variables, const write_options_t *options);

/* The pre-constraints (side U) or the post-constraints (side V) of step n, likewise. */
void equations_init_constraints(equations_t *equations, const dlce_result *result, slong n, side_t side,
                                const write_options_t *options);
void equations_clear(equations_t *equations);

#endif

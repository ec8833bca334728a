/* Variables by the names that the user gave them. Returned strings are formulas (text/markup.h), for
 * flint_free. */
#ifndef DLCE_VARIABLES_H
#define DLCE_VARIABLES_H

#include "model/case.h"
#include "text/notation.h"

/* What the 2q coefficients of a linear form multiply: x on a slice, and then p there or x on a later one. */
typedef struct {
    const dlce_case *input;
    slong slice, later_slice; /* equal for x and p */
} variables_t;

static inline variables_t variables_of_state(const dlce_case *input, slong slice) {
    return (variables_t){input, slice, slice};
}

/* Whether a figure has room to label its vertices. */
bool lattice_is_small(const lattice_t *lattice);

/* Whether symbols carry the names of vertices: the user's, or the numbers that the figure shows. */
bool variables_are_vertices(const dlce_case *input);

/* "x₁", "p₁" or "x′₁" for coefficient j; with names "x₄" for vertex 4, or "phi[3]" and "p_phi[3]". */
char *variable_symbol(const variables_t *variables, slong j);

/* With sites: "A[0,i+1,j]" for the name "A[0]" and the place "i+1,j", which may be NULL. */
char *field_symbol(const dlce_case *input, const char *name, const char *place, bool is_momentum);

char *parameter_symbol_of(const dlce_case *input, slong k);

/* Their formulas, by symbol. */
void parameter_symbols_init(symbol_names_t *out, const dlce_case *input);
void parameter_symbols_clear(symbol_names_t *names);

/* "p₁ = p₃" for the virtual variables of a slice, or "p" if they are many or have no names. The slice is one
 * side of step n. If a source acts on one of them it is "p + a" or "p - b". */
char *virtual_momenta(const dlce_case *input, slong n, side_t side);

#endif

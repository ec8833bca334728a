/* Vectors, and solutions slice by slice, for the sections that show them. Matrices are in block form. */
#ifndef DLCE_SECTION_TRAJECTORIES_H
#define DLCE_SECTION_TRAJECTORIES_H

#include "history/history.h"
#include "write/page/page.h"

typedef struct {
    page_t *page;
    bool abbreviated; /* something was left out or rounded */
    bool too_large;   /* not even a file can have it all */
    bool starred;     /* a virtual variable was shown as a star */
} vector_writer_t;

/* A vector with more entries is shown only on request. docs/histories.md gives this to users. */
enum { LONGEST_VECTOR = 24 };

/* "3/2", or for a long number "≈1.23457e40". For flint_free. */
char *vector_writer_number(vector_writer_t *writer, const surd_t *x);
char *vector_writer_entry(vector_writer_t *writer, const fmpq_mat_t a, slong i, slong j);

/* "(1, 0, -1/2)", from the q entries of a column that start at row `first`. For flint_free. */
char *vector_writer_vector(vector_writer_t *writer, const fmpq_mat_t a, slong column, slong first);

/* Displays "name = (...)" for such entries of the first column, unless they are too many. */
void vector_writer_given(vector_writer_t *writer, const char *name, const fmpq_mat_t a, slong first);

/* Displays each column as x, or as x and p, but for those of virtual variables. The first gets the label. */
void vector_writer_columns(vector_writer_t *writer, const char *label, const fmpq_mat_t a, slong slice);

/* x and p on the slices from..to, in either order, with the parameters as symbol₁, symbol₂, ... */
void vector_writer_solutions(vector_writer_t *writer, const solution_set_t *set, slong from, slong to,
                             const char *symbol);

/* Displays the constraint that some given values break. */
void vector_writer_breach(vector_writer_t *writer, const breach_t *breach, const variables_t *variables);

/* Explains the stars, if there were any. */
void vector_writer_legend(const vector_writer_t *writer);

/* Likewise, and says how to get what was shortened. */
void vector_writer_finish(const vector_writer_t *writer);

/* "no free parameter" or "2 free parameters", for flint_free. */
char *freedom_text(slong count);

#endif

/* Solutions in the report, slice by slice. */
#ifndef DLCE_REPORT_PATHS_H
#define DLCE_REPORT_PATHS_H

#include "history/family.h"

typedef struct {
    FILE *out;
    const system_t *system;
    bool abbreviated; /* something was left out or rounded */
    bool too_large;   /* not even a file can have it all */
    bool starred;     /* a virtual variable was shown as a star */
} path_writer_t;

/* "3/2", or for a long number "≈1.23457e+40". For flint_free. */
char *path_writer_number(path_writer_t *writer, const fmpq_t x);

/* "(1, 0, -1/2)", from entries of a column. For flint_free. */
char *path_writer_vector(path_writer_t *writer, const fmpq_mat_t a, slong column, slong first, slong count);

/* x and p on the slices from..to, in either order, with the family's parameters as symbol₁, symbol₂, ... */
void path_writer_family(path_writer_t *writer, const family_t *family, slong from, slong to,
                        const char *symbol);

/* Explains the stars, if there were any. */
void path_writer_legend(const path_writer_t *writer);

/* The sections on what the case asks about. */
void report_history(FILE *out, const dlce_result *result);

#endif

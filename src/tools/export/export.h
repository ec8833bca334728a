/* A case's matrices and results as correctly rounded doubles. docs/generate.md lists the names. */
#ifndef DLCE_EXPORT_H
#define DLCE_EXPORT_H

#include "base/findings.h"

typedef struct {
    char *name;
    int dimensions; /* 0 for a number, 1 for a vector (one column), or 2 */
    bool integers, text;
    slong rows, cols;
    double *values; /* row by row */
    bool borrowed;  /* from the array of an earlier, equal step */
} export_array_t;

typedef struct {
    export_array_t *arrays;
    slong count;
    char *notes;         /* those of the result, as one text for the file; or NULL */
    findings_t warnings; /* what is left out, and what else the user should know */
} export_t;

/* Analyses the case with as many digits as the rounding needs. An array that overflows, or whose rounding
 * is not proved, is left out with a warning. Always needs export_clear. */
dlce_status export_init(export_t *export, const dlce_case *input, dlce_error *error);
void export_clear(export_t *export);

/* The caller checks the stream for errors. */
typedef dlce_status export_writer(FILE *out, const export_t *export, dlce_error *error);

/* By the ending .json, .npz or .mat; JSON for "-"; else NULL. */
export_writer *export_writer_for(const char *path);

#endif

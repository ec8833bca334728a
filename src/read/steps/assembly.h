/* The one way by which steps enter a case, whether they come from matrices, an action or a lattice. */
#ifndef DLCE_ASSEMBLY_H
#define DLCE_ASSEMBLY_H

#include "model/case.h"
#include "read/steps/number_matrix.h"

typedef struct {
    number_matrix_t matrices[MATRIX_COUNT]; /* L and Rbar are symmetric, or zeroed */
    slong repeat;
    const char *at; /* for messages */
} number_step_t;

void number_step_clear(number_step_t *step);

/* The steps go into the case's system at once. Its field is settled at the end, when all are known. */
typedef struct {
    scanner_t *scanner;
    dlce_case *input;
    const char *parameter_at; /* the first that has no value */
    const char *sources_at;   /* an action */
    const char **kind_at;     /* where each kind of step first stood */
    struct extra_numbers *extras;
    slong extra_count;
} assembly_t;

/* Starts a system of q variables on a slice. Past a limit, it refuses `count` steps before any is built. */
bool assembly_begin(assembly_t *assembly, const char *at, slong q, slong count);

/* Takes the matrices of the step, whatever the answer. */
bool assembly_append(assembly_t *assembly, number_step_t *step);

/* Makes the field hold the entries of this matrix too. They must last until the end. */
void assembly_include(assembly_t *assembly, const char *at, const number_matrix_t *a);

bool assembly_finish(assembly_t *assembly);
void assembly_clear(assembly_t *assembly);

/* Refuses too many steps of this size. A repeated step counts once. */
bool check_step_count(scanner_t *scanner, const char *at, slong q, slong count);

/* Checks the shapes of one step. A zeroed L or Rbar is not given. `culprit` gets the matrix that is wrong. */
dlce_status check_step_shapes(const qsparse_t *L, const qsparse_t *R, const qsparse_t *Rbar, int *culprit,
                              dlce_error *error);

#endif

/* A system with its entries as fractions. */
#ifndef DLCE_FUNCTIONS_H
#define DLCE_FUNCTIONS_H

#include "parameter/fraction.h"

typedef struct {
    slong row, col;
    fraction_t value; /* not zero */
} function_entry_t;

/* The entries stand row by row, and from left to right. */
typedef struct {
    function_entry_t *entries;
    slong count;
} function_matrix_t;

typedef struct {
    const system_t *system;
    const ring_t *ring;          /* of the fractions */
    function_matrix_t *matrices; /* those of each kind of step in turn */
    slong count;
} functions_t;

/* With one parameter the system must be over Q, such as system_rational gives. */
void functions_init(functions_t *out, const system_t *system, const space_t *space, meter_t *meter);
void functions_clear(functions_t *functions);

static inline const function_matrix_t *functions_matrix(const functions_t *functions, slong kind, int which) {
    return functions->matrices + kind * MATRIX_COUNT + which;
}

#endif

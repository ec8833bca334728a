/* A certificate is about the matrices as they are stored, so no checker sees a fault in storing them. The
 * readers therefore take a fingerprint of each step before they hand it on, and the analysis holds the stored
 * steps against these. A fingerprint is a sum over the entries, of a weight for the place times the value. So
 * it does not depend on shapes, on kinds of steps, or on the field and its basis. It guards against our own
 * faults, and is no proof. */
#ifndef DLCE_FINGERPRINT_H
#define DLCE_FINGERPRINT_H

#include "model/system.h"

typedef struct {
    slong repeat;    /* the steps in a row that it stands for */
    ulong rational;  /* from a hash of each rational entry */
    arb_t numerical; /* from the logarithm of each other one, at fixed values of the symbols */
} fingerprint_t;

typedef struct {
    fingerprint_t *items;
    slong count;
} fingerprints_t; /* empty when zeroed */

/* That of the next steps, without entries. The pointer lasts until the next call. */
fingerprint_t *fingerprints_add(fingerprints_t *list, slong repeat);
void fingerprints_clear(fingerprints_t *list);

void fingerprint_add_entry(fingerprint_t *print, int which, slong row, slong col, const scalar_t *value);
void fingerprint_add_matrix(fingerprint_t *print, int which, const step_matrix_t *a);

/* Undecided, with the reason, unless each step and its trace form has its fingerprint. A case that no reader
 * made has an empty list, and passes. */
dlce_status fingerprints_check(const fingerprints_t *list, const system_t *system, dlce_error *error);

/* Entry i of a (row 0) or of b (row 1) stands in this matrix, and c in row 2. */
enum { FINGERPRINT_SOURCES = MATRIX_COUNT };

/* Likewise for the sources, with a fingerprint for each run of steps. */
dlce_status fingerprints_check_sources(const fingerprints_t *list, const system_t *system, dlce_error *error);

#endif

/* What a certificate needs to prove the map of all steps and its polynomial. docs/certificate.md defines it.
 */
#ifndef DLCE_STABILITY_WITNESS_H
#define DLCE_STABILITY_WITNESS_H

#include "stability/stability.h"

/* The basis of `modes` and `map` starts with the generators of the summands. */
typedef struct {
    fmpq_mat_t modes, map, reached, chain;
    fmpq_poly_struct *summands; /* monic */
    slong summand_count;
} stability_witness_t;

/* For the rational system of which `stability` was proved. Always needs stability_witness_clear. */
dlce_status stability_witness_init(stability_witness_t *witness, const stability_t *stability,
                                   const system_t *system, dlce_error *error);
void stability_witness_clear(stability_witness_t *witness);

#endif

/* The witness of stability over a number field, from that of the trace form. */
#ifndef DLCE_SURD_TRANSFER_H
#define DLCE_SURD_TRANSFER_H

#include "stability/witness.h"

/* Replaces it. The matrices are then in block form, and the summands as in field_poly.h. */
void stability_witness_to_field(stability_witness_t *witness, const system_t *system);

#endif

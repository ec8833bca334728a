/* The Krein signs of one repeated step, from its Hessian on the waves with x' = exp(i angle) x. As the angle
 * passes a frequency, an eigenvalue of that Hermitian matrix turns positive for an ordinary mode, and
 * negative for a ghost (lemma:ghosts). */
#ifndef DLCE_FLOW_H
#define DLCE_FLOW_H

#include "stability/stability.h"

/* An exact value for a symbol: a number, or a point of the unit circle by its angle. */
typedef struct {
    enum { AS_NUMBER, AS_HALF_TURNS, AS_TWICE_COSINE, AS_HALF_TANGENT } kind;
    bool is_conjugate;
    const fmpq *value; /* NULL for a symbol that does not occur */
} symbol_value_t;

/* The ordinary modes less the ghosts, between two angles at which the Hessian has this rank. It means nothing
 * if the meter fails. */
slong krein_flow(const step_t *step, const symbol_value_t point[SYMBOL_COUNT], const symbol_value_t angles[2],
                 slong rank, meter_t *meter);

/* Lowers `margin`, which starts as 1, so that an angle lies between margin pi and (1 - margin) pi. Its sine
 * is surely positive. */
void narrow_margin(fmpq_t margin, const arb_t sine);

/* As krein_flow, between those two angles. */
slong krein_flow_within(const step_t *step, const symbol_value_t point[SYMBOL_COUNT], const fmpq_t margin,
                        slong rank, meter_t *meter);

/* The ghosts of a system without parameters, whose period is one step. Likewise void if the meter fails. */
slong count_ghosts(const system_t *system, const stability_t *stability, meter_t *meter);

/* The same, with the stability proved here. Only an answer other than DLCE_OK sets the error. */
dlce_status prove_ghosts(slong *ghosts, const system_t *system, meter_t *meter, dlce_error *error);

#endif

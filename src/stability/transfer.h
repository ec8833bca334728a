/* The map that one period induces on the reduced phase space (lemma:transfer). */
#ifndef DLCE_TRANSFER_H
#define DLCE_TRANSFER_H

#include "eigen/operator.h"
#include "model/system.h"

/* States are columns. The period relates `basis` to `basis` times `map`, and `reached` times `chain` to
 * `reached`. */
typedef struct {
    slong q, first, steps;
    fmpq_mat_t basis, map;           /* 2q x 2d and 2d x 2d */
    fmpq_mat_t reached;              /* 2q x (q - d): a basis of the states that are reached from y = 0 */
    fmpq_mat_t chain;                /* strictly upper triangular */
    fmpq_mat_t to_reached, to_basis; /* for transfer_init_coordinates */
    operator_t sparse_map;
    staircase_t stairs; /* the equations of the period */
} transfer_t;

/* The least number of steps that, repeated, give all. Without a parameter they are compared once they are
 * padded, as in the digest. */
slong shortest_period(const system_t *system);

/* For `steps` steps from slice `first`. False when the meter fails. Always needs transfer_clear. */
bool transfer_init(transfer_t *transfer, const system_t *system, slong first, slong steps, meter_t *meter);
void transfer_clear(transfer_t *transfer);

/* The coordinates in `basis`, modulo `reached`, of states that have an endless past. */
void transfer_init_coordinates(fmpq_mat_t out, const transfer_t *transfer, const fmpq_mat_t states);

/* As stacked x, a solution from each column of `first` to that of `last`, which the period must relate. */
bool transfer_init_solutions(fmpq_mat_t out, const transfer_t *transfer, const fmpq_mat_t first,
                             const fmpq_mat_t last, meter_t *meter);

#endif

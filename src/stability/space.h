/* The ring in which a system's stability is sought. Its variables are z, the shifts along the axes, and the
 * parameters from the last to the first. */
#ifndef DLCE_SPACE_H
#define DLCE_SPACE_H

#include "model/system.h"
#include "regions/walls.h"

enum { VARIABLE_Z, MOST_VARIABLES = 1 + LIMIT_AXES + LIMIT_PARAMETERS };

/* It points into itself, so it is never copied. */
typedef struct {
    ring_t ring;
    slong axes, parameters;
    int symbols[MOST_VARIABLES];
    span_t spans[MOST_VARIABLES]; /* the parameters' ranges; the others are unbounded */
    qqbar_ptr ends;
    const surd_field_t *field;
    power_basis_t basis; /* of that field, on the ring's generator */
} space_t;

/* Over a field that outlives it. */
void space_init(space_t *space, const system_t *system, slong axes, const surd_field_t *field);
void space_clear(space_t *space);

static inline slong space_variable(const space_t *space, slong parameter) {
    return space->ring.count - 1 - parameter;
}

/* For a scalar over the space's field. Its denominator is rational. */
void space_set_fraction(fmpz_mpoly_q_t out, const space_t *space, const scalar_t *x);

/* Likewise, but in lowest terms over the field. */
void space_set_lowest_terms(fmpz_mpoly_q_t out, const space_t *space, const scalar_t *x, meter_t *meter);

/* For a reduced polynomial. z becomes SYMBOL_SPARE. */
void space_get_scalar(scalar_t *out, const space_t *space, const fmpz_mpoly_t f);

/* Divides f by the powers of z and of the shifts that all its terms hold. */
void space_drop_units(fmpz_mpoly_t f, const space_t *space);

#endif

/* What happens when the steps of a system repeat for ever. */
#ifndef DLCE_STABILITY_H
#define DLCE_STABILITY_H

#include "base/lazy.h"
#include "stability/conjugates.h"

enum { LIMIT_STABILITY_Q = 1024, STABILITY_MEGABYTES = 1024 };
static const double STABILITY_WORK = 1e11;

typedef enum { VERDICT_STABLE, VERDICT_POWER, VERDICT_EXPONENTIAL } stability_verdict_t;

/* The work is done on the shortest period, of which the system's steps are `repeats`. */
typedef struct {
    slong period, repeats;
    embedding_t *embedding;     /* NULL unless the system is a trace form */
    slong dimension, on_circle; /* of the reduced phase space, and its roots with modulus 1 */
    slong growth_degree;
    stability_verdict_t verdict;
    arb_t growth;        /* over all steps */
    eigenvalues_t roots; /* of the shortest period */
    slong precision;
    transfer_t transfer;
    cyclic_t cyclic;
    lazy_t polynomial, reduced_map;
} stability_t;

/* For a system without parameters. Each always needs stability_clear. */
dlce_status stability_init_prove(stability_t *stability, const system_t *system, slong digits,
                                 dlce_error *error);
dlce_status stability_init_within(stability_t *stability, const system_t *system, slong digits,
                                  meter_t *meter, dlce_error *error);

/* Simple roots may be found without the map. Then `transfer` is not set, and `cyclic` has no summands. */
static inline bool stability_has_map(const stability_t *stability) {
    return stability->transfer.steps > 0;
}

void stability_clear(stability_t *stability);

/* The irreducible factors of the polynomial of all steps, by degree. NULL if it is too long or not rational.
 */
const fmpz_poly_factor_struct *stability_factors(const stability_t *stability);

/* Whether that polynomial is short enough to be found. Then its `dimension` + 1 coefficients, from the
 * leading 1 down. */
bool stability_has_polynomial(const stability_t *stability);
void stability_polynomial(qqbar_ptr out, const stability_t *stability);

/* False if the growth is an algebraic number of too high a degree or height. */
bool stability_exact_growth(qqbar_t out, const stability_t *stability);

/* Such as "is stable" or "grows linearly". For flint_free. */
char *verdict_text(stability_verdict_t verdict, slong growth_degree);

/* For a meter that failed while the map was sought. */
dlce_status stability_refuse(const meter_t *meter, dlce_error *error);

#endif

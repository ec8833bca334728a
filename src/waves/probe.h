/* A theory modulo a prime, at one value of each shift and parameter. Its nullities there are at least the
 * true ones (lemma:wave-sweep), and enough probes give those exactly (lemma:wave-bound). */
#ifndef DLCE_PROBE_H
#define DLCE_PROBE_H

#include "base/meter.h"
#include "global/sweep.h"
#include "waves/theory.h"

#include <string.h>

typedef struct {
    const theory_t *theory;
    nmod_t mod;
    ulong point[SYMBOL_COUNT]; /* the shifts may be changed at any time, to anything but 0 */
    ulong *basis;              /* the residues of the field's basis */
    ulong **coefficients;      /* of each part's terms */
    nmod_mat_struct matrices[PART_COUNT];
    sweep_t sweep;
} probe_t;

enum { PROBE_PRIMES_BELOW = 0x7fffffff };

/* Takes the largest prime below `below` that is 1 modulo `order` and suits the theory, and a point drawn from
 * that prime. False if there is none. Always needs probe_clear. */
bool probe_init(probe_t *probe, const theory_t *theory, ulong below, ulong order);
void probe_clear(probe_t *probe);

/* A root of unity of this order, which must divide the prime less 1. */
ulong probe_root(const probe_t *probe, ulong order);

/* False if the denominator vanishes. */
bool probe_residue(ulong *out, const probe_t *probe, const scalar_t *x);

/* Whether the first basis->width rows of a column of stencils, at the point, are independent of the rows of
 * the basis. Then they join it. */
bool probe_extends(modular_basis_t *basis, const probe_t *probe, const stencil_t *column);

/* The operations in one sweep. */
double probe_work(const theory_t *theory, run_t run);

/* Gives the number of bars. Unless `bars` is NULL, it gets them, for flint_free. */
slong probe_sweep(slong *profile, bar_t **bars, probe_t *probe, run_t run);

/* The wave vector with k = 2 pi numerators / order, in lowest terms. Order 0 stands for a generic one. */
typedef struct {
    slong order, numerators[LIMIT_AXES];
} wave_vector_t;

/* Lowers a profile that a probe gave to the true one, for generic parameters and a theory over Q. It stops
 * early at `least`, which is NULL or known to be no higher. False if the meter fails or the primes run out.
 */
bool profile_settle(slong *profile, const slong *least, const theory_t *theory, run_t run, wave_vector_t wave,
                    meter_t *meter);

#endif

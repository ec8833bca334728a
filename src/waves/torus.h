/* The nullities at every wave vector of a torus (lemma:torus). One probe for each Galois orbit shows that
 * most are generic. The others have the generic nullities of their face, or are settled one orbit at a time.
 */
#ifndef DLCE_TORUS_H
#define DLCE_TORUS_H

#include "model/sites.h"
#include "waves/endless.h"

/* Wave vector number m has k = 2 pi n / side along each axis, where the n are the digits of m. The last axis
 * runs fastest, as it does among the variables. */
void torus_digits(slong digits[LIMIT_AXES], const sites_t *sites, slong number);
wave_vector_t torus_wave_vector(const sites_t *sites, slong number);

/* The number of a multiple of one. */
slong torus_multiple(const sites_t *sites, slong number, slong factor);

/* Wave vectors that are not generic, and have the same nullities. */
typedef struct {
    slong *profile; /* over a field, that of the trace form */
    slong *orbits;  /* the first number in each */
    slong orbit_count;
    slong count; /* of wave vectors */
    /* Over a field, the profile is the sum of those of the conjugate theories. Unless they are known to
     * agree, only the sum over each orbit is known, and some of its wave vectors may be generic. */
    bool is_blurred;
} wave_class_t;

typedef struct {
    theory_t theory;
    endless_t endless;
    bool is_proved;
} face_proof_t;

enum { FACE_COUNT = 81 }; /* 3 to the power LIMIT_AXES */

typedef struct {
    ulong prime; /* of the probes */
    wave_class_t *classes;
    slong class_count;
    slong exceptional;               /* wave vectors in them all */
    slong *profile;                  /* of the whole torus */
    face_proof_t *faces[FACE_COUNT]; /* those that were needed, by the signs modulo 3 */
} torus_t;                           /* may be cleared when zeroed */

/* For the run of the generic nullities. Always needs torus_clear. */
dlce_status torus_init_prove(torus_t *torus, const sites_t *sites, const endless_t *generic, meter_t *meter,
                             dlce_error *error);
void torus_clear(torus_t *torus);

/* The ascending numbers of the wave vectors in one class, or with NULL in all. For flint_free. */
slong *torus_list(const torus_t *torus, const wave_class_t *only, const sites_t *sites);

#endif

/* Builds the towers of number/field.h: it finds a generator in a field, or else adds a floor for it. Each
 * thread remembers its last answers, so the numbers of one case mostly share their fields. */
#ifndef DLCE_ADJOIN_H
#define DLCE_ADJOIN_H

#include "number/field.h"

/* Initialises `out` as the generator, in this field or in one floor more. False, with `out` zero, if that
 * would pass the degree `most`. Plain square roots may also go up to LIMIT_FIELD_DEGREE. */
bool field_adjoin(surd_t *out, const surd_field_t *field, const generator_t *generator, slong most);

/* The work that this thread's answers have cost so far, in bits of results. */
slong field_work(void);

/* Drops what this thread remembers. */
void field_forget(void);

/* Writes a positive n as outside^2 * inside. A large square factor may stay inside, which is still right. */
void split_square(fmpz_t outside, fmpz_t inside, const fmpz_t n);

#endif

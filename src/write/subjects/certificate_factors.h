/* The witness that a polynomial is irreducible, and the certificate's "factors" of the map's polynomial. */
#ifndef DLCE_CERTIFICATE_FACTORS_H
#define DLCE_CERTIFICATE_FACTORS_H

#include "write/subjects/subject.h"

/* For a primitive, irreducible f: writes a comma and the key "irreducible", unless f is linear. Past a limit
 * it records a gap of SUBJECT_IRREDUCIBLE instead. */
void write_irreducible(const draft_t *draft, const fmpz_poly_t f);

/* Writes nothing unless the polynomial of all steps is rational, and is written. */
dlce_status certificate_factors(draft_t *draft, dlce_error *error);

#endif

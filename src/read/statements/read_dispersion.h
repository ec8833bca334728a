/* The formula of "claim dispersion = ...", in sines and cosines of omega and the components of k. */
#ifndef DLCE_READ_DISPERSION_H
#define DLCE_READ_DISPERSION_H

#include "read/case/reader.h"

/* The claim gets two functions P and Q, and the formula is P + iQ up to a factor that is not zero. In them
 * SYMBOL_SPARE is exp(i omega/2), and the shift of an axis is exp(i k/2). */
bool read_dispersion(reader_t *reader, claim_t *claim);

#endif

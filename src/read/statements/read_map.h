/* What follows `map =`: a matrix, or a product of them. */
#ifndef DLCE_READ_MAP_H
#define DLCE_READ_MAP_H

#include "read/case/reader.h"

/* Sets the matrices of one zeroed step or of two, and gives their number. It is 0 after failing, and the
 * steps always need clearing. A map that is not symplectic fails with DLCE_FALSE. */
int read_map_steps(reader_t *reader, number_step_t steps[2]);

#endif

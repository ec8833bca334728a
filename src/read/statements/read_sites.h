/* The statement `sites`, and the unrolling of a torus. */
#ifndef DLCE_READ_SITES_H
#define DLCE_READ_SITES_H

#include "read/case/reader.h"

bool read_sites(reader_t *reader);

/* For a case whose system is assembled as the stencil. A torus within the limits is assembled once more,
 * whole. */
bool finish_sites(reader_t *reader);

#endif

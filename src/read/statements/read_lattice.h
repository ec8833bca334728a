/* Lattices given whole (strip, cdt, K with sizes), the weights of any lattice, and its steps. */
#ifndef DLCE_READ_LATTICE_H
#define DLCE_READ_LATTICE_H

#include "read/case/reader.h"

/* Each is called after its keyword. */
bool read_strip(reader_t *reader);
bool read_cdt(reader_t *reader);
bool read_K(reader_t *reader);
bool read_sizes(reader_t *reader);
bool read_weight(reader_t *reader);
bool read_mass(reader_t *reader);

bool finish_lattice(reader_t *reader);

#endif

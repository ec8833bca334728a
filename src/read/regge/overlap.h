/* Whether two simplices of a mesh have an interior point in common. It is decided exactly. */
#ifndef DLCE_OVERLAP_H
#define DLCE_OVERLAP_H

#include "read/regge/mesh.h"

/* Fails at the later of two that overlap. None may be flat. */
bool mesh_check_overlaps(mesh_t *mesh);

#endif

/* The steps of the linearised Regge action of a mesh. Its variables are the changes of the squared lengths of
 * the edges, and an edge belongs to the earliest slice of its ends. */
#ifndef DLCE_MESH_STEPS_H
#define DLCE_MESH_STEPS_H

#include "read/regge/mesh.h"
#include "read/steps/assembly.h"

/* For a mesh whose last point is on slice t. Sets the t + 1 sizes of the slices, and names the variables. */
bool mesh_to_steps(assembly_t *assembly, slong *sizes, mesh_t *mesh, slong t);

#endif

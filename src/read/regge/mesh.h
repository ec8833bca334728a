/* Points on slices and the simplices between them, as a case file gives them. docs/regge.md has the rules. */
#ifndef DLCE_MESH_H
#define DLCE_MESH_H

#include "read/regge/simplex.h"
#include "read/steps/assembly.h"

enum { FIXED = -1, LIMIT_SIMPLICES = 1 << 18 };

typedef struct {
    char *name;
    const char *at;
    slong slice; /* or FIXED */
    number_t coordinates[MOST_AXES];
} mesh_point_t;

typedef struct {
    const char *at;
    slong corners[MOST_CORNERS]; /* points */
} mesh_simplex_t;

typedef struct {
    flat_space_t space;
    mesh_point_t *points;
    mesh_simplex_t *simplices;
    slong point_count, simplex_count;
} mesh_t;

/* Euclidean, and of no dimension yet. */
void mesh_init(mesh_t *mesh, scanner_t *scanner);
void mesh_clear(mesh_t *mesh);

/* Also makes the simplex the place of messages. Fails if it is flat; `out` always needs clearing. */
bool mesh_init_simplex(simplex_t *out, mesh_t *mesh, const mesh_simplex_t *simplex);

/* Fails with "the simplex a b c d FAULT", for the corners whose bits are set. */
bool mesh_refuse(mesh_t *mesh, const mesh_simplex_t *simplex, unsigned corners, const char *fault);

#define ALL_CORNERS (~0U)

/* Fails at the later of two simplices that have an interior point in common. None may be flat. */
bool mesh_check_overlaps(mesh_t *mesh);

/* Appends the steps of a mesh whose last point is on slice t. Sets the t + 1 sizes of the slices, and names
 * the variables. */
bool mesh_to_steps(assembly_t *assembly, slong *sizes, mesh_t *mesh, slong t);

#endif

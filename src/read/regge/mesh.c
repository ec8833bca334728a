#include "read/regge/mesh.h"

void mesh_init(mesh_t *mesh, scanner_t *scanner) {
    *mesh = (mesh_t){.space = {.work.scanner = scanner, .signs = {1, 1, 1, 1}}};
    number_init(&mesh->space.work.scratch, 0);
}

void mesh_clear(mesh_t *mesh) {
    for (slong k = 0; k < mesh->point_count; k++) {
        flint_free(mesh->points[k].name);
        numbers_clear(mesh->points[k].coordinates, MOST_AXES);
    }
    flint_free(mesh->points);
    flint_free(mesh->simplices);
    number_clear(&mesh->space.work.scratch);
}

bool mesh_refuse(mesh_t *mesh, const mesh_simplex_t *simplex, unsigned corners, const char *fault) {
    char *names = NULL;
    for (int k = 0; k <= mesh->space.dimension; k++)
        if (corners >> k & 1)
            string_append(&names, " %s", mesh->points[simplex->corners[k]].name);
    scan_fail(mesh->space.work.scanner, simplex->at, "the %s%s %s",
              corners == ALL_CORNERS ? "simplex" : "face", names, fault);
    flint_free(names);
    return false;
}

bool mesh_init_simplex(simplex_t *out, mesh_t *mesh, const mesh_simplex_t *simplex) {
    const number_t *corners[MOST_CORNERS] = {0};
    for (int k = 0; k <= mesh->space.dimension; k++)
        corners[k] = mesh->points[simplex->corners[k]].coordinates;
    mesh->space.work.at = simplex->at;
    bool solid = simplex_init(out, &mesh->space, corners);
    return arithmetic_holds(&mesh->space.work) &&
           (solid || mesh_refuse(mesh, simplex, ALL_CORNERS, "is flat: its points enclose no volume"));
}

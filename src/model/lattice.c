#include "model/lattice.h"

void lattice_free(lattice_t *lattice) {
    if (!lattice)
        return;
    for (slong k = 0; lattice->names && k < (lattice->t + 1) * lattice->q; k++)
        flint_free(lattice->names[k]);
    flint_free(lattice->names);
    flint_free(lattice->edges);
    flint_free(lattice);
}

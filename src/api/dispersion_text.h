/* The dispersion relation as text that SymPy reads. */
#ifndef DLCE_DISPERSION_TEXT_H
#define DLCE_DISPERSION_TEXT_H

#include "waves/relation.h"

/* The product of its branches, in omega, k_i, k_j and so on. For flint_free. */
char *dispersion_text(const relation_t *relation, const sites_t *sites);

#endif

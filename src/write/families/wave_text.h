/* Words for the wave vectors of an endless lattice's stability. */
#ifndef DLCE_WAVE_TEXT_H
#define DLCE_WAVE_TEXT_H

#include "families/family.h"

/* "k = (π, 0)" or "k ≈ 2.094", as markup for flint_free. */
char *wave_text(const family_t *family, const wave_t *wave);

/* " at any wave vector", or as much of that as is proved; "" without axes. */
const char *every_wave_text(const family_t *family);

#endif

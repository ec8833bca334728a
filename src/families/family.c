#include "families/family.h"

#include <math.h>

wave_t wave_at_corner(unsigned corners) {
    wave_t wave = {.is_corner = true};
    for (slong a = 0; a < LIMIT_AXES; a++)
        wave.angles[a] = acos((FLINT_BIT_COUNT(corners) - 1) >> a & 1 ? -1 : 1);
    return wave;
}

void family_clear(family_t *family) {
    if (family->period == 0)
        return;
    intervals_clear(&family->stable_intervals);
    intervals_clear(&family->spectral_intervals);
    inequalities_clear(&family->inequalities);
    _qqbar_vec_clear(family->isolated, family->isolated_count);
    flint_free(family->spectral);
    flint_free(family->corners);
    flint_free(family->waves);
    chart_clear(&family->chart);
    curve_clear(&family->curve);
    dispersion_clear(&family->dispersion);
}

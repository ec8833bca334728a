#include "stability/frequencies.h"

#include <stdlib.h>

static int by_angle(const void *a, const void *b) {
    return arf_cmp(arb_midref(((const frequency_t *)a)->angle), arb_midref(((const frequency_t *)b)->angle));
}

frequency_t *stability_frequencies(slong *count, const stability_t *stability) {
    frequency_t *all = allocate(stability->roots.count, sizeof *all), *next = all;
    for (slong k = 0; k < stability->roots.count; k++) {
        const eigenvalue_t *root = stability->roots.items + k;
        if (!root->on_circle || arb_is_negative(acb_imagref(root->value)))
            continue;
        next->root = root;
        next->modes = root->multiplicity / (acb_is_real(root->value) ? 2 : 1);
        arb_init(next->angle);
        acb_arg(next++->angle, root->value, stability->precision);
    }
    *count = next - all;
    qsort(all, (size_t)*count, sizeof *all, by_angle);
    return all;
}

void frequencies_free(frequency_t *frequencies, slong count) {
    for (slong k = 0; k < count; k++)
        arb_clear(frequencies[k].angle);
    flint_free(frequencies);
}

/* With order n, the angle is the only multiple of pi/n in its ball. */
bool frequency_over_pi(fmpq_t out, const frequency_t *frequency, const stability_t *stability) {
    ulong order = fmpz_poly_is_cyclotomic(stability->cyclic.minimal->p + frequency->root->factor);
    arb_t turns;
    arb_init(turns);
    arb_const_pi(turns, stability->precision);
    arb_div(turns, frequency->angle, turns, stability->precision);
    arb_mul_ui(turns, turns, order, stability->precision);
    fmpq_zero(out);
    bool found = order > 1 && arb_get_unique_fmpz(fmpq_numref(out), turns);
    if (found)
        fmpq_div_fmpz(out, out, &(fmpz){(slong)order});
    arb_clear(turns);
    return found;
}

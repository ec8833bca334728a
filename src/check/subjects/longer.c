/* The counts of a longer history, in which the steps come again in the same order. */
#include "subjects.h"

static long propagating_until(const system_t *system, const counts_t *counts, long n) {
    return (system->q - counts->past.z[n] + counts->past.k[n]) / system->K->degree;
}

void check_longer(known_t *known, Node node) {
    Mark start = mark();
    system_t longer = *known->trace;
    require_keys(node, "dim_solutions propagating slices witness ", "");
    longer.global = node;
    longer.detail = LEAN;
    longer.t = length(field(node, "slices")) - 1;
    require(longer.t > known->system->t, field(node, "slices"), "are no more than those of the case");
    longer.step = allocate(longer.t, sizeof(const step_t *));
    for (long n = 0; n < longer.t; n++)
        longer.step[n] = known->trace->step[n % known->system->t];
    counts_t counts = checked_counts(&longer);

    long last = propagating_until(&longer, &counts, longer.t), steps = known->system->t,
         middle = longer.t / 2;
    while (propagating_until(&longer, &counts, steps) > last)
        steps++;
    if (steps > known->system->t)
        note("- More steps would lower the number that propagate: over %ld steps it is %ld.\n", steps, last);
    note("- Over %ld steps, slice %ld would have %ld first-class and %ld second-class constraints.\n",
         longer.t, middle, slice_count(&longer, middle, "first_class") - virtual_variables(&longer, middle),
         slice_count(&longer, middle, "second_class"));
    release(start, NULL);
}

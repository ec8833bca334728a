/* Makes one system from another, entry by entry: at a value of a parameter, modulo a prime, or as its trace
 * form. Each function always initialises its output, which keeps the steps' shapes and kinds. The system may
 * be a shallow copy with a smaller t. */
#ifndef DLCE_SPECIALISE_H
#define DLCE_SPECIALISE_H

#include "model/system.h"

/* The last stage of making a system: its entries move into one held field, which has all that they need.
 * Equal steps are then stored once, and the trace form is made. Takes the field. */
dlce_status system_finish(system_t *system, const surd_field_t *field, dlce_error *error);

/* All but the one with the symbol `except`, which may be -1. */
void system_copy_parameters(system_t *out, const system_t *system, int except);

/* Gives a symbol a value, and so removes it from the parameters. The value may be algebraic, or a function of
 * other symbols. Bad input at a pole, and undecided if the field would pass the degree `most`. */
dlce_status system_init_at(system_t *out, const system_t *system, int symbol, const scalar_t *value,
                           slong most, dlce_error *error);

/* The images of the entries, which must all have one. It has no parameters, and no field of its own. */
void system_init_mapped(system_t *out, const system_t *system, entry_map_t *map, void *context);

/* The residues, as integers, of a system over Q at a value of each symbol. False if a denominator vanishes.
 */
bool system_init_modulo(system_t *out, const system_t *system, const ulong point[SYMBOL_COUNT], nmod_t mod);

/* Likewise at a point that is drawn from the prime. */
bool system_init_at_random(system_t *out, const system_t *system, ulong prime);

/* The same steps from the last to the first, with p negated: (L, R, Rbar) becomes
 * (-Rbar, R^T, -L). Its kinds are numbered anew, and it has neither a field nor a trace form of its own. */
void system_init_reversed(system_t *out, const system_t *system);

#endif

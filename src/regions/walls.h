/* The polynomials whose zeros cut a space into cells, and their projection (lemma:cells). */
#ifndef DLCE_WALLS_H
#define DLCE_WALLS_H

#include "regions/determinant.h"

/* They are normalised, coprime, not constant, and have no repeated factor and no content in their main
 * variable. Over the rationals they are irreducible. */
typedef struct {
    const ring_t *ring;
    fmpz_mpoly_struct *items;
    slong count;
} walls_t; /* empty when only the ring is set */

/* The open interval in which a variable lies. A NULL end is infinite. */
typedef struct {
    const qqbar_struct *ends[2];
} span_t;

void walls_clear(walls_t *walls);

/* Adds the zeros of f. A zero polynomial adds nothing. */
void walls_add(walls_t *walls, const fmpz_mpoly_t f, meter_t *meter);

/* Adds those of the other walls in which no variable before `first` occurs. */
void walls_add_all(walls_t *walls, const walls_t *others, slong first, meter_t *meter);

/* As ring_orders, for wall k. Parts that behave differently become further walls. */
orders_t walls_orders(walls_t *walls, slong k, const fmpz_mpoly_struct *entries, slong size, meter_t *meter);

/* Adds the polynomials of the finite ends, and tells whether wall k is one of them. */
void walls_add_ends(walls_t *walls, slong variable, span_t span, meter_t *meter);
bool walls_is_end(const walls_t *walls, slong k, span_t span);

/* Where no shadow vanishes, the real roots in a variable keep their number and their order, also among the
 * ends. */
typedef enum { SHADOW_LEADING, SHADOW_DISCRIMINANT, SHADOW_AT_END, SHADOW_RESULTANT } shadow_kind_t;
typedef void shadow_visitor(void *context, const fmpz_mpoly_t shadow, shadow_kind_t kind, meter_t *meter);

/* For the walls whose main variable this is, and which include the ends. A visit may add its shadow to them.
 */
void walls_cast_shadows(const walls_t *walls, slong variable, span_t span, shadow_visitor *visit,
                        void *context, meter_t *meter);

/* Adds the ends and the shadows, for each variable from `first` to before `end` in turn. */
void walls_project(walls_t *walls, slong first, slong end, const span_t *spans, meter_t *meter);

#endif

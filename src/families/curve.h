/* A polynomial in z and the shifts, in real coordinates on their unit circles (lemma:curve). A variable x in
 * which it is symmetric becomes x + 1/x = 2 cos, between -2 and 2. Any other becomes the tangent of half its
 * angle. Then nothing grows exponentially exactly when all roots in the first variable are real and within
 * its span. */
#ifndef DLCE_CURVE_H
#define DLCE_CURVE_H

#include "regions/cells.h"
#include "stability/space.h"

/* It points into itself, so it is never copied. */
typedef struct {
    const space_t *space;
    fmpz_mpoly_t polynomial; /* in these coordinates */
    walls_t factors;         /* with the ends of the first span */
    span_t spans[MOST_VARIABLES];
    qqbar_ptr ends;   /* -2, 2 and 0 */
    bool touches_end; /* whether z = 1 or z = -1 is always a root */
    bool is_simple;   /* whether no factor is repeated */
} curve_t;

/* For a polynomial that is real on the unit circles, up to a power of each variable and a constant. */
void curve_init(curve_t *curve, const fmpz_mpoly_t f, const space_t *space, meter_t *meter);
void curve_clear(curve_t *curve);

/* Adds walls in the parameters, off which curve_grows keeps its answer. */
void curve_project(walls_t *out, const curve_t *curve, meter_t *meter);

/* Whether some wave vector has a root off the circle, at parameters that lie off those walls. Then the point
 * gets the coordinates of one. */
bool curve_grows(const curve_t *curve, fmpq *point, meter_t *meter);

/* The angle of such a coordinate. */
double approx_curve_angle(const curve_t *curve, slong variable, const fmpq_t value);

/* The logarithm of the largest modulus of a root z, at a value of the one parameter and a few wave vectors.
 * It is for plots. */
double approx_log_growth(const curve_t *curve, double parameter, meter_t *meter);

#endif

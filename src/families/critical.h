/* The values of the parameters between which the verdict cannot change, and the verdict at such a value of
 * one parameter (lemma:intervals). For a system without axes. */
#ifndef DLCE_CRITICAL_H
#define DLCE_CRITICAL_H

#include "families/family.h"

/* The degree of a value times q, past which the verdict there is not sought: at an end, and between two
 * cells. */
enum { LIMIT_END_SIZE = 96, LIMIT_INNER_SIZE = 512 };

/* At a turning value one pair of roots meets and turns off its line, and nothing else happens. At a collision
 * roots meet in any other way. At a degenerate value roots may appear or vanish. */
typedef enum { CRITICAL_TURNING = 1, CRITICAL_COLLISION, CRITICAL_DEGENERATE, CRITICAL_POLE } critical_kind_t;

typedef struct {
    fmpz_mpoly_t polynomial;
    critical_kind_t kind;
} meeting_t;

typedef struct {
    const family_t *family;
    const system_t *one_period;
    meter_t *meter;
    meeting_t *meetings;
    slong count;
    slong *blocks; /* for each wall of the chart, the largest Jordan block at its roots; 0 until known */
} critical_t;      /* the first three are set, and the rest zeroed */

/* Adds the walls on which roots meet, reach 1 or -1, or go to infinity. */
void critical_find(critical_t *critical, walls_t *walls);
void critical_clear(critical_t *critical);

/* Whether a cut of the chart lies on one of these walls. */
bool cut_lies_on(const chart_t *chart, slong cut, const walls_t *walls, meter_t *meter);

/* The judges of the cuts for the two kinds of intervals. Their context is a critical_t. */
dlce_status judge_stable(interval_end_t *end, bool *joins, void *context, dlce_error *error);
dlce_status judge_spectral(interval_end_t *end, bool *joins, void *context, dlce_error *error);

#endif

/* The maximal open intervals of a parameter on which a system is stable (lemma:intervals). */
#ifndef DLCE_INTERVALS_H
#define DLCE_INTERVALS_H

#include "stability/dispersion.h"
#include "stability/stability.h"

/* The degree of a value times q, past which the verdict there is not sought. */
enum { LIMIT_END_SIZE = 96, LIMIT_INNER_SIZE = 512 };

typedef enum { END_INFINITE, END_POLE, END_DECIDED, END_UNDECIDED } end_kind_t;

typedef struct {
    end_kind_t kind;
    qqbar_t value;         /* unless it is infinite */
    growth_kind_t verdict; /* at the value, if decided */
    slong growth_degree;
} interval_end_t;

typedef struct {
    slong period, count;
    interval_end_t *ends; /* from and to of each interval, ascending */
    bool always_jordan;   /* whether the map has a Jordan block at all but finitely many values */
    dispersion_t dispersion;
} intervals_t;

/* Always needs intervals_clear. */
dlce_status intervals_init_prove(intervals_t *intervals, const system_t *system, dlce_error *error);
void intervals_clear(intervals_t *intervals);

#endif

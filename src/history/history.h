/* Answers to what a case asks about whole histories: states, boundary values and the effective action. */
#ifndef DLCE_HISTORY_H
#define DLCE_HISTORY_H

#include "history/effective.h"
#include "history/state.h"

typedef struct {
    const boundary_t *boundary;
    meter_t meter;
    bool decided;
    breach_t breach;
    solution_set_t set;
    surd_t action; /* the same on the whole family */
} boundary_result_t;

typedef struct history {
    state_result_t *states;
    boundary_result_t *boundaries;
    slong state_count, boundary_count;
    effective_t *effective; /* NULL unless it was asked for and is proved */
} history_t;

/* What is past a limit becomes an undecided finding. It needs the global counts. */
history_t *history_analyse(const dlce_case *input, const global_t *global, findings_t *findings);
void history_free(history_t *history);

#endif

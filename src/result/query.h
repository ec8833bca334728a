/* What a key is asked about, and what the functions in the table of results share. */
#ifndef DLCE_QUERY_H
#define DLCE_QUERY_H

#include "result/reals.h"
#include "result/result.h"

typedef struct {
    const dlce_result *result;
    const step_result_t *step;          /* for a key of a step or a state */
    slong slice;                        /* one, or -1 for all; or the number of a state or a boundary */
    const fmpq_mat_struct *state;       /* y, for a key of a state */
    const fmpq_mat_struct *other_state; /* for a key of two states */
} query_t;

static inline query_t query_of_step(const dlce_result *result, slong n) {
    return (query_t){.result = result, .step = result_step(result, n), .slice = -1};
}

static inline void init_count(fmpq_mat_t out, slong count) {
    fmpq_mat_init(out, 1, 1);
    fmpq_set_si(fmpq_mat_entry(out, 0, 0), count, 1);
}

static inline void init_pair(fmpq_mat_t out, slong first, slong second) {
    fmpq_mat_init(out, 2, 1);
    fmpq_set_si(fmpq_mat_entry(out, 0, 0), first, 1);
    fmpq_set_si(fmpq_mat_entry(out, 1, 0), second, 1);
}

#endif

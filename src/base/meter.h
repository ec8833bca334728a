/* The meter of exact work whose numbers may grow. It counts operations and memory against their limits, and
 * asks now and then whether the work is cancelled. It counts and does not time, so that a case is decided on
 * every machine or on none. An operation is about one product of two words, or a nanosecond.
 *
 * A meter that has failed stays so, and what was computed under it is then void. One thread uses it at a
 * time.
 */
#ifndef DLCE_METER_H
#define DLCE_METER_H

#include "base/base.h"

typedef struct {
    double work, words;                 /* what is left: operations, and words of 64 bits */
    double work_limit, megabytes_limit; /* for the message */
} meter_t;

static inline meter_t meter_start(double operations, double megabytes) {
    return (meter_t){operations, megabytes * 0x1p17, operations, megabytes};
}

/* For one thing that a user asks to see: all bases, a state, a boundary value problem, an effective action.
 */
static inline meter_t meter_for_display(void) {
    return meter_start(2e10, 256);
}

/* For work that is known to be small, or that only cancelling may stop. */
static inline meter_t meter_unlimited(void) {
    return meter_start(1e300, 1e300);
}

/* The operations in a product of two integers with so many bits. */
double product_work(double bits, double other_bits);

static inline bool meter_holds(const meter_t *meter) {
    return meter->work >= 0 && meter->words >= 0;
}

/* These charge the meter and say whether it holds. Charge a long call before making it, so that the refusal
 * is quick. Negative words give memory back. */
bool meter_work(meter_t *meter, double operations);
bool meter_store(meter_t *meter, double words);

/* Charges nothing, but fails now if so much work is sure to come and would not fit. */
bool meter_foresee(meter_t *meter, double operations);

/* For work that may fail alone: a meter with at most so many of the operations that are left. Afterwards the
 * whole is charged with what the part spent. */
meter_t meter_part(const meter_t *whole, double operations);
bool meter_join(meter_t *whole, const meter_t *part);

/* Gives back all that was stored since `before`, a copy of the meter. The work stays spent. */
void meter_release(meter_t *meter, const meter_t *before);

/* DLCE_UNDECIDED, for a meter that has failed. The format names the work, as in "finding the bases", and the
 * message adds the limit that it passed. Cancelled work gets the message of progress_stopped. */
dlce_status meter_refuse(const meter_t *meter, dlce_error *error, const char *format, ...) PRINTF_LIKE(3);

#endif

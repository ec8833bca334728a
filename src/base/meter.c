#include "base/meter.h"

#include "base/progress.h"

#include <math.h>

/* Asking may call the user's program, so it is done about once in a millisecond. */
static const double WORK_BETWEEN_POLLS = 1e6;

/* Kept for the thread, so that many short pieces of work add up. */
static _Thread_local double work_since_poll;

/* The factor follows GMP's methods: that of school, then Toom's, then Fourier's. */
double product_work(double bits, double other_bits) {
    double longer = 1 + fmax(bits, other_bits) / FLINT_BITS,
           shorter = 1 + fmin(bits, other_bits) / FLINT_BITS;
    return 20 + longer * fmin(shorter, fmin(5 * sqrt(shorter), 600));
}

bool meter_work(meter_t *meter, double operations) {
    meter->work -= operations;
    work_since_poll += operations;
    if (!(work_since_poll < WORK_BETWEEN_POLLS)) {
        if (progress_cancelled())
            meter->work = -1; /* and the next meter asks at once */
        else
            work_since_poll = 0;
    }
    return meter_holds(meter);
}

bool meter_store(meter_t *meter, double words) {
    if (meter_holds(meter))
        meter->words -= words;
    return meter_holds(meter);
}

bool meter_foresee(meter_t *meter, double operations) {
    if (operations > meter->work)
        meter->work = -1;
    return meter_holds(meter);
}

meter_t meter_part(const meter_t *whole, double operations) {
    operations = fmin(operations, whole->work);
    return (meter_t){operations, whole->words, operations, whole->megabytes_limit};
}

bool meter_join(meter_t *whole, const meter_t *part) {
    whole->work -= fmax(part->work_limit, 0) - fmax(part->work, 0);
    return meter_work(whole, 0);
}

void meter_release(meter_t *meter, const meter_t *before) {
    if (meter_holds(meter))
        meter->words = before->words;
}

dlce_status meter_refuse(const meter_t *meter, dlce_error *error, const char *format, ...) {
    if (progress_cancelled())
        return progress_stopped(error);
    va_list arguments;
    va_start(arguments, format);
    char *work = string_vprintf(format, arguments);
    va_end(arguments);
    if (meter->words < 0)
        fail(error, DLCE_UNDECIDED, "%s would pass the limit of %.0f MB", work, meter->megabytes_limit);
    else
        fail(error, DLCE_UNDECIDED, "%s would pass the limit of %.0e operations", work, meter->work_limit);
    flint_free(work);
    return DLCE_UNDECIDED;
}

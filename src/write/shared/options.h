/* What the user asks of the writers. */
#ifndef DLCE_WRITE_OPTIONS_H
#define DLCE_WRITE_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool all_values;          /* every step, singular value, constraint and row, however many */
    bool minimal_polynomials; /* at any size and length */
    uint64_t left_out;        /* the subjects that the certificate of this run turned out to lack */
} write_options_t;            /* the defaults when zeroed */

#endif

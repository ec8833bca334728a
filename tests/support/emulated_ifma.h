/* The IFMA kernel with its instructions in plain C, so that an x86 processor without them can test it. */
#ifndef DLCE_TESTS_EMULATED_IFMA_H
#define DLCE_TESTS_EMULATED_IFMA_H

#include "dense/kernel.h"

const kernel_t *emulated_ifma_kernel(void);

#endif

/* Comes before every file of a fuzzing build of the readers. */
#ifndef DLCE_FUZZ_INPUT_H
#define DLCE_FUZZ_INPUT_H

#include <stdint.h>

#include "base/base.h"
#include "read/arrays/array.h"
#include "read/scan/limits.h"

/* Smaller limits are reached more often, and keep each run short. */
#define LIMIT_Q 64
#define LIMIT_STEPS 4096
#define LIMIT_ENTRIES (1 << 14)
#define LIMIT_FILE_BYTES (1 << 20)

/* A generated case must not open files of the machine. */
FILE *fuzz_fopen(const char *path, const char *mode);
#define fopen fuzz_fopen

/* Each aborts if the reader breaks a promise. */
void fuzz_case(const uint8_t *data, size_t size, unsigned flags);
void fuzz_arrays(const uint8_t *data, size_t size, nonfinite_rule_t rule);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif

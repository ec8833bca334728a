/* The report for people. */
#ifndef DLCE_REPORT_H
#define DLCE_REPORT_H

#include "result/result.h"
#include "write/shared/options.h"

void report_write(FILE *out, const dlce_result *result, const write_options_t *options);

#endif

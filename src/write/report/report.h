/* The report for people. */
#ifndef DLCE_REPORT_H
#define DLCE_REPORT_H

#include "result/result.h"

void report_write(FILE *out, const dlce_result *result);

/* The section on the steps. */
void report_steps(FILE *out, const dlce_result *result);

#endif

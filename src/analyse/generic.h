/* The findings about a case whose parameters have no values. */
#ifndef DLCE_GENERIC_H
#define DLCE_GENERIC_H

#include "result/result.h"

void generic_add_findings(dlce_result *result);

#endif

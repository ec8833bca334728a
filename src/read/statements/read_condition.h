/* A condition on the parameters: comparisons, joined by "and" and "or", with parentheses. */
#ifndef DLCE_READ_CONDITION_H
#define DLCE_READ_CONDITION_H

#include "model/case.h"
#include "read/scan/scanner.h"

/* Whether the rest of the statement compares anything. */
bool starts_condition(const char *at);

bool read_condition(scanner_t *scanner, claim_t *claim);

#endif

/* The statements of a case file: which keyword starts which, and the loop over them. */
#ifndef DLCE_STATEMENTS_H
#define DLCE_STATEMENTS_H

#include "model/case.h"
#include "read/scan/source.h"

bool is_case_text(const source_t *text);
dlce_status case_read_text(dlce_case *input, const source_t *text, unsigned flags, dlce_error *error);

#endif

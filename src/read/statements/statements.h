/* The statements of a case file: which keyword starts which, and the loop over them. */
#ifndef DLCE_STATEMENTS_H
#define DLCE_STATEMENTS_H

#include "read/case/overrides.h"

bool is_case_text(const source_t *text);
dlce_status case_read_text(dlce_case *input, const source_t *text, unsigned flags, overrides_t *overrides,
                           dlce_error *error);

#endif

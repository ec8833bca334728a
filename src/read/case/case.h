/* Making cases, and telling what kind of file one comes from. */
#ifndef DLCE_READ_CASE_H
#define DLCE_READ_CASE_H

#include "model/case.h"
#include "read/scan/source.h"

dlce_status case_from_source(dlce_case **out, source_t *source, unsigned flags, dlce_error *error);

#endif

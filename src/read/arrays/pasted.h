/* A matrix in the notation of some program, alone or among the prompts of a session. */
#ifndef DLCE_PASTED_H
#define DLCE_PASTED_H

#include "read/arrays/archive.h"

extern const format_t session_format, pasted_format;

#endif

/* MATLAB's MAT-files of level 4, level 5 and version 7.3. */
#ifndef DLCE_MAT_H
#define DLCE_MAT_H

#include "read/arrays/archive.h"

extern const format_t mat_format;

#endif

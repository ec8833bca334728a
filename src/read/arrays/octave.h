/* The text files of Octave's `save`: variables, each after lines of the form "# key: value". */
#ifndef DLCE_OCTAVE_H
#define DLCE_OCTAVE_H

#include "read/arrays/archive.h"

extern const format_t octave_format;

#endif

/* The statements that define names: let, parameter, variables and tex. */
#ifndef DLCE_READ_NAMES_H
#define DLCE_READ_NAMES_H

#include "read/case/reader.h"

/* Each is called after its keyword. */
bool read_let(reader_t *reader);
bool read_parameter(reader_t *reader);
bool read_variables(reader_t *reader);
bool read_tex(reader_t *reader);

/* Hands the names of the variables to the case, whose q is known. */
bool finish_variables(reader_t *reader);
void clear_names(reader_t *reader);

/* Narrows the ranges of the open parameters, so that one that --set gives by them keeps its own. */
bool finish_ranges(reader_t *reader);

#endif

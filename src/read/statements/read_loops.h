/* `for` and `end`. A loop reads its lines again for each value. */
#ifndef DLCE_READ_LOOPS_H
#define DLCE_READ_LOOPS_H

#include "read/case/reader.h"

/* Each is called after its keyword. */
bool read_for(reader_t *reader);
bool read_end(reader_t *reader);

bool finish_loops(reader_t *reader);

#endif

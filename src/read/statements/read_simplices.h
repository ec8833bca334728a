/* The statements `signature`, `point` and `simplex`. */
#ifndef DLCE_READ_SIMPLICES_H
#define DLCE_READ_SIMPLICES_H

#include "read/case/reader.h"

bool read_signature(reader_t *reader);
bool read_point(reader_t *reader);
bool read_simplex(reader_t *reader);

bool finish_simplices(reader_t *reader);
void clear_simplices(reader_t *reader);

#endif

/* `step` blocks with their matrices or their action. */
#ifndef DLCE_READ_STEPS_H
#define DLCE_READ_STEPS_H

#include "read/case/reader.h"

/* Each is called after its keyword. */
bool read_step(reader_t *reader);
bool read_L(reader_t *reader);
bool read_R(reader_t *reader);
bool read_Rbar(reader_t *reader);
bool read_action(reader_t *reader);
bool read_map(reader_t *reader);

bool finish_steps(reader_t *reader);
void clear_steps(reader_t *reader);

/* Assembles the steps once more, on the whole torus. */
bool unroll_steps(reader_t *reader);

#endif

/* What a case asks about its steps: states, boundary values, an effective action, and claims. */
#ifndef DLCE_READ_QUESTIONS_H
#define DLCE_READ_QUESTIONS_H

#include "read/case/reader.h"

/* Each is called after its keyword. */
bool read_state(reader_t *reader);
bool read_boundary(reader_t *reader);
bool read_effective(reader_t *reader);
bool read_stability(reader_t *reader);
bool read_periodic(reader_t *reader);
bool read_claim(reader_t *reader);

bool finish_questions(reader_t *reader);
void clear_questions(reader_t *reader);

#endif

/* The statement `background`, and the background of each step. */
#ifndef DLCE_READ_BACKGROUND_H
#define DLCE_READ_BACKGROUND_H

#include "read/case/reader.h"

/* Whether the text has the statement. Formulas above it are then read otherwise. */
bool has_background(const char *text);

bool read_background(reader_t *reader);

/* For each new variable. */
void background_add_variable(reader_t *reader);

/* At the start of a step, and at its first action. The second fails if the step does not start where the one
 * before it ends. */
void background_begin_step(reader_t *reader);
bool background_settle(reader_t *reader, slong repeat);

void clear_background(reader_t *reader);

#endif

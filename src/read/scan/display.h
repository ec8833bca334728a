/* Matrices as programs show them on the screen. */
#ifndef DLCE_DISPLAY_H
#define DLCE_DISPLAY_H

#include "read/scan/literal.h"

/* Whether a display starts here that is marked as one, by a heading, by labels or by a frame. */
bool display_starts(const char *at);

/* Reads such a display, or else lines of numbers alone. A common factor under a heading multiplies `factor`.
 */
bool display_read(scanner_t *scanner, literal_t *literal, number_t *factor);

#endif

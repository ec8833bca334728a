/* A page as plain text, for a terminal. */
#ifndef DLCE_MEDIUM_TEXT_H
#define DLCE_MEDIUM_TEXT_H

#include "write/page/page.h"

extern const medium_t MEDIUM_TEXT;

#endif

/* The modes of negative energy. Where there is none, it is said only if the case claims something of them. */
#ifndef DLCE_GHOST_SECTION_H
#define DLCE_GHOST_SECTION_H

#include "write/page/page.h"

void summarise_ghosts(page_t *page);
void section_ghosts(page_t *page);

#endif

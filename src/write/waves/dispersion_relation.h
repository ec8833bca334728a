/* The dispersion relation of a case with sites, and the frequencies and the growth on a torus. */
#ifndef DLCE_SECTION_DISPERSION_RELATION_H
#define DLCE_SECTION_DISPERSION_RELATION_H

#include "write/page/page.h"

void summarise_dispersion(page_t *page);
void section_dispersion(page_t *page);

void summarise_modes(page_t *page);
void section_modes(page_t *page);

/* Its equations alone. */
void write_dispersion_relation(page_t *page);

#endif

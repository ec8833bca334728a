/* The counts of a case with sites: per site, or on a torus with the wave vectors that are not generic. */
#ifndef DLCE_SECTION_WAVE_VECTORS_H
#define DLCE_SECTION_WAVE_VECTORS_H

#include "write/page/page.h"

/* The first stands for summarise_counts in a case that is not unrolled. */
void summarise_lattice(page_t *page);
void summarise_wave_vectors(page_t *page);
void section_wave_vectors(page_t *page);

/* "the endless lattice in i and j", or "the 4×4 torus". Plain text, for flint_free. */
char *lattice_text(const sites_t *sites);

/* False, with nothing initialised, unless the case is a torus. */
bool wave_vectors_init_table(table_t *table, const page_t *page);

#endif

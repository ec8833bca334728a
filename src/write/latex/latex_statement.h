/* The prose that only a paper needs: what the symbols mean, and what was proved and certified. */
#ifndef DLCE_LATEX_STATEMENT_H
#define DLCE_LATEX_STATEMENT_H

#include "write/page/page.h"

void latex_write_notation(page_t *page);

/* One paragraph's worth of text. It names what the page has noted as uncertified, so it comes last. */
void latex_write_long_statement(page_t *page);

/* A few sentences on how the results were proved, with whatever failed and the notes. */
void latex_write_statement(page_t *page);

#endif

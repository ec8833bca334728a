/* A page as HTML that needs no script, for a notebook. */
#ifndef DLCE_MEDIUM_HTML_H
#define DLCE_MEDIUM_HTML_H

#include "write/page/page.h"

extern const medium_t MEDIUM_HTML;

/* One line of markup (text/markup.h). Nothing in it can make a tag. */
void html_write_markup(FILE *out, const char *text);

#endif

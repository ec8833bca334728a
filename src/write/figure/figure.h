/* The table of figures. The SVG stacks them, and the LaTeX makes an item of each. */
#ifndef DLCE_FIGURE_H
#define DLCE_FIGURE_H

#include "result/result.h"
#include "write/figure/drawing.h"

typedef struct {
    const char *item;
    /* Starts from an empty drawing, and leaves it so if the case has no such figure. */
    void (*draw)(drawing_t *drawing, const dlce_result *result);
    /* Markup, for flint_free. NULL keeps out of a document a figure that would only repeat its text. */
    char *(*caption)(const dlce_result *result);
    const char *substitute; /* the item that stands in for an empty drawing, or NULL */
} figure_t;

/* Ends with a zeroed row. */
extern const figure_t figures[];

/* All that the case has, one beneath the other. */
void figures_write_svg(FILE *out, const dlce_result *result);

#endif

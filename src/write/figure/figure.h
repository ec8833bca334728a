/* The table of figures. The SVG stacks them, and the LaTeX makes an item of each. */
#ifndef DLCE_FIGURE_H
#define DLCE_FIGURE_H

#include "result/result.h"
#include "write/figure/drawing.h"

typedef struct {
    const char *item;
    /* Starts from an empty drawing, and leaves it so if the case has no such figure. */
    void (*draw)(drawing_t *drawing, const dlce_result *result);
    char *(*caption)(const dlce_result *result); /* markup, for flint_free */
    /* The rest may be NULL. */
    void (*draw_narrow)(drawing_t *drawing, const dlce_result *result); /* for one column of two */
    const char *substitute; /* the item that stands in for an empty drawing, and beneath a narrow one */
    bool (*is_worth_float)(const dlce_result *result); /* false if it would only repeat a document's text */
} figure_t;

/* Ends with a zeroed row. */
extern const figure_t figures[];

/* All that the case has, one beneath the other. */
void figures_write_svg(FILE *out, const dlce_result *result);

#endif

/* A figure as a list of lines, marks and labels, which renders to SVG and to TikZ. Lengths are in points, and
 * y runs upwards. */
#ifndef DLCE_DRAWING_H
#define DLCE_DRAWING_H

#include "base/base.h"

#define DRAWING_DASH_GAP 0.7  /* over the length of a dash */
#define DRAWING_BASELINE 0.33 /* below the middle of a digit, over the size of the font */

typedef struct {
    double x, y;
} point_t;

typedef struct {
    double width;
    unsigned colour; /* 0xRRGGBB */
    double dash;     /* the length of a dash, or 0 for a solid line */
} pen_t;

typedef enum { SHAPE_LINE, SHAPE_DISC, SHAPE_RING, SHAPE_SQUARE, SHAPE_DIAMOND, SHAPE_LABEL } shape_t;
typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } align_t;

typedef struct {
    shape_t shape;
    point_t at, to; /* only a line has `to`; a label has the middle of its digits at at.y */
    pen_t pen;      /* a filled mark has just its colour */
    double size;    /* a mark's radius, or the size of a label's font, which LaTeX wants whole */
    align_t align;
    char *svg, *latex; /* a label's markup */
} element_t;

typedef struct {
    element_t *elements; /* later ones lie on top */
    slong count;
    point_t low, high; /* the bounding box */
} drawing_t;           /* empty when zeroed */

void drawing_clear(drawing_t *drawing);
void drawing_line(drawing_t *drawing, point_t from, point_t to, pen_t pen);
void drawing_mark(drawing_t *drawing, shape_t shape, point_t at, double radius, unsigned colour);

/* Any text: it is escaped. Returns an estimate of its width. */
double drawing_text(drawing_t *drawing, point_t at, align_t align, double size, const char *format, ...)
    PRINTF_LIKE(5);

/* Markup (text/markup.h), such as a name of the user's. */
void drawing_markup(drawing_t *drawing, point_t at, align_t align, double size, const char *text);

/* Text in which *D* is italic, and a last ^-3^ is raised. Not for users' text. */
double drawing_formula(drawing_t *drawing, point_t at, align_t align, double size, const char *format, ...)
    PRINTF_LIKE(5);

/* Moves the part's elements below those of the drawing, and leaves the part empty. */
void drawing_stack(drawing_t *drawing, drawing_t *part, double gap);

/* The corners of a square or a diamond. */
void element_corners(point_t corners[4], const element_t *mark);

/* Whether two elements differ only in their places, so that one path can hold both. */
bool element_same_style(const element_t *a, const element_t *b);

/* With two decimals at most, and with a full stop whatever the locale. */
void drawing_write_number(FILE *out, double x);

void drawing_write_svg(FILE *out, const drawing_t *drawing, const char *title, const char *description);
void drawing_write_tikz(FILE *out, const drawing_t *drawing);

#endif

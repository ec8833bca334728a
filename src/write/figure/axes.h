/* The linear axes of a plot, whose corner is the origin of its drawing. */
#ifndef DLCE_AXES_H
#define DLCE_AXES_H

#include "regions/walls.h"
#include "write/figure/drawing.h"

/* The values from `low` to `high` take up the length. */
typedef struct {
    double low, high, length;
} scale_t;

static inline double scale_place(const scale_t *scale, double value) {
    return scale->length * (value - scale->low) / (scale->high - scale->low);
}

/* Kept within a range in which the arithmetic of a plot cannot overflow. */
double approx_value(const qqbar_t x);

/* A scale starts empty, takes in values, and then gets a margin, but stays within the span. */
scale_t scale_empty(double length);
void scale_cover(scale_t *scale, double value);
void scale_finish(scale_t *scale, span_t span, double margin);

/* The ticks and their labels. Each tick of the upright axis also gets a line of the grid, if that has a
 * width. */
void draw_level_ticks(drawing_t *drawing, const scale_t *scale, double grid_width);
void draw_base_ticks(drawing_t *drawing, const scale_t *scale);

/* One such line and its tick. Gives the place of the label. */
point_t draw_level(drawing_t *drawing, double y, double grid_width);

/* A short line and its meaning, which ends at this place. Gives the x at which the line ends. */
double draw_key_entry(drawing_t *drawing, point_t at, pen_t pen, const char *meaning);

#endif

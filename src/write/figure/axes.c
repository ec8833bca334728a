#include "write/figure/axes.h"

#include "eigen/real_roots.h"
#include "write/figure/plot_style.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_BASE_TICKS = 7, MOST_LEVEL_TICKS = 5 };
static const double LARGEST_VALUE = 1e100, NARROWEST = 1e-6, USUAL_SIZE = 4;

double approx_value(const qqbar_t x) {
    arb_t ball;
    arb_init(ball);
    real_root_enclose(ball, x, FLINT_BITS);
    double value = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    arb_clear(ball);
    return fmax(-LARGEST_VALUE, fmin(value, LARGEST_VALUE));
}

scale_t scale_empty(double length) {
    return (scale_t){INFINITY, -INFINITY, length};
}

void scale_cover(scale_t *scale, double value) {
    scale->low = fmin(scale->low, value);
    scale->high = fmax(scale->high, value);
}

static bool is_wide(const scale_t *scale, double part) {
    double width = scale->high - scale->low;
    return width > part * fmax(fabs(scale->low), fabs(scale->high)) && width > 1 / LARGEST_VALUE;
}

void scale_finish(scale_t *scale, span_t span, double margin) {
    for (int side = 0; side < 2; side++)
        if (span.ends[side])
            scale_cover(scale, approx_value(span.ends[side]));
    if (scale->low > scale->high)
        scale->low = scale->high = 0;
    margin = is_wide(scale, 1e-3) ? margin * (scale->high - scale->low)
                                  : fmax(fmax(fabs(scale->low), fabs(scale->high)), USUAL_SIZE);
    scale_t wider = {scale->low - margin, scale->high + margin, scale->length};
    scale->low = span.ends[0] ? approx_value(span.ends[0]) : wider.low;
    scale->high = span.ends[1] ? approx_value(span.ends[1]) : wider.high;
    if (!is_wide(scale, NARROWEST))
        *scale = wider;
}

/* Ticks stand at the multiples of digit * 10^exponent. */
typedef struct {
    slong digit, exponent;
    double size;
} tick_t;

static tick_t choose_tick(double least) {
    slong exponent = (slong)floor(log10(least)), digit = round_stride(least / pow(10, (double)exponent));
    if (digit == 10)
        return (tick_t){1, exponent + 1, pow(10, (double)exponent + 1)};
    return (tick_t){digit, exponent, (double)digit * pow(10, (double)exponent)};
}

/* Made from integers, so that no locale changes it. */
static void label_tick(drawing_t *drawing, point_t at, align_t align, tick_t tick, slong k) {
    long value = (long)(k * tick.digit), places = (long)-tick.exponent;
    long unit = places > 0 && places <= 4 ? lround(pow(10, (double)places)) : 1;
    const char *sign = value < 0 ? "−" : "";
    if (value == 0)
        drawing_text(drawing, at, align, FONT, "0");
    else if (labs(places) > 4)
        drawing_formula(drawing, at, align, FONT, "%s%ld×10^%ld^", sign, labs(value), -places);
    else if (places > 0)
        drawing_text(drawing, at, align, FONT, "%s%ld.%0*ld", sign, labs(value) / unit, (int)places,
                     labs(value) % unit);
    else
        drawing_text(drawing, at, align, FONT, "%s%ld%.*s", sign, labs(value), (int)-places, "0000");
}

point_t draw_level(drawing_t *drawing, double y, double grid_width) {
    if (grid_width > 0)
        drawing_line(drawing, (point_t){0, y}, (point_t){grid_width, y}, (pen_t){0.4, GRID, 0});
    drawing_line(drawing, (point_t){-2.5, y}, (point_t){0, y}, AXIS);
    return (point_t){-4, y};
}

void draw_level_ticks(drawing_t *drawing, const scale_t *scale, double grid_width) {
    tick_t tick = choose_tick((scale->high - scale->low) / MOST_LEVEL_TICKS);
    for (slong k = (slong)ceil(scale->low / tick.size); (double)k * tick.size <= scale->high; k++)
        label_tick(drawing, draw_level(drawing, scale_place(scale, (double)k * tick.size), grid_width),
                   ALIGN_RIGHT, tick, k);
}

void draw_base_ticks(drawing_t *drawing, const scale_t *scale) {
    tick_t tick = choose_tick((scale->high - scale->low) / MOST_BASE_TICKS);
    for (slong k = (slong)ceil(scale->low / tick.size); (double)k * tick.size <= scale->high; k++) {
        double x = scale_place(scale, (double)k * tick.size);
        drawing_line(drawing, (point_t){x, 0}, (point_t){x, -3.5}, AXIS);
        label_tick(drawing, (point_t){x, -9}, ALIGN_CENTRE, tick, k);
    }
}

double draw_key_entry(drawing_t *drawing, point_t at, pen_t pen, const char *meaning) {
    at.x -= 3 + drawing_text(drawing, at, ALIGN_RIGHT, FONT, "%s", meaning);
    drawing_line(drawing, (point_t){at.x - 10, at.y}, at, pen);
    return at.x;
}

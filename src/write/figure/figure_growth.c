/* The curve is sampled in floating point, and proves nothing. The marks are exact values, rounded. */
#include "write/figure/figure_growth.h"

#include <math.h>
#include <stdlib.h>

#include "eigen/real_roots.h"
#include "parameter/special.h"
#include "families/repetition.h"
#include "text/markup.h"
#include "text/notation.h"
#include "write/figure/axes.h"
#include "write/figure/plot_style.h"
#include "write/shared/variables.h"

enum { SAMPLES = 240, SAMPLES_BY_AN_END = 4, SAMPLES_IN_GAP = 7, MOST_DECADES = 9, LABEL_DIGITS = 4 };
/* With its labels the plot fits one column of two. */
static const double WIDTH = 192, HEIGHT = 104, MARGIN = 0.15, NARROW_GAP = 7, LEAST_BAND = 1.4,
                    PLOT_WORK = 1e10, LABEL_WIDTH = 26;
static const pen_t CURVE = {0.9, RED, 0}, STABLE = {2.6, BLUE, 0};
static const pen_t SPECIAL = {0.5, DARK, 3}, POLE = {0.7, DARK, 0.8};

typedef struct {
    drawing_t *drawing;
    const intervals_t *intervals;
    const special_values_t *special;
    const family_t *family;
    span_t range;
    scale_t across;
    meter_t meter;
    double top;
    slong decades;    /* that a logarithmic scale has below the top; 0 for a linear one */
    point_t *samples; /* by the parameter; y is the rate */
    slong sample_count;
} growth_plot_t;

static bool is_in_range(const growth_plot_t *plot, const qqbar_t x) {
    return (!plot->range.ends[0] || real_root_compare(plot->range.ends[0], x) < 0) &&
           (!plot->range.ends[1] || real_root_compare(x, plot->range.ends[1]) < 0);
}

static void cover(growth_plot_t *plot, const qqbar_t x) {
    if (is_in_range(plot, x))
        scale_cover(&plot->across, approx_value(x));
}

static void choose_range(growth_plot_t *plot) {
    for (slong k = 0; k < 2 * plot->intervals->count; k++)
        if (plot->intervals->ends[k].cut >= 0)
            cover(plot, plot->intervals->ends[k].value);
    for (slong k = 0; k < plot->family->isolated_count; k++)
        cover(plot, plot->family->isolated + k);
    for (slong k = 0; k < plot->special->count; k++)
        cover(plot, plot->special->values[k].value);
    for (slong k = 0; k < plot->special->pole_count; k++)
        cover(plot, plot->special->poles + k);
    scale_finish(&plot->across, plot->range, MARGIN);
}

static double x_of(const growth_plot_t *plot, double m) {
    return scale_place(&plot->across, m);
}

static double y_of(const growth_plot_t *plot, double rate) {
    if (plot->decades == 0)
        return HEIGHT * rate / plot->top;
    return rate > 0 ? fmax(0, HEIGHT * (1 + log10(rate / plot->top) / (double)plot->decades)) : 0;
}

/* Whether end k starts a gap between two intervals that is hard to see. */
static bool starts_narrow_gap(const growth_plot_t *plot, slong k) {
    const interval_end_t *end = plot->intervals->ends + k;
    return k % 2 == 1 && k + 1 < 2 * plot->intervals->count && end->cut != end[1].cut &&
           x_of(plot, approx_value(end[1].value)) - x_of(plot, approx_value(end->value)) < NARROW_GAP;
}

static void add_sample(growth_plot_t *plot, double m) {
    m = fmax(plot->across.low, fmin(m, plot->across.high));
    plot->samples = grow(plot->samples, plot->sample_count, sizeof(point_t));
    plot->samples[plot->sample_count++] =
        (point_t){m, approx_log_growth(&plot->family->curve, m, &plot->meter) / (double)plot->family->period};
}

static int by_x(const void *a, const void *b) {
    return (((const point_t *)a)->x > ((const point_t *)b)->x) -
           (((const point_t *)a)->x < ((const point_t *)b)->x);
}

static int by_y(const void *a, const void *b) {
    return by_x(&(point_t){((const point_t *)a)->y, 0}, &(point_t){((const point_t *)b)->y, 0});
}

/* The growth in a narrow gap is slow. If it would not show, the scale becomes logarithmic. */
static void sample_narrow_gaps(growth_plot_t *plot) {
    double least = plot->top;
    for (slong k = 0; k < 2 * plot->intervals->count; k++) {
        if (!starts_narrow_gap(plot, k))
            continue;
        double from = approx_value(plot->intervals->ends[k].value), peak = 0;
        double step = (approx_value(plot->intervals->ends[k + 1].value) - from) / (SAMPLES_IN_GAP + 1);
        for (slong j = 1; j <= SAMPLES_IN_GAP; j++) {
            add_sample(plot, from + step * (double)j);
            peak = fmax(peak, plot->samples[plot->sample_count - 1].y);
        }
        least = peak > 0 ? fmin(least, peak) : least;
    }
    if (least < plot->top / 12) {
        plot->top = pow(10, ceil(log10(plot->top)));
        plot->decades = FLINT_MIN((slong)ceil(log10(3 * plot->top / least)), MOST_DECADES);
    }
}

/* The rate leaves zero like a square root, so each end gets more samples. It may be infinite at a special
 * value, so the highest few do not set the scale. */
static void take_samples(growth_plot_t *plot) {
    double step = (plot->across.high - plot->across.low) / SAMPLES;
    for (slong k = 0; k < SAMPLES; k++)
        add_sample(plot, plot->across.low + step * ((double)k + 0.4142));
    qsort(plot->samples, SAMPLES, sizeof(point_t), by_y);
    plot->top = 1.1 * fmin(plot->samples[SAMPLES - 1].y, 1.5 * plot->samples[SAMPLES - SAMPLES / 20].y);
    plot->top = plot->top > 1e-6 ? plot->top : fmax(1.1 * plot->samples[SAMPLES - 1].y, 1);
    for (slong k = 0; k < 2 * plot->intervals->count; k++)
        for (slong j = 1; j <= SAMPLES_BY_AN_END && plot->intervals->ends[k].cut >= 0; j++)
            for (int side = -1; side <= 1; side += 2)
                add_sample(plot,
                           approx_value(plot->intervals->ends[k].value) + side * step / pow(5, (double)j));
    sample_narrow_gaps(plot);
    qsort(plot->samples, (size_t)plot->sample_count, sizeof(point_t), by_x);
}

static void draw_axes(const growth_plot_t *plot, const char *name) {
    drawing_t *drawing = plot->drawing;
    if (plot->decades == 0)
        draw_level_ticks(drawing, &(scale_t){0, plot->top, HEIGHT}, WIDTH);
    for (slong k = 0; k < plot->decades; k++)
        drawing_formula(drawing, draw_level(drawing, y_of(plot, plot->top / pow(10, (double)k)), WIDTH),
                        ALIGN_RIGHT, FONT, "10^%ld^", lround(log10(plot->top)) - (long)k);
    draw_base_ticks(drawing, &plot->across);
    drawing_line(drawing, (point_t){0, 0}, (point_t){WIDTH, 0}, AXIS);
    drawing_line(drawing, (point_t){0, 0}, (point_t){0, HEIGHT}, AXIS);
    drawing_markup(drawing, (point_t){WIDTH / 2, -21}, ALIGN_CENTRE, FONT, name);
    drawing_text(drawing, (point_t){-18, HEIGHT + (plot->special->count ? 17 : 10)}, ALIGN_LEFT, FONT,
                 "growth rate, per step");
}

/* A segment ends where it leaves the plot. */
static void draw_curve(const growth_plot_t *plot) {
    for (const point_t *next = plot->samples + 1; next < plot->samples + plot->sample_count; next++) {
        const point_t *lower = next->y < next[-1].y ? next : next - 1,
                      *upper = lower == next ? next - 1 : next;
        if (lower->y >= plot->top)
            continue;
        double low = y_of(plot, lower->y), high = y_of(plot, upper->y);
        double part = high > HEIGHT ? (HEIGHT - low) / (high - low) : 1;
        drawing_line(plot->drawing, (point_t){x_of(plot, lower->x), low},
                     (point_t){x_of(plot, lower->x + part * (upper->x - lower->x)), fmin(high, HEIGHT)},
                     CURVE);
    }
}

/* A band, from this height to that, which is never too thin to see. */
static slong draw_narrow_gaps(const growth_plot_t *plot, double low, double high) {
    slong count = 0;
    for (slong k = 0; k < 2 * plot->intervals->count; k++) {
        if (!starts_narrow_gap(plot, k))
            continue;
        double from = x_of(plot, approx_value(plot->intervals->ends[k].value));
        double to = x_of(plot, approx_value(plot->intervals->ends[k + 1].value));
        drawing_line(plot->drawing, (point_t){(from + to) / 2, low}, (point_t){(from + to) / 2, high},
                     (pen_t){fmax(to - from, LEAST_BAND), PALE_RED, 0});
        count++;
    }
    return count;
}

static void draw_intervals(const growth_plot_t *plot) {
    const interval_end_t *ends = plot->intervals->ends;
    for (slong k = 0; k < 2 * plot->intervals->count; k += 2) {
        double from = ends[k].kind == END_INFINITE ? 0 : x_of(plot, approx_value(ends[k].value));
        double to = ends[k + 1].kind == END_INFINITE ? WIDTH : x_of(plot, approx_value(ends[k + 1].value));
        drawing_line(plot->drawing, (point_t){from, 0}, (point_t){to, 0}, STABLE);
    }
    for (slong k = 0; k < 2 * plot->intervals->count; k++)
        if (ends[k].cut >= 0 && !starts_narrow_gap(plot, k) && !starts_narrow_gap(plot, k - 1))
            drawing_mark(plot->drawing,
                         plot->intervals == &plot->family->stable_intervals && ends[k].kind == END_DECIDED &&
                                 ends[k].verdict == VERDICT_STABLE
                             ? SHAPE_DISC
                             : SHAPE_RING,
                         (point_t){x_of(plot, approx_value(ends[k].value)), 0}, 2.2, BLUE);
}

/* A value has its label unless that would touch the one before. */
static void draw_special_values(const growth_plot_t *plot) {
    double labelled = -INFINITY;
    for (slong k = 0; k < plot->special->count; k++) {
        const qqbar_struct *value = plot->special->values[k].value;
        if (!is_in_range(plot, value))
            continue;
        double x = x_of(plot, approx_value(value));
        drawing_line(plot->drawing, (point_t){x, 0}, (point_t){x, HEIGHT}, SPECIAL);
        if (x - labelled < LABEL_WIDTH)
            continue;
        bool is_short = qqbar_is_rational(value) && qqbar_height_bits(value) < 14;
        char *text = is_short ? notation_in_radicals(value) : notation_decimal(value, LABEL_DIGITS);
        drawing_text(plot->drawing, (point_t){x, HEIGHT + 6}, ALIGN_CENTRE, SMALL_FONT, "%s%s",
                     *text == '-' ? "−" : "", text + (*text == '-'));
        flint_free(text);
        labelled = x;
    }
    for (slong k = 0; k < plot->special->pole_count; k++) {
        double x = x_of(plot, approx_value(plot->special->poles + k));
        if (is_in_range(plot, plot->special->poles + k))
            drawing_line(plot->drawing, (point_t){x, 0}, (point_t){x, HEIGHT}, POLE);
    }
}

static void draw_key(const growth_plot_t *plot, slong narrow_gaps) {
    const struct {
        slong count;
        pen_t pen;
        const char *meaning;
    } entries[] = {{plot->special->pole_count, POLE, "pole"},
                   {plot->special->count, SPECIAL, "special value"},
                   {narrow_gaps, {5, PALE_RED, 0}, "narrow gap"},
                   {plot->intervals->count, STABLE,
                    plot->intervals == &plot->family->stable_intervals ? "stable" : "spectrally stable"}};
    point_t at = {WIDTH, -34};
    for (slong k = 0; k < COUNT_OF(entries); k++) {
        if (entries[k].count == 0)
            continue;
        at.x = draw_key_entry(plot->drawing, at, entries[k].pen, entries[k].meaning) - 15;
    }
}

void figure_growth(drawing_t *drawing, const dlce_result *result) {
    static const special_values_t no_special_values;
    const family_t *family = result->repetition->family;
    if (!family || family->chart.variables != 1)
        return;
    growth_plot_t plot = {.drawing = drawing,
                          .family = family,
                          .intervals = family_main_intervals(family),
                          .special = result->special ? &result->special->of_one : &no_special_values,
                          .range = family_space(family)->spans[space_variable(family_space(family), 0)],
                          .across = scale_empty(WIDTH),
                          .meter = meter_start(PLOT_WORK, STABILITY_MEGABYTES)};
    choose_range(&plot);
    take_samples(&plot);
    char *symbol = parameter_symbol_of(result->input, 0), *name = markup("$%s$", symbol);
    draw_narrow_gaps(&plot, 0, HEIGHT);
    draw_axes(&plot, name);
    draw_special_values(&plot);
    if (meter_holds(&plot.meter))
        draw_curve(&plot);
    draw_intervals(&plot);
    draw_key(&plot, draw_narrow_gaps(&plot, -STABLE.width, STABLE.width / 2));
    flint_free(symbol);
    flint_free(name);
    flint_free(plot.samples);
}

char *figure_growth_caption(const dlce_result *result) {
    return markup(
        "The exponential growth rate of %s. The curve is sampled, and what is marked on the axis is proved.",
        result->input->name);
}

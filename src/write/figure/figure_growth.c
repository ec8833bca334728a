/* The curve is sampled in floating point, and proves nothing. The marks are exact values, rounded. */
#include "write/figure/figure_growth.h"

#include <math.h>
#include <stdlib.h>

#include "parameter/special.h"
#include "stability/repetition.h"
#include "text/markup.h"
#include "write/shared/algebraic.h"
#include "write/figure/plot_style.h"
#include "write/shared/variables.h"

enum {
    SAMPLES = 240,
    SAMPLES_BY_AN_END = 4,
    SAMPLES_IN_GAP = 7,
    MOST_DECADES = 9,
    MOST_X_TICKS = 7,
    MOST_Y_TICKS = 5,
    LABEL_DIGITS = 4
};
/* With its labels the plot fits one column of two. */
static const double WIDTH = 192, HEIGHT = 104, MARGIN = 0.15, NARROW_GAP = 7, LEAST_BAND = 1.4,
                    LARGEST_VALUE = 1e100, LABEL_WIDTH = 26;
enum { PALE_RED = 0xf2cdc5 };
static const pen_t CURVE = {0.9, RED, 0}, STABLE = {2.6, BLUE, 0};
static const pen_t SPECIAL = {0.5, DARK, 3}, POLE = {0.7, DARK, 0.8};

typedef struct {
    drawing_t *drawing;
    const intervals_t *intervals;
    const special_t *special;
    double left, right, top;
    slong decades;    /* that a logarithmic scale has below the top; 0 for a linear one */
    point_t *samples; /* by the parameter; y is the rate */
    slong sample_count;
} chart_t;

static double approx_value(const qqbar_t x) {
    arb_t ball;
    arb_init(ball);
    qqbar_get_arb(ball, x, FLINT_BITS);
    double value = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    arb_clear(ball);
    return fmax(-LARGEST_VALUE, fmin(value, LARGEST_VALUE));
}

static void cover(chart_t *chart, const qqbar_t x) {
    chart->left = fmin(chart->left, approx_value(x));
    chart->right = fmax(chart->right, approx_value(x));
}

static void choose_range(chart_t *chart) {
    chart->left = INFINITY;
    chart->right = -INFINITY;
    for (slong k = 0; k < 2 * chart->intervals->count; k++)
        if (chart->intervals->ends[k].kind != END_INFINITE)
            cover(chart, chart->intervals->ends[k].value);
    for (slong k = 0; k < chart->special->count; k++)
        cover(chart, chart->special->values[k].value);
    for (slong k = 0; k < chart->special->pole_count; k++)
        cover(chart, chart->special->poles + k);
    if (chart->left > chart->right)
        chart->left = chart->right = 0;
    double size = fmax(fabs(chart->left), fabs(chart->right)), span = chart->right - chart->left;
    double margin = span > 1e-3 * size && span > 1 / LARGEST_VALUE ? MARGIN * span : fmax(size, 4);
    chart->left -= margin;
    chart->right += margin;
}

static double x_of(const chart_t *chart, double m) {
    return WIDTH * (m - chart->left) / (chart->right - chart->left);
}

static double y_of(const chart_t *chart, double rate) {
    if (chart->decades == 0)
        return HEIGHT * rate / chart->top;
    return rate > 0 ? fmax(0, HEIGHT * (1 + log10(rate / chart->top) / (double)chart->decades)) : 0;
}

/* Whether end k starts a gap between two intervals that is hard to see. */
static bool starts_narrow_gap(const chart_t *chart, slong k) {
    const interval_end_t *end = chart->intervals->ends + k;
    return k % 2 == 1 && k + 1 < 2 * chart->intervals->count && !qqbar_equal(end->value, end[1].value) &&
           x_of(chart, approx_value(end[1].value)) - x_of(chart, approx_value(end->value)) < NARROW_GAP;
}

static void add_sample(chart_t *chart, double m) {
    chart->samples = grow(chart->samples, chart->sample_count, sizeof(point_t));
    chart->samples[chart->sample_count++] =
        (point_t){m, approx_log_growth(&chart->intervals->dispersion, m) / (double)chart->intervals->period};
}

static int by_x(const void *a, const void *b) {
    return (((const point_t *)a)->x > ((const point_t *)b)->x) -
           (((const point_t *)a)->x < ((const point_t *)b)->x);
}

static int by_y(const void *a, const void *b) {
    return by_x(&(point_t){((const point_t *)a)->y, 0}, &(point_t){((const point_t *)b)->y, 0});
}

/* The growth in a narrow gap is slow. If it would not show, the scale becomes logarithmic. */
static void sample_narrow_gaps(chart_t *chart) {
    double least = chart->top;
    for (slong k = 0; k < 2 * chart->intervals->count; k++) {
        if (!starts_narrow_gap(chart, k))
            continue;
        double from = approx_value(chart->intervals->ends[k].value), peak = 0;
        double step = (approx_value(chart->intervals->ends[k + 1].value) - from) / (SAMPLES_IN_GAP + 1);
        for (slong j = 1; j <= SAMPLES_IN_GAP; j++) {
            add_sample(chart, from + step * (double)j);
            peak = fmax(peak, chart->samples[chart->sample_count - 1].y);
        }
        least = peak > 0 ? fmin(least, peak) : least;
    }
    if (least < chart->top / 12) {
        chart->top = pow(10, ceil(log10(chart->top)));
        chart->decades = FLINT_MIN((slong)ceil(log10(3 * chart->top / least)), MOST_DECADES);
    }
}

/* The rate leaves zero like a square root, so each end gets more samples. It may be infinite at a special
 * value, so the highest few do not set the scale. */
static void take_samples(chart_t *chart) {
    double step = (chart->right - chart->left) / SAMPLES;
    for (slong k = 0; k < SAMPLES; k++)
        add_sample(chart, chart->left + step * ((double)k + 0.4142));
    qsort(chart->samples, SAMPLES, sizeof(point_t), by_y);
    chart->top = 1.1 * fmin(chart->samples[SAMPLES - 1].y, 1.5 * chart->samples[SAMPLES - SAMPLES / 20].y);
    chart->top = chart->top > 1e-6 ? chart->top : fmax(1.1 * chart->samples[SAMPLES - 1].y, 1);
    for (slong k = 0; k < 2 * chart->intervals->count; k++)
        for (slong j = 1; j <= SAMPLES_BY_AN_END && chart->intervals->ends[k].kind != END_INFINITE; j++)
            for (int side = -1; side <= 1; side += 2)
                add_sample(chart,
                           approx_value(chart->intervals->ends[k].value) + side * step / pow(5, (double)j));
    sample_narrow_gaps(chart);
    qsort(chart->samples, (size_t)chart->sample_count, sizeof(point_t), by_x);
}

/* Ticks stand at the multiples of digit * 10^exponent. */
typedef struct {
    slong digit, exponent;
    double size;
} tick_t;

static tick_t choose_tick(double least) {
    slong exponent = (slong)floor(log10(least)), digit = round_stride(least / pow(10, (double)exponent));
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

/* A line of the grid and its tick. Gives the place of the label. */
static point_t draw_level(drawing_t *drawing, double y) {
    drawing_line(drawing, (point_t){0, y}, (point_t){WIDTH, y}, (pen_t){0.4, GRID, 0});
    drawing_line(drawing, (point_t){-2.5, y}, (point_t){0, y}, AXIS);
    return (point_t){-4, y};
}

static void draw_axes(const chart_t *chart, const char *name) {
    drawing_t *drawing = chart->drawing;
    tick_t tick = choose_tick(chart->top / MOST_Y_TICKS);
    for (slong k = 0; chart->decades == 0 && (double)k * tick.size <= chart->top; k++)
        label_tick(drawing, draw_level(drawing, y_of(chart, (double)k * tick.size)), ALIGN_RIGHT, tick, k);
    for (slong k = 0; k < chart->decades; k++)
        drawing_formula(drawing, draw_level(drawing, y_of(chart, chart->top / pow(10, (double)k))),
                        ALIGN_RIGHT, FONT, "10^%ld^", lround(log10(chart->top)) - (long)k);
    tick = choose_tick((chart->right - chart->left) / MOST_X_TICKS);
    for (slong k = (slong)ceil(chart->left / tick.size); (double)k * tick.size <= chart->right; k++) {
        double x = x_of(chart, (double)k * tick.size);
        drawing_line(drawing, (point_t){x, 0}, (point_t){x, -3.5}, AXIS);
        label_tick(drawing, (point_t){x, -9}, ALIGN_CENTRE, tick, k);
    }
    drawing_line(drawing, (point_t){0, 0}, (point_t){WIDTH, 0}, AXIS);
    drawing_line(drawing, (point_t){0, 0}, (point_t){0, HEIGHT}, AXIS);
    drawing_markup(drawing, (point_t){WIDTH / 2, -21}, ALIGN_CENTRE, FONT, name);
    drawing_text(drawing, (point_t){-18, HEIGHT + (chart->special->count ? 17 : 10)}, ALIGN_LEFT, FONT,
                 "ln growth, per step");
}

/* A segment ends where it leaves the plot. */
static void draw_curve(const chart_t *chart) {
    for (const point_t *next = chart->samples + 1; next < chart->samples + chart->sample_count; next++) {
        const point_t *lower = next->y < next[-1].y ? next : next - 1,
                      *upper = lower == next ? next - 1 : next;
        if (lower->y >= chart->top)
            continue;
        double low = y_of(chart, lower->y), high = y_of(chart, upper->y);
        double part = high > HEIGHT ? (HEIGHT - low) / (high - low) : 1;
        drawing_line(chart->drawing, (point_t){x_of(chart, lower->x), low},
                     (point_t){x_of(chart, lower->x + part * (upper->x - lower->x)), fmin(high, HEIGHT)},
                     CURVE);
    }
}

/* A band, from this height to that, which is never too thin to see. */
static slong draw_narrow_gaps(const chart_t *chart, double low, double high) {
    slong count = 0;
    for (slong k = 0; k < 2 * chart->intervals->count; k++) {
        if (!starts_narrow_gap(chart, k))
            continue;
        double from = x_of(chart, approx_value(chart->intervals->ends[k].value));
        double to = x_of(chart, approx_value(chart->intervals->ends[k + 1].value));
        drawing_line(chart->drawing, (point_t){(from + to) / 2, low}, (point_t){(from + to) / 2, high},
                     (pen_t){fmax(to - from, LEAST_BAND), PALE_RED, 0});
        count++;
    }
    return count;
}

static void draw_intervals(const chart_t *chart) {
    const interval_end_t *ends = chart->intervals->ends;
    for (slong k = 0; k < 2 * chart->intervals->count; k += 2) {
        double from = ends[k].kind == END_INFINITE ? 0 : x_of(chart, approx_value(ends[k].value));
        double to = ends[k + 1].kind == END_INFINITE ? WIDTH : x_of(chart, approx_value(ends[k + 1].value));
        drawing_line(chart->drawing, (point_t){from, 0}, (point_t){to, 0}, STABLE);
    }
    for (slong k = 0; k < 2 * chart->intervals->count; k++)
        if (ends[k].kind != END_INFINITE && !starts_narrow_gap(chart, k) && !starts_narrow_gap(chart, k - 1))
            drawing_mark(chart->drawing,
                         ends[k].kind == END_DECIDED && ends[k].verdict == VERDICT_STABLE ? SHAPE_DISC
                                                                                          : SHAPE_RING,
                         (point_t){x_of(chart, approx_value(ends[k].value)), 0}, 2.2, BLUE);
}

/* A value has its label unless that would touch the one before. */
static void draw_special_values(const chart_t *chart) {
    double labelled = -INFINITY;
    for (slong k = 0; k < chart->special->count; k++) {
        const qqbar_struct *value = chart->special->values[k].value;
        double x = x_of(chart, approx_value(value));
        drawing_line(chart->drawing, (point_t){x, 0}, (point_t){x, HEIGHT}, SPECIAL);
        if (x - labelled < LABEL_WIDTH)
            continue;
        bool is_short = qqbar_is_rational(value) && qqbar_height_bits(value) < 14;
        char *text = is_short ? algebraic_in_roots(value) : algebraic_decimal(value, LABEL_DIGITS);
        drawing_text(chart->drawing, (point_t){x, HEIGHT + 6}, ALIGN_CENTRE, SMALL_FONT, "%s%s",
                     *text == '-' ? "−" : "", text + (*text == '-'));
        flint_free(text);
        labelled = x;
    }
    for (slong k = 0; k < chart->special->pole_count; k++) {
        double x = x_of(chart, approx_value(chart->special->poles + k));
        drawing_line(chart->drawing, (point_t){x, 0}, (point_t){x, HEIGHT}, POLE);
    }
}

static void draw_key(const chart_t *chart, slong narrow_gaps) {
    const struct {
        slong count;
        pen_t pen;
        const char *meaning;
    } entries[] = {{chart->special->pole_count, POLE, "pole"},
                   {chart->special->count, SPECIAL, "special value"},
                   {narrow_gaps, {5, PALE_RED, 0}, "narrow gap"},
                   {chart->intervals->count, STABLE, "stable"}};
    point_t at = {WIDTH, -34};
    for (slong k = 0; k < COUNT_OF(entries); k++) {
        if (entries[k].count == 0)
            continue;
        at.x -= 3 + drawing_text(chart->drawing, at, ALIGN_RIGHT, FONT, "%s", entries[k].meaning);
        drawing_line(chart->drawing, (point_t){at.x - 10, at.y}, at, entries[k].pen);
        at.x -= 15;
    }
}

void figure_growth(drawing_t *drawing, const dlce_result *result) {
    chart_t chart = {
        .drawing = drawing, .intervals = result->repetition->intervals, .special = result->special};
    if (!chart.intervals)
        return;
    choose_range(&chart);
    take_samples(&chart);
    char *symbol = parameter_symbol(result->input), *name = markup("$%s$", symbol);
    draw_narrow_gaps(&chart, 0, HEIGHT);
    draw_axes(&chart, name);
    draw_special_values(&chart);
    draw_curve(&chart);
    draw_intervals(&chart);
    draw_key(&chart, draw_narrow_gaps(&chart, -STABLE.width, STABLE.width / 2));
    flint_free(symbol);
    flint_free(name);
    flint_free(chart.samples);
}

char *figure_growth_caption(const dlce_result *result) {
    return markup(
        "The logarithm of the growth of %s, for each step. The stable intervals and the special values "
        "are proved. The curve is sampled.",
        result->input->name);
}

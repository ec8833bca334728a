/* One distinct step is plotted against the index of the value, and several side by side. Zero has no place on
 * the scale, so it gets a row beneath. */
#include "write/figure/figure_spectrum.h"

#include <math.h>

#include "text/markup.h"
#include "write/figure/plot_style.h"
#include "write/shared/singular_values.h"

enum { MOST_STEPS = 130, MOST_MARKS = 5000, FEW_MARKS = 40, MOST_TICKS = 7, MOST_LABELS = 40 };
enum { FEWEST_VALUES_IN_DOCUMENT = 8 };
static const double HEIGHT = 110, ZERO_ROW = 16;

typedef struct {
    drawing_t *drawing;
    const dlce_result *result;
    bool by_index, is_narrow;
    slong steps[MOST_STEPS], step_count; /* the numbers of the steps shown */
    slong columns, marks;
    double width, bottom, radius;
    double low, high; /* the ends of the scale, as powers of ten */
    bool any_zero, any_of_kind[3];
    point_t labels[MOST_LABELS];
    slong label_count;
} spectrum_plot_t;

static const struct {
    shape_t shape;
    unsigned colour;
    const char *meaning;
} kinds[] = {{SHAPE_DISC, DARK, "simple"}, {SHAPE_SQUARE, BLUE, "double"}, {SHAPE_DIAMOND, RED, "higher"}};

static int kind_of(slong multiplicity) {
    return (int)FLINT_MIN(multiplicity, 3) - 1;
}

/* The value itself may be beyond the range of a double. */
static double approx_log10(const svd_t *svd, slong j) {
    slong exponent;
    double mantissa = fmpz_get_d_2exp(&exponent, svd->sigma + j);
    return log10(mantissa) + (double)exponent * log10(2) - (double)svd->sigma_places;
}

/* Every step of a short history; of a long one, the first steps that differ. */
static void choose_steps(spectrum_plot_t *plot) {
    const system_t *system = &plot->result->input->system;
    plot->by_index = system->distinct_count == 1;
    bool all = !plot->by_index && system->t <= MOST_STEPS;
    slong available = all ? system->t : FLINT_MIN(system->distinct_count, MOST_STEPS);
    while (plot->step_count < available && plot->marks < MOST_MARKS) {
        slong n = all ? plot->step_count : system->distinct[plot->step_count].first;
        const step_result_t *step = result_step(plot->result, n);
        plot->steps[plot->step_count++] = n;
        plot->marks += step->svd.values;
        plot->any_zero = plot->any_zero || zero_value_count(plot->result, step) > 0;
        plot->columns =
            plot->by_index ? step_rank(step) + zero_value_count(plot->result, step) : plot->step_count;
    }
}

static void choose_scale(spectrum_plot_t *plot) {
    double low = plot->marks ? INFINITY : 0, high = plot->marks ? -INFINITY : 0;
    for (slong k = 0; k < plot->step_count; k++) {
        const svd_t *svd = &result_step(plot->result, plot->steps[k])->svd;
        if (svd->values > 0) {
            high = fmax(high, approx_log10(svd, 0));
            low = fmin(low, approx_log10(svd, svd->values - 1));
        }
    }
    double margin = fmax(0.09 * (high - low), (0.85 - (high - low)) / 2);
    plot->low = low - margin;
    plot->high = high + margin;
    plot->width = fmin(fmax(24 * (double)plot->columns, 170), plot->is_narrow      ? 190
                                                              : plot->columns > 24 ? 390
                                                                                   : 300);
    plot->bottom = plot->any_zero ? -ZERO_ROW : 0;
    plot->radius = plot->marks <= FEW_MARKS ? 2.1 : plot->marks <= 4 * FEW_MARKS ? 1.4 : 0.95;
}

static double x_of(const spectrum_plot_t *plot, double column) {
    return plot->width * (column + 0.5) / (double)plot->columns;
}

static double y_of(const spectrum_plot_t *plot, double power) {
    return HEIGHT * (power - plot->low) / (plot->high - plot->low);
}

/* False, with nothing drawn, if it is off the scale. */
static bool draw_tick(const spectrum_plot_t *plot, double y, double length) {
    if (y < 3 || y > HEIGHT)
        return false;
    drawing_line(plot->drawing, (point_t){-length, y}, (point_t){0, y}, AXIS);
    return true;
}

/* A tick with its label and its grid line. */
static void draw_level(const spectrum_plot_t *plot, int digit, slong exponent) {
    double y = y_of(plot, log10(digit) + (double)exponent);
    if (!draw_tick(plot, y, 2.5))
        return;
    drawing_t *drawing = plot->drawing;
    point_t at = {-5, y};
    drawing_line(drawing, (point_t){0, y}, (point_t){plot->width, y}, (pen_t){0.4, GRID, 0});
    bool plain = plot->low > -3 && plot->high < 4;
    if (plain && exponent >= 0)
        drawing_text(drawing, at, ALIGN_RIGHT, FONT, "%d%.*s", digit, (int)exponent, "000");
    else if (plain)
        drawing_text(drawing, at, ALIGN_RIGHT, FONT, "0.%.*s%d", (int)(-1 - exponent), "00", digit);
    else if (digit == 1)
        drawing_formula(drawing, at, ALIGN_RIGHT, FONT, "10^%ld^", (long)exponent);
    else
        drawing_formula(drawing, at, ALIGN_RIGHT, FONT, "%d×10^%ld^", digit, (long)exponent);
}

/* Where the steps stand close, the number of zeros takes the place of a ring and its label. */
static bool counts_zeros(const spectrum_plot_t *plot) {
    double room = x_of(plot, 0.5);
    return !plot->by_index && room > 9 && room < 22 && plot->result->input->system.q < 100;
}

static void draw_scale(const spectrum_plot_t *plot) {
    double decades = plot->high - plot->low;
    slong stride = round_stride(decades / MOST_TICKS);
    for (slong k = (slong)floor(plot->low / (double)stride); (double)(k * stride) <= plot->high; k++) {
        draw_level(plot, 1, k * stride);
        for (int digit = 2; digit < 10 && decades < 5; digit++)
            if (decades < 2.7 && (digit == 2 || digit == 5 || (digit == 3 && decades < 1.1)))
                draw_level(plot, digit, k);
            else
                draw_tick(plot, y_of(plot, log10(digit) + (double)k), 1.5);
    }
    drawing_line(plot->drawing, (point_t){0, 0}, (point_t){0, HEIGHT}, AXIS);
    drawing_formula(plot->drawing, (point_t){-5, HEIGHT + 8}, ALIGN_RIGHT, FONT + 1, "*σ*");
    if (plot->any_zero) {
        drawing_line(plot->drawing, (point_t){0, plot->bottom}, (point_t){0, -3}, AXIS);
        drawing_text(plot->drawing, (point_t){-5, -ZERO_ROW / 2}, ALIGN_RIGHT, FONT,
                     counts_zeros(plot) ? "zeros" : "0");
    }
}

static void draw_columns(const spectrum_plot_t *plot) {
    drawing_t *drawing = plot->drawing;
    double y = plot->bottom;
    drawing_line(drawing, (point_t){0, y}, (point_t){plot->width, y}, AXIS);
    slong stride = round_stride(22 * (double)plot->columns / plot->width);
    for (slong k = 0; k < plot->columns; k++) {
        if ((k + plot->by_index) % stride != 0)
            continue;
        double x = x_of(plot, (double)k);
        drawing_line(drawing, (point_t){x, y}, (point_t){x, y - 2.5}, AXIS);
        drawing_text(drawing, (point_t){x, y - 8}, ALIGN_CENTRE, FONT, "%ld",
                     (long)(plot->by_index ? k + 1 : plot->steps[k]));
    }
    slong distinct = plot->result->input->system.distinct_count;
    point_t at = {plot->width / 2, y - 20};
    if (plot->by_index)
        drawing_text(drawing, at, ALIGN_CENTRE, FONT, "index of the singular value");
    else if (plot->step_count == plot->result->input->system.t)
        drawing_formula(drawing, at, ALIGN_CENTRE, FONT, "step *n*");
    else
        drawing_formula(drawing, at, ALIGN_CENTRE, FONT, "step *n* (not all: %ld differ)", (long)distinct);
}

/* Leaves the label out if it would touch another. */
static void label_multiplicity(spectrum_plot_t *plot, point_t at, slong multiplicity) {
    for (slong k = 0; k < plot->label_count; k++)
        if (fabs(plot->labels[k].x - at.x) < 15 && fabs(plot->labels[k].y - at.y) < 7)
            return;
    if (plot->label_count == MOST_LABELS)
        return;
    plot->labels[plot->label_count++] = at;
    drawing_text(plot->drawing, at, plot->by_index ? ALIGN_CENTRE : ALIGN_LEFT, SMALL_FONT, "×%ld",
                 (long)multiplicity);
}

/* Against the index, a repeated value has a mark at each of its places, as far as they can be told apart.
 * Gives the middle. */
static double draw_run(const spectrum_plot_t *plot, slong first, slong count, element_t mark) {
    double left = x_of(plot, (double)first), right = x_of(plot, (double)(first + count - 1));
    slong gaps = FLINT_MIN(count - 1, (slong)((right - left) / (2.4 * mark.size)));
    for (slong k = 0; k <= gaps; k++) {
        mark.at.x = left + (right - left) * (gaps ? (double)k / (double)gaps : 0.5);
        drawing_mark(plot->drawing, mark.shape, mark.at, mark.size, mark.pen.colour);
    }
    return (left + right) / 2;
}

static void draw_values(spectrum_plot_t *plot, slong column, int kind) {
    const step_result_t *step = result_step(plot->result, plot->steps[column]);
    const svd_t *svd = &step->svd;
    bool labelled = kind == 2 || (kind == 1 && plot->marks <= FEW_MARKS);
    for (slong j = 0, first = 0; j < svd->values; first += step_multiplicity(step, j++)) {
        slong multiplicity = step_multiplicity(step, j);
        if (kind_of(multiplicity) != kind)
            continue;
        point_t at = {x_of(plot, (double)column), y_of(plot, approx_log10(svd, j))};
        double radius = kind == 2 ? fmax(plot->radius, 1.7) : plot->radius;
        element_t mark = {
            .shape = kinds[kind].shape, .at = at, .size = radius, .pen.colour = kinds[kind].colour};
        at.x = plot->by_index ? draw_run(plot, first, multiplicity, mark) : draw_run(plot, column, 1, mark);
        plot->any_of_kind[kind] = true;
        point_t beside =
            plot->by_index ? (point_t){fmax(at.x, 9), at.y + 7} : (point_t){at.x + radius + 1.5, at.y};
        if (labelled && (plot->by_index || x_of(plot, 0.5) > 16))
            label_multiplicity(plot, beside, multiplicity);
    }
}

static void draw_zeros(spectrum_plot_t *plot, slong column) {
    const step_result_t *step = result_step(plot->result, plot->steps[column]);
    slong zeros = zero_value_count(plot->result, step);
    double room = plot->by_index ? plot->width : x_of(plot, 0.5);
    point_t at = {x_of(plot, (double)column), -ZERO_ROW / 2};
    if (zeros == 0)
        return;
    if (counts_zeros(plot)) {
        drawing_text(plot->drawing, at, ALIGN_CENTRE, SMALL_FONT, "%ld", (long)zeros);
        return;
    }
    element_t mark = {.shape = SHAPE_RING, .at = at, .size = room < 22 ? 1.2 : 2.1, .pen.colour = DARK};
    at.x = plot->by_index ? draw_run(plot, step_rank(step), zeros, mark) : draw_run(plot, column, 1, mark);
    if (zeros > 1 && room >= 22)
        drawing_text(plot->drawing, plot->by_index ? (point_t){at.x, at.y + 7} : (point_t){at.x + 3.5, at.y},
                     plot->by_index ? ALIGN_CENTRE : ALIGN_LEFT, SMALL_FONT, "×%ld", (long)zeros);
}

static void draw_key(const spectrum_plot_t *plot) {
    point_t at = {plot->width, HEIGHT + 8};
    if (!plot->any_of_kind[1] && !plot->any_of_kind[2])
        return;
    for (int kind = 2; kind >= 0; kind--) {
        if (!plot->any_of_kind[kind])
            continue;
        at.x -= 4 + drawing_text(plot->drawing, at, ALIGN_RIGHT, FONT, "%s", kinds[kind].meaning);
        drawing_mark(plot->drawing, kinds[kind].shape, at, 2.1, kinds[kind].colour);
        at.x -= 10;
    }
}

static void draw_spectrum(drawing_t *drawing, const dlce_result *result, bool is_narrow) {
    if (!result_has_matrices(result) || result_check_svd(result, NULL) != DLCE_OK)
        return;
    spectrum_plot_t plot = {.drawing = drawing, .result = result, .is_narrow = is_narrow};
    choose_steps(&plot);
    choose_scale(&plot);
    draw_scale(&plot);
    draw_columns(&plot);
    for (int kind = 0; kind < 3; kind++)
        for (slong column = 0; column < plot.step_count; column++)
            draw_values(&plot, column, kind);
    for (slong column = 0; column < plot.step_count; column++)
        draw_zeros(&plot, column);
    draw_key(&plot);
}

void figure_spectrum(drawing_t *drawing, const dlce_result *result) {
    draw_spectrum(drawing, result, false);
}

void figure_narrow_spectrum(drawing_t *drawing, const dlce_result *result) {
    draw_spectrum(drawing, result, true);
}

bool has_many_values(const dlce_result *result) {
    slong values = 0;
    for (slong k = 0; k < result->input->system.distinct_count; k++)
        values += result->steps[k].svd.values;
    return values >= FEWEST_VALUES_IN_DOCUMENT;
}

char *figure_spectrum_caption(const dlce_result *result) {
    return markup("The singular values of $R$ in %s, on a logarithmic scale. A number such as $×2$ is an "
                  "exact multiplicity.",
                  result->input->name);
}

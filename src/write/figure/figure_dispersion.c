/* The curves are sampled in floating point, and prove nothing. */
#include "write/figure/figure_dispersion.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "text/markup.h"
#include "text/text.h"
#include "waves/waves.h"
#include "write/figure/plot_style.h"
#include "write/figure/axes.h"

enum { SAMPLES = 48, MOST_ROOTS = 48, PLOT_BITS = 96, NUDGE = 1 << 12, VALUE_DIGITS = 3 };
static const double WIDTH = 200, HEIGHT = 104, HALF_TURN = 3.141592653589793, LEAST_GROWTH = 1e-7;
static const pen_t WAVE = {0.9, BLUE, 0}, GROWING = {1.3, RED, 0};

/* At corner c of the path the first c components of k are pi, and the others 0. */
static const char *const paths[LIMIT_AXES] = {"01", "0120", "012031", "01203401"};
static const char *const corner_names[] = {"Γ", "X", "M", "R", "Q"};

typedef struct {
    double frequency; /* NaN where the relation has fewer roots */
    bool grows;
} sample_t;

typedef struct {
    drawing_t *drawing;
    const relation_t *relation;
    arb_srcptr coefficients;
    slong count;
    sample_t *samples; /* SAMPLES + 1 points of `count` roots, for one leg */
    bool grows;
} dispersion_plot_t;

/* A half if that is in the range; else its middle, or one past its end. */
static double plotted_value(const parameter_t *parameter) {
    double ends[2] = {-INFINITY, INFINITY};
    arb_t end;
    arb_init(end);
    for (int side = 0; side < 2; side++)
        if (parameter->is_bounded[side]) {
            surd_get_arb(end, parameter->bounds + side, PLOT_BITS);
            ends[side] = arf_get_d(arb_midref(end), ARF_RND_NEAR);
        }
    arb_clear(end);
    return ends[0] < 0.5 && 0.5 < ends[1] ? 0.5
           : isinf(ends[0])               ? ends[1] - 1
           : isinf(ends[1])               ? ends[0] + 1
                                          : (ends[0] + ends[1]) / 2;
}

static int by_frequency(const void *a, const void *b) {
    double x = ((const sample_t *)a)->frequency, y = ((const sample_t *)b)->frequency;
    return isnan(x) || isnan(y) ? !!isnan(x) - !!isnan(y) : (x > y) - (x < y);
}

/* The ends of a leg are moved a little inwards, since roots often meet there. */
static void take_sample(dispersion_plot_t *plot, const char *leg, slong j) {
    fmpq angles[LIMIT_AXES];
    slong along = j * NUDGE + (j == 0) - (j == SAMPLES), whole = (slong)SAMPLES * NUDGE;
    for (int axis = 0; axis < LIMIT_AXES; axis++) {
        fmpq_init(angles + axis);
        fmpq_set_si(angles + axis, (axis < leg[0] - '0') * (whole - along) + (axis < leg[1] - '0') * along,
                    (ulong)whole);
    }
    acb_ptr roots = _acb_vec_init(plot->count);
    sample_t *samples = plot->samples + j * plot->count;
    relation_roots(roots, plot->relation, plot->coefficients, angles, PLOT_BITS);
    for (slong k = 0; k < plot->count; k++) {
        double x = arf_get_d(arb_midref(acb_realref(roots + k)), ARF_RND_NEAR),
               y = arf_get_d(arb_midref(acb_imagref(roots + k)), ARF_RND_NEAR);
        samples[k] = (sample_t){fabs(atan2(y, x)), fabs(hypot(x, y) - 1) > LEAST_GROWTH};
    }
    qsort(samples, (size_t)plot->count, sizeof *samples, by_frequency);
    _acb_vec_clear(roots, plot->count);
}

static bool piece_grows(const dispersion_plot_t *plot, slong j) {
    bool grows = false;
    for (slong k = 0; k < 2 * plot->count && j < SAMPLES; k++)
        grows |= plot->samples[j * plot->count + k].grows;
    return grows;
}

static void draw_leg(dispersion_plot_t *plot, const char *leg, double left, double width) {
    double step = width / SAMPLES;
    for (slong j = 0; j <= SAMPLES; j++)
        take_sample(plot, leg, j);
    for (slong j = 0, start = 0; j <= SAMPLES; j++) {
        if (piece_grows(plot, j))
            continue;
        double middle = left + step * (double)(start + j) / 2;
        if (start < j)
            drawing_line(plot->drawing, (point_t){middle, 0}, (point_t){middle, HEIGHT},
                         (pen_t){step * (double)(j - start), PALE_RED, 0});
        plot->grows |= start < j;
        start = j + 1;
    }
    for (slong k = 0; k < plot->count; k++)
        for (slong j = 0; j < SAMPLES; j++) {
            const sample_t *from = plot->samples + j * plot->count + k, *to = from + plot->count;
            bool is_twin =
                k > 0 &&
                fabs(from->frequency - from[-1].frequency) + fabs(to->frequency - to[-1].frequency) < 1e-6;
            if (!is_twin && !isnan(from->frequency + to->frequency))
                drawing_line(plot->drawing,
                             (point_t){left + step * (double)j, HEIGHT * from->frequency / HALF_TURN},
                             (point_t){left + step * (double)(j + 1), HEIGHT * to->frequency / HALF_TURN},
                             from->grows && to->grows ? GROWING : WAVE);
        }
}

static double leg_length(const char *leg) {
    return sqrt(abs(leg[1] - leg[0]));
}

static void draw_path(dispersion_plot_t *plot, const char *path) {
    drawing_t *drawing = plot->drawing;
    double length = 0, left = 0;
    for (const char *leg = path; leg[1]; leg++)
        length += leg_length(leg);
    for (const char *leg = path; *leg; leg++) {
        double width = leg[1] ? WIDTH * leg_length(leg) / length : 0;
        if (leg[1])
            draw_leg(plot, leg, left, width);
        drawing_line(drawing, (point_t){left, -2.5}, (point_t){left, HEIGHT},
                     leg > path && leg[1] ? (pen_t){0.3, DARK, 2} : AXIS);
        drawing_markup(drawing, (point_t){left, -9}, ALIGN_CENTRE, FONT, corner_names[*leg - '0']);
        left += width;
    }
    static const char *const levels[] = {"0", MARK_FORMULA "π/2" MARK_FORMULA, MARK_FORMULA "π" MARK_FORMULA};
    for (int k = 0; k < COUNT_OF(levels); k++)
        drawing_markup(drawing, draw_level(drawing, k * HEIGHT / 2, 0), ALIGN_RIGHT, FONT, levels[k]);
    for (int k = 0; k < 2; k++)
        drawing_line(drawing, (point_t){0, k * (HEIGHT + 1.6) - 0.8},
                     (point_t){WIDTH, k * (HEIGHT + 1.6) - 0.8}, AXIS);
}

static void draw_words(const dispersion_plot_t *plot, const dlce_case *input, arb_srcptr point) {
    const system_t *stencil = input->sites->stencil;
    char *title = markup("$ω$, per %s", plot->relation->period == 1 ? "step" : "period"), *corners = NULL;
    for (slong k = 0; k < stencil->parameter_count; k++) {
        char *symbol = name_formula(&input->tex_names, stencil->parameters[k].name),
             *value = text_ball(point + stencil->parameters[k].symbol, VALUE_DIGITS);
        int length = (int)strlen(value);
        while (strchr(value, '.') && !strchr(value, 'e') && value[length - 1] == '0')
            length--;
        markup_append(&title, ", %s$%s = %.*s$", k ? "" : "at ", symbol, length - (value[length - 1] == '.'),
                      value);
        flint_free(symbol);
        flint_free(value);
    }
    for (int corner = 0; corner <= input->sites->axis_count; corner++) {
        char *vector = NULL;
        for (int axis = 0; axis < input->sites->axis_count; axis++)
            string_append(&vector, "%s%s", axis ? "," : "", axis < corner ? "π" : "0");
        markup_append(&corners, "%s%s $(%s)$", corner ? ",  " : "", corner_names[corner], vector);
        flint_free(vector);
    }
    drawing_markup(plot->drawing, (point_t){-14, HEIGHT + 10}, ALIGN_LEFT, FONT, title);
    drawing_markup(plot->drawing, (point_t){WIDTH / 2, -21}, ALIGN_CENTRE, SMALL_FONT, corners);
    if (plot->grows) {
        point_t at = {WIDTH, HEIGHT + 10};
        at.x = draw_key_entry(plot->drawing, at, (pen_t){5, PALE_RED, 0}, "grows");
        drawing_line(plot->drawing, (point_t){at.x - 10, at.y}, at, GROWING);
    }
    flint_free(title);
    flint_free(corners);
}

void figure_dispersion(drawing_t *drawing, const dlce_result *result) {
    if (!waves_have(result->waves, WAVES_RELATION))
        return;
    const sites_t *sites = result->input->sites;
    dispersion_plot_t plot = {drawing, &result->waves->relation,
                              .count = relation_root_count(&result->waves->relation)};
    if (plot.count == 0 || plot.count > MOST_ROOTS)
        return;
    arb_ptr point = _arb_vec_init(SYMBOL_COUNT);
    for (slong k = 0; k < sites->stencil->parameter_count; k++)
        arb_set_d(point + sites->stencil->parameters[k].symbol,
                  plotted_value(sites->stencil->parameters + k));
    slong count;
    arb_ptr coefficients = relation_coefficients(&count, plot.relation, point, PLOT_BITS);
    plot.coefficients = coefficients;
    plot.samples = allocate((SAMPLES + 1) * plot.count, sizeof(sample_t));
    draw_path(&plot, paths[sites->axis_count - 1]);
    draw_words(&plot, result->input, point);
    flint_free(plot.samples);
    _arb_vec_clear(coefficients, count);
    _arb_vec_clear(point, SYMBOL_COUNT);
}

char *figure_dispersion_caption(const dlce_result *result) {
    return markup("The real part of the frequencies of %s at $±k$, along a path through the Brillouin zone. "
                  "The curves are sampled from the proved relation.",
                  result->input->name);
}

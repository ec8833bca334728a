/* The plane is cut along upright lines. On each the ends of the region are exact values, rounded. */
#include "write/figure/figure_chart.h"

#include <math.h>
#include <stdlib.h>

#include "families/repetition.h"
#include "text/markup.h"
#include "write/figure/axes.h"
#include "write/figure/plot_style.h"
#include "write/shared/variables.h"

enum { STRIPS = 192, MOST_MARKED_COLUMNS = 200, SHORT_BITS = 36, PALE_BLUE = 0xc9d8ea };
static const double WIDTH = 192, HEIGHT = 150, MARGIN = 0.25, BESIDE = 1e-5, CHART_WORK = 1e10;
static const pen_t EDGE = {0.8, BLUE, 0};

/* The region lies between heights 0 and 1, 2 and 3, and so on. An end may be infinite. */
typedef struct {
    double x, *heights;
    slong count, first_cell;
    bool is_strip;
} upright_t;

typedef struct {
    drawing_t *drawing;
    const family_t *family;
    scale_t across, up;
    upright_t *uprights;
    slong count;
    meter_t meter;
} parameter_plane_t;

/* How often a column enters and leaves the region, with the sign of its lowest cell. */
static slong pattern_of(const family_t *family, slong column) {
    const slong *first = family->chart.first_cell + column;
    slong changes = 1;
    for (slong cell = first[0] + 1; cell < first[1]; cell++)
        changes += family->spectral[cell] != family->spectral[cell - 1];
    return family->spectral[first[0]] ? changes : -changes;
}

static void add_upright(parameter_plane_t *plane, double x, bool is_strip) {
    const chart_t *chart = &plane->family->chart;
    slong width = chart->walls.ring->count;
    span_t span = chart->spans[width - 1];
    if (x <= plane->across.low || x >= plane->across.high ||
        (span.ends[0] && x <= approx_value(span.ends[0])) ||
        (span.ends[1] && x >= approx_value(span.ends[1])))
        return;
    fmpq *point = _fmpq_vec_init(width);
    arf_t rounded;
    arf_init(rounded);
    arf_set_d(rounded, x);
    arf_set_round(rounded, rounded, SHORT_BITS, ARF_RND_NEAR);
    arf_get_fmpq(point + width - 1, rounded);
    cuts_t cuts;
    upright_t upright = {
        .x = x, .is_strip = is_strip, .first_cell = chart_init_column(&cuts, chart, point, &plane->meter)};
    if (upright.first_cell >= 0 && meter_holds(&plane->meter)) {
        const bool *inside = plane->family->spectral + upright.first_cell;
        upright.heights = allocate(cuts.count + 2, sizeof(double));
        for (slong k = 0; k <= cuts.count + 1; k++)
            if ((k > 0 && inside[k - 1]) != (k <= cuts.count && inside[k]))
                upright.heights[upright.count++] = k == 0           ? -INFINITY
                                                   : k > cuts.count ? INFINITY
                                                                    : approx_value(cuts.cuts + k - 1);
        plane->uprights = grow(plane->uprights, plane->count, sizeof upright);
        plane->uprights[plane->count++] = upright;
    }
    if (upright.first_cell >= 0)
        cuts_clear(&cuts);
    arf_clear(rounded);
    _fmpq_vec_clear(point, width);
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* An edge may run off to infinity, so the highest and lowest of its points do not set the scale. */
static void choose_heights(parameter_plane_t *plane, span_t span) {
    double *all = NULL;
    slong count = 0;
    for (const upright_t *upright = plane->uprights; upright < plane->uprights + plane->count; upright++)
        for (slong k = 0; k < upright->count && upright->is_strip; k++)
            if (isfinite(upright->heights[k])) {
                all = grow(all, count, sizeof(double));
                all[count++] = upright->heights[k];
            }
    if (count > 0) {
        qsort(all, (size_t)count, sizeof(double), ascending);
        double low = all[count / 6], high = all[count - 1 - count / 6];
        scale_cover(&plane->up, fmax(all[0], 2 * low - high));
        scale_cover(&plane->up, fmin(all[count - 1], 2 * high - low));
    }
    scale_finish(&plane->up, span, MARGIN / 3);
    flint_free(all);
}

/* The lines just beside each cut close the edges where they turn upright. */
static void cut_plane(parameter_plane_t *plane) {
    const chart_t *chart = &plane->family->chart;
    const span_t *spans = chart->spans + chart->walls.ring->count - 2;
    for (slong k = 0; k < chart->columns.count; k++)
        if (pattern_of(plane->family, k) != pattern_of(plane->family, k + 1))
            scale_cover(&plane->across, approx_value(chart->columns.cuts + k));
    scale_finish(&plane->across, spans[1], MARGIN);
    double step = (plane->across.high - plane->across.low) / STRIPS;
    for (slong k = 0; k < STRIPS; k++)
        add_upright(plane, plane->across.low + step * ((double)k + 0.4987), true);
    add_upright(plane, plane->across.low + step * BESIDE, false);
    add_upright(plane, plane->across.high - step * BESIDE, false);
    for (slong k = 0; k < chart->columns.count && chart->columns.count <= MOST_MARKED_COLUMNS; k++)
        for (int side = -1; side <= 1; side += 2)
            add_upright(plane, approx_value(chart->columns.cuts + k) + side * step * BESIDE, false);
    if (plane->count > 0) {
        qsort(plane->uprights, (size_t)plane->count, sizeof(upright_t),
              ascending); /* each starts with its x */
        choose_heights(plane, spans[0]);
    }
}

static double height_of(const parameter_plane_t *plane, double value) {
    return fmax(0, fmin(scale_place(&plane->up, value), HEIGHT));
}

static void draw_uprights(const parameter_plane_t *plane, double x, const double *heights, slong count,
                          pen_t pen, double least) {
    for (slong k = 0; k < count; k += 2) {
        point_t from = {scale_place(&plane->across, x), height_of(plane, heights[k])},
                to = {from.x, height_of(plane, heights[k + 1])};
        if (to.y - from.y > least)
            drawing_line(plane->drawing, from, to, pen);
    }
}

/* Within a column the edges go on. Between two, there is one wherever only one side is in the region. */
static void draw_edges(const parameter_plane_t *plane, const upright_t *left, const upright_t *right) {
    if (left->first_cell != right->first_cell) {
        double *both = allocate(left->count + right->count, sizeof(double));
        for (slong k = 0; k < left->count + right->count; k++)
            both[k] = k < left->count ? left->heights[k] : right->heights[k - left->count];
        qsort(both, (size_t)(left->count + right->count), sizeof(double), ascending);
        draw_uprights(plane, (left->x + right->x) / 2, both, left->count + right->count, EDGE, 0.2);
        flint_free(both);
        return;
    }
    for (slong k = 0; k < left->count; k++) {
        point_t from = {scale_place(&plane->across, left->x), height_of(plane, left->heights[k])};
        point_t to = {scale_place(&plane->across, right->x), height_of(plane, right->heights[k])};
        if (from.y + to.y > 0 && from.y + to.y < 2 * HEIGHT)
            drawing_line(plane->drawing, from, to, EDGE);
    }
}

static void draw_frame(const parameter_plane_t *plane, const dlce_result *result) {
    drawing_t *drawing = plane->drawing;
    const point_t corners[] = {{0, 0}, {WIDTH, 0}, {WIDTH, HEIGHT}, {0, HEIGHT}};
    for (int k = 0; k < 4; k++)
        drawing_line(drawing, corners[k], corners[(k + 1) % 4], AXIS);
    draw_base_ticks(drawing, &plane->across);
    draw_level_ticks(drawing, &plane->up, 0);
    for (slong k = 0; k < 2; k++) {
        char *symbol = parameter_symbol_of(result->input, k), *name = markup("$%s$", symbol);
        drawing_markup(drawing, k == 0 ? (point_t){WIDTH / 2, -21} : (point_t){-4, HEIGHT + 10},
                       k == 0 ? ALIGN_CENTRE : ALIGN_RIGHT, FONT, name);
        flint_free(symbol);
        flint_free(name);
    }
    draw_key_entry(drawing, (point_t){WIDTH, HEIGHT + 10}, (pen_t){5, PALE_BLUE, 0},
                   family_is_stable_where_spectral(plane->family) ? "stable" : "no exponential growth");
}

void figure_chart(drawing_t *drawing, const dlce_result *result) {
    parameter_plane_t plane = {drawing,
                               result->repetition->family,
                               scale_empty(WIDTH),
                               scale_empty(HEIGHT),
                               NULL,
                               0,
                               meter_start(CHART_WORK, STABILITY_MEGABYTES)};
    if (!plane.family || plane.family->chart.variables != 2)
        return;
    cut_plane(&plane);
    if (plane.count > 0 && meter_holds(&plane.meter)) {
        for (const upright_t *upright = plane.uprights; upright < plane.uprights + plane.count; upright++)
            if (upright->is_strip)
                draw_uprights(&plane, upright->x, upright->heights, upright->count,
                              (pen_t){1.5 * WIDTH / STRIPS, PALE_BLUE, 0}, 0);
        for (slong k = 1; k < plane.count; k++)
            draw_edges(&plane, plane.uprights + k - 1, plane.uprights + k);
        draw_frame(&plane, result);
    }
    for (slong k = 0; k < plane.count; k++)
        flint_free(plane.uprights[k].heights);
    flint_free(plane.uprights);
}

char *figure_chart_caption(const dlce_result *result) {
    return markup("The region in which %s %s. Its edges are drawn through exact points.", result->input->name,
                  family_is_stable_where_spectral(result->repetition->family) ? "is stable"
                                                                              : "has no exponential growth");
}

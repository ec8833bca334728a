#include "regions/chart.h"

static bool add_cell(void *context, const fmpq *point) {
    chart_t *chart = context;
    slong width = chart->walls.ring->count;
    chart->points = grow(chart->points, chart->count, (size_t)width * sizeof(fmpq));
    fmpq *copy = chart_point(chart, chart->count++);
    for (slong v = 0; v < width; v++) {
        fmpq_init(copy + v);
        fmpq_set(copy + v, point + v);
    }
    return true;
}

void chart_init(chart_t *chart, walls_t *walls, slong variables, const span_t *spans, meter_t *meter) {
    slong width = walls->ring->count, first = width - variables;
    *chart = (chart_t){.walls = *walls, .variables = variables, .spans = spans};
    *walls = (walls_t){.ring = walls->ring};
    fmpq *point = _fmpq_vec_init(width);
    walls_project(&chart->walls, first, width, spans, meter);
    if (variables > 0)
        cuts_init(&chart->columns, &chart->walls, width - 1, point, spans[width - 1], meter);
    chart->first_cell = allocate(chart->columns.count + 2, sizeof(slong));
    for (slong k = 0; k <= chart->columns.count; k++) {
        if (variables > 0)
            fmpq_set(point + width - 1, chart->columns.samples + k);
        cells_walk(&chart->walls, first, FLINT_MAX(first, width - 1), point, spans, add_cell, chart, meter);
        chart->first_cell[k + 1] = chart->count;
    }
    _fmpq_vec_clear(point, width);
}

void chart_clear(chart_t *chart) {
    if (!chart->walls.ring)
        return;
    for (slong k = 0; k < chart->count * chart->walls.ring->count; k++)
        fmpq_clear(chart->points + k);
    flint_free(chart->points);
    flint_free(chart->first_cell);
    cuts_clear(&chart->columns);
    walls_clear(&chart->walls);
}

slong chart_init_column(cuts_t *out, const chart_t *chart, const fmpq *point, meter_t *meter) {
    slong last = chart->walls.ring->count - 1, column = cuts_find(&chart->columns, point + last);
    if (column < 0)
        return -1;
    cuts_init(out, &chart->walls, last - 1, point, chart->spans[last - 1], meter);
    return chart->first_cell[column];
}

slong chart_locate(const chart_t *chart, const fmpq *point, meter_t *meter) {
    slong last = chart->walls.ring->count - 1;
    if (chart->variables < 2)
        return cuts_find(&chart->columns, point + last);
    cuts_t cuts;
    slong first = chart_init_column(&cuts, chart, point, meter);
    if (first < 0)
        return -1;
    slong gap = cuts_find(&cuts, point + last - 1);
    cuts_clear(&cuts);
    return gap < 0 || !meter_holds(meter) ? -1 : first + gap;
}

/* The walls are coprime, with simple roots, so exactly one changes its sign. */
const fmpz_mpoly_struct *chart_wall_of_cut(const chart_t *chart, slong cut, meter_t *meter) {
    const walls_t *walls = &chart->walls;
    slong k = 0;
    while (k + 1 < walls->count &&
           ring_sign(walls->items + k, chart_point(chart, cut), walls->ring, meter) ==
               ring_sign(walls->items + k, chart_point(chart, cut + 1), walls->ring, meter))
        k++;
    return walls->items + k;
}

typedef struct {
    const chart_t *chart;
    const bool *region;
    cell_visitor *test;
    void *context;
    meter_t *meter;
    slong cell;
} overlay_t;

static bool agrees_at(void *context, const fmpq *point) {
    overlay_t *overlay = context;
    overlay->cell = chart_locate(overlay->chart, point, overlay->meter);
    return overlay->cell >= 0 && overlay->region[overlay->cell] == overlay->test(overlay->context, point);
}

slong chart_find_difference(fmpq *point, const chart_t *chart, const bool *region, const walls_t *others,
                            cell_visitor *test, void *context, meter_t *meter) {
    slong width = chart->walls.ring->count, first = width - chart->variables;
    overlay_t overlay = {chart, region, test, context, meter, -1};
    walls_t all = {.ring = chart->walls.ring};
    walls_add_all(&all, &chart->walls, first, meter);
    walls_add_all(&all, others, first, meter);
    walls_project(&all, first, width, chart->spans, meter);
    bool same = cells_walk(&all, first, width, point, chart->spans, agrees_at, &overlay, meter);
    walls_clear(&all);
    return same || !meter_holds(meter) ? -1 : overlay.cell;
}

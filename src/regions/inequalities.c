/* Each piece starts from a cell that no piece covers yet. It takes the inequality that shuts out the most of
 * what lies outside the region, until nothing does, and then drops those that it can do without. */
#include "regions/inequalities.h"

#include <string.h>

typedef struct {
    const chart_t *chart;
    const bool *region;
    inequalities_t candidates; /* with side 1; the other side is the negation */
    meter_t *meter;
} cover_search_t;

static bool *append(inequalities_t *list, inequality_t item, slong cells) {
    list->items = grow(list->items, list->count, sizeof item);
    item.holds = allocate(cells, sizeof(bool));
    list->items[list->count++] = item;
    return item.holds;
}

/* Up a column, a wall changes its sign at each of its roots. */
static void add_roots_of_wall(cover_search_t *search, slong wall, const bool *positive) {
    const chart_t *chart = search->chart;
    slong *below = allocate(chart->count, sizeof(slong)), most = 0;
    for (slong column = 0; column <= chart->columns.count; column++)
        for (slong cell = chart->first_cell[column] + 1; cell < chart->first_cell[column + 1]; cell++) {
            below[cell] = below[cell - 1] + (positive[cell] != positive[cell - 1]);
            most = FLINT_MAX(most, below[cell]);
        }
    for (slong root = 0; root < most && meter_store(search->meter, (double)chart->count / 8); root++) {
        bool *holds = append(&search->candidates, (inequality_t){.kind = OF_ROOT, .wall = wall, .root = root},
                             chart->count);
        for (slong cell = 0; cell < chart->count; cell++)
            holds[cell] = below[cell] > root;
    }
    flint_free(below);
}

static void list_candidates(cover_search_t *search) {
    const chart_t *chart = search->chart;
    const walls_t *walls = &chart->walls;
    for (slong wall = 0; wall < walls->count && meter_store(search->meter, (double)chart->count / 8);
         wall++) {
        bool *holds =
            append(&search->candidates, (inequality_t){.kind = OF_SIGN, .wall = wall}, chart->count);
        bool by_column = ring_main_variable(walls->items + wall, walls->ring) == walls->ring->count - 1;
        for (slong column = 0; column <= chart->columns.count; column++)
            for (slong first = chart->first_cell[column], cell = first; cell < chart->first_cell[column + 1];
                 cell++)
                holds[cell] = by_column && cell > first
                                  ? holds[first]
                                  : ring_sign(walls->items + wall, chart_point(chart, cell), walls->ring,
                                              search->meter) > 0;
        add_roots_of_wall(search, wall, holds);
    }
    for (slong cut = 0; cut < chart->columns.count && meter_store(search->meter, (double)chart->count / 8);
         cut++) {
        bool *holds =
            append(&search->candidates, (inequality_t){.kind = OF_COLUMN, .root = cut}, chart->count);
        for (slong cell = chart->first_cell[cut + 1]; cell < chart->count; cell++)
            holds[cell] = true;
    }
}

/* Of those that shut out a cell outside the region: signs first, then what shuts out the most of them and the
 * least of the region, and then the shorter wall. */
static const inequality_t *choose(const cover_search_t *search, slong start, const bool *left) {
    const inequality_t *best = NULL;
    double highest = 0;
    for (const inequality_t *item = search->candidates.items;
         item < search->candidates.items + search->candidates.count; item++) {
        double shut_out[2] = {0};
        for (slong cell = 0; cell < search->chart->count; cell++)
            shut_out[search->region[cell]] += left[cell] && item->holds[cell] != item->holds[start];
        double length = item->kind == OF_COLUMN ? 0 : (double)search->chart->walls.items[item->wall].length;
        double score = shut_out[false] / (1 + 4 * shut_out[true]) * (1 + 1e-3 / (1 + length));
        score *= item->kind == OF_SIGN ? 1 : item->kind == OF_COLUMN ? 1e-15 : 1e-30;
        if (score > highest) {
            highest = score;
            best = item;
        }
    }
    return meter_work(search->meter, 2 * (double)(search->chart->count * search->candidates.count)) ? best
                                                                                                    : NULL;
}

slong inequalities_failing(const inequalities_t *inequalities, slong piece, slong cell) {
    slong count = 0;
    for (const inequality_t *item = inequalities->items;
         item && item < inequalities->items + inequalities->count; item++)
        count += item->piece == piece && !item->holds[cell];
    return count;
}

static void drop(inequalities_t *list, slong k) {
    flint_free(list->items[k].holds);
    memmove(list->items + k, list->items + k + 1, (size_t)(--list->count - k) * sizeof(inequality_t));
}

static void add_piece(inequalities_t *out, const cover_search_t *search, slong start) {
    slong cells = search->chart->count, first = out->count;
    bool *left = allocate(cells, sizeof(bool));
    memset(left, true, (size_t)cells);
    for (const inequality_t *best; (best = choose(search, start, left));) {
        inequality_t item = *best;
        item.side = best->holds[start] ? 1 : -1;
        item.piece = out->pieces;
        bool *holds = append(out, item, cells);
        for (slong cell = 0; cell < cells; cell++)
            left[cell] &= holds[cell] = best->holds[cell] == best->holds[start];
    }
    for (slong k = out->count - 1; k >= first && meter_work(search->meter, (double)(cells * out->count));
         k--) {
        bool needed = false;
        for (slong cell = 0; cell < cells && !needed; cell++)
            needed = !search->region[cell] && !out->items[k].holds[cell] &&
                     inequalities_failing(out, out->pieces, cell) == 1;
        if (!needed)
            drop(out, k);
    }
    out->pieces++;
    flint_free(left);
}

/* Adds `amount` to the count of each cell that the piece covers, and gives the least of those counts. */
static slong cover(slong *counts, const inequalities_t *list, slong piece, slong amount,
                   const cover_search_t *search) {
    slong least = WORD_MAX;
    for (slong cell = 0; cell < search->chart->count; cell++)
        if (inequalities_failing(list, piece, cell) == 0) {
            counts[cell] += amount;
            least = FLINT_MIN(least, counts[cell]);
        }
    meter_work(search->meter, (double)(search->chart->count * list->count));
    return least;
}

static void drop_piece(inequalities_t *list, slong piece) {
    for (slong k = list->count - 1; k >= 0; k--)
        if (list->items[k].piece == piece)
            drop(list, k);
        else if (list->items[k].piece > piece)
            list->items[k].piece--;
    list->pieces--;
}

void inequalities_init(inequalities_t *out, const chart_t *chart, const bool *region, meter_t *meter) {
    cover_search_t search = {.chart = chart, .region = region, .meter = meter};
    slong *counts = allocate(chart->count, sizeof(slong));
    *out = (inequalities_t){0};
    for (slong cell = 0; cell < chart->count && meter_holds(meter); cell++)
        if (region[cell] && counts[cell] == 0) {
            if (out->pieces == 0)
                list_candidates(&search);
            add_piece(out, &search, cell);
            cover(counts, out, out->pieces - 1, 1, &search);
        }
    for (slong piece = out->pieces - 1; piece >= 0 && meter_holds(meter); piece--)
        if (cover(counts, out, piece, 0, &search) > 1) {
            cover(counts, out, piece, -1, &search);
            drop_piece(out, piece);
        }
    flint_free(counts);
    inequalities_clear(&search.candidates);
}

void inequalities_clear(inequalities_t *inequalities) {
    for (slong k = 0; k < inequalities->count; k++)
        flint_free(inequalities->items[k].holds);
    flint_free(inequalities->items);
    *inequalities = (inequalities_t){0};
}

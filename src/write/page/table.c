#include "write/page/table.h"

#include <string.h>

#include "text/markup.h"

enum { LONGEST_PERIOD = 12, SHORTEST_FOLD = 4 };

static char *title_markup(const char *format, ...) {
    va_list none;
    va_start(none, format);
    char *text = format ? markup_from_list(format, none) : NULL;
    va_end(none);
    return text;
}

void table_init(table_t *table, const table_column_t *columns, slong count) {
    *table = (table_t){.given_count = count};
    for (const table_column_t *column = columns; column < columns + count; column++)
        if (column->title) {
            table->kept[column - columns] = true;
            table->columns[table->column_count].title = title_markup(column->title);
            table->columns[table->column_count].group = title_markup(column->group);
            table->columns[table->column_count++].flush_left = column->alignment == FLUSH_LEFT;
        }
}

void table_clear(table_t *table) {
    for (slong j = 0; j < table->column_count; j++) {
        flint_free(table->columns[j].title);
        flint_free(table->columns[j].group);
    }
    for (slong i = 0; i < table->row_count; i++) {
        flint_free(table->rows[i].remark);
        for (slong j = 0; j < table->column_count; j++)
            flint_free(table->rows[i].cells[j]);
    }
    flint_free(table->rows);
}

static table_row_t *add_row(table_t *table) {
    table->rows = grow(table->rows, table->row_count, sizeof(table_row_t));
    return table->rows + table->row_count++;
}

void table_add(table_t *table, const char *format, ...) {
    char **cell = (table->next == 0 ? add_row(table) : table->rows + table->row_count - 1)->cells;
    if (table->kept[table->next]) {
        while (*cell)
            cell++;
        va_list arguments;
        va_start(arguments, format);
        *cell = markup_from_list(format, arguments);
        va_end(arguments);
    }
    table->next = (table->next + 1) % table->given_count;
}

void table_add_range(table_t *table, slong first, slong last) {
    table_add(table, last > first ? "%ld-%ld" : "%ld", first, last);
}

void table_add_remark(table_t *table, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_row(table)->remark = markup_from_list(format, arguments);
    va_end(arguments);
}

slong table_group_size(const table_t *table, slong column) {
    slong end = column + 1;
    while (end < table->column_count && !table->columns[end].group)
        end++;
    return end - column;
}

bool table_has_groups(const table_t *table) {
    for (slong j = 0; j < table->column_count; j++)
        if (table->columns[j].group && *table->columns[j].group)
            return true;
    return false;
}

static bool slices_agree(const slice_rows_t *slices, slong a, slong b) {
    slong first[TABLE_MOST_COLUMNS] = {0}, second[TABLE_MOST_COLUMNS] = {0};
    slices->fill(first, slices->source, a);
    slices->fill(second, slices->source, b);
    return memcmp(first, second, sizeof first) == 0;
}

/* The period with which the rows from `slice` on repeat, and how far; 0 if they do not for long enough. */
static slong find_period(slong *end, const slice_rows_t *slices, slong slice) {
    slong best = 0;
    *end = slice;
    for (slong period = 1; period <= LONGEST_PERIOD && *end + period < slices->last; period++) {
        slong last = slice + period - 1;
        while (last < slices->last && slices_agree(slices, last + 1, last + 1 - period))
            last++;
        if (last - slice + 1 >= SHORTEST_FOLD * period && last > *end + period) {
            best = period;
            *end = last;
        }
    }
    return best;
}

static void add_slice(table_t *table, const slice_rows_t *slices, slong slice, slong end) {
    slong counts[TABLE_MOST_COLUMNS];
    slices->fill(counts, slices->source, slice);
    table_add_range(table, slice, end);
    for (slong c = 0; c + 1 < table->given_count; c++)
        if (counts[c] < 0)
            table_add(table, "%s", "");
        else
            table_add(table, "%ld", counts[c]);
}

void table_add_slices(table_t *table, const slice_rows_t *slices) {
    for (slong n = slices->first, end; n <= slices->last; n = end + 1) {
        if (table->row_count >= slices->most_rows && n + SHORTEST_FOLD < slices->last) {
            table_add_remark(table, "slices %ld to %ld are left out" ASIDE("; `--all-values` lists them"), n,
                             slices->last - 1);
            n = slices->last;
        }
        slong period = find_period(&end, slices, n);
        for (slong k = 0; k < FLINT_MAX(period, 1); k++)
            add_slice(table, slices, n + k, period == 1 ? end : n + k);
        if (period > 1)
            table_add_remark(table, "these %ld rows repeat up to slice %ld", period, end);
    }
}

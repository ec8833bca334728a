#include "write/report/slice_table.h"

#include <string.h>

enum { LONGEST_PERIOD = 12, SHORTEST_FOLD = 4, MOST_LINES = 300, LEAST_WIDTH = 4, GROUP_GAP = 3 };

static bool rows_equal(const slice_table_t *table, slong a, slong b) {
    slong first[SLICE_TABLE_COLUMNS], second[SLICE_TABLE_COLUMNS];
    table->fill(first, table->source, a);
    table->fill(second, table->source, b);
    return memcmp(first, second, (size_t)table->column_count * sizeof(slong)) == 0;
}

/* The period with which the rows from `slice` on repeat, and how far; 0 if they do not for long enough. */
static slong find_period(slong *end, const slice_table_t *table, slong slice) {
    slong best = 0;
    *end = slice;
    for (slong period = 1; period <= LONGEST_PERIOD; period++) {
        slong last = slice + period - 1;
        while (last < table->last && rows_equal(table, last + 1, last + 1 - period))
            last++;
        if (last - slice + 1 >= SHORTEST_FOLD * period && last > *end + period) {
            best = period;
            *end = last;
        }
    }
    return best;
}

static int column_width(const slice_column_t *column) {
    return FLINT_MAX((int)strlen(column->name), LEAST_WIDTH) + (column->group ? GROUP_GAP + 1 : 2);
}

static void write_header(FILE *out, const slice_table_t *table, int label_width) {
    int written = 0, position = label_width + 2;
    for (slong c = 0; c < table->column_count; c++) {
        const slice_column_t *column = table->columns + c;
        if (!column->name)
            continue;
        position += column_width(column);
        if (column->group && *column->group) {
            int gap = position - (int)strlen(column->name) - written;
            written += fprintf(out, "%*s%s", FLINT_MAX(gap, 1), "", column->group);
        }
    }
    fprintf(out, "%s  %*s", written > 0 ? "\n" : "", label_width, "slice");
    for (slong c = 0; c < table->column_count; c++)
        if (table->columns[c].name)
            fprintf(out, "%*s", column_width(table->columns + c), table->columns[c].name);
    fputc('\n', out);
}

static void write_row(FILE *out, const slice_table_t *table, int label_width, slong slice, slong end) {
    slong row[SLICE_TABLE_COLUMNS];
    table->fill(row, table->source, slice);
    char *label = end > slice ? string_printf("%ld-%ld", slice, end) : string_printf("%ld", slice);
    fprintf(out, "  %*s", label_width, label);
    flint_free(label);
    int width = 0;
    for (slong c = 0; c < table->column_count; c++) {
        if (!table->columns[c].name)
            continue;
        width += column_width(table->columns + c);
        if (row[c] != SLICE_TABLE_BLANK) {
            fprintf(out, "%*ld", width, row[c]);
            width = 0;
        }
    }
    fputc('\n', out);
}

void slice_table_write(FILE *out, const slice_table_t *table) {
    int digits = snprintf(NULL, 0, "%ld", table->last), label_width = FLINT_MAX(2 * digits + 1, 5);
    write_header(out, table, label_width);
    for (slong n = table->first, end, lines = 0; n <= table->last; n = end + 1) {
        if (lines >= MOST_LINES && n + SHORTEST_FOLD < table->last) {
            fprintf(out, "  %*s⋮    slices %ld to %ld are left out\n", label_width - 1, "", n,
                    table->last - 1);
            n = table->last;
        }
        slong period = find_period(&end, table, n);
        for (slong k = 0; k < FLINT_MAX(period, 1); k++, lines++)
            write_row(out, table, label_width, n + k, period == 1 ? end : n + k);
        if (period > 1)
            fprintf(out, "  %*s⋮    these %ld rows repeat up to slice %ld\n", label_width - 1, "", period,
                    end);
    }
}

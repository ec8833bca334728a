/* Each doubt is a test and a row of one of the lists at the end. A list gives at most one doubt, its first
 * that applies. */
#include "read/table/doubts.h"

#include <stdlib.h>

typedef struct {
    sheet_t *sheet;
    slong rows, cols;
    bool bare;                /* no heading, and cells parted by more than spaces, as a data frame's may be */
    bool decimals;            /* some entry has a decimal mark */
    bool decimals_start_late; /* and none of the first row */
    slong first_row[3];       /* its first cells as counts; else NOT_A_COUNT */
    slong row_from, column_from, heading_cells;
} facts_t;

/* Each test gives the place of the doubt, or NULL. */
typedef const char *test_t(const facts_t *facts);

static const char *body_if(const facts_t *facts, bool doubtful) {
    return doubtful ? facts->sheet->body : NULL;
}

/* What was skipped. */

static const char *title_has_numbers(const facts_t *facts) {
    const sheet_t *sheet = facts->sheet;
    for (const char *line = sheet->top; line < sheet->body; line = following_line(line))
        if (line_holds_number(line) && (line != sheet->heading || sheet->heading_kind == LINE_TITLE))
            return line;
    return NULL;
}

static const char *has_size_line(const facts_t *facts) {
    return facts->sheet->heading_kind == LINE_SIZE ? facts->sheet->heading : NULL;
}

static bool labels_hold_numbers(sheet_t *sheet) {
    for (const char *line = sheet->body; sheet->labelled && *line; line = following_line(line)) {
        const text_cell_t *label = sheet_split(sheet, line)->items + sheet->margin - 1;
        if (text_holds_number(label->start, label->end))
            return true;
    }
    return false;
}

static const char *header_has_numbers(const facts_t *facts) {
    const sheet_t *sheet = facts->sheet;
    return sheet->heading_kind == LINE_HEADER && line_holds_number(sheet->heading) ? sheet->heading : NULL;
}

static const char *header_and_labels_have_numbers(const facts_t *facts) {
    return labels_hold_numbers(facts->sheet) ? header_has_numbers(facts) : NULL;
}

static const char *labels_have_numbers(const facts_t *facts) {
    return body_if(facts, labels_hold_numbers(facts->sheet));
}

/* Numbers that label the columns or the rows. */

static const char *row_surely_numbers(const facts_t *facts) {
    bool above_square = facts->rows == facts->cols + 1;
    bool from_1_stands_out = facts->sheet->labelled || (above_square && facts->decimals);
    return body_if(facts, facts->bare && (above_square || facts->decimals_start_late) &&
                              (facts->row_from == 0 || (facts->row_from == 1 && from_1_stands_out)));
}

static const char *column_surely_numbers(const facts_t *facts) {
    return body_if(facts, facts->bare && facts->cols == facts->rows + 1 &&
                              (facts->decimals ? facts->column_from != NO_NUMBERING
                                               : facts->rows > 2 && facts->column_from == 0));
}

static const char *named_column_surely_numbers(const facts_t *facts) {
    slong width = facts->sheet->width;
    bool has_no_name = facts->heading_cells == width - 1 && facts->cols > 2;
    bool beside_square = facts->heading_cells == width && facts->cols == facts->rows + 1;
    return body_if(facts, facts->sheet->heading_kind == LINE_TITLE && facts->column_from != NO_NUMBERING &&
                              (has_no_name || beside_square));
}

/* R's write.table puts quotes round the numbers of the rows, and none round the entries. */
static const char *column_alone_is_quoted(const facts_t *facts) {
    sheet_t *sheet = facts->sheet;
    bool alone = !sheet->labelled && facts->cols > 1;
    for (const char *line = sheet->body; alone && *line; line = following_line(line)) {
        const cells_t *cells = sheet_split(sheet, line);
        alone = cells->items[sheet->margin].quoted && !cells->items[sheet->margin + 1].quoted &&
                cells_count_at(cells, sheet->margin) != NOT_A_COUNT;
    }
    return body_if(facts, alone);
}

/* Small matrices of whole numbers often start with 1 2 3 or with 0 1, and then mean no labels. */
static bool may_be_labels(const facts_t *facts, slong from, slong length, slong across) {
    enum { TELLING_LENGTH = 5 };
    if (from == 0)
        return length > 2 || across > 2 || facts->decimals;
    return from == 1 &&
           (length >= TELLING_LENGTH || (length > 2 && (facts->decimals || across == length + 1)));
}

static const char *row_may_number(const facts_t *facts) {
    return body_if(facts, facts->sheet->heading_kind != LINE_HEADER &&
                              may_be_labels(facts, facts->row_from, facts->cols, facts->rows));
}

static const char *column_may_number(const facts_t *facts) {
    bool named = facts->heading_cells >= facts->sheet->width - 1 && facts->column_from != NO_NUMBERING;
    bool lone_row = facts->rows == 1 && facts->first_row[0] == 1 && facts->cols > 2 &&
                    facts->heading_cells == facts->sheet->width - 1;
    return body_if(facts, (named && facts->rows > 2) || lone_row ||
                              may_be_labels(facts, facts->column_from, facts->rows, facts->cols));
}

/* Sparse matrices, and sizes. */

typedef struct {
    slong row, col;
} place_t;

static int compare_places(const void *a, const void *b) {
    const place_t *x = a, *y = b;
    return x->row != y->row ? (x->row > y->row) - (x->row < y->row) : (x->col > y->col) - (x->col < y->col);
}

typedef struct {
    place_t largest;
    bool by_rows, by_columns, distinct, on_diagonal, zero_value;
} triplets_t;

static void compare_neighbours(triplets_t *out, place_t *places, slong count) {
    for (slong k = 1; k < count; k++) {
        place_t before = {places[k - 1].col, places[k - 1].row}, after = {places[k].col, places[k].row};
        out->by_rows = out->by_rows && compare_places(places + k - 1, places + k) < 0;
        out->by_columns = out->by_columns && compare_places(&before, &after) < 0;
    }
    qsort(places, (size_t)count, sizeof(place_t), compare_places);
    for (slong k = 1; k < count; k++)
        out->distinct = out->distinct && compare_places(places + k - 1, places + k) != 0;
}

/* False unless there are three columns, of which two hold counts from this line on. */
static bool find_triplets(triplets_t *out, const facts_t *facts, const char *line) {
    sheet_t *sheet = facts->sheet;
    place_t *places = NULL;
    slong count = 0;
    *out = (triplets_t){.by_rows = true, .by_columns = true, .distinct = true};
    for (; facts->cols == 3 && *line; line = following_line(line)) {
        const cells_t *cells = sheet_split(sheet, line);
        place_t place = {cells_count_at(cells, sheet->margin), cells_count_at(cells, sheet->margin + 1)};
        if (place.row == NOT_A_COUNT || place.col == NOT_A_COUNT)
            break;
        places = grow(places, count, sizeof(place_t));
        places[count++] = place;
        out->largest =
            (place_t){FLINT_MAX(out->largest.row, place.row), FLINT_MAX(out->largest.col, place.col)};
        out->on_diagonal = out->on_diagonal || place.row == place.col;
        /* MATLAB's spconvert takes the size from a last line with a zero. */
        out->zero_value =
            out->zero_value || (cells_count_at(cells, sheet->margin + 2) == 0 && line != sheet->last);
    }
    bool found = !*line && count > 0;
    if (found)
        compare_neighbours(out, places, count);
    flint_free(places);
    return found;
}

static const char *is_market_without_banner(const facts_t *facts) {
    triplets_t triplets;
    return body_if(facts, facts->first_row[2] == facts->rows - 1 &&
                              find_triplets(&triplets, facts, following_line(facts->sheet->body)) &&
                              triplets.largest.row <= facts->first_row[0] &&
                              triplets.largest.col <= facts->first_row[1]);
}

static const char *is_triplets(const facts_t *facts) {
    triplets_t triplets;
    if (facts->rows < 2 || !find_triplets(&triplets, facts, facts->sheet->body))
        return NULL;
    bool sorted = triplets.by_rows || triplets.by_columns, tall = facts->rows > facts->cols;
    bool small = FLINT_MAX(triplets.largest.row, triplets.largest.col) <= facts->rows;
    if (facts->decimals)
        return body_if(facts, tall || (sorted && small));
    return body_if(facts, !triplets.zero_value && triplets.distinct &&
                              (small ? sorted || tall : sorted && tall && triplets.on_diagonal));
}

/* The size of what follows, or the length or the side of a matrix that is written as one column. */
static const char *row_may_be_size(const facts_t *facts) {
    slong first = facts->first_row[0], rest = facts->rows - 1;
    if (facts->cols == 1)
        return body_if(facts,
                       rest > 1 && first > 0 && (first == rest || (first < rest && first * first == rest)));
    return body_if(facts, facts->cols == 2 && rest > 1 && first == rest && facts->first_row[1] == 2);
}

typedef struct {
    test_t *test;
    doubt_weight_t weight;
    const char *text;
} rule_t;

#define IF_ENTRIES "if so, delete it, and if it holds entries, "

static const rule_t on_titles[] = {{title_has_numbers, DOUBT_NOTE,
                                    "this line holds numbers, but was skipped as a title; if they are "
                                    "entries, delete the words, and if not, "
                                    "start the line with #"},
                                   {0}};

static const rule_t on_skipped_labels[] = {
    {has_size_line, DOUBT_NOTE,
     "this line was skipped as the size of the matrix; if it is that, start it with #"},
    {header_and_labels_have_numbers, DOUBT_NOTE,
     "the numbers in this line and in the first column were skipped as labels; if they are entries, fill the "
     "corner"},
    {header_has_numbers, DOUBT_NOTE,
     "the numbers in this line were skipped as labels of the columns; if they are entries, delete the names "
     "of the rows"},
    {labels_have_numbers, DOUBT_NOTE,
     "the numbers in the first column were skipped as labels of the rows; if they are entries, delete the "
     "header and any words"},
    {0}};

static const rule_t on_first_row[] = {
    {row_surely_numbers, DOUBT_REFUSAL,
     "this row may number the columns; " IF_ENTRIES "write the first with a decimal mark"},
    {is_market_without_banner, DOUBT_NOTE,
     "this was read as a table of three columns, but looks like a Matrix Market file without its banner; if "
     "it is "
     "one, start it with \"%%MatrixMarket matrix coordinate real general\""},
    {is_triplets, DOUBT_NOTE,
     "this was read as a table of three columns, but looks like triplets (row, column, value) of a sparse "
     "matrix; "
     "if it is that, save it as Matrix Market, and if not, write the first entry with a decimal mark"},
    {row_may_be_size, DOUBT_NOTE,
     "this row was read as entries, but may give the size of the matrix; " IF_ENTRIES
     "write the first with a decimal mark"},
    {row_may_number, DOUBT_NOTE,
     "this row was read as entries, but may number the columns; " IF_ENTRIES
     "write the first with a decimal mark"},
    {0}};

static const rule_t on_first_column[] = {
    {column_surely_numbers, DOUBT_REFUSAL,
     "the first column may number the rows; " IF_ENTRIES "write the first with a decimal mark"},
    {named_column_surely_numbers, DOUBT_REFUSAL,
     "the first column may number the rows; " IF_ENTRIES "delete the header"},
    {column_alone_is_quoted, DOUBT_NOTE,
     "the first column was read as entries, but it alone has quotes and may name the rows; " IF_ENTRIES
     "remove the quotes"},
    {column_may_number, DOUBT_NOTE,
     "the first column was read as entries, but may number the rows; " IF_ENTRIES
     "write the first with a decimal mark"},
    {0}};

static facts_t facts_of(sheet_t *sheet, const char *first_decimal) {
    facts_t facts = {.sheet = sheet,
                     .rows = sheet->rows,
                     .cols = sheet_cols(sheet),
                     .bare = !sheet->heading && sheet->delimiter != ' ',
                     .decimals = first_decimal,
                     .decimals_start_late = first_decimal && first_decimal > line_end(sheet->body),
                     .heading_cells = sheet->heading ? sheet_split(sheet, sheet->heading)->count : 0};
    const cells_t *cells = sheet_split(sheet, sheet->body);
    for (slong k = 0; k < COUNT_OF(facts.first_row); k++)
        facts.first_row[k] = cells_count_at(cells, sheet->margin + k);
    bool vector = facts.rows < 2 || facts.cols < 2;
    facts.row_from = vector ? NO_NUMBERING : row_numbering(cells, sheet->margin);
    facts.column_from =
        vector || sheet->labelled ? NO_NUMBERING : column_numbering(sheet, sheet->body, sheet->margin);
    return facts;
}

slong sheet_doubts(doubt_t doubts[MOST_DOUBTS], sheet_t *sheet, const char *first_decimal) {
    static const rule_t *const lists[MOST_DOUBTS] = {on_titles, on_skipped_labels, on_first_row,
                                                     on_first_column};
    facts_t facts = facts_of(sheet, first_decimal);
    slong count = 0;
    for (slong k = 0; k < MOST_DOUBTS; k++) {
        for (const rule_t *rule = lists[k]; rule->test; rule++) {
            const char *at = rule->test(&facts);
            if (at) {
                doubts[count++] = (doubt_t){at, rule->text, rule->weight};
                break;
            }
        }
    }
    return count;
}

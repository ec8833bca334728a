/* Displays with a piece of bracket on each side of every line. One is a picture: wide ones are cut at any
 * character, and fractions take three lines. It is copied to a grid with one byte for each character, and
 * each line of the grid is read as a plain row. */
#include "read/scan/literal.h"

#include <string.h>

#include "base/line.h"

/* The bytes that stand for characters outside ASCII. */
enum { FRACTION_BAR = 1, RADICAL_SIGN = 2, CUT_MARK = 3, UNKNOWN = '?' };

static const struct {
    const char *character;
    char byte;
} characters[] = {{"⎡", '['}, {"⎢", '['}, {"⎣", '['},          {"⎤", ']'},          {"⎥", ']'},
                  {"⎦", ']'}, {"⋅", '*'}, {"─", FRACTION_BAR}, {"√", RADICAL_SIGN}, {"↪", CUT_MARK}};

typedef struct {
    line_t *lines; /* from the left frame to the right one */
    slong count;
} grid_t;

/* Here a line that is not empty has a zero byte after it. */
static void append(line_t *line, char byte) {
    *line_reserve(line, 2) = byte;
    line->text[++line->length] = '\0';
}

static void append_text(line_t *line, const char *text) {
    while (*text)
        append(line, *text++);
}

static char take_character(const char **at) {
    const char *start = (*at)++;
    if (!(*start & 0x80))
        return *start < ' ' && *start != '\t' ? UNKNOWN : *start;
    while ((**at & 0xc0) == 0x80)
        ++*at;
    for (slong k = 0; k < COUNT_OF(characters); k++)
        if (strncmp(start, characters[k].character, strlen(characters[k].character)) == 0)
            return characters[k].byte;
    return UNKNOWN;
}

/* The left frame of a line, which in Maple may follow "A :="; else NULL. */
static const char *left_frame(const char *line) {
    const char *at = after_blanks(line), *sign = after_blanks(at + word_length(at));
    if (sign > at && strncmp(sign, ":=", 2) == 0)
        at = after_blanks(sign + 2);
    const char *next = at;
    return !is_line_end(*at) && take_character(&next) == '[' ? at : NULL;
}

bool framed_starts(const char *at) {
    const char *frame = left_frame(at);
    if (!frame || frame > at)
        return false;
    if (*at != '[')
        return true;
    const char *end = at + 1 + strcspn(at + 1, "[,;#%\n");
    return *end == '\n' && at + strcspn(at, "0123456789") < end && left_frame(after_spaces(end));
}

static bool is_closed(const line_t *line) {
    return line->text && line->text[line->length - 1] == ']';
}

/* Copies up to the right frame or the end of the line. SymPy may mark both sides of a cut with an arrow. */
static void copy_piece(scanner_t *scanner, line_t *line) {
    for (bool closed = false; !closed && !is_line_end(*scanner->at);) {
        char byte = take_character(&scanner->at);
        if (byte != CUT_MARK)
            append(line, byte);
        else if (*scanner->at == ' ')
            scanner->at++;
        else if (line->length > 1 && line->text[line->length - 1] == ' ')
            line->text[--line->length] = '\0';
        closed = byte == ']';
    }
}

static bool has_even_width(const grid_t *grid) {
    for (slong k = 1; k < grid->count; k++)
        if (grid->lines[k].length != grid->lines[0].length)
            return false;
    return true;
}

/* The pieces of a display that was cut follow one another after an empty line. */
static bool copy_further_pieces(scanner_t *scanner, grid_t *grid) {
    while (!is_closed(grid->lines)) {
        if (!has_even_width(grid) || !scan_take(scanner, "\n\n"))
            return scan_fail(scanner, scanner->at,
                             "this display is not closed, or has lost the spaces at the ends of its lines; "
                             "print the matrix as a list");
        for (slong k = 0; k < grid->count; k++) {
            if (k > 0)
                scan_take(scanner, "\n");
            copy_piece(scanner, grid->lines + k);
        }
    }
    for (slong k = 0; k < grid->count; k++)
        if (!is_closed(grid->lines + k))
            return scan_fail(scanner, scanner->at, "line %ld of this display is not closed", k + 1);
    return true;
}

static bool copy_grid(scanner_t *scanner, grid_t *grid) {
    const char *frame = scanner->at;
    do {
        grid->lines = grow(grid->lines, grid->count, sizeof(line_t));
        scanner->at = frame;
        copy_piece(scanner, grid->lines + grid->count++);
        if (!is_line_end(*after_blanks(scanner->at)))
            break;
        frame = left_frame(is_closed(grid->lines) ? after_spaces(scanner->at) : next_line(scanner->at));
    } while (frame);
    return copy_further_pieces(scanner, grid);
}

static bool is_spacer(const line_t *line) {
    return *after_blanks(line->text + 1) == ']';
}

/* The length of a fraction's bar at this place; else 0. In ASCII it is a run of hyphens. */
static slong bar_length(const char *at) {
    slong length = 0;
    while ((*at == FRACTION_BAR || *at == '-') && at[length] == *at)
        length++;
    return *at == '-' && (length < 2 || !strchr(" ]", at[length])) ? 0 : length;
}

static void append_byte_as_text(line_t *text, char byte) {
    if (byte == RADICAL_SIGN)
        append_text(text, "√");
    else
        append(text, byte);
}

/* Moves a numerator or a denominator out of the grid. */
static void move_part(line_t *text, line_t *line, slong column, slong length) {
    append(text, '(');
    for (slong k = column; k < FLINT_MIN(column + length, (slong)line->length - 1); k++) {
        append_byte_as_text(text, line->text[k]);
        line->text[k] = ' ';
    }
    append(text, ')');
}

static bool has_fraction(const grid_t *grid, slong k) {
    for (slong column = 1; k > 0 && k + 1 < grid->count && column < (slong)grid->lines[k].length; column++)
        if (bar_length(grid->lines[k].text + column))
            return true;
    return false;
}

/* Line k without its frames, and with each fraction on one line. */
static line_t flatten(grid_t *grid, slong k) {
    line_t text = {0}, *line = grid->lines + k;
    bool fractions = has_fraction(grid, k);
    append(&text, ' ');
    for (slong column = 1; column < (slong)line->length - 1; column++) {
        const char *at = line->text + column;
        slong bar = fractions ? bar_length(at) : 0;
        if (bar) {
            move_part(&text, line - 1, column, bar);
            append(&text, '/');
            move_part(&text, line + 1, column, bar);
            column += bar - 1;
        } else {
            append_byte_as_text(&text, *at);
            column +=
                column > 2 && strncmp(at - 2, "  - ", 4) == 0; /* a sign, since two spaces part columns */
        }
    }
    return text;
}

/* A message names line k of the display that starts at `start`. */
static bool read_row(scanner_t *scanner, const char *start, grid_t *grid, slong k, literal_t *literal) {
    line_t flat = flatten(grid, k);
    scan_locate(scanner, start);
    source_t source = {.path = scanner->source->path, .data = flat.text, .size = flat.length};
    scanner_t row;
    scanner_init(&row, &source, scanner->error);
    row.lines_before = scanner->line - 1 + k;
    row.work_left = scanner->work_left;
    bool done = literal_read_entries(&row, ROW_ON_ONE_LINE, literal) && scan_line_end(&row) &&
                literal_end_row(&row, flat.text, literal);
    scanner->status = row.status;
    scanner->work_left = row.work_left;
    flint_free(flat.text);
    return done;
}

static bool read_rows(scanner_t *scanner, const char *start, grid_t *grid, literal_t *literal) {
    slong spacers = 0;
    for (slong k = 0; k < grid->count; k++)
        spacers += is_spacer(grid->lines + k);
    for (slong k = 0; k < grid->count; k++) {
        if (k + 1 < grid->count && has_fraction(grid, k + 1)) {
            /* Its numerators are read with the next line. Nothing else may stand beside them. */
            if (!read_row(scanner, start, grid, ++k, literal))
                return false;
            if (!is_spacer(grid->lines + k - 1))
                return scan_fail(scanner, start, "line %ld of this display has more than numerators", k);
        } else if (!read_row(scanner, start, grid, k, literal)) {
            return false;
        }
    }
    /* Only frames in ASCII may go without an empty line between the rows. */
    return (spacers == 0 && *start == '[') || literal->rows == spacers + 1 ||
           scan_fail(scanner, start, "some entries of this display take several lines; print it as a list");
}

bool framed_read(scanner_t *scanner, literal_t *literal) {
    const char *start = scanner->at;
    grid_t grid = {0};
    bool done = copy_grid(scanner, &grid) && read_rows(scanner, start, &grid, literal);
    for (slong k = 0; k < grid.count; k++)
        flint_free(grid.lines[k].text);
    flint_free(grid.lines);
    return done;
}

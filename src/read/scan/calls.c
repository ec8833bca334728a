/* Matrices that are written as a call: array(...), Matrix(...), matrix(c(...), nrow = 2). */

#include <string.h>

#include "read/scan/literal.h"

enum { NOT_GIVEN = -1 };

/* How a flat list of entries becomes a matrix. */
typedef struct {
    const char *at;
    slong rows, cols;
    bool by_rows;
} arrangement_t;

/* R writes the integer 2 as 2L. */
static bool read_size(scanner_t *scanner, slong *size) {
    scan_skip_lines(scanner);
    const char *end = scanner->at;
    *size = take_digits(&end, LIMIT_ENTRIES);
    if (end == scanner->at || *end != 'L')
        return scan_count(scanner, size, "a size");
    scanner->at = end + 1;
    return true;
}

/* A size that is given without a name is the first that is still missing. */
static bool read_next_size(scanner_t *scanner, arrangement_t *shape) {
    if (shape->rows != NOT_GIVEN && shape->cols != NOT_GIVEN)
        return scan_fail(scanner, scanner->at, "a matrix has only two sizes");
    return read_size(scanner, shape->rows == NOT_GIVEN ? &shape->rows : &shape->cols);
}

/* R and Maple would repeat or pad a list that is too short. Here it must fit. */
static bool arrange(scanner_t *scanner, literal_t *literal, arrangement_t shape) {
    slong count = literal->count;
    if (shape.rows == NOT_GIVEN)
        shape.rows = shape.cols > 0 ? count / shape.cols : count;
    if (shape.cols == NOT_GIVEN)
        shape.cols = shape.rows > 0 ? count / shape.rows : 0;
    if (shape.rows == 0 || count % shape.rows != 0 || count / shape.rows != shape.cols)
        return scan_fail(scanner, shape.at, "%ld entries do not make a matrix of %ld x %ld", count,
                         shape.rows, shape.cols);
    literal->rows = shape.by_rows ? shape.rows : shape.cols;
    literal->cols = shape.by_rows ? shape.cols : shape.rows;
    if (!shape.by_rows)
        literal_transpose(literal);
    return true;
}

/* Takes "NAME =". */
static bool take_option(scanner_t *scanner, const char *name) {
    scanner_t ahead = *scanner;
    if (!take_punctuation(&ahead, name) || !take_punctuation(&ahead, "="))
        return false;
    scanner->at = after_blanks(ahead.at);
    return true;
}

static bool holds_text(const char *at, const char *end, const char *text) {
    for (size_t length = strlen(text); at + length <= end; at++)
        if (strncmp(at, text, length) == 0)
            return true;
    return false;
}

/* A type of integers or of truth values must hold the entries as they are. */
static bool read_element_type(scanner_t *scanner, const literal_t *literal) {
    const char *at = scanner->at, *end = scanner->at += strcspn(at, "),\n");
    bool truths = holds_text(at, end, "bool");
    bool integers = truths || holds_text(at, end, "int") || holds_text(at, end, "torch.long") ||
                    holds_text(at, end, "'i") || holds_text(at, end, "\"i");
    for (const number_t *entry = literal->entries; integers && entry < literal->entries + literal->count;
         entry++)
        if (!number_is_integer(entry) ||
            (truths && !fmpq_is_zero(entry->rational) && !fmpq_is_one(entry->rational)))
            return refuse_conversion(scanner, at);
    return true;
}

/* The options that say only how the entries are stored. */
static bool skip_storage_option(scanner_t *scanner, const literal_t *literal) {
    static const char *const names[] = {"device", "requires_grad", "sparse", "datatype", "order"};
    if (take_option(scanner, "dtype"))
        return read_element_type(scanner, literal);
    for (slong k = 0; k < COUNT_OF(names); k++) {
        if (take_option(scanner, names[k])) {
            scanner->at += strcspn(scanner->at, "),\n");
            return true;
        }
    }
    if (take_option(scanner, "storage"))
        return scan_take_word(scanner, "sparse") || expect_punctuation(scanner, "rectangular");
    if (take_option(scanner, "shape"))
        return expect_punctuation(scanner, "[]");
    return scan_expected(scanner, "\")\"");
}

/* Sage's rings of real numbers. */
static bool take_ring(scanner_t *scanner) {
    static const char *const rings[] = {"ZZ", "QQ", "RR", "RDF", "AA", "QQbar", "SR"};
    return take_one_of(scanner, rings, COUNT_OF(rings));
}

/* Maple's {(1, 1) = 5, (2, 2) = 7}. */
static bool read_placed_entries(scanner_t *scanner, arrangement_t shape, literal_t *literal) {
    if (!literal_set_zero(scanner, literal, shape.rows, shape.cols))
        return false;
    if (take_punctuation(scanner, "}"))
        return true;
    do {
        if (!literal_read_placed_entry(scanner, "=", literal))
            return false;
    } while (take_punctuation(scanner, ","));
    return expect_punctuation(scanner, "}");
}

static bool is_nested(const char *list) {
    return *after_spaces(list + 1) == '[';
}

static bool read_listed_entries(scanner_t *scanner, arrangement_t shape, literal_t *literal) {
    if (shape.cols != NOT_GIVEN && scan_take(scanner, "{"))
        return read_placed_entries(scanner, shape, literal);
    if (*scanner->at != '[')
        return scan_expected(scanner, "\"[\"");
    bool nested = is_nested(scanner->at);
    const char *start = scanner->at;
    if (!nested && start[strcspn(start, ";]")] == ';')
        return scan_fail(
            scanner, start,
            "a call takes a list of rows; for rows between semicolons, write the brackets alone");
    if (!brackets_read_argument(scanner, literal))
        return false;
    if (holds_text(start, scanner->at, "//"))
        return scan_fail(scanner, start,
                         "in Python a//b rounds down; write a/b for a fraction, or else the result");
    if (shape.rows == NOT_GIVEN)
        return true;
    if (!nested)
        return arrange(scanner, literal, shape);
    return literal_check_size(scanner, shape.at, literal, shape.rows,
                              shape.cols == NOT_GIVEN ? literal->cols : shape.cols);
}

static bool read_lists(scanner_t *scanner, literal_t *literal) {
    arrangement_t shape = {scanner->at, NOT_GIVEN, NOT_GIVEN, .by_rows = true};
    if (take_ring(scanner) && !expect_punctuation(scanner, ","))
        return false;
    for (scan_skip_lines(scanner); is_digit(*scanner->at); scan_skip_lines(scanner))
        if (!read_next_size(scanner, &shape) || !expect_punctuation(scanner, ","))
            return false;
    if (!read_listed_entries(scanner, shape, literal))
        return false;
    while (take_punctuation(scanner, ",") && *after_blanks(scanner->at) != ')')
        if (!skip_storage_option(scanner, literal))
            return false;
    return true;
}

/* Matrix([3, 4]) is a column in SymPy, and a row in Maple and Sage. */
static bool orient_flat_list(scanner_t *scanner, const char *name, const char *list, literal_t *literal) {
    if (*list != '[' || is_nested(list) || literal->cols < 2 || !holds_text(name, list, "Matrix("))
        return true;
    literal_transpose(literal);
    return notation_is_python(name) || scan_fail(scanner, list,
                                                 "this list is a column in SymPy and a row in Maple; write "
                                                 "[[1], [2]] for a column, or [[1, 2]] for a row");
}

/* R's FIRST:LAST, whose first entry is the last of the literal so far. */
static bool read_range(scanner_t *scanner, literal_t *literal) {
    const char *at = scanner->at;
    if (!literal_read_entry(scanner, ACROSS_LINES, literal))
        return false;
    slong ends[2];
    for (int k = 0; k < 2; k++) {
        const number_t *end = literal->entries + literal->count - 2 + k;
        if (!number_is_integer(end) || fmpq_height_bits(end->rational) > FLINT_BITS / 2)
            return scan_fail(scanner, at, "a range must run between small integers");
        ends[k] = fmpz_get_si(fmpq_numref(end->rational));
    }
    number_clear(literal->entries + --literal->count);
    while (ends[0] != ends[1]) {
        number_t *entry = literal_add(scanner, literal);
        if (!entry)
            return false;
        ends[0] += ends[0] < ends[1] ? 1 : -1;
        fmpq_set_si(entry->rational, ends[0], 1);
    }
    return true;
}

/* Whether an integer in digits stands here, with one of these characters after it. */
static bool is_integer_before(const char *at, const char *followers) {
    at += *at == '-';
    size_t digits = strspn(at, "0123456789");
    return digits > 0 && at[digits] && strchr(followers, at[digits]);
}

static bool read_element(scanner_t *scanner, literal_t *literal) {
    scan_skip_lines(scanner);
    bool range = is_integer_before(scanner->at, ":");
    if (!literal_read_entry(scanner, ACROSS_LINES, literal))
        return false;
    scan_take(scanner, "L");
    if (!range || !scan_take(scanner, ":"))
        return true;
    /* In R, 1:3+1 is (1:3)+1. */
    return is_integer_before(scanner->at, ",)") ? read_range(scanner, literal)
                                                : scan_expected(scanner, "an integer that ends the range");
}

/* R's c(1, 2, 3) or 1:3. */
static bool read_vector(scanner_t *scanner, literal_t *literal) {
    if (!take_punctuation(scanner, "c("))
        return read_element(scanner, literal);
    do {
        if (!read_element(scanner, literal))
            return false;
    } while (take_punctuation(scanner, ","));
    return expect_punctuation(scanner, ")");
}

/* R's dimnames = list(...), of which only the parentheses matter. */
static bool skip_names(scanner_t *scanner) {
    if (scan_take_word(scanner, "NULL"))
        return true;
    if (!expect_punctuation(scanner, "list("))
        return false;
    bool quoted = false;
    for (slong open = 1; open > 0; scanner->at++) {
        if (!*scanner->at)
            return scan_expected(scanner, "\")\"");
        quoted ^= *scanner->at == '"';
        open += quoted ? 0 : (*scanner->at == '(') - (*scanner->at == ')');
    }
    return true;
}

static bool read_shape_argument(scanner_t *scanner, arrangement_t *shape) {
    if (take_option(scanner, "dimnames") || take_option(scanner, ".Dimnames"))
        return skip_names(scanner);
    if (take_option(scanner, "nrow"))
        return read_size(scanner, &shape->rows);
    if (take_option(scanner, "ncol"))
        return read_size(scanner, &shape->cols);
    if (take_option(scanner, "byrow")) {
        shape->by_rows = scan_take_word(scanner, "TRUE") || scan_take_word(scanner, "T");
        return shape->by_rows || scan_take_word(scanner, "F") || expect_punctuation(scanner, "FALSE");
    }
    if (!take_option(scanner, "dim") && !take_option(scanner, ".Dim"))
        return read_next_size(scanner, shape);
    literal_t sizes = {0};
    const char *at = scanner->at;
    bool done = read_vector(scanner, &sizes) &&
                (sizes.count == 2 || scan_fail(scanner, at, "a matrix has two dimensions"));
    for (int k = 0; done && k < 2; k++) {
        const fmpq *size = sizes.entries[k].rational;
        done = (number_is_rational(sizes.entries + k) && fmpq_sgn(size) > 0 &&
                fmpz_is_one(fmpq_denref(size)) && fmpz_fits_si(fmpq_numref(size))) ||
               scan_fail(scanner, at, "these are not the sizes of a matrix");
        *(k == 0 ? &shape->rows : &shape->cols) = done ? fmpz_get_si(fmpq_numref(size)) : NOT_GIVEN;
    }
    literal_clear(&sizes);
    return done;
}

static bool read_vector_and_shape(scanner_t *scanner, literal_t *literal) {
    arrangement_t shape = {scanner->at, NOT_GIVEN, NOT_GIVEN, .by_rows = false};
    take_option(scanner, "data");
    if (!read_vector(scanner, literal))
        return false;
    while (take_punctuation(scanner, ","))
        if (!read_shape_argument(scanner, &shape))
            return false;
    return arrange(scanner, literal, shape);
}

static bool read_vectors_as_rows(scanner_t *scanner, literal_t *literal) {
    do {
        const char *row = scanner->at;
        if (!read_vector(scanner, literal) || !literal_end_row(scanner, row, literal))
            return false;
    } while (take_punctuation(scanner, ","));
    return true;
}

/* Entries with one kind of separator between them. It is 0 until the first is met. */
static bool read_angle_line(scanner_t *scanner, char *separator, literal_t *literal) {
    const char *at = scanner->at;
    for (;; scanner->at++) {
        if (!literal_read_entry(scanner, ACROSS_LINES, literal))
            return false;
        scan_skip_lines(scanner);
        if (!*separator && (*scanner->at == ',' || *scanner->at == '|'))
            *separator = *scanner->at;
        if (!*separator || *scanner->at != *separator)
            return literal_end_row(scanner, at, literal);
    }
}

/* In Maple a comma leads down and a bar leads right, but with semicolons between them the lines are rows. */
static bool read_angles(scanner_t *scanner, literal_t *literal) {
    bool nested = *scanner->at == '<';
    char inner = 0, outer = 0;
    for (;; scanner->at++) {
        if ((nested && !expect_punctuation(scanner, "<")) || !read_angle_line(scanner, &inner, literal) ||
            (nested && !expect_punctuation(scanner, ">")))
            return false;
        scan_skip_lines(scanner);
        bool separates = *scanner->at == '|' || *scanner->at == (nested ? ',' : ';');
        if (!outer && separates && *scanner->at != inner)
            outer = *scanner->at;
        if (!outer || *scanner->at != outer)
            break;
    }
    if (outer == '|' || (inner == ',' && !outer))
        literal_transpose(literal);
    return expect_punctuation(scanner, ">");
}

bool call_read_arguments(scanner_t *scanner, const char *name, call_t call, literal_t *literal) {
    scan_skip_lines(scanner);
    if (call == CALL_IN_ANGLES)
        return read_angles(scanner, literal);
    const char *at = scanner->at;
    bool done;
    if (call == CALL_ON_ENTRY)
        done = literal_read_entry(scanner, ACROSS_LINES, literal) && literal_end_row(scanner, at, literal);
    else if (call == CALL_ON_LISTS)
        done = read_lists(scanner, literal) && orient_flat_list(scanner, name, at, literal);
    else if (call == CALL_ON_VECTOR)
        done = read_vector_and_shape(scanner, literal);
    else
        done = read_vectors_as_rows(scanner, literal);
    if (done && call == CALL_ON_COLUMNS)
        literal_transpose(literal);
    return done && expect_punctuation(scanner, ")");
}

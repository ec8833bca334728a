/* Matrix Market files, read as SciPy reads them: repeated entries add up. */
#include <string.h>

#include "read/arrays/array_formats.h"

typedef struct {
    bool coordinate, pattern, integer;
    int mirror; /* entry (j, i) is this times entry (i, j); 0 for a general matrix */
    unsigned flags;
} header_t;

static const char *after_banner(const source_t *text) {
    const char *start = text->data + strspn(text->data, " \t\n"), *at = start + strspn(start, "%");
    if (at == start || !is_word(after_blanks(at), "MatrixMarket"))
        return NULL;
    return after_blanks(at) + strlen("MatrixMarket");
}

/* Even a mangled one, but not a comment that merely names the format. */
static bool is_banner(const char *line) {
    const char *at = line + strspn(line, "% \t\"");
    if (!is_word(at, "MatrixMarket"))
        return false;
    const char *object = after_blanks(at + word_length(at)),
               *layout = after_blanks(object + word_length(object));
    return (at > line && at[-1] == '%') || is_word(layout, "coordinate") || is_word(layout, "array");
}

/* A banner in the wrong place counts too, or the file would pass for a table of three columns. */
bool is_market(const source_t *text) {
    for (const char *line = text->data; *line; line = next_line(line)) {
        const char *at = after_blanks(line);
        if (starts_signed_number(at))
            break;
        if (is_banner(at))
            return true;
    }
    return false;
}

static bool take_field(scanner_t *scanner, const char *word) {
    scanner->at = after_blanks(scanner->at);
    return scan_take_word(scanner, word);
}

static bool read_banner(scanner_t *scanner, header_t *header) {
    if (!after_banner(scanner->source))
        return scan_expected(scanner, "\"%%MatrixMarket\" on the first line");
    scanner->at = after_banner(scanner->source);
    if (!take_field(scanner, "matrix"))
        return scan_expected(scanner, "\"matrix\"");
    header->coordinate = take_field(scanner, "coordinate");
    if (!header->coordinate && !take_field(scanner, "array"))
        return scan_expected(scanner, "\"coordinate\" or \"array\"");
    if (take_field(scanner, "complex"))
        return scan_fail(scanner, scanner->at - strlen("complex"),
                         "this matrix is complex; dlce works with real numbers");
    header->pattern = header->coordinate && take_field(scanner, "pattern");
    header->integer =
        !header->pattern && (take_field(scanner, "integer") || take_field(scanner, "unsigned-integer"));
    if (!header->pattern && !header->integer && !take_field(scanner, "real") &&
        !take_field(scanner, "double"))
        return scan_expected(scanner, header->coordinate ? "\"real\", \"integer\" or \"pattern\""
                                                         : "\"real\" or \"integer\"");
    if (take_field(scanner, "symmetric") || take_field(scanner, "hermitian"))
        header->mirror = 1;
    else if (take_field(scanner, "skew-symmetric"))
        header->mirror = -1;
    else if (!take_field(scanner, "general"))
        return scan_expected(scanner, "\"general\", \"symmetric\" or \"skew-symmetric\"");
    return scan_line_end(scanner);
}

static bool read_value(scanner_t *scanner, const header_t *header, array_t *array, slong row, slong col) {
    const char *at = after_blanks(scanner->at);
    fmpq *entry = fmpq_mat_entry(array->values, row, col);
    if (header->mirror && row != col && !fmpq_is_zero(fmpq_mat_entry(array->values, col, row)))
        return scan_fail(scanner, at,
                         "entries (%ld, %ld) and (%ld, %ld) are both given, but the banner says that one "
                         "follows from the other",
                         col + 1, row + 1, row + 1, col + 1);
    if (header->pattern)
        fmpq_add_si(entry, entry, 1);
    else if (!scan_array_entry(scanner, array, row, col, header->flags))
        return false;
    if (header->integer && !fmpz_is_one(fmpq_denref(entry)))
        return scan_fail(scanner, at, "this is no integer, but the banner says \"integer\"");
    if (header->mirror < 0 && row == col && !fmpq_is_zero(entry))
        return scan_fail(scanner, at, "the diagonal of a skew-symmetric matrix must be zero");
    return scan_line_end(scanner);
}

static bool start_entry(scanner_t *scanner, slong done, slong count) {
    scan_skip_lines(scanner);
    return *scanner->at ||
           scan_fail(scanner, scanner->at, "the file ends after %ld of its %ld entries", done, count);
}

static bool read_coordinates(scanner_t *scanner, const header_t *header, array_t *array, slong count) {
    for (slong k = 0, row, col; k < count; k++)
        if (!start_entry(scanner, k, count) ||
            !scan_index(scanner, &row, fmpq_mat_nrows(array->values), "a row") ||
            !scan_index(scanner, &col, fmpq_mat_ncols(array->values), "a column") ||
            !read_value(scanner, header, array, row, col))
            return false;
    return true;
}

static bool read_columns(scanner_t *scanner, const header_t *header, array_t *array) {
    slong rows = fmpq_mat_nrows(array->values), cols = fmpq_mat_ncols(array->values), done = 0;
    slong count = header->mirror ? rows * (rows + header->mirror) / 2 : rows * cols;
    for (slong col = 0; col < cols; col++)
        for (slong row = header->mirror ? col + (header->mirror < 0) : 0; row < rows; row++)
            if (!start_entry(scanner, done++, count) || !read_value(scanner, header, array, row, col))
                return false;
    return true;
}

/* At most one entry of each pair is not zero. */
static void fill_mirror_images(fmpq_mat_t matrix, int sign) {
    for (slong i = 0; i < fmpq_mat_nrows(matrix); i++) {
        for (slong j = 0; j < i; j++) {
            fmpq *lower = fmpq_mat_entry(matrix, i, j), *upper = fmpq_mat_entry(matrix, j, i);
            if (fmpq_is_zero(lower))
                fmpq_mul_si(lower, upper, sign);
            else
                fmpq_mul_si(upper, lower, sign);
        }
    }
}

bool market_read(scanner_t *scanner, array_list_t *list, unsigned flags) {
    header_t header = {.flags = flags};
    slong rows, cols, count = 0;
    if (!read_banner(scanner, &header))
        return false;
    scan_skip_lines(scanner);
    const char *at = scanner->at;
    if (!scan_count(scanner, &rows, "the number of rows") ||
        !scan_count(scanner, &cols, "the number of columns") ||
        (header.coordinate && !scan_count(scanner, &count, "the number of entries")) ||
        !scan_line_end(scanner))
        return false;
    if (header.mirror && rows != cols)
        return scan_fail(scanner, at, "the banner promises a symmetry, but the matrix is %ld x %ld", rows,
                         cols);
    array_t *array = scan_new_array(scanner, at, list, rows, cols);
    if (!array || !(header.coordinate ? read_coordinates(scanner, &header, array, count)
                                      : read_columns(scanner, &header, array)))
        return false;
    if (header.mirror)
        fill_mirror_images(array->values, header.mirror);
    scan_skip_lines(scanner);
    return !*scanner->at || scan_fail(scanner, scanner->at, "there are more entries than the sizes announce");
}

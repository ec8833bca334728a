/* Matrix Market files, read as SciPy reads them: repeated entries add up. */
#include "read/arrays/archive.h"

#include <limits.h>
#include <string.h>

typedef struct {
    bool coordinate, pattern, integer, complex, hermitian;
    int mirror;           /* entry (j, i) is this times entry (i, j); 0 for a general matrix */
    unsigned char *given; /* with a mirror, a bit for each place */
} header_t;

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
static const char *find_banner(const source_t *text) {
    for (const char *line = text->data; *line; line = next_line(line)) {
        const char *at = after_blanks(line);
        if (starts_signed_number(at))
            break;
        if (is_banner(at))
            return at;
    }
    return NULL;
}

static bool is_market(const source_t *text) {
    return find_banner(text);
}

/* Only comments may stand above the banner. */
static bool take_banner_start(scanner_t *scanner) {
    const char *banner = find_banner(scanner->source), *name = banner + strspn(banner, "%");
    for (scanner->at = after_blanks(scanner->at); scanner->at < banner && strchr("%#\n", *scanner->at);)
        scanner->at = after_blanks(next_line(scanner->at));
    if (scanner->at != banner || name == banner || !is_word(after_blanks(name), "MatrixMarket"))
        return scan_expected(scanner, "\"%%MatrixMarket\" on the first line");
    scanner->at = after_blanks(name) + strlen("MatrixMarket");
    return true;
}

static bool take_field(scanner_t *scanner, const char *word) {
    scanner->at = after_blanks(scanner->at);
    return scan_take_word(scanner, word);
}

static bool read_banner(scanner_t *scanner, header_t *header) {
    if (!take_banner_start(scanner))
        return false;
    if (!take_field(scanner, "matrix"))
        return scan_expected(scanner, "\"matrix\"");
    header->coordinate = take_field(scanner, "coordinate");
    if (!header->coordinate && !take_field(scanner, "array"))
        return scan_expected(scanner, "\"coordinate\" or \"array\"");
    header->complex = take_field(scanner, "complex");
    header->pattern = !header->complex && header->coordinate && take_field(scanner, "pattern");
    bool named = header->complex || header->pattern;
    header->integer = !named && (take_field(scanner, "integer") || take_field(scanner, "unsigned-integer"));
    if (!named && !header->integer && !take_field(scanner, "real") && !take_field(scanner, "double"))
        return scan_expected(scanner, header->coordinate ? "\"real\", \"complex\", \"integer\" or \"pattern\""
                                                         : "\"real\", \"complex\" or \"integer\"");
    header->hermitian = take_field(scanner, "hermitian");
    if (header->hermitian || take_field(scanner, "symmetric"))
        header->mirror = 1;
    else if (take_field(scanner, "skew-symmetric"))
        header->mirror = -1;
    else if (!take_field(scanner, "general"))
        return scan_expected(scanner, "\"general\", \"symmetric\" or \"skew-symmetric\"");
    return scan_line_end(scanner);
}

static bool add_mirror_image(scanner_t *scanner, const char *at, const header_t *header, array_t *array,
                             const fmpq *entry, slong row, slong col) {
    slong place = row * array->cols + col, mirrored = col * array->cols + row;
    if (header->given[mirrored / CHAR_BIT] >> mirrored % CHAR_BIT & 1)
        return scan_fail(scanner, at,
                         "entries (%ld, %ld) and (%ld, %ld) are both given, but the banner says that one "
                         "follows from the other",
                         col + 1, row + 1, row + 1, col + 1);
    if (fmpq_is_zero(entry))
        return true;
    header->given[place / CHAR_BIT] |= 1U << place % CHAR_BIT;
    fmpq original = *entry; /* the next addition may move the entry */
    fmpq *image = scan_array_add(scanner, array, col, row);
    if (image)
        (header->mirror > 0 ? fmpq_set : fmpq_neg)(image, &original);
    return image;
}

static bool read_part(scanner_t *scanner, const header_t *header, array_t *array, slong row, slong col) {
    const char *at = after_blanks(scanner->at);
    fmpq *entry = (header->pattern ? scan_array_add : scan_array_entry)(scanner, array, row, col);
    if (!entry)
        return false;
    if (header->pattern)
        fmpq_one(entry);
    if (header->integer && !fmpz_is_one(fmpq_denref(entry)))
        return scan_fail(scanner, at, "this is no integer, but the banner says \"integer\"");
    if (header->mirror < 0 && row == col && !fmpq_is_zero(entry))
        return scan_fail(scanner, at, "the diagonal of a %s",
                         header->hermitian ? "Hermitian matrix must be real"
                                           : "skew-symmetric matrix must be zero");
    return !header->mirror || row == col || add_mirror_image(scanner, at, header, array, entry, row, col);
}

/* The imaginary part of a Hermitian matrix is skew-symmetric. */
static bool read_value(scanner_t *scanner, const header_t *header, array_t *array, slong row, slong col) {
    header_t of_imaginary = *header;
    of_imaginary.mirror = header->hermitian ? -1 : header->mirror;
    return read_part(scanner, header, array, row, col) &&
           (!header->complex || read_part(scanner, &of_imaginary, array_imaginary(array), row, col)) &&
           scan_line_end(scanner);
}

static bool start_entry(scanner_t *scanner, slong done, slong count) {
    scan_skip_lines(scanner);
    return *scanner->at ||
           scan_fail(scanner, scanner->at, "the file ends after %ld of its %ld entries", done, count);
}

static bool read_coordinates(scanner_t *scanner, const header_t *header, array_t *array, slong count) {
    for (slong k = 0, row, col; k < count; k++)
        if (!start_entry(scanner, k, count) || !scan_index(scanner, &row, array->rows, "a row") ||
            !scan_index(scanner, &col, array->cols, "a column") ||
            !read_value(scanner, header, array, row, col))
            return false;
    return true;
}

static bool read_columns(scanner_t *scanner, const header_t *header, array_t *array) {
    slong rows = array->rows, cols = array->cols, done = 0;
    slong count = header->mirror ? rows * (rows + header->mirror) / 2 : rows * cols;
    for (slong col = 0; col < cols; col++)
        for (slong row = header->mirror ? col + (header->mirror < 0) : 0; row < rows; row++)
            if (!start_entry(scanner, done++, count) || !read_value(scanner, header, array, row, col))
                return false;
    return true;
}

static bool read_market(scanner_t *scanner, array_t *array) {
    header_t header = {0};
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
    if (!scan_array_start(scanner, at, array, rows, cols))
        return false;
    if (header.coordinate)
        array->entries.expected = header.mirror ? 2 * count : count;
    header.given = header.mirror ? allocate(rows * cols / CHAR_BIT + 1, 1) : NULL;
    bool done = header.coordinate ? read_coordinates(scanner, &header, array, count)
                                  : read_columns(scanner, &header, array);
    flint_free(header.given);
    scan_skip_lines(scanner);
    return done && (!*scanner->at ||
                    scan_fail(scanner, scanner->at, "there are more entries than the sizes announce"));
}

const format_t market_format = {.recognise = is_market, .scan = read_market};

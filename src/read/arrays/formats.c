/* Telling the format of a matrix file from its content. */
#include <string.h>

#include "read/arrays/array_formats.h"
#include "read/arrays/value.h"
#include "read/scan/display.h"
#include "read/scan/notation.h"

/* What to do about a well-known format that is not read; else NULL. */
static const char *foreign_format(const source_t *source) {
    enum { TAR_MAGIC_AT = 257 };
    static const char *const formats[][2] = {
        {"MATLAB 5.0 MAT",
         "a binary MAT-file; save the matrix with writematrix, or in Octave with save -text"},
        {"MATLAB 7.3 MAT", "a binary MAT-file; save the matrix with writematrix"},
        {"Octave-1-", "a binary Octave file; use save -text"},
        {"\x89HDF", "an HDF5 file; save the matrix as .npy or CSV"},
        {"\xd0\xcf\x11\xe0", "a workbook or a document; save the matrix as CSV"},
        {"BZh91AY", "packed with bzip2; unpack it, or use gzip"},
        {"\3757zXZ", "packed with xz; unpack it, or use gzip"},
        {"(\xb5/\xfd", "packed with zstd; unpack it, or use gzip"},
        {"{\\rtf", "rich text; save it as plain text"},
        {"version https://git-lfs", "a Git LFS pointer; fetch the file with git lfs pull"}};
    for (slong k = 0; k < COUNT_OF(formats); k++)
        if (source_starts_with(source, formats[k][0]))
            return formats[k][1];
    if (source->size > TAR_MAGIC_AT + 5 && !source->data[TAR_MAGIC_AT - 1] &&
        memcmp(source->data + TAR_MAGIC_AT, "ustar", 5) == 0)
        return "a tar archive; unpack it first";
    return NULL;
}

static bool is_zip(const source_t *source) {
    return source_starts_with(source, "PK\3\4") || source_starts_with(source, "PK\5\6");
}

bool is_binary_array(const source_t *source) {
    return source_starts_with(source, NPY_MAGIC) || is_zip(source) || foreign_format(source);
}

/* Takes the "A =" of MATLAB, the "R_{0} =" of LaTeX or the "Out[1]=" of Mathematica. */
static bool take_assignment(scanner_t *scanner) {
    const char *end = notation_after_assignment(scanner->at);
    if (!end || notation_starts_matrix(*scanner) || is_word(scanner->at, "sep"))
        return false;
    scanner->at = end;
    return true;
}

/* Whether a matrix in brackets or a scalar factor starts here, and not a table. */
static bool starts_value(scanner_t scanner) {
    if (display_starts(scanner.at))
        return true;
    if (notation_starts_matrix(scanner))
        return !is_word(scanner.at, "file");
    const char *first = scanner.at + strcspn(scanner.at, "[{*:\n"), *end = line_end(first);
    return !is_letter(*scanner.at) && *scanner.at != '"' && first < end &&
           !memchr(first, ':', (size_t)(end - first));
}

static bool read_written_matrix(scanner_t *scanner, array_list_t *list) {
    value_t value;
    bool done = value_read(scanner, &value, NULL, NULL);
    array_t *array = done ? scan_new_array(scanner, value.at, list, 0, 0) : NULL;
    done = array && value_take_rational(scanner, array->values, &value, "the matrix");
    value_clear(&value);
    scan_skip(scanner);
    scan_take(scanner, ";");
    layout_skip(scanner, ACROSS_LINES);
    return done && (!*scanner->at || scan_expected(scanner, "the end of the file after one matrix"));
}

dlce_status array_list_from_text(array_list_t *list, const source_t *text, unsigned flags,
                                 dlce_error *error) {
    scanner_t scanner, start;
    scanner_init(&scanner, text, error);
    start = scanner;
    layout_skip(&start, ACROSS_LINES);
    if (is_market(text)) {
        market_read(&scanner, list, flags);
    } else if (is_octave(text)) {
        octave_read(&scanner, list, flags);
    } else if (take_assignment(&start) || starts_value(start)) {
        scanner = start;
        read_written_matrix(&scanner, list);
    } else {
        table_read(&scanner, list, flags);
    }
    return scanner.status;
}

dlce_status array_list_from_source(array_list_t *list, source_t *source, unsigned flags, dlce_error *error) {
    if (foreign_format(source))
        return fail(error, DLCE_BAD_INPUT, "%s: this is %s", source->path, foreign_format(source));
    if (source_starts_with(source, NPY_MAGIC))
        return npy_read(list, source, flags, error);
    if (is_zip(source))
        return npz_read(list, source, flags, error);
    dlce_status status = source_decode(source, error);
    return status == DLCE_OK ? array_list_from_text(list, source, flags, error) : status;
}

dlce_status array_list_read(array_list_t *list, const char *path, unsigned flags, dlce_error *error) {
    *list = (array_list_t){0};
    source_t source;
    dlce_status status = source_read(&source, path, error);
    if (status == DLCE_OK)
        status = array_list_from_source(list, &source, flags, error);
    source_clear(&source);
    return status;
}

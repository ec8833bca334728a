#include "read/case/reader.h"

#include <string.h>

#include "read/case/rounding.h"
#include "read/scan/expression.h"
#include "read/scan/limits.h"

bool reader_use_form(reader_t *reader, form_t form) {
    static const char *const names[] = {[FORM_STEPS] = "step blocks", [FORM_SLICES] = "slices and edges",
                                        [FORM_STRIPS] = "strips",     [FORM_CDT] = "a CDT file",
                                        [FORM_K] = "a matrix K",      [FORM_SIMPLICES] = "simplices"};
    if (reader->form != FORM_NONE && reader->form != form)
        return scan_fail(&reader->scanner, reader->statement, "a case cannot have both %s and %s",
                         names[reader->form], names[form]);
    if (reader->form == FORM_NONE)
        reader->form_at = reader->statement;
    reader->form = form;
    return true;
}

bool reader_once(reader_t *reader, const char **given_at, const char *what) {
    if (*given_at) {
        scan_locate(&reader->scanner, *given_at);
        return scan_fail(&reader->scanner, reader->statement, "%s is given twice, first on line %ld", what,
                         reader->scanner.line);
    }
    *given_at = reader->statement;
    return true;
}

bool reader_equals(reader_t *reader) {
    scan_skip(&reader->scanner);
    return scan_take(&reader->scanner, "=") || scan_expected(&reader->scanner, "\"=\"");
}

bool reader_name(reader_t *reader, const char **name) {
    scanner_t *scanner = &reader->scanner;
    *name = after_blanks(scanner->at);
    scanner->at = *name + name_length(*name);
    return scanner->at > *name || scan_expected(scanner, "a name");
}

bool reader_starts_count(const reader_t *reader) {
    const char *at = after_blanks(reader->scanner.at);
    return is_digit(*at) || *at == '(' || is_known_name(&reader->scanner, at);
}

bool reader_count(reader_t *reader, slong *out, const char *what) {
    scanner_t *scanner = &reader->scanner;
    const char *at = after_blanks(scanner->at), *next = after_blanks(at + strspn(at, "0123456789"));
    bool formula = is_digit(*at) ? *next && strchr("+-*/^", *next) : *at == '(' || name_length(at) > 0;
    if (!formula)
        return scan_count(scanner, out, what);
    return read_integer(scanner, BETWEEN_SPACES, out, what) &&
           (*out >= 0 || scan_fail(scanner, at, "%s cannot be negative, but this is %ld", what, *out));
}

bool reader_repeat(reader_t *reader, slong *repeat) {
    scanner_t *scanner = &reader->scanner;
    scan_skip(scanner);
    const char *at = scanner->at;
    *repeat = 1;
    if (!scan_take_word(scanner, "repeat"))
        return word_length(at) == 0 || *after_blanks(at + word_length(at)) == '=' || is_word(at, "action") ||
               is_word(at, "for") || scan_expected(scanner, "\"repeat\" or the end of the line");
    return reader_count(reader, repeat, "a number of steps") &&
           (*repeat > 0 || scan_fail(scanner, at, "a step must be repeated at least once"));
}

bool reader_add_steps(reader_t *reader, slong count) {
    reader->step_count += count;
    return reader->step_count <= LIMIT_STEPS ||
           scan_limit(&reader->scanner, reader->statement, "this makes %ld steps; the limit is %d",
                      reader->step_count, LIMIT_STEPS);
}

slong reader_line(reader_t *reader) {
    scan_locate(&reader->scanner, reader->statement);
    return reader->scanner.line;
}

bool reader_path(reader_t *reader, const char **path) {
    char *written = NULL;
    if (!scan_quoted(&reader->scanner, &written, "a path in double quotes"))
        return false;
    const char *base = reader->scanner.source->path, *slash = strrchr(base, '/');
    int folder = slash && written[0] != '/' ? (int)(slash - base) + 1 : 0;
    char *joined = string_printf("%.*s%s", folder, base, written);
    case_add_file(reader->input, strcmp(joined, "-") == 0 ? "./-" : joined);
    *path = reader->input->files[reader->input->file_count - 1];
    flint_free(joined);
    flint_free(written);
    return true;
}

bool reader_count_entries(reader_t *reader, slong count) {
    reader->entry_count += count;
    return reader->entry_count <= LIMIT_READ_ENTRIES ||
           scan_limit(&reader->scanner, reader->statement,
                      "the matrices together are past the limit of %d entries", LIMIT_READ_ENTRIES);
}

typedef struct {
    reader_t *reader;
    const char *name;
} value_request_t;

static bool load_file(void *context, qsparse_t *out) {
    const value_request_t *request = context;
    scanner_t *scanner = &request->reader->scanner;
    const char *at = after_blanks(scanner->at), *path = NULL;
    char *member = NULL;
    if (!reader_path(request->reader, &path) ||
        (*after_blanks(scanner->at) == '"' && !scan_quoted(scanner, &member, "a name")))
        return false;
    array_t array = {0};
    dlce_error error;
    bool done = scan_adopt(
        scanner, at,
        stored_array_read(&array, &request->reader->open_files, path, member, request->name, &error), &error);
    *out = array.values;
    array.values = (qsparse_t){0};
    array_clear(&array);
    flint_free(member);
    return done;
}

bool reader_value(reader_t *reader, value_t *value, const char *name) {
    value_request_t request = {reader, name};
    return value_read(&reader->scanner, value, load_file, &request) &&
           reader_count_entries(reader, value->rows * value->cols);
}

static rounding_t rounding_here(reader_t *reader) {
    return (rounding_t){reader->input, reader->flags, reader_line(reader)};
}

static bool take_entries(scanner_t *scanner, number_matrix_t *out, value_t *value) {
    if (value->from_file && number_is_rational(&value->factor))
        return value_take_loaded(scanner, &out->rational, value);
    fmpq_mat_t dense;
    fmpq_mat_init(dense, value->rows, value->cols);
    bool done = true;
    for (slong k = 0; done && k < value->rows * value->cols; k++) {
        slong row = k / value->cols, col = k % value->cols;
        number_t entry;
        number_init(&entry, 0);
        done = value_take_entry(scanner, &entry, value, row, col);
        if (number_is_rational(&entry))
            fmpq_swap(fmpq_mat_entry(dense, row, col), entry.rational);
        else
            number_matrix_add_other(out, row, col, &entry);
        number_clear(&entry);
    }
    qsparse_init_dense(&out->rational, dense);
    fmpq_mat_clear(dense);
    return done;
}

bool reader_matrix(reader_t *reader, number_matrix_t *out, const char *name) {
    value_t value;
    bool done = reader_value(reader, &value, name) && take_entries(&reader->scanner, out, &value);
    value_clear(&value);
    if (done)
        undo_rounding(rounding_here(reader), &out->rational, name);
    return done;
}

static bool check_mirror_image(reader_t *reader, const number_matrix_t *a, const number_entry_t *entry,
                               const char *name) {
    const number_t *mirrored = number_matrix_other(a, entry->col, entry->row);
    bool equal = mirrored && number_equal(&reader->scanner, reader->statement, &entry->value, mirrored);
    bool asked = reader->flags & DLCE_READ_SYMMETRISE;
    return equal || scan_fail(&reader->scanner, reader->statement,
                              "%s is not symmetric: %s(%ld,%ld) differs from %s(%ld,%ld)%s", name, name,
                              entry->row + 1, entry->col + 1, name, entry->col + 1, entry->row + 1,
                              asked ? "; --symmetrise repairs only rational entries" : "");
}

bool reader_symmetric_matrix(reader_t *reader, number_matrix_t *out, const char *name) {
    bool done = reader_matrix(reader, out, name), square = out->rational.rows == out->rational.cols;
    for (slong k = 0; done && square && k < out->other_count; k++)
        done = check_mirror_image(reader, out, out->others + k, name);
    dlce_error error;
    return done && scan_adopt(&reader->scanner, reader->statement,
                              require_symmetric(rounding_here(reader), &out->rational, name, &error), &error);
}

bool reader_refuse_decimal_comma(reader_t *reader) {
    const char *at = reader->scanner.at;
    return at[0] != ',' || !is_digit(at[1]) ||
           scan_fail(&reader->scanner, at, "write a decimal point, or put a space after the comma");
}

void reader_undo_rounding(reader_t *reader, number_t *number, const char *name) {
    if (number_is_rational(number))
        undo_rounding_of_number(rounding_here(reader), number->rational, name);
}

bool reader_number(reader_t *reader, number_t *out, const char *name) {
    scanner_t *scanner = &reader->scanner;
    scanner->at = after_blanks(scanner->at);
    if (!expression_read_sum(scanner, WITHIN_LINE, out) || !reader_refuse_decimal_comma(reader))
        return false;
    reader_undo_rounding(reader, out, name);
    return true;
}

/* The pieces that several statements are made of. */
#include "read/case/reader.h"

#include <string.h>

#include "read/arrays/array_formats.h"
#include "read/scan/expression.h"
#include "read/scan/limits.h"

bool reader_use_form(reader_t *reader, form_t form) {
    static const char *const names[] = {[FORM_STEPS] = "step blocks",
                                        [FORM_SLICES] = "slices and edges",
                                        [FORM_STRIPS] = "strips",
                                        [FORM_CDT] = "a CDT file",
                                        [FORM_K] = "a matrix K"};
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

bool reader_repeat(reader_t *reader, slong *repeat) {
    scanner_t *scanner = &reader->scanner;
    scan_skip(scanner);
    const char *at = scanner->at;
    *repeat = 1;
    if (!scan_take_word(scanner, "repeat"))
        return word_length(at) == 0 || *after_blanks(at + word_length(at)) == '=' ||
               scan_expected(scanner, "\"repeat\" or the end of the line");
    return scan_count(scanner, repeat, "a number of steps") &&
           (*repeat > 0 || scan_fail(scanner, at, "a step must be repeated at least once"));
}

bool reader_add_steps(reader_t *reader, slong count) {
    reader->step_count += count;
    return reader->step_count <= LIMIT_STEPS ||
           scan_limit(&reader->scanner, reader->statement, "this makes %ld steps; the limit is %d",
                      reader->step_count, LIMIT_STEPS);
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

static bool count_entries(reader_t *reader, slong count) {
    reader->entry_count += count;
    return reader->entry_count <= LIMIT_READ_ENTRIES ||
           scan_limit(&reader->scanner, reader->statement,
                      "the matrices together are past the limit of %d entries", LIMIT_READ_ENTRIES);
}

typedef struct {
    reader_t *reader;
    const char *name;
} request_t;

static bool choose_array(const request_t *request, fmpq_mat_t out, const array_list_t *list, const char *path,
                         const char *member) {
    const char *name = member ? member : request->name;
    array_t *array = !member && list->count == 1 ? list->items : array_list_find(list, name);
    if (array) {
        fmpq_mat_swap(out, array->values);
        return true;
    }
    char *names = array_list_names(list);
    scan_fail(&request->reader->scanner, request->reader->statement,
              "%s has no array named %s; it holds %s. Choose one with: file \"PATH\" \"NAME\"", path, name,
              names);
    flint_free(names);
    return false;
}

static bool load_file(void *context, fmpq_mat_t out) {
    const request_t *request = context;
    scanner_t *scanner = &request->reader->scanner;
    const char *at = after_blanks(scanner->at), *path = NULL;
    char *member = NULL;
    if (!reader_path(request->reader, &path) ||
        (*after_blanks(scanner->at) == '"' && !scan_quoted(scanner, &member, "a name")))
        return false;
    array_list_t list;
    dlce_error error;
    bool done = scan_adopt(scanner, at, array_list_read(&list, path, 0, &error), &error) &&
                choose_array(request, out, &list, path, member);
    array_list_clear(&list);
    flint_free(member);
    return done;
}

bool reader_value(reader_t *reader, value_t *value, const char *name) {
    request_t request = {reader, name};
    return value_read(&reader->scanner, value, load_file, &request) &&
           count_entries(reader, value->rows * value->cols);
}

static bool prepare_matrix(reader_t *reader, fmpq_mat_t out, const char *name, bool symmetric) {
    scanner_t *scanner = &reader->scanner;
    char where[48];
    scan_locate(scanner, reader->statement);
    snprintf(where, sizeof where, "line %ld: ", scanner->line);
    dlce_error error;
    dlce_status status =
        case_prepare_matrix(reader->input, out, name, where, symmetric, reader->flags, &error);
    return scan_adopt(scanner, reader->statement, status, &error);
}

bool reader_matrix(reader_t *reader, fmpq_mat_t out, const char *name, bool symmetric) {
    value_t value;
    bool done =
        reader_value(reader, &value, name) && value_take_rational(&reader->scanner, out, &value, name);
    value_clear(&value);
    return done && prepare_matrix(reader, out, name, symmetric);
}

bool reader_prepare_number(reader_t *reader, fmpq_t number, const char *name) {
    fmpq_mat_t matrix;
    fmpq_mat_init(matrix, 1, 1);
    fmpq_swap(number, fmpq_mat_entry(matrix, 0, 0));
    bool done = prepare_matrix(reader, matrix, name, false);
    fmpq_swap(number, fmpq_mat_entry(matrix, 0, 0));
    fmpq_mat_clear(matrix);
    return done;
}

bool reader_number(reader_t *reader, fmpq *out, const char *name) {
    scanner_t *scanner = &reader->scanner;
    const char *at = scanner->at = after_blanks(scanner->at);
    number_t number;
    number_init(&number, 0);
    bool done = expression_read_sum(scanner, WITHIN_LINE, &number) &&
                (!number.irrational || scan_fail(scanner, at, "%s is irrational; it must be rational", name));
    fmpq_swap(out, number.rational);
    number_clear(&number);
    if (done && scanner->at[0] == ',' && is_digit(scanner->at[1]))
        return scan_fail(scanner, scanner->at, "write a decimal point, or put a space after the comma");
    return done && reader_prepare_number(reader, out, name);
}

bool reader_vector(reader_t *reader, fmpq_mat_t out, const char *name) {
    const char *at = after_blanks(reader->scanner.at);
    if (!reader_matrix(reader, out, name, false))
        return false;
    slong rows = fmpq_mat_nrows(out), cols = fmpq_mat_ncols(out);
    if (cols == 1)
        return true;
    if (rows != 1)
        return scan_fail(&reader->scanner, at, "%s must be one row or one column, but it is %ld x %ld", name,
                         rows, cols);
    fmpq_mat_t column;
    fmpq_mat_init(column, cols, 1);
    fmpq_mat_transpose(column, out);
    fmpq_mat_swap(column, out);
    fmpq_mat_clear(column);
    return true;
}

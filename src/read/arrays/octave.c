/* The text files of Octave's `save`: variables, each after lines of the form "# key: value". */
#include <string.h>

#include "read/arrays/array_formats.h"

typedef struct {
    scanner_t *scanner;
    array_list_t *list;
    unsigned flags;
    const char *at; /* of the variable's type */
} variable_t;

/* What follows "# key:" on this line; else NULL. */
static const char *field(const char *line, const char *key) {
    const char *at = after_blanks(line);
    if (*at != '#' && *at != '%')
        return NULL;
    at = after_blanks(at + 1);
    return is_word(at, key) && at[strlen(key)] == ':' ? after_blanks(at + strlen(key) + 1) : NULL;
}

static void skip_empty_lines(scanner_t *scanner) {
    scanner->at += strspn(scanner->at, " \t\n");
}

static const char *first_variable(const source_t *text) {
    for (const char *line = text->data; *line && strchr("#%\n", *after_blanks(line));
         line = next_line(line)) {
        if (!field(line, "name"))
            continue;
        const char *next = next_line(line);
        if (field(next + strspn(next, " \t\n"), "type"))
            return line;
    }
    return NULL;
}

bool is_octave(const source_t *text) {
    return first_variable(text);
}

static bool take_field(scanner_t *scanner, const char *key) {
    skip_empty_lines(scanner);
    const char *value = field(scanner->at, key);
    scanner->at = value ? value : scanner->at;
    return value;
}

static bool expect_field(scanner_t *scanner, const char *key) {
    return take_field(scanner, key) || scan_fail(scanner, scanner->at, "expected a line \"# %s:\"", key);
}

static bool read_size(scanner_t *scanner, const char *key, slong *size) {
    return expect_field(scanner, key) && scan_count(scanner, size, "a size") && scan_line_end(scanner);
}

static array_t *new_array(const variable_t *variable, slong rows, slong cols) {
    return scan_new_array(variable->scanner, variable->at, variable->list, rows, cols);
}

static array_t *read_shape(const variable_t *variable) {
    slong rows, cols;
    if (!read_size(variable->scanner, "rows", &rows) || !read_size(variable->scanner, "columns", &cols))
        return NULL;
    return new_array(variable, rows, cols);
}

static bool read_entry(const variable_t *variable, array_t *array, slong row, slong col) {
    skip_empty_lines(variable->scanner);
    return scan_array_entry(variable->scanner, array, row, col, variable->flags);
}

static bool read_index(scanner_t *scanner, slong *index, slong size) {
    skip_empty_lines(scanner);
    return scan_index(scanner, index, size, "an index");
}

static bool read_scalar(const variable_t *variable) {
    array_t *array = new_array(variable, 1, 1);
    return array && read_entry(variable, array, 0, 0);
}

/* With "# ndims:" the entries come column by column, otherwise row by row. */
static bool read_matrix(const variable_t *variable) {
    scanner_t *scanner = variable->scanner;
    bool by_columns = take_field(scanner, "ndims");
    slong dimensions = 2, rows = 0, cols = 0;
    if (by_columns) {
        if (!scan_count(scanner, &dimensions, "the number of dimensions"))
            return false;
        if (dimensions != 2)
            return scan_fail(scanner, variable->at, "this array has %ld dimensions; a matrix has two",
                             dimensions);
        skip_empty_lines(scanner);
        if (!scan_count(scanner, &rows, "a size") || !scan_count(scanner, &cols, "a size"))
            return false;
    }
    array_t *array = by_columns ? new_array(variable, rows, cols) : read_shape(variable);
    if (!array)
        return false;
    rows = fmpq_mat_nrows(array->values);
    cols = fmpq_mat_ncols(array->values);
    for (slong k = 0; k < rows * cols; k++)
        if (!read_entry(variable, array, by_columns ? k % rows : k / cols, by_columns ? k / rows : k % cols))
            return false;
    return true;
}

static bool read_diagonal(const variable_t *variable) {
    array_t *array = read_shape(variable);
    for (slong k = 0; array && k < FLINT_MIN(fmpq_mat_nrows(array->values), fmpq_mat_ncols(array->values));
         k++)
        if (!read_entry(variable, array, k, k))
            return false;
    return array;
}

static bool read_sparse(const variable_t *variable) {
    slong count, row, col;
    array_t *array = read_size(variable->scanner, "nnz", &count) ? read_shape(variable) : NULL;
    for (slong k = 0; array && k < count; k++)
        if (!read_index(variable->scanner, &row, fmpq_mat_nrows(array->values)) ||
            !read_index(variable->scanner, &col, fmpq_mat_ncols(array->values)) ||
            !read_entry(variable, array, row, col))
            return false;
    return array;
}

static bool read_permutation(const variable_t *variable) {
    scanner_t *scanner = variable->scanner;
    slong size, index;
    if (!read_size(scanner, "size", &size) || !expect_field(scanner, "orient"))
        return false;
    bool of_columns = scan_take_word(scanner, "c");
    if (!of_columns && !scan_take_word(scanner, "r"))
        return scan_expected(scanner, "\"c\" or \"r\"");
    array_t *array = new_array(variable, size, size);
    for (slong k = 0; array && k < size; k++) {
        if (!read_index(scanner, &index, size))
            return false;
        fmpq_one(fmpq_mat_entry(array->values, of_columns ? index : k, of_columns ? k : index));
    }
    return array;
}

static bool read_integer(scanner_t *scanner, slong *out) {
    scan_skip_lines(scanner);
    bool negative = scan_take(scanner, "-");
    if (!scan_count(scanner, out, "a range of integers (save any other range x as [x])"))
        return false;
    *out = negative ? -*out : *out;
    return true;
}

/* The entries of other ranges depend on how Octave rounds. */
static bool read_range(const variable_t *variable) {
    slong base, limit, step;
    if (!read_integer(variable->scanner, &base) || !read_integer(variable->scanner, &limit) ||
        !read_integer(variable->scanner, &step))
        return false;
    if (step == 0)
        return scan_fail(variable->scanner, variable->at, "this range has no increment");
    slong count = (step > 0 ? limit < base : limit > base) ? 0 : (limit - base) / step + 1;
    array_t *array = new_array(variable, 1, count);
    for (slong k = 0; array && k < count; k++)
        fmpq_set_si(fmpq_mat_entry(array->values, 0, k), base + k * step, 1);
    return array;
}

/* A type is one of these words, among others that only say how Octave stores the numbers. */
static bool read_by_type(const variable_t *variable) {
    static const struct {
        const char *word;
        bool (*read)(const variable_t *variable);
    } types[] = {{"struct", NULL},
                 {"complex", NULL},
                 {"sparse", read_sparse},
                 {"diagonal", read_diagonal},
                 {"permutation", read_permutation},
                 {"range", read_range},
                 {"double_range", read_range},
                 {"matrix", read_matrix},
                 {"null_matrix", read_matrix},
                 {"scalar", read_scalar},
                 {"bool", read_scalar}};
    const char *end = variable->scanner->at = line_end(variable->at);
    for (slong k = 0; k < COUNT_OF(types); k++) {
        const char *word = variable->at;
        while (word < end && !is_word(word, types[k].word))
            word += FLINT_MAX(word_length(word), 1);
        if (word < end && types[k].read)
            return types[k].read(variable);
        if (word < end)
            break;
    }
    return scan_fail(variable->scanner, variable->at,
                     "this variable has the type \"%.*s\"; save real matrices only",
                     (int)FLINT_MIN(end - variable->at, 60), variable->at);
}

bool octave_read(scanner_t *scanner, array_list_t *list, unsigned flags) {
    for (scanner->at = first_variable(scanner->source); *scanner->at; skip_empty_lines(scanner)) {
        if (!take_field(scanner, "name")) {
            if (*scanner->at != '#' && *scanner->at != '%')
                return scan_fail(scanner, scanner->at, "there are more entries than the sizes announce");
            scanner->at = line_end(scanner->at);
            continue;
        }
        const char *name = scanner->at;
        scanner->at = line_end(name);
        if (!expect_field(scanner, "type") || !read_by_type(&(variable_t){scanner, list, flags, scanner->at}))
            return false;
        dlce_error error;
        if (!scan_adopt(scanner, name, array_list_name_last(list, name, strcspn(name, " \t\n"), &error),
                        &error))
            return false;
    }
    return true;
}

/* The text files of Octave's `save`: variables, each after lines of the form "# key: value". */
#include "read/arrays/archive.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    scanner_t *scanner;
    array_t *array;
    const char *at; /* of the variable's type */
    bool complex;
} octave_variable_t;

/* What follows "# key:" on this line; else NULL. */
static const char *field(const char *line, const char *key) {
    const char *at = after_blanks(line);
    if (*at != '#' && *at != '%')
        return NULL;
    at = after_blanks(at + 1);
    return is_word(at, key) && at[strlen(key)] == ':' ? after_blanks(at + strlen(key) + 1) : NULL;
}

/* Where the type stands, if a variable starts on this line; else NULL. */
static const char *type_of(const char *line) {
    return field(line, "name") ? field(after_spaces(next_line(line)), "type") : NULL;
}

static bool is_octave(const source_t *text) {
    for (const char *line = text->data; *line && strchr("#%\n", *after_blanks(line)); line = next_line(line))
        if (type_of(line))
            return true;
    return false;
}

/* The fields of a struct follow it as variables of their own, and "# length:" counts them. For a string it
 * counts the letters. Gives the next variable's line, or the end of the text. */
static const char *skip_to_next_variable(const char *type, slong *field_count) {
    const char *line = next_line(type);
    const char *last_word = line_end(type);
    while (last_word > type && !is_blank(last_word[-1]))
        last_word--;
    bool string = is_word(last_word, "string") || is_word(last_word, "sq_string");
    for (*field_count = 0; *line && !type_of(line); line = next_line(line))
        if (!string && field(line, "length"))
            *field_count = strtol(field(line, "length"), NULL, 10);
    return line;
}

static bool is_cell_element(const char *line) {
    return *field(line, "name") == '<';
}

/* Lists the variable on this line, or its fields, and gives the line after them. What a cell holds is not
 * listed, and has no prefix. */
static const char *list_variable(archive_t *archive, const char *line, const char *prefix, int depth) {
    const char *name = field(line, "name"), *type = type_of(line);
    char *path = prefix && !is_cell_element(line)
                     ? string_printf("%s%.*s.", prefix, (int)strcspn(name, " \t\n"), name)
                     : NULL;
    slong fields;
    line = skip_to_next_variable(type, &fields);
    if (path && fields <= 0)
        archive_add(archive, path, strlen(path) - 1)->where = type;
    while (fields > 0 && *line) {
        fields -= !is_cell_element(line);
        line = depth < LIMIT_NESTING ? list_variable(archive, line, path, depth + 1) : strchr(line, '\0');
    }
    flint_free(path);
    return line;
}

static dlce_status list_variables(archive_t *archive, dlce_error *error) {
    (void)error;
    const char *line = archive->source->data;
    while (*line)
        line = type_of(line) ? list_variable(archive, line, "", 0) : next_line(line);
    return DLCE_OK;
}

static bool take_field(scanner_t *scanner, const char *key) {
    scanner->at = after_spaces(scanner->at);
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

static bool start_array(const octave_variable_t *variable, slong rows, slong cols) {
    return scan_array_start(variable->scanner, variable->at, variable->array, rows, cols);
}

static bool read_shape(const octave_variable_t *variable) {
    slong rows, cols;
    return read_size(variable->scanner, "rows", &rows) && read_size(variable->scanner, "columns", &cols) &&
           start_array(variable, rows, cols);
}

static bool read_part(scanner_t *scanner, array_t *array, slong row, slong col, const char *end) {
    if (nonfinite_length(scanner->at) && !starts_signed_number(scanner->at))
        return scan_array_nonfinite(scanner, array, row, col) && scan_take(scanner, end);
    fmpq *entry = scan_array_add(scanner, array, row, col);
    return entry && scan_decimal(scanner, entry, NULL, '.') && scan_take(scanner, end);
}

static bool read_entry(const octave_variable_t *variable, slong row, slong col) {
    scanner_t *scanner = variable->scanner;
    scanner->at = after_spaces(scanner->at);
    if (!variable->complex)
        return scan_array_entry(scanner, variable->array, row, col);
    return (scan_take(scanner, "(") && read_part(scanner, variable->array, row, col, ",") &&
            read_part(scanner, array_imaginary(variable->array), row, col, ")")) ||
           (scanner->status == DLCE_OK && scan_expected(scanner, "a complex number such as (1,2)"));
}

static bool add_integer(const octave_variable_t *variable, slong row, slong col, slong value) {
    fmpq *entry = scan_array_add(variable->scanner, variable->array, row, col);
    if (entry)
        fmpq_set_si(entry, value, 1);
    return entry;
}

static bool read_index(scanner_t *scanner, slong *index, slong size) {
    scanner->at = after_spaces(scanner->at);
    return scan_index(scanner, index, size, "an index");
}

static bool read_scalar(const octave_variable_t *variable) {
    return start_array(variable, 1, 1) && read_entry(variable, 0, 0);
}

/* With "# ndims:" the entries come column by column, otherwise row by row. */
static bool read_matrix(const octave_variable_t *variable) {
    scanner_t *scanner = variable->scanner;
    bool by_columns = take_field(scanner, "ndims");
    slong dimensions = 2, rows = 0, cols = 0;
    if (by_columns) {
        if (!scan_count(scanner, &dimensions, "the number of dimensions"))
            return false;
        if (dimensions != 2)
            return scan_fail(scanner, variable->at, "this array has %ld dimensions; a matrix has two",
                             dimensions);
        scanner->at = after_spaces(scanner->at);
        if (!scan_count(scanner, &rows, "a size") || !scan_count(scanner, &cols, "a size"))
            return false;
    }
    if (!(by_columns ? start_array(variable, rows, cols) : read_shape(variable)))
        return false;
    rows = variable->array->rows;
    cols = variable->array->cols;
    for (slong k = 0; k < rows * cols; k++)
        if (!read_entry(variable, by_columns ? k % rows : k / cols, by_columns ? k / rows : k % cols))
            return false;
    return true;
}

static bool read_diagonal(const octave_variable_t *variable) {
    bool done = read_shape(variable);
    for (slong k = 0; done && k < FLINT_MIN(variable->array->rows, variable->array->cols); k++)
        done = read_entry(variable, k, k);
    return done;
}

static bool read_sparse(const octave_variable_t *variable) {
    slong count = 0, row, col;
    bool done = read_size(variable->scanner, "nnz", &count) && read_shape(variable);
    variable->array->entries.expected = count;
    for (slong k = 0; done && k < count; k++)
        done = read_index(variable->scanner, &row, variable->array->rows) &&
               read_index(variable->scanner, &col, variable->array->cols) && read_entry(variable, row, col);
    return done;
}

static bool read_permutation(const octave_variable_t *variable) {
    scanner_t *scanner = variable->scanner;
    slong size, index;
    if (!read_size(scanner, "size", &size) || !expect_field(scanner, "orient"))
        return false;
    bool of_columns = scan_take_word(scanner, "c");
    if (!of_columns && !scan_take_word(scanner, "r"))
        return scan_expected(scanner, "\"c\" or \"r\"");
    bool done = start_array(variable, size, size);
    for (slong k = 0; done && k < size; k++)
        done = read_index(scanner, &index, size) &&
               add_integer(variable, of_columns ? index : k, of_columns ? k : index, 1);
    return done;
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
static bool read_range(const octave_variable_t *variable) {
    slong base, limit, step;
    if (!read_integer(variable->scanner, &base) || !read_integer(variable->scanner, &limit) ||
        !read_integer(variable->scanner, &step))
        return false;
    if (step == 0)
        return scan_fail(variable->scanner, variable->at, "this range has no increment");
    slong count = (step > 0 ? limit < base : limit > base) ? 0 : (limit - base) / step + 1;
    bool done = start_array(variable, 1, count);
    for (slong k = 0; done && k < count; k++)
        done = add_integer(variable, 0, k, base + k * step);
    return done;
}

static bool type_has_word(const char *type, const char *word) {
    const char *end = line_end(type);
    while (type < end && !is_word(type, word))
        type += FLINT_MAX(word_length(type), 1);
    return type < end;
}

/* A type is one of these words, among others that only say how Octave stores the numbers. */
static bool read_by_type(const octave_variable_t *variable) {
    static const struct {
        const char *word;
        bool (*read)(const octave_variable_t *variable);
    } types[] = {{"struct", NULL},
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
        bool matches = type_has_word(variable->at, types[k].word);
        if (matches && types[k].read)
            return types[k].read(variable);
        if (matches)
            break;
    }
    variable->array->no_numbers = !is_word(end - strlen("matrix"), "matrix");
    return scan_fail(variable->scanner, variable->at,
                     "this variable has the type \"%.*s\"; save matrices only",
                     (int)FLINT_MIN(end - variable->at, 60), variable->at);
}

static bool read_variable(scanner_t *scanner, array_t *array) {
    if (!read_by_type(
            &(octave_variable_t){scanner, array, scanner->at, type_has_word(scanner->at, "complex")}))
        return false;
    for (scanner->at = after_spaces(scanner->at); *scanner->at && !type_of(scanner->at);
         scanner->at = after_spaces(scanner->at)) {
        if ((*scanner->at != '#' && *scanner->at != '%') || field(scanner->at, "name"))
            return scan_fail(scanner, scanner->at, "there are more entries than the sizes announce");
        scanner->at = line_end(scanner->at);
    }
    return true;
}

const format_t octave_format = {.recognise = is_octave, .list = list_variables, .scan = read_variable};

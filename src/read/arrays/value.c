#include "read/arrays/value.h"

#include <string.h>

#include "read/arrays/array.h"
#include "read/scan/literal.h"

static bool read_matrix(scanner_t *scanner, value_t *value, value_loader *loader, void *context) {
    const char *name = scanner->at;
    call_t call = notation_take_matrix_call(scanner);
    if (call != CALL_NONE)
        return call_read_arguments(scanner, name, call, &value->literal);
    if (!loader || !scan_take_word(scanner, "file"))
        return brackets_read(scanner, &value->literal);
    value->from_file = true;
    return loader(context, &value->loaded);
}

static bool take_transpose(scanner_t *scanner) {
    static const char *const marks[] = {"'", ".'", ".T", "^T", "^{T}", "^\\top", "^{\\top}", "ᵀ"};
    for (slong k = 0; k < COUNT_OF(marks); k++)
        if (scan_take(scanner, marks[k]))
            return true;
    /* After \right] the tilde is LaTeX's space, and not PARI's transpose. */
    return scanner->at[-1] == ']' && scanner->at[-2] != 't' && scan_take(scanner, "~");
}

static bool read_trailing_factors(scanner_t *scanner, value_t *value) {
    value->transposed = take_transpose(scanner);
    for (;;) {
        const char *end = scanner->at;
        layout_skip(scanner, WITHIN_LINE);
        const char *at = scanner->at;
        char operation = expression_take_operator(scanner);
        scanner->at = after_blanks(scanner->at);
        if (!operation ||
            (operation == '*' && !is_known_name(scanner, scanner->at) && notation_starts_matrix(*scanner))) {
            scanner->at = end;
            return true;
        }
        number_t factor;
        number_init(&factor, 0);
        bool done = expression_read_factor(scanner, WITHIN_LINE, &factor) &&
                    number_apply(scanner, at, &value->factor, operation, &factor);
        number_clear(&factor);
        if (!done)
            return false;
    }
}

/* What a matrix is multiplied by from the left. If no matrix follows, the scanner stays where it was. */
static bool read_leading_factor(scanner_t *scanner, value_t *value) {
    const char *start = scanner->at;
    bool negative = scan_take(scanner, "-");
    if (negative || scan_take(scanner, "+"))
        layout_skip(scanner, WITHIN_LINE);
    if (notation_starts_matrix(*scanner)) {
        fmpq_set_si(value->factor.rational, negative ? -1 : 1, 1);
        return true;
    }
    scanner->at = start;
    if (!expression_read_product(scanner, WITHIN_LINE, &value->factor))
        return false;
    layout_skip(scanner, WITHIN_LINE);
    char operation = expression_take_operator(scanner);
    if (operation == '/')
        return scan_expected(scanner, "a number to divide by");
    if (operation == '*')
        layout_skip(scanner, ACROSS_LINES);
    else if (!notation_starts_matrix(*scanner)) {
        scanner->at = start;
        number_clear(&value->factor);
        number_init(&value->factor, 1);
    }
    return true;
}

/* In Python, % is a remainder, and ^ between integers is exclusive or. A case may still raise its names to a
 * power. */
static bool check_python_operators(scanner_t *scanner, const char *start) {
    bool named = scanner->names && scanner->names->any_defined;
    for (const char *at = start; (at += strcspn(at, "#%^\n")) < scanner->at; at++) {
        const char *base = at;
        while (*at == '^' && base > start && (is_digit(base[-1]) || is_blank(base[-1])))
            base--;
        if (*at == '#')
            at = line_end(at) - 1;
        else if (*at == '%')
            return scan_fail(scanner, at,
                             "in Python %% is a remainder; write the result, or # for a comment");
        else if (*at == '^' && !(named && base > start && (is_letter(base[-1]) || base[-1] == ')')))
            return scan_fail(scanner, at, "in Python ^ is exclusive or; write ** for a power");
    }
    return true;
}

static bool read_parts(scanner_t *scanner, value_t *value, value_loader *loader, void *context) {
    layout_skip(scanner, WITHIN_LINE);
    bool on_a_new_line = *scanner->at == '\n';
    layout_skip(scanner, ACROSS_LINES);
    value->at = scanner->at;
    if (!display_starts(scanner->at) && !read_leading_factor(scanner, value))
        return false;
    bool display = display_starts(scanner->at);
    bool python = notation_is_python(scanner->at),
         call = is_letter(*scanner->at) && !is_word(scanner->at, "file");
    if (!display && notation_starts_matrix(*scanner))
        return read_matrix(scanner, value, loader, context) && read_trailing_factors(scanner, value) &&
               (!call || expression_check_comment(scanner)) &&
               (!python || check_python_operators(scanner, value->at));
    if (display || on_a_new_line || scanner->at > value->at)
        return display_read(scanner, &value->literal, &value->factor);
    number_t *number = literal_add(scanner, &value->literal);
    return expression_read_sum(scanner, WITHIN_LINE, number) &&
           literal_end_row(scanner, value->at, &value->literal);
}

bool value_read(scanner_t *scanner, value_t *value, value_loader *loader, void *context) {
    *value = (value_t){0};
    number_init(&value->factor, 1);
    if (!read_parts(scanner, value, loader, context))
        return false;
    layout_skip(scanner, WITHIN_LINE);
    slong rows = value->from_file ? value->loaded.rows : value->literal.rows;
    slong cols = value->from_file ? value->loaded.cols : value->literal.cols;
    value->rows = value->transposed ? cols : rows;
    value->cols = value->transposed ? rows : cols;
    return true;
}

void value_clear(value_t *value) {
    literal_clear(&value->literal);
    qsparse_clear(&value->loaded);
    number_clear(&value->factor);
}

static bool has_factor(const value_t *value) {
    return !number_is_rational(&value->factor) || !fmpq_is_one(value->factor.rational);
}

bool value_take_entry(scanner_t *scanner, number_t *out, value_t *value, slong row, slong col) {
    slong i = value->transposed ? col : row, j = value->transposed ? row : col;
    if (value->from_file) {
        const fmpq *entry = qsparse_entry(&value->loaded, i, j);
        if (entry)
            fmpq_set(out->rational, entry);
    } else {
        number_swap(out, value->literal.entries + i * value->literal.cols + j);
    }
    slong place = out->place;
    bool done = !has_factor(value) || number_apply(scanner, value->at, out, '*', &value->factor);
    out->place = place;
    return done;
}

bool value_take_loaded(scanner_t *scanner, qsparse_t *out, value_t *value) {
    if (fmpq_is_zero(value->factor.rational)) {
        qsparse_init(out, value->rows, value->cols, 0);
    } else if (value->transposed) {
        qsparse_init_transpose(out, &value->loaded);
    } else {
        *out = value->loaded;
        value->loaded = (qsparse_t){0};
    }
    bool done = true;
    for (slong k = 0; done && has_factor(value) && k < qsparse_count(out); k++) {
        fmpq_mul(out->value + k, out->value + k, value->factor.rational);
        done = scan_spend_on(scanner, value->at, out->value + k);
    }
    return done;
}

bool value_take_rational(scanner_t *scanner, fmpq_mat_t out, value_t *value, const char *name) {
    matrix_resize(out, value->rows, value->cols);
    bool done = true;
    for (slong k = 0; done && k < value->rows * value->cols; k++) {
        slong row = k / value->cols, col = k % value->cols;
        number_t entry;
        number_init(&entry, 0);
        done = value_take_entry(scanner, &entry, value, row, col);
        if (done && !number_is_rational(&entry))
            done = scan_fail(scanner, value->at,
                             "row %ld, column %ld of %s is irrational; a matrix file holds rationals. Square "
                             "roots may stand in a case file, under \"step\"",
                             row + 1, col + 1, name);
        fmpq_swap(fmpq_mat_entry(out, row, col), entry.rational);
        number_clear(&entry);
    }
    return done;
}

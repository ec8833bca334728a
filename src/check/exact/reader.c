#include "reader.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static bool is_listed(const char *key, const char *list) {
    for (size_t size; *list; list += size + 1) {
        size = strcspn(list, " ");
        if (strlen(key) == size && strncmp(key, list, size) == 0)
            return true;
    }
    return false;
}

void require_keys(Node object, const char *keys, const char *more_keys) {
    const char *key;
    Node value;
    require(json_is_object(object), object, "is not an object");
    json_object_foreach (object, key, value)
        require(is_listed(key, keys) || is_listed(key, more_keys), object,
                "the key \"%.40s\" does not belong here", key);
}

bool has(Node object, const char *key) {
    return json_object_get(object, key) != NULL;
}

Node field(Node object, const char *key) {
    require(has(object, key), object, "the key \"%s\" is missing", key);
    return json_object_get(object, key);
}

long length(Node array) {
    require(json_is_array(array), array, "is not an array");
    return (long)json_array_size(array);
}

Node item(Node array, long index) {
    return json_array_get(array, (size_t)index);
}

void require_length(Node array, long expected) {
    require(length(array) == expected, array, "has length %ld instead of %ld", length(array), expected);
}

bool is_text(Node node, const char *text) {
    return json_is_string(node) && strcmp(json_string_value(node), text) == 0;
}

long read_count(Node node, long least, long most) {
    json_int_t value = json_integer_value(node);
    require(json_is_integer(node) && value >= least && value <= most, node, "is not a count from %ld to %ld",
            least, most);
    return (long)value;
}

void require_count(Node object, const char *key, long truth) {
    long claimed = read_count(field(object, key), 0, LONG_MAX);
    require(claimed == truth, field(object, key), "is %ld, but the true value is %ld", claimed, truth);
}

static size_t count_digits(const char *text) {
    const char *end = text;
    while (*end >= '0' && *end <= '9')
        end++;
    return (size_t)(end - text);
}

/* The text of a number, taken apart: digits * 10^exponent / divisor. */
typedef struct {
    Node node;
    long row, col, exponent;
    size_t size;         /* of the sign, digits and point at its start */
    const char *divisor; /* or NULL */
} cell_t;

/* -?D(/D | (.D)?([eE][-+]?D)?), where D is one digit or more. */
static cell_t scan_number(Node node, long row, long col) {
    require(json_is_string(node), node, "is not a string that holds a number");
    spend(32 * (long)json_string_length(node));
    cell_t cell = {.node = node, .row = row, .col = col};
    const char *text = json_string_value(node), *at = text + (*text == '-');
    size_t run = count_digits(at);
    bool may_divide = at[run] == '/';
    if (run > 0 && at[run] == '.') {
        at += run + 1;
        run = count_digits(at);
        cell.exponent = -(long)run;
    }
    at += run;
    cell.size = (size_t)(at - text);
    if (run > 0 && may_divide) {
        cell.divisor = ++at;
        at += run = count_digits(at);
    } else if (run > 0 && (*at == 'e' || *at == 'E')) {
        long exponent = strtol(++at, NULL, 10);
        at += *at == '-' || *at == '+';
        at += run = count_digits(at);
        require_limit(run == 0 || (exponent >= -LIMIT_EXPONENT && exponent <= LIMIT_EXPONENT), node,
                      "an exponent is past the limit of %d", LIMIT_EXPONENT);
        cell.exponent += run > 0 ? exponent : 0;
    }
    require(run > 0 && *at == '\0', node, "is not an exact number such as -3/2, 0.25 or 1e-31");
    return cell;
}

static void set_power_of_ten(mpz_ptr power, long exponent) {
    long words = 1 + exponent / 19;
    spend(words * (words < 200 ? words : 200));
    mpz_ui_pow_ui(power, 10, (unsigned long)exponent);
}

Number power_of_ten(long exponent) {
    mpz_ptr power = new_integer();
    set_power_of_ten(power, labs(exponent));
    return exponent < 0 ? reciprocal(whole(power)) : whole(power);
}

static void set_denominator(mpz_ptr denominator, const cell_t *cell) {
    if (cell->divisor)
        mpz_set_str(denominator, cell->divisor, 10);
    else
        set_power_of_ten(denominator, cell->exponent < 0 ? -cell->exponent : 0);
    require(mpz_sgn(denominator) > 0, cell->node, "divides by zero");
}

static void set_numerator(mpz_ptr numerator, const cell_t *cell, char *buffer, mpz_ptr power) {
    const char *text = json_string_value(cell->node);
    size_t used = 0;
    for (size_t k = 0; k < cell->size; k++)
        if (text[k] != '.')
            buffer[used++] = text[k];
    buffer[used] = '\0';
    mpz_set_str(numerator, buffer, 10);
    if (cell->exponent > 0) {
        set_power_of_ten(power, cell->exponent);
        mpz_mul(numerator, numerator, power);
    }
}

/* Neighbours mostly share a denominator, which then needs no arithmetic. */
static bool repeats_denominator(const cell_t *cells, long k) {
    if (k == 0 || cells[k].exponent != cells[k - 1].exponent)
        return false;
    const char *a = cells[k].divisor, *b = cells[k - 1].divisor;
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static void reduce_to_lowest_terms(matrix_t *M) {
    mpz_ptr common = new_integer();
    mpz_set(common, M->denominator);
    for (long k = 0; k < M->count && mpz_cmp_ui(common, 1) != 0; k++) {
        spend(16 * product_work(common, M->entries[k].value));
        mpz_gcd(common, common, M->entries[k].value);
    }
    if (mpz_cmp_ui(common, 1) == 0)
        return;
    for (long k = 0; k < M->count; k++)
        mpz_divexact(M->entries[k].value, M->entries[k].value, common);
    mpz_divexact(M->denominator, M->denominator, common);
}

/* The cells are in order. One pass finds the common denominator and a second the numerators. */
static Matrix from_cells(const cell_t *cells, long count, long rows, long cols) {
    matrix_t *M = zeros(rows, cols);
    mpz_ptr factor = new_integer(), numerator = new_integer(), power = new_integer();
    size_t longest = 0;
    for (long k = 0; k < count; k++) {
        longest = cells[k].size > longest ? cells[k].size : longest;
        if (repeats_denominator(cells, k))
            continue;
        set_denominator(factor, cells + k);
        raise_to_multiple(M->denominator, factor);
    }
    char *buffer = allocate((long)longest + 1, 1);
    for (long k = 0; k < count; k++) {
        if (!repeats_denominator(cells, k)) {
            set_denominator(factor, cells + k);
            spend(product_work(M->denominator, factor));
            mpz_divexact(factor, M->denominator, factor);
        }
        set_numerator(numerator, cells + k, buffer, power);
        spend(product_work(numerator, factor));
        mpz_mul(numerator, numerator, factor);
        append(M, cells[k].row, cells[k].col, numerator);
    }
    reduce_to_lowest_terms(M);
    return M;
}

Number read_number(Node node) {
    cell_t cell = scan_number(node, 0, 0);
    return from_cells(&cell, 1, 1, 1);
}

long height(Node matrix) {
    return json_is_object(matrix) ? read_count(field(matrix, "rows"), 0, 1L << 40) : length(matrix);
}

long width(Node matrix) {
    if (json_is_object(matrix))
        return read_count(field(matrix, "cols"), 0, 1L << 40);
    return length(matrix) > 0 ? length(item(matrix, 0)) : 0;
}

static Matrix read_dense(Node node, long rows, long cols) {
    require_length(node, rows);
    for (long i = 0; i < rows; i++)
        require_length(item(node, i), cols);
    cell_t *cells = allocate(rows * cols, sizeof *cells);
    for (long k = 0; k < rows * cols; k++)
        cells[k] = scan_number(item(item(node, k / cols), k % cols), k / cols, k % cols);
    return from_cells(cells, rows * cols, rows, cols);
}

static int compare_places(const void *first, const void *second) {
    const cell_t *a = first, *b = second;
    return a->row != b->row ? (a->row > b->row) - (a->row < b->row) : (a->col > b->col) - (a->col < b->col);
}

static Matrix read_sparse(Node node, long rows, long cols) {
    require_keys(node, "rows cols entries ", "");
    require(height(node) == rows && width(node) == cols, node, "is not of size %ld x %ld", rows, cols);
    Node entries = field(node, "entries");
    long count = length(entries);
    cell_t *cells = allocate(count, sizeof *cells);
    for (long k = 0; k < count; k++) {
        Node entry = item(entries, k);
        require_length(entry, 3);
        long row = read_count(item(entry, 0), 0, rows - 1), col = read_count(item(entry, 1), 0, cols - 1);
        cells[k] = scan_number(item(entry, 2), row, col);
    }
    qsort(cells, (size_t)count, sizeof *cells, compare_places);
    for (long k = 1; k < count; k++)
        require(compare_places(cells + k - 1, cells + k) != 0, entries, "gives row %ld, column %ld twice",
                cells[k].row, cells[k].col);
    return from_cells(cells, count, rows, cols);
}

Matrix read_row(Node numbers) {
    long count = length(numbers);
    cell_t *cells = allocate(count, sizeof *cells);
    for (long k = 0; k < count; k++)
        cells[k] = scan_number(item(numbers, k), 0, k);
    return from_cells(cells, count, 1, count);
}

Matrix read_matrix(Node node, long rows, long cols) {
    Mark start = mark();
    Matrix M = json_is_object(node) ? read_sparse(node, rows, cols) : read_dense(node, rows, cols);
    release(start, M);
    return M;
}

Matrix read_marked(Node node, long rows, long cols) {
    Matrix basis = read_matrix(node, rows, cols);
    require(is_marked(basis), node, "is not marked, so its columns may be dependent");
    return basis;
}

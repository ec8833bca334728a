#include "read/names/indices.h"

enum { SMALL_DIGITS = 9, SMALL_INTEGER = 1000000000 };

/* The ascending lists of `length` numbers, each one of `choices`. */
static slong ascending_lists(slong choices, slong length) {
    slong count = 1;
    for (slong k = 1; k <= length && count <= LIMIT_Q; k++)
        count = count * (choices + k - 1) / k;
    return count;
}

slong array_length(const symbol_t *array) {
    if (array->is_symmetric)
        return ascending_lists(array->sizes[0], array->index_count);
    slong count = 1;
    for (int k = 0; k < array->index_count && count <= LIMIT_Q; k++)
        count *= array->sizes[k];
    return count;
}

void array_next_indices(int *indices, const symbol_t *array) {
    int k = array->index_count - 1;
    while (k >= 0 && ++indices[k] == array->sizes[k])
        k--;
    for (int later = k + 1; later < array->index_count; later++)
        indices[later] = array->is_symmetric && k >= 0 ? indices[k] : 0;
}

/* The last index runs fastest. A symmetric array has a variable for each ascending list of indices. */
static slong place_in_array(slong *indices, const symbol_t *array) {
    slong place = 0;
    for (int k = 0; k < array->index_count; k++) {
        if (!array->is_symmetric) {
            place = place * array->sizes[k] + indices[k];
            continue;
        }
        for (int later = k + 1; later < array->index_count; later++) {
            slong larger = FLINT_MAX(indices[k], indices[later]);
            indices[k] = FLINT_MIN(indices[k], indices[later]);
            indices[later] = larger;
        }
        for (slong smaller = k > 0 ? indices[k - 1] : 0; smaller < indices[k]; smaller++)
            place += ascending_lists(array->sizes[k] - smaller, array->index_count - k - 1);
    }
    return place;
}

static bool refuse_indices(scanner_t *scanner, const char *at, const symbol_t *array) {
    int axes = symbols_of(scanner)->axis_count, own = array->index_count;
    if (axes > 0)
        return scan_fail(scanner, at, "%.*s takes %d %s of its own, and then either %d for the site or none",
                         array->length, array->at, own, own == 1 ? "index" : "indices", axes);
    if (own == 0)
        return scan_fail(scanner, at, "%.*s takes no index", array->length, at);
    return scan_fail(scanner, at, "%.*s needs %d %s in brackets", array->length, array->at, own,
                     own == 1 ? "index" : "indices, with commas between them,");
}

/* Takes a few digits, or a name for a small integer. */
static bool take_small_integer(const symbols_t *table, const char **at, slong *out) {
    const char *start = *at;
    for (*out = 0; is_digit(**at) && *at - start < SMALL_DIGITS; ++*at)
        *out = 10 * *out + (**at - '0');
    const symbol_t *symbol = *at == start ? symbols_find(table, start) : NULL;
    if (!symbol)
        return *at > start;
    const number_t *value = &symbol->value.constant;
    *at += symbol->length;
    *out = *fmpq_numref(value->rational);
    return symbol->kind == SYMBOL_IS_VALUE && !quadratic_varies(&symbol->value) && number_is_integer(value) &&
           *out > -SMALL_INTEGER && *out < SMALL_INTEGER;
}

/* Most indices are as simple as i, 2 or i+1, and need no expression reader. */
static bool take_simple_index(scanner_t *scanner, slong *index) {
    const symbols_t *table = symbols_of(scanner);
    const char *at = scanner->at;
    slong shift = 0;
    if (!take_small_integer(table, &at, index))
        return false;
    char sign = *at;
    at += sign == '+' || sign == '-';
    if (((sign == '+' || sign == '-') && !take_small_integer(table, &at, &shift)) ||
        (*at != ',' && *at != ']'))
        return false;
    *index += sign == '-' ? -shift : shift;
    scanner->at = at;
    return true;
}

/* Indices count from 0 and wrap round. */
static bool read_own_indices(scanner_t *scanner, const char *at, const symbol_t *array, slong *place) {
    slong indices[LIMIT_INDICES];
    for (int k = 0; k < array->index_count; k++) {
        slong index, size = array->sizes[k];
        if (!scan_take(scanner, k == 0 ? "[" : ","))
            return refuse_indices(scanner, at, array);
        if (!take_simple_index(scanner, &index) && !read_integer(scanner, WITHIN_LINE, &index, "an index"))
            return false;
        indices[k] = (index % size + size) % size;
        scanner->at = after_blanks(scanner->at);
    }
    *place = place_in_array(indices, array);
    return true;
}

/* The name of this axis, plus or minus a whole number. */
static bool read_site_index(scanner_t *scanner, int axis, variable_t *variable) {
    const char *at = scanner->at = after_blanks(scanner->at), *name = symbols_of(scanner)->axes[axis];
    number_t index, site;
    number_init(&index, 0);
    number_init(&site, 0);
    scalar_set_symbol(&site.value, SYMBOL_SHIFT + axis);
    bool done =
        expression_read_sum(scanner, WITHIN_LINE, &index) && number_apply(scanner, at, &index, '-', &site) &&
        (number_is_integer(&index) ||
         scan_fail(scanner, at,
                   "the action is the same on every site, so this index must be %.*s plus or minus an "
                   "integer",
                   name_length(name), name)) &&
        variable_shift(scanner, at, variable, axis,
                       fmpz_fits_si(fmpq_numref(index.rational)) ? fmpz_get_si(fmpq_numref(index.rational))
                                                                 : WORD_MAX);
    number_clear(&index);
    number_clear(&site);
    scanner->at = after_blanks(scanner->at);
    return done;
}

static bool read_indices(scanner_t *scanner, const char *at, const symbol_t *array, variable_t *variable) {
    slong place = 0;
    if (!read_own_indices(scanner, at, array, &place))
        return false;
    *variable += 2 * place;
    int axes = array->index_count > 0 && *scanner->at == ']' ? 0 : symbols_of(scanner)->axis_count;
    for (int axis = 0; axis < axes; axis++) {
        if (!scan_take(scanner, array->index_count + axis == 0 ? "[" : ","))
            return refuse_indices(scanner, at, array);
        if (!read_site_index(scanner, axis, variable))
            return false;
    }
    return scan_take(scanner, "]") || refuse_indices(scanner, at, array);
}

/* Both x[i]' and x'[i] are x[i] on the next slice. */
bool read_variable(scanner_t *scanner, const char *at, const symbol_t *array, variable_t *out) {
    symbols_t *table = symbols_of(scanner);
    if (table->within_index)
        return scan_fail(scanner, at, "a variable cannot stand in an index");
    *out = 2 * array->first_variable;
    slong primes = table->primes + take_primes(scanner);
    table->within_index = true;
    bool done = (array->index_count == 0 && *scanner->at != '[') || read_indices(scanner, at, array, out);
    table->within_index = false;
    return done && variable_move_on(scanner, at, out, primes + take_primes(scanner));
}

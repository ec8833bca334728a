#include "read/case/symbols.h"

#include <string.h>

enum { INTEGER_BITS = 50, SMALL_DIGITS = 9, SMALL_INTEGER = 1000000000 };

/* In UTF-8, the letters from Α to ω. */
static bool is_greek(const char *at) {
    unsigned char first = (unsigned char)at[0], second = first ? (unsigned char)at[1] : 0;
    return (first == 0xce && second >= 0x91) || (first == 0xcf && second <= 0x89);
}

int name_length(const char *at) {
    int length = 0;
    while (is_letter(at[length]) || (length > 0 && is_digit(at[length])) || is_greek(at + length))
        length += at[length] & 0x80 ? 2 : 1;
    return length;
}

static slong bucket_of(const char *at, int length) {
    ulong hash = 0;
    for (int k = 0; k < length; k++)
        hash = 31 * hash + (unsigned char)at[k];
    return (slong)(hash % SYMBOL_BUCKETS);
}

const symbol_t *symbols_find(const symbols_t *table, const char *at) {
    int length = table->count > 0 ? name_length(at) : 0;
    for (slong k = length ? table->buckets[bucket_of(at, length)] : 0; k > 0;
         k = table->symbols[k - 1].next) {
        const symbol_t *symbol = table->symbols + k - 1;
        if (symbol->length == length && memcmp(symbol->at, at, (size_t)length) == 0)
            return symbol;
    }
    return NULL;
}

static bool knows(const names_t *names, const char *at) {
    return symbols_find((const symbols_t *)names, at) != NULL;
}

bool read_integer(scanner_t *scanner, layout_t layout, slong *out, const char *what) {
    const char *at = scanner->at = after_blanks(scanner->at);
    number_t value;
    number_init(&value, 0);
    bool done = expression_read_sum(scanner, layout, &value) &&
                (number_is_integer(&value) || scan_fail(scanner, at, "%s must be an integer", what)) &&
                (fmpz_bits(fmpq_numref(value.rational)) <= INTEGER_BITS ||
                 scan_limit(scanner, at, "this number is past every limit for %s", what));
    *out = done ? fmpz_get_si(fmpq_numref(value.rational)) : 0;
    number_clear(&value);
    return done;
}

static bool refuse_indices(scanner_t *scanner, const char *at, const symbol_t *array) {
    return scan_fail(scanner, at, "%.*s needs %d %s in brackets", array->length, array->at,
                     array->index_count,
                     array->index_count == 1 ? "index" : "indices, with commas between them,");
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
    return symbol->value.count == 0 && number_is_rational(value) &&
           fmpz_is_one(fmpq_denref(value->rational)) && *out > -SMALL_INTEGER && *out < SMALL_INTEGER;
}

/* Most indices are as simple as i, 2 or i+1, and need no expression reader. */
static bool take_simple_index(scanner_t *scanner, slong *index) {
    const symbols_t *table = (const symbols_t *)scanner->names;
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

/* Indices count from 0 and wrap round, and the last runs fastest. */
static bool read_offset(scanner_t *scanner, const char *at, const symbol_t *array, slong *offset) {
    *offset = 0;
    for (int k = 0; k < array->index_count; k++) {
        slong index, size = array->sizes[k];
        if (!scan_take(scanner, k == 0 ? "[" : ","))
            return refuse_indices(scanner, at, array);
        if (!take_simple_index(scanner, &index) && !read_integer(scanner, WITHIN_LINE, &index, "an index"))
            return false;
        *offset = *offset * size + (index % size + size) % size;
        scanner->at = after_blanks(scanner->at);
    }
    return scan_take(scanner, "]") || refuse_indices(scanner, at, array);
}

static bool take_prime(scanner_t *scanner) {
    return scan_take(scanner, "'") ||
           (*scanner->at & 0x80 && (scan_take(scanner, "′") || scan_take(scanner, "’")));
}

static bool move_to_next_slice(scanner_t *scanner, const char *at, quadratic_t *x) {
    for (monomial_t *term = x->terms; term < x->terms + x->count; term++) {
        if (term->first % 2 || (term->second != NO_VARIABLE && term->second % 2))
            return scan_fail(scanner, at,
                             "this reaches two slices ahead, but a step joins a slice to the next; add a "
                             "variable for the value between");
        term->first++;
        term->second += term->second != NO_VARIABLE;
    }
    return true;
}

/* Both x[i]' and x'[i] are x[i] on the next slice. */
static bool read_primes(scanner_t *scanner, const char *at, quadratic_t *x) {
    while (take_prime(scanner))
        if (!move_to_next_slice(scanner, at, x))
            return false;
    return true;
}

static bool refuse_name(scanner_t *scanner) {
    const char *at = scanner->at;
    int length = name_length(at);
    if (length == 0)
        return scan_expected(scanner, "a number");
    if (at[length] == '(')
        return scan_fail(scanner, at, "unknown name \"%.*s\"; the functions are sqrt, cos, sin and tan",
                         length, at);
    return scan_fail(scanner, at,
                     "expected a number, but found the unknown name \"%.*s\"; define it above with let, "
                     "parameter or variables",
                     length, at);
}

static bool read_symbol(scanner_t *scanner, quadratic_t *out) {
    symbols_t *table = (symbols_t *)scanner->names;
    const char *at = scanner->at;
    const symbol_t *symbol = symbols_find(table, at);
    if (!symbol)
        return refuse_name(scanner);
    scanner->at += symbol->length;
    if (!quadratic_copy(scanner, at, out, &symbol->value))
        return false;
    if (out->count == 0)
        return !take_prime(scanner) ||
               scan_fail(scanner, at, "%.*s is no variable, so it takes no prime", symbol->length, at);
    if (table->within_index)
        return scan_fail(scanner, at, "a variable cannot stand in an index");
    if (!read_primes(scanner, at, out))
        return false;
    if (symbol->index_count == 0)
        return *scanner->at != '[' || scan_fail(scanner, at, "%.*s takes no index", symbol->length, at);
    slong offset;
    table->within_index = true;
    bool done = read_offset(scanner, at, symbol, &offset);
    table->within_index = false;
    out->terms->first += 2 * (int)offset;
    return done && read_primes(scanner, at, out);
}

void symbols_init(symbols_t *table, scanner_t *scanner) {
    *table = (symbols_t){.names = {.knows = knows, .read = read_symbol}};
    scanner->names = &table->names;
}

static bool is_reserved(const char *at) {
    static const char *const words[] = {"sqrt", "file", "for", "end"};
    for (slong k = 0; k < COUNT_OF(words); k++)
        if (is_word(at, words[k]) && (size_t)name_length(at) == strlen(words[k]))
            return true;
    return false;
}

static bool check_new_name(const symbols_t *table, scanner_t *scanner, const char *at) {
    const symbol_t *earlier = symbols_find(table, at);
    if (earlier) {
        scan_locate(scanner, earlier->at);
        return scan_fail(scanner, at, "%.*s is already defined, on line %ld", earlier->length, at,
                         scanner->line);
    }
    if (is_reserved(at))
        return scan_fail(scanner, at, "\"%.*s\" is a keyword; choose another name", name_length(at), at);
    return table->count < LIMIT_NAMES ||
           scan_limit(scanner, at, "there are more names than the limit of %d", LIMIT_NAMES);
}

symbol_t *symbols_define(symbols_t *table, scanner_t *scanner, const char *at) {
    if (!check_new_name(table, scanner, at))
        return NULL;
    slong *bucket = table->buckets + bucket_of(at, name_length(at));
    table->symbols = grow(table->symbols, table->count, sizeof(symbol_t));
    symbol_t *symbol = table->symbols + table->count++;
    *symbol = (symbol_t){.at = at, .length = name_length(at), .next = *bucket};
    quadratic_init(&symbol->value);
    *bucket = table->count;
    table->names.any_defined = true;
    return symbol;
}

void symbols_truncate(symbols_t *table, slong count) {
    while (table->count > count) {
        symbol_t *symbol = table->symbols + --table->count;
        table->buckets[bucket_of(symbol->at, symbol->length)] = symbol->next;
        quadratic_clear(&symbol->value);
    }
}

void symbols_clear(symbols_t *table) {
    symbols_truncate(table, 0);
    flint_free(table->symbols);
}

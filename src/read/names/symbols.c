#include "read/names/symbols.h"

#include <string.h>

enum { INTEGER_BITS = 50 };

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
        if (symbol->length == length && memcmp(symbol->at, at, (size_t)length) == 0 &&
            (k <= table->hidden_from || k > table->hidden_to))
            return symbol;
    }
    return NULL;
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

bool read_range(scanner_t *scanner, slong *first, slong *last) {
    if (!read_integer(scanner, WITHIN_LINE, first, "the start of a loop"))
        return false;
    scanner->at = after_blanks(scanner->at);
    return (scan_take(scanner, "..") || scan_expected(scanner, "\"..\", as in: for i = 0..3")) &&
           read_integer(scanner, WITHIN_LINE, last, "the end of a loop");
}

slong take_primes(scanner_t *scanner) {
    slong count = 0;
    while (scan_take(scanner, "'") ||
           (*scanner->at & 0x80 && (scan_take(scanner, "′") || scan_take(scanner, "’"))))
        count++;
    return count;
}

bool refuse_axis(scanner_t *scanner, const char *at) {
    return scan_fail(scanner, at,
                     "the action is the same on every site, so the name of an axis stands only in an index");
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
    return check_new_name(table, scanner, at) ? symbols_push(table, at) : NULL;
}

symbol_t *symbols_push(symbols_t *table, const char *at) {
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

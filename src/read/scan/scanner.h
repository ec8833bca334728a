/* A place in decoded text, and the words and numbers that stand there. Nothing depends on the locale.
 * In all of src/read, a function that takes a scanner and fails has recorded why, and returns false. */
#ifndef DLCE_SCANNER_H
#define DLCE_SCANNER_H

#include "read/scan/source.h"

typedef struct scanner {
    const source_t *source;
    const char *at;
    dlce_error *error;
    dlce_status status;  /* of the first failure */
    slong work_left;     /* keeps a short file from asking for huge arithmetic */
    slong lines_before;  /* for messages, when the source is a piece of a file */
    struct names *names; /* those that a case file has defined, or NULL */
    bool takes_infinity; /* as an entry of a matrix: see INFINITE_PLACE */
    bool reads_angles;   /* within a dispersion relation */
    const char *located;
    slong line, column; /* of `located` */
} scanner_t;

void scanner_init(scanner_t *scanner, const source_t *source, dlce_error *error);

/* Sets scanner->line and scanner->column. */
void scan_locate(scanner_t *scanner, const char *at);

/* Bad input, and a limit reached. Both return false. */
bool scan_fail(scanner_t *scanner, const char *at, const char *format, ...) PRINTF_LIKE(3);
bool scan_limit(scanner_t *scanner, const char *at, const char *format, ...) PRINTF_LIKE(3);

/* Appends to the message of the failure. */
void scan_add_to_message(scanner_t *scanner, const char *format, ...) PRINTF_LIKE(2);

/* Fails if this depth of brackets or calls is past the limit. */
bool scan_nest(scanner_t *scanner, const char *at, int depth);

/* Fails with "expected WHAT, but found ...". */
bool scan_expected(scanner_t *scanner, const char *what);

/* Takes over the outcome of a function that knows no places. True if that is DLCE_OK. */
bool scan_adopt(scanner_t *scanner, const char *at, dlce_status status, const dlce_error *error);

/* Charges work, measured in bits of results. */
bool scan_spend(scanner_t *scanner, const char *at, slong work);
bool scan_spend_on(scanner_t *scanner, const char *at, const fmpq *result);

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool is_line_end(char c) {
    return c == '\n' || c == '\0';
}

static inline bool starts_number(const char *at) {
    return is_digit(at[0]) || (at[0] == '.' && is_digit(at[1]));
}

static inline bool starts_signed_number(const char *at) {
    return starts_number(at + (*at == '-' || *at == '+'));
}

const char *after_blanks(const char *at);
const char *after_spaces(const char *at); /* blanks and line ends */
const char *line_end(const char *at);
const char *next_line(const char *at);

/* Steps over digits, and gives their value, or `most` if that is less. */
slong take_digits(const char **at, slong most);

/* The length of the letters and digits at `at`; 0 if the first is no letter. */
size_t word_length(const char *at);

/* Whether the word at `at` is this one, in any case. */
bool is_word(const char *at, const char *word);

/* The length of NaN or infinity, as programs spell them, with its sign; else 0. */
size_t nonfinite_length(const char *at);

/* Skips blanks and a comment; scan_skip_lines also skips line ends. */
void scan_skip(scanner_t *scanner);
void scan_skip_lines(scanner_t *scanner);

/* Each takes the text, if it stands exactly at the scanner. */
bool scan_take(scanner_t *scanner, const char *text);
bool scan_take_word(scanner_t *scanner, const char *word);

/* Fails unless only blanks and a comment are left on the line. */
bool scan_line_end(scanner_t *scanner);

/* Digits alone, after blanks. A number too long for `out` is a limit reached. */
bool scan_count(scanner_t *scanner, slong *out, const char *what);

/* Text in double quotes, after blanks, for flint_free. */
bool scan_quoted(scanner_t *scanner, char **out, const char *what);

/* A decimal with an optional sign and exponent, exactly. Its last digit has the unit 10^*place, where `place`
 * may be NULL. */
bool scan_decimal(scanner_t *scanner, fmpq_t out, slong *place, char decimal_mark);

/* If "/" or "//" comes next, divides x by the decimal after it. */
bool scan_denominator(scanner_t *scanner, fmpq_t x, char decimal_mark);

/* Multiplies x by 10^exponent. */
void times_power_of_ten(fmpq_t x, slong exponent);

#endif

#include "write/report/report_paths.h"

#include <string.h>

#include "text/text.h"

enum {
    LONGEST_NUMBER_BITS = 100,
    ROUNDED_DIGITS = 6,
    SHORT_VECTOR = 12, /* entries; up to this the parameters are shown */
    LONGEST_SHORT_VECTOR = 160,
    LONGEST_VECTOR = 64, /* bytes, before the last entry shown */
    MOST_PARAMETERS = 8,
    MOST_SLICES = 12,
    SLICES_AT_EACH_END = 3,
    LINE_WIDTH = 100
};

char *path_writer_number(path_writer_t *writer, const fmpq_t x) {
    if (fmpz_bits(fmpq_numref(x)) + fmpz_bits(fmpq_denref(x)) <= LONGEST_NUMBER_BITS)
        return fmpq_get_str(NULL, 10, x);
    writer->abbreviated = true;
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, x, LONGEST_NUMBER_BITS);
    char *digits = text_ball(ball, ROUNDED_DIGITS), *text = string_printf("≈%s", digits);
    flint_free(digits);
    arb_clear(ball);
    return text;
}

/* Appends entry i of `count` to "(a, b, c)", and frees it. False when the text is closed. */
static bool append_entry(char **text, path_writer_t *writer, char *entry, slong i, slong count) {
    string_append(text, "%s%s", i == 0 ? "(" : ", ", entry);
    flint_free(entry);
    if (i + 1 == count) {
        string_append(text, ")");
        return false;
    }
    if (strlen(*text) < (count <= SHORT_VECTOR ? LONGEST_SHORT_VECTOR : LONGEST_VECTOR))
        return true;
    string_append(text, ", … %ld more)", count - i - 1);
    writer->abbreviated = true;
    return false;
}

char *path_writer_vector(path_writer_t *writer, const fmpq_mat_t a, slong column, slong first, slong count) {
    char *text = NULL;
    for (slong i = 0, open = true; open; i++) {
        char *entry = path_writer_number(writer, fmpq_mat_entry(a, first + i, column));
        open = append_entry(&text, writer, entry, i, count);
    }
    return text;
}

/* " - 3λ₁/2" */
static void append_term(char **text, path_writer_t *writer, const fmpq_t coefficient, const char *name) {
    fmpq_t size;
    fmpq_init(size);
    fmpq_abs(size, coefficient);
    char *number = path_writer_number(writer, size);
    int length = (int)strcspn(number, "/");
    bool negative = fmpq_sgn(coefficient) < 0, rounded = !strchr("0123456789", *number);
    string_append(text, "%s%.*s%s%s%s", *text ? (negative ? " - " : " + ") : (negative ? "-" : ""),
                  length == 1 && *number == '1' ? 0 : length, number, rounded ? " " : "", name,
                  number + length);
    flint_free(number);
    fmpq_clear(size);
}

/* Row 0 of `states` is the solution's y, and the others are the modes'. */
static char *affine_entry(path_writer_t *writer, const fmpq_mat_t states, slong i, const char *symbol) {
    char *text = NULL;
    if (!fmpq_is_zero(fmpq_mat_entry(states, 0, i)))
        text = path_writer_number(writer, fmpq_mat_entry(states, 0, i));
    for (slong k = 1; k < fmpq_mat_nrows(states); k++) {
        if (fmpq_is_zero(fmpq_mat_entry(states, k, i)))
            continue;
        char *name = text_subscripted(symbol, k);
        append_term(&text, writer, fmpq_mat_entry(states, k, i), name);
        flint_free(name);
    }
    return text ? text : string_printf("0");
}

static char *affine_vector(path_writer_t *writer, const fmpq_mat_t states, slong slice, bool momentum,
                           const char *symbol) {
    slong q = writer->system->q;
    char *text = NULL;
    for (slong i = 0, open = true; open; i++) {
        bool star = !momentum && system_is_virtual(writer->system, slice, i);
        writer->starred = writer->starred || star;
        char *entry = star ? string_printf("*") : affine_entry(writer, states, momentum * q + i, symbol);
        open = append_entry(&text, writer, entry, i, q);
    }
    return text;
}

static void write_slice(path_writer_t *writer, const family_t *family, slong modes, slong slice,
                        const char *symbol) {
    fmpq_mat_t states;
    fmpq_mat_init(states, modes + 1, 2 * writer->system->q);
    for (slong k = 0; k <= modes; k++)
        path_state(fmpq_mat_entry(states, k, 0), writer->system,
                   k == 0 ? &family->solution : family->modes + k - 1, slice, slice > family->first);
    char *x = affine_vector(writer, states, slice, false, symbol);
    char *p = affine_vector(writer, states, slice, true, symbol);
    int indent = fprintf(writer->out, "    slice %-*ld  ", snprintf(NULL, 0, "%ld", family->last), slice);
    bool fits = (size_t)indent + strlen(x) + strlen(p) + strlen("x = , p = ") <= LINE_WIDTH;
    fprintf(writer->out, "x = %s%s%*sp = %s\n", x, fits ? ", " : "\n", fits ? 0 : indent, "", p);
    flint_free(x);
    flint_free(p);
    fmpq_mat_clear(states);
}

void path_writer_legend(const path_writer_t *writer) {
    if (writer->starred)
        fputs("  (* is a virtual variable, which may take any value.)\n", writer->out);
}

void path_writer_family(path_writer_t *writer, const family_t *family, slong from, slong to,
                        const char *symbol) {
    writer->too_large = writer->too_large || (!family->modes && (family->freedom > 0 || !family->solved));
    if (!family->solved) {
        fputs("    The exact numbers are too long to hold.\n", writer->out);
        return;
    }
    bool few = family->modes && family->freedom <= MOST_PARAMETERS && writer->system->q <= SHORT_VECTOR;
    slong modes = few ? family->freedom : 0;
    if (modes < family->freedom) {
        fputs("    With the parameters at zero:\n", writer->out);
        writer->abbreviated = true;
    }
    slong count = FLINT_ABS(to - from) + 1, sign = to < from ? -1 : 1;
    for (slong k = 0; k < count; k++) {
        if (count > MOST_SLICES && k == SLICES_AT_EACH_END) {
            fputs("      ⋮\n", writer->out);
            writer->abbreviated = true;
            k = count - SLICES_AT_EACH_END;
        }
        write_slice(writer, family, modes, from + sign * k, symbol);
    }
}

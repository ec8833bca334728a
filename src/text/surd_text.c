#include "text/surd_text.h"

const surd_style_t SURD_AS_INPUT = {"*", "sqrt(", ")"}, SURD_AS_PRINT = {"", "√", ""};

static void append_integer(char **text, const char *before, const fmpz_t n, const char *after) {
    char *digits = fmpz_get_str(NULL, 10, n);
    string_append(text, "%s%s%s", before, digits, after);
    flint_free(digits);
}

static void append_term(char **text, const fmpz_t size, const fmpz_t radicand, const surd_style_t *style) {
    bool has_root = !fmpz_is_one(radicand);
    if (!has_root || !fmpz_is_one(size))
        append_integer(text, "", size, has_root ? style->times : "");
    if (has_root)
        append_integer(text, style->before_radicand, radicand, style->after_radicand);
}

char *text_surd(const surd_t *x, const surd_style_t *style) {
    fmpz_t denominator, size;
    fmpz_init_set_ui(denominator, 1);
    fmpz_init(size);
    for (slong k = 0; k < x->count; k++)
        fmpz_lcm(denominator, denominator, fmpq_denref(x->terms[k].coefficient));
    bool bracketed = x->count > 1 && !fmpz_is_one(denominator);
    char *text = string_printf("%s", x->count == 0 ? "0" : bracketed ? "(" : "");
    for (slong k = 0; k < x->count; k++) {
        const fmpq *coefficient = x->terms[k].coefficient;
        bool negative = fmpq_sgn(coefficient) < 0;
        string_append(&text, "%s", k == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
        fmpz_divexact(size, denominator, fmpq_denref(coefficient));
        fmpz_mul(size, size, fmpq_numref(coefficient));
        fmpz_abs(size, size);
        append_term(&text, size, x->terms[k].radicand, style);
    }
    if (!fmpz_is_one(denominator))
        append_integer(&text, bracketed ? ")/" : "/", denominator, "");
    fmpz_clear(denominator);
    fmpz_clear(size);
    return text;
}

void surd_mat_print_entry(FILE *out, const surd_field_t *field, const fmpq_mat_t a, slong i, slong j) {
    if (!field) {
        fmpq_fprint(out, fmpq_mat_entry(a, i, j));
        return;
    }
    surd_t entry;
    surd_mat_init_entry(&entry, field, a, i, j);
    char *text = text_surd(&entry, &SURD_AS_INPUT);
    fputs(text, out);
    flint_free(text);
    surd_clear(&entry);
}

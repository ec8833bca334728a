#include "judge/measure/given.h"

typedef struct {
    slong row, col;
    bool negated;
} stored_t;

static slong moved(slong i, slong size, bool swapped, bool reversed) {
    return swapped ? (i + size / 2) % size : reversed ? size - 1 - i : i;
}

static stored_t locate(const given_t *given, slong i, slong j) {
    unsigned view = given->view;
    slong rows = given_rows(given), cols = given_cols(given);
    bool negated = view & VIEW_NEGATED;
    negated ^= (view & VIEW_FLIP_ROWS) && 2 * i >= rows;
    negated ^= (view & VIEW_FLIP_COLS) && 2 * j >= cols;
    i = moved(i, rows, view & VIEW_SWAP_ROWS, view & VIEW_REVERSE_ROWS);
    j = moved(j, cols, view & VIEW_SWAP_COLS, view & VIEW_REVERSE_COLS);
    return view & VIEW_TRANSPOSED ? (stored_t){j, i, negated} : (stored_t){i, j, negated};
}

bool given_get_rational(fmpq_t out, const given_t *given, slong i, slong j) {
    stored_t at = locate(given, i, j);
    if (given->algebraic) {
        qqbar_srcptr entry = given->algebraic + at.row * given->cols + at.col;
        if (!qqbar_is_rational(entry))
            return false;
        qqbar_get_fmpq(out, entry);
    } else {
        fmpq_set(out, fmpq_mat_entry(given->rational, at.row, at.col));
    }
    if (at.negated)
        fmpq_neg(out, out);
    return true;
}

void given_get_algebraic(qqbar_t out, const given_t *given, slong i, slong j) {
    stored_t at = locate(given, i, j);
    if (given->algebraic)
        qqbar_set(out, given->algebraic + at.row * given->cols + at.col);
    else
        qqbar_set_fmpq(out, fmpq_mat_entry(given->rational, at.row, at.col));
    if (at.negated)
        qqbar_neg(out, out);
}

void given_get_ball(arb_t out, const given_t *given, slong i, slong j, slong prec) {
    stored_t at = locate(given, i, j);
    if (given->algebraic)
        qqbar_get_arb(out, given->algebraic + at.row * given->cols + at.col, prec);
    else
        arb_set_fmpq(out, fmpq_mat_entry(given->rational, at.row, at.col), prec);
    if (at.negated)
        arb_neg(out, out);
}

void given_get_calcium(ca_t out, const given_t *given, slong i, slong j, ca_ctx_t context) {
    fmpq_t rational;
    fmpq_init(rational);
    if (given_get_rational(rational, given, i, j)) {
        ca_set_fmpq(out, rational, context);
    } else {
        /* x and -x must not become two generators. */
        qqbar_t entry;
        qqbar_init(entry);
        given_get_algebraic(entry, given, i, j);
        int sign = qqbar_sgn_re(entry);
        qqbar_abs(entry, entry);
        ca_set_qqbar(out, entry, context);
        ca_mul_si(out, out, sign, context);
        qqbar_clear(entry);
    }
    fmpq_clear(rational);
}

void given_get_slack(fmpq_t out, const given_t *given, slong i, slong j) {
    stored_t at = locate(given, i, j);
    if (given->standard == TO_LAST_DIGIT)
        fmpq_div_2exp(out, given->last_place + at.row * given->cols + at.col, 1);
    else
        fmpq_zero(out);
}

bool given_init_rational(fmpq_mat_t out, const given_t *given) {
    fmpq_mat_init(out, given_rows(given), given_cols(given));
    for (slong i = 0; i < given_rows(given); i++)
        for (slong j = 0; j < given_cols(given); j++)
            if (!given_get_rational(fmpq_mat_entry(out, i, j), given, i, j))
                return false;
    return true;
}

void given_init_balls(arb_mat_t out, const given_t *given, slong prec) {
    arb_mat_init(out, given_rows(given), given_cols(given));
    for (slong i = 0; i < given_rows(given); i++)
        for (slong j = 0; j < given_cols(given); j++)
            given_get_ball(arb_mat_entry(out, i, j), given, i, j, prec);
}

void verdict_note(verdict_t *verdict, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *line = string_vprintf(format, arguments);
    va_end(arguments);
    string_append(&verdict->detail, "%s%s", verdict->detail ? "\n" : "", line);
    flint_free(line);
}

void verdict_clear(verdict_t *verdict) {
    flint_free(verdict->detail);
    *verdict = (verdict_t){0};
}

#include "judge/measure/submission.h"

/* A stored entry, or else the entry `virtual_entry` of the padding. */
typedef struct {
    slong row, col;
    bool negated, is_virtual;
    int virtual_entry;
} stored_t;

static slong padded_size(slong stored, const padded_axis_t *axis) {
    return axis->halves ? axis->halves * (axis->stored + axis->added) : stored;
}

slong submission_rows(const submission_t *given) {
    return given->view & VIEW_TRANSPOSED ? padded_size(given->cols, &given->padding.cols)
                                         : padded_size(given->rows, &given->padding.rows);
}

slong submission_cols(const submission_t *given) {
    return given->view & VIEW_TRANSPOSED ? padded_size(given->rows, &given->padding.rows)
                                         : padded_size(given->cols, &given->padding.cols);
}

typedef struct {
    slong half, stored, added; /* the last is negative for a stored row or column */
} axis_place_t;

static axis_place_t place_on(const padded_axis_t *axis, slong i) {
    if (!axis->halves)
        return (axis_place_t){0, i, -1};
    slong half = i / (axis->stored + axis->added), offset = i % (axis->stored + axis->added);
    return (axis_place_t){half, half * axis->stored + offset, offset - axis->stored};
}

void submission_unpad(slong *i, slong *j, const submission_t *given) {
    bool transposed = given->view & VIEW_TRANSPOSED;
    *i = place_on(transposed ? &given->padding.cols : &given->padding.rows, *i).stored;
    *j = place_on(transposed ? &given->padding.rows : &given->padding.cols, *j).stored;
}

static slong moved(slong i, slong size, bool swapped, bool reversed) {
    return swapped ? (i + size / 2) % size : reversed ? size - 1 - i : i;
}

static stored_t locate(const submission_t *given, slong i, slong j) {
    unsigned view = given->view;
    slong rows = submission_rows(given), cols = submission_cols(given);
    bool negated = view & VIEW_NEGATED;
    negated ^= (view & VIEW_FLIP_ROWS) && 2 * i >= rows;
    negated ^= (view & VIEW_FLIP_COLS) && 2 * j >= cols;
    i = moved(i, rows, view & VIEW_SWAP_ROWS, view & VIEW_REVERSE_ROWS);
    j = moved(j, cols, view & VIEW_SWAP_COLS, view & VIEW_REVERSE_COLS);
    axis_place_t row = place_on(&given->padding.rows, view & VIEW_TRANSPOSED ? j : i);
    axis_place_t col = place_on(&given->padding.cols, view & VIEW_TRANSPOSED ? i : j);
    return (stored_t){row.stored, col.stored, negated, row.added >= 0 || col.added >= 0,
                      row.added == col.added ? given->padding.diagonal[row.half][col.half] : 0};
}

bool submission_get_rational(fmpq_t out, const submission_t *given, slong i, slong j) {
    stored_t at = locate(given, i, j);
    if (at.is_virtual)
        fmpq_set_si(out, at.virtual_entry, 1);
    else if (!given->algebraic)
        fmpq_set(out, fmpq_mat_entry(given->rational, at.row, at.col));
    else if (qqbar_is_rational(given->algebraic + at.row * given->cols + at.col))
        qqbar_get_fmpq(out, given->algebraic + at.row * given->cols + at.col);
    else
        return false;
    if (at.negated)
        fmpq_neg(out, out);
    return true;
}

void submission_init_surd(surd_t *out, const submission_t *given, slong i, slong j) {
    stored_t at = locate(given, i, j);
    fmpq_t rational;
    fmpq_init(rational);
    *out = (surd_t){0};
    if (submission_get_rational(rational, given, i, j))
        surd_add_rational(out, rational);
    else
        surd_add(out, at.negated ? -1 : 1, given->surds + at.row * given->cols + at.col);
    fmpq_clear(rational);
}

void submission_get_algebraic(qqbar_t out, const submission_t *given, slong i, slong j) {
    stored_t at = locate(given, i, j);
    if (at.is_virtual)
        qqbar_set_si(out, at.virtual_entry);
    else if (given->algebraic)
        qqbar_set(out, given->algebraic + at.row * given->cols + at.col);
    else
        qqbar_set_fmpq(out, fmpq_mat_entry(given->rational, at.row, at.col));
    if (at.negated)
        qqbar_neg(out, out);
}

void submission_get_ball(arb_t out, const submission_t *given, slong i, slong j, slong prec) {
    stored_t at = locate(given, i, j);
    if (at.is_virtual)
        arb_set_si(out, at.virtual_entry);
    else if (given->algebraic)
        qqbar_get_arb(out, given->algebraic + at.row * given->cols + at.col, prec);
    else
        arb_set_fmpq(out, fmpq_mat_entry(given->rational, at.row, at.col), prec);
    if (at.negated)
        arb_neg(out, out);
}

void submission_get_calcium(ca_t out, const submission_t *given, slong i, slong j, ca_ctx_t context) {
    surd_t surd;
    submission_init_surd(&surd, given, i, j);
    surd_get_ca(out, &surd, context);
    surd_clear(&surd);
}

void submission_get_slack(fmpq_t out, const submission_t *given, slong i, slong j) {
    stored_t at = locate(given, i, j);
    if (given->standard == TO_LAST_DIGIT && at.is_virtual)
        fmpq_set_si(out, given->padding.is_certain, 2);
    else if (given->standard == TO_LAST_DIGIT)
        fmpq_div_2exp(out, given->last_place + at.row * given->cols + at.col, 1);
    else
        fmpq_zero(out);
}

bool submission_init_exact(fmpq_mat_t out, const surd_field_t *field, const submission_t *given) {
    surd_mat_init(out, field, submission_rows(given), submission_cols(given));
    bool fits = true;
    for (slong i = 0; i < submission_rows(given); i++)
        for (slong j = 0; fits && j < submission_cols(given); j++) {
            surd_t entry = {0};
            if (!field)
                fits = submission_get_rational(fmpq_mat_entry(out, i, j), given, i, j);
            else
                submission_init_surd(&entry, given, i, j);
            fits = field ? surd_mat_set_entry(out, field, i, j, &entry) : fits;
            surd_clear(&entry);
        }
    return fits;
}

void submission_init_balls(arb_mat_t out, const submission_t *given, slong prec) {
    arb_mat_init(out, submission_rows(given), submission_cols(given));
    for (slong i = 0; i < submission_rows(given); i++)
        for (slong j = 0; j < submission_cols(given); j++)
            submission_get_ball(arb_mat_entry(out, i, j), given, i, j, prec);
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

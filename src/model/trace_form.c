#include "model/trace_form.h"

enum { ROUNDED_BITS = 128 };

/* Appends row s of the block of one entry. */
static void append_block_row(qsparse_t *out, slong *count, const surd_field_t *field, const fmpq *coordinates,
                             slong s, slong col) {
    for (slong t = 0; t < field->degree; t++) {
        if (fmpq_is_zero(coordinates + (s ^ t)))
            continue;
        fmpq *value = out->value + *count;
        field_multiplication_entry(value, field, coordinates, s, t);
        fmpq_mul_fmpz(value, value, field->square + s);
        out->column[(*count)++] = col * field->degree + t;
    }
}

void trace_form_init(qsparse_t *out, const surd_field_t *field, const qsparse_t *rational,
                     const surd_entry_t *others, slong other_count) {
    slong d = field->degree, terms = qsparse_count(rational), count = 0;
    slong height = rational->rows, width = rational->cols;
    for (slong k = 0; k < other_count; k++) {
        terms += others[k].value->count;
        height = FLINT_MAX(height, others[k].row + 1);
        width = FLINT_MAX(width, others[k].col + 1);
    }
    qsparse_init(out, height * d, width * d, terms * d);
    slong *cols = allocate(width, sizeof(slong));
    fmpq *row = _fmpq_vec_init(width * d);
    for (slong i = 0, other = 0; i < height; i++) {
        slong length = 0, k = qsparse_row_start(rational, i), end = qsparse_row_end(rational, i);
        for (; k < end || (other < other_count && others[other].row == i); length++) {
            bool is_other = other < other_count && others[other].row == i &&
                            (k == end || others[other].col < rational->column[k]);
            cols[length] = is_other ? others[other].col : rational->column[k];
            field_get_coordinates(row + length * d, field, is_other ? others[other++].value : &(surd_t){0});
            if (!is_other)
                fmpq_set(row + length * d, rational->value + k++);
        }
        for (slong s = 0; s < d; s++) {
            for (slong j = 0; j < length; j++)
                append_block_row(out, &count, field, row + j * d, s, cols[j]);
            out->start[i * d + s + 1] = count;
        }
    }
    _fmpq_vec_clear(row, width * d);
    flint_free(cols);
}

static void round_surd(fmpq_t out, const surd_t *x) {
    if (surd_get_rational(out, x))
        return;
    arb_t ball;
    arb_init(ball);
    surd_get_arb(ball, x, ROUNDED_BITS);
    arf_get_fmpq(out, arb_midref(ball));
    arb_clear(ball);
}

/* Entry t in the first row of a block is coordinate t times the square of its basis element. */
static void init_rounded(qsparse_t *out, const surd_field_t *field, const qsparse_t *trace) {
    slong d = field->degree, count = 0;
    qsparse_init(out, trace->rows / d, trace->cols / d, qsparse_count(trace) / d);
    for (slong i = 0; i < out->rows; i++) {
        for (slong k = trace->start[i * d], end = trace->start[i * d + 1]; k < end; count++) {
            fmpq *coordinates = _fmpq_vec_init(d);
            for (out->column[count] = trace->column[k] / d;
                 k < end && trace->column[k] / d == out->column[count]; k++)
                fmpq_div_fmpz(coordinates + trace->column[k] % d, trace->value + k,
                              field->square + trace->column[k] % d);
            surd_t entry;
            field_init_surd(&entry, field, coordinates);
            round_surd(out->value + count, &entry);
            surd_clear(&entry);
            _fmpq_vec_clear(coordinates, d);
        }
        out->start[i + 1] = count;
    }
}

void system_init_from_trace(system_t *out, surd_field_t *field, system_t *trace) {
    *out = (system_t){.q = trace->q / field->degree,
                      .t = trace->t,
                      .kind = allocate(trace->t, sizeof(slong)),
                      .distinct = allocate(trace->distinct_count, sizeof(step_t)),
                      .distinct_count = trace->distinct_count,
                      .field = field,
                      .trace = allocate(1, sizeof *trace)};
    *out->trace = *trace;
    for (slong n = 0; n < out->t; n++)
        out->kind[n] = trace->kind[n];
    for (slong k = 0; k < out->distinct_count; k++) {
        const step_t *exact = trace->distinct + k;
        step_t *step = out->distinct + k;
        *step =
            (step_t){.q = out->q, .first = exact->first, .hash = exact->hash, .field = field, .trace = exact};
        init_rounded(&step->L, field, &exact->L);
        init_rounded(&step->R, field, &exact->R);
        init_rounded(&step->Rbar, field, &exact->Rbar);
    }
    *trace = (system_t){0};
}

static void scale_momenta(fmpq_mat_t y, const surd_field_t *field,
                          void (*scale)(fmpq_t, const fmpq_t, const fmpz_t)) {
    for (slong i = fmpq_mat_nrows(y) / 2; field && i < fmpq_mat_nrows(y); i++)
        for (slong j = 0; j < fmpq_mat_ncols(y); j++)
            scale(fmpq_mat_entry(y, i, j), fmpq_mat_entry(y, i, j), field->square + i % field->degree);
}

void states_to_trace_form(fmpq_mat_t y, const surd_field_t *field) {
    scale_momenta(y, field, fmpq_mul_fmpz);
}

void states_from_trace_form(fmpq_mat_t y, const surd_field_t *field) {
    scale_momenta(y, field, fmpq_div_fmpz);
}

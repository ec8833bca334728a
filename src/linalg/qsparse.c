#include "linalg/qsparse.h"

#include "linalg/qmat.h"
#include "linalg/svec.h"

#include <stdlib.h>

void qsparse_init(qsparse_t *out, slong rows, slong cols, slong capacity) {
    *out = (qsparse_t){rows, cols, allocate(rows + 1, sizeof(slong)), allocate(capacity, sizeof(slong)),
                       allocate(capacity, sizeof(fmpq))};
}

void qsparse_clear(qsparse_t *a) {
    for (slong k = 0; a->start && k < qsparse_count(a); k++)
        fmpq_clear(a->value + k);
    flint_free(a->start);
    flint_free(a->column);
    flint_free(a->value);
    *a = (qsparse_t){0};
}

void qsparse_init_dense(qsparse_t *out, const fmpq_mat_t a) {
    qsparse_init(out, fmpq_mat_nrows(a), fmpq_mat_ncols(a), qmat_nonzeros(a));
    slong count = 0;
    for (slong i = 0; i < out->rows; i++) {
        for (slong j = 0; j < out->cols; j++) {
            if (fmpq_is_zero(fmpq_mat_entry(a, i, j)))
                continue;
            out->column[count] = j;
            fmpq_set(out->value + count++, fmpq_mat_entry(a, i, j));
        }
        out->start[i + 1] = count;
    }
}

void qsparse_init_transpose(qsparse_t *out, const qsparse_t *a) {
    qsparse_init(out, a->cols, a->rows, qsparse_count(a));
    slong *next = allocate(a->cols, sizeof(slong));
    for (slong k = 0; k < qsparse_count(a); k++)
        out->start[a->column[k] + 1]++;
    for (slong j = 0; j < a->cols; j++) {
        next[j] = out->start[j];
        out->start[j + 1] += out->start[j];
    }
    for (slong i = 0; i < a->rows; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            slong place = next[a->column[k]]++;
            out->column[place] = i;
            fmpq_set(out->value + place, a->value + k);
        }
    flint_free(next);
}

void qsparse_init_real_form(qsparse_t *out, const qsparse_t *real, const qsparse_t *imaginary) {
    qsparse_init(out, 2 * real->rows, 2 * real->cols, 2 * (qsparse_count(real) + qsparse_count(imaginary)));
    for (slong row = 0, count = 0; row < out->rows; out->start[++row] = count) {
        const qsparse_t *even = row % 2 ? imaginary : real, *odd = row % 2 ? real : imaginary;
        slong i = row / 2, e = even->start[i], o = odd->start[i];
        for (; e < even->start[i + 1] || o < odd->start[i + 1]; count++) {
            bool is_even =
                o == odd->start[i + 1] || (e < even->start[i + 1] && even->column[e] <= odd->column[o]);
            out->column[count] = is_even ? 2 * even->column[e] : 2 * odd->column[o] + 1;
            (is_even || row % 2 ? fmpq_set : fmpq_neg)(out->value + count,
                                                       is_even ? even->value + e++ : odd->value + o++);
        }
    }
}

typedef struct {
    slong column;
    fmpq value;
} row_term_t;

/* Writes row i, which is the next, as the sum of these terms. Spoils their order and values. */
static void append_row(qsparse_t *out, slong i, row_term_t *terms, slong count) {
    slong k = out->start[i];
    if (count > 1)
        qsort(terms, (size_t)count, sizeof(row_term_t), by_first_member);
    for (row_term_t *term = terms; term < terms + count; term++) {
        if (term + 1 < terms + count && term[1].column == term->column) {
            fmpq_add(&term[1].value, &term[1].value, &term->value);
        } else if (!fmpq_is_zero(&term->value)) {
            out->column[k] = term->column;
            fmpq_swap(out->value + k++, &term->value);
        }
        fmpq_clear(&term->value);
    }
    out->start[i + 1] = k;
}

static fmpq *add_term(row_term_t *term, slong column) {
    term->column = column;
    fmpq_init(&term->value);
    return &term->value;
}

void qsparse_init_product(qsparse_t *out, const qsparse_t *a, const qsparse_t *b) {
    slong capacity = 0;
    for (slong k = 0; k < qsparse_count(a); k++)
        capacity += b->start[a->column[k] + 1] - b->start[a->column[k]];
    qsparse_init(out, a->rows, b->cols, capacity);
    row_term_t *terms = allocate(qsparse_count(b), sizeof(row_term_t));
    for (slong i = 0; i < a->rows; i++) {
        slong count = 0;
        for (slong k = a->start[i]; k < a->start[i + 1]; k++)
            for (slong l = b->start[a->column[k]]; l < b->start[a->column[k] + 1]; l++)
                fmpq_mul(add_term(terms + count++, b->column[l]), a->value + k, b->value + l);
        append_row(out, i, terms, count);
    }
    flint_free(terms);
}

void qsparse_init_sum(qsparse_t *out, const qsparse_t *a, int sign, const qsparse_t *b) {
    qsparse_init(out, a->rows, a->cols, qsparse_count(a) + qsparse_count(b));
    row_term_t *terms = allocate(2 * a->cols, sizeof(row_term_t));
    for (slong i = 0; i < a->rows; i++) {
        slong count = 0;
        for (slong k = a->start[i]; k < a->start[i + 1]; k++)
            fmpq_set(add_term(terms + count++, a->column[k]), a->value + k);
        for (slong k = qsparse_row_start(b, i); k < qsparse_row_end(b, i); k++)
            (sign > 0 ? fmpq_set : fmpq_neg)(add_term(terms + count++, b->column[k]), b->value + k);
        append_row(out, i, terms, count);
    }
    flint_free(terms);
}

void qsparse_init_copy(qsparse_t *out, const qsparse_t *a) {
    qsparse_init_sum(out, a, 1, &(qsparse_t){.start = &(slong){0}});
}

void qsparse_resize(qsparse_t *a, slong rows, slong cols) {
    slong *start = allocate(rows + 1, sizeof(slong));
    for (slong i = 0; i <= rows; i++)
        start[i] = qsparse_row_start(a, i);
    flint_free(a->start);
    a->start = start;
    a->rows = rows;
    a->cols = cols;
}

void qsparse_extent(slong *rows, slong *cols, const qsparse_t *a) {
    *rows = *cols = 0;
    for (slong i = 0; i < a->rows; i++)
        if (a->start[i] < a->start[i + 1]) {
            *rows = i + 1;
            *cols = FLINT_MAX(*cols, a->column[a->start[i + 1] - 1] + 1);
        }
}

void qmat_init_sparse(fmpq_mat_t out, const qsparse_t *a, slong rows, slong cols) {
    fmpq_mat_init(out, rows, cols);
    for (slong i = 0; i < a->rows; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++)
            fmpq_set(fmpq_mat_entry(out, i, a->column[k]), a->value + k);
}

slong qsparse_find(const qsparse_t *a, slong i, slong j) {
    slong low = qsparse_row_start(a, i), high = qsparse_row_end(a, i);
    while (low < high) {
        slong middle = low + (high - low) / 2;
        if (a->column[middle] == j)
            return middle;
        if (a->column[middle] < j)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

const fmpq *qsparse_entry(const qsparse_t *a, slong i, slong j) {
    slong k = qsparse_find(a, i, j);
    return k < 0 ? NULL : a->value + k;
}

bool qsparse_equal(const qsparse_t *a, const qsparse_t *b) {
    for (slong i = 0; i < FLINT_MAX(a->rows, b->rows); i++)
        if (qsparse_row_end(a, i) != qsparse_row_end(b, i))
            return false;
    for (slong k = 0; k < qsparse_count(a); k++)
        if (a->column[k] != b->column[k] || !fmpq_equal(a->value + k, b->value + k))
            return false;
    return true;
}

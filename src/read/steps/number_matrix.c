#include "read/steps/number_matrix.h"

#include <stdlib.h>

void number_matrix_add_other(number_matrix_t *a, slong row, slong col, number_t *value) {
    a->others = grow(a->others, a->other_count, sizeof(number_entry_t));
    a->others[a->other_count++] = (number_entry_t){row, col, *value};
    number_init(value, 0);
}

void number_matrix_init_entries(number_matrix_t *out, slong rows, slong cols, number_entry_t *entries,
                                slong count) {
    *out = (number_matrix_t){0};
    qsparse_t *rational = &out->rational;
    qsparse_init(rational, rows, cols, count);
    for (slong row = 0, k = 0, stored = 0; row < rows; rational->start[++row] = stored)
        for (; k < count && entries[k].row == row; k++) {
            number_t *value = &entries[k].value;
            if (!number_is_rational(value)) {
                number_matrix_add_other(out, row, entries[k].col, value);
            } else if (!number_is_zero(value)) {
                rational->column[stored] = entries[k].col;
                fmpq_swap(rational->value + stored++, value->rational);
            }
        }
}

void number_matrix_init_copy(number_matrix_t *out, const number_matrix_t *a) {
    *out = (number_matrix_t){0};
    qsparse_init_copy(&out->rational, &a->rational);
    number_t value;
    number_init(&value, 0);
    for (const number_entry_t *other = a->others; other && other < a->others + a->other_count; other++) {
        number_set(&value, &other->value);
        number_matrix_add_other(out, other->row, other->col, &value);
    }
}

void number_matrix_clear(number_matrix_t *a) {
    qsparse_clear(&a->rational);
    for (slong k = 0; k < a->other_count; k++)
        number_clear(&a->others[k].value);
    flint_free(a->others);
    *a = (number_matrix_t){0};
}

int number_entry_compare(const void *first, const void *second) {
    const number_entry_t *a = first, *b = second;
    return (int)(a->row != b->row ? a->row - b->row : a->col - b->col);
}

const number_t *number_matrix_other(const number_matrix_t *a, slong row, slong col) {
    if (a->other_count == 0)
        return NULL;
    const number_entry_t *found = bsearch(&(number_entry_t){.row = row, .col = col}, a->others,
                                          (size_t)a->other_count, sizeof *found, number_entry_compare);
    return found ? &found->value : NULL;
}

bool number_matrix_visit(const number_matrix_t *a, entry_visitor *visit, void *context) {
    const qsparse_t *rational = &a->rational;
    number_t value;
    number_init(&value, 0);
    bool going = true;
    for (slong row = 0; row < rational->rows; row++)
        for (slong k = rational->start[row]; going && k < rational->start[row + 1]; k++) {
            fmpq_set(value.rational, rational->value + k);
            going = visit(context, row, rational->column[k], &value);
        }
    number_clear(&value);
    for (slong k = 0; going && k < a->other_count; k++)
        going = visit(context, a->others[k].row, a->others[k].col, &a->others[k].value);
    return going;
}

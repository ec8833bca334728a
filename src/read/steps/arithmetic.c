#include "read/steps/arithmetic.h"

void numbers_init(number_t *x, slong count) {
    for (slong k = 0; k < count; k++)
        number_init(x + k, 0);
}

void numbers_clear(number_t *x, slong count) {
    for (slong k = 0; k < count; k++)
        number_clear(x + k);
}

void arithmetic_apply(arithmetic_t *work, number_t *x, const number_t *a, char operation, const number_t *b) {
    if (x != a)
        number_set(x, a);
    if (arithmetic_holds(work))
        number_apply(work->scanner, work->at, x, operation, b);
}

void arithmetic_add_product(arithmetic_t *work, number_t *x, char sign, const number_t *a,
                            const number_t *b) {
    if (number_is_zero(a) || number_is_zero(b) || !arithmetic_holds(work))
        return;
    arithmetic_apply(work, &work->scratch, a, '*', b);
    arithmetic_apply(work, x, x, sign, &work->scratch);
}

/* Gauss-Jordan elimination. */
bool arithmetic_solve(arithmetic_t *work, number_t *rows, slong n, slong width, number_t *determinant) {
    for (slong k = 0; k < n; k++) {
        number_t *row = rows + k * width, *pivot_row = row;
        while (pivot_row < rows + n * width && number_is_zero(pivot_row + k))
            pivot_row += width;
        if (pivot_row == rows + n * width)
            return false;
        for (slong j = k; j < width; j++)
            number_swap(row + j, pivot_row + j);
        if (determinant)
            arithmetic_apply(work, determinant, determinant, '*', row + k);
        for (slong j = k + 1; j < width; j++) {
            arithmetic_apply(work, row + j, row + j, '/', row + k);
            for (slong i = 0; i < n; i++)
                if (i != k)
                    arithmetic_add_product(work, rows + i * width + j, '-', rows + i * width + k, row + j);
        }
    }
    return true;
}

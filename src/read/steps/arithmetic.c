#include "read/steps/arithmetic.h"

#include "number/elimination.h"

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

/* The elimination works on scalars, and these two hold it to the limits of reading. */
typedef struct {
    arithmetic_t *work;
    number_t *determinant;
} solving_t;

static void invert(void *context, scalar_t *out, const scalar_t *pivot) {
    const solving_t *solving = context;
    number_t inverse, value = {.value = *pivot};
    number_init(&inverse, 1);
    if (solving->determinant)
        arithmetic_apply(solving->work, solving->determinant, solving->determinant, '*', &value);
    arithmetic_apply(solving->work, &inverse, &inverse, '/', &value);
    scalar_swap(out, &inverse.value);
    number_clear(&inverse);
}

static void addmul(void *context, scalar_t *out, const scalar_t *a, const scalar_t *b) {
    number_t sum = {.value = *out};
    arithmetic_add_product(((solving_t *)context)->work, &sum, '+', &(number_t){.value = *a},
                           &(number_t){.value = *b});
    *out = sum.value;
}

bool arithmetic_solve(arithmetic_t *work, number_t *rows, slong n, slong width, number_t *determinant) {
    scalar_mat_t a;
    scalar_mat_init(&a, n, width);
    for (slong k = 0; k < n * width; k++)
        scalar_swap(a.entries + k, &rows[k].value);
    elimination_t plan = {.last_col = n,
                          .pivot_cols = allocate(n, sizeof(slong)),
                          .invert = invert,
                          .addmul = addmul,
                          .context = &(solving_t){work, determinant}};
    meter_t meter = meter_unlimited();
    bool is_regular = scalar_mat_eliminate(&a, &plan, &meter) == n;
    for (slong k = 0; k < n * width && is_regular; k++) {
        number_t *x = rows + plan.pivot_cols[k / width] * width + k % width;
        scalar_swap(&x->value, a.entries + k);
        x->place = NO_PLACE;
    }
    flint_free(plan.pivot_cols);
    scalar_mat_clear(&a);
    return is_regular;
}

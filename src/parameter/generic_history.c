#include "parameter/generic_history.h"

#include "number/elimination.h"
#include "number/evaluate.h"

enum { LIMIT_HISTORY_FORMULAS = 1024 };

static void add_entry(scalar_mat_t *a, slong i, slong j, const scalar_t *x, bool negates) {
    if (i >= 0 && i < a->rows)
        (negates ? scalar_sub : scalar_add)(scalar_mat_entry(a, i, j), scalar_mat_entry(a, i, j), x);
}

/* Adds -p and p' of a step to the 2q rows from `row` on, as far as they exist. Its x and x' are the columns
 * from `col` on. */
static void add_step(scalar_mat_t *a, const step_t *step, slong row, slong col) {
    for (slong which = 0; which < MATRIX_COUNT; which++) {
        step_matrix_t part = step_matrix(step, which);
        for (slong i = 0; i < part.sparse.rows; i++)
            for (slong k = part.sparse.start[i]; k < part.sparse.start[i + 1]; k++) {
                scalar_t entry = step_matrix_entry(&part, k);
                slong first = i + (which == MATRIX_RBAR) * step->q;
                slong second = part.sparse.column[k] + (which != MATRIX_L) * step->q;
                add_entry(a, row + first, col + second, &entry, which != MATRIX_RBAR);
                if (which == MATRIX_R)
                    add_entry(a, row + second, col + first, &entry, true);
            }
    }
}

static void remove_denominators(scalar_mat_t *a) {
    for (slong i = 0; i < a->rows; i++)
        scalars_remove_denominators(scalar_mat_entry(a, i, 0), a->cols);
}

/* Those within so many slices are the null space of that part of the Hessian. Gives how many start on slice
 * n, or -1. */
static slong init_gauge_within(scalar_mat_t *out, const system_t *system, slong n, slong slices,
                               meter_t *meter) {
    slong q = system->q;
    scalar_pool_t pool = {.meter = *meter};
    scalar_mat_t *hessian = scalar_mat_zero(&pool, slices * q, (slices + 2) * q);
    for (slong k = 0; k <= slices; k++)
        add_step(hessian, system_step(system, n - 1 + k), (k - 1) * q, k * q);
    for (slong i = 0; i < slices * q; i++)
        if (system_is_virtual(system, n + i / q, i % q))
            scalar_set_si(scalar_mat_entry(hessian, i, q + i), 1);
    scalar_mat_t *null = scalar_mat_cokernel(&pool, hessian);
    slong count = scalar_mat_eliminate(null, &(elimination_t){.last_col = q}, &pool.meter);
    *meter = pool.meter;
    return scalar_pool_finish(out, &pool, null) ? count : -1;
}

bool generic_init_gauge(scalar_mat_t *out, const system_t *system, slong n, slong count, meter_t meter) {
    slong found = 0;
    *out = (scalar_mat_t){0};
    for (slong slices = 1;
         found >= 0 && n + slices <= system->t && slices * system->q <= LIMIT_HISTORY_FORMULAS; slices++) {
        if ((found = init_gauge_within(out, system, n, slices, &meter)) == count) {
            remove_denominators(out);
            return true;
        }
        scalar_mat_clear(out);
        *out = (scalar_mat_t){0};
    }
    return false;
}

/* Slice n has two equations, one for p from each side, and the other inner slices have one. The constraints
 * are the combinations that hold no x of another slice. */
bool generic_init_surface(scalar_mat_t *out, const system_t *system, slong n, meter_t meter) {
    slong q = system->q, t = system->t;
    *out = (scalar_mat_t){0};
    if (t * q > LIMIT_HISTORY_FORMULAS)
        return false;
    scalar_pool_t pool = {.meter = meter};
    scalar_mat_t *others = scalar_mat_zero(&pool, t * q, (t + 1) * q),
                 *own = scalar_mat_zero(&pool, t * q, 2 * q);
    for (slong k = 0; k < t; k++)
        add_step(others, system_step(system, k), (k - (k < n)) * q, k * q);
    for (slong k = 0; k < t * q * q; k++)
        scalar_swap(scalar_mat_entry(own, k / q, k % q), scalar_mat_entry(others, k / q, n * q + k % q));
    for (slong i = 0; i < 2 * q; i++)
        add_entry(own, (n - 1) * q + i, q + i % q, SCALAR_OF((&(fmpq){1, 1})), i < q);
    scalar_mat_t *forms = scalar_mat_product(&pool, scalar_mat_cokernel(&pool, others), own);
    slong rank = scalar_mat_eliminate(forms, &(elimination_t){.last_col = 2 * q}, &pool.meter);
    scalar_mat_t *basis = scalar_mat_zero(&pool, rank, 2 * q);
    for (slong k = 0; k < rank * 2 * q; k++)
        scalar_swap(basis->entries + k, forms->entries + k);
    bool found = scalar_pool_finish(out, &pool, basis);
    remove_denominators(out);
    return found;
}

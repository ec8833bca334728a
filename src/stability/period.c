#include "stability/period.h"

/* The words that an equation and its unknown take before they have any entries. */
enum { EQUATION_WORDS = 20 };

/* The blocks of one equation: x before, on and after its slice, and the momentum of a state. */
enum { EARLIER, HERE, LATER, MOMENTUM, TERMS };

/* Component i of the pre-momentum minus the post-momentum. `row` is zero before and after. */
static void init_equation(svec_t *out, fmpq *row, const system_t *system, slong first, slong steps,
                          slong slice, slong i) {
    slong q = system->q, t = system->t;
    const step_t *before = system_step(system, (first + slice + t - 1) % t);
    const step_t *after = system_step(system, (first + slice) % t);
    if (slice < steps) {
        qsparse_add_row(row + HERE * q, 1, &after->L, i);
        qsparse_add_row(row + LATER * q, 1, &after->R, i);
    }
    if (slice > 0) {
        qsparse_add_row(row + EARLIER * q, 1, step_transposed_R(before), i);
        qsparse_add_row(row + HERE * q, -1, &before->Rbar, i);
    }
    fmpq_set_si(row + MOMENTUM * q + i, (slice == steps) - (slice == 0), 1);
    svec_init_rationals(out, NULL, row, TERMS * q);
    for (slong k = 0; k < out->count; k++) {
        slong term = out->place[k] / q, j = out->place[k] % q;
        fmpq_zero(row + out->place[k]);
        out->place[k] = j + (term == MOMENTUM ? period_column(q, steps, slice) + q
                                              : period_column(q, steps, slice + term - HERE));
    }
    svec_sort(out);
}

bool period_equations_init(period_equations_t *equations, const system_t *system, slong first, slong steps,
                           meter_t *meter) {
    slong q = system->q, total = (steps + 1) * q;
    *equations = (period_equations_t){.q = q, .steps = steps, .columns = (steps + 3) * q};
    meter_store(meter, (double)total * EQUATION_WORDS);
    meter_work(meter, (double)total * (double)(TERMS * q));
    if (!meter_holds(meter))
        return false;
    equations->rows = allocate(total + 2 * q, sizeof(svec_t));
    fmpq *row = _fmpq_vec_init(TERMS * q);
    for (slong k = 0; k < total && meter_holds(meter); k++) {
        init_equation(equations->rows + equations->count++, row, system, first, steps, k / q, k % q);
        meter_store(meter, (double)svec_words(equations->rows + k));
    }
    _fmpq_vec_clear(row, TERMS * q);
    return meter_holds(meter);
}

void period_equations_clear(period_equations_t *equations) {
    for (slong k = 0; k < equations->count; k++)
        svec_clear(equations->rows + k);
    flint_free(equations->rows);
}

void period_close(period_equations_t *equations) {
    const fmpz one = 1, minus_one = -1;
    for (slong i = 0; i < 2 * equations->q; i++) {
        svec_t *row = equations->rows + equations->count++;
        svec_init(row, 2);
        svec_push(row, i, &one);
        svec_push(row, 2 * equations->q + i, &minus_one);
    }
}

bool period_eliminate(staircase_t *stairs, const period_equations_t *equations, meter_t *meter) {
    svec_t *rows = allocate(equations->count, sizeof(svec_t));
    for (slong k = 0; k < equations->count; k++)
        svec_init_shifted(rows + k, equations->rows + k, 0);
    return staircase_init(stairs, rows, equations->count, equations->columns, meter);
}

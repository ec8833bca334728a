#include "write/shared/equations.h"

#include "result/result.h"
#include "step/formulas.h"
#include "text/text.h"
#include "write/shared/notation.h"

/* docs/papers.md gives these to users. */
enum { MOST_EQUATIONS = 12, MOST_TERMS = 24, MOST_COEFFICIENT_BITS = 64, LARGEST_Q_UNASKED = 256 };

/* The row times `sign`. */
static char *signed_form(const fmpq_mat_t rows, slong row, int sign, const variables_t *variables,
                         const write_options_t *options) {
    const system_t *system = &variables->input->system;
    char *sum = NULL;
    bool fits = true;
    for (slong j = 0, terms = 0; fits && j < 2 * system->q; j++) {
        if (surd_mat_entry_is_zero(system->field, rows, row, j))
            continue;
        surd_t coefficient;
        surd_mat_init_entry(&coefficient, system->field, rows, row, j);
        if (sign < 0)
            surd_negate(&coefficient);
        terms += coefficient.count;
        fits =
            options->all_values || (terms <= MOST_TERMS && surd_bits(&coefficient) <= MOST_COEFFICIENT_BITS);
        char *symbol = variable_symbol(variables, j);
        if (fits)
            notation_append_term(&sum, notation_coefficient(&coefficient), symbol);
        flint_free(symbol);
        surd_clear(&coefficient);
    }
    if (fits)
        return sum ? sum : string_printf("0");
    flint_free(sum);
    return NULL;
}

char *linear_form(const fmpq_mat_t rows, slong row, const variables_t *variables,
                  const write_options_t *options) {
    return signed_form(rows, row, 1, variables, options);
}

/* The sign that is written for the first variable that is not virtual, or 0. */
static int leading_sign(const fmpq_mat_t rows, slong row, const variables_t *variables) {
    const system_t *system = &variables->input->system;
    for (slong j = 0; j < 2 * system->q; j++) {
        if (surd_mat_entry_is_zero(system->field, rows, row, j) ||
            system_is_virtual(system, j < system->q ? variables->slice : variables->later_slice,
                              j % system->q))
            continue;
        surd_t coefficient;
        surd_mat_init_entry(&coefficient, system->field, rows, row, j);
        int sign = fmpq_sgn(coefficient.terms->coefficient);
        surd_clear(&coefficient);
        return sign;
    }
    return 0;
}

void equations_init(equations_t *equations, const fmpq_mat_t rows, const variables_t *variables,
                    const write_options_t *options) {
    slong count = surd_mat_rows(variables->input->system.field, rows);
    *equations = (equations_t){.forms = allocate(count, sizeof(char *))};
    for (slong i = 0; i < count; i++) {
        int sign = leading_sign(rows, i, variables);
        if (sign == 0)
            continue;
        bool has_room = options->all_values || equations->count < MOST_EQUATIONS;
        char *form = has_room ? signed_form(rows, i, sign, variables, options) : NULL;
        if (form)
            equations->forms[equations->count++] = form;
        else
            equations->omitted++;
    }
}

void equations_init_constraints(equations_t *equations, const dlce_result *result, slong n, side_t side,
                                const write_options_t *options) {
    const step_result_t *step = result_step(result, n);
    variables_t variables = variables_of_state(result->input, n + (side == SIDE_V));
    *equations = (equations_t){.omitted = result->global.slices[variables.slice].real - step->rank};
    if (equations->omitted == 0 || step->q > (options->all_values ? LIMIT_Q : LARGEST_Q_UNASKED))
        return;
    fmpq_mat_t rows;
    formula_constraints(rows, step, side);
    equations_init(equations, rows, &variables, options);
    fmpq_mat_clear(rows);
}

void equations_clear(equations_t *equations) {
    strings_free(equations->forms, equations->count);
}

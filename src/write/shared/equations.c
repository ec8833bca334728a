#include "write/shared/equations.h"

#include <string.h>

#include "model/sources.h"
#include "number/evaluate.h"
#include "parameter/generic_step.h"
#include "result/result.h"
#include "step/formulas.h"
#include "text/markup.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/shared/sparse_basis.h"

/* docs/papers.md gives these to users. */
enum { MOST_EQUATIONS = 12, MOST_TERMS = 32, MOST_COEFFICIENT_BITS = 64, LARGEST_Q_UNASKED = 256 };

/* The sign that is written before its first term. */
static int scalar_leading_sign(const scalar_t *x, slong *term_count) {
    scalar_t above;
    scalar_init(&above);
    scalar_denominator(&above, x);
    scalar_mul(&above, &above, x);
    slong count;
    scalar_monomial_t *monomials = scalar_monomials(&count, &above);
    int sign = surd_leading_sign(&monomials->coefficient);
    *term_count = scalar_symbols(&above) ? count : surd_term_count(&monomials->coefficient);
    scalar_monomials_free(monomials, count);
    scalar_clear(&above);
    return sign;
}

void append_scalar_term(char **sum, const dlce_case *input, const scalar_t *coefficient, const char *name) {
    symbol_names_t names;
    parameter_symbols_init(&names, input);
    scalar_t *size = scalar_vec_init(2), *below = size + 1;
    slong terms;
    bool turns = scalar_leading_sign(coefficient, &terms) < 0 && terms > 1 && *name;
    (turns ? scalar_neg : scalar_set)(size, coefficient);
    scalar_denominator(below, coefficient);
    char *text = notation_function(size, &names);
    bool has_symbol = scalar_size(coefficient).degree > scalar_size(below).degree;
    bool is_spaced = *name && *name != *MARK_NAME && scalar_symbols(coefficient) &&
                     (terms > 1 || has_symbol) && !strpbrk(text, ".^") && !strstr(text, "√");
    char *spaced = string_printf("%s%s", is_spaced ? " " : "", name);
    notation_append_term(sum,
                         string_printf(terms > 1 && *name && fmpq_is_one(below->rational) ? "%s(%s)" : "%s%s",
                                       turns ? "-" : "", text),
                         spaced);
    flint_free(text);
    flint_free(spaced);
    scalar_vec_clear(size, 2);
    parameter_symbols_clear(&names);
}

static bool is_shown(const scalar_t *row, slong length, const write_options_t *options) {
    slong terms = 0, bits = 0;
    for (slong j = 0, count; j < length && !options->all_values; j++)
        if (!scalar_is_zero(row + j)) {
            scalar_leading_sign(row + j, &count);
            terms += count;
            bits = FLINT_MAX(bits, scalar_size(row + j).bits);
        }
    return terms <= MOST_TERMS && bits <= MOST_COEFFICIENT_BITS;
}

/* The row times `sign`. */
static char *signed_form(const scalar_t *row, slong length, int sign, const variables_t *variables) {
    char *sum = NULL;
    scalar_t coefficient;
    scalar_init(&coefficient);
    for (slong j = 0; j < length; j++) {
        if (scalar_is_zero(row + j))
            continue;
        (sign < 0 ? scalar_neg : scalar_set)(&coefficient, row + j);
        char *symbol =
            j < 2 * variables->input->system.q ? variable_symbol(variables, j) : string_printf("%s", "");
        append_scalar_term(&sum, variables->input, &coefficient, symbol);
        flint_free(symbol);
    }
    scalar_clear(&coefficient);
    return sum ? sum : string_printf("0");
}

char *linear_form(const fmpq_mat_t row, const variables_t *variables, const write_options_t *options) {
    scalar_mat_t a;
    scalar_mat_init_numbers(&a, variables->input->system.field, row);
    char *form = is_shown(a.entries, a.cols, options) ? signed_form(a.entries, a.cols, 1, variables) : NULL;
    scalar_mat_clear(&a);
    return form;
}

/* The sign that is written for the first variable that is not virtual, or 0. */
static int leading_sign(const scalar_t *row, const variables_t *variables) {
    const system_t *system = &variables->input->system;
    for (slong j = 0, terms; j < 2 * system->q; j++)
        if (!scalar_is_zero(row + j) &&
            !system_is_virtual(system, j < system->q ? variables->slice : variables->later_slice,
                               j % system->q))
            return scalar_leading_sign(row + j, &terms);
    return 0;
}

/* Appends "δx₁ = δx₃ = 2" for each value among the q entries of one slice. */
static void append_changes(char **text, const scalar_t *entries, const variables_t *variables) {
    slong q = variables->input->system.q, values = 0;
    bool *done = allocate(q, sizeof(bool));
    for (slong first = 0; first < q; first++) {
        if (done[first] || scalar_is_zero(entries + first))
            continue;
        if (values++ == 0)
            string_append(text, "%son slice %ld: ", *text ? "; " : "", variables->slice);
        markup_append(text, "%s$", values > 1 ? ", " : "");
        for (slong i = first; i < q; i++)
            if (scalar_identical(entries + i, entries + first)) {
                char *symbol = variable_symbol(variables, i);
                string_append(text, "δ%s = ", symbol);
                flint_free(symbol);
                done[i] = true;
            }
        char *value = NULL;
        append_scalar_term(&value, variables->input, entries + first, "");
        markup_append(text, "%s$", value);
        flint_free(value);
    }
    flint_free(done);
}

static char *changes_text(const scalar_t *row, slong length, const variables_t *variables) {
    char *text = NULL;
    for (slong n = 0, q = variables->input->system.q; n * q < length; n++) {
        variables_t later = variables_of_state(variables->input, variables->slice + n);
        append_changes(&text, row + n * q, &later);
    }
    return text;
}

/* A hash of the row's length and of the names of its variables, without their indices. */
static ulong kind_of_row(const scalar_t *row, slong length, const dlce_case *input) {
    slong q = input->system.q;
    ulong kind = 0;
    for (slong j = 0; j < length; j++) {
        const char *name = input->variables ? input->variables[j % q] : "";
        ulong term = (ulong)(j / q + 1);
        if (scalar_is_zero(row + j))
            continue;
        for (size_t k = 0; k < strcspn(name, "["); k++)
            term = 131 * term + (unsigned char)name[k];
        kind += term * term;
    }
    return kind;
}

/* Of many, one of each kind is shown: on a lattice the others are mostly the same law at other sites. */
static void init_forms(equations_t *equations, const scalar_mat_t *rows, slong count, bool are_changes,
                       const variables_t *variables, const write_options_t *options) {
    ulong shown[MOST_EQUATIONS];
    slong wanted = 0;
    int *signs = allocate(count, sizeof(int));
    for (slong i = 0; i < count; i++)
        wanted += (signs[i] = are_changes ? 1 : leading_sign(scalar_mat_entry(rows, i, 0), variables)) != 0;
    *equations = (equations_t){.forms = allocate(count, sizeof(char *)), .are_changes = are_changes};
    for (slong i = 0; i < count; i++) {
        const scalar_t *row = scalar_mat_entry(rows, i, 0);
        bool all = options->all_values || wanted <= MOST_EQUATIONS;
        bool takes = signs[i] && (all || equations->count < MOST_EQUATIONS);
        if (takes && !all)
            shown[equations->count] =
                kind_of_row(row, are_changes ? rows->cols : 2 * variables->input->system.q, variables->input);
        for (slong k = 0; k < equations->count && takes && !all; k++)
            takes = shown[k] != shown[equations->count];
        if (takes && is_shown(row, rows->cols, options))
            equations->forms[equations->count++] = are_changes
                                                       ? changes_text(row, rows->cols, variables)
                                                       : signed_form(row, rows->cols, signs[i], variables);
    }
    equations->omitted = wanted - equations->count;
    flint_free(signs);
}

void equation_rows_init(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t rows,
                        const fmpq_mat_t point, const write_options_t *options) {
    pool_t pool = {.field = field}, *p = &pool;
    fmpq_mat_struct *sparse = pool_add(p);
    fmpq_mat_init_set(sparse, rows);
    if (field)
        sparsen_surds(sparse, field, options);
    else
        sparsen_rows(sparse, fmpq_mat_nrows(rows), options);
    pool_finish(out, p, term_beside(p, sparse, term_minus(p, term_product(p, sparse, point))));
}

void equations_init_rows(equations_t *equations, const fmpq_mat_t rows, const variables_t *variables,
                         const write_options_t *options) {
    scalar_mat_t forms;
    scalar_mat_init_numbers(&forms, variables->input->system.field, rows);
    init_forms(equations, &forms, forms.rows, false, variables, options);
    scalar_mat_clear(&forms);
}

void equations_init(equations_t *equations, const fmpq_mat_t rows, const fmpq_mat_t point,
                    const variables_t *variables, const write_options_t *options) {
    fmpq_mat_t sparse;
    equation_rows_init(sparse, variables->input->system.field, rows, point, options);
    equations_init_rows(equations, sparse, variables, options);
    fmpq_mat_clear(sparse);
}

void equations_init_changes(equations_t *equations, scalar_mat_t *rows, slong count,
                            const variables_t *variables, const write_options_t *options) {
    init_forms(equations, rows, count, true, variables, options);
    scalar_mat_clear(rows);
}

void equations_init_functions(equations_t *equations, scalar_mat_t *rows, const variables_t *variables,
                              const write_options_t *options) {
    sparsen_scalars(rows, rows->rows, variables->input->system.field, options);
    init_forms(equations, rows, rows->rows, false, variables, options);
    scalar_mat_clear(rows);
}

void equations_init_constraints(equations_t *equations, const dlce_result *result, slong n, side_t side,
                                const write_options_t *options) {
    const system_t *system = &result->input->system;
    const step_result_t *step = result_step(result, n);
    variables_t variables = variables_of_state(result->input, n + (side == SIDE_V));
    *equations = (equations_t){.omitted = result->global.slices[variables.slice].active - step->rank};
    if (equations->omitted == 0 || system->q > (options->all_values ? LIMIT_Q : LARGEST_Q_UNASKED))
        return;
    scalar_mat_t functions;
    if (result->special && generic_init_constraints(&functions, side, system_step(system, n)))
        equations_init_functions(equations, &functions, &variables, options);
    if (result->special)
        return;
    fmpq_mat_t rows, origin;
    sources_init_origin(origin, system, n, side);
    formula_constraints(rows, step, side);
    equations_init(equations, rows, origin, &variables, options);
    fmpq_mat_clear(origin);
    fmpq_mat_clear(rows);
}

void equations_clear(equations_t *equations) {
    strings_free(equations->forms, equations->count);
}

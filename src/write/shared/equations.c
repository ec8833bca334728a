#include "write/shared/equations.h"

#include <string.h>

#include "model/sources.h"
#include "result/result.h"
#include "step/formulas.h"
#include "text/markup.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/shared/sparse_basis.h"

/* docs/papers.md gives these to users. */
enum { MOST_EQUATIONS = 12, MOST_TERMS = 32, MOST_COEFFICIENT_BITS = 64, LARGEST_Q_UNASKED = 256 };

/* The row times `sign`. */
static char *signed_form(const fmpq_mat_t rows, slong row, int sign, const variables_t *variables,
                         const write_options_t *options) {
    const system_t *system = &variables->input->system;
    char *sum = NULL;
    bool fits = true;
    for (slong j = 0, terms = 0; fits && j < surd_mat_cols(system->field, rows); j++) {
        if (surd_mat_entry_is_zero(system->field, rows, row, j))
            continue;
        surd_t coefficient;
        surd_mat_init_entry(&coefficient, system->field, rows, row, j);
        if (sign < 0)
            surd_negate(&coefficient);
        terms += surd_term_count(&coefficient);
        fits =
            options->all_values || (terms <= MOST_TERMS && surd_bits(&coefficient) <= MOST_COEFFICIENT_BITS);
        char *symbol = j < 2 * system->q ? variable_symbol(variables, j) : string_printf("%s", "");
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
        int sign = surd_leading_sign(&coefficient);
        surd_clear(&coefficient);
        return sign;
    }
    return 0;
}

static char *positive_form(const fmpq_mat_t rows, slong row, const variables_t *variables,
                           const write_options_t *options) {
    return signed_form(rows, row, leading_sign(rows, row, variables), variables, options);
}

/* Appends "δx₁ = δx₃ = 2" for each value among the q entries of one slice. */
static void append_changes(char **text, const fmpq *entries, const variables_t *variables) {
    slong q = variables->input->system.q, values = 0;
    bool *done = allocate(q, sizeof(bool));
    for (slong first = 0; first < q; first++) {
        if (done[first] || fmpq_is_zero(entries + first))
            continue;
        if (values++ == 0)
            string_append(text, "%son slice %ld: ", *text ? "; " : "", variables->slice);
        markup_append(text, "%s$", values > 1 ? ", " : "");
        for (slong i = first; i < q; i++)
            if (fmpq_equal(entries + i, entries + first)) {
                char *symbol = variable_symbol(variables, i);
                string_append(text, "δ%s = ", symbol);
                flint_free(symbol);
                done[i] = true;
            }
        char *value = notation_number(entries + first);
        markup_append(text, "%s$", value);
        flint_free(value);
    }
    flint_free(done);
}

static char *changes_text(const fmpq_mat_t rows, slong row, const variables_t *variables,
                          const write_options_t *options) {
    slong q = variables->input->system.q, terms = 0, bits = 0;
    for (slong j = 0; j < fmpq_mat_ncols(rows); j++) {
        terms += !fmpq_is_zero(fmpq_mat_entry(rows, row, j));
        bits = FLINT_MAX(bits, (slong)fmpq_height_bits(fmpq_mat_entry(rows, row, j)));
    }
    char *text = NULL;
    for (slong n = 0; n * q < fmpq_mat_ncols(rows) &&
                      (options->all_values || (terms <= MOST_TERMS && bits <= MOST_COEFFICIENT_BITS));
         n++) {
        variables_t later = variables_of_state(variables->input, variables->slice + n);
        append_changes(&text, fmpq_mat_entry(rows, row, n * q), &later);
    }
    return text;
}

/* A hash of the row's length and of the names of its variables, without their indices. */
static ulong kind_of_row(const fmpq_mat_t rows, slong row, slong columns, const dlce_case *input) {
    slong q = input->system.q;
    ulong kind = 0;
    for (slong j = 0; j < FLINT_MIN(surd_mat_cols(input->system.field, rows), columns); j++) {
        const char *name = input->variables ? input->variables[j % q] : "";
        ulong term = (ulong)(j / q + 1);
        if (surd_mat_entry_is_zero(input->system.field, rows, row, j))
            continue;
        for (size_t k = 0; k < strcspn(name, "["); k++)
            term = 131 * term + (unsigned char)name[k];
        kind += term * term;
    }
    return kind;
}

/* Of many, one of each kind is shown: on a lattice the others are mostly the same law at other sites. */
static void init_forms(equations_t *equations, const fmpq_mat_t rows, slong count,
                       const write_options_t *options,
                       char *(*spell)(const fmpq_mat_t, slong, const variables_t *, const write_options_t *),
                       const variables_t *variables) {
    ulong shown[MOST_EQUATIONS];
    slong wanted = 0;
    bool *trivial = allocate(count, sizeof(bool));
    for (slong i = 0; i < count; i++) {
        trivial[i] = spell == positive_form && leading_sign(rows, i, variables) == 0;
        wanted += !trivial[i];
    }
    *equations = (equations_t){.forms = allocate(count, sizeof(char *))};
    for (slong i = 0; i < count; i++) {
        bool all = options->all_values || wanted <= MOST_EQUATIONS;
        bool takes = !trivial[i] && (all || equations->count < MOST_EQUATIONS);
        if (takes && !all)
            shown[equations->count] =
                kind_of_row(rows, i, spell == positive_form ? 2 * variables->input->system.q : WORD_MAX,
                            variables->input);
        for (slong k = 0; k < equations->count && takes && !all; k++)
            takes = shown[k] != shown[equations->count];
        char *form = takes ? spell(rows, i, variables, options) : NULL;
        if (form)
            equations->forms[equations->count++] = form;
    }
    equations->omitted = wanted - equations->count;
    flint_free(trivial);
}

void equation_rows_init(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t rows,
                        const fmpq_mat_t point, const write_options_t *options) {
    pool_t pool = {.field = field}, *p = &pool;
    fmpq_mat_struct *sparse = pool_add(p);
    fmpq_mat_init_set(sparse, rows);
    if (!field)
        sparsen_rows(sparse, fmpq_mat_nrows(rows), options);
    pool_finish(out, p, term_beside(p, sparse, term_minus(p, term_product(p, sparse, point))));
}

void equations_init_rows(equations_t *equations, const fmpq_mat_t rows, const variables_t *variables,
                         const write_options_t *options) {
    init_forms(equations, rows, surd_mat_rows(variables->input->system.field, rows), options, positive_form,
               variables);
}

void equations_init(equations_t *equations, const fmpq_mat_t rows, const fmpq_mat_t point,
                    const variables_t *variables, const write_options_t *options) {
    fmpq_mat_t sparse;
    equation_rows_init(sparse, variables->input->system.field, rows, point, options);
    equations_init_rows(equations, sparse, variables, options);
    fmpq_mat_clear(sparse);
}

void equations_init_changes(equations_t *equations, fmpq_mat_t rows, slong count,
                            const variables_t *variables, const write_options_t *options) {
    sparsen_rows(rows, count, options);
    init_forms(equations, rows, count, options, changes_text, variables);
    equations->are_changes = true;
}

void equations_init_constraints(equations_t *equations, const dlce_result *result, slong n, side_t side,
                                const write_options_t *options) {
    const step_result_t *step = result_step(result, n);
    variables_t variables = variables_of_state(result->input, n + (side == SIDE_V));
    *equations = (equations_t){.omitted = result->global.slices[variables.slice].active - step->rank};
    if (equations->omitted == 0 || step->q > (options->all_values ? LIMIT_Q : LARGEST_Q_UNASKED))
        return;
    fmpq_mat_t rows, origin;
    sources_init_origin(origin, &result->input->system, n, side);
    formula_constraints(rows, step, side);
    equations_init(equations, rows, origin, &variables, options);
    fmpq_mat_clear(origin);
    fmpq_mat_clear(rows);
}

void equations_clear(equations_t *equations) {
    strings_free(equations->forms, equations->count);
}

#include "write/latex/latex_items.h"

#include "result/formula_keys.h"
#include "text/text.h"
#include "write/page/medium_latex.h"
#include "write/sections/bare_matrix.h"
#include "write/sections/states.h"
#include "write/sections/step_matrices.h"
#include "write/sections/steps.h"
#include "write/shared/singular_values.h"
#include "write/shared/slice_counts.h"

enum { LONGEST_COMPONENT = 30 };

void latex_begin_item(page_t *page, const char *item, slong index) {
    if (index == NO_INDEX)
        fprintf(page->out, "\\dlcedefine{%s}{", item);
    else
        fprintf(page->out, "\\dlcedefine{%s/%ld}{", item, index);
}

void latex_end_item(page_t *page) {
    page_flush(page);
    fputs("}%\n", page->out);
}

void latex_count_item(page_t *page, const char *item, slong index, slong count) {
    latex_begin_item(page, item, index);
    fprintf(page->out, "%ld", count);
    latex_end_item(page);
}

/* Clears the matrix. One that does not fit gives its shape. */
static void write_matrix_item(page_t *page, const char *item, slong index, matrix_text_t *matrix,
                              const char *after) {
    latex_begin_item(page, item, index);
    fputs("\\ensuremath{", page->out);
    if (matrix->cells)
        latex_write_matrix(page->out, matrix);
    else
        fprintf(page->out, "\\bigl[\\text{a $%ld\\times%ld$ matrix}\\bigr]", matrix->rows, matrix->cols);
    fprintf(page->out, "%s}", after);
    latex_end_item(page);
    matrix_text_clear(matrix);
}

void latex_matrix_item(page_t *page, key_id_t key, slong index, const query_t *at) {
    matrix_text_t matrix;
    matrix_text_init_key(&matrix, key, at, &page->medium->room);
    write_matrix_item(page, keys[key].name, index, &matrix, "");
}

/* A column is written as a transposed row. */
static void write_column_item(page_t *page, const char *item, slong index, matrix_text_t *column) {
    column->cols = column->rows;
    column->rows = 1;
    write_matrix_item(page, item, index, column, "^{\\!T}");
}

void latex_state_items(page_t *page, slong k) {
    static const key_id_t coordinates[] = {KEY_YDOT, KEY_YDDOT};
    const state_t *state = page->result->input->states + k;
    const room_t room = {page->medium->room.rows, 1, LONGEST_COMPONENT, page->medium->room.places};
    matrix_text_t column;
    matrix_text_init_exact(&column, page->result->input->system.field, state->y, &room);
    write_column_item(page, "y", k, &column);
    for (slong c = 0; c < COUNT_OF(coordinates); c++) {
        query_t at;
        if (!query_of_coordinates(&at, page->result, state, coordinates[c]))
            continue;
        matrix_text_init_key(&column, coordinates[c], &at, &room);
        write_column_item(page, keys[coordinates[c]].name, k, &column);
    }
    latex_begin_item(page, "state", k);
    section_state(page, k);
    latex_end_item(page);
}

/* The range of k gives the multiplicity, and a form in radicals needs no polynomial. */
static void add_value_row(table_t *table, const value_text_t *value) {
    if (value->omitted > 0)
        table_add_remark(table, "%ld more distinct values", value->omitted);
    table_add_range(table, value->first + 1, value->first + value->count);
    table_add(table, "$%s%s%s$", value->exact ? value->exact : "", value->decimal ? " ≈ " : "",
              value->decimal ? value->decimal : "");
    if (value->polynomial && !value->exact)
        table_add(table, "$%s$", value->polynomial);
    else if (value->degree > 0)
        table_add(table, "of degree %ld", value->degree);
    else
        table_add(table, "%s", "");
}

static void write_values_item(page_t *page, slong n) {
    if (result_step(page->result, n)->svd_failure)
        return;
    values_text_t values;
    values_text_init(&values, page->result, result_step(page->result, n), &page->options,
                     page->medium->digits);
    const table_column_t columns[] = {{.title = "$k$"},
                                      {.title = "$σₖ$", .alignment = FLUSH_LEFT},
                                      {.title = "minimal polynomial", .alignment = FLUSH_LEFT}};
    table_t table;
    table_init(&table, columns, COUNT_OF(columns));
    for (slong k = 0; k < values.count; k++)
        add_value_row(&table, values.items + k);
    latex_begin_item(page, keys[KEY_SINGULAR_VALUES].name, n);
    latex_write_table(page->out, &table);
    for (slong k = 0; k < values.definition_count; k++)
        page_display(page, "", "$%s$", values.definitions[k]);
    latex_end_item(page);
    table_clear(&table);
    values_text_clear(&values);
}

void latex_begin_equations(page_t *page, const char *item, slong index) {
    latex_begin_item(page, item, index);
    fputs("\\dlcebox{", page->out);
}

void latex_end_equations(page_t *page) {
    page_flush(page);
    fputc('}', page->out);
    latex_end_item(page);
}

static void write_constraints_item(page_t *page, slong n, side_t side) {
    slong virtual = slice_virtual_count(&page->result->global, n + (side == SIDE_V));
    equations_t equations;
    equations_init_constraints(&equations, page->result, n, side, &page->options);
    latex_begin_equations(page, side == SIDE_U ? "pre_constraints" : "post_constraints", n);
    if (equations.count + equations.omitted + virtual == 0)
        page_display(page, "", "none");
    page_equations(page, &equations);
    if (virtual > 0) {
        char *momenta = virtual_momenta(page->result->input, n, side);
        page_display(page, "", "$%s = 0$ (%ld virtual variable%s)", momenta, virtual, text_plural(virtual));
        flint_free(momenta);
    }
    latex_end_equations(page);
}

void latex_formula_item(page_t *page, key_id_t key, slong index) {
    scalar_mat_t a;
    if (key_init_formula(&a, key, page->result, FLINT_MAX(index, 0), NULL) != DLCE_OK)
        return;
    matrix_text_t matrix;
    matrix_text_init_functions(&matrix, &a, page->result->input, &page->medium->room);
    write_matrix_item(page, keys[key].name, index, &matrix, "");
    scalar_mat_clear(&a);
}

void latex_generic_step_items(page_t *page, slong n) {
    static const key_id_t matrices[] = {KEY_L, KEY_R, KEY_RBAR, KEY_E};
    for (slong k = 0; k < COUNT_OF(matrices); k++)
        latex_formula_item(page, matrices[k], n);
    write_constraints_item(page, n, SIDE_U);
    write_constraints_item(page, n, SIDE_V);
}

void latex_step_items(page_t *page, slong n) {
    static const key_id_t matrices[] = {KEY_L,
                                        KEY_R,
                                        KEY_RBAR,
                                        KEY_U,
                                        KEY_SIGMA_MATRIX,
                                        KEY_V,
                                        KEY_PINV,
                                        KEY_NULL_R,
                                        KEY_NULL_RT,
                                        KEY_P,
                                        KEY_PBAR,
                                        KEY_C,
                                        KEY_E,
                                        KEY_F,
                                        KEY_CBAR,
                                        KEY_EBAR,
                                        KEY_FBAR,
                                        KEY_WDOT,
                                        KEY_WDDOT,
                                        KEY_WDOT_INVERSE,
                                        KEY_WDDOT_INVERSE,
                                        KEY_WDOT_RATIONAL,
                                        KEY_WDDOT_RATIONAL};
    query_t at = query_of_step(page->result, n);
    bool is_real = !at.step->step->is_complex;
    for (slong k = 0; k < COUNT_OF(matrices); k++)
        if (is_real || matrices[k] == KEY_R)
            latex_matrix_item(page, matrices[k], n, &at);
    latex_count_item(page, keys[KEY_RANK].name, n, step_rank(at.step));
    write_values_item(page, n);
    if (is_real) {
        write_constraints_item(page, n, SIDE_U);
        write_constraints_item(page, n, SIDE_V);
    }
    latex_begin_item(page, "step", n);
    if (page->result->input->matrix_rows) {
        section_bare_matrix(page);
    } else {
        section_step(page, n);
        section_matrices_of_step(page, n);
    }
    latex_end_item(page);
}

/* The parts of the LaTeX output. Each item is a macro, which \dlce[index]{key}{item} calls. */
#ifndef DLCE_LATEX_ITEMS_H
#define DLCE_LATEX_ITEMS_H

#include "result/keys.h"

/* An index of -1 is for an item about the whole case. */
void latex_begin_item(FILE *out, const char *item, slong index);
void latex_end_item(FILE *out);
void latex_count_item(FILE *out, const char *item, slong index, slong count);

/* Frees a decimal from text.h after writing it for math mode. */
void latex_write_decimal(FILE *out, char *decimal);

typedef enum { MATRIX_EXACT, MATRIX_ROUNDED, MATRIX_SUMMARISED, MATRIX_EMPTY } matrix_style_t;

/* Each defines an item, and says how the matrix is shown. */
matrix_style_t latex_matrix_item(FILE *out, const dlce_result *result, slong n, key_id_t key);

/* State k as a transposed row: itself, or its KEY_YDOT or KEY_YDDOT. */
matrix_style_t latex_state_item(FILE *out, const dlce_result *result, slong k);
matrix_style_t latex_coordinates_item(FILE *out, const dlce_result *result, slong k, key_id_t key);

void latex_constraints_item(FILE *out, const dlce_result *result, slong n, side_t side);
void latex_values_item(FILE *out, const dlce_result *result, slong n);

/* The table by slice. True when it fits on one page. */
bool latex_table_item(FILE *out, const dlce_result *result);

/* The items of step n and of state k, and "step" or "state", which shows them in sentences. */
void latex_step_items(FILE *out, const dlce_result *result, slong n);
void latex_state_items(FILE *out, const dlce_result *result, slong k);

void latex_statement_item(FILE *out, const dlce_result *result);

#endif

/* A matrix as formulas, for the report and the LaTeX alike: exact with a common factor in front, else
 * rounded, else not at all. Every matrix that is shown comes from here. */
#ifndef DLCE_MATRIX_TEXT_H
#define DLCE_MATRIX_TEXT_H

#include "number/scalar_mat.h"
#include "text/notation.h"
#include "result/keys.h"

/* What fits on a page. */
typedef struct {
    slong rows, cols;
    slong width;  /* characters in a row */
    slong places; /* of a rounded entry */
} room_t;

typedef struct {
    slong rows, cols;
    char *factor; /* or NULL */
    char **cells; /* row by row; NULL if it does not fit, or is empty */
    bool rounded;
} matrix_text_t;

/* Each always needs matrix_text_clear. */
void matrix_text_init_exact(matrix_text_t *text, const surd_field_t *field, const fmpq_mat_t a,
                            const room_t *room);

void matrix_text_init_functions(matrix_text_t *text, const scalar_mat_t *a, const dlce_case *input,
                                const room_t *room);

/* A result whose shape does not fit is not computed. That of a bare matrix has no padding. */
void matrix_text_init_key(matrix_text_t *text, key_id_t key, const query_t *at, const room_t *room);
void matrix_text_clear(matrix_text_t *text);

static inline const char *matrix_text_relation(const matrix_text_t *text) {
    return text->rounded ? "≈" : "=";
}

/* A column as "1/√3 (3, 0, √6)", for flint_free. */
char *matrix_text_vector(const matrix_text_t *text);

/* A diagonal matrix that reads better so as "diag(3, √5, 1, 0)", and a zero one as "0"; else NULL. */
char *matrix_text_diagonal(const matrix_text_t *text);

#endif

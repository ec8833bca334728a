/* Surds as text, over one denominator: (1 + sqrt(5))/2. */
#ifndef DLCE_SURD_TEXT_H
#define DLCE_SURD_TEXT_H

#include "linalg/surd_mat.h"

typedef struct {
    const char *times, *before_radicand, *after_radicand;
} surd_style_t;

/* 2*sqrt(3), as a case file or Python reads it; and 2√3. */
extern const surd_style_t SURD_AS_INPUT, SURD_AS_PRINT;

/* For flint_free. */
char *text_surd(const surd_t *x, const surd_style_t *style);

/* As input. */
void surd_mat_print_entry(FILE *out, const surd_field_t *field, const fmpq_mat_t a, slong i, slong j);

#endif

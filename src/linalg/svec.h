/* Sparse integer vectors. */
#ifndef DLCE_SVEC_H
#define DLCE_SVEC_H

#include "base/meter.h"

typedef struct {
    slong count;
    slong *place; /* increasing */
    fmpz *value;  /* not zero */
} svec_t;         /* the zero vector when zeroed */

typedef struct {
    svec_t *items;
    slong count;
} svec_list_t; /* empty when zeroed */

/* Appends a zero vector, and gives it. */
svec_t *svec_list_add(svec_list_t *list);
void svec_list_clear(svec_list_t *list);

/* Clears the list, and gives the columns of its primitive rows, with the last row on top. */
svec_t *svec_list_take_columns(svec_list_t *rows, slong width);

/* An empty vector with room for `capacity` entries. */
void svec_init(svec_t *v, slong capacity);
void svec_clear(svec_t *v);
void svec_init_shifted(svec_t *out, const svec_t *v, slong shift);

/* Appends an entry unless it is zero. The caller sees to the room, and to the order or svec_sort. */
void svec_push(svec_t *v, slong place, const fmpz_t value);
void svec_sort(svec_t *v);

/* For qsort: the ascending order of slongs, or of structs that start with one. */
int by_first_member(const void *a, const void *b);

/* The entries times their least common denominator, which `denominator` gets unless it is NULL. */
void svec_init_rationals(svec_t *out, fmpz *denominator, const fmpq *entries, slong count);

/* The entries over a denominator, in lowest terms, as many as there are. For _fmpq_vec_clear. */
fmpq *svec_get_rationals(const svec_t *v, const fmpz_t denominator);

/* The index of the first entry at or after `place`; the count if there is none. */
slong svec_find(const svec_t *v, slong place);

static inline slong svec_last(const svec_t *v) {
    return v->place[v->count - 1];
}

slong svec_words(const svec_t *v);
void svec_make_primitive(svec_t *v);
void svec_dot_rationals(fmpq_t out, const svec_t *v, const fmpq *entries, slong count);

/* Replaces v by the primitive multiple of v - (a / b) w. The arguments may point into v and w. */
void svec_eliminate(svec_t *v, const svec_t *w, const fmpz_t a, const fmpz_t b, meter_t *meter);

#endif

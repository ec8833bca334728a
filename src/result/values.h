/* The value of a key in the best form that there is, and its rounding to doubles. */
#ifndef DLCE_VALUES_H
#define DLCE_VALUES_H

#include "result/keys.h"

typedef enum { AS_ENTRIES, AS_SIGNED_SQUARES, AS_BALLS } representation_t;

typedef struct {
    representation_t representation;
    slong rows, cols; /* they may be lowered, to leave the last ones out */
    const surd_field_t *field;
    fmpq_mat_t exact; /* in block form over that field; or else each x|x| */
    arb_mat_t balls;
    reals_t reals; /* beside the balls of a key of KIND_REAL; else zeroed */
} key_value_t;

/* Whether a result that follows from the SVD should come in its closed form, if it has one. */
typedef enum { BALLS_SUFFICE, PREFER_RADICALS } preference_t;

/* For a key that has passed key_check. Always needs key_value_clear. */
dlce_status key_value_init(key_value_t *value, key_id_t key, const query_t *at, preference_t preference,
                           dlce_error *error);

/* These take the matrix, which the caller must not clear. */
void key_value_init_exact(key_value_t *value, const surd_field_t *field, fmpq_mat_t exact);
void key_value_init_balls(key_value_t *value, arb_mat_t balls);

void key_value_clear(key_value_t *value);

/* False, with zero for `out`, unless the entry is known as a sum of square roots. */
bool key_value_init_entry(surd_t *out, const key_value_t *value, slong i, slong j);

/* Integer bases soon outgrow doubles, so this divides each column by its largest absolute value,
 * or with square roots by its largest coefficient. Only the entries can be read afterwards. */
void key_value_scale_columns(key_value_t *basis);

/* The nearest doubles, row by row; NaN where a ball is too wide to tell. Gives the number of those. */
slong key_value_round(double *out, const key_value_t *value);

/* The digits with which to try that in turn. No ball shows that an entry is zero, but one of radius below
 * 2^-1075 shows that it rounds to zero. That takes the second. The third tells a tie from a near miss. */
enum { ROUNDING_TRIES = 3 };
extern const slong rounding_digits[ROUNDING_TRIES];

/* 0 for a number, 1 for a vector (one column), or 2. */
int key_dimensions(key_id_t key);

#endif

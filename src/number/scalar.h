/* Scalars: the entries of a system as it is written. Each is a rational function of some symbols, over a
 * number field. A rational scalar is one fmpq and allocates nothing.
 *
 * Any other is a sum of the field's basis elements, each times a rational function over Q. That form is
 * unique within one field. Its denominators are rational, so 1/(m - sqrt(2)) is held as (m + sqrt(2))/(m^2 -
 * 2), and scalar_substitute cancels what they share. Outputs may be inputs. */
#ifndef DLCE_SCALAR_H
#define DLCE_SCALAR_H

#include "number/surd.h"

enum { LIMIT_PARAMETERS = 8, LIMIT_AXES = 4 };

/* The parameters of a case, the shifts w along the axes of a lattice, and pi. That is transcendental, so it
 * is exact as a symbol. The last few are for whoever needs a variable of its own. */
enum {
    SYMBOL_PARAMETER,
    SYMBOL_SHIFT = SYMBOL_PARAMETER + LIMIT_PARAMETERS,
    SYMBOL_PI = SYMBOL_SHIFT + LIMIT_AXES,
    SYMBOL_SPARE,
    SYMBOL_COUNT = 16
};

/* Variable k of this ring is symbol k. */
extern const fmpz_mpoly_ctx_struct *const scalar_ring;

/* Reading the packed exponents of a term is many times as fast as FLINT's unpacking. The limits on degrees
 * keep each within a word, and the last symbol has the lowest field of the first word. */
static inline slong exponent_words(const fmpz_mpoly_t f) {
    return (SYMBOL_COUNT - 1) / (FLINT_BITS / (slong)f->bits) + 1;
}

typedef struct {
    slong place;                /* in the basis */
    fmpz_mpoly_q_t coefficient; /* not zero */
} scalar_term_t;

typedef struct {
    const surd_field_t *field; /* held; NULL if only place 0 is used */
    scalar_term_t *terms;      /* by place */
    slong count;
} scalar_sum_t;

typedef struct {
    fmpq_t rational;   /* the value, unless there is a sum; then 0 */
    scalar_sum_t *sum; /* never rational */
} scalar_t;

static inline void scalar_init(scalar_t *x) {
    fmpq_init(x->rational);
    x->sum = NULL;
}

void scalar_drop_sum(scalar_t *x);

static inline void scalar_clear(scalar_t *x) {
    fmpq_clear(x->rational);
    if (x->sum)
        scalar_drop_sum(x);
}

static inline void scalar_swap(scalar_t *x, scalar_t *y) {
    scalar_t old_x = *x;
    *x = *y;
    *y = old_x;
}

/* A scalar to read, which shares the number's memory. */
#define SCALAR_OF(number) (&(const scalar_t){{*(number)}, NULL})

scalar_t *scalar_vec_init(slong count);
void scalar_vec_clear(scalar_t *x, slong count);

void scalar_set(scalar_t *out, const scalar_t *x);
void scalar_set_si(scalar_t *out, slong value);
void scalar_set_symbol(scalar_t *out, int symbol);
void scalar_set_surd(scalar_t *out, const surd_t *x);
void scalar_set_function(scalar_t *out, const fmpz_mpoly_q_t x);
void scalar_take_function(scalar_t *out, fmpz_mpoly_q_t x); /* and clears it */
void scalar_set_basis(scalar_t *out, const surd_field_t *field, slong place);

static inline bool scalar_is_zero(const scalar_t *x) {
    return !x->sum && fmpq_is_zero(x->rational);
}

static inline const surd_field_t *scalar_field(const scalar_t *x) {
    return x->sum ? x->sum->field : NULL;
}

/* Of one over Q that is not rational. */
static inline const fmpz_mpoly_q_struct *scalar_function(const scalar_t *x) {
    return x->sum->terms->coefficient;
}

/* Bit k is set if it depends on symbol k. */
unsigned scalar_symbols(const scalar_t *x);

/* Of one without symbols. */
void scalar_init_surd(surd_t *out, const scalar_t *x);

/* Whether they are held alike. Within one field, that is whether they are equal. */
bool scalar_identical(const scalar_t *a, const scalar_t *b);
ulong scalar_hash(const scalar_t *x);

/* Its size: the most total degree and bits in any numerator or denominator, and the terms of them all. */
typedef struct {
    slong degree, bits, length;
} scalar_size_t;
scalar_size_t scalar_size(const scalar_t *x);

/* The sum of their terms and their degrees, which is 2 for a rational number. */
slong scalar_weight(const scalar_t *x);

/* The same scalar over a held field, which gains the floors that it needs. False past the degree `most`. */
bool scalar_set_within(scalar_t *out, const surd_field_t **field, const scalar_t *x, slong most);

/* Operands from different fields meet in one that holds both. False, with the output unchanged, if it is
 * past the limits of number/field.h; so never if one field extends the other. */
bool scalar_add(scalar_t *out, const scalar_t *a, const scalar_t *b);
bool scalar_sub(scalar_t *out, const scalar_t *a, const scalar_t *b);
bool scalar_mul(scalar_t *out, const scalar_t *a, const scalar_t *b);
bool scalar_div(scalar_t *out, const scalar_t *a, const scalar_t *b); /* b is not zero */
void scalar_neg(scalar_t *out, const scalar_t *x);

#endif

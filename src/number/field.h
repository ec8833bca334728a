/* A number field, as a tower: each floor adds one generator to the field below it, and NULL is Q. The basis
 * is the products of the generators' powers, with the lowest generator running fastest (lemma:tower). So the
 * coordinates in a lower floor are the first of those in a higher one, and element 0 is 1. For square roots,
 * element s is the product of those whose bits are set in s.
 *
 * A field never changes, and counts its holders, so numbers and threads may share it. This file has the
 * arithmetic on coordinates; number/adjoin.h builds the towers. */
#ifndef DLCE_NUMBER_FIELD_H
#define DLCE_NUMBER_FIELD_H

#include "base/base.h"
#include "base/lazy.h"

/* What a case may use: this many independent square roots, or any field of this degree. */
enum { LIMIT_RADICALS = 5, LIMIT_FIELD_DEGREE = 1 << LIMIT_RADICALS, LIMIT_ALGEBRAIC_DEGREE = 16 };

typedef struct surd_field surd_field_t;

/* An algebraic number. number/surd.h has its arithmetic. */
typedef struct {
    const surd_field_t *field; /* held */
    fmpq *coordinates;         /* NULL is zero */
} surd_t;                      /* zero when zeroed */

/* A generator, as it is written. */
typedef struct {
    enum {
        GENERATOR_RADICAL, /* the positive radicand^(1/order) */
        GENERATOR_COSINE,  /* cos(multiple pi/order) */
        GENERATOR_UNNAMED  /* any algebraic number */
    } kind;
    slong order, multiple;
    surd_t radicand;
    qqbar_srcptr value; /* in a field it is always set, and else only for an unnamed one */
} generator_t;

/* Whether it is the square root of an integer. */
static inline bool generator_is_plain(const generator_t *g) {
    return g->kind == GENERATOR_RADICAL && g->order == 2 && !g->radicand.field;
}

struct surd_field {
    slong degree, height; /* over Q; the number of floors */
    const surd_field_t *below;
    const surd_field_t **floors; /* from the lowest to this one */
    generator_t generator;
    bool is_plain; /* all its generators are */
    /* The plain generators in basis element s come to sqrt(square[s]) = outside[s] sqrt(inside[s]). */
    fmpz *square, *outside, *inside;
    struct sparse_map *times; /* multiplication by the generator of each floor */
    lazy_t form, inverse_form;
    atomic_long holders;
};

static inline slong field_degree(const surd_field_t *field) {
    return field ? field->degree : 1;
}

static inline bool field_is_plain(const surd_field_t *field) {
    return !field || field->is_plain;
}

/* Whether `lower` is Q or one of the floors of `field`. */
static inline bool field_extends(const surd_field_t *field, const surd_field_t *lower) {
    return !lower || (field && lower->height <= field->height && field->floors[lower->height - 1] == lower);
}

/* The power of a floor's generator in basis element s. */
static inline slong field_exponent(const surd_field_t *floor, slong s) {
    return s % floor->degree / field_degree(floor->below);
}

/* A new floor, on which the generator's power `relative_degree` has the coordinates `power`. The caller has
 * proved that no lower power depends on those before it. */
const surd_field_t *field_new(const surd_field_t *below, const generator_t *generator, slong relative_degree,
                              const fmpq *power);
const surd_field_t *field_hold(const surd_field_t *field);
void field_release(const surd_field_t *field);

static inline void field_replace(const surd_field_t **held, const surd_field_t *field) {
    if (*held == field)
        return;
    field_hold(field);
    field_release(*held);
    *held = field;
}

void generator_init_copy(generator_t *out, const generator_t *generator);
void generator_clear(generator_t *generator);

/* out += a b. The output is neither input. */
void field_addmul(fmpq *out, const surd_field_t *field, const fmpq *a, const fmpq *b);

/* Of an `a` that is not zero, and may be the output. */
void field_invert(fmpq *out, const surd_field_t *field, const fmpq *a);

/* The two rational matrices of a number a, with [x] for coordinate 0 of x (lemma:block-form). */
typedef enum {
    BLOCK_FORM, /* column t has the coordinates of a b_t */
    TRACE_FORM  /* entry (s, t) is [a b_s b_t] */
} block_kind_t;

/* Sets the d x d block of `out` whose corner is (row, col). */
void field_set_block(fmpq_mat_t out, slong row, slong col, const surd_field_t *field, const fmpq *a,
                     block_kind_t kind);

/* With G the trace form of 1: multiplies the rows from `first` to before `last`, d at a time, by G or by its
 * inverse. That takes block forms to trace forms, and coordinates to those in the dual basis; and back. */
void field_to_dual(fmpq_mat_t a, const surd_field_t *field, slong first, slong last);
void field_from_dual(fmpq_mat_t a, const surd_field_t *field, slong first, slong last);

/* These need real generators. The ball is good to `prec` bits relative to a, however its terms cancel. */
void field_get_arb(arb_t out, const surd_field_t *field, const fmpq *a, slong prec);
void field_get_qqbar(qqbar_t out, const surd_field_t *field, const fmpq *a);

/* A number whose powers span the field, and its coordinates. */
void field_get_primitive(qqbar_t out, fmpq *coordinates, const surd_field_t *field);

typedef struct {
    qqbar_t generator; /* that number; 0 for Q */
    fmpq_mat_t powers,
        inverse; /* the coordinates of its first d powers, as columns; and the inverse of that */
} power_basis_t;

void power_basis_init(power_basis_t *out, const surd_field_t *field);
void power_basis_clear(power_basis_t *basis);

#endif

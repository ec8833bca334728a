#include "linalg/surd_field.h"

#include <stdlib.h>

static surd_field_t *new_rationals(void) {
    surd_field_t *field = allocate(1, sizeof *field);
    field->degree = 1;
    fmpz_one(field->square);
    surd_add_rational(field->basis, &(fmpq){1, 1});
    return field;
}

void field_free(surd_field_t *field) {
    for (slong s = 0; field && s < field->degree; s++) {
        fmpz_clear(field->square + s);
        surd_clear(field->basis + s);
    }
    flint_free(field);
}

/* The basis element of which sqrt(radicand) is a rational multiple, or the degree if there is none. */
static slong find_root(fmpq_t ratio, const surd_field_t *field, const fmpz_t radicand) {
    slong s = 0;
    while (s < field->degree && !root_ratio(ratio, radicand, field->square + s))
        s++;
    return s;
}

static bool has_root(const surd_field_t *field, const fmpz_t radicand) {
    fmpq_t ratio;
    fmpq_init(ratio);
    bool found = find_root(ratio, field, radicand) < field->degree;
    fmpq_clear(ratio);
    return found;
}

bool field_contains(const surd_field_t *field, const surd_t *x) {
    slong k = 0;
    while (k < x->count && has_root(field, x->terms[k].radicand))
        k++;
    return k == x->count;
}

/* False if the root is new and there is no room for it. */
static bool adjoin(surd_field_t *field, const fmpz_t radicand) {
    slong degree = field->degree;
    bool is_new = !has_root(field, radicand);
    if (!is_new || degree == LIMIT_FIELD_DEGREE)
        return !is_new;
    surd_t root = {0};
    surd_add_term(&root, &(fmpq){1, 1}, radicand);
    for (slong s = 0; s < degree; s++) {
        fmpz_mul(field->square + degree + s, field->square + s, radicand);
        surd_add_product(field->basis + degree + s, field->basis + s, &root);
    }
    surd_clear(&root);
    field->degree *= 2;
    return true;
}

static int by_radicand(const void *a, const void *b) {
    return fmpz_cmp(((const surd_t *)a)->terms->radicand, ((const surd_t *)b)->terms->radicand);
}

/* The same field from its smallest roots. Frees the one that it is given. */
static surd_field_t *with_smallest_roots(surd_field_t *field) {
    surd_field_t *same = new_rationals();
    qsort(field->basis, (size_t)field->degree, sizeof(surd_t), by_radicand);
    for (slong s = 0; s < field->degree; s++)
        adjoin(same, field->basis[s].terms->radicand);
    field_free(field);
    return same;
}

bool field_include(surd_field_t **field, const surd_t *x) {
    if (!*field)
        *field = new_rationals();
    slong before = (*field)->degree;
    bool fits = true;
    for (slong k = 0; fits && k < x->count; k++)
        fits = adjoin(*field, x->terms[k].radicand);
    if ((*field)->degree > before)
        *field = with_smallest_roots(*field);
    return fits;
}

void field_get_coordinates(fmpq *out, const surd_field_t *field, const surd_t *x) {
    for (slong s = 0; s < field_degree(field); s++)
        fmpq_zero(out + s);
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_one(ratio);
    for (slong k = 0; k < x->count; k++) {
        slong s = field ? find_root(ratio, field, x->terms[k].radicand) : 0;
        fmpq_mul(out + s, ratio, x->terms[k].coefficient);
    }
    fmpq_clear(ratio);
}

void field_init_surd(surd_t *out, const surd_field_t *field, const fmpq *coordinates) {
    *out = (surd_t){0};
    surd_add_rational(out, coordinates);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong s = 1; s < field_degree(field); s++) {
        fmpq_mul(coefficient, coordinates + s, field->basis[s].terms->coefficient);
        surd_add_term(out, coefficient, field->basis[s].terms->radicand);
    }
    fmpq_clear(coefficient);
}

/* Basis elements s and t have the product square[s & t] times element s ^ t. */
void field_multiplication_entry(fmpq_t out, const surd_field_t *field, const fmpq *a, slong row, slong col) {
    if (field)
        fmpq_mul_fmpz(out, a + (row ^ col), field->square + ((row ^ col) & col));
    else
        fmpq_set(out, a);
}

bool surd_invert(surd_t *out, const surd_t *x) {
    surd_field_t *field = NULL;
    bool fits = field_include(&field, x);
    if (fits) {
        slong d = field->degree;
        fmpq *a = _fmpq_vec_init(d);
        fmpq_mat_t times_x, one, inverse;
        fmpq_mat_init(times_x, d, d);
        fmpq_mat_init(one, d, 1);
        fmpq_mat_init(inverse, d, 1);
        field_get_coordinates(a, field, x);
        for (slong k = 0; k < d * d; k++)
            field_multiplication_entry(fmpq_mat_entry(times_x, k / d, k % d), field, a, k / d, k % d);
        fmpq_one(fmpq_mat_entry(one, 0, 0));
        fmpq_mat_solve_fraction_free(inverse, times_x, one);
        for (slong s = 0; s < d; s++)
            fmpq_swap(a + s, fmpq_mat_entry(inverse, s, 0));
        surd_clear(out);
        field_init_surd(out, field, a);
        _fmpq_vec_clear(a, d);
        fmpq_mat_clear(times_x);
        fmpq_mat_clear(one);
        fmpq_mat_clear(inverse);
    }
    field_free(field);
    return fits;
}

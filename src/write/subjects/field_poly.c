#include "write/subjects/field_poly.h"

/* For _fmpq_vec_clear. */
static fmpq *get_coordinates(const surd_field_t *field, const fmpq_poly_t f, slong k) {
    slong d = field_degree(field);
    fmpq *coordinates = _fmpq_vec_init(d);
    for (slong s = 0; s < d; s++)
        fmpq_poly_get_coeff_fmpq(coordinates + s, f, k * d + s);
    return coordinates;
}

void field_poly_embed(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f) {
    field_poly_substitute(out, NULL, f, &(fmpq){1, 1}, field_degree(field));
}

void field_poly_set_monic(fmpq_poly_t out, const surd_field_t *field, const fmpz_poly_t f) {
    fmpq_poly_set_fmpz_poly(out, f);
    fmpq_poly_make_monic(out, out);
    if (field)
        field_poly_embed(out, field, out);
}

void field_poly_set_column(fmpq_poly_t out, const fmpq_mat_t column) {
    fmpq_poly_zero(out);
    for (slong i = 0; i < fmpq_mat_nrows(column); i++)
        fmpq_poly_set_coeff_fmpq(out, i, fmpq_mat_entry(column, i, 0));
}

void field_poly_get(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, slong k) {
    fmpq_poly_shift_right(out, f, k * field_degree(field));
    fmpq_poly_truncate(out, field_degree(field));
}

void field_poly_substitute(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, const fmpq_t c,
                           slong power) {
    slong d = field_degree(field);
    fmpq_poly_t result;
    fmpq_t a, factor;
    fmpq_poly_init(result);
    fmpq_init(a);
    fmpq_init(factor);
    for (slong i = fmpq_poly_degree(f); i >= 0; i--) {
        fmpq_poly_get_coeff_fmpq(a, f, i);
        fmpq_pow_si(factor, c, i / d);
        fmpq_mul(a, a, factor);
        fmpq_poly_set_coeff_fmpq(result, i / d * power * d + i % d, a);
    }
    fmpq_poly_swap(out, result);
    fmpq_poly_clear(result);
    fmpq_clear(a);
    fmpq_clear(factor);
}

void field_poly_mul(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, const fmpq_poly_t g) {
    if (!field) {
        fmpq_poly_mul(out, f, g);
        return;
    }
    slong d = field->degree, length = fmpq_poly_length(f) + fmpq_poly_length(g) + 2 * d;
    fmpq *sums = _fmpq_vec_init(length);
    for (slong i = 0; i <= field_poly_degree(field, f); i++) {
        fmpq *a = get_coordinates(field, f, i);
        for (slong j = 0; j <= field_poly_degree(field, g); j++) {
            fmpq *b = get_coordinates(field, g, j);
            field_addmul(sums + (i + j) * d, field, a, b);
            _fmpq_vec_clear(b, d);
        }
        _fmpq_vec_clear(a, d);
    }
    fmpq_poly_zero(out);
    for (slong k = length - 1; k >= 0; k--)
        fmpq_poly_set_coeff_fmpq(out, k, sums + k);
    _fmpq_vec_clear(sums, length);
}

void field_poly_derivative(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f) {
    slong d = field_degree(field);
    fmpq_poly_shift_right(out, f, d);
    for (slong i = 0; i < fmpq_poly_length(out); i++)
        fmpz_mul_si(fmpq_poly_numref(out) + i, fmpq_poly_numref(out) + i, i / d + 1);
    fmpq_poly_canonicalise(out);
}

void field_poly_make_monic(fmpq_poly_t f, const surd_field_t *field) {
    if (!field || fmpq_poly_is_zero(f)) {
        fmpq_poly_make_monic(f, f);
        return;
    }
    fmpq *lead = get_coordinates(field, f, field_poly_degree(field, f));
    fmpq_poly_t inverse;
    fmpq_poly_init(inverse);
    field_invert(lead, field, lead);
    for (slong s = 0; s < field->degree; s++)
        fmpq_poly_set_coeff_fmpq(inverse, s, lead + s);
    field_poly_mul(f, field, f, inverse);
    fmpq_poly_clear(inverse);
    _fmpq_vec_clear(lead, field->degree);
}

/* Leaves the remainder in `rest`, and adds the quotient unless that is NULL. */
static void divide(fmpq_poly_t rest, fmpq_poly_struct *quotient, const surd_field_t *field,
                   const fmpq_poly_t monic) {
    fmpq_poly_t term;
    fmpq_poly_init(term);
    slong degree = field_poly_degree(field, monic);
    for (slong k = field_poly_degree(field, rest); k >= degree; k--) {
        field_poly_get(term, field, rest, k);
        fmpq_poly_shift_left(term, term, (k - degree) * field->degree);
        if (quotient)
            fmpq_poly_add(quotient, quotient, term);
        field_poly_mul(term, field, term, monic);
        fmpq_poly_sub(rest, rest, term);
    }
    fmpq_poly_clear(term);
}

void field_poly_quotient(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f,
                         const fmpq_poly_t g) {
    if (!field) {
        fmpq_poly_div(out, f, g);
        return;
    }
    fmpq_poly_t rest, quotient;
    fmpq_poly_init(rest);
    fmpq_poly_init(quotient);
    fmpq_poly_set(rest, f);
    divide(rest, quotient, field, g);
    fmpq_poly_swap(out, quotient);
    fmpq_poly_clear(rest);
    fmpq_poly_clear(quotient);
}

void field_poly_gcd(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, const fmpq_poly_t g) {
    if (!field) {
        fmpq_poly_gcd(out, f, g);
        return;
    }
    fmpq_poly_t rest;
    fmpq_poly_init(rest);
    fmpq_poly_set(rest, f);
    fmpq_poly_set(out, g);
    for (divide(rest, NULL, field, out); !fmpq_poly_is_zero(rest); divide(rest, NULL, field, out)) {
        field_poly_make_monic(rest, field);
        fmpq_poly_swap(rest, out);
    }
    fmpq_poly_clear(rest);
}

void field_poly_lcm(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, const fmpq_poly_t g) {
    fmpq_poly_t part;
    fmpq_poly_init(part);
    field_poly_gcd(part, field, f, g);
    field_poly_quotient(part, field, g, part);
    field_poly_mul(out, field, f, part);
    fmpq_poly_clear(part);
}

int field_poly_sign(const surd_field_t *field, const fmpq_poly_t f, const fmpq_t x) {
    slong d = field_degree(field);
    surd_t value;
    fmpz_poly_t part;
    surd_init(&value, field, NULL);
    fmpz_poly_init(part);
    for (slong s = 0; s < d; s++) {
        fmpz_poly_zero(part);
        for (slong i = s; i < fmpq_poly_length(f); i += d)
            fmpz_poly_set_coeff_fmpz(part, i / d, fmpq_poly_numref(f) + i);
        fmpz_poly_evaluate_fmpq(value.coordinates + s, part, x);
    }
    int sign = surd_sign(&value);
    surd_clear(&value);
    fmpz_poly_clear(part);
    return sign;
}

void field_poly_get_balls(acb_poly_t out, const surd_field_t *field, const fmpq_poly_t f, slong precision) {
    acb_t ball;
    acb_init(ball);
    acb_poly_zero(out);
    for (slong k = field_poly_degree(field, f); k >= 0; k--) {
        surd_t a = {field, get_coordinates(field, f, k)};
        surd_get_arb(acb_realref(ball), &a, precision);
        acb_poly_set_coeff_acb(out, k, ball);
        _fmpq_vec_clear(a.coordinates, field_degree(field));
    }
    acb_clear(ball);
}

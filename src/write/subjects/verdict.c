#include "write/subjects/verdict.h"

#include "eigen/circle.h"
#include "families/repetition.h"

#include <stdlib.h>

enum { MOST_BITS = 1 << 16 };

/* The h with z^n h(z + 1/z) = the product of the z - root, over the distinct roots other than 1 and -1. */
static void set_fold(fmpq_poly_t h, const surd_field_t *field, const stability_witness_t *witness) {
    fmpq_poly_t rest, part, term;
    fmpq_poly_init(rest);
    fmpq_poly_init(part);
    fmpq_poly_init(term);
    slong d = field_degree(field);
    fmpq_poly_set_coeff_si(part, 2 * d, 1);
    fmpq_poly_set_coeff_si(part, 0, -1);
    fmpq_poly_set(rest, part);
    for (slong s = 0; s < witness->summand_count; s++)
        field_poly_lcm(rest, field, rest, witness->summands + s);
    field_poly_derivative(term, field, rest);
    field_poly_gcd(term, field, term, rest);
    field_poly_quotient(rest, field, rest, term);
    field_poly_quotient(rest, field, rest, part);
    slong n = field_poly_degree(field, rest) / 2;
    for (slong k = n; k >= 0; k--) {
        fmpq_poly_zero(part);
        fmpq_poly_set_coeff_si(part, 2 * d, 1);
        fmpq_poly_set_coeff_si(part, 0, 1);
        fmpq_poly_pow(part, part, (ulong)k);
        fmpq_poly_shift_left(part, part, (n - k) * d);
        field_poly_get(term, field, rest, n + k);
        fmpq_poly_shift_left(h, h, d);
        fmpq_poly_add(h, h, term);
        fmpq_poly_mul(term, term, part); /* that part is rational */
        fmpq_poly_sub(rest, rest, term);
    }
    fmpq_poly_clear(rest);
    fmpq_poly_clear(part);
    fmpq_poly_clear(term);
}

static int by_midpoint(const void *a, const void *b) {
    return arf_cmp(arb_midref((arb_srcptr)a), arb_midref((arb_srcptr)b));
}

/* The shortest binary fraction between two disjoint balls in [-2, 2]. */
static void set_between(fmpq_t out, const arb_t low, const arb_t high, slong precision) {
    arb_t x;
    arb_init(x);
    for (slong bits = 0; bits == 0 || !arb_lt(low, x) || !arb_lt(x, high); bits++) {
        arb_get_ubound_arf(arb_midref(x), low, ARF_PREC_EXACT);
        arb_mul_2exp_si(x, x, bits);
        arf_floor(arb_midref(x), arb_midref(x));
        arb_add_ui(x, x, 1, precision + bits);
        arb_mul_2exp_si(x, x, -bits);
    }
    arf_get_fmpq(out, arb_midref(x));
    arb_clear(x);
}

/* Tries a point in each gap between the 2 cos(repeats angle), and keeps those at which h changes its sign. */
static bool try_points(fmpq *points, const surd_field_t *field, const fmpq_poly_t h, acb_srcptr roots,
                       slong total, slong repeats, slong precision) {
    slong count = 0, kept = 1, n = field_poly_degree(field, h);
    arb_ptr values = _arb_vec_init(total);
    for (acb_srcptr z = roots; z < roots + total; z++)
        if (!arb_is_negative(acb_imagref(z))) {
            acb_arg(values + count, z, precision);
            arb_mul_si(values + count, values + count, repeats, precision);
            arb_cos(values + count, values + count, precision);
            arb_mul_2exp_si(values + count, values + count, 1);
            count++;
        }
    qsort(values, (size_t)count, sizeof *values, by_midpoint);
    for (slong k = 1; k < count && kept < n; k++)
        if (arb_lt(values + k - 1, values + k)) {
            set_between(points + kept, values + k - 1, values + k, precision);
            kept += field_poly_sign(field, h, points + kept) == ((n - kept) % 2 ? -1 : 1);
        }
    _arb_vec_clear(values, total);
    return kept >= n;
}

/* The roots at hand mostly do. Else all are enclosed more closely, with those of any conjugate systems. */
static bool find_points(fmpq *points, const surd_field_t *field, const fmpq_poly_t h,
                        const stability_t *stability, slong repeats) {
    const fmpz_poly_factor_struct *minimal = stability->cyclic.minimal;
    slong n = field_poly_degree(field, h), size = 0;
    for (slong k = 0; k < minimal->num; k++)
        size += fmpz_poly_degree(minimal->p + k);
    acb_ptr roots = _acb_vec_init(size);
    meter_t meter = meter_for_display();
    fmpq_set_si(points, -2, 1);
    fmpq_set_si(points + n, 2, 1);
    for (slong k = 0; k < stability->roots.count; k++)
        acb_set(roots + k, stability->roots.items[k].value);
    bool found = n <= 1 || try_points(points, field, h, roots, stability->roots.count, repeats,
                                      4 * stability->precision);
    for (slong precision = 2 * stability->precision; !found && precision <= MOST_BITS && meter_holds(&meter);
         precision *= 2) {
        found = true;
        for (slong k = 0, first = 0; k < minimal->num && found; first += fmpz_poly_degree(minimal->p + k++))
            found = enclose_roots(roots + first, minimal->p + k, roots_on_circle(minimal->p + k, &meter),
                                  precision, &meter);
        found = found && try_points(points, field, h, roots, size, repeats, precision);
    }
    _acb_vec_clear(roots, size);
    return found;
}

static bool write_fold(FILE *out, const surd_field_t *field, const stability_t *stability,
                       const stability_witness_t *witness, slong repeats) {
    fmpq_poly_t h;
    fmpq_poly_init(h);
    set_fold(h, field, witness);
    slong count = field_poly_degree(field, h) + 1;
    fmpq *points = _fmpq_vec_init(count);
    bool found = find_points(points, field, h, stability, repeats);
    if (found) {
        write_polynomial(out, ",\n  \"fold\": ", field, h);
        write_row(out, ",\n  \"points\": ", NULL, points, count);
    }
    _fmpq_vec_clear(points, count);
    fmpq_poly_clear(h);
    return found;
}

/* A disc is three numbers: the two parts of its centre, and its radius. */
static bool disc_is_outside(const scientific_t *disc, const surd_field_t *field, const fmpq_poly_t f,
                            slong precision) {
    acb_poly_t balls;
    acb_t z, value, slope;
    arb_t rad, size;
    fmpq_t x;
    acb_poly_init(balls);
    acb_init(z);
    acb_init(value);
    acb_init(slope);
    arb_init(rad);
    arb_init(size);
    fmpq_init(x);
    arb_ptr parts[] = {acb_realref(z), acb_imagref(z), rad};
    for (slong k = 0; k < COUNT_OF(parts); k++) {
        scientific_get(x, disc + k);
        arb_set_fmpq(parts[k], x, precision);
    }
    field_poly_get_balls(balls, field, f, precision);
    acb_poly_evaluate2(value, slope, balls, z, precision);
    acb_div(value, value, slope, precision);
    acb_abs(size, value, precision);
    arb_mul_si(size, size, acb_poly_degree(balls), precision);
    bool holds_root = arb_lt(size, rad);
    acb_abs(size, z, precision);
    arb_sub_ui(size, size, 1, precision);
    bool is_outside = arb_lt(rad, size);
    acb_poly_clear(balls);
    acb_clear(z);
    acb_clear(value);
    acb_clear(slope);
    arb_clear(rad);
    arb_clear(size);
    fmpq_clear(x);
    return holds_root && is_outside;
}

/* The centre is moved off the largest root by a unit of its last place, as a repeated root has no slope. */
static bool write_outside(FILE *out, const surd_field_t *field, const stability_t *stability,
                          const fmpq_poly_t f, slong repeats) {
    slong precision = stability->precision, degree = field_poly_degree(field, f);
    acb_t z;
    arb_t gap;
    acb_init(z);
    arb_init(gap);
    acb_pow_ui(z, leading_root(stability, 0).root->value, (ulong)repeats, precision);
    acb_abs(gap, z, precision);
    slong highest = decimal_exponent(gap);
    arb_sub_ui(gap, gap, 1, precision);
    scientific_t disc[3] = {[2] = {1, arb_is_positive(gap) ? decimal_exponent(gap) - 1 : 0}};
    bool found = false;
    for (slong places = 5; !found && places <= 2 * precision; places *= 2) {
        slong last = disc[2].exponent - places;
        scientific_round(disc, acb_realref(z), last);
        scientific_round(disc + 1, acb_imagref(z), last);
        fmpz_add_ui(&disc->mantissa, &disc->mantissa, 1);
        found = disc_is_outside(disc, field, f, 4 * degree * (highest - last + 1) + FLINT_BITS);
    }
    if (found) {
        write_scientific(out, ",\n  \"outside\": {\"re\": ", disc);
        write_scientific(out, ", \"im\": ", disc + 1);
        write_scientific(out, ", \"rad\": ", disc + 2);
        fputc('}', out);
    }
    fmpz_clear(&disc[0].mantissa);
    fmpz_clear(&disc[1].mantissa);
    acb_clear(z);
    arb_clear(gap);
    return found;
}

leader_t leading_root(const stability_t *stability, slong digits) {
    const eigenvalues_t *roots = &stability->roots;
    arb_ptr moduli = _arb_vec_init(roots->count);
    slong best = 0;
    for (slong k = 0; k < roots->count; k++) {
        acb_abs(moduli + k, roots->items[k].value, stability->precision);
        best = by_midpoint(moduli + k, moduli + best) > 0 ? k : best;
    }
    leader_t leader = {.root = roots->items + best, .decides_block = true};
    arb_add_error_2exp_si(moduli + best, arf_abs_bound_lt_2exp_si(arb_midref(moduli + best)) - 3 * digits);
    for (slong k = 0; k < roots->count; k++)
        if (k != best && arb_overlaps(moduli + k, moduli + best)) {
            leader.rivals++;
            leader.decides_block &= roots->items[k].block == leader.root->block;
        }
    _arb_vec_clear(moduli, roots->count);
    return leader;
}

bool write_verdict_witness(const draft_t *draft, const stability_witness_t *witness,
                           const fmpq_poly_t polynomial, slong repeats) {
    const stability_t *stability = draft->result->repetition->stability;
    const surd_field_t *field = draft->result->input->system.field;
    return stability->verdict == VERDICT_EXPONENTIAL
               ? write_outside(draft->out, field, stability, polynomial, repeats)
               : write_fold(draft->out, field, stability, witness, repeats);
}

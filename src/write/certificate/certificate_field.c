#include "write/certificate/certificate_field.h"

#include "text/json.h"
#include "write/subjects/members.h"

/* The checker's bound on the factors of f, in bits. */
static slong factor_bits(const fmpz_poly_t f) {
    return FLINT_ABS(fmpz_poly_max_bits(f)) + f->length + (slong)FLINT_BIT_COUNT((ulong)f->length);
}

/* The rows of a reduced basis of the lattice of (q, q x - p_1, q x^2 - p_2, ...), as (q, p_1, ...). Tells
 * whether they are as short as lemma:algebraic-field asks. */
static bool find_multiples(fmpz_mat_t Y, const qqbar_t x, slong bits) {
    enum { WEIGHT_BITS = 8 };
    slong d = qqbar_degree(x), prec = bits + d * (qqbar_height_bits(x) + 2) + 64;
    fmpz_mat_t lattice;
    fmpz_lll_t plan;
    arb_t value, power;
    fmpz_mat_init(lattice, d, d);
    fmpz_lll_context_init_default(plan);
    arb_init(value);
    arb_init(power);
    qqbar_get_arb(value, x, prec);
    arb_one(power);
    arb_mul_2exp_si(power, power, bits);
    fmpz_set_si(fmpz_mat_entry(lattice, 0, 0), 1 << WEIGHT_BITS);
    for (slong j = 1; j < d; j++) {
        arb_mul(power, power, value, prec);
        arf_get_fmpz(fmpz_mat_entry(lattice, 0, j), arb_midref(power), ARF_RND_NEAR);
        fmpz_set_si(fmpz_mat_entry(lattice, j, j), -1);
        fmpz_mul_2exp(fmpz_mat_entry(lattice, j, j), fmpz_mat_entry(lattice, j, j), (ulong)bits);
    }
    fmpz_mat_one(Y);
    fmpz_lll(lattice, Y, plan);
    bool is_short = FLINT_ABS(fmpz_mat_max_bits(lattice)) + factor_bits(QQBAR_POLY(x)) + 3 < bits;
    fmpz_mat_clear(lattice);
    arb_clear(value);
    arb_clear(power);
    return is_short;
}

/* Gives the bits of x that it took. */
static slong write_independence(FILE *out, const qqbar_t x) {
    slong d = qqbar_degree(x), bits = d * (factor_bits(QQBAR_POLY(x)) + 16);
    fmpz_mat_t Y;
    fmpq_mat_t rational;
    fmpz_mat_init(Y, d, d);
    fmpq_mat_init(rational, d, d);
    while (!find_multiples(Y, x, bits))
        bits *= 2;
    fmpq_mat_set_fmpz_mat(rational, Y);
    write_exact(out, ",\n  \"independence\": ", NULL, rational);
    fmpz_mat_clear(Y);
    fmpq_mat_clear(rational);
    return bits;
}

static void write_interval(FILE *out, const qqbar_t x, slong places) {
    fmpz_t near;
    fmpz_init(near);
    json_round_algebraic(near, x, places);
    fmpz_sub_ui(near, near, 1);
    write_decimal(out, ",\n  \"low\": ", near, places);
    fmpz_add_ui(near, near, 2);
    write_decimal(out, ",\n  \"high\": ", near, places);
    fmpz_clear(near);
}

static void write_generator(FILE *out, const surd_field_t *floor, const fmpq_mat_t basis) {
    const generator_t *generator = &floor->generator;
    slong element = field_degree(floor->below);
    fprintf(out, "\n   {\"degree\": %ld, \"value\": [", floor->degree / element);
    for (slong j = 0; j < fmpq_mat_nrows(basis); j++)
        write_rational(out, j > 0 ? "],[" : "[", fmpq_mat_entry(basis, j, element));
    fputs(generator_is_plain(generator) ? "]], \"square\": " : "]], \"polynomial\": [", out);
    if (generator_is_plain(generator))
        json_write_rational(out, generator->radicand.coordinates);
    for (slong k = 0; !generator_is_plain(generator) && k <= qqbar_degree(generator->value); k++) {
        if (fmpz_is_zero(QQBAR_COEFFS(generator->value) + k))
            continue;
        fputc('[', out);
        json_write_decimal(out, QQBAR_COEFFS(generator->value) + k, 0);
        fprintf(out, ", %ld]%c", k, k < qqbar_degree(generator->value) ? ',' : ']');
    }
    fputc('}', out);
}

static void write_tower(FILE *out, const surd_field_t *field, const power_basis_t *basis) {
    write_exact(out, ",\n  \"powers\": ", NULL, basis->powers);
    for (slong k = 0; k < field->height; k++) {
        fputs(k == 0 ? ",\n  \"generators\": [" : ",", out);
        write_generator(out, field->floors[k], basis->inverse);
    }
    fputc(']', out);
}

static void write_algebraic(FILE *out, const dlce_result *result) {
    const system_t *system = &result->input->system;
    power_basis_t basis;
    power_basis_init(&basis, system->field);
    qqbar_srcptr x = basis.generator;
    for (slong k = 0; k <= qqbar_degree(x); k++)
        write_decimal(out, k == 0 ? ", \"field\": {\"polynomial\": [" : ", ", QQBAR_COEFFS(x) + k, 0);
    fputc(']', out);
    slong places = 2 * result->digits; /* so many that the checker seldom has to halve the interval */
    for (slong k = 0; result_has_matrices(result) && k < system->distinct_count; k++)
        places = FLINT_MAX(places, result->steps[k].svd.basis_places);
    write_interval(out, x, places + 100 + write_independence(out, x) / 2);
    write_tower(out, system->field, &basis);
    fputc('}', out);
    power_basis_clear(&basis);
}

void certificate_field(FILE *out, const dlce_result *result) {
    const surd_field_t *field = result->input->system.field;
    if (!field_is_plain(field)) {
        write_algebraic(out, result);
        return;
    }
    for (slong s = 1; s < field_degree(field); s *= 2)
        write_decimal(out, s == 1 ? ", \"field\": [" : ", ", field->square + s, 0);
    if (field)
        fputc(']', out);
}

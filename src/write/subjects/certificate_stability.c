#include "write/subjects/certificate_stability.h"

#include "families/repetition.h"
#include "linalg/qmat.h"
#include "write/subjects/surd_transfer.h"
#include "write/subjects/verdict.h"

#include <math.h>

/* With square roots. docs/limits.md gives these to users. */
enum { LIMIT_TRACE_DIMENSION = 96, LIMIT_TRACE_ENTRIES = 1 << 22 };

/* Of the solutions over all steps. docs/certificate.md gives this to users. */
static const double MOST_MODE_BITS = 1 << 24;

bool has_stability(const dlce_result *result) {
    return result->repetition->stability;
}

bool has_shorter_period(const dlce_result *result) {
    return has_stability(result) && result->repetition->stability->repeats > 1;
}

static dlce_status check_field(const dlce_result *result, slong steps, dlce_error *error) {
    const system_t *system = &result->input->system;
    slong d = field_degree(system->field), size = system->q * d;
    if (system->field && (result->repetition->stability->dimension * d > LIMIT_TRACE_DIMENSION ||
                          (double)(steps + 5) * (double)(size * size * d) > LIMIT_TRACE_ENTRIES))
        return fail(error, DLCE_UNDECIDED, "with square roots, the map is past the limit on its size");
    return DLCE_OK;
}

dlce_status check_period_map(const dlce_result *result, dlce_error *error) {
    return check_field(result, result->repetition->stability->period, error);
}

/* About the bits that a factor of the period adds to the entries of the map of all steps. */
static double power_bits(const stability_t *stability, slong k) {
    const fmpz_poly_struct *f = stability->cyclic.minimal->p + k;
    return fmpz_poly_is_cyclotomic(f) ? 0 : (double)(FLINT_ABS(fmpz_poly_max_bits(f)) * stability->repeats);
}

static double trace_work(double size, double bits) {
    double words = bits / FLINT_BITS + 1;
    return size * size * size * (size + 16) * (size * words * fmin(words, 200) / 2 + 32);
}

/* The solutions over many periods are long. Then the checker takes powers for the factors of one period
 * instead. Over a field those are the summands. */
static bool follows_period(const dlce_result *result) {
    const stability_t *stability = result->repetition->stability;
    const system_t *system = &result->input->system;
    double d = (double)field_degree(system->field), size = (double)stability->dimension * d;
    double bits = FLINT_BITS / 4.0, all_bits = 0, work = 0;
    for (slong k = 0; k < stability->cyclic.minimal->num; k++) {
        bits += power_bits(stability, k);
        all_bits += power_bits(stability, k) * (double)stability->cyclic.multiplicity[k];
        work +=
            trace_work((double)fmpz_poly_degree(stability->cyclic.minimal->p + k), power_bits(stability, k));
    }
    work =
        (system->field ? trace_work(size, bits) : work) + size * size * (all_bits / FLINT_BITS * 200 + 1000);
    bool is_long = (double)(system->t * system->q) * d * size * bits > MOST_MODE_BITS ||
                   check_field(result, system->t, NULL) != DLCE_OK;
    return stability->repeats > 1 && is_long && work <= CHECKER_WORK;
}

dlce_status check_whole_map(const dlce_result *result, dlce_error *error) {
    if (has_shorter_period(result) && !stability_has_polynomial(result->repetition->stability))
        return fail(error, DLCE_UNDECIDED, "the polynomial is past the limit on its length");
    return follows_period(result) ? check_period_map(result, error)
                                  : check_field(result, result->input->system.t, error);
}

static void write_transfer(draft_t *draft, const stability_witness_t *witness, slong repeats) {
    static const char *const verdicts[] = {
        [VERDICT_STABLE] = "stable", [VERDICT_POWER] = "power", [VERDICT_EXPONENTIAL] = "exponential"};
    const stability_t *stability = draft->result->repetition->stability;
    const surd_field_t *field = draft->result->input->system.field;
    FILE *out = draft->out;
    fmpq_poly_t product;
    fmpq_poly_init(product);
    fmpq_poly_one(product);
    for (slong s = 0; s < witness->summand_count; s++)
        field_poly_mul(product, field, product, witness->summands + s);
    write_polynomial(out, "\"polynomial\": ", field, product);
    write_exact(out, ",\n  \"map\": ", field, witness->map);
    write_exact(out, ",\n  \"modes\": ", field, witness->modes);
    write_prime(draft, ",\n  \"witness\": {\"prime\": ");
    fputs(", \"summands\": [", out);
    for (slong s = 0; s < witness->summand_count; s++)
        write_polynomial(out, s > 0 ? ", " : "", field, witness->summands + s);
    write_exact(out, "],\n  \"reached\": ", field, witness->reached);
    write_exact(out, ",\n  \"chain\": ", field, witness->chain);
    bool has_verdict = write_verdict_witness(draft, witness, product, repeats);
    fputc('}', out);
    if (has_verdict) {
        fprintf(out, ",\n  \"verdict\": \"%s\"", verdicts[stability->verdict]);
        draft->written |= subject_bit(SUBJECT_VERDICT);
    }
    if (has_verdict && stability->verdict != VERDICT_EXPONENTIAL)
        fprintf(out, ", \"growth_degree\": %ld", stability->growth_degree);
    fputc('}', out);
    fmpq_poly_clear(product);
}

/* The first steps of a system, and their stability, as views of the whole. */
dlce_status map_witness_init(stability_witness_t *witness, const dlce_result *result, slong repeats,
                             dlce_error *error) {
    stability_t stability = *result->repetition->stability;
    system_t system = result->input->system, rational = *system_rational(&system);
    bool is_whole = repeats == stability.repeats;
    arb_t growth;
    arb_init(growth);
    eigenvalues_largest_modulus(growth, &stability.roots, FLINT_BITS);
    if (!is_whole)
        *stability.growth = *growth;
    stability.repeats = repeats;
    system.t = rational.t = repeats * stability.period;
    dlce_status status = stability_witness_init(witness, &stability, &rational, error);
    if (status == DLCE_OK && system.field)
        stability_witness_to_field(witness, &system);
    arb_clear(growth);
    return status;
}

/* The polynomial whose roots are the powers of those of a monic g, by lemma:traces. */
static void set_power_polynomial(fmpq_poly_t h, const surd_field_t *field, const fmpq_poly_t g,
                                 slong exponent) {
    slong d = field_degree(field), size = field_poly_degree(field, g);
    pool_t pool = {.field = field}, *p = &pool;
    fmpq_mat_struct *coordinates = pool_add(p), *column = pool_add(p);
    fmpq_mat_init(coordinates, size * d, 1);
    for (slong i = 0; i < size * d; i++)
        fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(coordinates, i, 0), g, i);
    surd_mat_init_from_coordinates(column, field, coordinates);
    term_t sum = term_identity(p, size);
    term_t companion = term_beside(p, term_block(p, sum, 0, 1, size, size - 1), term_minus(p, column)),
           power = companion;
    for (slong bit = (slong)FLINT_BIT_COUNT((ulong)exponent) - 2; bit >= 0; bit--) {
        power = term_product(p, power, power);
        power = exponent >> bit & 1 ? term_product(p, power, companion) : power;
    }
    fmpq_poly_zero(h);
    fmpq_poly_set_coeff_si(h, size * d, 1);
    for (slong k = 1; k <= size; k++) {
        term_t product = term_product(p, power, sum), trace = term_zero(p, 1, 1);
        for (slong i = 0; i < size; i++)
            trace = term_sum(p, trace, term_block(p, product, i, i, 1, 1));
        fmpq_mat_struct *c = pool_add(p), *scalar = pool_add(p);
        fmpq_mat_init_set(c, trace);
        fmpq_mat_scalar_div_fmpz(c, c, &(fmpz){-k});
        fmpq_mat_init(scalar, size * d, size * d);
        for (slong i = 0; i < size; i++)
            qmat_place(scalar, i * d, i * d, 1, c);
        for (slong s = 0; s < d; s++)
            fmpq_poly_set_coeff_fmpq(h, (size - k) * d + s, fmpq_mat_entry(c, s, 0));
        sum = term_sum(p, product, scalar);
    }
    pool_clear(p);
}

static void write_power(const draft_t *draft, const stability_witness_t *witness) {
    const stability_t *stability = draft->result->repetition->stability;
    const surd_field_t *field = draft->result->input->system.field;
    fmpq_poly_t g, h, product;
    fmpq_poly_init(g);
    fmpq_poly_init(h);
    fmpq_poly_init(product);
    fmpq_poly_one(product);
    fputs("\"power\": {\"factors\": [", draft->out);
    for (slong k = 0; k < (field ? witness->summand_count : stability->cyclic.minimal->num); k++) {
        slong exponent = field ? 1 : stability->cyclic.multiplicity[k];
        if (field)
            fmpq_poly_set(g, witness->summands + k);
        else
            field_poly_set_monic(g, NULL, stability->cyclic.minimal->p + k);
        set_power_polynomial(h, field, g, stability->repeats);
        write_polynomial(draft->out, k > 0 ? ",\n    {\"factor\": " : "\n    {\"factor\": ", field, g);
        write_polynomial(draft->out, ", \"polynomial\": ", field, h);
        fprintf(draft->out, ", \"exponent\": %ld}", exponent);
        while (exponent-- > 0)
            field_poly_mul(product, field, product, h);
    }
    write_polynomial(draft->out, "],\n    \"polynomial\": ", field, product);
    fputs("},\n  ", draft->out);
    fmpq_poly_clear(g);
    fmpq_poly_clear(h);
    fmpq_poly_clear(product);
}

static dlce_status write_map(draft_t *draft, slong repeats, bool with_power, dlce_error *error) {
    const stability_t *stability = draft->result->repetition->stability;
    bool is_whole = repeats == stability->repeats;
    stability_witness_t witness;
    dlce_status status = map_witness_init(&witness, draft->result, repeats, error);
    if (status == DLCE_OK) {
        fprintf(draft->out, is_whole ? ",\n\"stability\": { " : ",\n\"period\": { \"steps\": %ld, ",
                stability->period);
        if (with_power)
            write_power(draft, &witness);
        write_transfer(draft, &witness, repeats);
    }
    if (status == DLCE_OK && repeats == 1) {
        draft->summands = witness.summands;
        draft->summand_count = witness.summand_count;
        witness.summands = NULL;
        witness.summand_count = 0;
    }
    stability_witness_clear(&witness);
    return status;
}

dlce_status certificate_stability(draft_t *draft, dlce_error *error) {
    bool follows = follows_period(draft->result);
    return write_map(draft, follows ? 1 : draft->result->repetition->stability->repeats, follows, error);
}

dlce_status certificate_period(draft_t *draft, dlce_error *error) {
    return draft->summands ? DLCE_OK : write_map(draft, 1, false, error);
}

dlce_status certificate_verdict(draft_t *draft, dlce_error *error) {
    if (draft->written & subject_bit(SUBJECT_VERDICT))
        return DLCE_OK;
    return fail(error, DLCE_UNDECIDED,
                draft->summands ? "telling its roots apart is past a limit" : "it needs the map");
}

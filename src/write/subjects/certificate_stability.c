#include "write/subjects/certificate_stability.h"

#include "families/repetition.h"
#include "write/subjects/surd_transfer.h"
#include "write/subjects/verdict.h"

/* With square roots. docs/limits.md gives these to users. */
enum { LIMIT_TRACE_DIMENSION = 96, LIMIT_TRACE_ENTRIES = 1 << 22 };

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

dlce_status check_whole_map(const dlce_result *result, dlce_error *error) {
    if (has_shorter_period(result) && !stability_has_polynomial(result->repetition->stability))
        return fail(error, DLCE_UNDECIDED, "the polynomial is past the limit on its length");
    return check_field(result, result->input->system.t, error);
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

static dlce_status write_map(draft_t *draft, slong repeats, dlce_error *error) {
    const stability_t *stability = draft->result->repetition->stability;
    bool is_whole = repeats == stability->repeats;
    stability_witness_t witness;
    dlce_status status = map_witness_init(&witness, draft->result, repeats, error);
    if (status == DLCE_OK) {
        fprintf(draft->out, is_whole ? ",\n\"stability\": { " : ",\n\"period\": { \"steps\": %ld, ",
                stability->period);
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
    return write_map(draft, draft->result->repetition->stability->repeats, error);
}

dlce_status certificate_period(draft_t *draft, dlce_error *error) {
    return write_map(draft, 1, error);
}

dlce_status certificate_verdict(draft_t *draft, dlce_error *error) {
    if (draft->written & subject_bit(SUBJECT_VERDICT))
        return DLCE_OK;
    return fail(error, DLCE_UNDECIDED,
                draft->summands ? "telling its roots apart is past a limit" : "it needs the map");
}

#include "write/subjects/certificate_stability.h"

#include "base/random.h"
#include "families/repetition.h"
#include "stability/witness.h"
#include "text/json.h"

#include <stdlib.h>

/* The checker takes three ranks modulo this prime. It is drawn from the digest, so that no case can aim at
 * it. A prime that lowers one of them would cause a rejection, with a chance near 2^-28. */
static ulong choose_prime(const dlce_result *result) {
    char start[16] = "";
    snprintf(start, sizeof start, "%.15s", result->digest);
    uint64_t seed = strtoull(start, NULL, 16);
    return n_nextprime((ulong)random_between(&seed, 1L << 30, (1L << 31) - 1000), 1);
}

static void write_polynomial(FILE *out, const fmpq_poly_t f) {
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fputc('[', out);
    for (slong k = fmpq_poly_degree(f); k >= 0; k--) {
        fmpq_poly_get_coeff_fmpq(coefficient, f, k);
        json_write_rational(out, coefficient);
        fputc(k > 0 ? ',' : ']', out);
    }
    fmpq_clear(coefficient);
}

static void write_matrix(FILE *out, const char *key, const fmpq_mat_t a) {
    fprintf(out, ",\n  \"%s\": ", key);
    json_write_matrix(out, a);
}

static void write_witness(FILE *out, const stability_witness_t *witness, ulong prime) {
    fmpq_poly_t product;
    fmpq_poly_init(product);
    fmpq_poly_one(product);
    for (slong s = 0; s < witness->summand_count; s++)
        fmpq_poly_mul(product, product, witness->summands + s);
    fputs(",\n\"stability\": { \"polynomial\": ", out);
    write_polynomial(out, product);
    write_matrix(out, "map", witness->map);
    write_matrix(out, "modes", witness->modes);
    fprintf(out, ",\n  \"witness\": {\"prime\": \"%lu\", \"summands\": [", (unsigned long)prime);
    for (slong s = 0; s < witness->summand_count; s++) {
        fputs(s > 0 ? ", " : "", out);
        write_polynomial(out, witness->summands + s);
    }
    fputc(']', out);
    write_matrix(out, "reached", witness->reached);
    write_matrix(out, "chain", witness->chain);
    fputs("}}", out);
    fmpq_poly_clear(product);
}

bool has_stability(const dlce_result *result) {
    return result->repetition->stability && !result->input->system.field;
}

dlce_status certificate_stability(const draft_t *draft, dlce_error *error) {
    const dlce_result *result = draft->result;
    stability_witness_t witness;
    dlce_status status =
        stability_witness_init(&witness, result->repetition->stability, &result->input->system, error);
    if (status == DLCE_OK)
        write_witness(draft->out, &witness, choose_prime(result));
    stability_witness_clear(&witness);
    return status;
}

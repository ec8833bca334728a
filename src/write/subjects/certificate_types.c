#include "write/subjects/certificate_types.h"

#include "base/progress.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"
#include "result/keys.h"
#include "text/json.h"
#include "write/shared/shown.h"
#include "write/subjects/members.h"

enum { MOST_NAMES = 256 };

bool has_types(const dlce_result *result) {
    const system_t *system = system_rational(&result->input->system);
    double q = (double)system->q, t = (double)system->t, kinds = (double)system->distinct_count;
    return system->t > 1 && FLINT_MIN(t - 1, kinds * kinds) * (8 * q * q * q + t) <= CHECKER_WORK;
}

static term_t write_kernel(FILE *out, const char *before, pool_t *p, term_t a) {
    fmpq_mat_struct *kernel = pool_add(p);
    qmat_init_kernel(kernel, a);
    write_exact(out, before, NULL, kernel);
    return kernel;
}

static void write_slice(FILE *out, const dlce_result *result, slong n) {
    const system_t *system = system_rational(&result->input->system);
    const step_t *before = system_step(system, n - 1), *after = system_step(system, n);
    pool_t pool = {0}, *p = &pool;
    term_t B = padded_term(p, before, &before->R), A = term_transpose(p, padded_term(p, after, &after->R));
    term_t H = term_difference(p, padded_term(p, before, &before->Rbar), padded_term(p, after, &after->L));
    term_t sum = write_kernel(out, "\n  {\"before\": ", p, B);
    sum = term_beside(p, sum, write_kernel(out, ", \"after\": ", p, A));
    sum = term_beside(p, sum, write_kernel(out, ", \"hessian\": ", p, H));
    write_kernel(out, ",\n   \"before_after\": ", p, term_above(p, B, A));
    write_kernel(out, ", \"before_hessian\": ", p, term_above(p, B, H));
    write_kernel(out, ", \"after_hessian\": ", p, term_above(p, A, H));
    write_kernel(out, ",\n   \"all\": ", p, term_above(p, term_above(p, B, A), H));
    write_kernel(out, ", \"none\": ", p, term_transpose(p, sum));
    if (types_have_vectors(&result->input->system)) {
        fmpq_mat_struct *basis = pool_add(p);
        keys[KEY_DIRECTION_BASIS].init_exact(basis, &(query_t){.result = result, .slice = n});
        write_exact(out, ",\n   \"basis\": ", NULL, basis);
    }
    fputc('}', out);
    pool_clear(p);
}

dlce_status certificate_types(draft_t *draft, dlce_error *error) {
    const system_t *system = system_rational(&draft->result->input->system);
    const slong *kind = draft->result->input->system.kind;
    slong count = 0, *first = allocate(system->t, sizeof(slong));
    write_prime(draft, ",\n\"types\": {\"prime\": ");
    fputs(", \"slices\": [", draft->out);
    for (slong n = 1; n < system->t && !progress_cancelled(); n++) {
        slong k = 0;
        while (k < count && (kind[first[k] - 1] != kind[n - 1] || kind[first[k]] != kind[n]))
            k++;
        if (k < count)
            continue;
        fputs(count > 0 ? "," : "", draft->out);
        write_slice(draft->out, draft->result, n);
        first[count++] = n;
    }
    fputs("]}", draft->out);
    flint_free(first);
    return progress_cancelled() ? progress_stopped(error) : DLCE_OK;
}

/* The reader's names are of the right form, but for letters beyond Latin and Greek. */
bool is_plain_name(const char *name) {
    for (const unsigned char *c = (const unsigned char *)name; *c; c++)
        if (*c >= 0xC0 && *c != 0xCE && *c != 0xCF)
            return false;
    return true;
}

bool has_variables(const dlce_result *result) {
    const dlce_case *input = result->input;
    bool is_plain = input->variables && input->system.q <= MOST_NAMES;
    for (slong i = 0; is_plain && i < input->system.q; i++)
        is_plain = is_plain_name(input->variables[i]);
    return is_plain;
}

dlce_status certificate_variables(draft_t *draft, dlce_error *error) {
    const dlce_case *input = draft->result->input;
    (void)error;
    for (slong i = 0; i < input->system.q; i++) {
        fputs(i > 0 ? ", " : ",\n\"variables\": [", draft->out);
        json_write_string(draft->out, input->variables[i]);
    }
    fputc(']', draft->out);
    return DLCE_OK;
}

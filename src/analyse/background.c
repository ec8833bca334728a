#include "analyse/background.h"

/* The derivative of a step's action by one variable. */
static const scalar_t *derivative(const linear_terms_t *step, slong *next, slong variable) {
    static const scalar_t zero = {{{0, 1}}, NULL};
    while (*next < step->count && step->terms[*next].variable < variable)
        ++*next;
    return *next < step->count && step->terms[*next].variable == variable ? &step->terms[*next].coefficient
                                                                          : &zero;
}

/* On the slice between two steps, ∂S/∂x is the momentum after the first less that before the second. */
static void check_slice(finding_t *finding, const dlce_case *input, const linear_terms_t *before,
                        const linear_terms_t *after, const char *where) {
    slong q = input->sites ? input->sites->stencil->q : input->system.q, next[2] = {0};
    char *const *names = input->sites ? input->sites->variables : input->variables;
    scalar_t residual;
    scalar_init(&residual);
    for (slong i = 0; i < q && finding->status == DLCE_OK; i++) {
        if (!scalar_add(&residual, derivative(before, next, 2 * i + 1), derivative(after, next + 1, 2 * i))) {
            finding->status = DLCE_UNDECIDED;
            finding->detail =
                string_printf("the irrational numbers in ∂S/∂%s %s are past the limit of degree %d", names[i],
                              where, LIMIT_ALGEBRAIC_DEGREE);
        } else if (!scalar_is_zero(&residual)) {
            char *value = case_scalar_text(input, &residual);
            finding->status = DLCE_FALSE;
            finding->detail = string_printf("∂S/∂%s %s must be 0, and is %s", names[i], where, value);
            flint_free(value);
        }
    }
    scalar_clear(&residual);
}

static void check_inner_slices(finding_t *finding, const dlce_case *input) {
    const linear_terms_t *steps = input->linear_terms;
    for (slong k = 0, slice = 0; k < input->linear_count && finding->status == DLCE_OK;
         slice += steps[k++].repeat)
        for (slong within = k == 0; within < FLINT_MIN(steps[k].repeat, 2); within++) {
            char *where = string_printf("on slice %ld", slice + within);
            check_slice(finding, input, within ? steps + k : steps + k - 1, steps + k, where);
            flint_free(where);
        }
}

void background_add_findings(findings_t *findings, const dlce_case *input, ends_t ends) {
    if (!input->has_background)
        return;
    check_inner_slices(findings_add(findings, DLCE_OK,
                                    "the background solves its equations on every inner slice%s",
                                    input->system.t == 1 ? ", as one step has none" : ""),
                       input);
    if (ends == ENDS_JOINED)
        check_slice(
            findings_add(findings, DLCE_OK, "the momenta of the background agree where the ends are joined"),
            input, input->linear_terms + input->linear_count - 1, input->linear_terms, "at the joint");
}

#include "read/steps/assembly.h"

#include "model/trace_form.h"
#include "read/scan/limits.h"
#include "read/steps/surd_steps.h"

struct waiting_step {
    slong first;          /* its number in the system */
    number_step_t others; /* without its rational entries */
};

void number_step_clear(number_step_t *step) {
    for (int which = 0; which < MATRIX_COUNT; which++)
        number_matrix_clear(step->matrices + which);
}

bool check_step_count(scanner_t *scanner, const char *at, slong q, slong count) {
    slong most = LIMIT_PADDED_ENTRIES / q / q;
    return count == 1 || count <= most ||
           scan_limit(scanner, at,
                      "with %ld variables on a slice, the limit is %ld steps that are written out; use "
                      "\"repeat\" for equal ones",
                      q, most);
}

bool assembly_begin(assembly_t *assembly, const char *at, slong q, slong count) {
    system_init(&assembly->input->system, q);
    return check_step_count(assembly->scanner, at, q, count);
}

bool assembly_append(assembly_t *assembly, number_step_t *step) {
    system_t *system = &assembly->input->system;
    number_matrix_t *L = step->matrices + MATRIX_L, *R = step->matrices + MATRIX_R,
                    *Rbar = step->matrices + MATRIX_RBAR;
    slong first = system->t;
    dlce_error error;
    dlce_status status =
        system_append_sparse(system, &L->rational, &R->rational, &Rbar->rational, step->repeat, &error);
    if (L->other_count + R->other_count + Rbar->other_count > 0) {
        assembly->waiting = grow(assembly->waiting, assembly->waiting_count, sizeof *assembly->waiting);
        assembly->waiting[assembly->waiting_count++] = (struct waiting_step){first, *step};
        *L = *R = *Rbar = (number_matrix_t){0};
    }
    return scan_adopt(assembly->scanner, step->at, status, &error);
}

/* The other entries of step n, or NULL. `next` counts the waiting steps that have been passed. */
static const number_step_t *others_of(const assembly_t *assembly, slong *next, slong n) {
    bool waits = *next < assembly->waiting_count && assembly->waiting[*next].first == n;
    return waits ? &assembly->waiting[(*next)++].others : NULL;
}

static bool include_all_roots(assembly_t *assembly) {
    for (slong k = 0; k < assembly->waiting_count; k++) {
        const number_step_t *step = &assembly->waiting[k].others;
        for (int which = 0; which < MATRIX_COUNT; which++)
            if (!include_roots(&assembly->field, assembly->scanner, step->at, step->matrices + which,
                               matrix_names[which]))
                return false;
    }
    return true;
}

/* How many equal rational steps stand in a row from step n on. */
static slong rational_run(const assembly_t *assembly, slong next, slong n) {
    const system_t *system = &assembly->input->system;
    slong end = n + 1, limit = next < assembly->waiting_count ? assembly->waiting[next].first : system->t;
    while (end < limit && system->kind[end] == system->kind[n])
        end++;
    return end - n;
}

static bool finish_with_roots(assembly_t *assembly) {
    system_t *system = &assembly->input->system, trace;
    const char *at = assembly->waiting_count > 0 ? assembly->waiting->others.at : assembly->scanner->at;
    bool done = trace_system_begin(&trace, assembly->scanner, at, assembly->field, system->q);
    for (slong next = 0; done && trace.t < system->t;) {
        dlce_error error;
        const number_step_t *others = others_of(assembly, &next, trace.t);
        dlce_status status = trace_system_append(
            &trace, assembly->field, system_step(system, trace.t), others ? others->matrices : NULL,
            others ? others->repeat : rational_run(assembly, next, trace.t), &error);
        done = scan_adopt(assembly->scanner, others ? others->at : at, status, &error);
    }
    if (done) {
        system_clear(system);
        system_init_from_trace(system, assembly->field, &trace);
        assembly->field = NULL;
    }
    system_clear(&trace);
    return done;
}

static bool add_function(void *matrix, slong row, slong col, const number_t *value) {
    if (!value->function && !number_is_rational(value))
        return false;
    number_get_function(function_matrix_add(matrix, row, col), value);
    return true;
}

/* Joins the two parts of a step. False if an entry has a square root. */
static bool append_parametric(parametric_system_t *system, const step_t *rational,
                              const number_step_t *others) {
    const qsparse_t *parts[] = {&rational->L, &rational->R, &rational->Rbar};
    parametric_step_t step = {0};
    bool done = true;
    for (int which = 0; which < MATRIX_COUNT; which++) {
        number_matrix_t whole = others->matrices[which];
        whole.rational = *parts[which];
        done = done && number_matrix_visit(&whole, add_function, step.matrices + which);
    }
    parametric_append(system, &step, others->repeat);
    return done;
}

static bool finish_parametric(assembly_t *assembly) {
    system_t *system = &assembly->input->system;
    slong q = system->q, t = system->t;
    if (q > LIMIT_PARAMETER_Q || q * (t + 1) > LIMIT_PARAMETER_VARIABLES)
        return scan_limit(assembly->scanner, assembly->parameter_at,
                          "this case has %ld slices of size %ld, but with a parameter the limit is %d "
                          "variables on a slice and %d in all; give %s a value with --set",
                          t + 1, q, LIMIT_PARAMETER_Q, LIMIT_PARAMETER_VARIABLES, assembly->parameter);
    parametric_system_t *parametric = assembly->input->parametric = parametric_new(assembly->parameter, q);
    const number_step_t no_others = {.repeat = 1};
    for (slong k = 0; parametric->t < t;) {
        const number_step_t *others = others_of(assembly, &k, parametric->t);
        others = others ? others : &no_others;
        if (!append_parametric(parametric, system_step(system, parametric->t), others))
            return refuse_roots_with_parameter(assembly->scanner, others->at);
    }
    system_clear(system);
    *system = (system_t){.q = q, .t = t};
    return true;
}

bool assembly_finish(assembly_t *assembly) {
    if (assembly->parameter)
        return finish_parametric(assembly);
    return include_all_roots(assembly) && (!assembly->field || finish_with_roots(assembly));
}

void assembly_clear(assembly_t *assembly) {
    for (slong k = 0; k < assembly->waiting_count; k++)
        number_step_clear(&assembly->waiting[k].others);
    flint_free(assembly->waiting);
    flint_free(assembly->parameter);
    field_free(assembly->field);
}

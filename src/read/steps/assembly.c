#include "read/steps/assembly.h"

#include "model/sources.h"
#include "model/specialise.h"
#include "read/scan/limits.h"

struct extra_numbers {
    const char *at;
    const number_entry_t *entries;
    slong count;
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
    assembly->input->system.q = q;
    return check_step_count(assembly->scanner, at, q, count);
}

static void take_fingerprint(fingerprint_t *print, const number_step_t *step) {
    for (int which = 0; which < MATRIX_COUNT; which++) {
        const number_matrix_t *a = step->matrices + which;
        fingerprint_add_matrix(print, which, &(step_matrix_t){a->rational, NULL});
        for (slong k = 0; k < a->other_count; k++)
            fingerprint_add_entry(print, which, a->others[k].row, a->others[k].col,
                                  &a->others[k].value.value);
    }
}

/* Joins the two parts of a matrix, and takes them. */
static void init_whole(step_matrix_t *out, number_matrix_t *a) {
    qsparse_t *rational = &a->rational;
    *out = (step_matrix_t){*rational, NULL};
    if (a->other_count == 0) {
        *rational = (qsparse_t){0};
        return;
    }
    scalar_t value;
    scalar_init(&value);
    step_matrix_begin(out, rational->rows, rational->cols);
    number_entry_t *other = a->others, *end = other + a->other_count;
    for (slong i = 0; i < rational->rows; i++)
        for (slong k = rational->start[i]; k < rational->start[i + 1] || (other < end && other->row == i);) {
            if (other < end && other->row == i &&
                (k == rational->start[i + 1] || other->col < rational->column[k])) {
                step_matrix_put(out, i, other->col, &other->value.value);
                other++;
            } else {
                fmpq_swap(value.rational, rational->value + k);
                step_matrix_put(out, i, rational->column[k++], &value);
            }
        }
    step_matrix_end(out);
    number_matrix_clear(a);
}

bool assembly_append(assembly_t *assembly, number_step_t *step) {
    system_t *system = &assembly->input->system;
    bool done = true;
    for (const number_matrix_t *a = step->matrices; a < step->matrices + MATRIX_COUNT; a++)
        for (slong k = 0; done && k < a->other_count; k++)
            done = number_refuse_pi(assembly->scanner, step->at, &a->others[k].value);
    take_fingerprint(fingerprints_add(&assembly->input->fingerprints, step->repeat), step);
    step_matrix_t matrices[MATRIX_COUNT];
    for (int which = 0; which < MATRIX_COUNT; which++)
        init_whole(matrices + which, step->matrices + which);
    slong kinds = system->distinct_count;
    dlce_error error;
    dlce_status status = system_append_matrices(system, matrices, step->repeat, &error);
    if (system->distinct_count > kinds) {
        assembly->kind_at = grow(assembly->kind_at, kinds, sizeof(char *));
        assembly->kind_at[kinds] = step->at;
    }
    return done && scan_adopt(assembly->scanner, step->at, status, &error);
}

void assembly_include(assembly_t *assembly, const char *at, const number_matrix_t *a) {
    assembly->extras = grow(assembly->extras, assembly->extra_count, sizeof *assembly->extras);
    assembly->extras[assembly->extra_count++] = (struct extra_numbers){at, a->others, a->other_count};
}

typedef struct {
    scanner_t *scanner;
    const surd_field_t *field;
    const char *first_at; /* of an irrational number */
    bool only_square_roots;
} gathering_t;

static bool include(gathering_t *gathering, const char *at, const scalar_t *x) {
    const surd_field_t *own = scalar_field(x);
    bool fits = true;
    for (slong k = 0; own && fits && k < x->sum->count; k++) {
        slong place = x->sum->terms[k].place;
        surd_t element;
        fits = gathering->only_square_roots
                   ? surd_init_square_root(&element, gathering->field, own->inside + place,
                                           LIMIT_ALGEBRAIC_DEGREE)
                   : surd_init_basis(&element, gathering->field, own, place, LIMIT_ALGEBRAIC_DEGREE);
        field_replace(&gathering->field, element.field);
        surd_clear(&element);
        gathering->first_at = gathering->first_at ? gathering->first_at : at;
    }
    return fits || refuse_large_field(gathering->scanner, at, gathering->only_square_roots);
}

/* Whether there are sources, and the system is one of numbers that takes them. */
static bool takes_sources(const dlce_case *input) {
    return case_has_sources(input) && input->system.parameter_count == 0 && !case_is_stencil(input);
}

/* With a parameter no state is evolved, so the extra numbers do not count. */
static bool include_all(gathering_t *gathering, const assembly_t *assembly) {
    const system_t *system = &assembly->input->system;
    bool done = true;
    for (slong m = 0; m < system->distinct_count * MATRIX_COUNT; m++) {
        step_matrix_t a = step_matrix(system->distinct + m / MATRIX_COUNT, m % MATRIX_COUNT);
        for (slong k = 0; done && a.scalars && k < qsparse_count(&a.sparse); k++)
            done = include(gathering, assembly->kind_at[m / MATRIX_COUNT], a.scalars + k);
    }
    for (slong n = 0; n < assembly->extra_count && system->parameter_count == 0; n++)
        for (slong k = 0; done && k < assembly->extras[n].count; k++)
            done = include(gathering, assembly->extras[n].at, &assembly->extras[n].entries[k].value.value);
    for (slong n = 0; done && takes_sources(assembly->input) && n < assembly->input->linear_count; n++) {
        const linear_terms_t *run = assembly->input->linear_terms + n;
        done = include(gathering, assembly->sources_at, &run->constant);
        for (slong k = 0; done && k < run->count; k++)
            done = include(gathering, assembly->sources_at, &run->terms[k].coefficient);
    }
    return done;
}

static bool check_parameter_size(const assembly_t *assembly, slong degree) {
    const system_t *system = &assembly->input->system;
    slong most = LIMIT_PARAMETER_Q / degree, in_all = LIMIT_PARAMETER_VARIABLES / degree;
    return system->parameter_count == 0 || (system->q <= most && system->q * (system->t + 1) <= in_all) ||
           scan_limit(assembly->scanner, assembly->parameter_at,
                      "this case has %ld slices of size %ld, but with a parameter%s the limit is %ld "
                      "variables on a slice and %ld in all; give %s a value with --set",
                      system->t + 1, system->q, degree > 1 ? " and these irrational numbers" : "", most,
                      in_all, system->parameters->name);
}

static void take_source_print(fingerprint_t *print, const linear_terms_t *run, slong volume) {
    for (slong k = 0; k < run->count * volume; k++) {
        const linear_term_t *term = run->terms + k / volume;
        fingerprint_add_entry(print, FINGERPRINT_SOURCES, term->variable % 2,
                              term->variable / 2 * volume + k % volume, &term->coefficient);
    }
    scalar_t constant;
    scalar_init(&constant);
    scalar_set_si(&constant, volume);
    scalar_mul(&constant, &constant, &run->constant);
    fingerprint_add_entry(print, FINGERPRINT_SOURCES, 2, 0, &constant);
    scalar_clear(&constant);
}

static bool store_sources(assembly_t *assembly) {
    dlce_case *input = assembly->input;
    system_t *system = &input->system;
    slong volume = input->sites ? sites_volume(input->sites) : 1;
    for (slong k = 0; k < input->linear_count; k++)
        take_source_print(fingerprints_add(&input->source_prints, input->linear_terms[k].repeat),
                          input->linear_terms + k, volume);
    system->sources = sources_new(system, input->linear_terms, input->linear_count, volume);
    if (system->trace)
        system->trace->sources = system->sources;
    return system->sources || refuse_large_field(assembly->scanner, assembly->sources_at, false);
}

/* The field is built in two passes: first the square roots of rationals, sorted so that their order in the
 * file does not matter, and then all other numbers. */
bool assembly_finish(assembly_t *assembly) {
    gathering_t gathering = {.scanner = assembly->scanner, .only_square_roots = true};
    bool done = include_all(&gathering, assembly);
    field_sort_radicals(&gathering.field);
    gathering.only_square_roots = false;
    done = done && include_all(&gathering, assembly) &&
           check_parameter_size(assembly, field_degree(gathering.field));
    dlce_error error;
    done = done &&
           scan_adopt(assembly->scanner, gathering.first_at,
                      system_finish(&assembly->input->system, field_hold(gathering.field), &error), &error);
    field_release(gathering.field);
    return done && (!takes_sources(assembly->input) || store_sources(assembly));
}

void assembly_clear(assembly_t *assembly) {
    flint_free(assembly->kind_at);
    flint_free(assembly->extras);
}

dlce_status check_step_shapes(const qsparse_t *L, const qsparse_t *R, const qsparse_t *Rbar, int *culprit,
                              dlce_error *error) {
    slong rows = R->rows, cols = R->cols;
    *culprit = MATRIX_R;
    if (rows == 0 || cols == 0)
        return fail(error, DLCE_BAD_INPUT, "R has no entries");
    bool wrong_L = L->start && L->rows != rows;
    if (!wrong_L && !(Rbar->start && Rbar->rows != cols))
        return DLCE_OK;
    *culprit = wrong_L ? MATRIX_L : MATRIX_RBAR;
    slong size = (wrong_L ? L : Rbar)->rows, wanted = wrong_L ? rows : cols;
    return fail(error, DLCE_BAD_INPUT, "%s is %ld x %ld, but R is %ld x %ld, so it must be %ld x %ld",
                matrix_names[*culprit], size, size, rows, cols, wanted, wanted);
}

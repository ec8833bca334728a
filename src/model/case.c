#include "model/case.h"

#include "model/sources.h"
#include "text/markup.h"
#include "text/notation.h"

#include "svd/radii.h"

static bool is_polynomial(const scalar_t *x) {
    for (slong k = 0; x->sum && k < x->sum->count; k++)
        if (!fmpz_mpoly_is_fmpz(fmpz_mpoly_q_denref(x->sum->terms[k].coefficient), scalar_ring))
            return false;
    return true;
}

bool case_sources_may_have_poles(const dlce_case *input) {
    bool found = false;
    for (slong n = 0; case_has_sources(input) && n < input->linear_count; n++) {
        const linear_terms_t *run = input->linear_terms + n;
        found = found || !is_polynomial(&run->constant);
        for (slong k = 0; k < run->count; k++)
            found = found || !is_polynomial(&run->terms[k].coefficient);
    }
    return found;
}

char *case_scalar_text(const dlce_case *input, const scalar_t *x) {
    symbol_names_t names = {.of[SYMBOL_PI] = "π"};
    for (slong k = 0; k < input->system.parameter_count; k++)
        names.of[input->system.parameters[k].symbol] = input->system.parameters[k].name;
    char *formula = notation_function(x, &names), *marked = markup("$%s$", formula),
         *text = markup_to_plain(marked);
    flint_free(formula);
    flint_free(marked);
    return text;
}

void case_add_file(dlce_case *input, const char *path) {
    input->files = grow(input->files, input->file_count, sizeof(char *));
    input->files[input->file_count++] = string_printf("%s", path);
}

void case_add_note_with_prose(dlce_case *input, char *note, char *prose) {
    input->notes = grow(input->notes, input->note_count, sizeof(char *));
    input->note_prose = grow(input->note_prose, input->note_count, sizeof(char *));
    input->notes[input->note_count] = note;
    input->note_prose[input->note_count++] = prose;
}

void case_add_note(dlce_case *input, char *note) {
    if (note)
        case_add_note_with_prose(input, note, string_printf("On the input: %s.", note));
}

void case_add_to_findings(findings_t *findings, const dlce_case *input) {
    for (slong k = 0; k < input->note_count; k++)
        findings_add_note(findings, input->notes[k]);
    for (slong k = 0; k < input->untested_count; k++)
        findings_add_untested(findings, input->untested[k]);
}

const char *case_variable_name(const dlce_case *input, slong slice, slong i) {
    if (input->variables)
        return input->variables[i];
    const lattice_t *lattice = input->lattice;
    return lattice && lattice->named ? lattice->names[slice * lattice->q + i] : NULL;
}

dlce_status case_require_value(const dlce_case *input, const char *what, dlce_error *error) {
    if (case_is_stencil(input))
        return fail(error, DLCE_UNDECIDED, "%s: %s needs a torus within the limits on writing it out",
                    input->path, what);
    if (input->system.parameter_count == 0)
        return DLCE_OK;
    return fail(error, DLCE_BAD_INPUT, "%s: %s needs a value of the parameter; give one with --set %s=VALUE",
                input->path, what, input->system.parameters->name);
}

void claim_clear(claim_t *claim) {
    for (slong k = 0; k < claim->rows * claim->cols; k++) {
        qqbar_clear(claim->entries + k);
        surd_clear(claim->surds + k);
        if (claim->last_place)
            fmpq_clear(claim->last_place + k);
    }
    flint_free(claim->entries);
    flint_free(claim->surds);
    scalar_vec_clear(claim->functions, claim->rows * claim->cols);
    flint_free(claim->last_place);
    flint_free(claim->infinite);
    for (slong k = 0; k < claim->condition_count; k++)
        scalar_clear(&claim->condition[k].function);
    flint_free(claim->condition);
    flint_free(claim->key);
}

static void free_strings(char **strings, slong count) {
    for (slong k = 0; k < count; k++)
        flint_free(strings[k]);
    flint_free(strings);
}

dlce_status case_set_complex(dlce_case *input, const qsparse_t *real, const qsparse_t *imaginary,
                             dlce_error *error) {
    qsparse_t form;
    dlce_error reason;
    qsparse_init_real_form(&form, real, imaginary);
    input->matrix_rows = real->rows;
    input->matrix_cols = real->cols;
    system_init(&input->system, FLINT_MAX(form.rows, form.cols));
    dlce_status status =
        system_append_sparse(&input->system, &(qsparse_t){0}, &form, &(qsparse_t){0}, 1, &reason);
    if (status != DLCE_OK)
        return fail(error, status, "a complex matrix counts as a real one with twice its sides: %s",
                    reason.message);
    input->system.distinct->is_complex = true;
    return DLCE_OK;
}

dlce_status case_require_steps(const dlce_case *input, const char *what, dlce_error *error) {
    if (case_is_complex(input))
        return fail(error, DLCE_BAD_INPUT, "%s: %s needs real matrices, and this one is complex", input->path,
                    what);
    return case_require_value(input, what, error);
}

static dlce_status check_radii(const dlce_case *input, const dlce_case *radii, dlce_error *error) {
    if (!radii->matrix_rows || case_is_complex(radii))
        return fail(error, DLCE_BAD_INPUT, "%s: radii are one real number, or one matrix of them",
                    radii->path);
    const qsparse_t *D = &radii->system.distinct->R;
    for (slong k = 0; k < qsparse_count(D); k++)
        if (fmpq_sgn(D->value + k) < 0)
            return fail(error, DLCE_BAD_INPUT, "%s: a radius cannot be negative", radii->path);
    for (slong k = 0; D->rows * D->cols > 1 && k < input->system.distinct_count; k++) {
        const step_t *step = input->system.distinct + k;
        slong rows = step->R.rows / step_parts(step), cols = step->R.cols / step_parts(step);
        if (rows != D->rows || cols != D->cols)
            return fail(error, DLCE_BAD_INPUT, "%s: the radii are %ld x %ld, but %s R is %ld x %ld",
                        input->path, D->rows, D->cols, input->system.t > 1 ? "an" : "its", rows, cols);
    }
    return case_require_value(input, "a radius", error);
}

static void free_radii(radii_t *radii) {
    if (radii)
        qsparse_clear(&radii->entries);
    flint_free(radii);
}

dlce_status case_set_radii(dlce_case *input, const dlce_case *radii, dlce_error *error) {
    dlce_status status = check_radii(input, radii, error);
    if (status != DLCE_OK)
        return status;
    const step_t *step = radii->system.distinct;
    free_radii(input->radii);
    input->radii = allocate(1, sizeof(radii_t));
    input->radii->is_uniform = step->R.rows * step->R.cols == 1;
    step_init_exact(&input->radii->entries, step, &step->R);
    return DLCE_OK;
}

static void free_sites(sites_t *sites) {
    for (int axis = 0; sites && axis < sites->axis_count; axis++)
        flint_free(sites->names[axis]);
    if (sites)
        dlce_case_free(sites->cell);
    flint_free(sites);
}

static void free_linear_terms(linear_terms_t *steps, slong count) {
    for (linear_terms_t *step = steps; step && step < steps + count; step++) {
        for (slong k = 0; k < step->count; k++)
            scalar_clear(&step->terms[k].coefficient);
        scalar_clear(&step->constant);
        flint_free(step->terms);
    }
    flint_free(steps);
}

void dlce_case_free(dlce_case *input) {
    if (!input)
        return;
    for (slong k = 0; k < input->state_count; k++)
        fmpq_mat_clear(input->states[k].y);
    for (slong k = 0; k < input->boundary_count; k++) {
        fmpq_mat_clear(input->boundaries[k].first);
        fmpq_mat_clear(input->boundaries[k].last);
    }
    for (slong k = 0; k < input->claim_count; k++)
        claim_clear(input->claims + k);
    free_strings(input->variables, input->variables ? input->system.q : 0);
    sources_free(input->system.sources);
    fingerprints_clear(&input->source_prints);
    system_clear(&input->system);
    fingerprints_clear(&input->fingerprints);
    lattice_free(input->lattice);
    free_sites(input->sites);
    free_linear_terms(input->linear_terms, input->linear_count);
    free_strings(input->notes, input->note_count);
    free_radii(input->radii);
    free_strings(input->note_prose, input->note_count);
    free_strings(input->untested, input->untested_count);
    free_strings(input->files, input->file_count);
    tex_names_clear(&input->tex_names);
    flint_free(input->states);
    flint_free(input->boundaries);
    flint_free(input->claims);
    flint_free(input->name);
    flint_free(input->path);
    flint_free(input);
}

/* Whether x is a function of the same kind as the entries of the matrices. If so, it moves into their field.
 */
static bool is_function(scalar_t *x, const dlce_case *input) {
    const surd_field_t *field = field_hold(input->system.field);
    bool fits = (input->system.parameter_count > 0 || case_is_stencil(input)) &&
                scalar_symbols(x) >> SYMBOL_SHIFT == 0 && (!x->sum || scalar_set_within(x, &field, x, 1)) &&
                field == input->system.field;
    field_release(field);
    return fits;
}

void case_visit_sources(const dlce_case *input, slong k, source_visitor *visit, void *context) {
    const linear_terms_t *run = input->linear_terms + k;
    slong volume = input->sites && input->sites->cell ? sites_volume(input->sites) : 1, count = 0;
    scalar_t *x = scalar_vec_init(1);
    for (slong j = 0; j < run->count + !scalar_is_zero(&run->constant); j++) {
        bool is_constant = j == run->count;
        slong variable = is_constant ? 0 : run->terms[j].variable;
        scalar_set_si(x, is_constant ? volume : 1);
        scalar_mul(x, x, is_constant ? &run->constant : &run->terms[j].coefficient);
        char *text = is_function(x, input) ? NULL : case_scalar_text(input, x);
        for (slong site = 0; site < (is_constant ? 1 : volume); site++)
            visit(&(source_term_t){count++,
                                   is_constant ? 2 * input->system.q
                                               : 2 * (variable / 2 * volume + site) + variable % 2,
                                   x, text},
                  context);
        flint_free(text);
    }
    scalar_vec_clear(x, 1);
}

#include "read/case.h"

#include <string.h>

#include "read/arrays/formats.h"
#include "read/case/from_arrays.h"
#include "read/case/rounding.h"
#include "read/lattice/cdt.h"
#include "read/lattice/graph.h"
#include "read/statements/statements.h"
#include "read/steps/assembly.h"

static dlce_status prepare_step(rounding_t rounding, array_t *step, dlce_error *error) {
    dlce_status status = DLCE_OK;
    for (int k = 0; status == DLCE_OK && k < MATRIX_COUNT; k++) {
        if (!step[k].values.start)
            continue;
        undo_rounding(rounding, &step[k].values, matrix_names[k]);
        if (k != MATRIX_R)
            status = require_symmetric(rounding, &step[k].values, matrix_names[k], error);
    }
    int culprit;
    return status == DLCE_OK ? check_step_shapes(&step[MATRIX_L].values, &step[MATRIX_R].values,
                                                 &step[MATRIX_RBAR].values, &culprit, error)
                             : status;
}

/* Moves the stored matrices into the system of the case. */
static dlce_status set_steps(dlce_case *input, const stored_steps_t *stored, unsigned flags,
                             dlce_error *error) {
    array_t *first = stored->steps[0], *imaginary = first[MATRIX_R].imaginary;
    bool alone = stored->count == 1 && !first[MATRIX_L].values.start && !first[MATRIX_RBAR].values.start;
    slong q = 0;
    for (slong n = 0; n < stored->count; n++) {
        const qsparse_t *R = &stored->steps[n][MATRIX_R].values;
        if (!alone && !array_is_real(stored->steps[n] + MATRIX_R))
            return fail(error, DLCE_BAD_INPUT, "R %s", COMPLEX_STEP);
        if (n > 0 && R->rows != stored->steps[n - 1][MATRIX_R].values.cols)
            return fail(error, DLCE_BAD_INPUT, "R_%ld must have a row for each column of R_%ld", n, n - 1);
        dlce_error reason;
        dlce_status status = prepare_step((rounding_t){input, flags, 0}, stored->steps[n], &reason);
        if (status != DLCE_OK)
            return stored->count > 1 ? fail(error, status, "step %ld: %s", n, reason.message)
                                     : fail(error, status, "%s", reason.message);
        q = FLINT_MAX(q, FLINT_MAX(R->rows, R->cols));
    }
    if (alone && imaginary) {
        undo_rounding((rounding_t){input, flags, 0}, &imaginary->values, "the imaginary part of R");
        return case_set_complex(input, &first[MATRIX_R].values, &imaginary->values, error);
    }
    if (alone) {
        input->matrix_rows = first[MATRIX_R].values.rows;
        input->matrix_cols = first[MATRIX_R].values.cols;
    }
    system_init(&input->system, q);
    dlce_status status = DLCE_OK;
    for (slong n = 0; status == DLCE_OK && n < stored->count; n++) {
        array_t *step = stored->steps[n];
        fingerprint_t *print = fingerprints_add(&input->fingerprints, 1);
        for (int which = 0; which < MATRIX_COUNT; which++)
            fingerprint_add_matrix(print, which, &(step_matrix_t){step[which].values, NULL});
        status = system_append_sparse(&input->system, &step[MATRIX_L].values, &step[MATRIX_R].values,
                                      &step[MATRIX_RBAR].values, 1, error);
    }
    return status;
}

static dlce_status read_arrays(dlce_case *input, source_t *source, unsigned flags, dlce_error *error) {
    archive_t archive;
    stored_steps_t stored = {0};
    dlce_error reason;
    dlce_status status = archive_open(&archive, source, error);
    if (status == DLCE_OK)
        status = stored_steps_read(&stored, &archive, error);
    archive_clear(&archive);
    if (status == DLCE_OK && (status = set_steps(input, &stored, flags, &reason)) != DLCE_OK)
        fail(error, status, "%s: %s", source->path, reason.message);
    stored_steps_clear(&stored);
    return status;
}

static dlce_status read_geometry(dlce_case *input, const source_t *text, dlce_error *error) {
    graph_t graph;
    graph_init(&graph);
    dlce_status status = cdt_read(&graph, text, error);
    if (status == DLCE_OK) {
        scanner_t scanner;
        scanner_init(&scanner, text, error);
        assembly_t assembly = {.scanner = &scanner, .input = input};
        if (graph_to_steps(&assembly, text->data, &graph) && assembly_finish(&assembly))
            input->lattice = graph_to_lattice(&graph);
        assembly_clear(&assembly);
        status = scanner.status;
    }
    graph_clear(&graph);
    return status;
}

static dlce_status read_any(dlce_case *input, source_t *source, unsigned flags, overrides_t *overrides,
                            dlce_error *error) {
    if (is_binary_array(source))
        return read_arrays(input, source, flags, error);
    dlce_status status = source_decode(source, error);
    if (status != DLCE_OK)
        return status;
    if (is_cdt(source))
        return read_geometry(input, source, error);
    if (!is_marked_array(source) && is_case_text(source))
        return case_read_text(input, source, flags, overrides, error);
    return read_arrays(input, source, flags, error);
}

/* The file's name without its folder, ".gz" and its extension. */
static char *default_name(const char *path) {
    const char *slash = strrchr(path, '/'), *start = slash ? slash + 1 : path;
    size_t length = strlen(start);
    if (strcmp(path, "-") == 0 || length == 0)
        return string_printf("input");
    if (length > 3 && strcmp(start + length - 3, ".gz") == 0)
        length -= 3;
    size_t dot = length - 1;
    while (dot > 0 && start[dot] != '.')
        dot--;
    return printable_copy(start, dot > 0 ? dot : length);
}

static dlce_case *new_case(const char *path) {
    dlce_case *input = allocate(1, sizeof(dlce_case));
    input->name = default_name(path);
    input->path = string_printf("%s", path);
    return input;
}

static dlce_status hand_over(dlce_case **out, dlce_case *input, dlce_status status) {
    *out = status == DLCE_OK ? input : NULL;
    if (status != DLCE_OK)
        dlce_case_free(input);
    return status;
}

dlce_status case_from_source(dlce_case **out, source_t *source, unsigned flags, const char *const *settings,
                             dlce_error *error) {
    dlce_case *input = new_case(source->path);
    if (strcmp(source->path, "-") != 0)
        case_add_file(input, source->path);
    overrides_t overrides;
    dlce_status status = overrides_init(&overrides, settings, error);
    if (status == DLCE_OK)
        status = read_any(input, source, flags, &overrides, error);
    if (status == DLCE_OK)
        status = overrides_finish(&overrides, input, error);
    overrides_clear(&overrides);
    field_forget();
    return hand_over(out, input, status);
}

dlce_status case_read(dlce_case **out, const char *path, unsigned flags, const char *const *settings,
                      dlce_error *error) {
    if (out)
        *out = NULL;
    if (!out || !path)
        return fail(error, DLCE_BAD_INPUT, "dlce_case_read needs a path and a place for the case");
    source_t source;
    dlce_status status = source_read(&source, path, error);
    if (status == DLCE_OK)
        status = case_from_source(out, &source, flags, settings, error);
    source_clear(&source);
    return status;
}

dlce_status dlce_case_read(dlce_case **out, const char *path, unsigned flags, dlce_error *error) {
    return case_read(out, path, flags, NULL, error);
}

/* A caller's matrix, in lowest terms. */
static dlce_status copy_matrix(qsparse_t *out, const fmpq_mat_t given, const char *name, dlce_error *error) {
    for (slong i = 0; i < fmpq_mat_nrows(given); i++)
        for (slong j = 0; j < fmpq_mat_ncols(given); j++)
            if (fmpz_is_zero(fmpq_mat_entry_den(given, i, j)))
                return fail(error, DLCE_BAD_INPUT, "%s has a zero denominator in row %ld, column %ld", name,
                            i + 1, j + 1);
    qsparse_init_dense(out, given);
    for (slong k = 0; k < qsparse_count(out); k++)
        fmpq_canonicalise(out->value + k);
    return DLCE_OK;
}

static dlce_status copy_step(array_t *step, const dlce_step *given, dlce_error *error) {
    const fmpq_mat_struct *matrices[MATRIX_COUNT] = {given->L, given->R, given->Rbar};
    dlce_status status = given->R ? DLCE_OK : fail(error, DLCE_BAD_INPUT, "R cannot be NULL");
    for (int k = 0; status == DLCE_OK && k < MATRIX_COUNT; k++)
        if (matrices[k])
            status = copy_matrix(&step[k].values, matrices[k], matrix_names[k], error);
    return status;
}

dlce_status dlce_case_from_steps(dlce_case **out, const dlce_step *steps, slong count, dlce_error *error) {
    if (out)
        *out = NULL;
    if (!out || !steps || count < 1)
        return fail(error, DLCE_BAD_INPUT, "a case needs a step, and a place to go");
    stored_steps_t stored = {allocate(count, sizeof *stored.steps), count};
    dlce_case *input = new_case(count > 1 ? "steps" : "step");
    dlce_status status = DLCE_OK;
    for (slong n = 0; status == DLCE_OK && n < count; n++) {
        dlce_error reason;
        status = copy_step(stored.steps[n], steps + n, &reason);
        if (status != DLCE_OK)
            fail(error, status, "step %ld: %s", n, reason.message);
    }
    if (status == DLCE_OK)
        status = set_steps(input, &stored, 0, error);
    stored_steps_clear(&stored);
    return hand_over(out, input, status);
}

dlce_status dlce_case_from_step(dlce_case **out, const fmpq_mat_t L, const fmpq_mat_t R,
                                const fmpq_mat_t Rbar, dlce_error *error) {
    return dlce_case_from_steps(out, &(dlce_step){L, R, Rbar}, 1, error);
}

#include "read/case/case.h"

#include <string.h>

#include "read/arrays/array_formats.h"
#include "read/case/rounding.h"
#include "read/case/shapes.h"
#include "read/case/statements.h"
#include "read/lattice/cdt.h"
#include "read/lattice/field.h"
#include "read/lattice/outline.h"

/* The case of one step. Its matrices may be changed, and L and Rbar may be NULL. */
static dlce_status set_step(dlce_case *input, fmpq_mat_struct *const matrices[MATRIX_COUNT], unsigned flags,
                            dlce_error *error) {
    rounding_t rounding = {input, flags, 0};
    qsparse_t sparse[MATRIX_COUNT] = {{0}}, *L = sparse + MATRIX_L, *R = sparse + MATRIX_R,
              *Rbar = sparse + MATRIX_RBAR;
    dlce_status status = DLCE_OK;
    for (int k = 0; status == DLCE_OK && k < MATRIX_COUNT; k++) {
        if (!matrices[k])
            continue;
        undo_rounding(rounding, matrices[k], matrix_names[k]);
        if (k != MATRIX_R)
            status = require_symmetric(rounding, matrices[k], matrix_names[k], error);
        qsparse_init_dense(sparse + k, matrices[k]);
    }
    int culprit;
    if (status == DLCE_OK)
        status = check_step_shapes(L, R, Rbar, &culprit, error);
    if (!L->start && !Rbar->start) {
        input->matrix_rows = R->rows;
        input->matrix_cols = R->cols;
    }
    system_init(&input->system, FLINT_MAX(R->rows, R->cols));
    if (status == DLCE_OK)
        status = system_append_sparse(&input->system, L, R, Rbar, 1, error);
    for (int k = 0; k < MATRIX_COUNT; k++)
        qsparse_clear(sparse + k);
    return status;
}

/* A lone array is R. Of several, those named L, R and Rbar are a step. */
static dlce_status set_arrays(dlce_case *input, const array_list_t *list, unsigned flags, dlce_error *error) {
    fmpq_mat_struct *matrices[MATRIX_COUNT] = {NULL};
    slong used = 0;
    for (int k = 0; k < MATRIX_COUNT; k++) {
        array_t *array = list->count != 1 ? array_list_find(list, matrix_names[k])
                         : k == MATRIX_R  ? list->items
                                          : NULL;
        matrices[k] = array ? array->values : NULL;
        used += array != NULL;
    }
    /* An array that is left over may be a misspelt L or Rbar, which must not be taken for zero. */
    if (matrices[MATRIX_R] && (used == list->count || used == MATRIX_COUNT))
        return set_step(input, matrices, flags, error);
    char *names = array_list_names(list);
    fail(error, DLCE_BAD_INPUT,
         "the file holds %s, but a step is one matrix, or arrays named L, R and Rbar. A case file can choose "
         "with: R = file \"PATH\" \"NAME\"",
         names);
    flint_free(names);
    return DLCE_BAD_INPUT;
}

static dlce_status read_arrays(dlce_case *input, source_t *source, bool decoded, unsigned flags,
                               dlce_error *error) {
    array_list_t list = {0};
    dlce_status status = decoded ? array_list_from_text(&list, source, 0, error)
                                 : array_list_from_source(&list, source, 0, error);
    if (status == DLCE_OK) {
        dlce_error reason;
        status = set_arrays(input, &list, flags, &reason);
        if (status != DLCE_OK)
            fail(error, status, "%s: %s", source->path, reason.message);
    }
    array_list_clear(&list);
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
        return read_arrays(input, source, false, flags, error);
    dlce_status status = source_decode(source, error);
    if (status != DLCE_OK)
        return status;
    if (is_cdt(source))
        return read_geometry(input, source, error);
    if (!is_market(source) && is_case_text(source))
        return case_read_text(input, source, flags, overrides, error);
    return read_arrays(input, source, true, flags, error);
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

dlce_status case_from_settings(dlce_case **out, source_t *source, unsigned flags, const char *const *settings,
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
        status = case_from_settings(out, &source, flags, settings, error);
    source_clear(&source);
    return status;
}

dlce_status dlce_case_read(dlce_case **out, const char *path, unsigned flags, dlce_error *error) {
    dlce_status status = case_read(out, path, flags, NULL, error);
    if (status == DLCE_OK && (*out)->parametric)
        return hand_over(out, *out, fail(error, DLCE_UNDECIDED, "%s: the parameter needs a value", path));
    return status;
}

dlce_status dlce_case_from_step(dlce_case **out, const fmpq_mat_t L, const fmpq_mat_t R,
                                const fmpq_mat_t Rbar, dlce_error *error) {
    if (out)
        *out = NULL;
    if (!out || !R)
        return fail(error, DLCE_BAD_INPUT, "dlce_case_from_step needs R and a place for the case");
    /* With no flags, set_step changes no matrix. */
    fmpq_mat_struct *matrices[] = {(fmpq_mat_struct *)L, (fmpq_mat_struct *)R, (fmpq_mat_struct *)Rbar};
    dlce_case *input = new_case("step");
    return hand_over(out, input, set_step(input, matrices, 0, error));
}

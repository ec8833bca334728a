/* Making and freeing cases, and telling what kind of file one comes from. */
#include <string.h>

#include "read/arrays/array_formats.h"
#include "read/case/cdt.h"
#include "read/scan/limits.h"
#include "read/case/reader.h"
#include "read/case/rounding.h"

void case_add_file(dlce_case *input, const char *path) {
    input->files = grow(input->files, input->file_count, sizeof(char *));
    input->files[input->file_count++] = string_printf("%s", path);
}

void case_add_note(dlce_case *input, char *note) {
    if (note) {
        input->notes = grow(input->notes, input->note_count, sizeof(char *));
        input->notes[input->note_count++] = note;
    }
}

static void add_note_at(dlce_case *input, const char *where, char *note) {
    if (note)
        case_add_note(input, string_printf("%s%s", where, note));
    flint_free(note);
}

dlce_status case_prepare_matrix(dlce_case *input, fmpq_mat_t matrix, const char *name, const char *where,
                                bool symmetric, unsigned flags, dlce_error *error) {
    if (flags & DLCE_READ_RATIONALISE)
        add_note_at(input, where, rationalise(matrix, name));
    if (!symmetric)
        return DLCE_OK;
    if (fmpq_mat_nrows(matrix) != fmpq_mat_ncols(matrix))
        return fail(error, DLCE_BAD_INPUT, "%s must be square, but it is %ld x %ld", name,
                    fmpq_mat_nrows(matrix), fmpq_mat_ncols(matrix));
    char *note = NULL;
    dlce_status status = require_symmetric(matrix, name, flags, &note, error);
    add_note_at(input, where, note);
    return status;
}

dlce_status check_step_shapes(const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar, int *culprit,
                              dlce_error *error) {
    slong rows = fmpq_mat_nrows(R), cols = fmpq_mat_ncols(R);
    *culprit = MATRIX_R;
    if (rows == 0 || cols == 0)
        return fail(error, DLCE_BAD_INPUT, "R has no entries");
    bool wrong_L = L && fmpq_mat_nrows(L) != rows;
    if (!wrong_L && !(Rbar && fmpq_mat_nrows(Rbar) != cols))
        return DLCE_OK;
    *culprit = wrong_L ? MATRIX_L : MATRIX_RBAR;
    slong size = fmpq_mat_nrows(wrong_L ? L : Rbar), wanted = wrong_L ? rows : cols;
    return fail(error, DLCE_BAD_INPUT, "%s is %ld x %ld, but R is %ld x %ld, so it must be %ld x %ld",
                matrix_names[*culprit], size, size, rows, cols, wanted, wanted);
}

dlce_status check_padded_size(slong q, slong steps, dlce_error *error) {
    if (steps > 1 && steps > LIMIT_PADDED_ENTRIES / (q * q))
        return fail(error, DLCE_UNDECIDED,
                    "with %ld variables on a slice, the limit is %ld steps that are written out; use "
                    "\"repeat\" for equal ones",
                    q, LIMIT_PADDED_ENTRIES / (q * q));
    return DLCE_OK;
}

/* The case of one step. Its matrices may be changed, and L and Rbar may be NULL. */
static dlce_status set_step(dlce_case *input, fmpq_mat_struct *const matrices[MATRIX_COUNT], unsigned flags,
                            dlce_error *error) {
    const fmpq_mat_struct *L = matrices[MATRIX_L], *R = matrices[MATRIX_R], *Rbar = matrices[MATRIX_RBAR];
    dlce_status status = DLCE_OK;
    for (int k = 0; status == DLCE_OK && k < MATRIX_COUNT; k++)
        if (matrices[k])
            status =
                case_prepare_matrix(input, matrices[k], matrix_names[k], "", k != MATRIX_R, flags, error);
    int culprit;
    if (status == DLCE_OK)
        status = check_step_shapes(L, R, Rbar, &culprit, error);
    if (status != DLCE_OK)
        return status;
    if (!L && !Rbar) {
        input->matrix_rows = fmpq_mat_nrows(R);
        input->matrix_cols = fmpq_mat_ncols(R);
    }
    system_init(&input->system, FLINT_MAX(fmpq_mat_nrows(R), fmpq_mat_ncols(R)));
    return system_append(&input->system, L, R, Rbar, 1, error);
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
        dlce_error reason;
        status = case_set_graph(input, &graph, true, &reason);
        if (status != DLCE_OK)
            fail(error, status, "%s: %s", text->path, reason.message);
    }
    graph_clear(&graph);
    return status;
}

static dlce_status read_any(dlce_case *input, source_t *source, unsigned flags, dlce_error *error) {
    if (is_binary_array(source))
        return read_arrays(input, source, false, flags, error);
    dlce_status status = source_decode(source, error);
    if (status != DLCE_OK)
        return status;
    if (is_cdt(source))
        return read_geometry(input, source, error);
    if (!is_market(source) && is_case_text(source))
        return case_read_text(input, source, flags, error);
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

dlce_status case_from_source(dlce_case **out, source_t *source, unsigned flags, dlce_error *error) {
    dlce_case *input = new_case(source->path);
    if (strcmp(source->path, "-") != 0)
        case_add_file(input, source->path);
    return hand_over(out, input, read_any(input, source, flags, error));
}

dlce_status dlce_case_read(dlce_case **out, const char *path, unsigned flags, dlce_error *error) {
    if (out)
        *out = NULL;
    if (!out || !path)
        return fail(error, DLCE_BAD_INPUT, "dlce_case_read needs a path and a place for the case");
    source_t source;
    dlce_status status = source_read(&source, path, error);
    if (status == DLCE_OK)
        status = case_from_source(out, &source, flags, error);
    source_clear(&source);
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

static void clear_claim(claim_t *claim) {
    for (slong k = 0; k < claim->rows * claim->cols; k++) {
        qqbar_clear(claim->entries + k);
        if (claim->last_place)
            fmpq_clear(claim->last_place + k);
    }
    flint_free(claim->entries);
    flint_free(claim->last_place);
    flint_free(claim->key);
}

static void free_strings(char **strings, slong count) {
    for (slong k = 0; k < count; k++)
        flint_free(strings[k]);
    flint_free(strings);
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
        clear_claim(input->claims + k);
    system_clear(&input->system);
    lattice_free(input->lattice);
    free_strings(input->notes, input->note_count);
    free_strings(input->files, input->file_count);
    flint_free(input->states);
    flint_free(input->boundaries);
    flint_free(input->claims);
    flint_free(input->name);
    flint_free(input->path);
    flint_free(input);
}

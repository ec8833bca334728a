#include "support/reading.h"

#include <string.h>

#include "read/case.h"

enum { SHOWN_BYTES = 70 };

static dlce_status read_bytes(dlce_case **input, const char *bytes, size_t size, unsigned flags,
                              dlce_error *error) {
    source_t source;
    *input = NULL;
    dlce_status status = source_copy(&source, "in", bytes, size, error);
    if (status == DLCE_OK)
        status = case_from_source(input, &source, flags, NULL, error);
    source_clear(&source);
    return status;
}

dlce_case *case_of(const char *text, unsigned flags) {
    dlce_case *input;
    dlce_error error;
    if (read_bytes(&input, text, strlen(text), flags, &error) != DLCE_OK)
        printf("# %s\n", error.message);
    return input;
}

bool is_case(const char *text) {
    dlce_case *input;
    dlce_status status = read_bytes(&input, text, strlen(text), 0, NULL);
    dlce_case_free(input);
    return status == DLCE_OK;
}

bool matrix_is(const fmpq_mat_t matrix, const char *expected) {
    fmpq_mat_t wanted;
    test_init_matrix(wanted, expected);
    bool equal = fmpq_mat_equal(matrix, wanted);
    fmpq_mat_clear(wanted);
    return equal;
}

static bool has_R(const dlce_case *input, const char *R) {
    fmpq_mat_t wanted;
    test_init_matrix(wanted, R);
    slong rows = fmpq_mat_nrows(wanted), cols = fmpq_mat_ncols(wanted), q = input->system.q;
    bool equal = input->system.t == 1 && q == FLINT_MAX(rows, cols) &&
                 (!input->matrix_rows || (input->matrix_rows == rows && input->matrix_cols == cols));
    for (slong k = 0; equal && k < q * q; k++) {
        const fmpq *entry = fmpq_mat_entry(step_R(input->system.distinct), k / q, k % q);
        equal = k / q < rows && k % q < cols ? fmpq_equal(entry, fmpq_mat_entry(wanted, k / q, k % q))
                                             : fmpq_is_zero(entry);
    }
    fmpq_mat_clear(wanted);
    return equal;
}

void ok_reads(const char *bytes, size_t size, const char *R) {
    dlce_case *input;
    dlce_error error = {"the matrix differs"};
    read_bytes(&input, bytes, size, 0, &error);
    char *shown = printable_copy(bytes, FLINT_MIN(size, SHOWN_BYTES));
    if (!ok(input && has_R(input, R) && input->note_count == 0, "reads %s", shown))
        printf("# %s\n", error.message);
    flint_free(shown);
    dlce_case_free(input);
}

void ok_refused(const char *text, unsigned flags, dlce_status status, const char *message) {
    dlce_case *input;
    dlce_error error = {"it was read"};
    bool refused = read_bytes(&input, text, strlen(text), flags, &error) == status;
    char *shown = printable_copy(text, FLINT_MIN(strlen(text), SHOWN_BYTES));
    if (!ok(refused && !input && strstr(error.message, message), "refuses %s", shown))
        printf("# wanted \"%s\", got: %s\n", message, error.message);
    flint_free(shown);
    dlce_case_free(input);
}

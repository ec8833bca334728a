#include "fuzz/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "read/arrays/formats.h"
#include "read/case.h"

FILE *fuzz_fopen(const char *path, const char *mode) {
    static char matrix[] = "2,1\n1,2\n";
    static char arrays[] = "# name: L\n# type: scalar\n1\n# name: R\n# type: scalar\n2\n";
    static char geometry[] = "3\n0\n1\n2\n3\n6\n0\n0\n1\n1\n1\n5\n1\n1\n0\n0\n0\n2\n1\n1\n2\n3\n3\n1\n"
                             "2\n2\n1\n2\n2\n4\n2\n2\n0\n5\n5\n3\n0\n0\n2\n4\n4\n0\n6\n";
    char *text = *path == 'm' ? matrix : *path == 'a' ? arrays : *path == 'g' ? geometry : NULL;
    errno = ENOENT;
    return text ? fmemopen(text, strlen(text), mode) : NULL;
}

static void require(bool promise) {
    if (!promise)
        abort();
}

static void check_outcome(dlce_status status, const dlce_error *error) {
    require(status == DLCE_OK || ((status != DLCE_FALSE || strstr(error->message, "not symplectic")) &&
                                  strncmp(error->message, "fuzz", 4) == 0));
}

static void check_matrix(const fmpq_mat_t matrix, bool symmetric) {
    for (slong i = 0; i < fmpq_mat_nrows(matrix); i++)
        for (slong j = 0; j < fmpq_mat_ncols(matrix); j++)
            require(fmpq_is_canonical(fmpq_mat_entry(matrix, i, j)) &&
                    (!symmetric || fmpq_equal(fmpq_mat_entry(matrix, i, j), fmpq_mat_entry(matrix, j, i))));
}

static void check_lattice(const lattice_t *lattice, const system_t *system) {
    require(lattice->q == system->q && lattice->t == system->t);
    for (slong k = 0; k < lattice->edge_count; k++) {
        const lattice_edge_t *edge = lattice->edges + k;
        require(lattice->names[edge->slice * lattice->q + edge->from] &&
                lattice->names[(edge->slice + edge->timelike) * lattice->q + edge->to]);
    }
}

static void check_scalars(const system_t *system, int symbol_count) {
    for (slong m = 0; m < system->distinct_count * MATRIX_COUNT; m++) {
        step_matrix_t a = step_matrix(system->distinct + m / MATRIX_COUNT, m % MATRIX_COUNT);
        for (slong k = 0; a.scalars && k < qsparse_count(&a.sparse); k++)
            require(!scalar_is_zero(a.scalars + k) && scalar_symbols(a.scalars + k) < 1U << symbol_count &&
                    (!scalar_field(a.scalars + k) || scalar_field(a.scalars + k) == system->field));
    }
}

static void check_case(const dlce_case *input) {
    const system_t *system = system_rational(&input->system);
    require(system->q > 0 && system->t > 0 && input->name[0] && input->effective_to <= system->t);
    /* A long bare matrix is never padded. */
    bool is_padded = system->parameter_count == 0 && !case_is_stencil(input) && input->system.q <= LIMIT_Q;
    for (slong k = 0; k < system->distinct_count && is_padded; k++) {
        check_matrix(step_L(system->distinct + k), true);
        check_matrix(step_R(system->distinct + k), false);
        check_matrix(step_Rbar(system->distinct + k), true);
    }
    for (slong k = 0; k < input->state_count; k++)
        require(input->states[k].slice <= system->t && fmpq_mat_nrows(input->states[k].y) == 2 * system->q);
    for (slong k = 0; k < input->boundary_count; k++)
        require(fmpq_mat_nrows(input->boundaries[k].first) == system->q &&
                fmpq_mat_nrows(input->boundaries[k].last) == system->q);
    for (slong k = 0; k < input->claim_count; k++) {
        const claim_t *claim = input->claims + k;
        require(claim->step < system->t && claim->state < input->state_count);
        for (slong e = 0; e < claim->rows * claim->cols; e++)
            require(qqbar_is_real(claim->entries + e));
    }
    check_scalars(&input->system, case_is_stencil(input) ? SYMBOL_PI : SYMBOL_SHIFT);
    require(fingerprints_check(&input->fingerprints, &input->system, NULL) == DLCE_OK);
    if (input->lattice)
        check_lattice(input->lattice, &input->system);
}

void fuzz_case(const uint8_t *data, size_t size, unsigned flags) {
    source_t source;
    dlce_error error = {""};
    dlce_case *input = NULL;
    dlce_status status = source_copy(&source, "fuzz", data, size, &error);
    if (status == DLCE_OK)
        status = case_from_source(&input, &source, flags, NULL, &error);
    check_outcome(status, &error);
    if (status == DLCE_OK)
        check_case(input);
    dlce_case_free(input);
    source_clear(&source);
}

static void check_array(const array_t *array) {
    const qsparse_t *a = &array->values;
    require(a->rows == array->rows && a->cols == array->cols);
    for (slong i = 0; i < a->rows; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++)
            require(a->column[k] > (k > a->start[i] ? a->column[k - 1] : -1) && a->column[k] < a->cols &&
                    fmpq_is_canonical(a->value + k) && !fmpq_is_zero(a->value + k));
}

void fuzz_arrays(const uint8_t *data, size_t size, nonfinite_rule_t rule) {
    source_t source;
    dlce_error error = {""};
    archive_t archive = {0};
    dlce_status status = source_copy(&source, "fuzz", data, size, &error);
    if (status == DLCE_OK)
        status = archive_open(&archive, &source, &error);
    check_outcome(status, &error);
    for (slong k = 0; status == DLCE_OK && k < archive.count; k++) {
        array_t array = {.rule = rule};
        dlce_status outcome = archive_read(&array, &archive, archive.members + k, &error);
        check_outcome(outcome, &error);
        if (outcome == DLCE_OK)
            check_array(&array);
        array_clear(&array);
    }
    archive_clear(&archive);
    source_clear(&source);
}

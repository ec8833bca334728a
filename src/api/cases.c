/* Cases from memory. */
#include "read/case.h"

dlce_status dlce_case_load(dlce_case **out, const char *path, const void *data, size_t size, unsigned flags,
                           const char *const *settings, dlce_error *error) {
    if (!data || !out || !path)
        return case_read(out, path, flags, settings, error);
    *out = NULL;
    source_t source;
    dlce_status status = source_copy(&source, path, data, size, error);
    if (status == DLCE_OK)
        status = case_from_source(out, &source, flags, settings, error);
    source_clear(&source);
    return status;
}

const char *dlce_case_note(const dlce_case *input, slong k) {
    return input && k >= 0 && k < input->note_count ? input->notes[k] : NULL;
}

/* Each part is checked and copied as a case of its own. */
dlce_status dlce_case_from_complex(dlce_case **out, const fmpq_mat_t real, const fmpq_mat_t imaginary,
                                   dlce_error *error) {
    dlce_case *other = NULL;
    dlce_status status = dlce_case_from_step(out, NULL, real, NULL, error);
    if (status != DLCE_OK)
        return status;
    dlce_case *input = *out;
    status = dlce_case_from_step(&other, NULL, imaginary, NULL, error);
    if (status == DLCE_OK &&
        (other->matrix_rows != input->matrix_rows || other->matrix_cols != input->matrix_cols))
        status = fail(error, DLCE_BAD_INPUT, "the real and the imaginary part differ in shape");
    if (status == DLCE_OK) {
        system_t first = input->system;
        fingerprints_clear(&input->fingerprints);
        input->fingerprints = (fingerprints_t){0};
        status = case_set_complex(input, &first.distinct->R, &other->system.distinct->R, error);
        system_clear(&first);
    }
    dlce_case_free(other);
    if (status != DLCE_OK) {
        dlce_case_free(input);
        *out = NULL;
    }
    return status;
}

dlce_status dlce_case_set_radii(dlce_case *input, const dlce_case *radii, dlce_error *error) {
    if (!input || !radii)
        return fail(error, DLCE_BAD_INPUT, "dlce_case_set_radii needs a case and its radii");
    return case_set_radii(input, radii, error);
}

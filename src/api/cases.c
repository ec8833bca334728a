/* Cases from memory. */
#include "read/case/case.h"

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

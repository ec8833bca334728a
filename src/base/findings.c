#include "base/findings.h"

finding_t *findings_add(findings_t *findings, dlce_status status, const char *format, ...) {
    findings->items = grow(findings->items, findings->count, sizeof(finding_t));
    finding_t *finding = findings->items + findings->count++;
    va_list arguments;
    va_start(arguments, format);
    finding->status = status;
    finding->statement = string_vprintf(format, arguments);
    va_end(arguments);
    return finding;
}

static void add_string(char ***strings, slong *count, const char *text) {
    *strings = grow(*strings, *count, sizeof(char *));
    (*strings)[(*count)++] = string_printf("%s", text);
}

void findings_add_untested(findings_t *findings, const char *statement) {
    add_string(&findings->untested, &findings->untested_count, statement);
}

void findings_add_note(findings_t *findings, const char *note) {
    add_string(&findings->notes, &findings->note_count, note);
}

dlce_status findings_status(const findings_t *findings) {
    dlce_status status = DLCE_OK;
    for (slong i = 0; i < findings->count; i++)
        status = status_worst(status, findings->items[i].status);
    return status;
}

dlce_status findings_summary(const findings_t *findings, const char *subject, dlce_error *error) {
    dlce_status status = findings_status(findings);
    for (slong k = 0; k < findings->count && status != DLCE_OK; k++) {
        const finding_t *first = findings->items + k;
        const char *reason = status == DLCE_UNDECIDED ? first->detail : NULL;
        if (first->status == status)
            return fail(error, status, "%s: %s%s%s", subject, first->statement, reason ? ": " : "",
                        reason ? reason : "");
    }
    return status;
}

void findings_clear(findings_t *findings) {
    for (slong i = 0; i < findings->count; i++) {
        flint_free(findings->items[i].statement);
        flint_free(findings->items[i].detail);
    }
    for (slong i = 0; i < findings->untested_count; i++)
        flint_free(findings->untested[i]);
    for (slong i = 0; i < findings->note_count; i++)
        flint_free(findings->notes[i]);
    flint_free(findings->items);
    flint_free(findings->untested);
    flint_free(findings->notes);
    *findings = (findings_t){0};
}

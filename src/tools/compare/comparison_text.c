/* A comparison in words. */
#include "tools/compare/comparison.h"

#include <string.h>

#include "judge/measure/describe.h"
#include "read/scan/source.h"
#include "text/doubles.h"

static void write_finding(FILE *out, const finding_t *finding) {
    static const char *const labels[] = {"ok", "FAILED", "ERROR", "undecided"};
    fprintf(out, "  %-6s  %s\n", labels[finding->status], finding->statement);
    for (const char *line = finding->detail; line && *line;) {
        size_t length = strcspn(line, "\n");
        fprintf(out, "            %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static void write_heading(FILE *out, const char *name, const comparison_t *comparison) {
    fprintf(out, "%s: ", name);
    if (comparison->passed + comparison->failed + comparison->undecided == 0) {
        fputs("nothing was compared\n", out);
        return;
    }
    char *bound = bound_text(comparison->worst);
    fprintf(out, "%ld passed", comparison->passed);
    if (comparison->failed)
        fprintf(out, ", %ld failed", comparison->failed);
    if (comparison->undecided)
        fprintf(out, ", %ld undecided", comparison->undecided);
    if (!comparison->failed && !comparison->undecided && comparison->worst > 0)
        fprintf(out, ", error ≤ %s", bound);
    fputc('\n', out);
    flint_free(bound);
}

void comparison_write(FILE *out, const char *name, const comparison_t *comparison, listing_t listing) {
    write_heading(out, name, comparison);
    for (slong k = 0; k < comparison->findings.note_count; k++)
        fprintf(out, "  note: %s\n", comparison->findings.notes[k]);
    for (slong k = 0; k < comparison->findings.count; k++)
        if (listing == LIST_ALL || comparison->findings.items[k].status != DLCE_OK)
            write_finding(out, comparison->findings.items + k);
}

void comparison_write_remark(FILE *out, const char *prefix, const char *label, char *text) {
    if (text)
        fprintf(out, "%s%s: %s\n", prefix, label, text);
    flint_free(text);
}

static bool is_exact_in_doubles(const system_t *system) {
    for (const step_t *step = system->distinct; step < system->distinct + system->distinct_count; step++)
        if (step->field || !matrix_is_exact_in_doubles(step_L(step)) ||
            !matrix_is_exact_in_doubles(step_R(step)) || !matrix_is_exact_in_doubles(step_Rbar(step)))
            return false;
    return true;
}

void comparison_write_notes(FILE *out, const char *prefix, const dlce_case *input,
                            const comparison_t *comparison) {
    for (slong k = 0; k < input->note_count; k++)
        comparison_write_remark(out, prefix, "note",
                                printable_copy(input->notes[k], strlen(input->notes[k])));
    if (comparison->failed && !is_exact_in_doubles(&input->system))
        comparison_write_remark(
            out, prefix, "note",
            string_printf("the case is not exact in doubles, so their input was rounded"));
}

#include "write/report/report.h"

#include "write/report/report_global.h"
#include "text/text.h"

static void write_heading(FILE *out, const dlce_result *result) {
    const dlce_case *input = result->input;
    slong q = input->system.q, t = input->system.t;
    if (input->matrix_rows) {
        fprintf(out, "%s: a %ld×%ld matrix R", input->name, input->matrix_rows, input->matrix_cols);
        if (input->matrix_rows != input->matrix_cols)
            fprintf(out, ", padded with zeros to %ld×%ld", q, q);
        fputc('\n', out);
    } else {
        fprintf(out, "%s: %ld step%s, %ld variable%s on a slice\n", input->name, t, text_plural(t), q,
                text_plural(q));
    }
    fprintf(out, "sha256:%s\n", result->digest);
    for (slong k = 0; k < input->note_count; k++)
        fprintf(out, "Note: %s\n", input->notes[k]);
}

static void write_verdict(FILE *out, const findings_t *findings) {
    slong counts[DLCE_UNDECIDED + 1] = {0};
    for (slong k = 0; k < findings->count; k++)
        counts[findings->items[k].status]++;
    dlce_status status = findings_status(findings);
    if (status == DLCE_OK)
        fprintf(out, "\nVerdict: proved, all %ld statements.\n", findings->count);
    else
        fprintf(out, "\nVerdict: %s. Of %ld statements, %ld proved, %ld refuted, %ld undecided.\n",
                status == DLCE_FALSE ? "REFUTED" : "UNDECIDED", findings->count, counts[DLCE_OK],
                counts[DLCE_FALSE], counts[DLCE_UNDECIDED]);
}

void report_write(FILE *out, const dlce_result *result) {
    write_heading(out, result);
    report_steps(out, result);
    if (!result->input->matrix_rows)
        report_global(out, result);
    fputs("\nStatements\n", out);
    text_write_findings(out, &result->findings);
    write_verdict(out, &result->findings);
}

#include "write/report/report.h"

#include "text/text.h"
#include "write/page/medium_text.h"
#include "write/sections/sections.h"
#include "write/waves/wave_vectors.h"

void report_write_title(FILE *out, const dlce_result *result) {
    const dlce_case *input = result->input;
    slong q = input->system.q, t = input->system.t;
    char *lattice = case_is_stencil(input) ? lattice_text(input->sites) : NULL;
    if (input->matrix_rows)
        fprintf(out, "%s: a %ld×%ld %smatrix R\n", input->name, input->matrix_rows, input->matrix_cols,
                case_is_complex(input) ? "complex " : "");
    else
        fprintf(out, "%s: %ld step%s, %ld variable%s on %s%s\n", input->name, t, text_plural(t), q,
                text_plural(q), lattice ? "each site of " : "a slice", lattice ? lattice : "");
    flint_free(lattice);
    fprintf(out, "sha256:%s\n", result->digest);
    if (input->sites && input->sites->cell &&
        field_extends(input->system.field, input->sites->stencil->field)) {
        char digest[SHA256_TEXT_SIZE];
        case_stencil_digest(digest, input);
        fprintf(out, "Its stencil has the digest %s\n", digest);
    }
    for (slong k = 0; k < input->note_count; k++)
        fprintf(out, "Note: %s\n", input->notes[k]);
}

void report_write_sections(page_t *page) {
    for (const section_t *section = NULL; (section = section_next(page->result, section));)
        if (section->write)
            section->write(page);
}

void report_write_uncertified(page_t *page) {
    char *uncertified = page_uncertified_list(page);
    if (uncertified)
        page_text(page, "Also proved, but in no certificate: %s.", uncertified);
    flint_free(uncertified);
}

void report_write_verdict(FILE *out, const findings_t *findings) {
    static const char *const words[] = {[DLCE_OK] = "proved as far as tested",
                                        [DLCE_FALSE] = "REFUTED",
                                        [DLCE_BAD_INPUT] = "ERROR",
                                        [DLCE_UNDECIDED] = "UNDECIDED"};
    slong counts[DLCE_UNDECIDED + 1] = {0};
    for (slong k = 0; k < findings->count; k++)
        counts[findings->items[k].status]++;
    dlce_status status = findings_status(findings);
    slong untested = findings->untested_count;
    if (status == DLCE_OK && untested == 0) {
        fprintf(out, "\nVerdict: proved, all %ld statements.\n", findings->count);
        return;
    }
    fprintf(out, "\nVerdict: %s. Of %ld statements, %ld proved", words[status], findings->count + untested,
            counts[DLCE_OK]);
    if (status != DLCE_OK)
        fprintf(out, ", %ld refuted, %ld undecided", counts[DLCE_FALSE], counts[DLCE_UNDECIDED]);
    if (untested > 0)
        fprintf(out, ", %ld not tested", untested);
    if (counts[DLCE_BAD_INPUT] > 0)
        fprintf(out, ", %ld with errors", counts[DLCE_BAD_INPUT]);
    fputs(".\n", out);
}

void report_write(FILE *out, const dlce_result *result, const write_options_t *options) {
    page_t page = page_start(out, &MEDIUM_TEXT, result, options);
    report_write_title(out, result);
    page_heading(&page, "Summary");
    section_summary(&page);
    report_write_sections(&page);
    page_heading(&page, "Statements");
    page_flush(&page);
    text_write_findings(out, &result->findings);
    report_write_uncertified(&page);
    page_finish(&page);
    report_write_verdict(out, &result->findings);
}

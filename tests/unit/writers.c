/* Text stays text, the statement owns up to what is not proved, and a report pays only for what it shows. */
#include <stdlib.h>
#include <string.h>

#include "text/escape.h"
#include "write/latex/latex.h"
#include "support/tap.h"

static void escapes(char *(*escape)(const char *), const char *text, const char *wanted, const char *what) {
    char *got = escape(text);
    ok(strcmp(got, wanted) == 0, "%s", what);
    flint_free(got);
}

/* Whether the LaTeX of Example 6.2 has the words, once a finding with this status is added. */
static bool says(dlce_status status, const char *words) {
    dlce_case *input;
    dlce_result *result;
    if (dlce_case_read(&input, "cases/ex2.txt", 0, NULL) != DLCE_OK ||
        dlce_analyse(&result, input, DEFAULT_DIGITS, 1, NULL, NULL, NULL) != DLCE_OK)
        abort();
    findings_add(&result->findings, status, "claim null_R");
    char *latex;
    size_t size;
    FILE *stream = open_memstream(&latex, &size);
    latex_write_fragment(stream, result, &(write_options_t){0});
    fclose(stream);
    bool found = strstr(latex, words) != NULL;
    free(latex);
    dlce_result_free(result);
    dlce_case_free(input);
    return found;
}

static slong lazy_results(const step_result_t *step) {
    const lazy_t *const all[] = {
        step->null,         step->null + 1,         &step->pinv,           &step->full_svd,
        step->step->padded, step->step->padded + 1, step->step->padded + 2};
    slong count = 0;
    for (slong k = 0; k < COUNT_OF(all); k++)
        count += lazy_peek(all[k]) != NULL;
    return count;
}

/* Whether writing leaves alone all that a step computes on demand, for a matrix whose last two columns are
 * equal. */
static bool costs_nothing(slong rows, slong cols, dlce_format format) {
    fmpq_mat_t R;
    dlce_case *input;
    dlce_result *result;
    uint64_t seed = 1;
    fmpq_mat_init(R, rows, cols);
    for (slong i = 0; i < rows; i++) {
        for (slong j = 0; j + 1 < cols; j++)
            fmpq_set_si(fmpq_mat_entry(R, i, j), random_between(&seed, -9, 9), 1);
        fmpq_set(fmpq_mat_entry(R, i, cols - 1), fmpq_mat_entry(R, i, cols - 2));
    }
    if (dlce_case_from_step(&input, NULL, R, NULL, NULL) != DLCE_OK)
        abort();
    input->matrix_rows = rows;
    input->matrix_cols = cols;
    FILE *stream = tmpfile();
    if (!stream || dlce_analyse(&result, input, DEFAULT_DIGITS, 1, NULL, NULL, NULL) != DLCE_OK)
        abort();
    slong before = lazy_results(result->steps);
    bool costless =
        dlce_result_write(stream, result, format, NULL) == DLCE_OK && lazy_results(result->steps) == before;
    fclose(stream);
    dlce_result_free(result);
    dlce_case_free(input);
    fmpq_mat_clear(R);
    return costless;
}

int main(void) {
    escapes(escape_latex, "a_b & 50% #1 <x>", "a\\_b \\& 50\\% \\#1 $<$x$>$", "LaTeX's special characters");
    escapes(escape_latex, "\\x{}", "$\\backslash$x$\\{$$\\}$", "a command");
    escapes(escape_latex, "íčẄR̄", "\\'{\\i}\\v{c}\\\"{W}\\={R}", "accents, composed or not");
    escapes(escape_xml, "<a&\"é>", "&#60;a&#38;&#34;é&#62;", "XML's special characters");
    escapes(escape_xml, "\x01\xff\xe4\xb8", "\uFFFD\uFFFD\uFFFD\uFFFD", "bytes that XML forbids");
    ok(says(DLCE_OK, "claims of the case file hold"), "proved claims hold");
    ok(says(DLCE_UNDECIDED, "\\textbf{Not decided:} claim null\\_R."), "an undecided claim is named");
    ok(!says(DLCE_UNDECIDED, "claims of the case file hold"), "and then the claims are not said to hold");
    ok(says(DLCE_FALSE, "\\textbf{Refuted:} claim null\\_R."), "a refuted claim is named");
    ok(costs_nothing(40, 40, DLCE_REPORT),
       "the report of a large matrix asks for no more than its rank and values");
    ok(costs_nothing(60, 5, DLCE_REPORT), "nor does that of a tall one");
    ok(costs_nothing(60, 5, DLCE_SVG), "nor its figure");
    return done_testing();
}

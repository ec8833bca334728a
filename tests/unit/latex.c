/* Text stays text, and the statement owns up to what is not proved. */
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
    return done_testing();
}

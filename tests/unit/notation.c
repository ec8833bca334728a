/* Exact numbers as formulas, and formulas as LaTeX. */
#include <string.h>

#include "support/tap.h"
#include "text/markup_latex.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/shared/singular_values.h"

/* Frees what it got. */
static void same_text(char *got, const char *wanted) {
    bool same = got && strcmp(got, wanted) == 0;
    ok(same, "%s%s%s", wanted, same ? "" : ", but got ", same || !got ? "" : got);
    flint_free(got);
}

static void test_entries(const char *signed_squares, const char *wanted) {
    fmpq_mat_t squares;
    test_init_matrix(squares, signed_squares);
    char *factor, **cells = notation_entries(&factor, squares),
                  *text = string_printf("%s[", factor ? factor : "");
    for (slong k = 0; k < fmpq_mat_ncols(squares); k++)
        string_append(&text, "%s%s", cells[k], k + 1 < fmpq_mat_ncols(squares) ? "; " : "]");
    same_text(markup_to_plain(text), wanted);
    strings_free(cells, fmpq_mat_ncols(squares));
    flint_free(factor);
    flint_free(text);
    fmpq_mat_clear(squares);
}

static void test_values(const char *matrix, const char *wanted) {
    fmpq_mat_t R;
    dlce_case *input = NULL;
    dlce_result *result = NULL;
    test_init_matrix(R, matrix);
    dlce_case_from_step(&input, NULL, R, NULL, NULL);
    dlce_analyse(&result, input, DEFAULT_DIGITS, 1, NULL, NULL, NULL);
    values_text_t values;
    values_text_init(&values, result, result->steps, &(write_options_t){0}, DEFAULT_DIGITS);
    char *text = NULL;
    for (const value_text_t *value = values.items; value < values.items + values.count; value++) {
        string_append(&text, "%s%s", text ? "; " : "", value->exact ? value->exact : "");
        if (value->polynomial)
            string_append(&text, "[%s]", value->polynomial);
        if (value->degree)
            string_append(&text, "[degree %ld]", value->degree);
    }
    same_text(text, wanted);
    values_text_clear(&values);
    dlce_result_free(result);
    dlce_case_free(input);
    fmpq_mat_clear(R);
}

static void test_latex(const char *formula, const char *wanted) {
    same_text(formula_to_latex(formula), wanted);
}

/* Groups close, and a formula is never ended from within. */
static bool is_harmless(const char *latex) {
    slong depth = 0, dollars = 0;
    for (const char *c = latex; *c && depth >= 0; c++) {
        if ((unsigned char)*c > '~' || *c == '#' || *c == '&' || (*c == '%' && c[1] != '\n') ||
            strncmp(c, "\\input", strlen("\\input")) == 0)
            return false;
        depth += (*c == '{') - (*c == '}');
        dollars += *c == '$';
        c += *c == '\\';
    }
    return depth == 0 && dollars % 2 == 0;
}

static bool random_text_is_harmless(uint64_t *seed) {
    static const char *const pieces[] = {"\x01", "\x02", MARK_NAME, MARK_FRACTION, "√",    "(",  ")", "{",
                                         "}",    "\\",   "\\input", "$",           "%",    "#",  "&", "_",
                                         "^",    "/",    " ",       "1",           "e",    "₁",  "²", "x",
                                         "[",    "]",    "\u0304",  "中",          "\xff", "phi"};
    char *text = string_printf("%s", "");
    for (long k = random_between(seed, 1, 12); k > 0; k--)
        string_append(&text, "%s", pieces[random_between(seed, 0, COUNT_OF(pieces) - 1)]);
    char *prose = markup_to_latex(text), *formula = formula_to_latex(text);
    bool harmless = is_harmless(prose) && is_harmless(formula);
    flint_free(text);
    flint_free(prose);
    flint_free(formula);
    return harmless;
}

int main(void) {
    test_entries("1/3 -1/2 -1/6 2/3 0", "1/√6[√2; -√3; -1; 2; 0]");
    test_entries("16/3 -25/8 25/24", "1/(2√6)[8√2; -5√3; 5]");
    test_entries("12 -4", "[2√3; -2]");
    test_entries("1/101 2/103 -4/963 1/11881", "[1/√101; √206/103; -2/(3√107); 1/109]");

    test_values("0 2 0; 0 2 0; 0 2 0", "2√3; 0");
    test_values("1/2 0; 0 -3", "3; 1/2");
    test_values("1 1; 0 1", "(1 + √5)/2[σ² - σ - 1]; (√5 - 1)/2[σ² + σ - 1]");
    test_values("2 1; 1 1", "(3 + √5)/2[σ² - 3σ + 1]; (3 - √5)/2[σ² - 3σ + 1]");
    test_values("2 1; 0 1", "√(3 + √5)[σ⁴ - 6σ² + 4]; √(3 - √5)[σ⁴ - 6σ² + 4]");
    test_values("1 1/2; 0 1/2", "√((3 + √5)/4)[4σ⁴ - 6σ² + 1]; √((3 - √5)/4)[4σ⁴ - 6σ² + 1]");
    /* 2cos(k pi/7) for k = 1, 2, 3 */
    test_values("1 1 0; 0 1 1; 0 0 1", "[σ³ - σ² - 2σ + 1]; [σ³ + σ² - 2σ - 1]; [σ³ - σ² - 2σ + 1]");
    test_values("1 1/100000000000000000000000000000000000000000000000000; 0 1", "[degree 2]; [degree 2]");

    char *sum = NULL;
    notation_append_term(&sum, string_printf("-1"), "x₁");
    notation_append_term(&sum, string_printf("1/2"), "p₁");
    notation_append_term(&sum, string_printf("-12"), "p₂");
    notation_append_term(&sum, string_printf("1"), "");
    same_text(sum, "-x₁ + p₁/2 - 12p₂ + 1");

    test_latex("√((3 + √5)/4)", "\\sqrt{(3 + \\sqrt{5})/4}");
    test_latex(MARK_FRACTION "1/(2√6)", "\\frac{1}{2\\sqrt{6}}");
    test_latex("R̄ᵀx₁₂", "\\bar{R}^{T}x_{12}");
    test_latex("-1.5e-7", "-1.5\\times10^{-7}");
    test_latex("p_" MARK_NAME "phi[1,2]" MARK_NAME, "p_{\\phi_{1,2}}");
    test_latex(MARK_NAME "a_b%" MARK_NAME, "{\\textit{a\\_b\\%}}");
    char *text = markup("%s costs $%s$, see `--all`", "$5", "2²");
    same_text(markup_to_plain(text), "$5 costs 2², see --all");
    same_text(markup_to_latex(text), "$\\mathdollar$5 costs \\(2^{2}\\), see \\texttt{-{}-{}all}");
    flint_free(text);

    uint64_t seed = test_seed();
    slong failures = 0;
    for (slong k = 0; k < test_rounds(5000); k++)
        failures += !random_text_is_harmless(&seed);
    ok(failures == 0, "any text gives LaTeX that is balanced and runs no command of its own");
    return done_testing();
}

/* What is undecided takes nothing else with it. */
#include <stdlib.h>
#include <string.h>

#include "analyse/analyse.h"
#include "analyse/uncertain.h"
#include "result/keys.h"
#include "support/reading.h"
#include "support/tap.h"
#include "write/write.h"
#include "parameter/special.h"

/* Leaves the last step as an SVD that fails does. */
static void void_last_svd(dlce_result *result) {
    step_result_t *step = result->steps + result->input->system.distinct_count - 1;
    const step_t *matrices = step->step;
    step_result_clear(step);
    step_result_init_rank(step, matrices, result->digits, SVD_THIN, NULL);
    step->svd_failure = string_printf("a planted failure");
}

/* Whether the status is as expected, and the text has the words or lacks them. */
static bool has_words(const dlce_result *result, dlce_format format, dlce_status status, const char *words,
                      bool wanted) {
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    bool right = result_write(stream, result, format, &(write_options_t){.all_values = true}, NULL) == status;
    fclose(stream);
    right = right && (strstr(text, words) != NULL) == wanted && !strstr(text, "nan");
    if (!right)
        fprintf(stderr, "# format %d %s \"%s\", or has nan\n", (int)format, wanted ? "lacks" : "has", words);
    free(text);
    return right;
}

static bool writes(const dlce_result *result, dlce_format format, dlce_status status, const char *words) {
    return has_words(result, format, status, words, true);
}

static bool lacks(const dlce_result *result, dlce_format format, const char *words) {
    return has_words(result, format, DLCE_OK, words, false);
}

static void test_case(const char *path, const char *count) {
    dlce_case *input;
    dlce_result *result;
    if (dlce_case_read(&input, path, 0, NULL) != DLCE_OK ||
        dlce_analyse(&result, input, DEFAULT_DIGITS, 1, NULL, NULL, NULL) != DLCE_OK)
        abort();
    void_last_svd(result);
    ok(writes(result, DLCE_REPORT, DLCE_OK, count) && writes(result, DLCE_REPORT, DLCE_OK, "undecided") &&
           writes(result, DLCE_LATEX_DOCUMENT, DLCE_OK, "undecided") &&
           writes(result, DLCE_LATEX_FRAGMENT, DLCE_OK, "rank") &&
           writes(result, DLCE_HTML, DLCE_OK, "undecided"),
       "%s still has its counts in every format", path);
    ok(writes(result, DLCE_LEAN_CERTIFICATE, DLCE_UNDECIDED, "") &&
           writes(result, DLCE_CERTIFICATE, DLCE_UNDECIDED, ""),
       "but no certificate");
    ok(lacks(result, DLCE_LATEX_DOCUMENT, "An exact singular value") &&
           lacks(result, DLCE_LATEX_DOCUMENT, "proved the ranks, the singular values") &&
           lacks(result, DLCE_LATEX_DOCUMENT, "Every certificate covers") &&
           lacks(result, DLCE_LATEX_DOCUMENT, "Certified results") &&
           lacks(result, DLCE_LATEX_DOCUMENT, "independent checker"),
       "and the LaTeX claims neither that SVD nor a certificate");
    query_t first = query_of_step(result, 0), last = query_of_step(result, input->system.t - 1);
    last.step = result->steps + input->system.distinct_count - 1;
    ok(key_check_at(KEY_RANK, &last, NULL) == DLCE_OK && key_check_at(KEY_PINV, &last, NULL) == DLCE_OK &&
           key_check_at(KEY_SIGMA, &last, NULL) == DLCE_UNDECIDED &&
           key_check_at(KEY_U, &last, NULL) == DLCE_UNDECIDED &&
           key_check_at(KEY_MULTIPLICITIES, &last, NULL) == DLCE_UNDECIDED &&
           (first.step == last.step || key_check_at(KEY_SIGMA, &first, NULL) == DLCE_OK),
       "and of its results only those of that SVD are undecided");
    dlce_result_free(result);
    dlce_case_free(input);
}

/* R = diag(1, 2, 0) keeps a rank of at most 2 if only its first entry moves. */
static void test_radii(void) {
    dlce_case *input = case_of("step\nR = [1 0 0; 0 2 0; 0 0 0]", 0),
              *radii = case_of("step\nR = [1/10 0 0; 0 0 0; 0 0 0]", 0);
    dlce_result *result;
    dlce_analyse(&result, input, DEFAULT_DIGITS, 1, NULL, NULL, NULL);
    void_last_svd(result);
    radii_t given = {radii->system.distinct->R, false};
    input->radii = &given;
    uncertain_prove(result, NULL);
    ok(dlce_result_count(result, "rank_at_least", 0) == 0 &&
           dlce_result_count(result, "rank_at_most", 0) == 2 && dlce_result_count(result, "rank", 0) == -1 &&
           findings_status(&result->findings) == DLCE_UNDECIDED,
       "within radii, a step without its SVD has only an upper bound on its rank");
    ok(writes(result, DLCE_REPORT, DLCE_OK, "dim S = 6") &&
           writes(result, DLCE_LATEX_DOCUMENT, DLCE_OK, "undecided"),
       "and the counts of the given matrix stand");
    ok(lacks(result, DLCE_LATEX_DOCUMENT, "is correctly rounded."),
       "no statement calls the bounds correctly rounded");
    dlce_result_free(result);
    input->radii = NULL;
    dlce_case_free(input);
    dlce_case_free(radii);
}

static void test_torus(void) {
    dlce_case *input = case_of("sites i = 3\nvariables x\nstep\naction (x' - x)^2/2 - (x[i+1] - x)^2/2", 0);
    dlce_result *result;
    dlce_analyse(&result, input, DEFAULT_DIGITS, 1, NULL, NULL, NULL);
    bool had = writes(result, DLCE_LATEX_DOCUMENT, DLCE_OK, "independent checker");
    void_last_svd(result);
    ok(had && lacks(result, DLCE_LATEX_DOCUMENT, "independent checker"),
       "without its SVD a torus has no certificate of its stencil either");
    dlce_result_free(result);
    dlce_case_free(input);
}

/* R = m is singular at m = 0. */
static void test_special_values(void) {
    dlce_case *input = case_of("parameter m\nstep\nR = [m]", 0);
    dlce_result *result;
    dlce_analyse(&result, input, DEFAULT_DIGITS, 1, NULL, NULL, NULL);
    slong count = result->special->of_one.count;
    result->special->of_one.count = 0;
    fail(&result->special->failure, DLCE_UNDECIDED, "a planted failure");
    ok(count == 1 && lacks(result, DLCE_LATEX_DOCUMENT, "Every step is regular"),
       "without its special values a step is not called regular");
    result->special->of_one.count = count;
    dlce_result_free(result);
    dlce_case_free(input);
}

/* For each claim in turn, `verdicts` has + for proved and ? for undecided. */
static bool has_verdicts(const dlce_result *result, const char *verdicts) {
    for (slong k = 0; k < result->findings.count; k++)
        if (strncmp(result->findings.items[k].statement, "claim", strlen("claim")) == 0 &&
            result->findings.items[k].status != (*verdicts++ == '+' ? DLCE_OK : DLCE_UNDECIDED))
            return false;
    return !*verdicts;
}

static bool is_accepted(const dlce_result *result) {
    FILE *checker =
        popen("\"${DLCE_BUILD:-build}/dlce-check\" - | grep -q 'nothing about the solutions'", "w");
    bool written =
        result_write(checker, result, DLCE_LEAN_CERTIFICATE, &(write_options_t){0}, NULL) == DLCE_OK;
    return pclose(checker) == 0 && written;
}

static void test_counts(const char *what, const char *text, const char *verdicts, const char *words) {
    static const dlce_format formats[] = {DLCE_REPORT, DLCE_LATEX_DOCUMENT, DLCE_HTML};
    dlce_case *input = case_of(text, 0);
    dlce_result *result;
    dlce_status status =
        analyse(&result, input, &(analysis_t){DEFAULT_DIGITS, 1, SVD_THIN, .count_work = 1}, NULL);
    ok(status == DLCE_UNDECIDED && result && has_verdicts(result, verdicts) &&
           dlce_result_count(result, "dim_solutions", 0) == -1,
       "%s: without the counts, the other claims are decided", what);
    bool right = writes(result, DLCE_REPORT, DLCE_OK, words) && writes(result, DLCE_SVG, DLCE_OK, "svg");
    for (slong k = 0; k < COUNT_OF(formats); k++)
        right = right && writes(result, formats[k], DLCE_OK, "counts over all steps are undecided") &&
                lacks(result, formats[k], "from slice 0 to slice") &&
                lacks(result, formats[k], "form a space") && lacks(result, formats[k], "{propagating}") &&
                lacks(result, formats[k], "rank -1") && lacks(result, formats[k], "counts of every slice");
    ok(right, "and no format gives a count");
    ok(result_has_matrices(result) ? is_accepted(result)
                                   : writes(result, DLCE_LEAN_CERTIFICATE, DLCE_UNDECIDED, ""),
       "and only matrices of numbers have a certificate");
    for (key_id_t key = 0; key < KEY_COUNT; key++) {
        arb_mat_t balls;
        arb_mat_init(balls, 0, 0);
        dlce_result_balls(balls, result, keys[key].name, 0, NULL);
        arb_mat_clear(balls);
    }
    dlce_result_free(result);
    dlce_case_free(input);
}

int main(void) {
    test_radii();
    test_counts(
        "numbers",
        "step repeat 3\nR = [3 0; 0 0]\nclaim rank = 1\nclaim sigma = [3 0]\nclaim pre_constraints 0 = 0\n"
        "claim propagating = 1\nclaim dims 1 = 3\nclaim spectrally_stable = 1\n"
        "state 0 = [1 0 0 0]\nclaim ynext = [0 0 -3 0]\nclaim extends = 1\nboundary [1 0] [1 0]\neffective 0 "
        "2",
        "+++??++?", "rank 1 of 2");
    test_counts(
        "square roots and sources",
        "variables x, y\nstep repeat 2\naction sqrt(2)*x*x' + y^2 + x\nclaim rank = 1\nclaim solvable = 1",
        "+?", "rank 1 of 2");
    test_counts("a parameter",
                "parameter m\nstep\nR = [1 0; 0 0]\nclaim rank = 1\nstep repeat 40\nL = [m^60 1; 1 m]\nR = "
                "[1 0; 0 1]\n"
                "claim propagating = 1",
                "+?", "rank 1 of 2");
    test_counts("a stencil",
                "sites i\nvariables x[257]\nstep\naction sum(a = 0..256, x[a]*x[a]')\nclaim rank = 257", "?",
                "limit of 256");
    test_case("cases/ex2.txt", "rank 1 of 3");
    test_case("cases/ex5.txt", "dim S = 6");
    test_case("cases/maxwell.txt", "dim S = 29");
    test_case("cases/roots.txt", "dim S");
    test_torus();
    test_special_values();
    return done_testing();
}

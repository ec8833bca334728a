/* An undecided SVD takes nothing else with it. */
#include <stdlib.h>
#include <string.h>

#include "result/keys.h"
#include "support/tap.h"
#include "write/write.h"

/* Leaves the last step as an SVD that fails does. */
static void void_last_svd(dlce_result *result) {
    step_result_t *step = result->steps + result->input->system.distinct_count - 1;
    const step_t *matrices = step->step;
    step_result_clear(step);
    step_result_init_rank(step, matrices, result->digits, SVD_THIN, NULL);
    step->svd_failure = string_printf("a planted failure");
}

/* Whether the status is as expected, and the text has the words. */
static bool writes(const dlce_result *result, dlce_format format, dlce_status status, const char *words) {
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    bool right = result_write(stream, result, format, &(write_options_t){.all_values = true}, NULL) == status;
    fclose(stream);
    right = right && strstr(text, words) && !strstr(text, "nan");
    if (!right)
        fprintf(stderr, "# format %d lacks \"%s\", or has nan\n", (int)format, words);
    free(text);
    return right;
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
    ok(key_check(KEY_RANK, result, NULL) == DLCE_OK && key_check(KEY_PINV, result, NULL) == DLCE_OK &&
           key_check(KEY_SIGMA, result, NULL) == DLCE_UNDECIDED &&
           key_check(KEY_U, result, NULL) == DLCE_UNDECIDED &&
           key_check(KEY_MULTIPLICITIES, result, NULL) == DLCE_UNDECIDED,
       "and of its results only those of the SVD are undecided");
    dlce_result_free(result);
    dlce_case_free(input);
}

int main(void) {
    test_case("cases/ex2.txt", "rank 1 of 3");
    test_case("cases/ex5.txt", "dim S = 6");
    test_case("cases/maxwell.txt", "dim S = 29");
    test_case("cases/roots.txt", "dim S");
    return done_testing();
}

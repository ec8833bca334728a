/* libFuzzer's entry for results as JSON: they are read, fitted to a case and judged. */
#include "tools/compare/comparison.h"
#include "tools/compare/results.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { LONGEST_JUDGED_BITS = 4000 };

/* Long numbers are only slow. */
static bool is_quick(const results_t *results) {
    for (slong n = 0; n < results->count; n++) {
        const fmpq_mat_struct *a = results->items[n].array.values;
        for (slong i = 0; i < fmpq_mat_nrows(a); i++)
            for (slong j = 0; j < fmpq_mat_ncols(a); j++)
                if (fmpq_height_bits(fmpq_mat_entry(a, i, j)) > LONGEST_JUDGED_BITS)
                    return false;
    }
    return true;
}

static void judge(results_t *results, const dlce_case *input) {
    comparison_t comparison;
    demands_t demands;
    demands_init(&demands, "1e-9", NULL, NULL);
    if (results_arrange(results, input, "fuzz", NULL) == DLCE_OK && is_quick(results)) {
        if (comparison_make(&comparison, input, results, "fuzz", &demands, NULL) == DLCE_OK &&
            comparison.passed + comparison.failed + comparison.undecided != results->count)
            abort();
        findings_clear(&comparison.findings);
    }
    demands_clear(&demands);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const paths[] = {"cases/ex4.txt", "cases/ex2.txt", "cases/ex5.txt"};
    static dlce_case *cases[COUNT_OF(paths)];
    size_t which = size % COUNT_OF(paths);
    if (!cases[which] && dlce_case_read(cases + which, paths[which], 0, NULL) != DLCE_OK)
        abort();
    dlce_error error = {""};
    source_t source;
    results_t results = {0};
    if (source_copy(&source, "fuzz.json", data, size, &error) == DLCE_OK &&
        source_decode(&source, &error) == DLCE_OK && results_from_json(&results, &source, &error) == DLCE_OK)
        judge(&results, cases[which]);
    else if (!error.message[0])
        abort();
    results_clear(&results);
    source_clear(&source);
    return 0;
}

/* Every entry that the paper prints is spoilt in turn, and must be refuted at exactly that entry. */
#include "judge/claims.h"
#include "support/tap.h"

#include <string.h>

/* Decides these claims alone. The findings last until the next call. */
static const findings_t *decide(dlce_result *result, const dlce_case *input, claim_t *claims, slong count) {
    dlce_case asked = *input;
    asked.claims = claims;
    asked.claim_count = count;
    findings_clear(&result->findings);
    result->input = &asked;
    claims_decide(result, NULL);
    result->input = input;
    return &result->findings;
}

static bool names_only(const finding_t *finding, const claim_t *claim, slong entry) {
    char *where = claim->rows * claim->cols == 1 ? string_printf("claimed ")
                  : claim->rows == 1 || claim->cols == 1
                      ? string_printf("entry %ld: claimed ", entry + 1)
                      : string_printf("row %ld, column %ld: claimed ", entry / claim->cols + 1,
                                      entry % claim->cols + 1);
    const char *found = finding->status == DLCE_FALSE ? strstr(finding->detail, where) : NULL;
    bool only = found == finding->detail && found && !strstr(found + strlen(where), "claimed ");
    flint_free(where);
    return only;
}

static void add_to_entry(claim_t *claim, slong entry, const fmpq_t amount) {
    qqbar_add_fmpq(claim->entries + entry, claim->entries + entry, amount);
    if (claim->surds[entry].coordinates)
        surd_add_rational(claim->surds + entry, amount);
}

/* With the other claims, and alone. */
static bool is_caught(dlce_result *result, const dlce_case *input, slong n, slong entry) {
    claim_t *claim = input->claims + n;
    fmpq_t error;
    fmpq_init(error);
    fmpq_set_si(error, 1, 7);
    add_to_entry(claim, entry, error);
    const findings_t *findings = decide(result, input, input->claims, input->claim_count);
    bool caught = names_only(findings->items + n, claim, entry);
    if (!caught)
        printf("# %s, entry %ld: %s\n", claim->key, entry,
               findings->items[n].detail ? findings->items[n].detail : "");
    for (slong k = 0; k < input->claim_count; k++)
        caught = caught && (k == n || findings->items[k].status == DLCE_OK);
    caught = caught && decide(result, input, claim, 1)->items->status == DLCE_FALSE;
    fmpq_neg(error, error);
    add_to_entry(claim, entry, error);
    fmpq_clear(error);
    return caught;
}

static void test_example(const char *path) {
    dlce_case *input = NULL;
    dlce_result *result = NULL;
    bool proved = dlce_case_read(&input, path, 0, NULL) == DLCE_OK &&
                  dlce_analyse(&result, input, DEFAULT_DIGITS, 1, NULL, NULL, NULL) == DLCE_OK;
    ok(proved && input->claim_count >= 10 && result->steps->adopted_U, "%s is proved, in the paper's basis",
       path);
    for (slong n = 0; proved && n < input->claim_count; n++) {
        claim_t *claim = input->claims + n;
        bool right = decide(result, input, claim, 1)->items->status == DLCE_OK;
        for (slong entry = 0; right && entry < claim->rows * claim->cols; entry++)
            right = is_caught(result, input, n, entry);
        ok(right, "%s: %s holds alone, and no entry can be changed", input->name, claim->key);
    }
    dlce_result_free(result);
    dlce_case_free(input);
}

int main(void) {
    test_example("cases/ex1.txt");
    test_example("cases/ex2.txt");
    test_example("cases/ex3.txt");
    test_example("cases/ex4.txt");
    return done_testing();
}

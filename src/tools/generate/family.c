#include "tools/generate/family.h"

#include "text/text.h"

const char *const setting_names[GEN_SETTINGS] = {"size", "width", "steps", "rank", "decades", "seed"};

void family_begin(FILE *out, const recipe_t *recipe, const char *description) {
    char *name = string_printf("%s", recipe->family);
    fprintf(out, "# dlce-gen %s", recipe->family);
    for (slong s = 0; s < GEN_SETTINGS; s++)
        if (recipe->setting[s] != GEN_UNSET) {
            fprintf(out, " --%s %ld", setting_names[s], recipe->setting[s]);
            string_append(&name, "-%ld", recipe->setting[s]);
        }
    fprintf(out, "%s\n# %s\n", recipe->doubles ? " --doubles" : "", description);
    fprintf(out, "name %s\n", recipe->name ? recipe->name : name);
    flint_free(name);
}

void claim_count(FILE *out, const char *key, slong value) {
    fprintf(out, "  claim %s = %ld\n", key, value);
}

void claim_counts(FILE *out, const char *key, const slong *values, slong count) {
    fprintf(out, "  claim %s = [", key);
    for (slong i = 0; i < count; i++)
        fprintf(out, "%s%ld", i ? " " : "", values[i]);
    fputs("]\n", out);
}

void claim_rounded(FILE *out, const char *key, arb_srcptr values, slong count) {
    int indent = fprintf(out, "  claim rounded %s = [", key);
    for (slong i = 0; i < count; i++) {
        /* A bare 0 would claim only that the value is below 1/2. */
        char *text = arb_is_zero(values + i) ? string_printf("%.*f", CLAIM_DIGITS - 1, 0.0)
                                             : text_ball(values + i, CLAIM_DIGITS);
        fprintf(out, "%*s%s%s\n", i ? indent : 0, "", text, i + 1 == count ? "]" : "");
        flint_free(text);
    }
}

void claim_global(FILE *out, slong dim_solutions, slong propagating) {
    fprintf(out, "claim dim_solutions = %ld\nclaim propagating = %ld\n", dim_solutions, propagating);
}

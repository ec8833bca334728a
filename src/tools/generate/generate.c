#include "tools/generate/generate.h"

#include "tools/generate/family.h"

#include <string.h>

/* In a family's defaults, NONE refuses the setting, and FULL stands for the size. */
enum { NONE = GEN_UNSET, FULL = -2 };

typedef struct {
    const char *name;
    family_writer *write;
    slong defaults[GEN_SETTINGS];
} case_family_t;

static const case_family_t families[] = {
    {"planted", write_planted, {6, NONE, NONE, FULL, NONE, 1}},
    {"repeated", write_repeated, {6, NONE, NONE, FULL, NONE, 1}},
    {"close", write_close, {6, NONE, NONE, FULL, 12, 1}},
    {"near-singular", write_near_singular, {6, NONE, NONE, FULL, 12, 1}},
    {"graded", write_graded, {6, NONE, NONE, FULL, 12, 1}},
    {"hilbert", write_hilbert, {6, NONE, NONE, NONE, NONE, NONE}},
    {"dense", write_dense, {6, NONE, NONE, NONE, NONE, 1}},
    {"ring", write_ring, {6, NONE, 1, NONE, NONE, NONE}},
    {"cdt", write_cdt, {NONE, 6, 4, NONE, NONE, 1}},
    {"maxwell", write_maxwell, {2, NONE, 2, NONE, NONE, NONE}},
    {"regge", write_regge, {3, NONE, 4, NONE, NONE, NONE}},
};

recipe_t recipe_of_family(const char *family) {
    recipe_t recipe = {.family = family};
    for (slong s = 0; s < GEN_SETTINGS; s++)
        recipe.setting[s] = GEN_UNSET;
    return recipe;
}

static dlce_status refuse_family(const char *name, dlce_error *error) {
    char *known = NULL;
    for (slong f = 0; f < COUNT_OF(families); f++)
        string_append(&known, "%s%s", f ? ", " : "", families[f].name);
    fail(error, DLCE_BAD_INPUT, "there is no family \"%s\"; there are %s", name, known);
    flint_free(known);
    return DLCE_BAD_INPUT;
}

static dlce_status write_with_defaults(FILE *out, const case_family_t *family, recipe_t recipe,
                                       dlce_error *error) {
    for (slong s = 0; s < GEN_SETTINGS; s++) {
        slong standard = family->defaults[s];
        if (recipe.setting[s] == GEN_UNSET)
            recipe.setting[s] = standard == FULL ? recipe.setting[GEN_SIZE] : standard;
        else if (standard == NONE)
            return fail(error, DLCE_BAD_INPUT, "%s takes no --%s", family->name, setting_names[s]);
    }
    return family->write(out, &recipe, error);
}

dlce_status generate_case(FILE *out, const recipe_t *recipe, dlce_error *error) {
    for (slong f = 0; f < COUNT_OF(families); f++)
        if (strcmp(families[f].name, recipe->family) == 0)
            return write_with_defaults(out, families + f, *recipe, error);
    return refuse_family(recipe->family, error);
}

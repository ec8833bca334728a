/* Cases whose answers are known by construction. No claim here comes from the code that will decide it. */
#ifndef DLCE_GENERATE_H
#define DLCE_GENERATE_H

#include "base/base.h"

typedef enum { GEN_SIZE, GEN_WIDTH, GEN_STEPS, GEN_RANK, GEN_DECADES, GEN_SEED, GEN_SETTINGS } setting_t;

enum { GEN_UNSET = -1 };

typedef struct {
    const char *name; /* of the case; NULL takes it from the family and its settings */
    const char *family;
    slong setting[GEN_SETTINGS]; /* GEN_UNSET for the family's default */
    bool doubles;                /* every entry must be exact in doubles */
} recipe_t;

/* With nothing set. */
recipe_t recipe_of_family(const char *family);

/* The same recipe gives the same text everywhere. Nothing is written on failure. */
dlce_status generate_case(FILE *out, const recipe_t *recipe, dlce_error *error);

/* Case number i of the conformance suite; false past its end. */
bool suite_recipe(recipe_t *recipe, slong i);

#endif

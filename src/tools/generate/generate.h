/* Cases whose answers are known by construction. No claim here comes from the code that will decide it. */
#ifndef DLCE_GENERATE_H
#define DLCE_GENERATE_H

#include "tools/generate/recipe.h"

/* With nothing set. */
recipe_t recipe_of_family(const char *family);

/* The same recipe gives the same text everywhere. Nothing is written on failure. */
dlce_status generate_case(FILE *out, const recipe_t *recipe, dlce_error *error);

/* Case number i of the conformance suite; false past its end. */
bool suite_recipe(recipe_t *recipe, slong i);

#endif

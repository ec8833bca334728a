/* The families of generate_case, and what they share. */
#ifndef DLCE_FAMILY_H
#define DLCE_FAMILY_H

#include "tools/generate/recipe.h"

extern const char *const setting_names[GEN_SETTINGS];

/* Gets a recipe with its defaults filled in. */
typedef dlce_status family_writer(FILE *out, const recipe_t *recipe, dlce_error *error);

family_writer write_ring, write_cdt, write_maxwell, write_regge, write_dense, write_hilbert;
family_writer write_planted, write_repeated, write_close, write_near_singular, write_graded;

/* The command that makes the case, the description as a comment, and the name. */
void family_begin(FILE *out, const recipe_t *recipe, const char *description);

void claim_count(FILE *out, const char *key, slong value);
void claim_counts(FILE *out, const char *key, const slong *values, slong count);

/* The balls need CLAIM_PRECISION bits. */
enum { CLAIM_DIGITS = 20, CLAIM_PRECISION = 256 };
void claim_rounded(FILE *out, const char *key, arb_srcptr values, slong count);

/* The claims about all steps together. */
void claim_global(FILE *out, slong dim_solutions, slong propagating);

#endif

/* What a generated case is made from. */
#ifndef DLCE_RECIPE_H
#define DLCE_RECIPE_H

#include "base/base.h"

enum { GEN_SIZE, GEN_WIDTH, GEN_STEPS, GEN_RANK, GEN_DECADES, GEN_SEED, GEN_SETTINGS };

enum { GEN_UNSET = -1 };

typedef struct {
    const char *name; /* of the case; NULL takes it from the family and its settings */
    const char *family;
    slong setting[GEN_SETTINGS]; /* GEN_UNSET for the family's default */
    bool doubles;                /* every entry must be exact in doubles */
} recipe_t;

#endif

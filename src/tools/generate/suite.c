/* The conformance suite. A name begins with its grade, which docs/generate.md defines. */
#include "tools/generate/generate.h"

typedef struct {
    const char *name, *family;
    slong setting[GEN_SETTINGS];
} suite_case_t;

enum { NO = GEN_UNSET };

/* The settings are size, width, steps, rank, decades and seed. */
static const suite_case_t members[] = {
    {"easy-scalar", "planted", {1, NO, NO, 1, NO, 1}},
    {"easy-zero", "planted", {3, NO, NO, 0, NO, 2}},
    {"easy-regular", "planted", {4, NO, NO, 4, NO, 3}},
    {"easy-rank-1-of-3", "planted", {3, NO, NO, 1, NO, 4}},
    {"easy-rank-4-of-7", "planted", {7, NO, NO, 4, NO, 5}},
    {"easy-rank-11-of-16", "planted", {16, NO, NO, 11, NO, 6}},
    {"easy-repeated", "repeated", {6, NO, NO, 6, NO, 7}},
    {"easy-repeated-singular", "repeated", {8, NO, NO, 5, NO, 8}},
    {"easy-ring-odd", "ring", {5, NO, 1, NO, NO, NO}},
    {"easy-ring-even", "ring", {8, NO, 3, NO, NO, NO}},
    {"easy-cdt-short", "cdt", {NO, 4, 2, NO, NO, 9}},
    {"easy-cdt-long", "cdt", {NO, 8, 5, NO, NO, 10}},
    {"easy-maxwell", "maxwell", {2, NO, 3, NO, NO, NO}},
    {"hard-close-5", "close", {6, NO, NO, 5, 5, 11}},
    {"hard-close-11", "close", {4, NO, NO, 4, 11, 12}},
    {"hard-near-singular-5", "near-singular", {5, NO, NO, 4, 5, 13}},
    {"hard-near-singular-9", "near-singular", {4, NO, NO, 4, 9, 14}},
    {"hard-graded-6", "graded", {6, NO, NO, 5, 6, 15}},
    {"hard-graded-10", "graded", {6, NO, NO, 6, 10, 16}},
    {"hard-hilbert-8", "hilbert", {8, NO, NO, NO, NO, NO}},
    {"extreme-near-singular-18", "near-singular", {4, NO, NO, 4, 18, 17}},
    {"extreme-near-singular-40", "near-singular", {6, NO, NO, 4, 40, 18}},
    {"extreme-graded-30", "graded", {6, NO, NO, 6, 30, 19}},
    {"extreme-graded-200", "graded", {5, NO, NO, 4, 200, 20}},
    {"extreme-hilbert-13", "hilbert", {13, NO, NO, NO, NO, NO}},
};

bool suite_recipe(recipe_t *recipe, slong i) {
    if (i >= COUNT_OF(members))
        return false;
    *recipe = (recipe_t){.name = members[i].name, .family = members[i].family, .doubles = true};
    for (slong s = 0; s < GEN_SETTINGS; s++)
        recipe->setting[s] = members[i].setting[s];
    return true;
}

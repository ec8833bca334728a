#include "model/keys.h"

#include <stdlib.h>
#include <string.h>

const key_info_t keys[KEY_COUNT] = {
    [KEY_L] = {"L", OF_STEP, KIND_RATIONAL, SIZE, SIZE, 0},
    [KEY_R] = {"R", OF_STEP, KIND_RATIONAL, SIZE, SIZE, 0},
    [KEY_RBAR] = {"Rbar", OF_STEP, KIND_RATIONAL, SIZE, SIZE, 0},
    [KEY_K] = {"K", OF_CASE, KIND_RATIONAL, VARIABLES, VARIABLES, 0},
    [KEY_RANK] = {"rank", OF_STEP, KIND_COUNT, ONE, ONE, 0},
    [KEY_MULTIPLICITIES] = {"multiplicities", OF_STEP, KIND_COUNT, VALUES, ONE, 0},
    [KEY_SINGULAR_VALUES] = {"singular_values", OF_STEP, KIND_SPECTRUM, VALUES, ONE, 0},
    [KEY_SIGMA] = {"sigma", OF_STEP, KIND_SPECTRUM, SIZE, ONE, 0},
    [KEY_SIGMA_MATRIX] = {"Sigma", OF_STEP, KIND_SPECTRUM, SIZE, SIZE, 0},
    [KEY_NULL_R] = {"null_R", OF_STEP, KIND_BASIS, SIZE, NULLITY, 0},
    [KEY_NULL_RT] = {"null_Rt", OF_STEP, KIND_BASIS, SIZE, NULLITY, 0},
    [KEY_PINV] = {"pinv", OF_STEP, KIND_RATIONAL, SIZE, SIZE, 0},
    [KEY_P] = {"P", OF_STEP, KIND_RATIONAL, SIZE, SIZE, 0},
    [KEY_PBAR] = {"Pbar", OF_STEP, KIND_RATIONAL, SIZE, SIZE, 0},
    [KEY_C] = {"C", OF_STEP, KIND_RATIONAL, SIZE, PHASE, 0},
    [KEY_E] = {"E", OF_STEP, KIND_RATIONAL, PHASE, PHASE, 0},
    [KEY_CBAR] = {"Cbar", OF_STEP, KIND_RATIONAL, SIZE, PHASE, 0},
    [KEY_EBAR] = {"Ebar", OF_STEP, KIND_RATIONAL, PHASE, PHASE, 0},
    [KEY_U] = {"U", OF_STEP, KIND_FRAME, SIZE, SIZE, SIDE_U},
    [KEY_V] = {"V", OF_STEP, KIND_FRAME, SIZE, SIZE, SIDE_V},
    [KEY_VT] = {"Vt", OF_STEP, KIND_FRAME, SIZE, SIZE, SIDE_V},
    [KEY_U1] = {"U1", OF_STEP, KIND_FRAME, SIZE, RANK, SIDE_U},
    [KEY_U2] = {"U2", OF_STEP, KIND_FRAME, SIZE, NULLITY, SIDE_U},
    [KEY_V1] = {"V1", OF_STEP, KIND_FRAME, SIZE, RANK, SIDE_V},
    [KEY_V2] = {"V2", OF_STEP, KIND_FRAME, SIZE, NULLITY, SIDE_V},
    [KEY_F] = {"F", OF_STEP, KIND_FRAME, PHASE, NULLITY, SIDE_V},
    [KEY_FBAR] = {"Fbar", OF_STEP, KIND_FRAME, PHASE, NULLITY, SIDE_U},
    [KEY_WDOT] = {"Wdot", OF_STEP, KIND_FRAME, PHASE, PHASE, SIDE_U},
    [KEY_WDDOT] = {"Wddot", OF_STEP, KIND_FRAME, PHASE, PHASE, SIDE_V},
    [KEY_WDOT_RATIONAL] = {"Wdot_rational", OF_STEP, KIND_ADAPTED, PHASE, PHASE, 0},
    [KEY_WDDOT_RATIONAL] = {"Wddot_rational", OF_STEP, KIND_ADAPTED, PHASE, PHASE, 0},
    [KEY_YDOT] = {"ydot", OF_STATE, KIND_FRAME, PHASE, ONE, SIDE_U},
    [KEY_YNEXT] = {"ynext", OF_STATE, KIND_RATIONAL, PHASE, ONE, 0},
    [KEY_YDDOT_NEXT] = {"yddot_next", OF_STATE, KIND_FRAME, PHASE, ONE, SIDE_V},
    [KEY_YDDOT] = {"yddot", OF_STATE, KIND_FRAME, PHASE, ONE, SIDE_V},
    [KEY_DIM_SOLUTIONS] = {"dim_solutions", OF_CASE, KIND_COUNT, ONE, ONE, 0},
    [KEY_PROPAGATING] = {"propagating", OF_CASE, KIND_COUNT, ONE, ONE, 0},
    [KEY_DIMS] = {"dims", OF_SLICE, KIND_COUNT, SLICES, ONE, 0},
    [KEY_FIRST_CLASS] = {"first_class", OF_SLICE, KIND_COUNT, SLICES, ONE, 0},
    [KEY_SECOND_CLASS] = {"second_class", OF_SLICE, KIND_COUNT, SLICES, ONE, 0},
    [KEY_D] = {"D", OF_SLICE, KIND_BASIS, PHASE, SURFACE, 0},
};

bool key_find(key_id_t *key, slong *index, const char *name) {
    for (key_id_t k = 0; k < KEY_COUNT; k++) {
        size_t length = strlen(keys[k].name);
        if (strncmp(name, keys[k].name, length) != 0)
            continue;
        const char *rest = name + length;
        size_t digits = *rest == '_' ? strspn(rest + 1, "0123456789") : 0;
        if (*rest == '\0' || (digits > 0 && digits < 10 && rest[1 + digits] == '\0')) {
            *key = k;
            *index = digits ? strtol(rest + 1, NULL, 10) : -1;
            return true;
        }
    }
    return false;
}

slong key_natural_rows(key_id_t key, slong m, slong n) {
    if (key == KEY_SIGMA)
        return FLINT_MIN(m, n);
    if (key == KEY_R || key == KEY_SIGMA_MATRIX || key == KEY_NULL_RT)
        return m;
    if (key == KEY_PINV || key == KEY_NULL_R)
        return n;
    if (keys[key].kind == KIND_FRAME && keys[key].rows == SIZE)
        return keys[key].side == SIDE_U ? m : n;
    return 0;
}

enum { LONGEST_NAME = 24 };

static int folded(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* Letters to add, drop, replace or swap with a neighbour, blind to case. */
static size_t edit_distance(const char *a, const char *b) {
    size_t d[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}}, rows = strlen(a), cols = strlen(b);
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= cols; j++) {
            d[i][j] = i + j;
            if (i > 0 && j > 0)
                d[i][j] = FLINT_MIN(d[i - 1][j - 1] + (folded(a[i - 1]) != folded(b[j - 1])),
                                    FLINT_MIN(d[i - 1][j], d[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = FLINT_MIN(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[rows][cols];
}

const char *key_suggestion(const char *name) {
    static const struct {
        const char *name;
        key_id_t key;
    } habits[] = {{"r", KEY_RANK}, {"s", KEY_SIGMA},    {"S", KEY_SIGMA},
                  {"Vh", KEY_VT},  {"Rplus", KEY_PINV}, {"Rpinv", KEY_PINV}};
    for (slong k = 0; k < COUNT_OF(habits); k++)
        if (strcmp(name, habits[k].name) == 0)
            return keys[habits[k].key].name;
    const char *best = NULL;
    size_t least = (strlen(name) + 2) / 3 + (strlen(name) > 1);
    for (key_id_t k = 0; k < KEY_COUNT && strlen(name) <= LONGEST_NAME; k++) {
        size_t distance = edit_distance(name, keys[k].name);
        if (distance < least) {
            least = distance;
            best = keys[k].name;
        }
    }
    return best;
}

/* The names of results, for claims and for other programs. docs/claims.md lists them. */
#ifndef DLCE_KEYS_H
#define DLCE_KEYS_H

#include "base/base.h"

typedef enum { OF_STEP, OF_STATE, OF_SLICE, OF_CASE } scope_t;

/* How a result is judged. The first three are unique. */
typedef enum {
    KIND_COUNT,
    KIND_RATIONAL,
    KIND_SPECTRUM,
    KIND_BASIS,  /* any basis of a rational subspace */
    KIND_FRAME,  /* follows from a choice of U and V */
    KIND_ADAPTED /* follows from a choice of the rational A and B */
} kind_t;

/* A number of rows or columns: 1, q, 2q, r, s, the distinct values, t + 1, dim D_n, (t + 1)q. */
typedef enum { ONE, SIZE, PHASE, RANK, NULLITY, VALUES, SLICES, SURFACE, VARIABLES } extent_t;

typedef enum { SIDE_U, SIDE_V } side_t;

/* Where results must agree, one that comes earlier here is believed first. */
/* clang-format off */
typedef enum {
    KEY_L, KEY_R, KEY_RBAR, KEY_K,
    KEY_RANK, KEY_MULTIPLICITIES, KEY_SINGULAR_VALUES, KEY_SIGMA, KEY_SIGMA_MATRIX,
    KEY_NULL_R, KEY_NULL_RT, KEY_PINV, KEY_P, KEY_PBAR, KEY_C, KEY_E, KEY_CBAR, KEY_EBAR,
    KEY_U, KEY_V, KEY_VT, KEY_U1, KEY_U2, KEY_V1, KEY_V2, KEY_F, KEY_FBAR, KEY_WDOT, KEY_WDDOT,
    KEY_WDOT_RATIONAL, KEY_WDDOT_RATIONAL,
    KEY_YDOT, KEY_YNEXT, KEY_YDDOT_NEXT, KEY_YDDOT,
    KEY_DIM_SOLUTIONS, KEY_PROPAGATING, KEY_DIMS, KEY_FIRST_CLASS, KEY_SECOND_CLASS, KEY_D,
    KEY_COUNT
} key_id_t;
/* clang-format on */

typedef struct {
    const char *name;
    scope_t scope;
    kind_t kind;
    extent_t rows, cols;
    side_t side; /* of a frame's result */
} key_info_t;

extern const key_info_t keys[KEY_COUNT];

/* Finds "E", or "E_3" with its index; *index is -1 if there is none. */
bool key_find(key_id_t *key, slong *index, const char *name);

/* The name that a misspelt one probably means, or NULL. */
const char *key_suggestion(const char *name);

/* How many rows the result has for a bare m x n matrix, unpadded; 0 if it only comes in the full size. */
slong key_natural_rows(key_id_t key, slong m, slong n);

/* Whether the key only repeats the case. */
static inline bool key_is_input(key_id_t key) {
    return key <= KEY_K;
}

#endif

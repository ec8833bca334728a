/* The table of results. The API, claims, comparison, export and the writers all take their names, shapes and
 * values from it. A new result is one row and one function. */
#ifndef DLCE_KEYS_H
#define DLCE_KEYS_H

#include "linalg/radical_mat.h"
#include "regions/chart.h"
#include "result/reals.h"
#include "result/query.h"
#include "step/formulas.h"

/* OF_STATE is about a state and a step next to it, and OF_EVOLUTION about all that follows from a state. */
typedef enum { OF_STEP, OF_STATE, OF_EVOLUTION, OF_TWO_STATES, OF_BOUNDARY, OF_SLICE, OF_CASE } scope_t;

/* How a result is judged. The first four are unique. */
typedef enum {
    KIND_COUNT,
    KIND_EXACT,
    KIND_SPECTRUM,
    KIND_REAL,    /* see result/reals.h */
    KIND_BASIS,   /* any basis of an exact subspace */
    KIND_VECTORS, /* follows from a choice of U and V */
    KIND_ADAPTED, /* follows from a choice of the rational A and B */
    KIND_PROPERTY /* any matrix that has it */
} kind_t;

/* A number of rows or columns: 1, q, 2q, r, s, the distinct values, t + 1, dim D_n, (t + 1)q, or what
 * the value turns out to have. */
typedef enum { ONE, SIZE, PHASE, RANK, NULLITY, VALUES, SLICES, SURFACE, VARIABLES, AS_FOUND } extent_t;

/* Where results must agree, one that comes earlier here is believed first. */
/* clang-format off */
typedef enum {
    KEY_L, KEY_R, KEY_RBAR, KEY_K,
    KEY_RANK, KEY_MULTIPLICITIES, KEY_SINGULAR_VALUES, KEY_SIGMA, KEY_SIGMA_MATRIX,
    KEY_NULL_R, KEY_NULL_RT, KEY_PINV, KEY_P, KEY_PBAR, KEY_C, KEY_E, KEY_CBAR, KEY_EBAR,
    KEY_U, KEY_V, KEY_VT, KEY_U1, KEY_U2, KEY_V1, KEY_V2, KEY_F, KEY_FBAR, KEY_WDOT, KEY_WDDOT,
    KEY_WDOT_INVERSE, KEY_WDDOT_INVERSE,
    KEY_WDOT_RATIONAL, KEY_WDDOT_RATIONAL,
    KEY_YDOT, KEY_YNEXT, KEY_YDDOT_NEXT, KEY_YDDOT, KEY_OMEGA, KEY_EQUIVALENT,
    KEY_DIM_SOLUTIONS, KEY_PROPAGATING, KEY_DIMS, KEY_FIRST_CLASS, KEY_SECOND_CLASS, KEY_D, KEY_SYMPLECTIC,
    KEY_ACTIVE, KEY_PRE_CONSTRAINTS, KEY_POST_CONSTRAINTS, KEY_FIXED, KEY_GAUGE, KEY_OPEN,
    KEY_DIRECTION_TYPES, KEY_DIRECTION_BASIS, KEY_REPRESENTATIVES, KEY_LONGER, KEY_GAUGE_TRANSFORMATIONS,
    KEY_BROKEN, KEY_STATE_CLASS, KEY_EXTENDS, KEY_REACH, KEY_OBSTACLES, KEY_FREEDOM, KEY_TRAJECTORY,
    KEY_TRAJECTORY_MODES, KEY_ACTION,
    KEY_BOUNDARY_SOLVABLE, KEY_BOUNDARY_OBSTACLES, KEY_BOUNDARY_FREEDOM, KEY_BOUNDARY_SOLUTION,
    KEY_BOUNDARY_MODES, KEY_BOUNDARY_ACTION,
    KEY_EFFECTIVE_L, KEY_EFFECTIVE_R, KEY_EFFECTIVE_RBAR, KEY_EFFECTIVE_CONSTRAINTS, KEY_EFFECTIVE_VALUES,
    KEY_EFFECTIVE_SOURCES,
    KEY_SPECIAL, KEY_SPECIAL_DIM_SOLUTIONS, KEY_SPECIAL_PROPAGATING, KEY_SPECIAL_RANKS, KEY_SPECIAL_DIMS,
    KEY_POLES, KEY_TRANSFER_POLYNOMIAL, KEY_DIM_REDUCED, KEY_TRANSFER_MAP, KEY_TRANSFER_BASIS,
    KEY_FREQUENCIES, KEY_JORDAN_BLOCKS, KEY_GROWTH, KEY_GROWTH_DEGREE, KEY_STABLE,
    KEY_SPECTRALLY_STABLE, KEY_GROWING_WAVES, KEY_GHOSTS, KEY_GHOST_FREE, KEY_PERIODIC, KEY_SOLVABLE,
    KEY_IMBALANCE,
    KEY_DISPERSION, KEY_BULK_FIRST_CLASS, KEY_BULK_SECOND_CLASS, KEY_GAUGE_FIELDS, KEY_GAUGE_STENCILS,
    KEY_CONSTRAINT_STENCILS, KEY_EXCEPTIONAL, KEY_MODES,
    KEY_COUNT
} key_id_t;
/* clang-format on */

typedef struct {
    const char *name, *symbol;
    scope_t scope;
    kind_t kind;
    extent_t rows, cols;
    /* A rational value, or for a result with a choice, dlce's own. Counts are a column. */
    void (*init_exact)(fmpq_mat_t out, const query_t *at);
    const formula_t *formula; /* for KIND_VECTORS; of a state, the W that multiplies it */
    /* In words, or the formula of each block, row by row. The manual's table is made from these. */
    const char *definition[4];
    side_t sides[2];     /* the slices that the rows and the columns of a step's matrix belong to */
    bool has_own_choice; /* it need not come from the same SVD as the others */
    bool is_for_claims;  /* then no other program is expected to give it */
    void (*init_reals)(reals_t *out, const dlce_result *result);
    dlce_status (*check)(const dlce_result *result,
                         dlce_error *error); /* for key_check; NULL always passes */
    /* For a key that may be claimed as a condition: whether it is known, its chart, and its truth on a cell
     * of that. */
    dlce_status (*check_region)(const dlce_result *result, dlce_error *error);
    const chart_t *(*chart)(const dlce_result *result);
    bool (*holds_on)(const dlce_result *result, slong cell);
    /* NULL passes both. The first follows key_check. The second fails if a claim cannot be decided, since the
     * value is one of many. */
    dlce_status (*check_query)(const query_t *at, dlce_error *error);
    dlce_status (*check_unique)(const query_t *at, dlce_error *error);
} key_info_t;

extern const key_info_t keys[KEY_COUNT];

/* What `init_exact` gives is in block form over this field. Counts are plain. */
static inline const surd_field_t *key_field(key_id_t key, const query_t *at) {
    return keys[key].kind == KIND_COUNT ? NULL : at->result->input->system.field;
}

/* Whether the case has this result, and otherwise why not. Nothing below may be asked of one that it lacks.
 */
dlce_status key_check(key_id_t key, const dlce_result *result, dlce_error *error);

/* Likewise for one query, which may lack what the others have. */
dlce_status key_check_at(key_id_t key, const query_t *at, dlce_error *error);

void key_shape(slong *rows, slong *cols, key_id_t key, const query_t *at);

/* Whether its value needs padded matrices, which a very long R does not have (step_check_padding). */
bool key_needs_padding(key_id_t key);

/* For KIND_VECTORS, KIND_SPECTRUM and KIND_REAL. A closed form may not exist, and then nothing is
 * initialised.
 */
void key_init_balls(arb_mat_t out, key_id_t key, const query_t *at);
bool key_init_closed_form(radical_mat_t *out, key_id_t key, const query_t *at);

/* The state that a key's W multiplies. */
void key_init_state(fmpq_mat_t out, key_id_t key, const query_t *at);

/* The virtual variables that the rows (axis 0) or the columns (axis 1) of a step's result hold in each of
 * their halves, or in all if they have no halves. */
slong key_virtual_count(key_id_t key, int axis, const step_t *step);

/* A block has this on its diagonal at the virtual variables: 1, -1 or 0. */
int key_virtual_entry(key_id_t key, slong block_row, slong block_col);

/* Whether another program can give it. States, properties and what only some cases have belong to claims. */
static inline bool key_is_comparable(key_id_t key) {
    return keys[key].scope != OF_STATE && keys[key].scope != OF_TWO_STATES &&
           keys[key].kind != KIND_PROPERTY && !keys[key].check && !keys[key].is_for_claims;
}

static inline bool key_needs_svd(key_id_t key) {
    return keys[key].kind == KIND_SPECTRUM || keys[key].kind == KIND_VECTORS || key == KEY_MULTIPLICITIES;
}

/* Whether its step's SVD is undecided, and the key needs that. */
static inline bool query_lacks(const query_t *at, key_id_t key) {
    return key_needs_svd(key) && at->step->svd_failure;
}

/* Whether it is about the stencil of a lattice, or its wave vectors. */
static inline bool key_is_of_sites(key_id_t key) {
    return key >= KEY_DISPERSION;
}

/* Whether the key only repeats the case. */
static inline bool key_is_input(key_id_t key) {
    return key <= KEY_K;
}

#endif

/* A result that someone gives us, in a claim or as another program's output. */
#ifndef DLCE_GIVEN_H
#define DLCE_GIVEN_H

#include "result/keys.h"

/* What "right" means. This is all that tells a claim from another program's floats. */
typedef enum { EXACTLY, TO_LAST_DIGIT, WITHIN_TOLERANCE } standard_t;

/* Ways to read the same entries, for trying out the usual slips. */
enum {
    VIEW_TRANSPOSED = 1 << 0,
    VIEW_NEGATED = 1 << 1,
    VIEW_FLIP_ROWS = 1 << 2, /* the second half changes sign */
    VIEW_FLIP_COLS = 1 << 3,
    VIEW_SWAP_ROWS = 1 << 4, /* the halves change places */
    VIEW_SWAP_COLS = 1 << 5,
    VIEW_REVERSE_ROWS = 1 << 6,
    VIEW_REVERSE_COLS = 1 << 7
};

typedef struct {
    dlce_status status;
    double error; /* under a tolerance, an upper bound of the relative error; else 0 */
    bool slip;    /* a usual slip explains the failure */
    bool blurred; /* it is wrong, but the balls were too wide to say by how much */
    char *detail; /* lines that explain a failure, or NULL */
} verdict_t;

/* It owns nothing but its verdict, so a copy with another view is cheap. */
typedef struct {
    key_id_t key;
    standard_t standard;
    slong place;                  /* the step or slice; -1 for the whole case */
    const fmpq_mat_struct *state; /* y, for a key of a state */
    slong rows, cols;             /* as stored */
    slong added_rows, added_cols; /* of those, the padding that we gave it */
    qqbar_srcptr algebraic;       /* the entries row by row, or else: */
    const fmpq_mat_struct *rational;
    const fmpq *last_place; /* for TO_LAST_DIGIT */
    bool nonfinite;
    slong nonfinite_row, nonfinite_col;
    unsigned view;
    verdict_t verdict;
} given_t;

static inline slong given_rows(const given_t *given) {
    return given->view & VIEW_TRANSPOSED ? given->cols : given->rows;
}

static inline slong given_cols(const given_t *given) {
    return given->view & VIEW_TRANSPOSED ? given->rows : given->cols;
}

/* False if the entry is irrational. */
bool given_get_rational(fmpq_t out, const given_t *given, slong i, slong j);
void given_get_algebraic(qqbar_t out, const given_t *given, slong i, slong j);
void given_get_ball(arb_t out, const given_t *given, slong i, slong j, slong prec);
void given_get_calcium(ca_t out, const given_t *given, slong i, slong j, ca_ctx_t context);

/* How far the true value may be from the entry: half its last place if it is rounded, else zero. */
void given_get_slack(fmpq_t out, const given_t *given, slong i, slong j);

bool given_init_rational(fmpq_mat_t out, const given_t *given);
void given_init_balls(arb_mat_t out, const given_t *given, slong prec);

/* Adds a line to the detail. */
void verdict_note(verdict_t *verdict, const char *format, ...) PRINTF_LIKE(2);
void verdict_clear(verdict_t *verdict);

/* Calcium's answer as a status. */
static inline dlce_status truth_status(truth_t truth) {
    return truth == T_TRUE ? DLCE_OK : truth == T_FALSE ? DLCE_FALSE : DLCE_UNDECIDED;
}

#endif

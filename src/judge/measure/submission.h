/* A submission: a result that someone gives us, in a claim or as another program's output. */
#ifndef DLCE_SUBMISSION_H
#define DLCE_SUBMISSION_H

#include "result/keys.h"

/* What "right" means. This is all that tells a claim from another program's floats. */
typedef enum { EXACTLY, TO_LAST_DIGIT, WITHIN_TOLERANCE } standard_t;

/* Ways to read the same entries, for trying out the usual mistakes. */
enum {
    VIEW_TRANSPOSED = 1 << 0,
    VIEW_NEGATED = 1 << 1,
    VIEW_FLIP_ROWS = 1 << 2, /* the second half changes sign */
    VIEW_FLIP_COLS = 1 << 3,
    VIEW_SWAP_ROWS = 1 << 4, /* the halves change places */
    VIEW_SWAP_COLS = 1 << 5,
    VIEW_REVERSE_ROWS = 1 << 6,
    VIEW_REVERSE_COLS = 1 << 7,
    /* The inverse of a symplectic W is -J W^T J. */
    VIEW_INVERSE = VIEW_TRANSPOSED | VIEW_SWAP_ROWS | VIEW_SWAP_COLS | VIEW_FLIP_ROWS | VIEW_FLIP_COLS
};

typedef struct {
    dlce_status status;
    double error;   /* under a tolerance, an upper bound of the relative error; else 0 */
    bool explained; /* by a usual mistake, or by an earlier failure */
    bool blurred;   /* it is wrong, but the balls were too wide to say by how much */
    char *detail;   /* lines that explain a failure, or NULL */
} verdict_t;

/* A result may come without its virtual variables. It is then read as if it had them. */
typedef struct {
    slong halves;        /* 2 for (x, p), else 1; 0 when there is no padding */
    slong stored, added; /* in each half */
} padded_axis_t;

typedef struct {
    padded_axis_t rows, cols; /* of what is stored, before any view */
    int diagonal[2][2];       /* of each block, at the virtual variables */
    bool is_certain;          /* every SVD has those entries, or can be given them */
} virtual_entries_t;

/* It owns nothing but its verdict, so a copy with another view is cheap. */
typedef struct submission {
    key_id_t key;
    standard_t standard;
    slong place;                                /* the step or slice; -1 for the whole case */
    const fmpq_mat_struct *state, *other_state; /* as in query_t */
    slong rows, cols;                           /* as stored */
    virtual_entries_t padding;
    slong vector_count;     /* for U, V or Vt of an economy SVD, how many it has; else 0 */
    qqbar_srcptr algebraic; /* the entries row by row, or else: */
    const fmpq_mat_struct *rational;
    const surd_t *surds;    /* beside `algebraic`: each irrational entry; zero for the others */
    const fmpq *last_place; /* for TO_LAST_DIGIT */
    const bool *infinite;   /* as in claim_t */
    bool nonfinite;
    slong nonfinite_row, nonfinite_col;
    unsigned view;
    verdict_t verdict;
} submission_t;

/* With the padding, in the view. */
slong submission_rows(const submission_t *given);
slong submission_cols(const submission_t *given);

/* Changes (i, j) to its place without the padding, for messages. */
void submission_unpad(slong *i, slong *j, const submission_t *given);

/* False if the entry is irrational. */
bool submission_get_rational(fmpq_t out, const submission_t *given, slong i, slong j);
void submission_init_surd(surd_t *out, const submission_t *given, slong i, slong j);
void submission_get_algebraic(qqbar_t out, const submission_t *given, slong i, slong j);
void submission_get_ball(arb_t out, const submission_t *given, slong i, slong j, slong prec);
void submission_get_calcium(ca_t out, const submission_t *given, slong i, slong j, ca_ctx_t context);

/* How far the true value may be from the entry: half its last place if it is rounded, else zero. */
void submission_get_slack(fmpq_t out, const submission_t *given, slong i, slong j);

/* In block form. False if an entry is not in the field. Always needs clearing. */
bool submission_init_exact(fmpq_mat_t out, const surd_field_t *field, const submission_t *given);
void submission_init_balls(arb_mat_t out, const submission_t *given, slong prec);

/* Adds a line to the detail. */
void verdict_note(verdict_t *verdict, const char *format, ...) PRINTF_LIKE(2);
void verdict_clear(verdict_t *verdict);

/* Calcium's answer as a status. */
static inline dlce_status truth_status(truth_t truth) {
    return truth == T_TRUE ? DLCE_OK : truth == T_FALSE ? DLCE_FALSE : DLCE_UNDECIDED;
}

#endif

/* The exact results of one step, and the balls that follow from its SVD. */
#include "steps.h"

#include <string.h>

/* lemma:rank: these independent null vectors show rank <= r. The singular values show rank >= r. */
static void require_null_space(const step_t *step, const char *key, Matrix M, const char *fault) {
    Node node = field(step->node, key);
    long size = M->cols / step->K->degree;
    Matrix N = read_exact(step->K, node, size, size - step->rank);
    require(is_marked(N), node, "is not marked, so its columns may be dependent");
    require_equal(mul(M, N), zeros(M->rows, N->cols), node, fault);
}

/* A lean step gives only one null space, and not that if it is zero. */
void check_null_spaces(const step_t *step) {
    bool deficient = step->rank < least(step->rows, step->cols);
    if (step->detail != LEAN || (deficient && !step->null_of_Rt))
        require_null_space(step, "null_R", step->R, "R N is not zero");
    if (step->detail != LEAN || (deficient && step->null_of_Rt))
        require_null_space(step, "null_Rt", step->Rt, "R^T N is not zero");
}

/* lemma:pinv */
Matrix checked_pseudoinverse(const step_t *step) {
    const field_t *K = step->K;
    Node node = field(step->node, "pinv");
    Matrix X = read_exact(K, node, step->q, step->q);
    Mark start = mark();
    Matrix N = read_exact(K, field(step->node, "null_R"), step->q, step->q - step->rank);
    require_equal(mul(transposed(K, N), X), zeros(N->cols, X->cols), node, "N^T X is not zero");
    require_equal(mul(step->Rt, sub(mul(step->R, X), identity(X->rows))), zeros(X->rows, X->cols), node,
                  "R^T (R X - 1) is not zero");
    release(start, NULL);
    return X;
}

/* lemma:evolution. NULL for any other key. */
Matrix formula_of(const step_t *step, Matrix X, const char *key) {
    Matrix L = step->L, R = step->R, Rt = step->Rt, Rbar = step->Rbar, one = identity(X->rows);
    if (strcmp(key, "P") == 0 || strcmp(key, "C") == 0) {
        Matrix P = sub(one, mul(R, X));
        return *key == 'P' ? P : beside(neg(mul(P, L)), P);
    }
    if (strcmp(key, "Pbar") == 0 || strcmp(key, "Cbar") == 0) {
        Matrix Pbar = sub(one, mul(X, R));
        return *key == 'P' ? Pbar : beside(neg(mul(Pbar, Rbar)), Pbar);
    }
    if (strcmp(key, "E") == 0) {
        Matrix XL = mul(X, L);
        return blocks(neg(XL), X, neg(add(Rt, mul(Rbar, XL))), mul(Rbar, X));
    }
    if (strcmp(key, "Ebar") == 0) {
        Matrix Xt = transposed(step->K, X), XtRbar = mul(Xt, Rbar);
        return blocks(XtRbar, neg(Xt), add(R, mul(L, XtRbar)), neg(mul(L, Xt)));
    }
    return strcmp(key, "pinv") == 0 ? X : NULL;
}

static void require_formula(const step_t *step, Matrix X, const char *key) {
    Mark start = mark();
    Node node = field(step->node, key);
    Matrix formula = formula_of(step, X, key);
    long d = step->K->degree;
    require_equal(read_exact(step->K, node, formula->rows / d, formula->cols / d), formula, node,
                  "differs from its formula");
    release(start, NULL);
}

void check_evolution(const step_t *step, Matrix X) {
    require_formula(step, X, "C");
    require_formula(step, X, "Cbar");
    require_formula(step, X, "E");
    require_formula(step, X, "Ebar");
}

enum { TOP = 0, BOTTOM = 1, LEFT = 0, RIGHT = 1 };

static Matrix quarter(Matrix W, long block_row, long block_col) {
    long q = W->rows / 2;
    return block(W, block_row * q, block_col * q, q, q);
}

/* lemma:adapted: A, B and their inverses are read off the two matrices. */
void check_rational_bases(const step_t *step, Matrix X) {
    Mark start = mark();
    const field_t *K = step->K;
    long q = step->q, size = q * K->degree;
    Node dot = field(step->node, "Wdot_rational"), ddot = field(step->node, "Wddot_rational");
    Matrix Wdot = read_exact(K, dot, 2 * q, 2 * q), Wddot = read_exact(K, ddot, 2 * q, 2 * q);
    Matrix At = quarter(Wdot, TOP, RIGHT), A_inverse = neg(quarter(Wdot, BOTTOM, LEFT));
    Matrix Bt = quarter(Wddot, BOTTOM, RIGHT), B_inverse = quarter(Wddot, TOP, LEFT), B = transposed(K, Bt);
    Matrix D = partial_identity(size, step->rank * K->degree), zero = zeros(size, size);
    require_equal(Wdot, blocks(neg(mul(At, step->L)), At, neg(A_inverse), zero), dot,
                  "differs from its formula");
    require_equal(Wddot, blocks(B_inverse, zero, neg(mul(Bt, step->Rbar)), Bt), ddot,
                  "differs from its formula");
    require_equal(mul(A_inverse, transposed(K, At)), identity(size), dot, "A^-1 A is not 1");
    require_equal(mul(B_inverse, B), identity(size), ddot, "B^-1 B is not 1");
    require_equal(mul(mul(At, step->R), B), D, ddot, "A^T R B is not D");
    require_equal(mul(mul(B, D), At), X, ddot, "B D A^T is not the pseudoinverse");
    release(start, NULL);
}

/* The v^T M of lemma:derived, a row for each singular vector v: the midpoints, and each column's radius. */
typedef struct {
    Matrix mid, spread;
} product_t;

static product_t ball_times(ball_t vectors, Matrix M) {
    return (product_t){mul(vectors.mid, M), scale(vectors.rad, mul(ones(1, M->rows), absolute(M)))};
}

/* Whether a row of the ball holds the positive c times row k of the product. */
static bool encloses(ball_t ball, long row, Number c, product_t product, long k) {
    Mark start = mark();
    Matrix offset = sub(scale(c, rows_of(product.mid, k, 1)), rows_of(ball.mid, row, 1));
    bool inside =
        at_most(add(absolute(offset), scale(c, product.spread)), scale(ball.rad, ones(1, offset->cols)));
    release(start, NULL);
    return inside;
}

static const char too_narrow[] = "%s %ld does not hold every value that the balls of the SVD allow";

/* F = (V_2; Rbar V_2), or Fbar = (U_2; L U_2). */
static void check_free_ball(const step_t *step, Node node, ball_t vectors, Matrix momenta, Number tolerance) {
    long q = step->q, r = step->rank;
    ball_t Ft = read_transposed_ball(node, 2 * q, q - r, 1, tolerance);
    product_t formula = ball_times(vectors, beside(identity(q), momenta));
    for (long k = r; k < q; k++)
        require(encloses(Ft, k - r, fraction(1, 1), formula, k), node, too_narrow, "column", k - r);
}

/* Wdot = [-U^T L, U^T; -U^T, 0]. */
static void check_Wdot_ball(const step_t *step, const svd_t *svd, Number tolerance) {
    long q = step->q;
    Node node = field(step->node, "Wdot");
    ball_t Wdot = read_ball(node, 2 * q, 2 * q, tolerance);
    product_t top = ball_times(svd->Ut, beside(neg(step->L), identity(q)));
    product_t bottom = ball_times(svd->Ut, beside(neg(identity(q)), zeros(q, q)));
    for (long k = 0; k < q; k++) {
        require(encloses(Wdot, k, fraction(1, 1), top, k), node, too_narrow, "row", k);
        require(encloses(Wdot, q + k, fraction(1, 1), bottom, k), node, too_narrow, "row", q + k);
    }
}

/* Wddot = [Sigmabar V^T, 0; -Sigmabar^-1 V^T Rbar, Sigmabar^-1 V^T], at both ends of each interval. */
static void check_Wddot_ball(const step_t *step, const svd_t *svd, Number tolerance) {
    long q = step->q, r = step->rank;
    Node node = field(step->node, "Wddot");
    ball_t Wddot = read_ball(node, 2 * q, 2 * q, tolerance);
    product_t top = ball_times(svd->Vt, beside(identity(q), zeros(q, q)));
    product_t bottom = ball_times(svd->Vt, beside(neg(step->Rbar), identity(q)));
    const value_t *sigma = svd->values;
    for (long k = 0; k < q; k++) {
        if (k < r && k == sigma->first + sigma->multiplicity)
            sigma++;
        Number low = k < r ? sigma->low : fraction(1, 1), high = k < r ? sigma->high : fraction(1, 1);
        require(encloses(Wddot, k, low, top, k) && encloses(Wddot, k, high, top, k), node, too_narrow, "row",
                k);
        require(encloses(Wddot, q + k, reciprocal(low), bottom, k) &&
                    encloses(Wddot, q + k, reciprocal(high), bottom, k),
                node, too_narrow, "row", q + k);
    }
}

/* lemma:derived */
void check_derived_balls(const step_t *step, const svd_t *svd, Number tolerance) {
    check_free_ball(step, field(step->node, "F"), svd->Vt, step->Rbar, tolerance);
    check_free_ball(step, field(step->node, "Fbar"), svd->Ut, step->L, tolerance);
    check_Wdot_ball(step, svd, tolerance);
    check_Wddot_ball(step, svd, tolerance);
}

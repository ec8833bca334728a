/* The exact results of one step, and the balls that follow from its SVD. */
#include "check.h"

/* lemma:rank: these independent null vectors show rank <= r. The singular values show rank >= r. */
static void require_null_space(const step_t *step, const char *key, Matrix M, const char *fault) {
    Node node = field(step->node, key);
    long nullity = M->cols - step->rank;
    require_equal(mul(M, read_marked(node, M->cols, nullity)), zeros(M->rows, nullity), node, fault);
}

/* A lean step gives only the null space of its shorter side, and not that if it is zero. */
void check_null_spaces(const step_t *step) {
    bool deficient = step->rank < least(step->rows, step->cols);
    if (step->detail != LEAN || (deficient && step->cols <= step->rows))
        require_null_space(step, "null_R", step->R, "R N is not zero");
    if (step->detail != LEAN || (deficient && step->rows < step->cols))
        require_null_space(step, "null_Rt", step->Rt, "R^T N is not zero");
}

/* lemma:pinv */
Matrix checked_pseudoinverse(const step_t *step) {
    long q = step->q, s = q - step->rank;
    Node node = field(step->node, "pinv");
    Matrix X = read_matrix(node, q, q);
    Mark start = mark();
    Matrix N = read_matrix(field(step->node, "null_R"), q, s);
    require_equal(mul(transpose(N), X), zeros(s, q), node, "N^T X is not zero");
    require_equal(mul(step->Rt, sub(mul(step->R, X), identity(q))), zeros(q, q), node,
                  "R^T (R X - 1) is not zero");
    release(start, NULL);
    return X;
}

static void require_formula(const step_t *step, const char *key, Matrix formula) {
    Node node = field(step->node, key);
    require_equal(read_matrix(node, formula->rows, formula->cols), formula, node, "differs from its formula");
}

/* lemma:evolution */
void check_evolution(const step_t *step, Matrix X) {
    Mark start = mark();
    Matrix L = step->L, R = step->R, Rbar = step->Rbar, Xt = transpose(X), one = identity(step->q);
    Matrix P = sub(one, mul(R, X)), Pbar = sub(one, mul(X, R)), XL = mul(X, L), XtRbar = mul(Xt, Rbar);
    require_formula(step, "C", beside(neg(mul(P, L)), P));
    require_formula(step, "Cbar", beside(neg(mul(Pbar, Rbar)), Pbar));
    require_formula(step, "E", blocks(neg(XL), X, neg(add(step->Rt, mul(Rbar, XL))), mul(Rbar, X)));
    require_formula(step, "Ebar", blocks(XtRbar, neg(Xt), add(R, mul(L, XtRbar)), neg(mul(L, Xt))));
    release(start, NULL);
}

/* lemma:adapted: A, B and their inverses are read off the two matrices. */
void check_rational_bases(const step_t *step, Matrix X) {
    Mark start = mark();
    long q = step->q;
    Node dot = field(step->node, "Wdot_rational"), ddot = field(step->node, "Wddot_rational");
    Matrix Wdot = read_matrix(dot, 2 * q, 2 * q), Wddot = read_matrix(ddot, 2 * q, 2 * q);
    Matrix At = block(Wdot, 0, q, q, q), A_inverse = neg(block(Wdot, q, 0, q, q));
    Matrix Bt = block(Wddot, q, q, q, q), B_inverse = block(Wddot, 0, 0, q, q), B = transpose(Bt);
    Matrix D = partial_identity(q, step->rank), zero = zeros(q, q);
    require_equal(Wdot, blocks(neg(mul(At, step->L)), At, neg(A_inverse), zero), dot,
                  "differs from its formula");
    require_equal(Wddot, blocks(B_inverse, zero, neg(mul(Bt, step->Rbar)), Bt), ddot,
                  "differs from its formula");
    require_equal(mul(A_inverse, transpose(At)), identity(q), dot, "A^-1 A is not 1");
    require_equal(mul(B_inverse, B), identity(q), ddot, "B^-1 B is not 1");
    require_equal(mul(mul(At, step->R), B), D, ddot, "A^T R B is not D");
    require_equal(mul(mul(B, D), At), X, ddot, "B D A^T is not the pseudoinverse");
    release(start, NULL);
}

/* A matrix whose row k is row k of a ball of vectors times `map`: its midpoint, and each column's radius. */
typedef struct {
    Matrix mid, spread;
} image_t;

static image_t image(ball_t vectors, Matrix map) {
    return (image_t){mul(vectors.mid, map), scale(vectors.rad, mul(ones(1, map->rows), absolute(map)))};
}

/* Whether a row of the ball holds the positive c times row k of the image. */
static bool encloses(ball_t ball, long row, Number c, image_t source, long k) {
    Mark start = mark();
    Matrix offset = sub(scale(c, rows_of(source.mid, k, 1)), rows_of(ball.mid, row, 1));
    bool inside =
        at_most(add(absolute(offset), scale(c, source.spread)), scale(ball.rad, ones(1, offset->cols)));
    release(start, NULL);
    return inside;
}

/* lemma:derived */
void check_derived_balls(const step_t *step, const svd_t *svd, Number tolerance) {
    static const char fault[] = "%s %ld does not hold every value that the balls of the SVD allow";
    long q = step->q, r = step->rank;
    Node nodes[] = {field(step->node, "F"), field(step->node, "Fbar"), field(step->node, "Wdot"),
                    field(step->node, "Wddot")};
    ball_t F = read_ball(nodes[0], 2 * q, q - r, tolerance),
           Fbar = read_ball(nodes[1], 2 * q, q - r, tolerance);
    ball_t Wdot = read_ball(nodes[2], 2 * q, 2 * q, tolerance),
           Wddot = read_ball(nodes[3], 2 * q, 2 * q, tolerance);
    F.mid = transpose(F.mid);
    Fbar.mid = transpose(Fbar.mid);

    Matrix one = identity(q), zero = zeros(q, q);
    image_t free_forward = image(svd->Vt, beside(one, step->Rbar)),
            free_backward = image(svd->Ut, beside(one, step->L));
    image_t dot_top = image(svd->Ut, beside(neg(step->L), one)),
            dot_bottom = image(svd->Ut, beside(neg(one), zero));
    image_t ddot_top = image(svd->Vt, beside(one, zero)),
            ddot_bottom = image(svd->Vt, beside(neg(step->Rbar), one));
    Number unit = fraction(1, 1);
    const value_t *value = svd->values;
    for (long k = 0; k < q; k++) {
        if (k < r && k == value->first + value->multiplicity)
            value++;
        Number low = k < r ? value->low : unit, high = k < r ? value->high : unit;
        require(k < r || encloses(F, k - r, unit, free_forward, k), nodes[0], fault, "column", k - r);
        require(k < r || encloses(Fbar, k - r, unit, free_backward, k), nodes[1], fault, "column", k - r);
        require(encloses(Wdot, k, unit, dot_top, k), nodes[2], fault, "row", k);
        require(encloses(Wdot, q + k, unit, dot_bottom, k), nodes[2], fault, "row", q + k);
        require(encloses(Wddot, k, low, ddot_top, k) && encloses(Wddot, k, high, ddot_top, k), nodes[3],
                fault, "row", k);
        require(encloses(Wddot, q + k, reciprocal(low), ddot_bottom, k) &&
                    encloses(Wddot, q + k, reciprocal(high), ddot_bottom, k),
                nodes[3], fault, "row", q + k);
    }
}

/* Closed forms (lemma:closed-form). Since x|x| increases strictly, it decides equality and order for numbers
 * of the form a sqrt(b) without taking a root. */
#include "steps.h"

/* Row k stands for row k of `rational` times the square root of roots[k]. */
typedef struct {
    Matrix rational;
    Number *roots;
} closed_t;

typedef struct {
    closed_t Ut, Vt;
    Number *sigma_squared; /* for each column; 1 on the null space */
} closed_svd_t;

static Matrix squared_row(closed_t M, long k) {
    return scale(M.roots[k], signed_square(rows_of(M.rational, k, 1)));
}

/* What the roots of a closed form in the file go with. */
typedef enum { BY_ROW, BY_COLUMN } roots_t;

/* The result is rows x cols. A form whose roots go with its columns is transposed to that. */
static closed_t read_closed(Node node, long rows, long cols, roots_t order) {
    require_keys(node, "rational roots ", "");
    Node rational = field(node, "rational"), roots = field(node, "roots");
    require_length(roots, rows);
    closed_t M = {order == BY_COLUMN ? transpose(read_matrix(rational, cols, rows))
                                     : read_matrix(rational, rows, cols),
                  allocate(rows, sizeof(Number))};
    for (long k = 0; k < rows; k++) {
        M.roots[k] = read_number(item(roots, k));
        require(less(zeros(1, 1), M.roots[k]), item(roots, k), "is not positive");
    }
    return M;
}

static void require_closed(Node node, closed_t truth, roots_t order) {
    closed_t claimed = read_closed(node, truth.rational->rows, truth.rational->cols, order);
    for (long k = 0; k < truth.rational->rows; k++) {
        Mark start = mark();
        require(equal(squared_row(claimed, k), squared_row(truth, k)), node,
                "%s %ld differs from its formula", order == BY_COLUMN ? "column" : "row", k);
        release(start, NULL);
    }
}

/* The step's singular_values have been checked. */
static closed_svd_t read_closed_svd(const step_t *step) {
    long q = step->q, k = 0;
    Node form = field(step->node, "closed_form"), values = field(step->node, "singular_values");
    require_keys(form, "sigma_squared U V ", step->detail == FULL ? "F Fbar Wdot Wddot " : "");
    require_length(field(form, "sigma_squared"), length(values));
    closed_svd_t svd = {.sigma_squared = allocate(q, sizeof(Number))};
    svd.Ut = read_closed(field(form, "U"), q, q, BY_COLUMN);
    svd.Vt = read_closed(field(form, "V"), q, q, BY_COLUMN);
    for (long j = 0; j < length(values); j++) {
        Number value = read_number(item(field(form, "sigma_squared"), j));
        for (long m = read_count(field(item(values, j), "multiplicity"), 1, q); m > 0; m--)
            svd.sigma_squared[k++] = value;
    }
    while (k < q)
        svd.sigma_squared[k++] = fraction(1, 1);
    return svd;
}

static void check_closed_vectors(closed_t vectors, ball_t ball, Node place) {
    Matrix columns = transpose(vectors.rational), one = identity(columns->rows);
    for (long k = 0; k < columns->rows; k++) {
        Mark start = mark();
        Matrix row = rows_of(vectors.rational, k, 1), mid = rows_of(ball.mid, k, 1),
               squared = squared_row(vectors, k);
        require(equal(scale(vectors.roots[k], mul(row, columns)), rows_of(one, k, 1)), place,
                "column %ld is not a unit vector orthogonal to the others", k);
        Matrix rad =
            scale(ball.rad, support(add(absolute(row), absolute(mid)))); /* where both are 0, all is well */
        require(at_most(signed_square(sub(mid, rad)), squared) &&
                    at_most(squared, signed_square(add(mid, rad))),
                place, "column %ld is outside the ball", k);
        release(start, NULL);
    }
}

static closed_t closed_Wdot(const step_t *step, closed_svd_t svd) {
    long q = step->q;
    Matrix Ut = svd.Ut.rational;
    closed_t W = {blocks(neg(mul(Ut, step->L)), Ut, neg(Ut), zeros(q, q)), allocate(2 * q, sizeof(Number))};
    for (long k = 0; k < q; k++)
        W.roots[k] = W.roots[q + k] = svd.Ut.roots[k];
    return W;
}

static closed_t closed_Wddot(const step_t *step, closed_svd_t svd) {
    long q = step->q;
    Matrix Vt = svd.Vt.rational;
    closed_t W = {blocks(Vt, zeros(q, q), neg(mul(Vt, step->Rbar)), Vt), allocate(2 * q, sizeof(Number))};
    for (long k = 0; k < q; k++) {
        W.roots[k] = mul(svd.Vt.roots[k], svd.sigma_squared[k]);
        W.roots[q + k] = mul(svd.Vt.roots[k], reciprocal(svd.sigma_squared[k]));
    }
    return W;
}

/* F or Fbar, transposed. */
static closed_t closed_free(closed_t vectors, long rank, Matrix momenta) {
    Matrix last = rows_of(vectors.rational, rank, momenta->rows - rank);
    return (closed_t){beside(last, mul(last, momenta)), vectors.roots + rank};
}

void check_closed_form(const step_t *step, const svd_t *svd) {
    Node form = field(step->node, "closed_form");
    closed_svd_t exact = read_closed_svd(step);
    for (long j = 0; j < svd->count; j++) {
        const value_t *value = svd->values + j;
        Number claimed = exact.sigma_squared[value->first];
        require(at_most(square(value->low), claimed) && at_most(claimed, square(value->high)),
                item(field(form, "sigma_squared"), j), "its root is outside the interval");
    }
    check_closed_vectors(exact.Ut, svd->Ut, field(form, "U"));
    check_closed_vectors(exact.Vt, svd->Vt, field(form, "V"));
    closed_t RV = {mul(exact.Vt.rational, step->Rt), exact.Vt.roots};
    for (long k = 0; k < step->q; k++) {
        Mark start = mark();
        Number sigma_squared = k < step->rank ? exact.sigma_squared[k] : zeros(1, 1);
        require(equal(squared_row(RV, k), scale(sigma_squared, squared_row(exact.Ut, k))), form,
                "R V is not U Sigma in column %ld", k);
        release(start, NULL);
    }
    if (step->detail != FULL)
        return;
    require_closed(field(form, "F"), closed_free(exact.Vt, step->rank, step->Rbar), BY_COLUMN);
    require_closed(field(form, "Fbar"), closed_free(exact.Ut, step->rank, step->L), BY_COLUMN);
    require_closed(field(form, "Wdot"), closed_Wdot(step, exact), BY_ROW);
    require_closed(field(form, "Wddot"), closed_Wddot(step, exact), BY_ROW);
}

static closed_t applied(closed_t W, Matrix y) {
    return (closed_t){mul(W.rational, y), W.roots};
}

static const step_t *step_with_closed_form(const system_t *system, long n) {
    return n >= 0 && n < system->t && has(system->step[n]->node, "closed_form") ? system->step[n] : NULL;
}

void check_states(const system_t *system, Node states) {
    for (long i = 0; i < length(states); i++) {
        Mark start = mark();
        Node state = item(states, i);
        long n = read_count(field(state, "slice"), 0, system->t);
        const step_t *after = step_with_closed_form(system, n),
                     *before = step_with_closed_form(system, n - 1);
        require(after || before, state, "no step next to its slice has a closed form");
        require_keys(state, after ? "slice y ydot " : "slice y ", before ? "yddot " : "");
        Matrix y = read_matrix(field(state, "y"), 2 * system->q, 1);
        if (after)
            require_closed(field(state, "ydot"), applied(closed_Wdot(after, read_closed_svd(after)), y),
                           BY_ROW);
        if (before)
            require_closed(field(state, "yddot"), applied(closed_Wddot(before, read_closed_svd(before)), y),
                           BY_ROW);
        release(start, NULL);
    }
}

/* The global bases, whose dimensions are known by now, and the effective action. */
#include "steps.h"

static Matrix symplectic_unit(long pairs) {
    return blocks(zeros(pairs, pairs), identity(pairs), neg(identity(pairs)), zeros(pairs, pairs));
}

Matrix omega(Matrix Y, Matrix Z) {
    return mul(transpose(Y), mul(symplectic_unit(Y->rows / 2), Z));
}

/* The states y_n of the solutions in the columns of X. */
Matrix states_on_slice(const system_t *system, Matrix X, long n) {
    long q = system->q, from = n < system->t ? n : n - 1;
    Matrix momenta = mul(system->step[from]->hessian, rows_of(X, from * q, 2 * q));
    return above(rows_of(X, n * q, q), from == n ? neg(rows_of(momenta, 0, q)) : rows_of(momenta, q, q));
}

/* lemma:directions */
void require_kernel(Node node, Matrix M, uint64_t prime) {
    require(width(node) == M->cols - rank_modulo(M, prime), node,
            "has not as many columns as the null space modulo the prime");
    require(is_zero(mul(M, read_marked(node, M->cols, width(node)))), node,
            "a column is not a null direction");
}

void check_directions(const system_t *system, Node node, long n, const char *more_keys) {
    long q = system->q;
    Matrix before = padded(system->step[n - 1]->R, q), after = padded(system->step[n]->Rt, q);
    Matrix hessian = sub(padded(system->step[n - 1]->Rbar, q), padded(system->step[n]->L, q));
    require_keys(node, "before after hessian before_after before_hessian after_hessian all ", more_keys);
    require_kernel(field(node, "before"), before, system->prime);
    require_kernel(field(node, "after"), after, system->prime);
    require_kernel(field(node, "hessian"), hessian, system->prime);
    require_kernel(field(node, "before_after"), above(before, after), system->prime);
    require_kernel(field(node, "before_hessian"), above(before, hessian), system->prime);
    require_kernel(field(node, "after_hessian"), above(after, hessian), system->prime);
    require_kernel(field(node, "all"), above(above(before, after), hessian), system->prime);
}

static void check_slice_bases(const system_t *system, const counts_t *counts, Node slice, Matrix states) {
    long size = 2 * system->q, dim = read_count(field(slice, "dim"), 0, size);
    Matrix basis = read_marked(field(slice, "basis"), size, dim);
    Matrix null = read_marked(field(slice, "null"), size, dim - 2 * counts->propagating);
    require(spans(basis, states), field(slice, "basis"), "does not span the states of the solutions");
    require(spans(basis, null), field(slice, "null"), "a column is not the state of a solution");
    require(is_zero(omega(basis, null)), field(slice, "null"), "a column is not omega-null");
}

/* lemma:solutions */
Matrix checked_bases(const system_t *system, const counts_t *counts) {
    long q = system->q, t = system->t, dim = counts->dim_solutions;
    Node node = field(system->global, "solutions");
    Matrix X = read_matrix(node, (t + 1) * q, dim), histories = transpose(X),
           first = states_on_slice(system, X, 0);
    require(is_zero(cols_of(gradient(system, 0, t, histories), q, (t - 1) * q)), node,
            "a column is not a solution");
    require(rank_modulo(histories, system->prime) == dim, node, "the columns are dependent modulo the prime");
    require_equal(omega(first, first), block(symplectic_unit(counts->propagating), 0, 0, dim, dim), node,
                  "omega on the columns is not diag(J, 0)");
    for (long n = 0; n <= t; n++) {
        Mark start = mark();
        Node slice = item(field(system->global, "slices"), n);
        check_slice_bases(system, counts, slice, states_on_slice(system, X, n));
        if (n > 0 && n < t)
            check_directions(system, field(slice, "directions"), n, "");
        release(start, NULL);
    }
    return X;
}

/* The columns for the first and the last slice. */
static Matrix boundary_part(Matrix M, long q) {
    return beside(cols_of(M, 0, q), cols_of(M, M->cols - q, q));
}

/* A q x q matrix of the case, as the trace system has it. */
static Matrix read_traced(const system_t *system, Node node) {
    long q = system->q / system->K->degree;
    return trace_form(system->K, read_exact(system->K, node, q, q));
}

/* lemma:effective, transposed: the Hessian is applied to the rows (0, Z^T, 0) and to the rows that extend
 * each boundary variable by T. */
void check_effective(const system_t *system, Node node) {
    require_keys(node, "from to L R Rbar constraints witness ", "");
    Node witness = field(node, "witness"), constraints = field(node, "constraints");
    require_keys(witness, "interior null multipliers ", "");
    long from = read_count(field(node, "from"), 0, system->t - 1),
         to = read_count(field(node, "to"), from + 1, system->t);
    const field_t *K = system->K;
    long q = system->q, interior = (to - from - 1) * q, size = interior + 2 * q;
    Matrix L = read_traced(system, field(node, "L")), R = read_traced(system, field(node, "R"));
    Matrix Rbar = read_traced(system, field(node, "Rbar"));
    Matrix Gamma = read_exact(K, constraints, height(first_part(K, constraints)), 2 * q / K->degree);
    long count = Gamma->rows;
    Matrix T = read_matrix(field(witness, "interior"), interior, 2 * q);
    Matrix Z = read_matrix(field(witness, "null"), interior, count);
    Matrix Y = read_matrix(field(witness, "multipliers"), interior, count);
    require_equal(L, transpose(L), field(node, "L"), "is not symmetric");
    require_equal(Rbar, transpose(Rbar), field(node, "Rbar"), "is not symmetric");
    require(is_marked(transpose(Gamma)), constraints,
            "its transpose is not marked, so its rows may be dependent");

    Matrix ZH = gradient(system, from, to, cols_of(transpose(Z), -q, size));
    require(is_zero(cols_of(ZH, q, interior)), field(witness, "null"), "H_II Z is not zero");
    require_equal(Gamma, boundary_part(ZH, q), constraints, "is not Z^T H_IB");

    Matrix extension = above(above(rows_of(identity(2 * q), 0, q), T), rows_of(identity(2 * q), q, q));
    Matrix TH = gradient(system, from, to, transpose(extension));
    require_equal(transpose(cols_of(TH, q, interior)), mul(Y, Gamma), witness,
                  "H_II T + H_IB is not Y Gamma");
    require_equal(transpose(boundary_part(TH, q)), blocks(neg(L), neg(R), neg(transpose(R)), Rbar), node,
                  "H_BB + H_BI T is not [-L -R; -R^T Rbar]");
}

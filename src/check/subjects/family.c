/* Spaces of solutions with conditions at their two ends, and the periodic solutions. */
#include "subjects.h"

/* Over all steps of the system. */
void require_solutions(const system_t *system, Matrix X, Node place) {
    long q = system->q, t = system->t;
    require(is_zero(cols_of(gradient(system, 0, t, transpose(X)), q, (t - 1) * q)), place,
            "a column is not a solution");
}

void require_members(const system_t *system, family_t family, Matrix X, Node place) {
    system_t part = steps_between(system, family.from, family.to);
    Matrix first = states_on_slice(&part, X, 0), last = states_on_slice(&part, X, part.t);
    require_solutions(&part, X, place);
    require(is_zero(add(mul(family.A, first), mul(family.B, last))), place,
            "a column has the wrong values at its ends");
}

/* lemma:family */
void require_basis(const system_t *system, family_t family, Matrix X, uint64_t prime, Node place) {
    system_t part = steps_between(system, family.from, family.to);
    require_members(system, family, X, place);
    require(rank_modulo(transpose(X), prime) == X->cols, place, "the columns are dependent modulo the prime");
    long most = nullity_modulo(&part, family.A, family.B, prime);
    require(X->cols == most, place, "has %ld columns, where there may be %ld", X->cols, most);
}

/* Their dimension is known. */
Matrix checked_all_solutions(const known_t *known, Node node, uint64_t prime) {
    const system_t *system = known->trace;
    Matrix X = read_matrix(node, (system->t + 1) * system->q, known->counts.dim_solutions);
    require_solutions(system, X, node);
    require(rank_modulo(transpose(X), prime) == X->cols, node, "the columns are dependent modulo the prime");
    return X;
}

/* lemma:periodic */
void check_periodic(known_t *known, Node node) {
    const system_t *system = known->trace;
    long q = system->q, t = system->t;
    Node witness = field(node, "witness"), solutions = field(witness, "solutions");
    require_keys(node, "dim witness ", "");
    require_keys(witness, "prime solutions ", "");
    Matrix X = read_matrix(solutions, t * q, width(solutions));
    X = above(X, rows_of(X, 0, q));
    require_basis(system, (family_t){0, t, identity(2 * q), neg(identity(2 * q))}, X,
                  checked_prime(system, field(witness, "prime")), solutions);
    require_count(node, "dim", X->cols / system->K->degree);
    if (is_zero(mul(transpose(X), forcing(system)))) { /* lemma:sources */
        known->periodic = X->cols / system->K->degree;
        note("- The periodic solutions have dimension %ld.\n", known->periodic);
    } else {
        known->has_no_loop = true;
        note("- The sources allow no periodic solution.\n");
    }
}

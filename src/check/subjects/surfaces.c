/* The equations of the surfaces D_n, and the gauge transformations that start on a slice (lemma:solutions and
 * lemma:gauge). Their numbers are known by now. */
#include "subjects.h"

enum { MOST_SLICES_SHOWN = 9, MOST_SHOWN = 6 };

static void require_independent(Matrix columns, uint64_t prime, Node place) {
    require(rank_modulo(transpose(columns), prime) == columns->cols, place,
            "they are dependent modulo the prime");
}

/* None comes twice, so that the words may count them. */
static void require_ascending(Node slices, const char *key) {
    for (long k = 1; k < length(slices); k++)
        require(json_integer_value(field(item(slices, k - 1), key)) <
                    json_integer_value(field(item(slices, k), key)),
                item(slices, k), "is not later than the one before");
}

/* It leaves out those that only say that a virtual variable has p = 0. */
static void note_surface(const known_t *known, Matrix equations, long n) {
    const system_t *system = known->system;
    long d = system->K->degree, q = known->trace->q, virtual = virtual_variables(known->trace, n), count = 0;
    long first = slice_count(system, n, "first_class") - virtual,
         second = slice_count(system, n, "second_class");
    Matrix active = active_part(known->trace, n);
    if (first + second > 0)
        note("- Slice %ld has %ld first-class and %ld second-class constraints:\n", n, first, second);
    for (long k = 0; k < equations->cols / d && count <= MOST_SHOWN; k++) {
        Matrix form = cols_of(equations, k * d, d);
        if (is_zero(rows_of(form, 0, q)) && is_zero(mul(active, rows_of(form, q, q))))
            continue;
        note("    ");
        if (count++ < MOST_SHOWN)
            note_linear_form(system, form, MOMENTA);
        note(count <= MOST_SHOWN ? " = 0\n" : "and more, as given\n");
    }
}

/* `x` is a solution with the sources. */
static void check_surface(const known_t *known, Node node, Matrix x, uint64_t prime, bool is_shown) {
    const system_t *system = known->system;
    const field_t *K = system->K;
    require_keys(node, "slice equations null ", "");
    Node given = field(node, "equations"), null = field(node, "null");
    long n = read_count(field(node, "slice"), 0, system->t), size = 2 * system->q, q = known->trace->q;
    Matrix Y = states_on_slice(known->trace, known->solutions, n);
    Matrix rows = read_exact(K, given, size - slice_count(system, n, "dim"), size + 1);
    Matrix columns = transposed(K, rows),
           N = read_exact(K, null, size, slice_count(system, n, "first_class"));
    Matrix on_traced_states = above(trace_form(K, rows_of(columns, 0, q)), rows_of(columns, q, q));
    require(is_zero(mul(transpose(on_traced_states), Y)), given, "a solution breaks one of them");
    require_independent(rows_of(columns, 0, 2 * q), prime, given);
    require(is_zero(mul(rows, above(exact_state(system, x, 0, n), identity(K->degree)))), given,
            "a constant term is wrong");
    require(is_zero(mul(cols_of(rows, 0, 2 * q), N)), null, "a column is not on the surface");
    require(is_zero(omega(Y, traced_state(K, N))), null, "a column is not omega-null");
    require_independent(N, prime, null);
    if (is_shown)
        note_surface(known, columns, n);
}

void check_surfaces(known_t *known, Node node) {
    const system_t *trace = known->trace;
    require_keys(node, known->solutions ? "prime slices " : "prime slices solutions ",
                 trace->sources ? "x " : "");
    uint64_t prime = checked_prime(trace, field(node, "prime"));
    if (!known->solutions)
        known->solutions = checked_all_solutions(known, field(node, "solutions"), prime);
    Matrix x = trace->sources ? checked_solution(trace, field(node, "x"))
                              : zeros((trace->t + 1) * trace->q, trace->K->degree);
    Node slices = field(node, "slices");
    for (long k = 0; k < length(slices); k++) {
        Mark start = mark();
        check_surface(known, item(slices, k), x, prime, k < MOST_SLICES_SHOWN);
        release(start, NULL);
    }
    require_ascending(slices, "slice");
    if (length(slices) > MOST_SLICES_SHOWN)
        note("- The constraints of %ld more slices are as given.\n", length(slices) - MOST_SLICES_SHOWN);
}

static void note_transformations(const system_t *system, Matrix X, long n) {
    long d = system->K->degree, count = X->cols / d;
    note("- Apart from virtual variables, %ld gauge transformation%s on slice %ld:\n", count,
         count == 1 ? " starts" : "s start", n);
    for (long k = 0; k < least(count, MOST_SHOWN); k++) {
        note("    ");
        note_changes(system, cols_of(X, k * d, d), n);
        note("\n");
    }
    if (count > MOST_SHOWN)
        note("    and %ld more, as given\n", count - MOST_SHOWN);
}

void check_transformations(known_t *known, Node node) {
    const system_t *trace = known->trace;
    require_keys(node, "prime slices ", "");
    uint64_t prime = checked_prime(trace, field(node, "prime"));
    Node slices = field(node, "slices");
    for (long k = 0; k < length(slices); k++) {
        Mark start = mark();
        Node slice = item(slices, k);
        require_keys(slice, "from x ", "");
        long n = read_count(field(slice, "from"), 1, trace->t - 1);
        Matrix X = checked_gauge_solutions(trace, field(slice, "x"), n, trace->t,
                                           slice_count(trace, n - 1, "gauge") - virtual_variables(trace, n));
        require_independent(mul(active_part(trace, n), rows_of(X, 0, trace->q)), prime, field(slice, "x"));
        if (k < MOST_SLICES_SHOWN)
            note_transformations(known->system, X, n);
        release(start, NULL);
    }
    require_ascending(slices, "from");
    if (length(slices) > MOST_SLICES_SHOWN)
        note("- Those of %ld more slices are as given.\n", length(slices) - MOST_SLICES_SHOWN);
}

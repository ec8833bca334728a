/* The linear terms of an action, whether they allow a solution, and what they add to the effective action
 * (lemma:sources). */
#include "subjects.h"

/* The gauge solutions of the global witness are a basis, by lemma:gauge. One step has none. */
static bool are_conserved(const system_t *system) {
    Node list = json_object_get(json_object_get(system->global, "witness"), "gauge");
    bool conserved = true;
    for (long i = 0; list && i < length(list) && conserved; i++) {
        Mark start = mark();
        Node x = field(item(list, i), "x");
        long from = read_count(field(item(list, i), "from"), 1, system->t - 1);
        system_t part = steps_between(system, from - 1, from + width(x));
        conserved = is_zero(mul(padded_history(read_matrix(x, system->q, width(x))), forcing(&part)));
        release(start, NULL);
    }
    return conserved;
}

/* A gauge solution strictly between two slices, on which the sources do not add up to zero. */
static void check_imbalance(const known_t *known, Node node, long first, long last) {
    const system_t *trace = known->trace;
    require_keys(node, "from x value ", "");
    long from = read_count(field(node, "from"), first + 1, last - 1), q = trace->q;
    Matrix w = checked_gauge_solutions(trace, field(node, "x"), from, last, 1);
    system_t part = steps_between(trace, from - 1, from + w->rows / q);
    Number value = read_exact(trace->K, field(node, "value"), 1, 1);
    require(equal(trace_form(trace->K, value), mul(transpose(w), rows_of(forcing(&part), q, w->rows))),
            field(node, "value"), "is not the sum of the sources");
    require(!is_zero(value), field(node, "value"), "is zero");
    note("    The action changes by ");
    note_number(trace->K, value);
    note(" under the gauge transformation ");
    note_changes(known->system, w, from);
    note("\n");
}

/* Part 4 of the lemma: the step must give one solution its momenta and its action. */
static void check_effective_terms(const known_t *known, Node node, long from, long to) {
    const system_t *system = known->system;
    const field_t *K = system->K;
    Node given = field(system->global, "effective"), constraints = field(given, "constraints");
    require_keys(node, "x terms values ", "");
    long n = system->q, q = known->trace->q, count = height(first_part(K, constraints));
    Matrix terms = read_exact(K, field(node, "terms"), 2 * n + 1, 1),
           R = read_exact(K, field(given, "R"), n, n);
    step_t step = {.L = read_exact(K, field(given, "L"), n, n),
                   .R = R,
                   .Rt = transposed(K, R),
                   .Rbar = read_exact(K, field(given, "Rbar"), n, n)};
    step.hessian = trace_form(K, action_hessian(&step, q));
    system_t part = steps_between(known->trace, from, to);
    system_t one = {.K = K, .q = q, .t = 1, .step = &(const step_t *){&step}, .sources = &terms};
    Matrix x = checked_solution(&part, field(node, "x")),
           ends = above(rows_of(x, 0, q), rows_of(x, x->rows - q, q));
    require(equal(above(end_state(&part, x, 0), end_state(&part, x, part.t)),
                  above(end_state(&one, ends, 0), end_state(&one, ends, 1))),
            field(node, "terms"), "do not give the solution its momenta");
    require(equal(action_of(&part, x), action_of(&one, ends)), field(node, "terms"),
            "do not give the solution its action");
    require_equal(read_exact(K, field(node, "values"), count, 1),
                  mul(read_exact(K, constraints, count, 2 * n), ends), field(node, "values"),
                  "are not those of the constraints on the solution");
    note("- The effective action from slice %ld to slice %ld and its constraints are exact. The sources "
         "add\n    ",
         from, to);
    note_linear_form(system, terms, LATER_X);
    note("\n");
}

static void check_effective_sources(const known_t *known, Node node) {
    Node given = field(known->system->global, "effective");
    long from = (long)json_integer_value(field(given, "from")),
         to = (long)json_integer_value(field(given, "to"));
    if (!has(node, "from")) {
        check_effective_terms(known, node, from, to);
        return;
    }
    note("- No boundary values on slices %ld and %ld have a solution.\n", from, to);
    check_imbalance(known, node, from, to);
}

void check_sources(known_t *known, Node node) {
    bool has_effective = has(known->system->global, "effective");
    require_keys(node, "runs solvable imbalance ", has_effective ? "effective " : "");
    known->is_solvable = are_conserved(known->trace);
    require_count(node, "solvable", known->is_solvable);
    note("- The action has sources. The counts, the bases and the stability are those without them.\n");
    note(known->is_solvable ? "- The sources allow a solution over all steps.\n"
                            : "- The sources are not conserved, so there is no solution.\n");
    if (has(node, "imbalance"))
        check_imbalance(known, field(node, "imbalance"), 0, known->system->t);
    if (has_effective)
        check_effective_sources(known, field(node, "effective"));
}

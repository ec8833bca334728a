/* The linear terms of an action, and whether they allow a solution (lemma:sources). */
#include "subjects.h"

system_t steps_between(const system_t *system, long from, long to) {
    system_t part = *system;
    part.step += from;
    part.sources = system->sources ? system->sources + from : NULL;
    part.t = to - from;
    return part;
}

Matrix forcing(const system_t *system) {
    long q = system->q, t = system->t, d = system->K->degree;
    if (!system->sources)
        return zeros((t + 1) * q, d);
    if (t == 1)
        return trace_form(system->K, rows_of(system->sources[0], 0, 2 * q));
    Mark start = mark();
    system_t early = steps_between(system, 0, t / 2), late = steps_between(system, t / 2, t);
    Matrix sum =
        add(rows_of(forcing(&early), 0, (t + 1) * q), rows_of(forcing(&late), -early.t * q, (t + 1) * q));
    release(start, sum);
    return sum;
}

Number constant_action(const system_t *system) {
    long d = system->K->degree;
    Mark start = mark();
    Number sum = zeros(d, d);
    for (long n = 0; system->sources && n < system->t; n++) {
        sum = add(sum, rows_of(system->sources[n], 2 * system->q, d));
        release(start, sum);
    }
    return trace_form(system->K, sum);
}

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

void check_sources(known_t *known, Node node) {
    require_keys(node, "runs solvable ", "");
    known->is_solvable = are_conserved(known->trace);
    require_count(node, "solvable", known->is_solvable);
    note("- The action has sources. The counts, the bases and the stability are those without them.\n");
    note(known->is_solvable ? "- The sources allow a solution over all steps.\n"
                            : "- The sources are not conserved, so there is no solution.\n");
}

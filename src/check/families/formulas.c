/* For generic parameters: the formulas of each step (lemma:evolution), and the periodic solutions
 * (lemma:periodic). */
#include "families.h"

enum { MOST_ENTRIES_SHOWN = 16, MOST_STEPS_SHOWN = 4 };

bool has_entries(const theory_t *theory, ratio_t M, Node list) {
    long cols = M.above->cols;
    bool agrees = true;
    require_length(list, M.above->rows * cols);
    for (long k = 0; k < length(list); k++) {
        Mark start = mark();
        ratio_t x = read_ratio(item(list, k), 0, theory->symbols);
        agrees &=
            minus(times(x.above, M.below), times(x.below, placed(M.above, -(k / cols), -(k % cols), 1, 1)))
                ->count == 0;
        release(start, NULL);
    }
    return agrees;
}

/* The rules are D times the steps, so X / u is the pseudoinverse divided by D. */
static formulas_t checked_formulas(const theory_t *theory, rule_t rule, Node node) {
    locus_t locus = generic_locus(theory, NULL);
    Laurent D = theory->denominator, one = diagonal_of(theory->q, 1), X, u;
    checked_rank(&locus, rule.R, node, &X, &u);
    Laurent left = times(rule.R, X), right = times(X, rule.R);
    require(minus(times(right, X), multiple(u, X))->count == 0 && minus(left, adjoint(left))->count == 0 &&
                minus(right, adjoint(right))->count == 0,
            node, "is not the pseudoinverse");
    Laurent momentum = side_by_side(negated(rule.L), multiple(D, one)), position = times(X, momentum);
    Laurent next =
        minus(times(rule.Rbar, position), placed(multiple(u, rule.S), 0, 0, theory->q, 2 * theory->q));
    return (formulas_t){.pinv = {multiple(D, X), u},
                        .C = {times(minus(multiple(u, one), left), momentum), times(u, D)},
                        .E = {stacked(multiple(D, position), next), times(u, D)}};
}

/* Each form is N (p - H x) for a row N with N R = 0, and the N are a basis of those. */
static void check_forms(const theory_t *theory, Laurent H, Laurent R, long count, Node node,
                        const char *name) {
    locus_t locus = generic_locus(theory, NULL);
    long q = theory->q;
    require_keys(node, "forms span ", "");
    Laurent forms = read_laurent(field(node, "forms"), count, 2 * q, theory->symbols),
            N = placed(forms, 0, -q, count, q), X, u;
    require(times(N, R)->count == 0 &&
                plus(multiple(theory->denominator, placed(forms, 0, 0, count, q)), times(N, H))->count == 0,
            node, "a form is not a constraint");
    require(checked_rank(&locus, N, field(node, "span"), &X, &u) == count, node, "the forms are dependent");
    for (long i = 0; i < count && name; i++) {
        note("    %s: ", name);
        note_form(theory, placed(forms, -i, 0, 1, 2 * q));
        note(" = 0\n");
    }
}

void check_formulas(facts_t *facts, Node list) {
    const theory_t *theory = facts->theory;
    formulas_t *formulas = allocate(theory->kinds, sizeof *formulas);
    require_length(list, theory->kinds);
    note("For generic values, the constraints of each step are as given, and so is E wherever R has its "
         "rank.\n");
    for (long n = 0, kind = 0; kind < theory->kinds; n++) {
        if (theory->run.kind[n] != kind)
            continue;
        Node node = item(list, kind), E = field(node, "E");
        rule_t rule = theory->rules[kind];
        require_keys(node, "pinv E pre post ", "");
        formulas[kind] = checked_formulas(theory, rule, field(node, "pinv"));
        require(has_entries(theory, formulas[kind].E, E), E, "is not the formula");
        bool is_shown = theory->kinds <= MOST_STEPS_SHOWN;
        if (is_shown)
            note(length(E) <= MOST_ENTRIES_SHOWN ? "- Step %ld has E = [" : "- Step %ld has E as given.\n",
                 n);
        for (long k = 0; is_shown && length(E) <= MOST_ENTRIES_SHOWN && k < length(E); k++) {
            note_ratio(theory, read_ratio(item(E, k), 0, theory->symbols));
            note(k + 1 == length(E) ? "].\n" : (k + 1) % (2 * theory->q) == 0 ? ";\n    " : ", ");
        }
        long count = theory->q - facts->profile.ranks[kind++];
        check_forms(theory, rule.L, rule.R, count, field(node, "pre"), is_shown ? "Pre-constraint" : NULL);
        check_forms(theory, rule.Rbar, rule.S, count, field(node, "post"),
                    is_shown ? "Post-constraint" : NULL);
    }
    facts->formulas = formulas;
}

void check_loop(facts_t *facts, Node node) {
    const theory_t *theory = facts->theory;
    long d = theory->K->degree, size = theory->q * theory->run.t;
    require_keys(node, "dim probe solutions ", "");
    long dim = read_count(field(node, "dim"), 0, size);
    probe_t probe = read_probe(field(node, "probe"), 1U << SYMBOL_Z | theory->symbols);
    Node solutions = field(node, "solutions");
    Laurent X = read_laurent(solutions, dim > 0 ? size : 0, dim, theory->symbols);
    if (dim > 0) {
        Laurent image = times(period_hessian(theory, theory->run.t), X);
        require(
            plus(plus(part_of(image, SYMBOL_Z, 0), part_of(image, SYMBOL_Z, 1)), part_of(image, SYMBOL_Z, 2))
                    ->count == 0,
            solutions, "a column is not a periodic solution");
    }
    require(rank_modulo(residues(X, &probe), probe.prime) == d * dim, solutions,
            "they are dependent at the probe");
    system_t system = system_at_probe(theory, &probe, NULL);
    require(nullity_modulo(&system, identity(2 * system.q), neg(identity(2 * system.q)), probe.prime) ==
                d * dim,
            node, "there are more at the probe");
    bool is_unforced = dim > 0 && has(theory->root, "sources");
    facts->periodic = is_unforced ? -1 : dim;
    note("- For generic values the periodic solutions%s have dimension %ld.\n",
         is_unforced ? " without the sources" : "", dim);
}

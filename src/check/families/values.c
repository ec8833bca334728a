/* A family at one value of its parameter is a plain case, and has such a certificate (lemma:values). */
#include "families.h"

#include <string.h>

/* Of a field whose basis begins with that of the generators before it. */
static generator_t generator_of(const field_t *K, long k) {
    if (K->algebraic)
        return k < K->algebraic->height ? K->algebraic->generators[k] : (generator_t){.element = K->degree};
    return 1L << k < K->degree ? (generator_t){.square = whole(K->square[1 << k]), .element = 1L << k}
                               : (generator_t){.element = K->degree};
}

/* Whether the basis of K, as real numbers, is the start of that of the larger field. */
static bool extends(const field_t *larger, const field_t *K) {
    for (long k = 0;; k++) {
        generator_t a = generator_of(K, k), b = generator_of(larger, k);
        if (a.element != b.element || a.element == K->degree)
            return a.element == b.element;
        if (a.square ? !b.square || !equal(a.square, b.square)
                     : !b.polynomial || a.place != b.place || minus(a.polynomial, b.polynomial)->count > 0)
            return false;
    }
}

/* By Horner's rule, in block form. */
static Number value_of(const field_t *K, Laurent f, Number x) {
    Mark start = mark();
    Number sum = zeros(K->degree, K->degree);
    const term_t *e = f->terms + f->count;
    for (long power = degree_in(f, PARAMETER); power >= 0; power--) {
        sum = mul(sum, x);
        for (; e > f->terms && e[-1].at.power[PARAMETER] == power; e--)
            sum = add(sum, scale(whole(e[-1].value), multiplication(K, e[-1].at.power[BASIS])));
        sum = in_lowest_terms(sum);
        release(start, sum);
    }
    return sum;
}

/* By l'Hopital's rule, since over a field the two parts may share a root. */
static bool has_value(const field_t *K, const given_t *entry, Number x, Number value) {
    Laurent f = entry->numerator, g = entry->denominator;
    for (;; f = derivative_in(f, PARAMETER), g = derivative_in(g, PARAMETER)) {
        Number above = value_of(K, f, x), below = value_of(K, g, x);
        if (!is_zero(above) || !is_zero(below))
            return equal(mul(below, value), above);
    }
}

/* Once its entries are accounted for, nothing else of the step may be left. */
static bool is_step_at(const theory_t *theory, long kind, const step_t *step, Number x) {
    Matrix matrices[] = {step->L, step->R, step->Rbar};
    long d = step->K->degree, left = step->L->count + step->R->count + step->Rbar->count;
    bool agrees = true;
    spend(theory->given_count);
    for (const given_t *entry = theory->given; entry < theory->given + theory->given_count && agrees;
         entry++) {
        if (entry->kind != kind)
            continue;
        Mark start = mark();
        Number value = block(matrices[entry->which], entry->row * d, entry->col * d, d, d);
        agrees = has_value(step->K, entry, x, value);
        left -= value->count;
        release(start, NULL);
    }
    return agrees && left == 0;
}

known_t checked_value(const facts_t *facts, place_t value, long steps, Node node) {
    const theory_t *theory = facts->theory;
    Node root = field(node, "case");
    require_keys(node, "value case ", "");
    require(!has(root, "stencil") && has(root, "global"), root, "is not a plain case");
    size_t said = strlen(notes());
    budget_renew();
    known_t known = facts->checked_case(root);
    cut_notes(said);
    const system_t *system = known.system;
    const field_t *K = system->K;
    require(system->q == theory->q && system->t == steps, root, "has not q = %ld and %ld steps", theory->q,
            steps);
    require(extends(K, theory->K), root, "its field does not begin with that of the family");
    Number x = value.f ? read_exact_row(K, field(node, "value")) : embedded(K, value.low);
    require(x->cols == K->degree, field(node, "value"), "is not one number");
    require(!value.f || (is_zero(value_of(K, value.f, x)) && sign_of(K, sub(x, embedded(K, value.low))) > 0 &&
                         sign_of(K, sub(embedded(K, value.high), x)) > 0),
            field(node, "value"), "is not that root");
    const step_t **seen = allocate(theory->kinds, sizeof(const step_t *));
    for (long n = 0; n < steps; n++) {
        long kind = theory->run.kind[n];
        require(seen[kind] == system->step[n] || is_step_at(theory, kind, system->step[n], x), root,
                "its step %ld is not the family's at that value", n);
        seen[kind] = system->step[n];
    }
    return known;
}

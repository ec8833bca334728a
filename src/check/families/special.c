/* The poles and the special values of one parameter (lemma:walls). */
#include "families.h"

static bool is_pole(const theory_t *theory, Laurent f) {
    bool found = false;
    for (const given_t *entry = theory->given; entry < theory->given + theory->given_count && !found;
         entry++) {
        Mark start = mark();
        found = remainder_by(entry->denominator, f, PARAMETER, NULL)->count == 0 &&
                are_coprime(f, entry->numerator);
        release(start, NULL);
    }
    return found;
}

/* In a rank, dim S, what propagates or a dim D_n. */
static bool differs(const theory_t *theory, const profile_t *a, const profile_t *b) {
    bool found = a->future.k[0] != b->future.k[0]; /* with it, dim D_0 gives what propagates */
    for (long kind = 0; kind < theory->kinds; kind++)
        found = found || a->ranks[kind] != b->ranks[kind];
    for (long n = 0; n <= theory->run.t; n++)
        found = found || dim_of(a, theory->q, n) != dim_of(b, theory->q, n);
    return found;
}

static profile_t checked_roots(const theory_t *theory, Laurent f, const profile_t *generic, Node node) {
    locus_t locus = generic_locus(theory, NULL);
    locus.modulus = f;
    locus.variable = PARAMETER;
    require_keys(node, "sweeps counts ", "");
    require_unit(&locus, theory->denominator, node);
    profile_t profile = checked_profile(&locus, theory->run, field(node, "sweeps"));
    require(differs(theory, &profile, generic) == has(node, "counts"), node,
            "must have `counts` exactly if they are not generic");
    if (has(node, "counts"))
        check_profile_counts(theory, &profile, theory->q, field(node, "counts"), false);
    return profile;
}

void check_special(const theory_t *theory, const walls_t *walls, const profile_t *generic, Node node) {
    require_keys(node, "polynomials roots there ", "");
    Node list = field(node, "there");
    require_length(list, walls->count);
    profile_t *profiles = allocate(walls->count, sizeof *profiles);
    for (long k = 0; k < walls->count; k++)
        if (is_text(item(list, k), "pole"))
            require(is_pole(theory, walls->polynomials[k]), item(list, k),
                    "no entry has a pole at each root");
        else if (!json_is_null(item(list, k)))
            profiles[k] = checked_roots(theory, walls->polynomials[k], generic, item(list, k));

    const char *name = parameter_name(theory, 0);
    long named = 0;
    for (long k = 0; k < walls->root_count; k++) {
        Node there = item(list, walls->roots[k].of);
        if (json_is_object(there) && !has(there, "counts"))
            continue;
        note("- %s %s = ",
             json_is_null(there)    ? "Nothing is said about"
             : has(there, "counts") ? "At the special value"
                                    : "There is a pole at",
             name);
        note_root(theory, walls, k);
        note(has(there, "counts") ? ": " : ".\n");
        if (has(there, "counts"))
            note_counts(theory, profiles + walls->roots[k].of, theory->q);
        named++;
    }
    note("- At every %sreal value of %s the ranks, dim S, what propagates and each dim D_n are generic.\n",
         named > 0 ? "other " : "", name);
}

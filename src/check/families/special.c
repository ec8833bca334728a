/* The poles and the special values of one parameter (lemma:walls). */
#include "families.h"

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

static profile_t checked_root(const facts_t *facts, place_t root, Node node) {
    const theory_t *theory = facts->theory;
    profile_t profile = new_profile(theory, theory->run);
    Mark start = mark();
    known_t known = checked_value(facts, root, theory->run.t, node);
    long d = known.system->K->degree;
    for (long n = 0; n <= theory->run.t; n++) {
        if (n < theory->run.t)
            profile.ranks[theory->run.kind[n]] = known.system->step[n]->rank;
        profile.past.z[n] = known.counts.past.z[n] / d;
        profile.future.z[n] = known.counts.future.z[n] / d;
        profile.future.k[n] = known.counts.future.k[n] / d;
    }
    release(start, NULL);
    return profile;
}

/* `profile` is NULL at a pole, and has no ranks if nothing is said. */
static void add_root(facts_t *facts, place_t root, const profile_t *profile) {
    const theory_t *theory = facts->theory;
    bool is_open = profile && !profile->ranks;
    if (order(theory->range[0], root) >= 0 || order(root, theory->range[1]) >= 0 ||
        (profile && !is_open && !differs(theory, profile, &facts->profile)))
        return;
    note("- %s %s = ",
         is_open   ? "Nothing is said about"
         : profile ? "At the special value"
                   : "There is a pole at",
         parameter_name(theory, 0));
    note_place(theory, root);
    note(profile && !is_open ? ": " : ".\n");
    if (is_open) {
        facts->special.is_complete = facts->poles.is_complete = false;
    } else if (profile) {
        note_counts(theory, profile, theory->q);
        facts->at_special[facts->special.count] = *profile;
        facts->special.places[facts->special.count++] = root;
    } else {
        facts->poles.places[facts->poles.count++] = root;
    }
}

void check_special(facts_t *facts, const walls_t *walls, Node node) {
    const theory_t *theory = facts->theory;
    require_keys(node, "polynomials roots there ", theory->basis ? "values " : "");
    Node list = field(node, "there"), values = theory->basis ? field(node, "values") : NULL;
    require_length(list, walls->count);
    if (values)
        require_length(values, walls->root_count);
    profile_t *profiles = allocate(walls->count, sizeof *profiles);
    for (long k = 0; k < walls->count; k++)
        if (is_text(item(list, k), "pole"))
            require(is_pole(theory, walls->polynomials[k]), item(list, k),
                    "no entry has a pole at each root");
        else if (!json_is_null(item(list, k)))
            profiles[k] = checked_roots(theory, walls->polynomials[k], &facts->profile, item(list, k));

    facts->special = (places_t){true, 0, allocate(walls->root_count, sizeof(place_t))};
    facts->poles = (places_t){true, 0, allocate(walls->root_count, sizeof(place_t))};
    facts->at_special = allocate(walls->root_count, sizeof(profile_t));
    for (long k = 0; k < walls->root_count; k++) {
        profile_t profile = values && !json_is_null(item(values, k))
                                ? checked_root(facts, walls->roots[k], item(values, k))
                                : profiles[walls->of[k]];
        add_root(facts, walls->roots[k], is_text(item(list, walls->of[k]), "pole") ? NULL : &profile);
    }
    note("- At every %sreal value of %s%s the ranks, dim S, what propagates and each dim D_n are generic.\n",
         facts->special.count + facts->poles.count > 0 || !facts->special.is_complete ? "other " : "",
         parameter_name(theory, 0), within_range(theory));
}

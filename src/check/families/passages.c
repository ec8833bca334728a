/* Ranks that hold at every point of a locus, the sweeps that are made of them, and the counts. */
#include "families.h"

locus_t generic_locus(const theory_t *theory, const walls_t *walls) {
    return (locus_t){.theory = theory, .rules = theory->rules, .symbols = theory->symbols, .walls = walls};
}

static bool vanishes(const locus_t *locus, Laurent M) {
    return (locus->modulus ? remainder_by(M, locus->modulus, locus->variable, NULL) : M)->count == 0;
}

/* Whether f, which is not zero, is a constant times powers of the walls. */
static bool is_made_of(Laurent f, const walls_t *walls) {
    Mark start = mark();
    Laurent quotient;
    for (long k = 0; k < walls->count && degree_in(f, PARAMETER) > 0; k++) {
        for (; remainder_by(f, walls->polynomials[k], PARAMETER, &quotient)->count == 0; walls->uses[k]++)
            f = quotient;
        release(start, f);
    }
    return degree_in(f, PARAMETER) == 0;
}

/* A modulus in z is cyclotomic, and so irreducible over the rationals. */
void require_unit(const locus_t *locus, Laurent f, Node place) {
    require(!vanishes(locus, f), place, "is zero");
    require(!locus->modulus || degree_in(f, BASIS) == 0, place, "is not rational");
    require(!locus->walls || is_made_of(f, locus->walls), place, "has a factor that is not listed");
    require(!locus->modulus || locus->variable == SYMBOL_Z || are_coprime(locus->modulus, f), place,
            "is zero at a root");
}

static Laurent read_unit(const locus_t *locus, Node node) {
    Laurent f = read_terms(node, locus->symbols);
    require_unit(locus, f, node);
    return f;
}

/* lemma:inner-inverse */
long checked_rank(const locus_t *locus, Laurent A, Node witness, Laurent *inverse, Laurent *unit) {
    require_keys(witness, "rank unit inverse ", "");
    long rank = read_count(field(witness, "rank"), 0, A->rows);
    *unit = read_unit(locus, field(witness, "unit"));
    *inverse = read_laurent(field(witness, "inverse"), A->cols, A->rows, locus->symbols);
    Mark start = mark();
    Laurent projector = times(A, *inverse);
    require(vanishes(locus, minus(times(projector, A), multiple(*unit, A))), witness,
            "A X A is not the unit times A");
    require(vanishes(locus, minus(trace_of(projector), multiple(*unit, diagonal_of(1, rank)))), witness,
            "the trace of A X is not the unit times the rank");
    release(start, NULL);
    return rank;
}

/* lemma:passage: the next states, and how many conditions the step imposes, and the dimension of those
 * states. */
static Laurent checked_passage(const locus_t *locus, rule_t rule, Laurent Y, Node node, long *conditions,
                               long *dimension) {
    Mark start = mark();
    long q = locus->theory->q;
    Laurent x = placed(Y, 0, 0, q, 2 * q), p = placed(Y, -q, 0, q, 2 * q), X, unit;
    Laurent A = side_by_side(minus(p, times(rule.L, x)), negated(rule.R));
    *conditions = checked_rank(locus, A, field(node, "conditions"), &X, &unit);
    Laurent onward = stacked(placed(diagonal_of(q, 1), 0, 2 * q, q, 3 * q),
                             side_by_side(negated(times(rule.S, x)), rule.Rbar));
    Laurent B = minus(multiple(unit, onward), times(onward, times(X, A)));
    if (locus->modulus && locus->variable == SYMBOL_Z) /* which is monic */
        B = remainder_by(B, locus->modulus, SYMBOL_Z, NULL);
    *dimension = checked_rank(locus, B, field(node, "image"), &X, &unit);
    Laurent next = read_laurent(field(node, "states"), 2 * q, 2 * q, locus->symbols);
    unit = read_unit(locus, field(node, "unit"));
    require(vanishes(locus, minus(times(B, X), multiple(unit, next))), field(node, "states"),
            "times the unit is not B X");
    release(start, next);
    return next;
}

/* The same step backwards in time, with p negated. */
static rule_t mirrored(rule_t rule) {
    return (rule_t){.L = negated(rule.Rbar), .R = rule.S, .S = rule.R, .Rbar = negated(rule.L)};
}

static void check_sweep(profile_t *profile, const locus_t *locus, run_t run, Node list, bool is_backward) {
    long q = locus->theory->q, t = run.t, done = 0, direction = is_backward ? -1 : 1, n = is_backward ? t : 0;
    sweep_t counts = is_backward ? profile->future : profile->past;
    Laurent *reached = profile->reached[is_backward] = allocate(t + 1, sizeof(Laurent));
    reached[n] = no_terms(2 * q, 2 * q);
    for (long k = 0; k < length(list); k++) {
        progress("sweeping, step", done + 1, t);
        Node node = item(list, k);
        require_keys(node, "steps conditions image unit states ", "");
        long steps = read_count(field(node, "steps"), 1, t - done), kind = run.kind[n - is_backward],
             conditions, dimension;
        rule_t rule = is_backward ? mirrored(locus->rules[kind]) : locus->rules[kind];
        Laurent next = checked_passage(locus, rule, reached[n], node, &conditions, &dimension);
        require(steps == 1 || minus(next, reached[n])->count == 0, node,
                "is repeated, but changes the states");
        for (done += steps; steps-- > 0; n += direction) {
            require(run.kind[n - is_backward] == kind, node, "is repeated for a step of another kind");
            counts.z[n + direction] = counts.z[n] + q - conditions;
            counts.k[n + direction] = counts.z[n + direction] - dimension;
            reached[n + direction] = next;
        }
    }
    require(done == t, list, "does not pass all steps");
}

profile_t new_profile(const theory_t *theory, run_t run) {
    return (profile_t){
        .ranks = allocate(theory->kinds, sizeof(long)), .past = new_sweep(run.t), .future = new_sweep(run.t)};
}

profile_t checked_profile(const locus_t *locus, run_t run, Node sweeps) {
    require_keys(sweeps, "ranks past future ", "");
    require_length(field(sweeps, "ranks"), locus->theory->kinds);
    profile_t profile = new_profile(locus->theory, run);
    for (long kind = 0; kind < locus->theory->kinds; kind++) {
        Mark start = mark();
        Laurent X, unit;
        profile.ranks[kind] =
            checked_rank(locus, locus->rules[kind].R, item(field(sweeps, "ranks"), kind), &X, &unit);
        release(start, NULL);
    }
    check_sweep(&profile, locus, run, field(sweeps, "past"), false);
    check_sweep(&profile, locus, run, field(sweeps, "future"), true);
    return profile;
}

/* From here on, lemma:counts. */
long propagating_of(const profile_t *profile, long q) {
    return q - profile->future.z[0] + profile->future.k[0];
}

long dim_of(const profile_t *profile, long q, long n) {
    return 2 * q + profile->future.k[0] - profile->past.z[n] - profile->future.z[n];
}

void check_profile_counts(const theory_t *theory, const profile_t *profile, long q, Node counts,
                          bool has_classes) {
    long t = theory->run.t;
    counts_t all = {profile->past, profile->future, 2 * q + profile->future.k[0], propagating_of(profile, q)};
    require_keys(counts, "ranks dim_solutions propagating slices ", "");
    require_count(counts, "dim_solutions", all.dim_solutions);
    require_count(counts, "propagating", all.propagating);
    require_length(field(counts, "ranks"), theory->kinds);
    for (long kind = 0; kind < theory->kinds; kind++)
        read_count(item(field(counts, "ranks"), kind), profile->ranks[kind], profile->ranks[kind]);
    require_length(field(counts, "slices"), t + 1);
    for (long n = 0; n <= t; n++) {
        Node slice = item(field(counts, "slices"), n);
        require_keys(slice, "dim ",
                     !has_classes ? ""
                     : n < t      ? "first_class second_class fixed gauge open "
                                  : "first_class second_class ");
        if (has_classes)
            check_slice_counts(slice, &all, n, q, n < t ? profile->ranks[theory->run.kind[n]] : -1, 1);
        else
            require_count(slice, "dim", dim_of(profile, q, n));
    }
}

void note_counts(const theory_t *theory, const profile_t *profile, long q) {
    enum { MOST_RANKS = 8 };
    note("dim S = %ld, %ld propagating, and R has rank", 2 * q + profile->future.k[0],
         propagating_of(profile, q));
    for (long kind = 0; kind < least(theory->kinds, MOST_RANKS); kind++)
        note("%s %ld", kind > 0 ? "," : "", profile->ranks[kind]);
    note(theory->kinds > MOST_RANKS ? ", ...\n" : ".\n");
}

/* The counts of a torus, as the sum over its wave vectors (lemma:orbits). */
#include "families.h"

#include <string.h>

enum { LIMIT_SITES = 1 << 26, MOST_NAMED = 12 };

/* k = 2 pi n / side along each axis. The last axis runs fastest in its number. */
typedef struct {
    long n[LIMIT_AXES], order;
} wave_t;

static long common_divisor(long a, long b) {
    return b == 0 ? greatest(a, 1) : common_divisor(b, a % b);
}

static wave_t wave_of(const theory_t *theory, long number) {
    wave_t wave = {.order = 1};
    for (long axis = theory->axes - 1; axis >= 0; number /= theory->sides[axis--]) {
        wave.n[axis] = number % theory->sides[axis];
        long order = theory->sides[axis] / common_divisor(theory->sides[axis], wave.n[axis]);
        wave.order *= order / common_divisor(wave.order, order);
    }
    return wave;
}

/* Marks its multiples by the numbers that are coprime to its order, and counts them. */
static long mark_orbit(bool *seen, const theory_t *theory, wave_t wave) {
    long count = 0;
    spend(50 * wave.order);
    for (long factor = 1; factor <= wave.order; factor++) {
        long number = 0;
        if (common_divisor(wave.order, factor) > 1)
            continue;
        for (long axis = 0; axis < theory->axes; axis++)
            number = number * theory->sides[axis] + wave.n[axis] * factor % theory->sides[axis];
        seen[number] = true;
        count++;
    }
    return count;
}

/* For each prime p of the order in turn, f(z) becomes f(z^p) / f(z). */
static Laurent cyclotomic(long order) {
    Laurent one = diagonal_of(1, 1), f = minus(symbol_to(SYMBOL_Z, 1), one);
    long rest = order, radical = 1;
    for (long p = 2; rest > 1; p++) {
        if (rest % p != 0)
            continue;
        remainder_by(substituted(f, SYMBOL_Z, symbol_to(SYMBOL_Z, p), one), f, SYMBOL_Z, &f);
        for (radical *= p; rest % p == 0;)
            rest /= p;
    }
    return substituted(f, SYMBOL_Z, symbol_to(SYMBOL_Z, order / radical), one);
}

/* With z for exp(2 pi i / order). */
static Laurent at_wave(Laurent M, const theory_t *theory, wave_t wave) {
    laurent_t *there = no_terms(M->rows, M->cols);
    EACH_TERM(e, M) {
        spot_t at = e->at;
        long power = 0;
        for (long axis = 0; axis < theory->axes; axis++) {
            power += at.power[SHIFT + axis] * (wave.n[axis] * wave.order / theory->sides[axis]);
            at.power[SHIFT + axis] = 0;
        }
        at.power[SYMBOL_Z] = (short)((power % wave.order + wave.order) % wave.order);
        mpz_ptr sum = term_at(there, at);
        mpz_add(sum, sum, e->value);
    }
    return finished(there);
}

static profile_t checked_wave(const theory_t *theory, wave_t wave, Node sweeps) {
    require_limit(wave.order <= LIMIT_POWER, sweeps, "the order is past the limit of %d", LIMIT_POWER);
    rule_t *rules = allocate(theory->kinds, sizeof *rules);
    for (long kind = 0; kind < theory->kinds; kind++) {
        rule_t rule = theory->rules[kind];
        rules[kind] = (rule_t){at_wave(rule.L, theory, wave), at_wave(rule.R, theory, wave),
                               at_wave(rule.S, theory, wave), at_wave(rule.Rbar, theory, wave)};
    }
    locus_t locus = {theory, rules, 1U << SYMBOL_Z | theory->parameters | theory->basis,
                     .modulus = cyclotomic(wave.order), .variable = SYMBOL_Z};
    return checked_profile(&locus, theory->run, sweeps);
}

/* Whether a is d times b. */
static bool same_profile(const theory_t *theory, const profile_t *a, long d, const profile_t *b) {
    bool same = true;
    for (long kind = 0; kind < theory->kinds; kind++)
        same = same && a->ranks[kind] == d * b->ranks[kind];
    for (long n = 0; n <= theory->run.t; n++)
        same = same && a->past.z[n] == d * b->past.z[n] && a->past.k[n] == d * b->past.k[n] &&
               a->future.z[n] == d * b->future.z[n] && a->future.k[n] == d * b->future.k[n];
    return same;
}

/* The probe's z has the order of the whole torus. The sweeps take rows for columns, which leads to -k. */
static bool probes_generic(const theory_t *theory, probe_t probe, long order, wave_t wave,
                           const profile_t *generic) {
    Mark start = mark();
    for (long axis = 0; axis < theory->axes; axis++)
        probe.point[SHIFT + axis] =
            power_modulo(probe.point[SYMBOL_Z], order / theory->sides[axis] * wave.n[axis], probe.prime);
    profile_t profile = {.ranks = allocate(theory->kinds, sizeof(long))};
    system_t system = system_at_probe(theory, &probe, profile.ranks);
    profile.past = sweep_past(&system);
    profile.future = sweep_future(&system);
    bool same = same_profile(theory, &profile, theory->K->degree, generic);
    release(start, NULL);
    return same;
}

static probe_t *read_probes(const theory_t *theory, Node list, long order) {
    probe_t *probes = allocate(length(list), sizeof *probes);
    for (long k = 0; k < length(list); k++) {
        probes[k] = read_probe(item(list, k), 1U << SYMBOL_Z | theory->parameters);
        long found = 1;
        spend(8 * order);
        for (uint64_t z = probes[k].point[SYMBOL_Z], power = z; power != 1 && found <= order; found++)
            power = power * z % probes[k].prime;
        require(found == order, item(list, k), "its root of unity has not the order %ld", order);
    }
    return probes;
}

static void add_profile(profile_t *sum, const theory_t *theory, const profile_t *profile, long copies) {
    for (long kind = 0; kind < theory->kinds; kind++)
        sum->ranks[kind] += copies * profile->ranks[kind];
    for (long n = 0; n <= theory->run.t; n++) {
        sum->past.z[n] += copies * profile->past.z[n];
        sum->past.k[n] += copies * profile->past.k[n];
        sum->future.z[n] += copies * profile->future.z[n];
        sum->future.k[n] += copies * profile->future.k[n];
    }
}

static void note_orbit(const theory_t *theory, wave_t wave, long size, const profile_t *profile) {
    for (long axis = 0; axis < theory->axes; axis++)
        note(axis == 0 ? "- At k = 2 pi (%ld/%ld" : ", %ld/%ld", wave.n[axis], theory->sides[axis]);
    note(size == 1 ? "): " : size == 2 ? ") and its conjugate: " : ") and its %ld conjugates: ", size - 1);
    note_counts(theory, profile, theory->q);
}

/* Gives how many wave vectors are in their orbits. */
static long add_exceptional(profile_t *sum, bool *seen, long volume, const theory_t *theory,
                            const profile_t *generic, Node list) {
    long count = 0;
    for (long k = 0; k < length(list); k++) {
        Mark start = mark();
        Node node = item(list, k);
        require_keys(node, "number sweeps ", "");
        long number = read_count(field(node, "number"), 0, volume - 1);
        require(!seen[number], node, "is conjugate to an earlier wave vector");
        wave_t wave = wave_of(theory, number);
        profile_t profile = checked_wave(theory, wave, field(node, "sweeps"));
        require(!same_profile(theory, &profile, 1, generic), node, "is generic");
        long size = mark_orbit(seen, theory, wave);
        add_profile(sum, theory, &profile, size);
        count += size;
        if (k < MOST_NAMED)
            note_orbit(theory, wave, size, &profile);
        release(start, NULL);
    }
    return count;
}

void check_torus(facts_t *facts, Node node) {
    const theory_t *theory = facts->theory;
    const profile_t *generic = &facts->profile;
    require_keys(node, "probes exceptional ", "");
    long volume = 1, order = 1;
    for (long axis = 0; axis < theory->axes; axis++) {
        volume *= theory->sides[axis];
        require_limit(volume <= LIMIT_SITES, node, "is past the limit of %d sites", LIMIT_SITES);
        order *= theory->sides[axis] / common_divisor(order, theory->sides[axis]);
    }
    budget_add(volume); /* a site counts like a byte of the file */
    Node list = field(node, "probes");
    probe_t *probes = read_probes(theory, list, order);
    bool *seen = allocate(volume, sizeof(bool));
    profile_t sum = new_profile(theory, theory->run);
    long exceptional = add_exceptional(&sum, seen, volume, theory, generic, field(node, "exceptional"));
    facts->exceptional = memcpy(allocate(volume, sizeof(bool)), seen, (size_t)volume);
    for (long number = 0; number < volume; number++) {
        if (seen[number])
            continue;
        wave_t wave = wave_of(theory, number);
        bool is_generic = false;
        for (long k = 0; k < length(list) && !is_generic; k++)
            is_generic = probes_generic(theory, probes[k], order, wave, generic);
        require(is_generic, list, "none shows that wave vector number %ld is generic", number);
        mark_orbit(seen, theory, wave);
    }
    add_profile(&sum, theory, generic, volume - exceptional);
    check_profile_counts(theory, &sum, theory->q * volume, field(theory->root, "counts"), true);
    note("- Of the %ld wave vectors, exactly %ld %s not generic.\n- On the torus: ", volume, exceptional,
         exceptional == 1 ? "is" : "are");
    note_counts(theory, &sum, theory->q * volume);
    facts->profile = sum;
    facts->volume = volume;
}

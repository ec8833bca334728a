/* The functions that the certificate is about, and their digest. */
#include "families.h"

#include <string.h>
#include <nettle/sha2.h>

static const char *const MATRIX_KEYS[] = {"L", "R", "Rbar"};

static void hash_polynomial(struct sha256_ctx *hash, Laurent f, unsigned symbols) {
    Mark start = mark();
    if (symbols == 1U << PARAMETER)
        hash_coefficients(hash, f);
    for (long k = f->count - 1; k >= 0 && symbols != 1U << PARAMETER; k--) {
        hash_integer(hash, "+", f->terms[k].value);
        for (int s = 0; s < SYMBOLS; s++)
            if (symbols >> s & 1)
                hash_text(hash, text_of(" %d", f->terms[k].at.power[s]));
    }
    hash_item(hash, "");
    release(start, NULL);
}

static void set_digest(theory_t *theory) {
    struct sha256_ctx hash;
    char line[80];
    sha256_init(&hash);
    for (long axis = 0; axis < theory->axes; axis++)
        hash_item(&hash, text_of("side %ld", theory->sides[axis]));
    hash_item(&hash, text_of("parameter %ld %ld", theory->q, theory->run.t));
    hash_field(&hash, theory->K);
    for (long n = 0; n < theory->run.t; n++) {
        snprintf(line, sizeof line, "%ld", theory->run.kind[n]);
        hash_item(&hash, line);
    }
    for (const given_t *entry = theory->given; entry < theory->given + theory->given_count; entry++) {
        snprintf(line, sizeof line, "%ld %ld %ld", 3 * entry->kind + entry->which, entry->row, entry->col);
        hash_item(&hash, line);
        hash_polynomial(&hash, entry->numerator, theory->symbols);
        hash_polynomial(&hash, entry->denominator, theory->symbols);
    }
    hash_finish(theory->digest, &hash);
}

ratio_t read_ratio(Node node, long first, unsigned symbols) {
    require_length(node, first + 2);
    ratio_t x = {read_terms(item(node, first), symbols), read_terms(item(node, first + 1), symbols)};
    require(x.below->count > 0, node, "divides by zero");
    return x;
}

/* The digest so far becomes that of the matrices and the sources. Each run of steps has its own. */
static void add_sources(theory_t *theory, Node runs) {
    struct sha256_ctx hash, run;
    long done = 0;
    sha256_init(&hash);
    hash_text(&hash, text_of("%s\nsources\n", theory->digest));
    for (long k = 0; k < length(runs); k++) {
        Node node = item(runs, k), terms = field(node, "terms");
        require_keys(node, "repeat terms ", "");
        sha256_init(&run);
        for (long j = 0; j < length(terms); j++) {
            Node term = item(terms, j);
            require(length(term) >= 2, term, "has no coefficient");
            hash_item(&run, text_of("%ld", read_count(item(term, 0), 0, 2 * theory->q)));
            if (length(term) == 2) { /* a coefficient outside the field, which could be anything */
                require(json_is_string(item(term, 1)), item(term, 1), "is not a text");
                hash_item(&run, json_string_value(item(term, 1)));
                theory->sources_may_have_poles = true;
                continue;
            }
            ratio_t x = read_ratio(term, 1, theory->symbols);
            theory->sources_may_have_poles |= degree_in(x.below, PARAMETER) > 0;
            hash_polynomial(&run, x.above, theory->symbols);
            hash_polynomial(&run, x.below, theory->symbols);
        }
        hash_finish(theory->digest, &run);
        for (long n = read_count(field(node, "repeat"), 1, theory->run.t - done); n > 0; n--, done++)
            hash_text(&hash, text_of("%s\n", theory->digest));
    }
    require(done == theory->run.t, runs, "does not cover all steps");
    hash_finish(theory->digest, &hash);
}

static bool cancels_on_torus(const theory_t *theory, Laurent f) {
    laurent_t *wrapped = no_terms(1, 1);
    EACH_TERM(e, f) {
        spot_t at = e->at;
        for (long axis = 0; axis < theory->axes; axis++) {
            long side = theory->sides[axis], low = -side / 2;
            at.power[SHIFT + axis] = (short)(low + ((at.power[SHIFT + axis] - low) % side + side) % side);
        }
        mpz_ptr sum = term_at(wrapped, at);
        mpz_add(sum, sum, e->value);
    }
    return finished(wrapped)->count == 0;
}

/* The matrix times the common denominator. Its entries join those that are given. */
static Laurent read_cleared(theory_t *theory, Node list, long kind, long which) {
    long q = theory->q, last_place = -1;
    laurent_t *M = no_terms(q, q);
    for (long k = 0; k < length(list); k++) {
        Node node = item(list, k);
        require_length(node, 5);
        given_t *entry = theory->given + theory->given_count++;
        *entry = (given_t){.kind = kind, .which = which, .row = read_count(item(node, 0), 0, q - 1)};
        entry->col = read_count(item(node, 1), 0, q - 1);
        entry->numerator = read_terms(item(node, 2), theory->symbols);
        entry->denominator = read_terms(item(node, 3), theory->symbols);
        require(entry->row * q + entry->col > last_place, node, "does not come after the entry before");
        last_place = entry->row * q + entry->col;
        Mark start = mark();
        Laurent cofactor = read_terms(item(node, 4), theory->symbols),
                cleared = times(entry->numerator, cofactor);
        require(minus(times(entry->denominator, cofactor), theory->denominator)->count == 0, node,
                "its denominator times its cofactor is not the common denominator");
        require(cleared->count > 0, node, "is zero");
        entry->cancels = theory->sides[0] > 0 && cancels_on_torus(theory, cleared);
        EACH_TERM(e, cleared) {
            spot_t at = e->at;
            at.row = (short)entry->row;
            at.col = (short)entry->col;
            mpz_set(term_at(M, at), e->value);
        }
        release(start, NULL);
    }
    return finished(M);
}

static void read_rules(theory_t *theory, Node kinds) {
    long count = 0;
    theory->kinds = length(kinds);
    for (long k = 0; k < 3 * theory->kinds; k++)
        count += length(field(item(kinds, k / 3), MATRIX_KEYS[k % 3]));
    theory->given = allocate(count, sizeof(given_t));
    theory->rules = allocate(theory->kinds, sizeof(rule_t));
    for (long kind = 0; kind < theory->kinds; kind++) {
        Node node = item(kinds, kind);
        require_keys(node, "L R Rbar ", "");
        Laurent M[3];
        for (long which = 0; which < 3; which++) {
            Node list = field(node, MATRIX_KEYS[which]);
            M[which] = read_cleared(theory, list, kind, which);
            require(which == 1 || minus(M[which], adjoint(M[which]))->count == 0, list,
                    "is not its own adjoint");
        }
        theory->rules[kind] = (rule_t){.L = M[0], .R = M[1], .S = adjoint(M[1]), .Rbar = M[2]};
    }
}

/* Kinds are numbered as they first occur, and all of them do. */
static void read_run(theory_t *theory, Node steps) {
    long seen = 0;
    theory->run = (run_t){length(steps), allocate(length(steps), sizeof(long))};
    for (long n = 0; n < theory->run.t; n++) {
        theory->run.kind[n] = read_count(item(steps, n), 0, seen);
        seen += theory->run.kind[n] == seen;
    }
    require(seen > 0 && seen == theory->kinds, steps, "does not use each kind of step, or is empty");
}

static void read_sites(theory_t *theory, Node sites) {
    require_keys(sites, "axes sides ", "");
    theory->axes = length(field(sites, "axes"));
    require(theory->axes >= 1 && theory->axes <= LIMIT_AXES, sites, "has not 1 to %d axes", LIMIT_AXES);
    require_names(field(sites, "axes"), theory->axes);
    require_length(field(sites, "sides"), theory->axes);
    bool is_torus = has(theory->root, "torus");
    for (long axis = 0; axis < theory->axes; axis++) {
        theory->sides[axis] =
            read_count(item(field(sites, "sides"), axis), is_torus, is_torus ? 1L << 30 : 0);
        theory->symbols |= 1U << (SHIFT + axis);
    }
}

static int sign_in(const void *K, Number x) {
    return sign_of(K, x);
}

static void use_field(const field_t *K) {
    mpz_ptr common = new_integer();
    mpz_set_ui(common, 1);
    for (long s = 0; s < K->degree; s++)
        raise_to_multiple(common, in_lowest_terms(multiplication(K, s))->denominator);
    family_basis = (basis_t){K->degree, whole(common), allocate(K->degree, sizeof(Matrix)), K, sign_in};
    for (long s = 0; s < K->degree; s++)
        family_basis.products[s] = in_lowest_terms(scale(whole(common), transpose(multiplication(K, s))));
}

bool has_name(Node root, const char *key, const char *name) {
    bool found = false;
    for (long k = 0; has(root, key) && k < length(field(root, key)); k++)
        found = found || is_text(item(field(root, key), k), name);
    return found;
}

theory_t read_theory(Node root, const field_t *K) {
    theory_t theory = {.root = root,
                       .K = K ? K : read_field(root, rank_modulo_largest),
                       .range = {{.infinite = -1}, {.infinite = 1}},
                       .q = read_count(field(root, "q"), 1, LIMIT_SIDE)};
    use_field(theory.K);
    if (has(root, "range")) {
        Node range = field(root, "range");
        require_length(range, 2);
        theory.range[0] = read_place(item(range, 0));
        theory.range[1] = read_place(item(range, 1));
        require(order(theory.range[0], theory.range[1]) < 0, range, "is empty");
    }
    long count = length(field(root, "parameters"));
    require(json_is_string(field(root, "name")), field(root, "name"), "is not a string");
    require(count <= LIMIT_PARAMETERS, field(root, "parameters"), "has more than %d", LIMIT_PARAMETERS);
    require_names(field(root, "parameters"), count);
    theory.parameters = ((1U << count) - 1) << PARAMETER;
    theory.basis = theory.K->degree > 1 ? 1U << BASIS : 0;
    theory.symbols = theory.parameters | theory.basis;
    if (has(root, "variables"))
        require_names(field(root, "variables"), theory.q);
    for (long k = 0; k < count; k++) {
        Node node = item(field(root, "parameters"), k);
        require(!strchr(json_string_value(node), '[') &&
                    !has_name(root, "variables", json_string_value(node)),
                node, "could pass for a variable");
    }
    if (has(root, "sites"))
        read_sites(&theory, field(root, "sites"));
    theory.denominator = read_terms(field(root, "denominator"), theory.parameters);
    read_rules(&theory, field(root, "kinds"));
    read_run(&theory, field(root, "steps"));
    set_digest(&theory);
    if (has(root, "sources"))
        add_sources(&theory, field(root, "sources"));
    return theory;
}

/* Those that occur in a step next to slice n. The others are virtual. */
long active_variables(const theory_t *theory, run_t run, long n, bool on_torus) {
    bool *occurs = allocate(theory->q, sizeof(bool));
    long count = 0;
    spend(theory->given_count + theory->q);
    for (const given_t *entry = theory->given; entry < theory->given + theory->given_count; entry++) {
        if (on_torus && entry->cancels)
            continue;
        occurs[entry->row] |= n < run.t && entry->kind == run.kind[n] && entry->which < 2;
        occurs[entry->col] |= n > 0 && entry->kind == run.kind[n - 1] && entry->which > 0;
    }
    for (long i = 0; i < theory->q; i++)
        count += occurs[i];
    return count;
}

/* Over a field, each count is that of all conjugate theories together (lemma:family-field). */
system_t system_at_probe(const theory_t *theory, const probe_t *probe, long *ranks) {
    system_t system = {.q = theory->q * theory->K->degree, .t = theory->run.t, .prime = probe->prime};
    step_t *steps = allocate(theory->kinds, sizeof *steps);
    for (long kind = 0; kind < theory->kinds; kind++) {
        rule_t rule = theory->rules[kind];
        steps[kind] = (step_t){.L = residues(rule.L, probe),
                               .R = residues(rule.R, probe),
                               .Rt = residues(rule.S, probe),
                               .Rbar = residues(rule.Rbar, probe)};
        if (ranks)
            ranks[kind] = rank_modulo(steps[kind].R, probe->prime);
    }
    system.step = allocate(system.t, sizeof(const step_t *));
    for (long n = 0; n < system.t; n++)
        system.step[n] = steps + theory->run.kind[n];
    return system;
}

probe_t read_probe(Node node, unsigned symbols) {
    require_keys(node, "prime point ", "");
    probe_t probe = {.prime = checked_prime(&(system_t){0}, field(node, "prime"))};
    long count = 0;
    for (int s = 0; s < BASIS; s++)
        count += symbols >> s & 1;
    require_length(field(node, "point"), count);
    for (int s = 0, next = 0; s < BASIS; s++)
        if (symbols >> s & 1)
            probe.point[s] =
                (uint64_t)read_count(item(field(node, "point"), next++), 1, (long)probe.prime - 1);
    return probe;
}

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

theory_t read_theory(Node root) {
    theory_t theory = {.root = root, .q = read_count(field(root, "q"), 1, LIMIT_SIDE)};
    long count = length(field(root, "parameters"));
    require(json_is_string(field(root, "name")), field(root, "name"), "is not a string");
    require(count <= LIMIT_PARAMETERS, field(root, "parameters"), "has more than %d", LIMIT_PARAMETERS);
    require_names(field(root, "parameters"), count);
    theory.symbols = theory.parameters = ((1U << count) - 1) << PARAMETER;
    if (has(root, "variables"))
        require_names(field(root, "variables"), theory.q);
    if (has(root, "sites"))
        read_sites(&theory, field(root, "sites"));
    theory.denominator = read_terms(field(root, "denominator"), theory.parameters);
    read_rules(&theory, field(root, "kinds"));
    read_run(&theory, field(root, "steps"));
    set_digest(&theory);
    return theory;
}

probe_t read_probe(Node node, unsigned symbols) {
    require_keys(node, "prime point ", "");
    probe_t probe = {.prime = checked_prime(&(system_t){0}, field(node, "prime"))};
    long count = 0;
    for (int s = 0; s < SYMBOLS; s++)
        count += symbols >> s & 1;
    require_length(field(node, "point"), count);
    for (int s = 0, next = 0; s < SYMBOLS; s++)
        if (symbols >> s & 1)
            probe.point[s] =
                (uint64_t)read_count(item(field(node, "point"), next++), 1, (long)probe.prime - 1);
    return probe;
}

/* The claims of a case, each with its verdict (lemma:claims). The result that one names is taken from what
 * has been checked before. */
#include "subjects.h"

#include <limits.h>

enum { MOST_ENTRIES_SHOWN = 12 };

/* A result, row by row: exact entries in one row, or else `count` reals. */
typedef struct {
    Matrix exact;
    const real_t *reals;
    long count;
} truth_t;

typedef struct {
    const known_t *known;
    Node node, key;
    const char *place; /* the key that says which step, slice or state it is about; or NULL */
} claim_t;

static bool is(const claim_t *claim, const char *key) {
    return is_text(claim->key, key);
}

static truth_t exactly(const field_t *K, Matrix M) {
    long d = K->degree;
    matrix_t *row = zeros(d, M->rows / d * M->cols);
    mpz_set(row->denominator, M->denominator);
    for (long s = 0; s < d; s++)
        for (long i = s; i < M->rows; i += d)
            EACH_IN_ROW (e, M, i)
                append(row, s, i / d * M->cols + e->col, e->value);
    return (truth_t){.exact = row, .count = row->cols / d};
}

/* Unknown if it is negative. */
static truth_t count_is(long count) {
    return count < 0 ? (truth_t){0} : exactly(rationals(), fraction(count, 1));
}

/* The counts under a key in the objects of a list. */
static truth_t counts_in(Node list, long first, long count, const char *key) {
    matrix_t *row = zeros(1, count);
    mpz_ptr value = new_integer();
    for (long k = 0; k < count; k++) {
        mpz_set_si(value, read_count(field(item(list, first + k), key), 0, LONG_MAX));
        append(row, 0, k, value);
    }
    return exactly(rationals(), row);
}

static long read_place(claim_t *claim, const char *key, long least, long most) {
    claim->place = key;
    return read_count(field(claim->node, key), least, most);
}

/* Gives the number of a state that is on one slice with the state before it. */
static long read_pair(claim_t *claim) {
    const known_t *known = claim->known;
    long k = read_place(claim, "state", 1, known->state_count - 1);
    require(known->states[k - 1].slice == known->states[k].slice, field(claim->node, "state"),
            "is not on one slice with the state before it");
    return k;
}

static const step_t *read_step_of(claim_t *claim) {
    return claim->known->system->step[read_place(claim, "step", 0, claim->known->system->t - 1)];
}

static truth_t true_counts(claim_t *claim) {
    const known_t *known = claim->known;
    const system_t *system = known->system;
    if (is(claim, "rank"))
        return count_is(read_step_of(claim)->rank);
    if (is(claim, "multiplicities")) {
        Node values = field(read_step_of(claim)->node, "singular_values");
        return counts_in(values, 0, length(values), "multiplicity");
    }
    if (is(claim, "dims") || is(claim, "first_class") || is(claim, "second_class")) {
        bool is_one = has(claim->node, "slice");
        return counts_in(field(system->global, "slices"),
                         is_one ? read_place(claim, "slice", 0, system->t) : 0, is_one ? 1 : system->t + 1,
                         is(claim, "dims") ? "dim" : json_string_value(claim->key));
    }
    if (is(claim, "equivalent") && known->solutions) {
        long k = read_pair(claim);
        return count_is(states_are_equivalent(known, k - 1, k));
    }
    return count_is(is(claim, "dim_solutions") ? known->counts.dim_solutions / system->K->degree
                    : is(claim, "propagating") ? known->counts.propagating / system->K->degree
                    : is(claim, "solvable")    ? known->is_solvable
                    : is(claim, "ghosts")      ? known->ghosts
                    : is(claim, "ghost_free") && known->ghosts >= 0 ? known->ghosts == 0
                    : is(claim, "periodic")                         ? known->periodic
                    : is(claim, "growth_degree")                    ? known->growth_degree
                    : is(claim, "spectrally_stable")                ? known->is_spectrally_stable
                                                                    : -1);
}

/* L_n - Rbar_(n-1) on the diagonal, and R_n and its transpose beside it, for the steps from..to. */
static Matrix dynamical_matrix(const system_t *system, long from, long to) {
    long q = system->q * system->K->degree, middle = (from + to) / 2, size = (to - from + 1) * q;
    if (to == from + 1) {
        const step_t *step = system->step[from];
        return blocks(block(step->L, 0, 0, q, q), block(step->R, 0, 0, q, q), block(step->Rt, 0, 0, q, q),
                      neg(block(step->Rbar, 0, 0, q, q)));
    }
    long shift = (middle - from) * q;
    return add(block(dynamical_matrix(system, from, middle), 0, 0, size, size),
               block(dynamical_matrix(system, middle, to), -shift, -shift, size, size));
}

/* NULL for a lean step, which has no pseudoinverse. */
static Matrix step_formula(const step_t *step, const char *key) {
    if (step->detail == LEAN)
        return NULL;
    return formula_of(step, read_exact(step->K, field(step->node, "pinv"), step->q, step->q), key);
}

static Matrix true_matrix(claim_t *claim) {
    const known_t *known = claim->known;
    const system_t *system = known->system;
    long q = system->q * system->K->degree;
    if (is(claim, "K"))
        return dynamical_matrix(system, 0, system->t);
    if (is(claim, "transfer_polynomial"))
        return known->whole.polynomial;
    if (is(claim, "omega")) {
        long k = read_pair(claim);
        return omega_of_states(known, k - 1, k);
    }
    if (is(claim, "ynext")) {
        const struct state *state = known->states + read_place(claim, "state", 0, known->state_count - 1);
        Matrix E = state->slice < system->t ? step_formula(system->step[state->slice], "E") : NULL;
        if (!E || !system->sources)
            return E ? mul(E, state->y) : NULL;
        Matrix terms = system->sources[state->slice], none = zeros(q, state->y->cols);
        return add(mul(E, add(state->y, above(none, rows_of(terms, 0, q)))),
                   above(none, rows_of(terms, q, q)));
    }
    if (!has(claim->node, "step") || !json_is_string(claim->key))
        return NULL;
    const step_t *step = read_step_of(claim);
    Matrix given = is(claim, "L")      ? step->L
                   : is(claim, "R")    ? step->R
                   : is(claim, "Rbar") ? step->Rbar
                                       : NULL;
    return given ? block(given, 0, 0, q, q) : step_formula(step, json_string_value(claim->key));
}

/* The distinct values, all of them, or the diagonal matrix of all. */
static truth_t true_singular_values(claim_t *claim) {
    const known_t *known = claim->known;
    const step_t *step = read_step_of(claim);
    Node values = field(step->node, "singular_values");
    bool distinct = is(claim, "singular_values");
    long stride = is(claim, "Sigma") ? step->q + 1 : 1, written = 0;
    long count = distinct ? length(values) : (step->q - 1) * stride + 1;
    real_t *reals = allocate(count, sizeof *reals), zero = {.low = zeros(1, 1), .high = zeros(1, 1)};
    while (known->system->written[written] != step)
        written++;
    spend(written);
    for (long k = 0; k < count; k++)
        reals[k] = zero;
    for (long j = 0, k = 0; j < length(values); j++) {
        Node node = item(values, j);
        Number mid = read_number(field(node, "mid")), rad = read_number(field(node, "rad"));
        real_t value = {sub(mid, rad), add(mid, rad),
                        known->minimal && known->minimal[written] ? known->minimal[written][j] : NULL, 1};
        for (long m = distinct ? 1 : read_count(field(node, "multiplicity"), 1, step->q); m > 0; m--)
            reals[stride * k++] = value;
    }
    return (truth_t){.reals = reals, .count = count};
}

static truth_t true_value(claim_t *claim) {
    if (is(claim, "sigma") || is(claim, "Sigma") || is(claim, "singular_values"))
        return true_singular_values(claim);
    if (is(claim, "growth"))
        return (truth_t){.reals = claim->known->growth.low ? &claim->known->growth : NULL, .count = 1};
    truth_t counts = true_counts(claim);
    Matrix M = counts.exact ? NULL : true_matrix(claim);
    return M ? exactly(claim->known->system->K, M) : counts;
}

/* Each gives 1 if the entry is as claimed, -1 if it is not, and 0 if nothing tells. */
static int compare_real(const field_t *K, const real_t *real, Number value, Number rad, Node polynomial) {
    Matrix f = polynomial && !json_is_null(polynomial) ? read_monic(rationals(), polynomial) : NULL;
    require(!f || sign_at(rationals(), f, sub(value, rad)) * sign_at(rationals(), f, add(value, rad)) <= 0,
            polynomial, "does not change its sign over the entry");
    if (less(real->high, sub(value, rad)) || less(add(value, rad), real->low))
        return -1;
    return at_most(sub(value, rad), real->low) && at_most(real->high, add(value, rad)) &&
           (!f || (real->polynomial && divides(real->polynomial, embedded(K, at_power(f, real->power)))));
}

static int compare_exact(const field_t *K, Number difference, Number rad) {
    Number room = embedded(K, rad);
    return sign_of(K, sub(room, difference)) >= 0 && sign_of(K, add(room, difference)) >= 0 ? 1 : -1;
}

/* The entries of a row, each on its own. */
static Number *entries_of(Matrix row) {
    long d = row->rows;
    Matrix column = transpose(row);
    Number *entries = allocate(row->cols / d, sizeof(Number));
    for (long k = 0; k < row->cols / d; k++)
        entries[k] = transpose(rows_of(column, k * d, d));
    return entries;
}

static int compare(const field_t *K, truth_t truth, Matrix value, Node node) {
    long count = value->cols / value->rows;
    Matrix rad = has(node, "rad") ? read_row(field(node, "rad")) : zeros(1, count);
    Node polynomials = json_object_get(node, "polynomials");
    require(rad->cols == count && (!polynomials || length(polynomials) == count), node,
            "has not a radius or a polynomial for each entry");
    require(at_most(zeros(1, count), rad), node, "has a negative radius");
    if (count != truth.count)
        return -1;
    if (truth.exact && is_zero(rad))
        return equal(truth.exact, value) ? 1 : -1;
    Number *radii = entries_of(rad), *entries = entries_of(truth.exact ? sub(truth.exact, value) : value);
    long outcome = 1;
    for (long k = 0; k < count; k++) {
        Mark start = mark();
        outcome = least(outcome, truth.exact ? compare_exact(K, entries[k], radii[k])
                                             : compare_real(K, truth.reals + k, entries[k], radii[k],
                                                            item(polynomials, k)));
        release(start, NULL);
    }
    return (int)outcome;
}

/* Of x - value, or of x^2 - value^2 near it. */
static bool is_only_root(Matrix f, Number value, Number rad) {
    return equal(f, beside(fraction(1, 1), neg(value))) ||
           (less(rad, value) && equal(f, at_power(beside(fraction(1, 1), neg(square(value))), 2)));
}

static void note_entry(const field_t *K, Number value, Node node, long k) {
    Node polynomial = item(json_object_get(node, "polynomials"), k);
    Matrix f = polynomial && !json_is_null(polynomial) ? read_monic(rationals(), polynomial) : NULL;
    Number rad = has(node, "rad") ? read_number(item(field(node, "rad"), k)) : zeros(1, 1);
    if (f && is_only_root(f, value, rad)) {
        note_number(K, value);
    } else if (f) {
        note("%s (root of ", text_between(sub(value, rad), add(value, rad)));
        note_polynomial(rationals(), f, "x");
        note(")");
    } else {
        note_number(K, value);
        if (!is_zero(rad)) {
            note(" +- ");
            note_number(rationals(), rad);
        }
    }
}

static void note_claim(const claim_t *claim, const field_t *K, Matrix value, bool holds) {
    long count = value->cols / value->rows;
    note("- Claim %s", json_string_value(claim->key));
    if (claim->place && (claim->known->system->t > 1 || !has(claim->node, "step")))
        note(" of %s %ld", claim->place,
             (long)json_integer_value(field(claim->node, claim->place)) + has(claim->node, "state"));
    if (count > MOST_ENTRIES_SHOWN)
        note(", with %ld entries,", count);
    else
        note(count == 1 ? " = " : " = [");
    for (long k = 0; k < count && count <= MOST_ENTRIES_SHOWN; k++) {
        note(k > 0 ? ", " : "");
        note_entry(K, coefficient_of(value, k), claim->node, k);
    }
    note(count == 1 || count > MOST_ENTRIES_SHOWN ? "" : "]");
    if (has(claim->node, "line"))
        note(" (line %ld)", read_count(field(claim->node, "line"), 1, LONG_MAX));
    note(holds ? " is proved.\n" : " is REFUTED.\n");
}

static void check_claim(const known_t *known, Node node) {
    claim_t claim = {.known = known, .node = node, .key = field(node, "key")};
    truth_t truth = true_value(&claim);
    require(truth.exact || truth.reals, claim.key, "names no result that the certificate proves");
    require_keys(node, text_of("key value rad holds line %s", truth.reals ? "polynomials " : ""),
                 claim.place ? text_of("%s ", claim.place) : "");
    const field_t *K = known->system->K, *of_value = truth.exact && truth.exact->rows > 1 ? K : rationals();
    Node holds = field(node, "holds");
    Matrix value = read_exact_row(of_value, field(node, "value"));
    int outcome = compare(truth.exact ? of_value : K, truth, value, node);
    require(outcome != 0, node, "the certificate does not decide it");
    require(outcome > 0 ? json_is_true(holds) : json_is_false(holds), node, "`holds` must be %s",
            outcome > 0 ? "true" : "false");
    note_claim(&claim, of_value, value, outcome > 0);
}

void check_claims(known_t *known, Node node) {
    for (long k = 0; k < length(node); k++) {
        Mark start = mark();
        check_claim(known, item(node, k));
        release(start, NULL);
    }
}

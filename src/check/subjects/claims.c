/* The claims of a case, each with its verdict (lemma:claims). */
#include "subjects.h"

#include <limits.h>

enum { MOST_ENTRIES_SHOWN = 12 };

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

static void note_claim(const claim_t *claim, const field_t *K, Matrix value, long true_count, bool holds) {
    long count = value->cols / value->rows;
    note("- Claim %s", json_string_value(claim->key));
    if (claim->place && (claim->known->system->t > 1 || !has(claim->node, "step")))
        note(" of %s %ld", claim->place,
             (long)json_integer_value(field(claim->node, claim->place)) +
                 (has(claim->node, "state") || has(claim->node, "boundary")));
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
    note(holds ? " is proved" : " is REFUTED");
    if (count != true_count)
        note(" by its size alone: with any virtual variables, the result has %ld entr%s", true_count,
             true_count == 1 ? "y" : "ies");
    note(".\n");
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
    note_claim(&claim, of_value, value, truth.count, outcome > 0);
}

void check_claims(known_t *known, Node node) {
    for (long k = 0; k < length(node); k++) {
        Mark start = mark();
        check_claim(known, item(node, k));
        release(start, NULL);
    }
}

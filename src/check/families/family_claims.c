/* The claims of a family, each with its verdict (lemma:family-claims). */
#include "families.h"

#include <limits.h>
#include <string.h>

enum { MOST_ENTRIES_SHOWN = 12 };

/* A result, row by row: counts, or else places. With neither it is unknown. */
typedef struct {
    long rows, cols, *counts;
    const place_t *places;
} table_t;

typedef struct {
    const facts_t *facts;
    Node node;
    const char *key, *about; /* the second is the key that says which step or slice; or NULL */
} assertion_t;

static bool is(const assertion_t *claim, const char *key) {
    return strcmp(claim->key, key) == 0;
}

static long read_about(assertion_t *claim, const char *key, long most) {
    claim->about = key;
    return read_count(field(claim->node, key), 0, most);
}

static table_t new_counts(long rows, long cols) {
    return (table_t){rows, cols, allocate(rows * cols, sizeof(long)), NULL};
}

/* Unknown if it is negative. */
static table_t count_is(long count) {
    table_t table = new_counts(1, 1);
    *table.counts = count;
    return count < 0 ? (table_t){0} : table;
}

static table_t places_are(places_t list, long cols) {
    return (table_t){list.count / cols, cols, NULL, list.is_complete ? list.places : NULL};
}

/* Negative if the key names no count of a slice. The last slice has no free parameters. */
static long count_on_slice(const assertion_t *claim, long n) {
    const facts_t *facts = claim->facts;
    run_t run = facts->theory->run;
    Node slice = item(field(field(facts->theory->root, "counts"), "slices"), n);
    if (is(claim, "dims") || is(claim, "first_class") || is(claim, "second_class") || is(claim, "fixed") ||
        is(claim, "gauge") || is(claim, "open"))
        return (long)json_integer_value(json_object_get(slice, is(claim, "dims") ? "dim" : claim->key));
    long active = facts->volume * active_variables(facts->theory, run, n, true),
         step = n - is(claim, "post_constraints");
    if (is(claim, "pre_constraints") || is(claim, "post_constraints"))
        return step >= 0 && step < run.t ? active - facts->profile.ranks[run.kind[step]] : 0;
    return is(claim, "active") ? active : -1;
}

/* For each site and period, and without those of virtual variables. */
static long count_in_bulk(const assertion_t *claim, const bulk_t *bulk) {
    long q = bulk->locus.theory->q, virtual = 0, first_class = 0, second_class = 0;
    for (long n = bulk->first; n < bulk->first + bulk->period; n++) {
        long dim = dim_of(&bulk->profile, q, n), count = dim - 2 * propagating_of(&bulk->profile, q);
        virtual += q - active_variables(bulk->locus.theory, bulk->run, n, false);
        first_class += count;
        second_class += 2 * q - dim - count;
    }
    return is(claim, "gauge_fields")        ? bulk->gauge - virtual
           : is(claim, "bulk_first_class")  ? first_class - virtual
           : is(claim, "bulk_second_class") ? second_class
                                            : -1;
}

static table_t exceptional_waves(const facts_t *facts) {
    const theory_t *theory = facts->theory;
    long count = 0, *digits;
    spend(facts->volume);
    for (long number = 0; number < facts->volume; number++)
        count += facts->exceptional[number];
    table_t table = new_counts(count, theory->axes);
    digits = table.counts;
    for (long number = 0; number < facts->volume; digits += facts->exceptional[number++] * theory->axes)
        for (long axis = theory->axes - 1, rest = number; axis >= 0 && facts->exceptional[number];
             rest /= theory->sides[axis--])
            digits[axis] = rest % theory->sides[axis];
    return table;
}

/* A row for each special value. */
static table_t special_counts(const assertion_t *claim) {
    const theory_t *theory = claim->facts->theory;
    long q = theory->q, t = theory->run.t;
    table_t table = new_counts(claim->facts->special.count, is(claim, "special_ranks")  ? t
                                                            : is(claim, "special_dims") ? t + 1
                                                                                        : 1);
    for (long k = 0; k < table.rows * table.cols; k++) {
        const profile_t *profile = claim->facts->at_special + k / table.cols;
        table.counts[k] = is(claim, "special_ranks")         ? profile->ranks[theory->run.kind[k % t]]
                          : is(claim, "special_dims")        ? dim_of(profile, q, k % (t + 1))
                          : is(claim, "special_propagating") ? propagating_of(profile, q)
                                                             : 2 * q + profile->future.k[0];
    }
    return table;
}

static table_t true_table(assertion_t *claim) {
    const facts_t *facts = claim->facts;
    const theory_t *theory = facts->theory;
    long q = theory->q * facts->volume, t = theory->run.t;
    if (is(claim, "special") || (is(claim, "poles") && !theory->sources_may_have_poles))
        return places_are(is(claim, "poles") ? facts->poles : facts->special, 1);
    if (is(claim, "stable") || is(claim, "spectrally_stable") || is(claim, "ghost_free"))
        return places_are(is(claim, "stable")       ? facts->stable
                          : is(claim, "ghost_free") ? facts->ghost_free
                                                    : facts->spectral,
                          2);
    if (facts->special.is_complete &&
        (is(claim, "special_ranks") || is(claim, "special_dims") || is(claim, "special_propagating") ||
         is(claim, "special_dim_solutions")))
        return special_counts(claim);
    if (is(claim, "exceptional") && facts->exceptional)
        return exceptional_waves(facts);
    if (!facts->checked_case) /* the other claims go with the torus, which knows its sources */
        return count_is(facts->bulk ? count_in_bulk(claim, facts->bulk) : -1);
    if (count_on_slice(claim, 0) >= 0) {
        bool is_one = has(claim->node, "slice");
        table_t table = new_counts(is_one ? 1 : t + 1, 1);
        for (long n = 0; n < table.rows; n++)
            table.counts[n] = count_on_slice(claim, is_one ? read_about(claim, "slice", t) : n);
        return table;
    }
    return count_is(is(claim, "rank")
                        ? facts->profile.ranks[theory->run.kind[read_about(claim, "step", t - 1)]]
                    : is(claim, "dim_solutions") ? 2 * q + facts->profile.future.k[0]
                    : is(claim, "propagating")   ? propagating_of(&facts->profile, q)
                    : is(claim, "periodic")      ? facts->periodic
                    : is(claim, "solvable")      ? facts->is_solvable
                    : facts->bulk                ? count_in_bulk(claim, facts->bulk)
                                                 : -1);
}

/* An entry is a place, or a rounded number with its radius. A vector may be written either way. */
static bool table_holds(const assertion_t *claim, table_t truth, Node list) {
    long count = length(list), rows = read_count(field(claim->node, "rows"), count > 0, LONG_MAX);
    require(count == 0 || count % rows == 0, list, "does not fill its rows");
    bool holds =
        count == truth.rows * truth.cols &&
        (count == 0 || rows == truth.rows || (least(truth.rows, truth.cols) == 1 && rows == truth.cols));
    note(count > MOST_ENTRIES_SHOWN ? ", with %ld entries," : count == 1 ? " = " : " = [", count);
    for (long k = 0; k < count; k++) {
        Mark start = mark();
        Node entry = item(list, k);
        bool is_rounded = json_is_object(entry);
        if (is_rounded)
            require_keys(entry, "mid rad ", "");
        Number rad = is_rounded ? read_number(field(entry, "rad")) : zeros(1, 1);
        place_t mid = is_rounded ? place_at(read_number(field(entry, "mid"))) : read_place(entry);
        require(at_most(zeros(1, 1), rad), entry, "has a negative radius");
        place_t x = !holds ? mid : truth.places ? truth.places[k] : place_at(fraction(truth.counts[k], 1));
        holds = holds && (is_rounded ? order(place_at(sub(mid.low, rad)), x) <= 0 &&
                                           order(x, place_at(add(mid.low, rad))) <= 0
                                     : order(x, mid) == 0);
        if (count <= MOST_ENTRIES_SHOWN) {
            note(k == 0 ? "" : k % (count / rows) == 0 ? "; " : ", ");
            note_place(claim->facts->theory, mid);
        }
        if (count <= MOST_ENTRIES_SHOWN && is_rounded) {
            note(" +- ");
            note_number(rationals(), rad);
        }
        release(start, NULL);
    }
    note(count == 1 || count > MOST_ENTRIES_SHOWN ? "" : "]");
    return holds;
}

/* The product of the E of all steps, if they are regular. */
static ratio_t transfer_map(const facts_t *facts) {
    const theory_t *theory = facts->theory;
    ratio_t map = {diagonal_of(2 * theory->q, 1), diagonal_of(1, 1)};
    for (long n = 0; n < theory->run.t; n++) {
        long kind = theory->run.kind[n];
        if (facts->profile.ranks[kind] < theory->q)
            return (ratio_t){0};
        map = (ratio_t){times(facts->formulas[kind].E.above, map.above),
                        times(facts->formulas[kind].E.below, map.below)};
    }
    return map;
}

static ratio_t true_formula(assertion_t *claim) {
    const facts_t *facts = claim->facts;
    const theory_t *theory = facts->theory;
    if (is(claim, "transfer_map") && facts->formulas)
        return transfer_map(facts);
    if (!has(claim->node, "step") || theory->axes > 0)
        return (ratio_t){0};
    long kind = theory->run.kind[read_about(claim, "step", theory->run.t - 1)];
    rule_t rule = theory->rules[kind];
    formulas_t of = facts->formulas ? facts->formulas[kind] : (formulas_t){0};
    return is(claim, "pinv") ? of.pinv
           : is(claim, "C")  ? of.C
           : is(claim, "E")  ? of.E
                             : (ratio_t){is(claim, "L")      ? rule.L
                                         : is(claim, "R")    ? rule.R
                                         : is(claim, "Rbar") ? rule.Rbar
                                                             : NULL,
                                        theory->denominator};
}

static bool formula_holds(const theory_t *theory, ratio_t truth, Node list) {
    bool holds = has_entries(theory, truth, list);
    long count = length(list);
    note(count > MOST_ENTRIES_SHOWN ? ", with %ld entries," : count == 1 ? " = " : " = [", count);
    for (long k = 0; k < count && count <= MOST_ENTRIES_SHOWN; k++) {
        note(k == 0 ? "" : k % truth.above->cols == 0 ? "; " : ", ");
        note_ratio(theory, read_ratio(item(list, k), 0, theory->symbols));
    }
    note(count == 1 || count > MOST_ENTRIES_SHOWN ? "" : "]");
    return holds;
}

/* The claim's real and imaginary part are in the square roots of 1/z and of the shifts. Each must be the
 * relation, centred on the power 0 of z, times a function without z; and not both may be zero. */
static bool dispersion_holds(const bulk_t *bulk, Node list) {
    const theory_t *theory = bulk->locus.theory;
    Laurent product = diagonal_of(1, 1);
    for (long k = 0; k < bulk->branch_count; k++)
        for (long j = 0; j < bulk->multiplicities[k]; j++)
            product = times(product, bulk->branches[k]);
    long degree = degree_in(product, SYMBOL_Z);
    laurent_t *halved = no_terms(1, 1);
    EACH_TERM(e, product) {
        spot_t at = e->at;
        at.power[SYMBOL_Z] = checked_power(2 * (degree - at.power[SYMBOL_Z]));
        for (int s = SHIFT; s < BASIS; s++)
            at.power[s] = checked_power(2L * at.power[s]);
        mpz_set(term_at(halved, at), e->value);
    }
    Laurent relation = finished(halved);
    bool holds = true, is_zero = true;
    require_length(list, 2);
    for (long k = 0; k < 2; k++) {
        ratio_t x = read_ratio(item(list, k), 0, 1U << SYMBOL_Z | theory->symbols);
        Laurent f = times(x.above, symbol_to(SYMBOL_Z, degree)), g = times(x.below, relation);
        long top = degree_in(g, SYMBOL_Z);
        holds = holds &&
                minus(times(f, part_of(g, SYMBOL_Z, top)), times(g, part_of(f, SYMBOL_Z, top)))->count == 0;
        is_zero = is_zero && f->count == 0;
        if (k == 0 || f->count > 0) {
            note(k == 0 ? " = " : " + i*(");
            note_ratio(theory, x);
            note(k == 0 ? "" : ")");
        }
    }
    note(", now with %s = exp(i omega/2) and w = exp(i k/2),", own_name(theory, "z"));
    return holds && !is_zero;
}

static void check_claim(const facts_t *facts, Node node) {
    Node key = field(node, "key"), list = field(node, "value");
    assertion_t claim = {facts, node, json_is_string(key) ? json_string_value(key) : "", NULL};
    bool is_table = has(node, "rows"),
         is_relation = !is_table && is(&claim, "dispersion") && facts->bulk && facts->bulk->branches;
    table_t table = is_table ? true_table(&claim) : (table_t){0};
    ratio_t formula = is_table || is_relation ? (ratio_t){0} : true_formula(&claim);
    require(table.counts || table.places || formula.above || is_relation, key,
            "names no result that the certificate proves");
    require_keys(node, "key value rows holds line ", claim.about ? text_of("%s ", claim.about) : "");
    note("- Claim %s", claim.key);
    if (claim.about && (facts->theory->run.t > 1 || !has(node, "step")))
        note(" of %s %ld", claim.about, (long)json_integer_value(field(node, claim.about)));
    bool holds = is_table      ? table_holds(&claim, table, list)
                 : is_relation ? dispersion_holds(facts->bulk, list)
                               : formula_holds(facts->theory, formula, list);
    require(holds ? json_is_true(field(node, "holds")) : json_is_false(field(node, "holds")), node,
            "`holds` must be %s", holds ? "true" : "false");
    note(" (line %ld) is %s.\n", read_count(field(node, "line"), 1, LONG_MAX), holds ? "proved" : "REFUTED");
}

void check_family_claims(const facts_t *facts, Node node) {
    for (long k = 0; k < length(node); k++) {
        Mark start = mark();
        check_claim(facts, item(node, k));
        release(start, NULL);
    }
}

/* The verdict on stability between the walls of one parameter (lemma:gaps) and at their roots, and the ghosts
 * (lemma:values). Cell 2k is the gap below root k, and cell 2k + 1 is that root. */
#include "families.h"

/* For each cell and each property: whether the cell has it. */
typedef enum { OPEN, NO, YES } answer_t;
enum { STABLE, SPECTRAL, GHOST_FREE, PROPERTIES };
typedef answer_t cell_t[PROPERTIES];

/* The worst that may happen at the roots of a wall (lemma:turning). */
typedef enum { TURNING, COLLISION, DEGENERATE } event_t;

static void add_events(event_t *events, const walls_t *walls, long most_uses, event_t event) {
    for (long k = 0; k < walls->count; walls->uses[k++] = 0)
        if (walls->uses[k] > most_uses && events[k] < event)
            events[k] = event;
}

/* Off the walls, no two roots of the branches meet. All other units have been checked. */
static const event_t *checked_apart(const bulk_t *bulk, Node list) {
    const walls_t *walls = bulk->locus.walls;
    event_t *events = allocate(walls->count, sizeof *events);
    add_events(events, walls, 0, DEGENERATE);
    require_length(list, bulk->branch_count * (bulk->branch_count + 1) / 2);
    for (long k = 0, next = 0; k < bulk->branch_count; k++)
        for (long j = 0; j <= k; j++) {
            Mark start = mark();
            Node node = item(list, next++);
            Laurent f = bulk->branches[k], g = j < k ? bulk->branches[j] : derivative_in(f, SYMBOL_Z);
            Laurent sum =
                times(side_by_side(f, g), read_laurent(node, 2, 1, 1U << SYMBOL_Z | bulk->locus.symbols));
            require(degree_in(sum, SYMBOL_Z) <= 0, node, "the combination holds z");
            require_unit(&bulk->locus, sum, node);
            add_events(events, walls, j < k ? 0 : 1, COLLISION);
            release(start, NULL);
        }
    for (long k = 0; k < walls->count; k++)
        if (events[k] == TURNING &&
            !are_coprime(walls->polynomials[k], derivative_in(walls->polynomials[k], PARAMETER)))
            events[k] = COLLISION;
    return events;
}

/* With z = (1 + i t)/(1 - i t), a root on the circle becomes a real one, or is lost at infinity. */
static bool is_spectral_at(const bulk_t *bulk, Number value) {
    Mark start = mark();
    Laurent one = diagonal_of(1, 1), s = symbol_to(SYMBOL_Z, 1), product = one;
    for (long k = 0; k < bulk->branch_count; k++)
        product = times(product, at_number(bulk->branches[k], value));
    Laurent in_s = substituted(product, SYMBOL_Z, plus(one, s), minus(one, s));
    laurent_t *in_t = no_terms(1, 1);
    EACH_TERM(e, in_s) /* its powers are all even or all odd */
    mpz_mul_si(term_at(in_t, e->at), e->value, e->at.power[SYMBOL_Z] % 4 < 2 ? 1 : -1);
    bool is_spectral = real_root_count(finished(in_t), SYMBOL_Z) == degree_in(in_s, SYMBOL_Z);
    release(start, NULL);
    return is_spectral;
}

static answer_t answer(bool is_known, bool holds) {
    return !is_known ? OPEN : holds ? YES : NO;
}

static void check_gap(cell_t cell, const bulk_t *bulk, long k, Node node) {
    const walls_t *walls = bulk->locus.walls;
    Number value = k > 0 ? walls->roots[k - 1].high : walls->root_count > 0 ? walls->roots->low : zeros(1, 1);
    bool is_spectral = is_spectral_at(bulk, value);
    const char *verdict = !is_spectral ? "grows" : bulk->has_jordan_block ? "spectral" : "stable";
    require(is_text(node, verdict), node, "is not the true verdict, \"%s\"", verdict);
    cell[SPECTRAL] = answer(true, is_spectral);
    cell[STABLE] = answer(true, is_spectral && !bulk->has_jordan_block);
}

/* One value has the ghosts of its whole gap. They are defined for a period of one step. */
static void check_sample(cell_t cell, const facts_t *facts, long k, Node node) {
    const walls_t *walls = facts->bulk->locus.walls;
    place_t value = place_at(read_number(field(node, "value")));
    require((k == 0 || order(walls->roots[k - 1], value) < 0) &&
                (k == walls->root_count || order(value, walls->roots[k]) < 0),
            field(node, "value"), "is not in its gap");
    require(facts->bulk->period == 1, node, "is for a period of more than one step");
    long ghosts = checked_value(facts, value, 1, node).ghosts;
    cell[GHOST_FREE] = answer(ghosts >= 0, ghosts == 0);
}

static void check_root(cell_t cell, const facts_t *facts, place_t root, Node node) {
    const theory_t *theory = facts->theory;
    note("- At %s = ", parameter_name(theory, 0));
    note_place(theory, root);
    if (is_text(node, "pole")) {
        require(is_pole(theory, root.f), node, "no entry has a pole there");
        cell[STABLE] = cell[SPECTRAL] = cell[GHOST_FREE] = NO;
        note(" it has a pole.\n");
        return;
    }
    known_t known = checked_value(facts, root, facts->bulk->period, node);
    require(known.is_spectrally_stable >= 0, node, "has no verdict on stability");
    cell[SPECTRAL] = answer(true, known.is_spectrally_stable);
    cell[STABLE] = answer(true, known.is_spectrally_stable && known.growth_degree == 0);
    cell[GHOST_FREE] = answer(known.ghosts >= 0, known.ghosts == 0);
    note(cell[SPECTRAL] == NO       ? " it grows exponentially"
         : cell[STABLE] == YES      ? " it is stable"
         : known.growth_degree == 1 ? " it grows linearly"
                                    : " it grows as the power %ld of time",
         known.growth_degree);
    note(known.ghosts > 0 ? ", and has a ghost.\n" : ".\n");
}

/* lemma:turning: what follows for a root from the gaps on its two sides. */
static void infer_root(cell_t *cell, const theory_t *theory, place_t root, event_t event) {
    for (int side = -1; side <= 1 && event != DEGENERATE; side += 2) {
        if (cell[side][SPECTRAL] != YES)
            continue;
        cell[0][SPECTRAL] = YES;
        if (cell[side][GHOST_FREE] == YES)
            cell[0][GHOST_FREE] = YES;
        if (event == TURNING && cell[side][STABLE] == YES && cell[-side][SPECTRAL] == NO &&
            cell[0][STABLE] == OPEN) {
            note("- At %s = ", parameter_name(theory, 0));
            note_place(theory, root);
            note(" it grows linearly.\n");
        }
    }
}

/* The longest open intervals within the range whose cells all have the property. */
static places_t intervals_of(const theory_t *theory, const walls_t *walls, cell_t *cells, int property) {
    places_t ends = {true, 0, allocate(2 * walls->root_count + 2, sizeof(place_t))};
    bool follows = false;
    for (long k = 0; k <= walls->root_count; k++) {
        place_t from = k > 0 && order(theory->range[0], walls->roots[k - 1]) < 0 ? walls->roots[k - 1]
                                                                                 : theory->range[0];
        place_t to = k < walls->root_count && order(walls->roots[k], theory->range[1]) < 0 ? walls->roots[k]
                                                                                           : theory->range[1];
        if (order(from, to) >= 0)
            continue;
        answer_t gap = cells[2 * k][property], join = follows && gap == YES ? cells[2 * k - 1][property] : NO;
        ends.is_complete = ends.is_complete && gap != OPEN && join != OPEN;
        follows = gap == YES;
        if (follows && join != YES) {
            ends.places[ends.count] = from;
            ends.count += 2;
        }
        if (follows)
            ends.places[ends.count - 1] = to;
    }
    return ends;
}

static void note_intervals(const theory_t *theory, places_t ends, const char *statement) {
    if (ends.count == 0 && !ends.is_complete)
        return;
    note("- %s", statement);
    for (long k = 0; k < ends.count; k += 2) {
        note(ends.count > 4 ? "\n    for " : k > 0 ? " and for " : " for ");
        note_end(theory, ends.places[k]);
        note(" < %s < ", parameter_name(theory, 0));
        note_end(theory, ends.places[k + 1]);
    }
    note(!ends.is_complete ? ", and perhaps elsewhere%s.\n"
         : ends.count > 0  ? ", and on no other interval%s.\n"
                           : " on no interval%s.\n",
         within_range(theory));
}

void check_intervals(facts_t *facts, Node node) {
    const theory_t *theory = facts->theory;
    const walls_t *walls = facts->bulk->locus.walls;
    require_keys(node, "polynomials roots apart gaps values ", "");
    const event_t *events = checked_apart(facts->bulk, field(node, "apart"));
    Node gaps = field(node, "gaps"), values = json_object_get(node, "values");
    require_length(gaps, walls->root_count + 1);
    if (values)
        require_length(values, 2 * walls->root_count + 1);
    cell_t *cells = allocate(2 * walls->root_count + 1, sizeof *cells);
    for (long k = 0; k <= walls->root_count; k++) {
        Mark start = mark();
        if (!json_is_null(item(gaps, k)))
            check_gap(cells[2 * k], facts->bulk, k, item(gaps, k));
        if (values && !json_is_null(item(values, 2 * k)))
            check_sample(cells[2 * k], facts, k, item(values, 2 * k));
        if (k > 0 && values && !json_is_null(item(values, 2 * k - 1)))
            check_root(cells[2 * k - 1], facts, walls->roots[k - 1], item(values, 2 * k - 1));
        if (k > 0)
            infer_root(cells + 2 * k - 1, theory, walls->roots[k - 1], events[walls->of[k - 1]]);
        release(start, NULL);
    }
    facts->stable = intervals_of(theory, walls, cells, STABLE);
    facts->spectral = intervals_of(theory, walls, cells, SPECTRAL);
    facts->ghost_free = intervals_of(theory, walls, cells, GHOST_FREE);
    note_intervals(theory, facts->stable, "The evolution is stable");
    if (facts->bulk->has_jordan_block)
        note("- The map has a Jordan block at all but finitely many values.\n");
    if (facts->stable.count !=
        facts->spectral.count) /* the stable cells are none, or the same cut more often */
        note_intervals(theory, facts->spectral, "Nothing grows exponentially");
    if (facts->spectral.is_complete)
        note("- At all other values%s it grows exponentially, except perhaps at isolated ones.\n",
             within_range(theory));
    note_intervals(theory, facts->ghost_free, "The case is free of ghosts");
}

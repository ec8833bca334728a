/* The result that a claim names, taken from what has been checked before. One that is not unique is not
 * known.
 */
#include "subjects.h"

static const truth_t UNKNOWN;

static bool is(const claim_t *claim, const char *key) {
    return is_text(claim->key, key);
}

/* Unknown for NULL. */
static truth_t exactly(const field_t *K, Matrix M) {
    if (!M)
        return UNKNOWN;
    long d = K->degree;
    matrix_t *row = zeros(d, M->rows / d * M->cols);
    mpz_set(row->denominator, M->denominator);
    for (long s = 0; s < d; s++)
        for (long i = s; i < M->rows; i += d)
            EACH_IN_ROW (e, M, i)
                append(row, s, i / d * M->cols + e->col, e->value);
    return (truth_t){.exact = row, .count = row->cols / d};
}

static truth_t counts_are(const long *counts, long length) {
    matrix_t *row = zeros(1, length);
    mpz_ptr value = new_integer();
    for (long k = 0; k < length; k++) {
        mpz_set_si(value, counts[k]);
        append(row, 0, k, value);
    }
    return exactly(rationals(), row);
}

/* Unknown if it is negative. */
static truth_t count_is(long count) {
    return count < 0 ? UNKNOWN : counts_are(&count, 1);
}

static long count_at(Node object, const char *key) {
    return (long)json_integer_value(field(object, key));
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

/* Or -1 for another key. */
static long count_on_slice(const claim_t *claim, long n) {
    const system_t *system = claim->known->system;
    long active = slice_count(system, n, "real");
    if (is(claim, "pre_constraints"))
        return n < system->t ? active - system->step[n]->rank : 0;
    if (is(claim, "post_constraints"))
        return n > 0 ? active - system->step[n - 1]->rank : 0;
    if (is(claim, "first_class") || is(claim, "second_class") || is(claim, "fixed") || is(claim, "gauge") ||
        is(claim, "open"))
        return slice_count(system, n, json_string_value(claim->key));
    return is(claim, "dims") ? slice_count(system, n, "dim") : is(claim, "active") ? active : -1;
}

static truth_t true_of_slices(claim_t *claim) {
    long t = claim->known->system->t;
    if (has(claim->node, "slice"))
        return count_is(count_on_slice(claim, read_place(claim, "slice", 0, t)));
    long *counts = allocate(t + 1, sizeof *counts);
    for (long n = 0; n <= t; n++)
        counts[n] = count_on_slice(claim, n);
    return counts_are(counts, t + 1);
}

static truth_t true_types(const known_t *known) {
    long size = (known->system->t - 1) * TYPE_COUNT, *counts = allocate(size, sizeof *counts);
    if (size > 0 && !known->types)
        return UNKNOWN;
    for (long k = 0; k < size; k++)
        counts[k] = known->types[k / TYPE_COUNT + 1][k % TYPE_COUNT];
    return counts_are(counts, size);
}

/* L_n - Rbar_(n-1) on the diagonal, and R_n and its transpose beside it, for the steps from..to. */
static Matrix dynamical_matrix(const system_t *system, long from, long to) {
    long q = system->q * system->K->degree, middle = (from + to) / 2, size = (to - from + 1) * q;
    if (to == from + 1)
        return neg(action_hessian(system->step[from], q));
    long shift = (middle - from) * q;
    return add(block(dynamical_matrix(system, from, middle), 0, 0, size, size),
               block(dynamical_matrix(system, middle, to), -shift, -shift, size, size));
}

/* NULL without the pseudoinverse. */
static Matrix step_formula(const known_t *known, long n, const char *key) {
    const step_t *step = compact_step(known, n);
    if (!step)
        return NULL;
    return formula_of(step, read_exact(step->K, field(step->node, "pinv"), step->q, step->q), key);
}

/* The product of the E of the steps from..to, or NULL unless they are regular. */
static Matrix regular_map(const known_t *known, long from, long to) {
    if (to == from + 1)
        return known->system->step[from]->rank == known->system->q ? step_formula(known, from, "E") : NULL;
    Mark start = mark();
    Matrix early = regular_map(known, from, (from + to) / 2), late = regular_map(known, (from + to) / 2, to);
    Matrix product = early && late ? in_lowest_terms(mul(late, early)) : NULL;
    release(start, product);
    return product;
}

static Matrix next_state(const known_t *known, const struct state *state) {
    const system_t *system = known->system;
    long q = system->q * system->K->degree;
    Matrix E = state->slice < system->t ? step_formula(known, state->slice, "E") : NULL;
    if (!E || !system->sources)
        return E ? mul(E, state->y) : NULL;
    Matrix terms = system->sources[state->slice], none = zeros(q, state->y->cols);
    return add(mul(E, add(state->y, above(none, rows_of(terms, 0, q)))), above(none, rows_of(terms, q, q)));
}

/* The states on the slices first..last, one below the other, of a solution x that starts on slice `from`.
 * NULL unless its virtual variables are zero there. Those of the first and the last slice may be `given`. */
static Matrix states_of(const known_t *known, Matrix x, long from, long first, long last,
                        bool ends_are_given) {
    long q = known->trace->q, middle = (first + last) / 2;
    if (first > last)
        return zeros(0, x->cols);
    Mark start = mark();
    Matrix states;
    if (first == last) {
        Matrix here = rows_of(x, (first - from) * q, q);
        bool is_given = ends_are_given && first % known->system->t == 0;
        bool is_fixed = is_given || equal(mul(active_part(known->trace, first), here), here);
        states = is_fixed ? exact_state(known->system, x, from, first) : NULL;
    } else {
        Matrix early = states_of(known, x, from, first, middle, ends_are_given);
        Matrix late = states_of(known, x, from, middle + 1, last, ends_are_given);
        states = early && late ? above(early, late) : NULL;
    }
    release(start, states);
    return states;
}

/* The `x` of an object, which covers the slices from..to. */
static Matrix solution_in(const system_t *system, Node object, long from, long to) {
    return from == to ? zeros(0, system->K->degree)
                      : read_exact(system->K, field(object, "x"), (to - from + 1) * system->q, 1);
}

/* NULL unless it is the only one whose virtual variables are zero. */
static Matrix trajectory_of(const known_t *known, const struct state *state) {
    Node past = field(state->node, "backward"), future = field(state->node, "forward");
    long first = count_at(past, "reach"), n = state->slice, last = count_at(future, "reach");
    Matrix before = states_of(known, solution_in(known->system, past, first, n), first, first, n - 1, false);
    Matrix after = states_of(known, solution_in(known->system, future, n, last), n, n + 1, last, false);
    return state->freedom == 0 && before && after ? above(above(before, state->y), after) : NULL;
}

static truth_t true_of_state(claim_t *claim) {
    const known_t *known = claim->known;
    const field_t *K = known->system->K;
    if (is(claim, "omega") || is(claim, "equivalent")) {
        long k = read_pair(claim);
        return is(claim, "omega") ? exactly(K, omega_of_states(known, k - 1, k))
                                  : count_is(known->solutions ? states_are_equivalent(known, k - 1, k) : -1);
    }
    const struct state *state = known->states + read_place(claim, "state", 0, known->state_count - 1);
    if (is(claim, "ynext"))
        return exactly(K, next_state(known, state));
    if (is(claim, "trajectory"))
        return exactly(K, trajectory_of(known, state));
    if (is(claim, "action") && state->extends && trajectory_of(known, state))
        return exactly(K, read_exact(K, field(state->node, "action"), 1, 1));
    if (is(claim, "state_class") && !known->system->sources)
        return counts_are(state->class, 2);
    if (is(claim, "reach"))
        return counts_are((long[]){count_at(field(state->node, "backward"), "reach"),
                                   count_at(field(state->node, "forward"), "reach")},
                          2);
    return count_is(is(claim, "extends") ? state->extends : is(claim, "freedom") ? state->freedom : -1);
}

static truth_t true_of_boundary(claim_t *claim) {
    const known_t *known = claim->known;
    const system_t *system = known->system;
    long k = read_place(claim, "boundary", 0, known->boundary_count - 1),
         freedom = known->boundary_freedom[k];
    Node problem = item(field(field(system->root, "boundaries"), "problems"), k);
    if (is(claim, "boundary_solution") && freedom == 0)
        return exactly(system->K,
                       states_of(known, solution_in(system, problem, 0, system->t), 0, 0, system->t, true));
    if (is(claim, "boundary_action") && freedom >= 0)
        return exactly(system->K, read_exact(system->K, field(problem, "action"), 1, 1));
    return count_is(is(claim, "boundary_solvable")  ? freedom >= 0
                    : is(claim, "boundary_freedom") ? freedom
                                                    : -1);
}

/* For rows that are not zero: each starts with a 1 that is alone in its column, and later than the one
 * before.
 */
static bool is_reduced_echelon(Matrix M) {
    Matrix columns = transpose(M);
    for (long i = 0, last = -1; i < M->rows; i++) {
        const entry_t *pivot = M->entries + M->span[i].first;
        if (pivot->col <= last || mpz_cmp(pivot->value, M->denominator) != 0 ||
            columns->span[pivot->col].end - columns->span[pivot->col].first > 1)
            return false;
        last = pivot->col;
    }
    return true;
}

/* With constraints the action is not unique. Without a solution there is none. */
static Matrix effective_part(const claim_t *claim) {
    const system_t *system = claim->known->system;
    const field_t *K = system->K;
    Node effective = json_object_get(system->global, "effective");
    Node sources = json_object_get(json_object_get(system->root, "sources"), "effective");
    if (!effective || has(sources, "from"))
        return NULL;
    long q = system->q, count = height(first_part(K, field(effective, "constraints")));
    Matrix constraints = read_exact(K, field(effective, "constraints"), count, 2 * q);
    if (is(claim, "effective_constraints") && is_reduced_echelon(constraints))
        return constraints;
    if (is(claim, "effective_values") && is_reduced_echelon(constraints))
        return sources ? read_exact(K, field(sources, "values"), count, 1)
                       : zeros(constraints->rows, K->degree);
    if (is(claim, "effective_sources") && count == 0)
        return sources ? read_exact(K, field(sources, "terms"), 2 * q + 1, 1)
                       : zeros((2 * q + 1) * K->degree, K->degree);
    const char *key = is(claim, "effective_L")      ? "L"
                      : is(claim, "effective_R")    ? "R"
                      : is(claim, "effective_Rbar") ? "Rbar"
                                                    : NULL;
    return key && count == 0 ? read_exact(K, field(effective, key), q, q) : NULL;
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

static truth_t true_of_step(claim_t *claim) {
    if (is(claim, "sigma") || is(claim, "Sigma") || is(claim, "singular_values"))
        return true_singular_values(claim);
    const step_t *step = read_step_of(claim);
    if (is(claim, "rank"))
        return count_is(step->rank / step->parts);
    if (is(claim, "multiplicities")) {
        Node values = field(step->node, "singular_values");
        long *counts = allocate(length(values), sizeof *counts);
        for (long j = 0; j < length(values); j++)
            counts[j] = count_at(item(values, j), "multiplicity");
        return counts_are(counts, length(values));
    }
    if (step->parts == 2 || !json_is_string(claim->key))
        return UNKNOWN;
    Matrix given = is(claim, "L")      ? step->L
                   : is(claim, "R")    ? step->R
                   : is(claim, "Rbar") ? step->Rbar
                                       : NULL;
    return exactly(step->K, given ? padded(given, step->q * step->K->degree)
                                  : step_formula(claim->known, step->first, json_string_value(claim->key)));
}

static truth_t true_of_repetition(claim_t *claim) {
    const known_t *known = claim->known;
    const system_t *system = known->system;
    if (is(claim, "growth"))
        return (truth_t){.reals = known->growth.low ? &known->growth : NULL, .count = 1};
    if (is(claim, "frequencies"))
        return (truth_t){.reals = known->frequencies, .count = known->mode_count};
    if (is(claim, "jordan_blocks") && known->mode_blocks)
        return counts_are(known->mode_blocks, known->mode_count);
    if (is(claim, "transfer_polynomial"))
        return exactly(system->K, known->whole.polynomial);
    if (is(claim, "transfer_map"))
        return exactly(system->K, regular_map(known, 0, system->t));
    if (is(claim, "transfer_basis") && known->counts.propagating == known->trace->q)
        return exactly(system->K, identity(2 * known->trace->q));
    if (is(claim, "periodic") && known->has_no_loop)
        return counts_are(&(long){-1}, 1);
    return count_is(is(claim, "dim_reduced") && known->period.polynomial ? known->period.size
                    : is(claim, "ghosts")                                ? known->ghosts
                    : is(claim, "ghost_free") && known->ghosts >= 0      ? known->ghosts == 0
                    : is(claim, "periodic")                              ? known->periodic
                    : is(claim, "growth_degree")                         ? known->growth_degree
                    : is(claim, "spectrally_stable")                     ? known->is_spectrally_stable
                                                                         : -1);
}

truth_t true_value(claim_t *claim) {
    const known_t *known = claim->known;
    const system_t *system = known->system;
    if (has(claim->node, "step") || !system->global)
        return true_of_step(claim);
    if (has(claim->node, "state"))
        return true_of_state(claim);
    if (has(claim->node, "boundary"))
        return true_of_boundary(claim);
    if (count_on_slice(claim, 0) >= 0)
        return true_of_slices(claim);
    if (is(claim, "K"))
        return exactly(system->K, dynamical_matrix(system, 0, system->t));
    if (is(claim, "direction_types"))
        return true_types(known);
    if (is(claim, "dim_solutions") || is(claim, "propagating"))
        return count_is(count_at(system->global, json_string_value(claim->key)));
    if (is(claim, "solvable"))
        return count_is(known->is_solvable);
    Matrix effective = effective_part(claim);
    return effective ? exactly(system->K, effective) : true_of_repetition(claim);
}

/* How far states evolve, and boundary values (lemma:obstruction). All is checked in the trace system. */
#include "subjects.h"

enum { MOST_SHOWN = 8 };

/* The solutions with A y_from + B y_to = A first + B last. Those of `family` differ from them, and those of
 * `dual` bar them. What is not given of the two states is zero. */
typedef struct {
    family_t family, dual;
    Matrix first, last;
} problem_t;

typedef struct {
    const system_t *system;
    uint64_t prime;
} setting_t;

static Matrix traced_state(const field_t *K, Matrix y) {
    long q = y->rows / 2;
    return above(rows_of(y, 0, q), trace_form(K, rows_of(y, q, q)));
}

static Matrix read_columns(const system_t *system, family_t family, Node node) {
    return read_matrix(node, (family.to - family.from + 1) * system->q, width(node));
}

static void check_obstruction(const system_t *system, problem_t problem, Node node) {
    system_t part = steps_between(system, problem.dual.from, problem.dual.to);
    Matrix w = read_matrix(node, (part.t + 1) * part.q, 1);
    require_members(system, problem.dual, w, node);
    Number change = sub(omega(states_on_slice(&part, w, part.t), problem.last),
                        omega(states_on_slice(&part, w, 0), problem.first));
    require(!equal(change, mul(transpose(w), forcing(&part))), node,
            "sets no constraint that the given values break");
}

/* The state on the first or the last slice of a solution with the sources. */
static Matrix end_state(const system_t *part, Matrix x, Matrix sources, long n) {
    Matrix shift = rows_of(rows_of(sources, n * part->q, part->q), -part->q, 2 * part->q);
    return add(states_on_slice(part, x, n), n == 0 ? neg(shift) : shift);
}

/* Gives `x`, and the number of `modes` that are not those of the virtual variables between two slices. */
static Matrix checked_solutions(const setting_t *setting, problem_t problem, Node node, long *freedom) {
    const system_t *system = setting->system;
    family_t family = problem.family;
    system_t part = steps_between(system, family.from, family.to);
    long d = system->K->degree;
    Matrix x = read_exact(system->K, field(node, "x"), (part.t + 1) * part.q / d, 1);
    Matrix modes = read_columns(system, family, field(node, "modes"));
    Matrix sources = forcing(&part),
           balance = add(gradient(&part, 0, part.t, transpose(x)), transpose(sources));
    require(is_zero(cols_of(balance, part.q, (part.t - 1) * part.q)), field(node, "x"), "is not a solution");
    require(is_zero(add(mul(family.A, sub(end_state(&part, x, sources, 0), problem.first)),
                        mul(family.B, sub(end_state(&part, x, sources, part.t), problem.last)))),
            field(node, "x"), "does not have the given values");
    require_basis(system, family, modes, setting->prime, field(node, "modes"));
    *freedom = modes->cols / d;
    for (long n = family.from + 1; n < family.to; n++)
        *freedom -= virtual_variables(system, n);
    return x;
}

/* In trace form: (x p on the last slice - x p on the first + the sources on x)/2, and the constants. */
static Number action_of(const system_t *system, family_t family, Matrix x) {
    system_t part = steps_between(system, family.from, family.to);
    long q = part.q;
    Matrix sources = forcing(&part), first = end_state(&part, x, sources, 0),
           last = end_state(&part, x, sources, part.t);
    Number ends = sub(mul(transpose(rows_of(last, 0, q)), rows_of(last, q, q)),
                      mul(transpose(rows_of(first, 0, q)), rows_of(first, q, q)));
    return add(scale(fraction(1, 2), add(ends, mul(transpose(x), sources))), constant_action(&part));
}

static Number checked_action(const field_t *K, Node node, Number traced) {
    Number action = read_exact(K, field(node, "action"), 1, 1);
    require(equal(trace_form(K, action), traced), field(node, "action"), "is not the action of the solution");
    return action;
}

static void note_freedom(long count) {
    note(count == 0   ? "with no free parameter"
         : count == 1 ? "with 1 free parameter"
                      : "with %ld free parameters",
         count);
}

/* From the state y on slice n to slice m, which may be earlier. */
static problem_t evolution(long n, long m, Matrix y) {
    Matrix one = identity(y->rows), zero = zeros(y->rows, y->rows), none = zeros(y->rows, y->cols);
    return m > n ? (problem_t){{n, m, one, zero}, {n, m, zero, one}, y, none}
                 : (problem_t){{m, n, zero, one}, {m, n, one, zero}, none, y};
}

/* Towards the slice `end`. Tells whether it gets there, and adds to the action. */
static bool checked_course(const setting_t *setting, const struct state *state, long end, Node node,
                           Number *action) {
    const system_t *system = setting->system;
    long n = state->slice, reach = read_count(field(node, "reach"), least(n, end), greatest(n, end)), freedom;
    long next = reach + (end > n ? 1 : -1);
    Matrix y = traced_state(system->K, state->y);
    require_keys(node, reach == n ? "reach " : "reach x modes ", reach == end ? "" : "obstruction ");
    if (reach != n) {
        problem_t problem = evolution(n, reach, y);
        *action = add(*action,
                      action_of(system, problem.family, checked_solutions(setting, problem, node, &freedom)));
        note("    It evolves %s to slice %ld, ", end > n ? "forward" : "backward", reach);
        note_freedom(freedom - virtual_variables(system, reach));
        note(".\n");
    }
    if (reach != end) {
        check_obstruction(system, evolution(n, next, y), field(node, "obstruction"));
        note("    It cannot reach slice %ld.\n", next);
    }
    return reach == end;
}

static struct state checked_state(const setting_t *setting, Node node) {
    const system_t *system = setting->system;
    const field_t *K = system->K;
    struct state state = {.slice = read_count(field(node, "slice"), 0, system->t),
                          .y = read_exact(K, field(node, "y"), 2 * system->q / K->degree, 1)};
    Mark start = mark();
    Number action = zeros(K->degree, K->degree);
    note("- The state on slice %ld with x = ", state.slice);
    note_vector(K, rows_of(state.y, 0, system->q));
    note(" and p = ");
    note_vector(K, rows_of(state.y, system->q, system->q));
    note(":\n");
    state.extends = checked_course(setting, &state, system->t, field(node, "forward"), &action);
    state.extends &= checked_course(setting, &state, 0, field(node, "backward"), &action);
    require_keys(node, "slice y forward backward ", state.extends ? "action " : "");
    if (state.extends) {
        note("    It is on D_%ld. The action on the given solution through it is ", state.slice);
        note_number(K, checked_action(K, node, action));
        note(".\n");
    } else {
        note("    It is not on D_%ld: no global solution passes through it.\n", state.slice);
    }
    release(start, NULL);
    return state;
}

Number omega_of_states(const known_t *known, long first, long second) {
    Matrix y = known->states[first].y, z = known->states[second].y;
    long q = y->rows / 2;
    return mul(transposed(known->system->K, y), above(rows_of(z, q, q), neg(rows_of(z, 0, q))));
}

bool states_are_equivalent(const known_t *known, long first, long second) {
    const struct state *y = known->states + first, *z = known->states + second;
    return y->extends && z->extends &&
           is_zero(omega(states_on_slice(known->trace, known->solutions, y->slice),
                         traced_state(known->system->K, sub(y->y, z->y))));
}

static void note_pairs(const known_t *known) {
    for (long j = 0; j < least(known->state_count, MOST_SHOWN); j++)
        for (long k = j + 1; k < least(known->state_count, MOST_SHOWN); k++) {
            if (known->states[j].slice != known->states[k].slice)
                continue;
            note("- States %ld and %ld have omega = ", j + 1, k + 1);
            note_number(known->system->K, omega_of_states(known, j, k));
            note(", and are %sequivalent.\n", states_are_equivalent(known, j, k) ? "" : "not ");
        }
}

void check_courses(known_t *known, Node node) {
    const system_t *system = known->trace;
    require_keys(node, "prime states solutions ", "");
    setting_t setting = {system, checked_prime(system, field(node, "prime"))};
    Node states = field(node, "states");
    known->state_count = length(states);
    known->states = allocate(length(states), sizeof *known->states);
    for (long k = 0; k < length(states); k++) {
        progress("checking state", k + 1, length(states));
        known->states[k] = checked_state(&setting, item(states, k));
    }
    if (!has(node, "solutions"))
        return;
    family_t all = {0, system->t, zeros(0, 2 * system->q), zeros(0, 2 * system->q)};
    known->solutions = read_columns(system, all, field(node, "solutions"));
    require_basis(system, all, known->solutions, setting.prime, field(node, "solutions"));
    note_pairs(known);
}

static void check_boundary(const setting_t *setting, Node node) {
    const system_t *system = setting->system;
    const field_t *K = system->K;
    long q = system->q, d = K->degree, freedom;
    Matrix first = read_exact(K, field(node, "first"), q / d, 1),
           last = read_exact(K, field(node, "last"), q / d, 1);
    Matrix positions = partial_identity(2 * q, q);
    family_t family = {0, system->t, positions, block(positions, -q, 0, 2 * q, 2 * q)};
    problem_t problem = {family, family, rows_of(first, 0, 2 * q), rows_of(last, 0, 2 * q)};
    require_keys(node, "first last ", has(node, "obstruction") ? "obstruction " : "x modes action ");
    note("- With x = ");
    note_vector(K, first);
    note(" on slice 0 and x' = ");
    note_vector(K, last);
    note(" on slice %ld, there is ", system->t);
    if (has(node, "obstruction")) {
        check_obstruction(system, problem, field(node, "obstruction"));
        note("no solution.\n");
        return;
    }
    Matrix x = checked_solutions(setting, problem, node, &freedom);
    note(freedom > 0 ? "a family of solutions, " : "one solution, ");
    note_freedom(freedom);
    note(". The action is ");
    note_number(K, checked_action(K, node, action_of(system, family, x)));
    note(".\n");
}

void check_boundaries(known_t *known, Node node) {
    require_keys(node, "prime problems ", "");
    setting_t setting = {known->trace, checked_prime(known->trace, field(node, "prime"))};
    for (long k = 0; k < length(field(node, "problems")); k++) {
        Mark start = mark();
        check_boundary(&setting, item(field(node, "problems"), k));
        release(start, NULL);
    }
}

/* How far states evolve, and boundary values (lemma:obstruction). All is checked in the trace system. */
#include "subjects.h"

enum { MOST_SHOWN = 8 };

/* The solutions for which A y_from + B y_to has the given value. Those of `family` differ from them, and
 * those of `dual` bar them. */
typedef struct {
    family_t family, dual;
    Matrix given, traced; /* in block form, and as the trace system has it */
    second_half_t half;
} problem_t;

typedef struct {
    const known_t *known;
    uint64_t prime;
} setting_t;

/* The coefficients of omega(., w) for the state of w on a slice, in trace form. */
static Matrix omega_with(const system_t *system, Matrix w, long n) {
    Matrix y = states_on_slice(system, w, n);
    return above(rows_of(y, system->q, system->q), neg(trace_form(system->K, rows_of(y, 0, system->q))));
}

static void check_obstruction(const setting_t *setting, problem_t problem, Node node) {
    const system_t *system = setting->known->trace;
    const field_t *K = system->K;
    system_t part = steps_between(system, problem.dual.from, problem.dual.to);
    Node obstruction = field(node, "obstruction"), given = field(node, "constraint");
    Matrix w = read_exact(K, obstruction, (part.t + 1) * part.q / K->degree, 1);
    Matrix constraint = read_exact(K, given, 2 * part.q / K->degree + 1, 1);
    require_members(system, problem.dual, w, obstruction);
    Matrix form = sub(mul(problem.family.A, omega_with(&part, w, 0)),
                      mul(problem.family.B, omega_with(&part, w, part.t)));
    require_equal(trace_form(K, constraint), above(form, neg(mul(transpose(w), forcing(&part)))), given,
                  "is not that of the obstruction");
    Number value = mul(transposed(K, constraint), above(problem.given, identity(K->degree)));
    require(!is_zero(value), given, "the given values do not break it");
    note(", because ");
    note_linear_form(setting->known->system, constraint, problem.half);
    note(" must be 0, and is ");
    note_number(K, value);
    note(".\n");
}

/* Gives the action of `x` in trace form, and the number of `modes` that are not those of the virtual
 * variables between two slices. */
static Number checked_solutions(const setting_t *setting, problem_t problem, Node node, long *freedom) {
    const system_t *system = setting->known->trace;
    family_t family = problem.family;
    system_t part = steps_between(system, family.from, family.to);
    Node given = field(node, "modes");
    Matrix x = checked_solution(&part, field(node, "x")), modes = read_matrix(given, x->rows, width(given));
    require(equal(add(mul(family.A, end_state(&part, x, 0)), mul(family.B, end_state(&part, x, part.t))),
                  problem.traced),
            field(node, "x"), "does not have the given values");
    require_basis(system, family, modes, setting->prime, given);
    *freedom = modes->cols / system->K->degree;
    for (long n = family.from + 1; n < family.to; n++)
        *freedom -= virtual_variables(system, n);
    return action_of(&part, x);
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

/* From the state to slice m, which may be earlier. */
static problem_t evolution(const field_t *K, const struct state *state, long m) {
    long n = state->slice, size = state->y->rows;
    Matrix one = identity(size), zero = zeros(size, size), y = state->y;
    return m > n ? (problem_t){{n, m, one, zero}, {n, m, zero, one}, y, traced_state(K, y), MOMENTA}
                 : (problem_t){{m, n, zero, one}, {m, n, one, zero}, y, traced_state(K, y), MOMENTA};
}

/* lemma:surfaces, for the step next to the state. With the `preimage`, x splits into a part in the range of R
 * and one that is orthogonal to it. Gives the number of the class. */
static long checked_class(const known_t *known, const struct state *state, bool forward, bool is_on,
                          Node node) {
    static const char *const words[] = {"", ", in its omega-null space", ", in its representative space",
                                        ", with a part in its omega-null space"};
    const system_t *system = known->system;
    const field_t *K = system->K;
    long q = system->q * K->degree, n = state->slice - !forward;
    const step_t *step = system->step[n];
    Matrix x = rows_of(state->y, 0, q), p = rows_of(state->y, q, q);
    if (system->sources)
        p = forward ? add(p, rows_of(system->sources[n], 0, q)) : sub(p, rows_of(system->sources[n], q, q));
    Matrix excess = sub(p, mul(padded(forward ? step->L : step->Rbar, q), x));
    note("    It is %s the %s-constraint surface", is_on ? "on" : "off", forward ? "pre" : "post");
    if (!is_on && compact_step(known, n)) {
        Matrix N = read_exact(K, field(compact_step(known, n)->node, forward ? "null_Rt" : "null_R"), step->q,
                              step->q - step->rank);
        Matrix values = mul(transposed(K, N), excess);
        long broken = 0;
        for (long i = 0; i < values->rows; i += K->degree)
            broken += values->span[i].end > 0;
        note(", and breaks %ld of the constraints that the given null vectors set", broken);
    }
    long class = 0;
    if (is_on) {
        Node preimage = field(node, "preimage");
        Matrix part = mul(padded(forward ? step->R : step->Rt, q), read_exact(K, preimage, system->q, 1));
        require(is_zero(mul(padded(forward ? step->Rt : step->R, q), sub(x, part))), preimage,
                "does not give the projection of x");
        class = is_zero(part) && is_zero(excess) ? 1 : equal(part, x) ? 2 : 3;
        note("%s",
             step->rank == step->q ? ", which is all of phase space" : words[system->sources ? 0 : class]);
    }
    note(".\n");
    return class;
}

/* Tells whether it gets to the last slice, or to the first, and adds to the action. */
static bool checked_course(const setting_t *setting, struct state *state, bool forward, Number *action) {
    const system_t *system = setting->known->trace;
    Node node = field(state->node, forward ? "forward" : "backward");
    long n = state->slice, end = forward ? system->t : 0, freedom;
    long reach = read_count(field(node, "reach"), least(n, end), greatest(n, end)),
         next = reach + (forward ? 1 : -1);
    require_keys(node, reach == n ? "reach " : "reach x modes preimage ",
                 reach == end ? "" : "obstruction constraint ");
    if (n != end)
        state->class[!forward] = checked_class(setting->known, state, forward, reach != n, node);
    if (reach != n) {
        *action =
            add(*action, checked_solutions(setting, evolution(system->K, state, reach), node, &freedom));
        freedom -= virtual_variables(system, reach);
        state->freedom += freedom;
        note("    It evolves %s to slice %ld, ", forward ? "forward" : "backward", reach);
        note_freedom(freedom);
        note(".\n");
    }
    if (reach != end) {
        note("    It cannot reach slice %ld", next);
        check_obstruction(setting, evolution(system->K, state, next), node);
    }
    return reach == end;
}

static struct state checked_state(const setting_t *setting, Node node) {
    const system_t *system = setting->known->trace;
    const field_t *K = system->K;
    struct state state = {.node = node,
                          .slice = read_count(field(node, "slice"), 0, system->t),
                          .y = read_exact(K, field(node, "y"), 2 * system->q / K->degree, 1)};
    Mark start = mark();
    Number action = zeros(K->degree, K->degree);
    note("- The state on slice %ld with x = ", state.slice);
    note_vector(K, rows_of(state.y, 0, system->q));
    note(" and p = ");
    note_vector(K, rows_of(state.y, system->q, system->q));
    note(":\n");
    state.extends = checked_course(setting, &state, true, &action);
    state.extends &= checked_course(setting, &state, false, &action);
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
    require_keys(node, "prime states ", known->solutions ? "" : "solutions ");
    setting_t setting = {known, checked_prime(system, field(node, "prime"))};
    Node states = field(node, "states");
    known->state_count = length(states);
    known->states = allocate(length(states), sizeof *known->states);
    for (long k = 0; k < length(states); k++) {
        progress("checking state", k + 1, length(states));
        known->states[k] = checked_state(&setting, item(states, k));
    }
    if (has(node, "solutions"))
        known->solutions = checked_all_solutions(known, field(node, "solutions"), setting.prime);
    if (known->solutions)
        note_pairs(known);
}

/* Gives the number of free parameters, or -1 without a solution. */
static long checked_boundary(const setting_t *setting, Node node) {
    const system_t *system = setting->known->trace;
    const field_t *K = system->K;
    long q = system->q, d = K->degree, freedom;
    Matrix first = read_exact(K, field(node, "first"), q / d, 1),
           last = read_exact(K, field(node, "last"), q / d, 1);
    Matrix positions = partial_identity(2 * q, q);
    family_t family = {0, system->t, positions, block(positions, -q, 0, 2 * q, 2 * q)};
    problem_t problem = {family, family, above(first, last), above(first, last), LATER_X};
    require_keys(node, "first last ",
                 has(node, "obstruction") ? "obstruction constraint " : "x modes action ");
    note("- With x = ");
    note_vector(K, first);
    note(" on slice 0 and x' = ");
    note_vector(K, last);
    note(" on slice %ld, there is ", system->t);
    if (has(node, "obstruction")) {
        note("no solution");
        check_obstruction(setting, problem, node);
        return -1;
    }
    Number action = checked_solutions(setting, problem, node, &freedom);
    note(freedom > 0 ? "a family of solutions, " : "one solution, ");
    note_freedom(freedom);
    note(". The action is ");
    note_number(K, checked_action(K, node, action));
    note(".\n");
    return freedom;
}

void check_boundaries(known_t *known, Node node) {
    require_keys(node, "prime problems ", "");
    setting_t setting = {known, checked_prime(known->trace, field(node, "prime"))};
    known->boundary_count = length(field(node, "problems"));
    known->boundary_freedom = allocate(known->boundary_count, sizeof(long));
    for (long k = 0; k < known->boundary_count; k++) {
        Mark start = mark();
        known->boundary_freedom[k] = checked_boundary(&setting, item(field(node, "problems"), k));
        release(start, NULL);
    }
}

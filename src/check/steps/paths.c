/* Single solutions, with the sources of lemma:sources: their states and their action. */
#include "steps.h"

system_t steps_between(const system_t *system, long from, long to) {
    system_t part = *system;
    part.step += from;
    part.sources = system->sources ? system->sources + from : NULL;
    part.t = to - from;
    return part;
}

Matrix forcing(const system_t *system) {
    long q = system->q, t = system->t, d = system->K->degree;
    if (!system->sources)
        return zeros((t + 1) * q, d);
    if (t == 1)
        return trace_form(system->K, rows_of(system->sources[0], 0, 2 * q));
    Mark start = mark();
    system_t early = steps_between(system, 0, t / 2), late = steps_between(system, t / 2, t);
    Matrix sum =
        add(rows_of(forcing(&early), 0, (t + 1) * q), rows_of(forcing(&late), -early.t * q, (t + 1) * q));
    release(start, sum);
    return sum;
}

static Number constant_action(const system_t *system) {
    long d = system->K->degree;
    Mark start = mark();
    Number sum = zeros(d, d);
    for (long n = 0; system->sources && n < system->t; n++) {
        sum = add(sum, rows_of(system->sources[n], 2 * system->q, d));
        release(start, sum);
    }
    return trace_form(system->K, sum);
}

Matrix checked_solution(const system_t *system, Node node) {
    long q = system->q, t = system->t;
    Matrix x = read_exact(system->K, node, (t + 1) * q / system->K->degree, 1);
    Matrix balance = add(gradient(system, 0, t, transpose(x)), transpose(forcing(system)));
    require(is_zero(cols_of(balance, q, (t - 1) * q)), node, "is not a solution");
    return x;
}

/* n is the first or the last slice. */
Matrix end_state(const system_t *system, Matrix x, long n) {
    long q = system->q;
    Matrix shift = rows_of(rows_of(forcing(system), n * q, q), -q, 2 * q);
    return add(states_on_slice(system, x, n), n == 0 ? neg(shift) : shift);
}

/* In trace form: (x p on the last slice - x p on the first + the sources on x)/2, and the constants. */
Number action_of(const system_t *system, Matrix x) {
    long q = system->q;
    Matrix first = end_state(system, x, 0), last = end_state(system, x, system->t);
    Number ends = sub(mul(transpose(rows_of(last, 0, q)), rows_of(last, q, q)),
                      mul(transpose(rows_of(first, 0, q)), rows_of(first, q, q)));
    return add(scale(fraction(1, 2), add(ends, mul(transpose(x), forcing(system)))), constant_action(system));
}

Matrix traced_state(const field_t *K, Matrix y) {
    long q = y->rows / 2;
    return above(rows_of(y, 0, q), trace_form(K, rows_of(y, q, q)));
}

/* The gradient of a step's action is (-p, p'). */
Matrix exact_state(const system_t *system, Matrix x, long from, long n) {
    Mark start = mark();
    long q = system->q * system->K->degree, k = n > from ? n - 1 : n;
    Matrix slope = mul(action_hessian(system->step[k], q), rows_of(x, (k - from) * q, 2 * q));
    if (system->sources)
        slope = add(slope, rows_of(system->sources[k], 0, 2 * q));
    Matrix y =
        above(rows_of(x, (n - from) * q, q), k == n ? neg(rows_of(slope, 0, q)) : rows_of(slope, q, q));
    release(start, y);
    return y;
}

Matrix checked_gauge_solutions(const system_t *system, Node node, long from, long end, long count) {
    long q = system->q, d = system->K->degree, slices = height(first_part(system->K, node)) * d / q;
    require(from + slices <= end, node, "reaches slice %ld", end);
    Matrix X = read_exact(system->K, node, slices * q / d, count);
    require(is_zero(gradient(system, from - 1, from + slices, transpose(rows_of(X, -q, X->rows + 2 * q)))),
            node, "a column is not a solution that vanishes on all other slices");
    return X;
}

/* The dimensions of the global solutions. The sweeps bound z and k from above; exact solutions in the witness
 * show that those bounds are reached. */
#include "steps.h"

/* Each row of `histories` is x on slices from..to. In the result, the part for the first slice is -p, that
 * for the last is p, and those between vanish exactly when the row is a solution. */
Matrix gradient(const system_t *system, long from, long to, Matrix histories) {
    if (to == from + 1)
        return mul(histories, system->step[from]->hessian);
    Mark start = mark();
    long q = system->q, middle = (from + to) / 2, shift = (middle - from) * q;
    Matrix early = gradient(system, from, middle, cols_of(histories, 0, shift + q));
    Matrix late = gradient(system, middle, to, cols_of(histories, shift, histories->cols - shift));
    Matrix sum = add(cols_of(early, 0, histories->cols), cols_of(late, -shift, histories->cols));
    release(start, sum);
    return sum;
}

/* The columns of x one after another in one row, with a zero slice at each end. */
Matrix padded_history(Matrix x) {
    Matrix slices = transpose(x);
    matrix_t *history = zeros(1, (x->cols + 2) * x->rows);
    EACH_ENTRY (e, slices)
        append(history, 0, (e->row + 1) * x->rows + e->col, e->value);
    return history;
}

/* lemma:gauge */
static void check_gauge(const system_t *system, const counts_t *counts) {
    long q = system->q, t = system->t, last_place = -1;
    Node list = field(field(system->global, "witness"), "gauge");
    long *ending = allocate(t + 1, sizeof(long)), *starting = allocate(t + 1, sizeof(long));
    for (long i = 0; i < length(list); i++) {
        Mark start = mark();
        Node node = item(list, i);
        require_keys(node, "from x ", "");
        long from = read_count(field(node, "from"), 1, t - 1), to = from + width(field(node, "x"));
        require(to <= t, node, "reaches the last slice");
        Matrix history = padded_history(read_matrix(field(node, "x"), q, to - from));
        require(!is_zero(history), node, "is zero");
        require(is_zero(gradient(system, from - 1, to, history)), node,
                "is not a solution that vanishes on all other slices");
        long place = (from - 1) * q + history->entries[0].col;
        require(place > last_place, node, "does not start after the one before, so they may be dependent");
        last_place = place;
        starting[from - 1]++;
        ending[to]++;
        release(start, NULL);
    }
    static const char fault[] = "has %ld solutions inside [%ld, %ld], where there may be %ld";
    for (long n = 0, inside = 0; n <= t; n++) {
        inside += ending[n];
        require(inside == counts->past.k[n], list, fault, inside, 0L, n, counts->past.k[n]);
    }
    for (long n = t, inside = 0; n >= 0; n--) {
        inside += starting[n];
        require(inside == counts->future.k[n], list, fault, inside, n, t, counts->future.k[n]);
    }
}

/* Returns the bound that a window sets on the propagating degrees of freedom. */
static long checked_window(const system_t *system, Node node, long from, long to) {
    Mark start = mark();
    long q = system->q, size = (to - from) * q, count = width(field(node, "x"));
    require(count <= q, node, "has more than q columns");
    Matrix histories = cols_of(transpose(read_matrix(field(node, "x"), size, count)), -q, size + q);
    Matrix momenta = gradient(system, from, to, histories);
    require(is_zero(cols_of(momenta, 0, size)), node, "a column is not a solution that starts from y = 0");
    Matrix ends = beside(cols_of(histories, size, q), cols_of(momenta, size, q));
    require(rank_modulo(ends, system->prime) == count, node,
            "the last states are dependent modulo the prime");
    release(start, NULL);
    return q - count;
}

/* lemma:window */
static void check_windows(const system_t *system, const counts_t *counts) {
    long q = system->q, t = system->t;
    Node list = field(field(system->global, "witness"), "windows");
    /* The least bound among the steps and windows that end, or start, on each slice. */
    long *ending = allocate(t + 1, sizeof(long)), *starting = allocate(t + 1, sizeof(long));
    ending[0] = starting[t] = q;
    for (long n = 0; n < t; n++)
        starting[n] = ending[n + 1] = system->step[n]->rank;
    for (long i = 0; i < length(list); i++) {
        Node node = item(list, i);
        require_keys(node, "from to x ", "");
        long from = read_count(field(node, "from"), 0, t - 1),
             to = read_count(field(node, "to"), from + 1, t);
        long bound = checked_window(system, node, from, to);
        starting[from] = least(starting[from], bound);
        ending[to] = least(ending[to], bound);
    }
    static const char fault[] =
        "nothing shows that fewer than %ld degrees of freedom propagate over [%ld, %ld]";
    for (long n = 0, bound = q; n <= t; n++) {
        bound = least(bound, ending[n]);
        require(bound == q - counts->past.z[n] + counts->past.k[n], list, fault, bound, 0L, n);
    }
    for (long n = t, bound = q; n >= 0; n--) {
        bound = least(bound, starting[n]);
        require(bound == q - counts->future.z[n] + counts->future.k[n], list, fault, bound, n, t);
    }
}

/* Whether variable i of one slice occurs in a step, given the two matrices with a row for each such variable.
 */
static bool occurs(long i, Matrix A, Matrix B) {
    return i < A->rows && (A->span[i].end > A->span[i].first || B->span[i].end > B->span[i].first);
}

static bool is_real(const system_t *system, long n, long i) {
    return (n < system->t && occurs(i, system->step[n]->L, system->step[n]->R)) ||
           (n > 0 && occurs(i, system->step[n - 1]->Rbar, system->step[n - 1]->Rt));
}

static long real_variables(const system_t *system, long n) {
    long count = 0;
    spend(2 * system->q);
    for (long i = 0; i < system->q; i++)
        count += is_real(system, n, i);
    return count;
}

/* The projection on them. */
Matrix active_part(const system_t *system, long n) {
    matrix_t *P = zeros(system->q, system->q);
    for (long i = 0; i < system->q; i++)
        if (is_real(system, n, i))
            append(P, i, i, P->denominator);
    return P;
}

/* These two are of the case, once the counts are checked. The last slice has no free parameters. */
long slice_count(const system_t *system, long n, const char *key) {
    return (long)json_integer_value(json_object_get(item(field(system->global, "slices"), n), key));
}

long virtual_variables(const system_t *system, long n) {
    return system->q / system->K->degree - slice_count(system, n, "real");
}

/* lemma:counts, and lemma:trace-form for the division by d. */
void check_slice_counts(Node slice, const counts_t *counts, long n, long q, long rank, long d) {
    const long *z = counts->future.z, *k = counts->future.k;
    long dim = counts->dim_solutions - counts->past.z[n] - z[n], first_class = dim - 2 * counts->propagating;
    require_count(slice, "dim", dim / d);
    require_count(slice, "first_class", first_class / d);
    require_count(slice, "second_class", (2 * q - dim - first_class) / d);
    if (rank < 0)
        return;
    long unfixed = z[n] - z[n + 1], gauge = k[n] - k[n + 1];
    require_count(slice, "fixed", (q - rank - unfixed) / d);
    require_count(slice, "gauge", gauge / d);
    require_count(slice, "open", (unfixed - gauge) / d);
}

static void check_counts(const system_t *system, const counts_t *counts) {
    long t = system->t, d = system->K->degree;
    bool bases = has_bases(system);
    require_count(system->global, "dim_solutions", counts->dim_solutions / d);
    require_count(system->global, "propagating", counts->propagating / d);
    for (long n = 0; n <= t; n++) {
        Node slice = item(field(system->global, "slices"), n);
        require_keys(slice,
                     n < t ? "real dim first_class second_class fixed gauge open "
                           : "real dim first_class second_class ",
                     !bases           ? ""
                     : n > 0 && n < t ? "basis null directions "
                                      : "basis null ");
        require_count(slice, "real", real_variables(system, n) / d);
        check_slice_counts(slice, counts, n, system->q, n < t ? system->step[n]->rank : -1, d);
    }
}

/* lemma:single-step */
static counts_t counts_from_rank(const step_t *step) {
    counts_t counts = {.past = new_sweep(1), .future = new_sweep(1)};
    counts.past.z[1] = counts.future.z[0] = step->q - step->rank;
    return counts;
}

static counts_t counts_from_witness(system_t *system) {
    require_keys(field(system->global, "witness"), "prime gauge windows ", "");
    system->prime = checked_prime(system, field(field(system->global, "witness"), "prime"));
    counts_t counts = {.past = sweep_past(system), .future = sweep_future(system)};
    progress("checking the solutions on steps 1 to", system->t, 0);
    check_gauge(system, &counts);
    check_windows(system, &counts);
    return counts;
}

counts_t checked_counts(system_t *system) {
    counts_t counts = has_witness(system) ? counts_from_witness(system) : counts_from_rank(system->step[0]);
    counts.dim_solutions = 2 * system->q + counts.future.k[0];
    counts.propagating = system->q - counts.future.z[0] + counts.future.k[0];
    check_counts(system, &counts);
    return counts;
}

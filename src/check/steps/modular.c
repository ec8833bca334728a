/* Elimination modulo a prime, which bounds ranks over the rationals from below (lemma:modular). */
#include "steps.h"

#include <string.h>

/* Rows in echelon form. pivot[c], if not NULL, is zero before column c and 1 there. */
typedef struct {
    uint64_t prime;
    long width;
    uint32_t **pivot;
    uint64_t *row; /* the next row to insert: entries below prime^2, and all zero after an insertion */
} echelon_t;

void require_prime(uint64_t number, Node place) {
    for (uint64_t divisor = 2; divisor * divisor <= number; divisor++)
        require(number % divisor != 0, place, "is not a prime");
}

uint64_t checked_prime(const system_t *system, Node node) {
    Number claimed = read_number(node);
    require(is_integral(claimed) && less(fraction(1L << 30, 1), claimed) &&
                less(claimed, fraction(1L << 31, 1)),
            node, "is not an integer between 2^30 and 2^31");
    uint64_t prime = mpz_get_ui(claimed->entries[0].value);
    require_prime(prime, node);
    for (long i = 0; i < system->written_count; i++)
        require(!mpz_divisible_ui_p(system->written[i]->hessian->denominator, prime), node,
                "divides a denominator of L, R or Rbar"); /* the Hessian's is a multiple of all three */
    return prime;
}

static uint64_t inverse_modulo(uint64_t a, uint64_t prime) {
    uint64_t power = 1;
    for (uint64_t exponent = prime - 2; exponent > 0; exponent /= 2, a = a * a % prime)
        if (exponent % 2)
            power = power * a % prime;
    return power;
}

static uint64_t residue(mpz_srcptr value, uint64_t prime) {
    spend(8 + (long)mpz_size(value));
    return mpz_fdiv_ui(value, prime);
}

static echelon_t new_echelon(long width, uint64_t prime) {
    return (echelon_t){prime, width, allocate(width, sizeof(uint32_t *)), allocate(width, sizeof(uint64_t))};
}

/* Both arguments are below prime^2 < 2^62, and so is the result. */
static uint64_t add_lazily(uint64_t a, uint64_t b, uint64_t prime) {
    return a + b >= prime * prime ? a + b - prime * prime : a + b;
}

/* Reduces `row` by the pivots, and makes what is left a new pivot. Tells whether anything was left. */
static bool insert(const echelon_t *echelon) {
    uint64_t prime = echelon->prime, *row = echelon->row;
    long width = echelon->width;
    spend(6 * width);
    for (long c = 0; c < width; c++) {
        uint64_t lead = row[c] ? row[c] % prime : 0;
        uint32_t *pivot = echelon->pivot[c];
        if (lead != 0 && !pivot) {
            uint64_t inverse = inverse_modulo(lead, prime);
            pivot = echelon->pivot[c] = allocate(width, sizeof *pivot);
            for (long j = c; j < width; row[j++] = 0)
                pivot[j] = row[j] ? (uint32_t)(row[j] % prime * inverse % prime) : 0;
            return true;
        }
        if (lead != 0) {
            spend(width - c);
            for (long j = c + 1; j < width; j++)
                row[j] = add_lazily(row[j], (prime - lead) * pivot[j], prime);
        }
        row[c] = 0;
    }
    return false;
}

static long count_pivots(const echelon_t *echelon, long from, long end) {
    long count = 0;
    for (long c = from; c < end; c++)
        count += echelon->pivot[c] != NULL;
    return count;
}

/* The rank of the numerators. */
long rank_modulo(Matrix M, uint64_t prime) {
    Mark start = mark();
    echelon_t echelon = new_echelon(M->cols, prime);
    for (long i = 0; i < M->rows; i++) {
        EACH_IN_ROW (e, M, i)
            echelon.row[e->col] = residue(e->value, prime);
        insert(&echelon);
    }
    long rank = count_pivots(&echelon, 0, M->cols);
    release(start, NULL);
    return rank;
}

/* A rational matrix modulo the prime: its numerators times `factor`. */
typedef struct {
    Matrix numerators;
    uint64_t factor, prime;
} reduced_t;

static reduced_t reduced(Matrix M, uint64_t prime) {
    return (reduced_t){M, inverse_modulo(residue(M->denominator, prime), prime), prime};
}

static reduced_t reduced_negative(Matrix M, uint64_t prime) {
    return (reduced_t){M, prime - reduced(M, prime).factor, prime};
}

/* sum += c times row i of M. A row of the padding is zero. */
static void add_row(uint64_t *sum, uint64_t c, reduced_t M, long i) {
    if (c == 0 || i >= M.numerators->rows)
        return;
    uint64_t factor = c * M.factor % M.prime;
    EACH_IN_ROW (e, M.numerators, i)
        sum[e->col] = add_lazily(sum[e->col], factor * residue(e->value, M.prime), M.prime);
}

/* A step as a sweep meets it. */
typedef struct {
    Matrix L, R, Rt, Rbar;
} relation_t;

/* The Y_n of the lemma: a basis of the states that solutions from the zero state have on one slice. */
typedef struct {
    long q, width, dimension;
    uint32_t entries[]; /* x and p of each state in turn, and up to the width what it carries along */
} states_t;

static uint32_t *state(states_t *Y, long i) {
    return Y->entries + i * Y->width;
}

/* The echelon form of all rows (p - L x - R x' | x', -R^T x + Rbar x') with (x, p) in Y. Each block has q
 * columns. Since L and Rbar are symmetric, their rows serve as their columns. */
static echelon_t image_of_step(relation_t step, states_t *Y, uint64_t prime) {
    long q = Y->q;
    echelon_t image = new_echelon(q + Y->width, prime);
    uint64_t *mismatch = image.row, *x_next = mismatch + q, *p_next = x_next + q;
    reduced_t minus_L = reduced_negative(step.L, prime), minus_R = reduced_negative(step.R, prime);
    reduced_t minus_Rt = reduced_negative(step.Rt, prime), Rbar = reduced(step.Rbar, prime);
    for (long j = 0; j < q; j++) { /* x = p = 0, and x' is unit vector j */
        add_row(mismatch, 1, minus_Rt, j);
        x_next[j] = 1;
        add_row(p_next, 1, Rbar, j);
        insert(&image);
    }
    for (long i = 0; i < Y->dimension; i++) { /* (x, p) is state i, and x' = 0 */
        const uint32_t *x = state(Y, i), *p = x + q;
        for (long j = 0; j < q; j++)
            mismatch[j] = p[j];
        for (long j = 2 * q; j < Y->width; j++)
            x_next[j] = x[j];
        for (long j = 0; j < q; j++) {
            add_row(mismatch, x[j], minus_L, j);
            add_row(p_next, x[j], minus_R, j);
        }
        insert(&image);
    }
    return image;
}

static states_t *new_states(long q, long width, long dimension) {
    states_t *Y = allocate((long)sizeof *Y + dimension * width * (long)sizeof Y->entries[0], 1);
    Y->q = q;
    Y->width = width;
    Y->dimension = dimension;
    return Y;
}

/* Y_{n+1}: the (x', p') of the rows whose first block is zero. */
static states_t *states_without_mismatch(const echelon_t *image, long q) {
    states_t *Y = new_states(q, image->width - q, count_pivots(image, q, image->width));
    for (long c = q, i = 0; c < image->width; c++)
        if (image->pivot[c])
            memcpy(state(Y, i++), image->pivot[c] + q, (size_t)(image->width - q) * sizeof Y->entries[0]);
    return Y;
}

/* Whether (0 | y) lies in the image for each y in Y. If not, the image is spoilt. */
static bool contains_states(const echelon_t *image, states_t *Y) {
    uint64_t *y_next = image->row + Y->q;
    for (long i = 0; i < Y->dimension; i++) {
        for (long j = 0; j < 2 * Y->q; j++)
            y_next[j] = state(Y, i)[j];
        if (insert(image))
            return false;
    }
    return true;
}

sweep_t new_sweep(long t) {
    return (sweep_t){allocate(t + 1, sizeof(long)), allocate(t + 1, sizeof(long))};
}

/* z and k modulo the prime on each [0, n], for the steps that `step_at` gives. */
static sweep_t sweep(const system_t *system, relation_t (*step_at)(const system_t *system, long n)) {
    long q = system->q, conditions = 0;
    sweep_t counts = new_sweep(system->t);
    Mark start = mark();
    states_t *Y = new_states(q, 2 * q, 0);
    bool Y_unchanged = false;
    for (long n = 0; n < system->t; n++) {
        progress("sweeping, step", n + 1, system->t);
        /* The same step on the same Y has the same outcome. Two steps share R only by `same_as`. */
        if (!Y_unchanged || step_at(system, n).R != step_at(system, n - 1).R) {
            echelon_t image = image_of_step(step_at(system, n), Y, system->prime);
            states_t *Y_next = states_without_mismatch(&image, q);
            conditions = count_pivots(&image, 0, q);
            Y_unchanged = Y_next->dimension == Y->dimension && contains_states(&image, Y);
            Y = Y_next;
            release(start, Y);
        }
        counts.z[n + 1] = counts.z[n] + q - conditions;
        counts.k[n + 1] = counts.z[n + 1] - Y->dimension;
    }
    release(start, NULL);
    return counts;
}

static relation_t forward_step(const system_t *system, long n) {
    const step_t *step = system->step[n];
    return (relation_t){.L = step->L, .R = step->R, .Rt = step->Rt, .Rbar = step->Rbar};
}

static relation_t backward_step(const system_t *system, long n) {
    const step_t *step = system->step[system->t - 1 - n];
    return (relation_t){.L = step->Rbar, .R = step->Rt, .Rt = step->R, .Rbar = step->L};
}

sweep_t sweep_past(const system_t *system) {
    return sweep(system, forward_step);
}

sweep_t sweep_future(const system_t *system) {
    sweep_t backward = sweep(system, backward_step), future = new_sweep(system->t);
    for (long n = 0; n <= system->t; n++) {
        future.z[n] = backward.z[system->t - n];
        future.k[n] = backward.k[system->t - n];
    }
    return future;
}

/* lemma:family: the dimension of the solutions with A y_0 + B y_t = 0, for integer A and B. The sweep starts
 * from every state, and each carries its A y_0 along. */
long nullity_modulo(const system_t *system, Matrix A, Matrix B, uint64_t prime) {
    Mark start = mark();
    long q = system->q, dimension = 2 * q;
    states_t *Y = new_states(q, 2 * q + A->rows, 2 * q);
    for (long i = 0; i < 2 * q; i++)
        state(Y, i)[i] = 1;
    EACH_ENTRY (e, A)
        state(Y, e->col)[2 * q + e->row] = (uint32_t)residue(e->value, prime);
    for (long n = 0; n < system->t; n++) {
        progress("sweeping, step", n + 1, system->t);
        echelon_t image = image_of_step(forward_step(system, n), Y, prime);
        dimension += q - count_pivots(&image, 0, q);
        Y = states_without_mismatch(&image, q);
        release(start, Y);
    }
    echelon_t conditions = new_echelon(A->rows, prime);
    reduced_t Bt = reduced(transpose(B), prime);
    for (long i = 0; i < Y->dimension; i++) {
        for (long j = 0; j < A->rows; j++)
            conditions.row[j] = state(Y, i)[2 * q + j];
        for (long j = 0; j < 2 * q; j++)
            add_row(conditions.row, state(Y, i)[j], Bt, j);
        dimension -= insert(&conditions);
    }
    release(start, NULL);
    return dimension;
}

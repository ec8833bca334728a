/* Elimination modulo a prime, which bounds ranks over the rationals from below (lemma:modular). */
#include "check.h"

#include <string.h>

/* Rows in echelon form. pivot[c], if not NULL, is zero before column c and 1 there. */
typedef struct {
    uint64_t prime;
    long width;
    uint32_t **pivot;
    uint64_t *row; /* the row in hand: entries below prime^2, and all zero between insertions */
} echelon_t;

/* A basis of the states (x, p) on one slice that are reached from the zero state. */
typedef struct {
    long count;
    uint32_t entries[];
} reach_t;

uint64_t checked_prime(const system_t *system) {
    Node node = field(field(system->global, "witness"), "prime");
    Number claimed = read_number(node);
    require(is_integral(claimed) && less(fraction(1L << 30, 1), claimed) &&
                less(claimed, fraction(1L << 31, 1)),
            node, "is not an integer between 2^30 and 2^31");
    uint64_t prime = mpz_get_ui(claimed->entries[0].value);
    for (uint64_t divisor = 2; divisor * divisor <= prime; divisor++)
        require(prime % divisor != 0, node, "is not a prime");
    for (long i = 0; i < system->written_count; i++)
        require(!mpz_divisible_ui_p(system->written[i]->hessian->denominator, prime), node,
                "divides a denominator of L, R or Rbar");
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

/* Reduces the row in hand and adds what is left to the echelon. Tells whether anything was. */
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

/* A row of the sweep is (mismatch of momenta on this slice | x, p on the next). This adds to it `factor`
 * times the effect of variable i of the Hessian. Backward, the two slices trade places and momenta change
 * sign. */
static void add_variable(const echelon_t *echelon, Matrix hessian, bool backward, long i, uint64_t factor) {
    long q = hessian->rows / 2;
    EACH_IN_ROW (e, hessian, backward ? (i + q) % (2 * q) : i) {
        bool on_this_slice = (e->col < q) != backward;
        uint64_t *entry = echelon->row + e->col % q + (on_this_slice ? 0 : 2 * q);
        *entry = add_lazily(*entry, factor * residue(e->value, echelon->prime), echelon->prime);
    }
}

/* Takes the states over one step. `growth` is that of z, and `steady` tells that the span did not change. */
static const reach_t *advance(const reach_t *reach, Matrix hessian, bool backward, uint64_t prime,
                              long *growth, bool *steady) {
    long q = hessian->rows / 2;
    uint64_t denominator = residue(hessian->denominator, prime); /* a unit, by which every row is scaled */
    echelon_t echelon = new_echelon(3 * q, prime);
    for (long j = 0; j < q; j++) {
        echelon.row[q + j] = denominator;
        add_variable(&echelon, hessian, backward, q + j, 1);
        insert(&echelon);
    }
    for (long b = 0; b < reach->count; b++) {
        const uint32_t *x = reach->entries + b * 2 * q, *p = x + q;
        for (long j = 0; j < q; j++)
            echelon.row[j] = denominator * p[j];
        for (long j = 0; j < q; j++)
            if (x[j] != 0)
                add_variable(&echelon, hessian, backward, j, x[j]);
        insert(&echelon);
    }

    *growth = q - count_pivots(&echelon, 0, q);
    long count = count_pivots(&echelon, q, 3 * q);
    reach_t *next = allocate((long)sizeof *next + count * 2 * q * (long)sizeof(uint32_t), 1);
    for (long c = q; c < 3 * q; c++)
        if (echelon.pivot[c])
            memcpy(next->entries + next->count++ * 2 * q, echelon.pivot[c] + q,
                   (size_t)q * 2 * sizeof(uint32_t));

    *steady = next->count == reach->count;
    for (long b = 0; *steady && b < reach->count; b++) {
        for (long j = 0; j < 2 * q; j++)
            echelon.row[q + j] = reach->entries[b * 2 * q + j];
        *steady = !insert(&echelon);
    }
    return next;
}

sweep_t new_sweep(long t) {
    return (sweep_t){allocate(t + 1, sizeof(long)), allocate(t + 1, sizeof(long))};
}

/* z and k modulo the prime, on each [0, n] or, backward, on each [n, t]. */
sweep_t sweep_modulo(const system_t *system, bool backward) {
    long t = system->t, growth = 0, z = 0;
    sweep_t sweep = new_sweep(t);
    Mark start = mark();
    const reach_t *reach = allocate(1, sizeof *reach);
    Matrix last = NULL;
    bool steady = false;
    for (long done = 1; done <= t; done++) {
        long n = backward ? t - done : done;
        Matrix hessian = system->step[backward ? n : n - 1]->hessian;
        if (!steady || hessian != last) /* the same step on the same span has the same outcome */
            reach = advance(reach, hessian, backward, system->prime, &growth, &steady);
        release(start, reach);
        last = hessian;
        sweep.z[n] = z += growth;
        sweep.k[n] = z - reach->count;
    }
    return sweep;
}

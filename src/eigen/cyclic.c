#include "eigen/cyclic.h"

#include "base/progress.h"
#include "base/random.h"
#include "linalg/qmat.h"
#include "eigen/minimal.h"
#include "eigen/real_roots.h"

enum { ATTEMPTS = 8, RANDOM_RANGE = 1 << 12 };

/* Up to this size unit vectors are tried first as generators, which keeps a certificate readable. */
enum { READABLE_SIZE = 32 };

/* For an irreducible factor p with Jordan blocks of sizes up to e. */
typedef struct {
    slong *blocks;            /* for 1 <= j <= e, how many have at least size j */
    fmpq_mat_struct *kernels; /* for 1 <= j < e, that of p^j(M), if there are several blocks */
} primary_t;

typedef struct {
    cyclic_t *cyclic;
    const fmpq_mat_struct *a;
    const operator_t *map;
    uint64_t seed;
    slong attempt;
    meter_t *meter;
} cyclic_search_t;

/* Replaces v by a positive multiple of f(M) v, by Horner's rule. If f annihilates v, the partial sums stay
 * short in lowest terms. `iterates`, unless NULL, gets multiples of the first deg f of them as rows. */
static bool apply_polynomial(fmpz *v, nmod_mat_t iterates, slong first_row, const fmpz_poly_t f,
                             cyclic_search_t *search) {
    const operator_t *map = search->map;
    slong n = map->size, degree = fmpz_poly_degree(f);
    fmpz *sum = _fmpz_vec_init(n + 1), *next = _fmpz_vec_init(n + 1); /* the denominator comes last */
    fmpz_t factor;
    fmpz_init(factor);
    _fmpz_vec_scalar_mul_fmpz(sum, v, n, f->coeffs + degree);
    fmpz_one(sum + n);
    slong k = 0;
    for (; k < degree && meter_holds(search->meter); k++) {
        if (!progress_stage("the polynomial, exactly", k, degree))
            break;
        for (slong i = 0; iterates && i < n; i++)
            nmod_mat_entry(iterates, first_row + k, i) = fmpz_fdiv_ui(sum + i, iterates->mod.n);
        double before = search->meter->work;
        operator_apply(next, factor, map, sum, search->meter);
        meter_foresee(search->meter, (before - search->meter->work) * (double)(degree - 1 - k) / 4);
        fmpz_mul(next + n, sum + n, factor);
        fmpz_mul(factor, next + n, f->coeffs + degree - 1 - k);
        _fmpz_vec_scalar_addmul_fmpz(next, v, n, factor);
        _fmpz_vec_content(factor, next, n + 1);
        _fmpz_vec_scalar_divexact_fmpz(sum, next, n + 1, factor);
    }
    _fmpz_vec_swap(v, sum, n);
    _fmpz_vec_clear(sum, n + 1);
    _fmpz_vec_clear(next, n + 1);
    fmpz_clear(factor);
    return k == degree && meter_holds(search->meter);
}

/* Replaces `power` by p(M) times it. */
static bool multiply_by_factor(fmpq_mat_t power, const fmpz_poly_t p, cyclic_search_t *search) {
    slong n = search->map->size;
    meter_work(search->meter,
               (double)(n * fmpz_poly_length(p) * fmpz_poly_length(p)) * (double)qmat_nonzeros(search->a));
    if (!meter_holds(search->meter))
        return false;
    fmpq_mat_t sum, product;
    fmpq_mat_init(sum, n, n);
    for (slong k = fmpz_poly_degree(p); k >= 0; k--) {
        qmat_init_product(product, search->a, sum);
        fmpq_mat_scalar_mul_fmpz(sum, power, p->coeffs + k);
        fmpq_mat_add(sum, sum, product);
        fmpq_mat_clear(product);
    }
    fmpq_mat_swap(power, sum);
    fmpq_mat_clear(sum);
    return true;
}

static bool primary_init(primary_t *primary, slong k, cyclic_search_t *search) {
    const fmpz_poly_struct *p = search->cyclic->minimal->p + k;
    slong largest = search->cyclic->minimal->exp[k], multiplicity = search->cyclic->multiplicity[k];
    *primary = (primary_t){allocate(largest + 1, sizeof(slong)), allocate(largest, sizeof(fmpq_mat_struct))};
    bool several = multiplicity > largest, done = true;
    slong counted = 0;
    fmpq_mat_t power;
    qmat_init_identity(power, several && largest > 1 ? search->map->size : 0);
    for (slong j = 1; j < largest; j++) {
        done = done && (!several || multiply_by_factor(power, p, search));
        qmat_init_kernel(primary->kernels + j, power);
        primary->blocks[j] =
            several ? fmpq_mat_ncols(primary->kernels + j) / fmpz_poly_degree(p) - counted : 1;
        counted += primary->blocks[j];
    }
    primary->blocks[largest] = multiplicity - counted;
    fmpq_mat_clear(power);
    return done;
}

static void primary_clear(primary_t *primary, slong largest) {
    for (slong j = 1; j < largest; j++)
        fmpq_mat_clear(primary->kernels + j);
    flint_free(primary->kernels);
    flint_free(primary->blocks);
}

static void add_random_combination(fmpz *v, const fmpq_mat_t columns, uint64_t *seed) {
    for (slong j = 0; j < fmpq_mat_ncols(columns); j++) {
        ulong weight = (ulong)random_between(seed, 1, RANDOM_RANGE);
        for (slong i = 0; i < fmpq_mat_nrows(columns); i++)
            fmpz_addmul_ui(v + i, fmpq_mat_entry_num(columns, i, j), weight);
    }
}

/* Summand s has block s of each factor, counted from the largest. Its generator is a random vector among
 * those that its polynomial annihilates. */
static bool choose_summand(slong s, const primary_t *primaries, cyclic_search_t *search) {
    cyclic_t *cyclic = search->cyclic;
    slong n = search->map->size;
    fmpz *v = _fmpz_vec_init(n), *from_kernels = _fmpz_vec_init(n);
    fmpz_poly_t unwanted;
    fmpz_poly_init(unwanted);
    fmpz_poly_one(unwanted);
    fmpz_poly_one(cyclic->annihilators + s);
    for (slong k = 0; k < cyclic->minimal->num; k++) {
        slong largest = cyclic->minimal->exp[k], size = largest;
        while (size > 0 && primaries[k].blocks[size] <= s)
            size--;
        for (slong j = 0; j < size; j++)
            fmpz_poly_mul(cyclic->annihilators + s, cyclic->annihilators + s, cyclic->minimal->p + k);
        for (slong j = 0; size < largest && j < largest; j++)
            fmpz_poly_mul(unwanted, unwanted, cyclic->minimal->p + k);
        if (size > 0 && size < largest)
            add_random_combination(from_kernels, primaries[k].kernels + size, &search->seed);
    }
    bool unit = search->attempt == 0 && n <= READABLE_SIZE;
    for (slong i = 0; i < n; i++)
        fmpz_set_si(v + i, unit ? i == s : random_between(&search->seed, -RANDOM_RANGE, RANDOM_RANGE));
    bool done = apply_polynomial(v, NULL, 0, unwanted, search);
    for (slong i = 0; i < n; i++)
        fmpz_add(fmpq_mat_entry_num(cyclic->generators, i, s), v + i, from_kernels + i);
    fmpz_poly_clear(unwanted);
    _fmpz_vec_clear(v, n);
    _fmpz_vec_clear(from_kernels, n);
    return done;
}

static bool choose_summands(cyclic_search_t *search) {
    cyclic_t *cyclic = search->cyclic;
    slong factors = cyclic->minimal->num;
    primary_t *primaries = allocate(factors, sizeof(primary_t));
    bool done = true;
    for (slong k = 0; k < factors; k++) {
        done = primary_init(primaries + k, k, search) && done;
        cyclic->count = FLINT_MAX(cyclic->count, primaries[k].blocks[1]);
    }
    cyclic->annihilators = allocate(cyclic->count, sizeof(fmpz_poly_struct));
    fmpq_mat_clear(cyclic->generators);
    fmpq_mat_init(cyclic->generators, search->map->size, cyclic->count);
    for (slong s = 0; s < cyclic->count; s++) {
        fmpz_poly_init(cyclic->annihilators + s);
        done = done && choose_summand(s, primaries, search);
    }
    qmat_primitive_columns(cyclic->generators);
    for (slong k = 0; k < factors; k++)
        primary_clear(primaries + k, cyclic->minimal->exp[k]);
    flint_free(primaries);
    return done;
}

static slong times_dividing(const fmpz_poly_t f, const fmpz_poly_t p) {
    fmpz_poly_t rest;
    fmpz_poly_init(rest);
    fmpz_poly_set(rest, f);
    slong count = 0;
    while (fmpz_poly_divides(rest, rest, p))
        count++;
    fmpz_poly_clear(rest);
    return count;
}

/* Whether the exponents of the factors are those of the annihilators. */
static bool exponents_agree(const cyclic_t *cyclic, slong size) {
    for (slong k = 0; k < cyclic->minimal->num; k++) {
        slong largest = 0, total = 0;
        for (slong s = 0; s < cyclic->count; s++) {
            slong times = times_dividing(cyclic->annihilators + s, cyclic->minimal->p + k);
            largest = FLINT_MAX(largest, times);
            total += times;
        }
        if (largest != cyclic->minimal->exp[k] || total != cyclic->multiplicity[k])
            return false;
        size -= total * fmpz_poly_degree(cyclic->minimal->p + k);
    }
    return size == 0;
}

/* The hypotheses of lemma:cyclic. The annihilators are products of the factors, so their degrees add up. */
static bool verify(cyclic_search_t *search) {
    const cyclic_t *cyclic = search->cyclic;
    slong n = search->map->size, row = 0;
    bool holds = exponents_agree(cyclic, n);
    nmod_mat_t iterates;
    nmod_mat_init(iterates, n, n, operator_prime(search->map, &search->seed));
    fmpz *v = _fmpz_vec_init(n);
    for (slong s = 0; s < cyclic->count && holds; s++) {
        for (slong i = 0; i < n; i++)
            fmpz_set(v + i, fmpq_mat_entry_num(cyclic->generators, i, s));
        holds =
            apply_polynomial(v, iterates, row, cyclic->annihilators + s, search) && _fmpz_vec_is_zero(v, n);
        row += fmpz_poly_degree(cyclic->annihilators + s);
    }
    holds = holds && nmod_mat_rank(iterates) == n;
    _fmpz_vec_clear(v, n);
    nmod_mat_clear(iterates);
    return holds;
}

static bool guess_factors(cyclic_search_t *search) {
    cyclic_t *cyclic = search->cyclic;
    fmpz_poly_t minimal;
    fmpz_poly_init(minimal);
    bool found = approx_minimal_polynomial(minimal, search->map, &search->seed, search->meter) &&
                 progress_stage("the factors of the polynomial", 0, 0);
    found = found && add_irreducible_factors(cyclic->minimal, minimal, search->meter);
    cyclic->multiplicity = allocate(cyclic->minimal->num, sizeof(slong));
    for (slong k = 0; k < cyclic->minimal->num; k++)
        cyclic->multiplicity[k] = cyclic->minimal->exp[k];
    if (found && fmpz_poly_degree(minimal) < search->map->size)
        approx_multiplicities(cyclic->multiplicity, cyclic->minimal, search->a,
                              operator_prime(search->map, &search->seed));
    fmpz_poly_clear(minimal);
    return found;
}

static void init_empty(cyclic_t *cyclic) {
    *cyclic = (cyclic_t){0};
    fmpz_poly_factor_init(cyclic->minimal);
    fmpq_mat_init(cyclic->generators, 0, 0);
}

bool cyclic_init_prove(cyclic_t *cyclic, const fmpq_mat_t a, const operator_t *map, meter_t *meter) {
    init_empty(cyclic);
    if (fmpq_mat_is_empty(a))
        return true;
    cyclic_search_t search = {.cyclic = cyclic, .a = a, .map = map, .seed = 1, .meter = meter};
    bool proved = false;
    for (; search.attempt < ATTEMPTS && !proved && meter_holds(meter); search.attempt++) {
        cyclic_clear(cyclic);
        init_empty(cyclic);
        proved = guess_factors(&search) && choose_summands(&search) && verify(&search);
    }
    return proved;
}

void cyclic_init_simple(cyclic_t *cyclic, const fmpz_poly_t f, meter_t *meter) {
    init_empty(cyclic);
    add_irreducible_factors(cyclic->minimal, f, meter);
    cyclic->multiplicity = allocate(cyclic->minimal->num, sizeof(slong));
    for (slong k = 0; k < cyclic->minimal->num; k++)
        cyclic->multiplicity[k] = 1;
}

void cyclic_clear(cyclic_t *cyclic) {
    for (slong s = 0; s < cyclic->count; s++)
        fmpz_poly_clear(cyclic->annihilators + s);
    flint_free(cyclic->annihilators);
    flint_free(cyclic->multiplicity);
    fmpz_poly_factor_clear(cyclic->minimal);
    fmpq_mat_clear(cyclic->generators);
}

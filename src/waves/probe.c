#include "waves/probe.h"

#include "base/random.h"
#include "number/evaluate.h"

#include <math.h>

enum { LEAST_PRIME = 1 << 20 };

bool probe_residue(ulong *out, const probe_t *probe, const scalar_t *x) {
    if (!scalar_field(x))
        return scalar_residue(out, x, probe->point, probe->mod);
    *out = 0;
    for (slong k = 0; k < x->sum->count; k++) {
        scalar_t coordinate = {{{0, 1}}, &(scalar_sum_t){NULL, x->sum->terms + k, 1}};
        ulong residue;
        if (!scalar_residue(&residue, &coordinate, probe->point, probe->mod))
            return false;
        *out = nmod_addmul(*out, residue, probe->basis[x->sum->terms[k].place], probe->mod);
    }
    return true;
}

/* Call it whenever the parameters change. */
static bool reduce_coefficients(probe_t *probe) {
    const theory_t *theory = probe->theory;
    for (slong part = 0; part < theory->kinds * PART_COUNT; part++)
        for (slong k = 0; k < theory->parts[part].count; k++)
            if (!probe_residue(probe->coefficients[part] + k, probe, &theory->parts[part].terms[k].value))
                return false;
    return true;
}

/* Sends the generator to a root of its polynomial. If its powers and the basis give each other without the
 * prime in a denominator, that respects products. */
static bool reduce_basis(probe_t *probe, const power_basis_t *basis) {
    slong d = fmpq_mat_ncols(basis->powers);
    ulong root, residue = 0;
    bool suits = modular_root(&root, QQBAR_POLY(basis->generator), probe->mod);
    for (slong s = 0; s < d; s++) {
        probe->basis[s] = 0;
        for (slong k = d - 1; k >= 0; k--) {
            suits = suits && probe_residue(&residue, probe, SCALAR_OF(fmpq_mat_entry(basis->powers, k, s))) &&
                    probe_residue(&residue, probe, SCALAR_OF(fmpq_mat_entry(basis->inverse, k, s)));
            probe->basis[s] = nmod_addmul(residue, probe->basis[s], root, probe->mod);
        }
    }
    return suits;
}

bool probe_init(probe_t *probe, const theory_t *theory, ulong below, ulong order) {
    *probe = (probe_t){.theory = theory,
                       .basis = allocate(field_degree(theory->field), sizeof(ulong)),
                       .coefficients = (ulong **)allocate(theory->kinds * PART_COUNT, sizeof(ulong *))};
    for (slong part = 0; part < theory->kinds * PART_COUNT; part++)
        probe->coefficients[part] = allocate(theory->parts[part].count, sizeof(ulong));
    power_basis_t basis;
    power_basis_init(&basis, theory->field);
    bool suits = false;
    for (slong prime = (slong)((below - 2) / order * order + 1); prime > LEAST_PRIME && !suits;
         prime -= (slong)order) {
        if (!n_is_prime((ulong)prime))
            continue;
        uint64_t seed = (uint64_t)prime;
        nmod_init(&probe->mod, (ulong)prime);
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
            probe->point[symbol] = (ulong)random_between(&seed, 1, prime / 2);
        suits = reduce_basis(probe, &basis) && reduce_coefficients(probe);
    }
    power_basis_clear(&basis);
    if (!suits)
        nmod_init(&probe->mod, PROBE_PRIMES_BELOW);
    for (int part = 0; part < PART_COUNT; part++)
        nmod_mat_init(probe->matrices + part, theory->q, theory->q, probe->mod.n);
    sweep_init_residues(&probe->sweep, theory->q, probe->mod.n);
    return suits;
}

void probe_clear(probe_t *probe) {
    for (slong part = 0; part < probe->theory->kinds * PART_COUNT; part++)
        flint_free(probe->coefficients[part]);
    for (int part = 0; part < PART_COUNT; part++)
        nmod_mat_clear(probe->matrices + part);
    flint_free((void *)probe->coefficients);
    flint_free(probe->basis);
    sweep_clear(&probe->sweep);
}

ulong probe_root(const probe_t *probe, ulong order) {
    return nmod_pow_ui(n_primitive_root_prime(probe->mod.n), (probe->mod.n - 1) / order, probe->mod);
}

static void invert_shifts(ulong inverses[LIMIT_AXES], const probe_t *probe) {
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        inverses[axis] =
            probe->theory->reach[axis] ? nmod_inv(probe->point[SYMBOL_SHIFT + axis], probe->mod) : 1;
}

static ulong times_shifts(ulong value, const spot_t *at, const ulong inverses[LIMIT_AXES],
                          const probe_t *probe) {
    for (int axis = 0; axis < LIMIT_AXES; axis++) {
        ulong base = at->shift[axis] > 0 ? probe->point[SYMBOL_SHIFT + axis] : inverses[axis];
        ulong power = (ulong)FLINT_ABS(at->shift[axis]);
        if (power > 0)
            value = nmod_mul(value, power > 1 ? nmod_pow_ui(base, power, probe->mod) : base, probe->mod);
    }
    return value;
}

bool probe_extends(modular_basis_t *basis, const probe_t *probe, const stencil_t *column) {
    ulong inverses[LIMIT_AXES], residue, *row = modular_basis_candidate(basis);
    bool defined = true;
    invert_shifts(inverses, probe);
    for (slong k = 0; k < column->count && column->terms[k].at.row < basis->width && defined; k++) {
        const spot_t *at = &column->terms[k].at;
        if ((defined = probe_residue(&residue, probe, &column->terms[k].value)))
            row[at->row] = nmod_add(row[at->row], times_shifts(residue, at, inverses, probe), probe->mod);
    }
    if (!defined)
        _nmod_vec_zero(row, basis->width);
    return modular_basis_add(basis) >= 0;
}

static void load_step(probe_t *probe, slong kind, const ulong inverses[LIMIT_AXES]) {
    for (int part = 0; part < PART_COUNT; part++) {
        const stencil_t *a = theory_part(probe->theory, kind, part);
        const ulong *coefficients = probe->coefficients[kind * PART_COUNT + part];
        nmod_mat_zero(probe->matrices + part);
        for (slong k = 0; k < a->count; k++) {
            ulong *entry = &nmod_mat_entry(probe->matrices + part, a->terms[k].at.row, a->terms[k].at.col);
            *entry =
                nmod_add(*entry, times_shifts(coefficients[k], &a->terms[k].at, inverses, probe), probe->mod);
        }
    }
}

double probe_work(const theory_t *theory, run_t run) {
    double q = (double)theory->q, work = (double)run.t * (500 + q * (300 + q * (40 + q)));
    for (slong part = 0; part < theory->kinds * PART_COUNT / 2; part++)
        work += 15 * (double)theory->parts[part].count * (theory->kinds > 2 ? (double)run.t : 1);
    return work;
}

typedef struct {
    probe_t *probe;
    run_t run;
    ulong inverses[LIMIT_AXES];
} probing_t;

static void advance(void *context) {
    probing_t *work = context;
    const nmod_mat_struct *a = work->probe->matrices;
    slong n = work->probe->sweep.slice;
    if (n == 0 || work->run.kind[n] != work->run.kind[n - 1])
        load_step(work->probe, work->run.kind[n], work->inverses);
    sweep_advance_residues(&work->probe->sweep, a + PART_L, a + PART_R, a + PART_S, a + PART_RBAR);
}

slong probe_sweep(slong *profile, bar_t **bars, probe_t *probe, run_t run) {
    probing_t work = {probe, run, {0}};
    invert_shifts(work.inverses, probe);
    return profile_sweep(profile, bars, &probe->sweep, run.t, advance, &work);
}

/* What no minor of the Hessian exceeds, once a common denominator has made it a polynomial over Z. */
typedef struct {
    double bits; /* of the sum of its coefficients' absolute values */
    slong degrees[SYMBOL_COUNT];
} minor_bound_t;

static void get_common_denominator(scalar_t *out, const theory_t *theory) {
    scalar_t missing;
    scalar_init(&missing);
    scalar_set_si(out, 1);
    for (const stencil_t *a = theory->parts; a < theory->parts + theory->kinds * PART_COUNT / 2; a++)
        for (slong k = 0; k < a->count; k++) {
            scalar_mul(&missing, out, &a->terms[k].value);
            scalar_denominator(&missing, &missing);
            scalar_mul(out, out, &missing);
        }
    scalar_clear(&missing);
}

static void add_size(fmpz_t sum, slong degrees[SYMBOL_COUNT], const scalar_t *polynomial) {
    slong count;
    scalar_monomial_t *monomials = scalar_monomials(&count, polynomial);
    for (slong k = 0; k < count; k++) {
        const fmpz *coefficient = fmpq_numref(monomials[k].coefficient.coordinates);
        (fmpz_sgn(coefficient) < 0 ? fmpz_sub : fmpz_add)(sum, sum, coefficient);
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
            degrees[symbol] = FLINT_MAX(degrees[symbol], (slong)monomials[k].exponents[symbol]);
    }
    scalar_monomials_free(monomials, count);
}

/* A row of the Hessian is made of a row of L and R from one step, and of S and Rbar from another. A minor has
 * at most t q columns. */
static minor_bound_t bound_minors(const theory_t *theory, run_t run) {
    minor_bound_t bound = {0};
    scalar_t *denominator = scalar_vec_init(2), *entry = denominator + 1;
    slong q = theory->q, halves = theory->kinds * q;
    fmpz *sums = _fmpz_vec_init(halves);
    get_common_denominator(denominator, theory);
    for (slong part = 0; part < theory->kinds * PART_COUNT / 2; part++)
        for (slong k = 0; k < theory->parts[part].count; k++) {
            scalar_mul(entry, denominator, &theory->parts[part].terms[k].value);
            add_size(sums + part / 2 * q + theory->parts[part].terms[k].at.row, bound.degrees, entry);
        }
    bound.bits = (double)(run.t * q) * (double)(1 + _fmpz_vec_max_bits(sums, halves));
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        bound.degrees[SYMBOL_SHIFT + axis] = 2 * theory->reach[axis];
    for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        bound.degrees[symbol] *= run.t * q;
    _fmpz_vec_clear(sums, halves);
    scalar_vec_clear(denominator, 2);
    return bound;
}

typedef struct {
    slong *profile, *found;
    const slong *least;
    run_t run;
    wave_vector_t wave;
    minor_bound_t bound;
    meter_t *meter;
} settling_t;

static bool is_settled(const settling_t *work) {
    return work->least && profile_equal(work->profile, work->least, work->run);
}

/* Sweeps at the point, or at each conjugate of the wave vector. */
static void visit_point(settling_t *work, probe_t *probe, ulong root) {
    slong order = work->wave.order;
    for (slong power = 1; power <= FLINT_MAX(order, 1) && !is_settled(work); power++) {
        if (order > 0 && n_gcd((ulong)order, (ulong)power) > 1)
            continue;
        for (int axis = 0; order > 0 && axis < LIMIT_AXES; axis++)
            probe->point[SYMBOL_SHIFT + axis] =
                nmod_pow_ui(root, (ulong)(power * work->wave.numerators[axis]), probe->mod);
        if (!meter_work(work->meter, probe_work(probe->theory, work->run)))
            return;
        probe_sweep(work->found, NULL, probe, work->run);
        for (slong k = 0; k < profile_length(work->run); k++)
            work->profile[k] = FLINT_MIN(work->profile[k], work->found[k]);
    }
}

/* Each symbol takes one value more than its degree. False if the grid does not fit, or meets a pole. */
static bool visit_grid(settling_t *work, probe_t *probe) {
    slong steps[SYMBOL_COUNT] = {0};
    ulong root = work->wave.order > 0 ? probe_root(probe, (ulong)work->wave.order) : 0;
    for (int symbol = 0; symbol >= 0 && meter_holds(work->meter) && !is_settled(work);) {
        visit_point(work, probe, root);
        for (symbol = SYMBOL_COUNT - 1; symbol >= 0 && steps[symbol] == work->bound.degrees[symbol];
             symbol--) {
            probe->point[symbol] -= (ulong)steps[symbol];
            steps[symbol] = 0;
        }
        if (symbol < 0)
            break;
        steps[symbol]++;
        if (++probe->point[symbol] == probe->mod.n || (symbol < SYMBOL_SHIFT && !reduce_coefficients(probe)))
            return false;
    }
    return true;
}

/* lemma:wave-bound */
bool profile_settle(slong *profile, const slong *least, const theory_t *theory, run_t run, wave_vector_t wave,
                    meter_t *meter) {
    settling_t work = {
        profile, allocate(profile_length(run), sizeof(slong)), least, run, wave, bound_minors(theory, run),
        meter};
    ulong order = (ulong)FLINT_MAX(wave.order, 1), below = PROBE_PRIMES_BELOW;
    double sweeps = (double)n_euler_phi(order) * ceil(work.bound.bits / 31);
    for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++) {
        if (symbol >= SYMBOL_SHIFT && wave.order > 0)
            work.bound.degrees[symbol] = 0;
        sweeps *= (double)work.bound.degrees[symbol] + 1;
    }
    bool found = true;
    for (slong bits = 0, primes = 0; found && (double)bits < work.bound.bits && !is_settled(&work);
         primes++) {
        probe_t probe;
        if (primes == 1 || !least) /* the first prime may settle it at once */
            found = meter_foresee(meter, primes > 1 ? 0 : sweeps * probe_work(theory, run) / 2);
        found = probe_init(&probe, theory, below, order) && found;
        below = probe.mod.n;
        if (found && visit_grid(&work, &probe))
            bits += (slong)FLINT_BIT_COUNT(below) - 1;
        found = found && meter_work(meter, 5e4);
        probe_clear(&probe);
    }
    flint_free(work.found);
    return found;
}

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

/* The rows are the coordinates of the powers 0 to d of a number that generates the field. */
static void init_powers(fmpq_mat_t out, const surd_field_t *field) {
    slong d = field_degree(field);
    fmpq_mat_init(out, d + 1, d);
    fmpq_one(fmpq_mat_entry(out, 0, 0));
    if (!field)
        return;
    qqbar_t generator;
    qqbar_init(generator);
    field_get_primitive(generator, fmpq_mat_entry(out, 1, 0), field);
    for (slong k = 1; k < d; k++)
        field_addmul(fmpq_mat_entry(out, k + 1, 0), field, fmpq_mat_entry(out, k, 0),
                     fmpq_mat_entry(out, 1, 0));
    qqbar_clear(generator);
}

/* Sends that number to a root of its polynomial. If its powers and the basis give each other without the
 * prime in a denominator, that respects products. */
static bool reduce_basis(probe_t *probe, const fmpq_mat_t powers) {
    slong d = fmpq_mat_ncols(powers);
    nmod_mat_t basis;
    nmod_poly_t f;
    nmod_poly_factor_t roots;
    ulong *last = allocate(d, sizeof(ulong));
    nmod_mat_init(basis, d, d, probe->mod.n);
    nmod_poly_init_mod(f, probe->mod);
    nmod_poly_factor_init(roots);
    bool suits = true;
    for (slong k = 0; k < (d + 1) * d && suits; k++)
        suits = probe_residue(k < d * d ? &nmod_mat_entry(basis, k / d, k % d) : last + k % d, probe,
                              SCALAR_OF(fmpq_mat_entry(powers, k / d, k % d)));
    suits = suits && nmod_mat_inv(basis, basis);
    nmod_poly_set_coeff_ui(f, d, probe->mod.n - 1);
    for (slong k = 0; k < d * d; k++)
        f->coeffs[k % d] =
            nmod_addmul(f->coeffs[k % d], last[k / d], nmod_mat_entry(basis, k / d, k % d), probe->mod);
    nmod_poly_roots(roots, f, 0);
    suits = suits && roots->num > 0;
    ulong root = 0;
    for (slong k = 0; k < roots->num; k++)
        root = FLINT_MAX(root, nmod_neg(roots->p[k].coeffs[0], probe->mod));
    for (slong s = 0; s < d; s++) {
        probe->basis[s] = 0;
        for (slong k = d - 1; k >= 0; k--)
            probe->basis[s] = nmod_addmul(nmod_mat_entry(basis, s, k), probe->basis[s], root, probe->mod);
    }
    nmod_mat_clear(basis);
    nmod_poly_clear(f);
    nmod_poly_factor_clear(roots);
    flint_free(last);
    return suits;
}

bool probe_init(probe_t *probe, const theory_t *theory, ulong below, ulong order) {
    *probe = (probe_t){.theory = theory,
                       .basis = allocate(field_degree(theory->field), sizeof(ulong)),
                       .coefficients = (ulong **)allocate(theory->kinds * PART_COUNT, sizeof(ulong *))};
    for (slong part = 0; part < theory->kinds * PART_COUNT; part++)
        probe->coefficients[part] = allocate(theory->parts[part].count, sizeof(ulong));
    fmpq_mat_t powers;
    init_powers(powers, theory->field);
    bool suits = false;
    for (slong prime = (slong)((below - 2) / order * order + 1); prime > LEAST_PRIME && !suits;
         prime -= (slong)order) {
        if (!n_is_prime((ulong)prime))
            continue;
        uint64_t seed = (uint64_t)prime;
        nmod_init(&probe->mod, (ulong)prime);
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
            probe->point[symbol] = (ulong)random_between(&seed, 1, prime / 2);
        suits = reduce_basis(probe, powers) && reduce_coefficients(probe);
    }
    fmpq_mat_clear(powers);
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
    slong *profile, t;
    bar_t **bars;
    slong count;
} tally_t;

/* Until the sweep ends, the nullities of intervals are held as their differences from the slice before. */
static void add_bar(tally_t *tally, bar_t bar) {
    slong *first = tally->profile + bar.birth * NULLITY_COUNT,
          *after = tally->profile + (bar.last + 1) * NULLITY_COUNT;
    bool reaches_end = bar.is_gauge || bar.last == tally->t;
    first[STEP_NULLITY]++;
    first[PAST_Z]++;
    if (bar.last < tally->t)
        after[bar.is_gauge ? PAST_K : PAST_Z] += bar.is_gauge ? 1 : -1;
    tally->profile[FUTURE_Z] += reaches_end;
    first[FUTURE_Z] -= reaches_end;
    tally->profile[FUTURE_K] += bar.is_gauge;
    first[FUTURE_K] -= bar.is_gauge;
    if (tally->bars) {
        *tally->bars = grow(*tally->bars, tally->count, sizeof bar);
        (*tally->bars)[tally->count] = bar;
    }
    tally->count++;
}

/* All three lists of births descend. A state that neither survived nor vanished was fixed. */
static void end_bars(tally_t *tally, const slong *before, slong count, const sweep_t *sweep) {
    slong survivor = 0, vanished = 0;
    while (survivor < sweep->count && sweep->birth[survivor] == sweep->slice)
        survivor++;
    for (slong k = 0; k < count; k++) {
        if (survivor < sweep->count && sweep->birth[survivor] == before[k]) {
            survivor++;
            continue;
        }
        bool is_gauge = vanished < sweep->vanished_count && sweep->vanished[vanished] == before[k];
        vanished += is_gauge;
        add_bar(tally, (bar_t){before[k], sweep->slice - 1, is_gauge});
    }
}

slong probe_sweep(slong *profile, bar_t **bars, probe_t *probe, run_t run) {
    sweep_t *sweep = &probe->sweep;
    const nmod_mat_struct *a = probe->matrices;
    tally_t tally = {profile, run.t, bars, 0};
    slong *before = allocate(2 * sweep->q, sizeof(slong));
    ulong inverses[LIMIT_AXES];
    invert_shifts(inverses, probe);
    memset(profile, 0, (size_t)profile_length(run) * sizeof *profile);
    sweep_restart(sweep, 0);
    for (slong n = 0; n < run.t; n++) {
        slong count = sweep->count;
        memcpy(before, sweep->birth, (size_t)count * sizeof *before);
        if (n == 0 || run.kind[n] != run.kind[n - 1])
            load_step(probe, run.kind[n], inverses);
        sweep_advance_residues(sweep, a + PART_L, a + PART_R, a + PART_S, a + PART_RBAR);
        end_bars(&tally, before, count, sweep);
    }
    for (slong k = 0; k < sweep->count; k++)
        add_bar(&tally, (bar_t){sweep->birth[k], run.t, false});
    for (slong k = NULLITY_COUNT; k < profile_length(run); k++)
        profile[k] += k % NULLITY_COUNT == STEP_NULLITY ? 0 : profile[k - NULLITY_COUNT];
    flint_free(before);
    return tally.count;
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

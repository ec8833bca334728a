/* A sweep modulo a prime finds the counts and bounds z and k from above; exact solutions meet the bounds. */
#include "global/global.h"

#include "base/progress.h"
#include "base/random.h"
#include "global/gauge.h"
#include "global/windows.h"
#include "model/specialise.h"

enum { MOST_PRIMES = 64, PROOF_MEGABYTES = 2048 };
static const double PROOF_WORK = 1e12;

/* After the first, the primes depend on the case, so that no table of them is unlucky for all cases. */
static ulong choose_prime(const system_t *system, slong attempt) {
    const ulong lowest = UWORD(1) << 30, highest = (UWORD(1) << 31) - 1;
    if (attempt == 0)
        return highest;
    uint64_t seed = (uint64_t)attempt;
    for (slong kind = 0; kind < system->distinct_count; kind++)
        seed = random_next(&seed) ^ system->distinct[kind].hash;
    return n_nextprime(lowest + random_next(&seed) % (highest - lowest), 1);
}

static bool has_residues(const qsparse_t *a, ulong prime) {
    for (slong k = 0; k < qsparse_count(a); k++) {
        const fmpz *denominator = fmpq_denref(a->value + k);
        if (!fmpz_is_one(denominator) && fmpz_fdiv_ui(denominator, prime) == 0)
            return false;
    }
    return true;
}

static bool system_has_residues(const system_t *system, ulong prime) {
    for (const step_t *step = system->distinct; step < system->distinct + system->distinct_count; step++)
        if (!has_residues(&step->L, prime) || !has_residues(&step->R, prime) ||
            !has_residues(&step->Rbar, prime))
            return false;
    return true;
}

/* If the pseudoinverse X has residues, then XR is idempotent with trace r modulo the prime too. */
bool global_prime_keeps_ranks(const global_t *global) {
    if (global->system->t > 1)
        return true;
    qsparse_t pinv;
    qsparse_init_dense(&pinv, step_pinv(global_step(global, 0)));
    bool keeps = has_residues(&pinv, global->witness->prime);
    qsparse_clear(&pinv);
    return keeps;
}

static bool take_census(census_t *census, sweep_t *sweep, meter_t *meter) {
    for (slong n = 1; n <= sweep->system->t; n++) {
        progress_stage("the solutions over all steps", n, sweep->system->t);
        sweep_advance(sweep);
        if (!meter_work(meter, sweep->work.sum.work + (double)sweep->q))
            return false;
        sweep->work.sum.work = 0;
        census->reached[n] = sweep->count;
        census->oldest[n] = sweep->count > 0 ? sweep->birth[sweep->count - 1] : n;
        census->ending[n - 1] = sweep->vanished_count;
        for (slong k = 0; k < sweep->vanished_count; k++) {
            census->starting[sweep->vanished[k]]++;
            if (k > 0 && sweep->vanished[k] == sweep->vanished[k - 1])
                continue;
            census->spans = grow(census->spans, census->span_count, sizeof(gauge_span_t));
            census->spans[census->span_count++] = (gauge_span_t){sweep->vanished[k], n - 1};
        }
    }
    for (slong k = 0; k < sweep->count; k++)
        census->open[sweep->birth[k]]++;
    return true;
}

/* The counts of one step follow from its rank. */
static witness_outcome_t settle_single_step(global_t *global, census_t *census) {
    census->reached[1] = census->open[1] = global->system->q - global_step(global, 0)->rank;
    return WITNESS_FOUND;
}

static witness_outcome_t settle_history(global_t *global, census_t *census, meter_t *meter) {
    sweep_t sweep;
    sweep_init(&sweep, global->system, global->witness->prime);
    witness_outcome_t outcome = take_census(census, &sweep, meter)
                                    ? witness_find_gauge(global->witness, global->system, census, meter)
                                    : WITNESS_TOO_LARGE;
    if (outcome == WITNESS_FOUND)
        outcome = witness_find_windows(
            &(window_search_t){global->witness, global->system, global->steps, census, meter}, &sweep);
    sweep_clear(&sweep);
    return outcome;
}

/* For each kind of step, which variables of its earlier and of its later slice occur in it. */
static bool *find_occurrences(const system_t *system) {
    slong q = system->q;
    bool *occurs = allocate(system->distinct_count * 2 * q, sizeof(bool));
    for (slong kind = 0; kind < system->distinct_count; kind++) {
        const step_t *step = system->distinct + kind;
        bool *earlier = occurs + kind * 2 * q, *later = earlier + q;
        for (slong k = 0; k < qsparse_count(&step->L); k++)
            earlier[step->L.column[k]] = true;
        for (slong k = 0; k < qsparse_count(&step->Rbar); k++)
            later[step->Rbar.column[k]] = true;
        for (slong i = 0; i < step->R.rows; i++)
            for (slong k = step->R.start[i]; k < step->R.start[i + 1]; k++)
                earlier[i] = later[step->R.column[k]] = true;
    }
    return occurs;
}

void global_init(global_t *global, const system_t *system, const step_result_t *steps) {
    *global = (global_t){
        .system = system, .steps = steps, .slices = allocate(system->t + 1, sizeof(slice_result_t))};
    slong q = system->q;
    bool *occurs = find_occurrences(system);
    for (slong n = 0; n <= system->t; n++)
        for (slong i = 0; i < q; i++)
            global->slices[n].active += (n < system->t && occurs[system->kind[n] * 2 * q + i]) ||
                                        (n > 0 && occurs[system->kind[n - 1] * 2 * q + q + i]);
    flint_free(occurs);
}

/* lemma:counts */
void global_derive_counts(global_t *global, const census_t *census) {
    slong q = global->system->q, t = global->system->t, gauge = 0;
    for (slong n = 0; n <= t; n++)
        gauge += census->starting[n];
    global->dim_solutions = 2 * q + gauge;
    global->propagating = q - census->reached[t];
    slong k_past = 0, z_future = census->reached[t] + gauge;
    for (slong n = 0; n <= t; n++) {
        slice_result_t *slice = global->slices + n;
        slice->dim = 2 * q - (census->reached[n] + k_past) - z_future + gauge;
        slice->first_class = slice->dim - 2 * global->propagating;
        slice->second_class = 2 * q - slice->dim - slice->first_class;
        if (n == t)
            break;
        slice->gauge = census->starting[n + 1];
        slice->open = census->open[n + 1];
        slice->fixed = q - global_step(global, n)->rank - slice->gauge - slice->open;
        k_past += census->ending[n];
        z_future -= slice->gauge + slice->open;
    }
}

static witness_outcome_t try_prime(global_t *global, slong attempt, meter_t *meter) {
    const system_t *system = global->system;
    ulong prime = choose_prime(system, attempt);
    if (!system_has_residues(system, prime))
        return WITNESS_UNLUCKY;
    witness_free(global->witness);
    global->witness = allocate(1, sizeof(global_witness_t));
    *global->witness = (global_witness_t){
        .prime = prime, .attempt = attempt, .group_of = allocate(system->t + 1, sizeof(slong))};
    for (slong n = 0; n <= system->t; n++)
        global->witness->group_of[n] = -1;
    census_t census;
    census_init(&census, system->t);
    witness_outcome_t outcome =
        system->t == 1 ? settle_single_step(global, &census) : settle_history(global, &census, meter);
    if (outcome == WITNESS_FOUND)
        global_derive_counts(global, &census);
    census_clear(&census);
    return outcome;
}

static void prove_rational(global_t *global, global_effort_t effort) {
    witness_outcome_t outcome = WITNESS_UNLUCKY;
    meter_t meter;
    while (outcome == WITNESS_UNLUCKY && effort.attempt < MOST_PRIMES) {
        meter = meter_start(effort.work > 0 ? effort.work : PROOF_WORK, PROOF_MEGABYTES);
        outcome = try_prime(global, effort.attempt++, &meter);
    }
    if (outcome == WITNESS_UNLUCKY)
        fail(&global->failure, DLCE_UNDECIDED, "the global counts could not be proved with any of %d primes",
             MOST_PRIMES);
    if (outcome == WITNESS_TOO_LARGE)
        meter_refuse(&meter, &global->failure, "the exact solutions that prove the global counts");
}

/* Gives the one whose counts are to be found: itself, or that of the trace form (lemma:trace-form). */
static global_t *begin(global_t *global, const system_t *system, const step_result_t *steps) {
    global_init(global, system, steps);
    if (!system->trace)
        return global;
    slong d = system->field->degree;
    step_result_t *ranked = allocate(system->distinct_count, sizeof *ranked);
    for (slong k = 0; k < system->distinct_count; k++)
        ranked[k] =
            (step_result_t){.step = steps[k].step->trace, .q = steps[k].q * d, .rank = steps[k].rank * d};
    global_init(global->trace = allocate(1, sizeof *global), system->trace, ranked);
    return global->trace;
}

static void take_counts_of_trace(global_t *global) {
    const global_t *trace = global->trace;
    slong d = field_degree(global->system->field);
    if (!trace)
        return;
    global->failure = trace->failure;
    global->dim_solutions = trace->dim_solutions / d;
    global->propagating = trace->propagating / d;
    for (slong n = 0; n <= global->system->t; n++) {
        slice_result_t a = trace->slices[n];
        global->slices[n] = (slice_result_t){a.active / d, a.dim / d,   a.first_class / d, a.second_class / d,
                                             a.fixed / d,  a.gauge / d, a.open / d};
    }
}

dlce_status global_init_prove_with(global_t *global, const system_t *system, const step_result_t *steps,
                                   global_effort_t effort, dlce_error *error) {
    prove_rational(begin(global, system, steps), effort);
    take_counts_of_trace(global);
    return global_is_decided(global) ? DLCE_OK : fail(error, DLCE_UNDECIDED, "%s", global->failure.message);
}

dlce_status global_init_prove(global_t *global, const system_t *system, const step_result_t *steps,
                              dlce_error *error) {
    return global_init_prove_with(global, system, steps, (global_effort_t){0}, error);
}

bool approx_global_init(global_t *global, const system_t *system, const step_result_t *steps) {
    global_t *rational = begin(global, system, steps);
    system_t residues;
    ulong prime = choose_prime(system, 0);
    bool found = system_init_at_random(&residues, rational->system, prime);
    if (found) {
        meter_t meter = meter_start(PROOF_WORK, PROOF_MEGABYTES);
        census_t census;
        sweep_t sweep;
        census_init(&census, system->t);
        sweep_init(&sweep, &residues, prime);
        found = take_census(&census, &sweep, &meter);
        global_derive_counts(rational, &census);
        sweep_clear(&sweep);
        census_clear(&census);
    }
    system_clear(&residues);
    take_counts_of_trace(global);
    return found;
}

void global_clear(global_t *global) {
    if (global->trace) {
        step_result_t *ranked = (step_result_t *)global->trace->steps;
        for (slong k = 0; k < global->system->distinct_count; k++)
            step_result_clear(ranked + k);
        flint_free(ranked);
        global_clear(global->trace);
        flint_free(global->trace);
    }
    witness_free(global->witness);
    flint_free(global->slices);
    *global = (global_t){0};
}

void global_add_findings(findings_t *findings, const global_t *global) {
    slong count = global->propagating;
    findings_add(findings, DLCE_OK, "the solutions have dimension %ld, and %ld %s", global->dim_solutions,
                 count, count == 1 ? "degree of freedom propagates" : "degrees of freedom propagate");
    findings_add(findings, DLCE_OK, "every slice has the stated dim Dₙ, constraints and free parameters");
    /* lemma:omega needs only that L and Rbar are symmetric, which a system guarantees. */
    findings_add(findings, DLCE_OK, "ω of two solutions is the same on every slice");
}

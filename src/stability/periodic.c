/* The dimension is a nullity (lemma:periodic). Exact elimination gives it while the numbers stay short. On a
 * large irregular lattice they do not, but the solutions themselves are short: a prime then bounds the
 * nullity from above, and its null vectors, lifted and tested exactly, bound it from below. */
#include "stability/periodic.h"

#include "base/progress.h"
#include "stability/stability.h"

#include <string.h>

enum { LIMIT_SAMPLED_VARIABLES = 1 << 21 };
static const double QUICK_WORK = 1e8, PERIODIC_WORK = 3e10;

typedef struct {
    slong place;
    ulong value;
} modular_term_t;

typedef struct {
    modular_term_t *terms; /* by increasing place */
    slong count;
} modular_row_t;

/* Row c ends in column c, with a 1, or is empty. */
typedef struct {
    nmod_t mod;
    modular_row_t *rows;
    modular_term_t *scratch;
} modular_stairs_t;

static void make_monic(modular_row_t *row, nmod_t mod) {
    ulong inverse = nmod_inv(row->terms[row->count - 1].value, mod);
    for (slong k = 0; k < row->count; k++)
        row->terms[k].value = nmod_mul(row->terms[k].value, inverse, mod);
}

static void clear_last_term(modular_row_t *row, const modular_row_t *pivot, const modular_stairs_t *stairs) {
    ulong factor = nmod_neg(row->terms[row->count - 1].value, stairs->mod);
    slong count = 0;
    for (slong i = 0, j = 0; j < pivot->count;) {
        modular_term_t term = {FLINT_MIN(row->terms[i].place, pivot->terms[j].place), 0};
        if (pivot->terms[j].place == term.place)
            term.value = nmod_mul(factor, pivot->terms[j++].value, stairs->mod);
        if (row->terms[i].place == term.place)
            term.value = nmod_add(term.value, row->terms[i++].value, stairs->mod);
        if (term.value != 0)
            stairs->scratch[count++] = term;
    }
    row->terms = flint_realloc(row->terms, (size_t)(count + 1) * sizeof(modular_term_t));
    row->count = count;
    memcpy(row->terms, stairs->scratch, (size_t)count * sizeof(modular_term_t));
}

/* Of two rows that end in one column, the shorter stays as the pivot. */
static void add_equation(modular_stairs_t *stairs, const svec_t *equation, meter_t *meter) {
    modular_row_t row = {allocate(equation->count, sizeof(modular_term_t)), 0};
    for (slong k = 0; k < equation->count; k++) {
        ulong value = fmpz_fdiv_ui(equation->value + k, stairs->mod.n);
        if (value != 0)
            row.terms[row.count++] = (modular_term_t){equation->place[k], value};
    }
    while (row.count > 0) {
        modular_row_t *pivot = stairs->rows + row.terms[row.count - 1].place;
        if (pivot->count == 0 || row.count < pivot->count) {
            modular_row_t longer = *pivot;
            make_monic(&row, stairs->mod);
            meter_store(meter, 2 * (double)(row.count - longer.count));
            *pivot = row;
            row = longer;
        }
        meter_work(meter, 4 * (double)(row.count + pivot->count));
        if (row.count > 0)
            clear_last_term(&row, pivot, stairs);
    }
    flint_free(row.terms);
}

/* The null vector that is 1 in a free column and 0 in the others, as short fractions. */
static bool lift_null_vector(fmpq *x, const modular_stairs_t *stairs, slong columns, slong free,
                             meter_t *meter) {
    ulong *residues = allocate(columns, sizeof(ulong));
    fmpz_t residue, prime;
    fmpz_init(residue);
    fmpz_init_set_ui(prime, stairs->mod.n);
    bool lifted = true;
    residues[free] = 1;
    for (slong c = 0; c < columns && lifted; c++) {
        const modular_row_t *row = stairs->rows + c;
        for (slong k = 0; c > free && k + 1 < row->count; k++)
            if (residues[row->terms[k].place] != 0)
                residues[c] = nmod_sub(
                    residues[c], nmod_mul(row->terms[k].value, residues[row->terms[k].place], stairs->mod),
                    stairs->mod);
        meter_work(meter, (double)(row->count + 10));
        fmpq_zero(x + c);
        fmpz_set_ui(residue, residues[c]);
        lifted = residues[c] == 0 || fmpq_reconstruct_fmpz(x + c, residue, prime);
    }
    fmpz_clear(residue);
    fmpz_clear(prime);
    flint_free(residues);
    return lifted;
}

static bool is_solution(const period_equations_t *equations, const fmpq *x) {
    fmpq_t value;
    fmpq_init(value);
    for (slong k = 0; k < equations->count && fmpq_is_zero(value); k++)
        svec_dot_rationals(value, equations->rows + k, x, equations->columns);
    bool solves = fmpq_is_zero(value);
    fmpq_clear(value);
    return solves;
}

/* The number of free columns, if each has an exact null vector; else -1. An unused column needs no test. */
static slong count_lifted(const modular_stairs_t *stairs, const period_equations_t *equations,
                          meter_t *meter) {
    slong columns = equations->columns, nullity = 0;
    bool *used = allocate(columns, sizeof(bool));
    fmpq *x = _fmpq_vec_init(columns);
    for (slong k = 0; k < equations->count; k++)
        for (slong i = 0; i < equations->rows[k].count; i++)
            used[equations->rows[k].place[i]] = true;
    for (slong c = 0; c < columns && nullity >= 0; c++) {
        if (stairs->rows[c].count > 0)
            continue;
        bool found = !used[c] || (lift_null_vector(x, stairs, columns, c, meter) &&
                                  is_solution(equations, x) && meter_holds(meter));
        nullity = found ? nullity + 1 : -1;
    }
    _fmpq_vec_clear(x, columns);
    flint_free(used);
    return nullity;
}

static slong nullity_by_lifting(const period_equations_t *equations, meter_t meter) {
    modular_stairs_t stairs = {.rows = allocate(equations->columns, sizeof(modular_row_t)),
                               .scratch = allocate(equations->columns, sizeof(modular_term_t))};
    nmod_init(&stairs.mod, n_nextprime(UWORD(1) << 62, 1));
    slong left = equations->count;
    while (left > 0 && meter_holds(&meter) &&
           progress_stage("the periodic solutions", equations->count - left, equations->count))
        add_equation(&stairs, equations->rows + --left, &meter);
    slong nullity = left == 0 ? count_lifted(&stairs, equations, &meter) : -1;
    for (slong c = 0; c < equations->columns; c++)
        flint_free(stairs.rows[c].terms);
    flint_free(stairs.rows);
    flint_free(stairs.scratch);
    return nullity;
}

static slong nullity_by_elimination(const period_equations_t *equations, meter_t meter) {
    staircase_t stairs;
    slong nullity = period_eliminate(&stairs, equations, &meter) ? 0 : -1;
    for (slong c = 0; nullity >= 0 && c < equations->columns; c++)
        nullity += staircase_is_free(&stairs, c);
    staircase_clear(&stairs);
    return nullity;
}

static slong count_virtual(const system_t *system) {
    slong count = 0;
    for (slong n = 0; n < system->t; n++)
        for (slong i = 0; i < system->q; i++)
            count += system_is_virtual(system, n, i) && (n > 0 || system_is_virtual(system, system->t, i));
    return count;
}

/* For a loop of the first `steps` steps; -1 past the limits. */
static slong loop_nullity(const system_t *system, slong steps) {
    period_equations_t equations;
    meter_t meter = meter_start(PERIODIC_WORK, STABILITY_MEGABYTES);
    slong dim = -1;
    if (period_equations_init(&equations, system, 0, steps, &meter)) {
        period_close(&equations);
        dim = nullity_by_elimination(&equations, meter_start(QUICK_WORK, STABILITY_MEGABYTES));
        if (dim < 0)
            dim = nullity_by_lifting(&equations, meter);
        if (dim < 0 && progress_stage("the periodic solutions", 0, 0))
            dim = nullity_by_elimination(&equations, meter);
    }
    period_equations_clear(&equations);
    return dim;
}

/* The Jordan blocks of the map at the z with z^k = 1. */
static slong blocks_at_roots_of_unity(const cyclic_t *cyclic, slong k) {
    fmpz_poly_t quotient;
    fmpz_poly_init(quotient);
    slong count = 0;
    for (const fmpz_poly_struct *f = cyclic->minimal->p; f < cyclic->minimal->p + cyclic->minimal->num; f++) {
        slong order = (slong)fmpz_poly_is_cyclotomic(f);
        for (slong s = 0; order > 0 && k % order == 0 && s < cyclic->count; s++)
            count += fmpz_poly_divides(quotient, cyclic->annihilators + s, f) ? fmpz_poly_degree(f) : 0;
    }
    fmpz_poly_clear(quotient);
    return count;
}

/* From one period: its gauge freedom counts once for each repeat, and its modes if they close up
 * (lemma:repeated-loop). */
static slong repeated_nullity(const system_t *system, slong period) {
    transfer_t transfer;
    cyclic_t cyclic;
    meter_t meter = meter_start(PERIODIC_WORK, STABILITY_MEGABYTES);
    bool done = transfer_init(&transfer, system, 0, period, &meter);
    done = cyclic_init_prove(&cyclic, transfer.map, &transfer.sparse_map, &meter) && done;
    slong repeats = system->t / period, dim = done ? loop_nullity(system, period) : -1;
    if (dim >= 0)
        dim = repeats * (dim - blocks_at_roots_of_unity(&cyclic, 1)) +
              blocks_at_roots_of_unity(&cyclic, repeats);
    transfer_clear(&transfer);
    cyclic_clear(&cyclic);
    return dim;
}

dlce_status periodic_prove(periodic_t *periodic, const system_t *system, dlce_error *error) {
    slong period = shortest_period(system->kind, system->t);
    slong dim = period < system->t && system->q <= LIMIT_STABILITY_Q ? repeated_nullity(system, period) : -1;
    if (dim < 0)
        dim = loop_nullity(system, system->t);
    if (dim < 0 && !progress_stage("the periodic solutions", 0, 0))
        return progress_stopped(error);
    if (dim < 0)
        return fail(error, DLCE_UNDECIDED,
                    "the exact elimination would pass the limit of %.0e operations or %d MB", PERIODIC_WORK,
                    STABILITY_MEGABYTES);
    *periodic = (periodic_t){dim, count_virtual(system)};
    return DLCE_OK;
}

/* The degree of the entries, once they are multiplied by their common denominator. */
static slong cleared_degree(const parametric_system_t *system, const fmpz_poly_t denominator) {
    slong excess = -fmpz_poly_degree(denominator);
    for (slong k = 0; k < system->distinct_count * MATRIX_COUNT; k++) {
        const function_matrix_t *matrix = system->distinct[k / MATRIX_COUNT].matrices + k % MATRIX_COUNT;
        for (const function_entry_t *entry = matrix->entries; entry < matrix->entries + matrix->count;
             entry++)
            excess = FLINT_MAX(excess, fmpz_poly_degree(fmpz_poly_q_numref(entry->value)) -
                                           fmpz_poly_degree(fmpz_poly_q_denref(entry->value)));
    }
    return excess + fmpz_poly_degree(denominator);
}

/* A minor of the loop's Hessian that is not zero has fewer roots than there are samples. */
dlce_status periodic_prove_generic(periodic_t *periodic, const parametric_system_t *system,
                                   dlce_error *error) {
    fmpz_poly_t denominator;
    fmpq_t m, value;
    fmpz_poly_init(denominator);
    fmpq_init(m);
    fmpq_init(value);
    parametric_denominator(denominator, system);
    slong size = system->q * system->t, samples = size * cleared_degree(system, denominator) + 1;
    dlce_status status = DLCE_OK;
    *periodic = (periodic_t){size, size};
    for (slong done = 0; done < samples && periodic->dim > 0 && status == DLCE_OK; fmpq_add_si(m, m, 1)) {
        fmpz_poly_evaluate_fmpq(value, denominator, m);
        if (fmpq_is_zero(value))
            continue;
        system_t sample;
        periodic_t here = *periodic;
        status = parametric_at_value(&sample, system, m, error);
        if (status == DLCE_OK && done++ * size > LIMIT_SAMPLED_VARIABLES)
            status = fail(error, DLCE_UNDECIDED, "with a parameter, %ld variables are past the limit", size);
        if (status == DLCE_OK)
            status = periodic_prove(&here, &sample, error);
        *periodic =
            (periodic_t){FLINT_MIN(periodic->dim, here.dim), FLINT_MIN(periodic->virtual, here.virtual)};
        system_clear(&sample);
    }
    fmpz_poly_clear(denominator);
    fmpq_clear(m);
    fmpq_clear(value);
    return status;
}

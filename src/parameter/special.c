/* The elimination for generic m records its pivots, and only at a root of one can a nullity change. Each
 * irreducible factor of the pivots is then examined. A sweep modulo a prime clears most of them, and at the
 * others the counts are found exactly: by the ordinary proof for the system there, or at a high degree by
 * taking up the generic elimination where it divided by that factor.
 *
 * Over a number field this runs on the trace form, whose pivots have the roots of all conjugate systems. Each
 * real root that is left is then put into the system itself. */
#include "parameter/special.h"

#include <stdlib.h>
#include <string.h>

#include "base/progress.h"
#include "global/global.h"
#include "linalg/qmat.h"
#include "parameter/nullities.h"
#include "eigen/real_roots.h"

enum { FORWARD, BACKWARD, DIRECTIONS };

/* Up to this degree, and this size of its trace form, a value is quicker for the ordinary proof. */
enum { SOLVED_DEGREE = 14, SOLVED_Q = 512 };

typedef struct {
    const system_t *written;
    const system_t *systems[DIRECTIONS]; /* over Q, so their nullities are times the degree of the field */
    system_t reversed;
    course_t courses[DIRECTIONS];
    nullities_t generic[DIRECTIONS], at_root[DIRECTIONS];
    meter_t *meter;
    special_t *special;
    dlce_status status; /* of putting values into a system over a field */
    dlce_error *error;
} search_t;

static void search_init(search_t *search, const system_t *system, meter_t *meter) {
    *search = (search_t){
        .written = system, .systems = {system_rational(system), &search->reversed}, .meter = meter};
    system_init_reversed(&search->reversed, search->systems[FORWARD]);
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        nullities_init(search->generic + direction, search->systems[direction]);
        nullities_init(search->at_root + direction, search->systems[direction]);
    }
}

static void search_clear(search_t *search) {
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        nullities_clear(search->generic + direction);
        nullities_clear(search->at_root + direction);
        course_clear(search->courses + direction);
    }
    system_clear(&search->reversed);
}

/* lemma:counts, with z(n, t) from the reversed system. */
static void counts_init(counts_t *counts, const system_t *system, const nullities_t nullities[DIRECTIONS]) {
    slong q = system->q, t = system->t, d = field_degree(system->field), k = nullities[FORWARD].k / d;
    *counts = (counts_t){2 * q + k, q - nullities[FORWARD].z[t] / d + k,
                         allocate(system->distinct_count, sizeof(slong)), allocate(t + 1, sizeof(slong))};
    for (slong kind = 0; kind < system->distinct_count; kind++)
        counts->ranks[kind] = q - nullities[FORWARD].of_R[kind] / d;
    for (slong n = 0; n <= t; n++)
        counts->dims[n] =
            counts->dim_solutions - (nullities[FORWARD].z[n] + nullities[BACKWARD].z[t - n]) / d;
}

static bool counts_equal(const counts_t *a, const counts_t *b, const system_t *system) {
    return a->dim_solutions == b->dim_solutions && a->propagating == b->propagating &&
           memcmp(a->ranks, b->ranks, (size_t)system->distinct_count * sizeof(slong)) == 0 &&
           memcmp(a->dims, b->dims, (size_t)(system->t + 1) * sizeof(slong)) == 0;
}

static void counts_clear(counts_t *counts) {
    flint_free(counts->ranks);
    flint_free(counts->dims);
}

/* A step has the same rank in both directions. */
static void mirror_ranks(const search_t *search, nullities_t nullities[DIRECTIONS]) {
    const system_t *system = search->systems[FORWARD];
    for (slong n = 0; n < system->t; n++)
        nullities[BACKWARD].of_R[search->systems[BACKWARD]->kind[system->t - 1 - n]] =
            nullities[FORWARD].of_R[system->kind[n]];
}

static void find_generic(search_t *search, fmpz_poly_factor_t pivots) {
    const system_t *system = search->systems[FORWARD];
    const locus_t locus = {NULL, pivots, search->meter};
    for (slong kind = 0; kind < system->distinct_count; kind++)
        search->generic[FORWARD].of_R[kind] = nullity_of_R(system, kind, &locus);
    mirror_ranks(search, search->generic);
    for (int direction = 0; direction < DIRECTIONS; direction++)
        nullities_sweep(search->generic + direction, search->courses + direction, search->systems[direction],
                        &locus);
    counts_init(&search->special->generic, search->written, search->generic);
}

static bool sweep_is_generic(const search_t *search, int direction) {
    return search->generic[direction].k == search->at_root[direction].k &&
           memcmp(search->generic[direction].z, search->at_root[direction].z,
                  (size_t)(search->written->t + 1) * sizeof(slong)) == 0;
}

static bool root_is_generic(const search_t *search) {
    return sweep_is_generic(search, FORWARD) && sweep_is_generic(search, BACKWARD) &&
           memcmp(search->generic[FORWARD].of_R, search->at_root[FORWARD].of_R,
                  (size_t)search->systems[FORWARD]->distinct_count * sizeof(slong)) == 0;
}

static void bound_at_root(search_t *search, const fmpz_poly_t polynomial) {
    residue_t root = {0};
    for (bool done = false; !done && next_modular_root(&root, polynomial, search->meter);)
        done = nullities_bound(search->at_root + FORWARD, search->systems[FORWARD], root, search->meter) &&
               nullities_bound(search->at_root + BACKWARD, search->systems[BACKWARD], root, search->meter);
}

/* A nullity lies between its generic value and its bound, so only where these differ is it computed. */
static void settle_at_root(search_t *search, const fmpz_poly_t polynomial) {
    const system_t *system = search->systems[FORWARD];
    const locus_t locus = {polynomial, NULL, search->meter};
    for (slong kind = 0; kind < system->distinct_count; kind++)
        if (search->at_root[FORWARD].of_R[kind] != search->generic[FORWARD].of_R[kind])
            search->at_root[FORWARD].of_R[kind] = nullity_of_R(system, kind, &locus);
    mirror_ranks(search, search->at_root);
    for (int direction = 0; direction < DIRECTIONS; direction++)
        nullities_settle(search->at_root + direction, search->generic + direction,
                         search->courses + direction, search->systems[direction], system->t - direction,
                         &locus);
    /* Over all steps the two directions agree (lemma:duality). */
    search->at_root[BACKWARD].z[system->t] = search->at_root[FORWARD].z[system->t];
    search->at_root[BACKWARD].k = search->at_root[FORWARD].k;
}

/* Takes the counts, and the roots unless those are generic. */
static void add_values(search_t *search, qqbar_ptr roots, slong count, counts_t there) {
    special_t *special = search->special;
    if (counts_equal(&there, &special->generic, search->written)) {
        counts_clear(&there);
        return;
    }
    counts_t *counts = allocate(1, sizeof *counts);
    *counts = there;
    special->of_polynomials = grow(special->of_polynomials, special->polynomial_count, sizeof(counts_t *));
    special->of_polynomials[special->polynomial_count++] = counts;
    for (slong k = 0; k < count; k++) {
        special->values = grow(special->values, special->count, sizeof(special_value_t));
        special_value_t *added = special->values + special->count++;
        qqbar_init(added->value);
        qqbar_swap(added->value, roots + k);
        added->counts = counts;
    }
}

/* By the ordinary proof, for a system without a parameter. Always initialises the counts. */
static dlce_status prove_counts(counts_t *counts, const system_t *system, dlce_error *error) {
    *counts = (counts_t){.ranks = allocate(system->distinct_count, sizeof(slong)),
                         .dims = allocate(system->t + 1, sizeof(slong))};
    step_result_t *steps = allocate(system->distinct_count, sizeof *steps);
    for (slong k = 0; k < system->distinct_count; k++) {
        const qsparse_t *R = &system_rational(system)->distinct[k].R;
        fmpq_mat_t dense;
        qmat_init_sparse(dense, R, R->rows, R->cols);
        counts->ranks[k] = qmat_rank(dense) / field_degree(system->field);
        steps[k] = (step_result_t){.step = system->distinct + k, .q = system->q, .rank = counts->ranks[k]};
        fmpq_mat_clear(dense);
    }
    global_t global;
    dlce_status status = global_init_prove(&global, system, steps, error);
    counts->dim_solutions = global.dim_solutions;
    counts->propagating = global.propagating;
    for (slong n = 0; n <= system->t; n++)
        counts->dims[n] = global.slices[n].dim;
    global_clear(&global);
    for (slong k = 0; k < system->distinct_count; k++)
        step_result_clear(steps + k);
    flint_free(steps);
    return status;
}

/* Over Q the roots are the conjugates, which have the same counts. Over a field there is one. */
static void examine_value(search_t *search, qqbar_ptr value, slong count) {
    special_t *special = search->special;
    system_t system;
    double size = (double)(qqbar_degree(value) * search->systems[FORWARD]->q);
    if (!meter_work(search->meter, (double)search->written->t * size * size * (50 + size / 4)))
        return;
    dlce_status status = parametric_at_root(&system, search->written, value, search->error);
    if (status == DLCE_OK) {
        counts_t counts;
        search->status = prove_counts(&counts, &system, search->error);
        add_values(search, value, count, counts);
    } else if (status == DLCE_BAD_INPUT) {
        special->poles = grow(special->poles, special->pole_count, sizeof *special->poles);
        qqbar_init(special->poles + special->pole_count);
        qqbar_swap(special->poles + special->pole_count++, value);
    } else {
        search->status = status;
    }
    system_clear(&system);
}

static bool goes_on(const search_t *search) {
    return search->status == DLCE_OK && meter_holds(search->meter);
}

static void examine_values(search_t *search, const fmpz_poly_t polynomial) {
    qqbar_ptr roots = NULL;
    slong count = 0;
    append_real_roots(&roots, &count, polynomial, search->meter);
    for (slong k = 0; k < count && goes_on(search); k++)
        examine_value(search, roots + k, 1);
    _qqbar_vec_clear(roots, count);
}

static void examine(search_t *search, const fmpz_poly_t polynomial) {
    bound_at_root(search, polynomial);
    if (root_is_generic(search) || !goes_on(search))
        return;
    if (search->written->field) {
        examine_values(search, polynomial);
        return;
    }
    qqbar_ptr roots = NULL;
    slong count = 0, degree = fmpz_poly_degree(polynomial);
    append_real_roots(&roots, &count, polynomial, search->meter);
    if (count > 0 && degree <= SOLVED_DEGREE && degree * search->written->q <= SOLVED_Q) {
        examine_value(search, roots, count);
    } else if (count > 0) {
        counts_t counts;
        settle_at_root(search, polynomial);
        counts_init(&counts, search->written, search->at_root);
        add_values(search, roots, count, counts);
    }
    _qqbar_vec_clear(roots, count);
}

/* Adds the irreducible factors that are not in the list yet. */
static void add_factors(fmpz_poly_factor_t known, const fmpz_poly_t polynomial, meter_t *meter) {
    fmpz_poly_t rest, quotient;
    fmpz_poly_init(rest);
    fmpz_poly_init(quotient);
    fmpz_poly_set(rest, polynomial);
    for (slong k = 0; k < known->num; k++)
        while (fmpz_poly_divides(quotient, rest, known->p + k))
            fmpz_poly_swap(rest, quotient);
    double length = (double)fmpz_poly_length(rest);
    meter_work(meter, 1000. * (double)known->num + length * length * (1000 + 20 * length));
    if (meter_holds(meter)) {
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, rest);
        for (slong k = 0; k < factors->num; k++)
            fmpz_poly_factor_insert(known, factors->p + k, 1);
        fmpz_poly_factor_clear(factors);
    }
    fmpz_poly_clear(rest);
    fmpz_poly_clear(quotient);
}

static void find_poles(search_t *search, fmpz_poly_factor_t factors) {
    const system_t *system = search->systems[FORWARD];
    for (slong k = 0; k < system->distinct_count * MATRIX_COUNT; k++)
        for (slong e = 0; e < parametric_matrix(system, k)->count && meter_holds(search->meter); e++)
            if (fmpz_poly_degree(parametric_matrix(system, k)->entries[e].value->den) > 0)
                add_factors(factors, parametric_matrix(system, k)->entries[e].value->den, search->meter);
    /* Over a field, a root of the trace form's denominators may be a pole of a conjugate system alone. */
    for (slong k = 0; k < factors->num && goes_on(search); k++)
        if (search->written->field)
            examine_values(search, factors->p + k);
        else
            append_real_roots(&search->special->poles, &search->special->pole_count, factors->p + k,
                              search->meter);
}

static bool has_root(const fmpz_poly_t polynomial, slong value) {
    fmpz_t x;
    fmpz_init_set_si(x, value);
    fmpz_poly_evaluate_fmpz(x, polynomial, x);
    bool root = fmpz_is_zero(x);
    fmpz_clear(x);
    return root;
}

static bool is_good_sample(const system_t *system, const fmpz_poly_factor_t factors, slong value) {
    for (slong k = 0; k < factors->num; k++)
        if (fmpz_poly_degree(factors->p + k) == 1 && has_root(factors->p + k, value))
            return false;
    for (slong k = 0; k < system->distinct_count * MATRIX_COUNT; k++)
        for (slong e = 0; e < parametric_matrix(system, k)->count; e++)
            if (has_root(parametric_matrix(system, k)->entries[e].value->num, value))
                return false;
    return true;
}

/* For poles, and for special values, whose first member is their number. */
static int compare_reals(const void *first, const void *second) {
    return real_root_compare(first, second);
}

static void search_all(search_t *search) {
    special_t *special = search->special;
    fmpz_poly_factor_t pivots, factors;
    fmpz_poly_factor_init(pivots);
    fmpz_poly_factor_init(factors);
    progress_stage("the generic counts", 0, 1);
    find_generic(search, pivots);
    find_poles(search, factors);
    for (slong k = 0, examined = factors->num; k < pivots->num && goes_on(search); k++) {
        progress_stage("the special values", k + 1, pivots->num);
        add_factors(factors, pivots->p + k, search->meter);
        while (examined < factors->num)
            examine(search, factors->p + examined++);
    }
    for (special->sample = 1; !is_good_sample(search->systems[FORWARD], factors, special->sample);)
        special->sample++;
    if (special->count > 0)
        qsort(special->values, (size_t)special->count, sizeof *special->values, compare_reals);
    if (special->pole_count > 0)
        qsort(special->poles, (size_t)special->pole_count, sizeof *special->poles, compare_reals);
    fmpz_poly_factor_clear(pivots);
    fmpz_poly_factor_clear(factors);
}

dlce_status special_prove(special_t **out, const system_t *system, dlce_error *error) {
    meter_t meter = meter_start(2e10, 1024);
    search_t search;
    search_init(&search, system, &meter);
    search.special = allocate(1, sizeof(special_t));
    search.error = error;
    search_all(&search);
    search_clear(&search);
    *out = goes_on(&search) ? search.special : NULL;
    if (*out)
        return DLCE_OK;
    special_free(search.special);
    if (search.status != DLCE_OK)
        return search.status;
    if (progress_cancelled())
        return progress_stopped(error);
    const char *name = system->parameters->name;
    return fail(error, DLCE_UNDECIDED,
                "the special values of %s are past the limit of %.0e operations, on polynomials up to degree "
                "%d; take fewer steps, or give %s a value with --set",
                name, meter.work_limit, LIMIT_PIVOT_DEGREE, name);
}

void special_free(special_t *special) {
    if (!special)
        return;
    counts_clear(&special->generic);
    for (slong k = 0; k < special->polynomial_count; k++) {
        counts_clear(special->of_polynomials[k]);
        flint_free(special->of_polynomials[k]);
    }
    for (slong k = 0; k < special->count; k++)
        qqbar_clear(special->values[k].value);
    _qqbar_vec_clear(special->poles, special->pole_count);
    flint_free(special->of_polynomials);
    flint_free(special->values);
    flint_free(special);
}

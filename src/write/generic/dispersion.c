/* A period that repeats for ever: the polynomial of its map, and the intervals of stability. */
#include "write/generic/generic.h"

#include "families/repetition.h"
#include "number/evaluate.h"
#include "stability/transfer.h"
#include "waves/waves.h"

static void write_settled(family_draft_t *family, slong period, slong settling) {
    const system_t *system = family->system;
    slong t = (2 * settling + 1) * period, *kinds = allocate(t, sizeof(slong));
    for (slong n = 0; n < t; n++)
        kinds[n] = system->kind[n % period];
    family->bulk.first = settling * period;
    fprintf(family->generic.out, ",\n\"bulk\": {\"period\": %ld, \"settling\": %ld, \"probe\": ", period,
            settling);
    witness_write_probe(family, family->generic.symbols, 0, 0);
    fputs(",\n ", family->generic.out);
    sweeps_write(&family->bulk, &family->generic, family->rules, system->distinct_count, (run_t){kinds, t});
    fputc('}', family->generic.out);
    flint_free(kinds);
}

dlce_status witness_write_bulk(family_draft_t *family, FILE *out, dlce_error *error) {
    reached_t *bulk = &family->bulk;
    if (bulk->count > 0)
        return DLCE_OK;
    slong period = shortest_period(family->system->kind, family->system->t);
    if (period * family->system->q > LIMIT_FAMILY_Q)
        return fail(error, DLCE_UNDECIDED, "a period has more variables than the limit of %d",
                    LIMIT_FAMILY_Q);
    flint_free(bulk->states[0]);
    *bulk = (reached_t){.count = period, .states = {allocate(2 * period + 2, sizeof(term_mat_t))}};
    bulk->states[1] = bulk->states[0] + period + 1;
    family->generic.walls = family->generic.walls ? family->walls[1] : NULL;
    witness_begin(family);
    locus_add_walls(&family->generic, family->denominator);
    for (slong settling = 1;
         meter_holds(&family->pool.meter) && (settling == 1 || bulk->dimensions[0] != bulk->dimensions[1]);
         settling++) {
        rewind(family->generic.out);
        write_settled(family, period, settling);
    }
    dlce_status status = witness_end(family, out, DLCE_OK, error);
    bulk->count = status == DLCE_OK ? period : 0;
    return status;
}

/* z H(z), as the checker has it. */
static term_mat_t period_hessian(const family_draft_t *family) {
    const witness_locus_t *locus = &family->generic;
    slong q = family->system->q, period = family->bulk.count;
    scalar_mat_t *H = scalar_mat_zero(locus->pool, period * q, period * q);
    scalar_t *powers = scalar_mat_zero(locus->pool, 1, 4)->entries; /* 1, z, z^2 and -z */
    scalar_set_si(powers, 1);
    scalar_set_symbol(powers + 1, SYMBOL_SPARE);
    scalar_mul(powers + 2, powers + 1, powers + 1);
    scalar_neg(powers + 3, powers + 1);
    for (slong n = 0; n < period; n++)
        for (int part = 0; part < PART_COUNT; part++) {
            slong row = (n + (part >= PART_S)) % period * q,
                  col = (n + (part == PART_R || part == PART_RBAR)) % period * q;
            slong power = part == PART_RBAR ? 3
                          : n + 1 < period  ? 1
                                            : 1 + (part == PART_R) - (part == PART_S);
            for (slong k = 0; k < q * q; k++)
                scalar_pool_addmul(locus->pool, scalar_mat_entry(H, row + k / q, col + k % q), powers + power,
                                   family->rules[family->system->kind[n]].parts[part]->entries + k);
        }
    return H;
}

/* How often f divides x, which is not zero. */
static slong order_of(const scalar_t *x, const fmpz_mpoly_t f) {
    slong order = 0;
    fmpz_mpoly_t rest, quotient;
    fmpz_mpoly_init(rest, scalar_ring);
    fmpz_mpoly_init(quotient, scalar_ring);
    while (x->sum && fmpz_mpoly_divides(quotient, order == 0 ? fmpz_mpoly_q_numref(function_of(x)) : rest, f,
                                        scalar_ring)) {
        fmpz_mpoly_swap(rest, quotient, scalar_ring);
        order++;
    }
    fmpz_mpoly_clear(rest, scalar_ring);
    fmpz_mpoly_clear(quotient, scalar_ring);
    return order;
}

/* In the rows that have no order yet: the entry that f divides least often, and then the shortest. Or -1. */
static slong choose_pivot(slong *order, term_mat_t work, const slong *orders, const fmpz_mpoly_t f) {
    slong best = -1, shortest = WORD_MAX, size = work->rows;
    *order = WORD_MAX;
    for (slong k = 0; k < size * size; k++) {
        const scalar_t *x = scalar_mat_entry(work, k / size, k % size);
        slong length = orders[k / size] >= 0 || scalar_is_zero(x) ? -1 : scalar_size(x).length;
        if (length < 0 || (*order == 0 && length >= shortest))
            continue;
        slong found = order_of(x, f);
        if (found < *order || (found == *order && length < shortest)) {
            best = k;
            shortest = length;
            *order = found;
        }
    }
    return best;
}

/* Smith's form over the functions that are finite where f is zero. Row i of the work is (H v, v) for one v.
 */
static void write_vectors(family_draft_t *family, const witness_locus_t *locus, term_mat_t H,
                          const fmpz_mpoly_t f) {
    scalar_pool_t *pool = locus->pool;
    slong size = H->rows, *orders = allocate(size, sizeof(slong)), order, count = 0;
    scalar_mat_t *work =
        scalar_mat_beside(pool, scalar_mat_transpose(pool, H), scalar_mat_identity(pool, size));
    scalar_t *c = scalar_mat_zero(pool, 1, 1)->entries;
    for (slong i = 0; i < size; i++)
        orders[i] = -1;
    for (slong k; meter_holds(&pool->meter) && (k = choose_pivot(&order, work, orders, f)) >= 0;) {
        const scalar_t *row = scalar_mat_entry(work, k / size, 0);
        orders[k / size] = order;
        for (slong i = 0; i < size && meter_holds(&pool->meter); i++) {
            if (orders[i] >= 0)
                continue;
            scalar_div(c, scalar_mat_entry(work, i, k % size), row + k % size);
            scalar_neg(c, c);
            for (slong j = 0; j < 2 * size; j++)
                scalar_pool_addmul(pool, scalar_mat_entry(work, i, j), c, row + j);
        }
    }
    term_mat_t vectors = scalar_mat_zero(pool, 0, size);
    fputs(", \"blocks\": [", locus->out);
    for (slong k = 0; k < 2 * size; k++) { /* those without an order come first */
        order = orders[k % size];
        if (k < size ? order < 0 : order > 0)
            vectors = scalar_mat_above(
                pool, vectors, locus_cleared(locus, locus_block(locus, work, k % size, size, 1, size)));
        if (k >= size && order > 0)
            fprintf(locus->out, "%s%ld", count++ > 0 ? ", " : "", order);
        family->has_jordan_block = family->has_jordan_block || order > 1;
    }
    fputs("],\n  \"vectors\": ", locus->out);
    locus_write_matrix(locus, scalar_mat_transpose(pool, vectors));
    flint_free(orders);
}

/* Keeps the factors that hold z, other than z itself. */
static void find_branches(family_draft_t *family, const scalar_t *polynomial) {
    fmpz_mpoly_factor_t all;
    fmpz_mpoly_factor_init(all, scalar_ring);
    if (polynomial->sum)
        fmpz_mpoly_factor(all, fmpz_mpoly_q_numref(function_of(polynomial)), scalar_ring);
    for (slong k = 0; k < all->num; k++)
        if (fmpz_mpoly_degree_si(all->poly + k, SYMBOL_SPARE, scalar_ring) > 0 && all->poly[k].length > 1)
            fmpz_mpoly_factor_append_ui(family->branches, all->poly + k, fmpz_get_ui(all->exp + k),
                                        scalar_ring);
    fmpz_mpoly_factor_clear(all, scalar_ring);
}

static void set_coefficient(scalar_t *out, const fmpz_mpoly_t f, slong power) {
    fmpz_mpoly_t coefficient;
    fmpz_mpoly_init(coefficient, scalar_ring);
    if (power >= 0)
        fmpz_mpoly_get_coeff_vars_ui(coefficient, f, &(slong){SYMBOL_SPARE}, &(ulong){(ulong)power}, 1,
                                     scalar_ring);
    scalar_set_polynomial(out, coefficient);
    fmpz_mpoly_clear(coefficient, scalar_ring);
}

static slong degree_of(const fmpz_mpoly_t f) {
    return fmpz_mpoly_degree_si(f, SYMBOL_SPARE, scalar_ring);
}

static void write_branches(family_draft_t *family) {
    term_mat_t H = period_hessian(family);
    fputs(",\n\"dispersion\": [", family->generic.out);
    for (slong k = 0; k < family->branches->num && meter_holds(&family->pool.meter); k++) {
        const fmpz_mpoly_struct *branch = family->branches->poly + k;
        scalar_pool_t pool = {.meter = family->pool.meter};
        witness_locus_t locus = family->generic;
        locus.pool = &pool;
        locus.symbols |= 1U << SYMBOL_SPARE;
        scalar_t *f = scalar_mat_zero(&pool, 1, 1)->entries;
        for (int end = 0; end < 2; end++) {
            set_coefficient(f, branch, end * degree_of(branch));
            locus_add_walls(&locus, f);
        }
        scalar_set_polynomial(f, branch);
        fprintf(locus.out, "%s\n {\"multiplicity\": %ld, \"polynomial\": ", k > 0 ? "," : "",
                fmpz_get_si(family->branches->exp + k));
        locus_write_polynomial(&locus, f);
        write_vectors(family, &locus, H, branch);
        fputc('}', locus.out);
        scalar_pool_finish(&(scalar_mat_t){0}, &pool, NULL);
        family->pool.meter = pool.meter;
    }
    fputc(']', family->generic.out);
}

bool has_dispersion(const dlce_result *result) {
    return case_is_stencil(result->input) && waves_have(result->waves, WAVES_RELATION);
}

dlce_status certificate_dispersion(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    dlce_status status = witness_write_bulk(family, draft->out, error);
    if (status != DLCE_OK)
        return status;
    witness_begin(family);
    const relation_t *relation = &draft->result->waves->relation;
    for (const branch_t *branch = relation->branches; branch < relation->branches + relation->count;
         branch++) {
        slong first = family->branches->num, degree = wave_polynomial_degree(&branch->polynomial);
        term_mat_t coefficients = stencil_column(&family->generic, &branch->polynomial, 0, degree + 1);
        scalar_t *f = scalar_mat_zero(&family->pool, 1, 2)->entries, *z = f + 1;
        scalar_set_symbol(z, SYMBOL_SPARE);
        for (slong k = degree; k >= 0; k--) {
            scalar_mul(f, f, z);
            scalar_add(f, f, coefficients->entries + k);
        }
        find_branches(family, f);
        _fmpz_vec_scalar_mul_si(family->branches->exp + first, family->branches->exp + first,
                                family->branches->num - first, branch->multiplicity);
    }
    write_branches(family);
    return witness_end(family, draft->out, DLCE_OK, error);
}

/* Polynomials a and b such that a f + b g is free of z, from Sylvester's matrix. */
static void write_apart(const witness_locus_t *locus, const fmpz_mpoly_t f, const fmpz_mpoly_t g) {
    slong m = degree_of(f), n = degree_of(g), rank;
    scalar_mat_t *sylvester = scalar_mat_zero(locus->pool, m + n, m + n),
                 *pair = scalar_mat_zero(locus->pool, 2, 1);
    for (slong k = 0; k < (m + n) * (m + n); k++) {
        slong power = k / (m + n), col = k % (m + n);
        set_coefficient(sylvester->entries + k, col < n ? f : g, power - (col < n ? col : col - n));
    }
    term_mat_t solution = locus_block(locus, locus_inner_inverse(&rank, locus, sylvester), 0, 0, m + n, 1);
    const scalar_t *unit = locus_denominator(locus, solution)->entries;
    scalar_t *z = scalar_mat_zero(locus->pool, 1, 1)->entries;
    scalar_set_symbol(z, SYMBOL_SPARE);
    for (slong k = m + n - 1; k >= 0; k--) {
        scalar_mul(pair->entries + (k >= n), pair->entries + (k >= n), z);
        scalar_pool_addmul(locus->pool, pair->entries + (k >= n), unit, solution->entries + k);
    }
    locus_add_walls(locus, unit);
    locus_write_matrix(locus, pair);
}

static void write_all_apart(family_draft_t *family) {
    witness_locus_t locus = family->generic;
    const fmpz_mpoly_struct *branches = family->branches->poly;
    fmpz_mpoly_t slope;
    fmpz_mpoly_init(slope, scalar_ring);
    locus.symbols |= 1U << SYMBOL_SPARE;
    fputs("\"apart\": [", locus.out);
    for (slong k = 0; k < family->branches->num; k++)
        for (slong j = 0; j <= k && meter_holds(&family->pool.meter); j++) {
            fmpz_mpoly_derivative(slope, branches + k, SYMBOL_SPARE, scalar_ring);
            fputs(k > 0 ? ",\n  " : "\n  ", locus.out);
            write_apart(&locus, branches + k, j < k ? branches + j : slope);
        }
    fputs("],\n ", locus.out);
    fmpz_mpoly_clear(slope, scalar_ring);
}

/* Whether two open intervals meet. An end that is NULL is infinite. */
static bool overlap(qqbar_srcptr from, qqbar_srcptr to, qqbar_srcptr other_from, qqbar_srcptr other_to) {
    return (!from || !other_to || qqbar_cmp_re(from, other_to) < 0) &&
           (!other_from || !to || qqbar_cmp_re(other_from, to) < 0);
}

/* What the report says, as JSON. It says nothing outside the parameter's range. */
static const char *gap_verdict(const family_draft_t *family, qqbar_srcptr from, qqbar_srcptr to) {
    const family_t *found = family->result->repetition->family;
    span_t range = found->chart.spans[found->chart.walls.ring->count - 1];
    bool has_block = family_knows_stable(found) ? found->always_jordan : family->has_jordan_block;
    for (slong k = 0; k < found->spectral_intervals.count; k++) {
        const interval_end_t *ends = found->spectral_intervals.ends + 2 * k;
        if (overlap(from, to, ends[0].kind == END_INFINITE ? NULL : ends[0].value,
                    ends[1].kind == END_INFINITE ? NULL : ends[1].value))
            return has_block ? "\"spectral\"" : "\"stable\"";
    }
    return overlap(from, to, range.ends[0], range.ends[1]) ? "\"grows\"" : "null";
}

bool has_intervals(const dlce_result *result) {
    return has_one_parameter(result) && result->repetition->family;
}

dlce_status certificate_intervals(draft_t *draft, dlce_error *error) {
    family_draft_t *family = draft->family;
    const family_t *found = draft->result->repetition->family;
    dlce_status status = witness_write_bulk(family, draft->out, error);
    if (status != DLCE_OK)
        return status;
    witness_begin(family);
    FILE *out = family->generic.out;
    scalar_t *polynomial = scalar_mat_zero(&family->pool, 1, 1)->entries;
    space_get_scalar(polynomial, family_space(found), found->dispersion.polynomial);
    find_branches(family, polynomial);
    write_branches(family);
    fputs(",\n\"intervals\": {", out);
    write_all_apart(family);
    wall_roots_t roots = {0};
    if (meter_holds(&family->pool.meter))
        status = walls_write(&roots, family, family->walls[1], error);
    for (slong k = 0; k <= roots.count; k++)
        fprintf(out, k == 0 ? ",\n \"gaps\": [%s" : ", %s",
                gap_verdict(family, k > 0 ? roots.roots[k - 1].value : NULL,
                            k < roots.count ? roots.roots[k].value : NULL));
    fputs("]}", out);
    wall_roots_clear(&roots);
    return witness_end(family, draft->out, status, error);
}

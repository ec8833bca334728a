/* A period that repeats for ever: the polynomial of its map, and the intervals of stability. */
#include "write/generic/generic.h"

#include "families/repetition.h"
#include "number/evaluate.h"
#include "stability/transfer.h"
#include "waves/waves.h"

#include <string.h>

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
    slong period = shortest_period(family->system);
    if (period * family->system->q > LIMIT_FAMILY_Q)
        return fail(error, DLCE_UNDECIDED, "a period has more variables than the limit of %d",
                    LIMIT_FAMILY_Q);
    flint_free(bulk->states[0]);
    *bulk = (reached_t){.count = period, .states = {allocate(2 * period + 2, sizeof(term_mat_t))}};
    bulk->states[1] = bulk->states[0] + period + 1;
    family->generic.walls = family->generic.walls ? family->walls + 1 : NULL;
    witness_begin(family);
    walls_add_poles(&family->generic, family->system, family->denominator);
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

term_mat_t period_hessian(const family_draft_t *family, slong period) {
    const witness_locus_t *locus = &family->generic;
    slong q = family->system->q;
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

/* How often branch k divides f, which is used up. If only a part of it does, the branch is split. */
static slong divide_out(fmpz_mpoly_t f, walls_t *branches, slong k, meter_t *meter) {
    const ring_t *ring = branches->ring;
    fmpz_mpoly_struct *common = ring_vector(1, ring);
    slong order = 0;
    ring_reduce(f, ring);
    for (; meter_holds(meter); order++) {
        ring_gcd(common, f, branches->items + k, ring, meter);
        if (ring_degree(common, VARIABLE_Z, ring) < ring_degree(branches->items + k, VARIABLE_Z, ring))
            break;
        ring_divide(f, f, common, ring, meter);
    }
    walls_add(branches, common, meter);
    ring_vector_free(common, 1, ring);
    return order;
}

/* For an x that is not zero. Over a field its denominator may hold the branch too. */
static slong order_of(const scalar_t *x, family_draft_t *family, slong k, meter_t *meter) {
    if (!(scalar_symbols(x) >> SYMBOL_SPARE & 1))
        return 0;
    fmpz_mpoly_q_t fraction;
    fmpz_mpoly_q_init(fraction, family->space.ring.context);
    space_set_fraction(fraction, &family->space, x);
    slong order = divide_out(fmpz_mpoly_q_numref(fraction), &family->branches, k, meter);
    if (family->space.field)
        order -= divide_out(fmpz_mpoly_q_denref(fraction), &family->branches, k, meter);
    fmpz_mpoly_q_clear(fraction, family->space.ring.context);
    return order;
}

/* In the rows that have no order yet: the entry that the branch divides least often, and then the shortest.
 * Or -1. */
static slong choose_pivot(slong *order, term_mat_t work, const slong *orders, family_draft_t *family,
                          slong branch, meter_t *meter) {
    slong best = -1, shortest = WORD_MAX, size = work->rows;
    *order = WORD_MAX;
    for (slong k = 0; k < size * size; k++) {
        const scalar_t *x = scalar_mat_entry(work, k / size, k % size);
        slong length = orders[k / size] >= 0 || scalar_is_zero(x) ? -1 : scalar_size(x).length;
        if (length < 0 || (*order == 0 && length >= shortest))
            continue;
        slong found = order_of(x, family, branch, meter);
        if (found < *order || (found == *order && length < shortest)) {
            best = k;
            shortest = length;
            *order = found;
        }
    }
    return best;
}

/* Smith's form over the functions that are finite where the branch is zero. Row i of the work is (H v, v) for
 * one v.
 */
static void write_vectors(family_draft_t *family, const witness_locus_t *locus, term_mat_t H, slong branch) {
    scalar_pool_t *pool = locus->pool;
    slong size = H->rows, *orders = allocate(size, sizeof(slong)), order, count = 0, multiplicity = 0;
    scalar_mat_t *work =
        scalar_mat_beside(pool, scalar_mat_transpose(pool, H), scalar_mat_identity(pool, size));
    scalar_t *c = scalar_mat_zero(pool, 1, 1)->entries;
    for (slong i = 0; i < size; i++)
        orders[i] = -1;
    for (slong k; meter_holds(&pool->meter) &&
                  (k = choose_pivot(&order, work, orders, family, branch, &pool->meter)) >= 0;) {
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
        multiplicity += k >= size && order > 0 ? order : 0;
        if (k >= size && order > 0)
            fprintf(locus->out, "%s%ld", count++ > 0 ? ", " : "", order);
        family->has_jordan_block = family->has_jordan_block || order > 1;
    }
    fprintf(locus->out, "], \"multiplicity\": %ld,\n  \"vectors\": ", multiplicity);
    locus_write_matrix(locus, scalar_mat_transpose(pool, vectors));
    flint_free(orders);
}

/* Keeps the factors that hold z, other than z itself. */
static void find_branches(family_draft_t *family, const scalar_t *polynomial) {
    witness_locus_t locus = family->generic;
    walls_t all = {.ring = &family->space.ring};
    locus.walls = &all;
    locus_add_walls(&locus, polynomial);
    for (slong k = 0; k < all.count; k++)
        if (ring_main_variable(all.items + k, all.ring) == VARIABLE_Z && all.items[k].length > 1)
            walls_add_all(&family->branches, &(walls_t){all.ring, all.items + k, 1}, 0, &family->pool.meter);
    walls_clear(&all);
}

/* The coefficients of a branch in z, from the constant on. */
static term_mat_t branch_column(const witness_locus_t *locus, const fmpz_mpoly_t f) {
    const ring_t *ring = &locus->space->ring;
    scalar_mat_t *column = scalar_mat_zero(locus->pool, ring_degree(f, VARIABLE_Z, ring) + 1, 1);
    fmpz_mpoly_struct *part = ring_vector(1, ring);
    for (slong k = 0; k < column->rows; k++) {
        ring_coefficient(part, f, VARIABLE_Z, k, ring);
        space_get_scalar(column->entries + k, locus->space, part);
        scalar_div(column->entries + k, column->entries + k, SCALAR_OF((&(fmpq){*f->coeffs, 1})));
    }
    ring_vector_free(part, 1, ring);
    return locus_cleared(locus, column);
}

static scalar_mat_t *polynomial_in_z(scalar_pool_t *pool, term_mat_t column) {
    scalar_mat_t *f = scalar_mat_zero(pool, 1, 1);
    scalar_t *z = scalar_mat_zero(pool, 1, 1)->entries;
    scalar_set_symbol(z, SYMBOL_SPARE);
    for (slong k = column->rows - 1; k >= 0; k--) {
        scalar_mul(f->entries, f->entries, z);
        scalar_add(f->entries, f->entries, column->entries + k);
    }
    return f;
}

static void write_branch(family_draft_t *family, term_mat_t H, slong k) {
    scalar_pool_t pool = {.meter = family->pool.meter};
    witness_locus_t locus = family->generic;
    locus.pool = &pool;
    locus.symbols |= 1U << SYMBOL_SPARE;
    term_mat_t column = branch_column(&locus, family->branches.items + k);
    locus_add_walls(&locus, column->entries);
    locus_add_walls(&locus, column->entries + column->rows - 1);
    fprintf(locus.out, "%s\n {\"polynomial\": ", k > 0 ? "," : "");
    locus_write_polynomial(&locus, polynomial_in_z(&pool, column)->entries);
    locus.is_irrational = family->space.field;
    write_vectors(family, &locus, H, k);
    fputc('}', locus.out);
    scalar_pool_finish(&(scalar_mat_t){0}, &pool, NULL);
    family->pool.meter = pool.meter;
}

/* It starts the subject, and starts it again whenever a branch has been split. */
static void write_branches(family_draft_t *family) {
    term_mat_t H = period_hessian(family, family->bulk.count);
    for (slong count = -1; count != family->branches.count;) {
        count = family->branches.count;
        family->has_jordan_block = false;
        rewind(family->generic.out);
        fputs(",\n\"dispersion\": [", family->generic.out);
        for (slong k = 0; k < count && count == family->branches.count && meter_holds(&family->pool.meter);
             k++)
            write_branch(family, H, k);
    }
    fputc(']', family->generic.out);
}

bool has_dispersion(const dlce_result *result) {
    return waves_have(result->waves, WAVES_RELATION);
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
        term_mat_t column = stencil_column(&family->generic, &branch->polynomial, 0,
                                           wave_polynomial_degree(&branch->polynomial) + 1);
        find_branches(family, polynomial_in_z(&family->pool, column)->entries);
    }
    write_branches(family);
    return witness_end(family, draft->out, DLCE_OK, error);
}

/* Polynomials a and b such that a f + b g is free of z, from Sylvester's matrix. Gives that unit. */
static const scalar_t *write_apart(const witness_locus_t *locus, term_mat_t f, term_mat_t g) {
    scalar_pool_t *pool = locus->pool;
    slong m = f->rows - 1, n = g->rows - 1, rank;
    scalar_mat_t *sylvester = scalar_mat_zero(pool, m + n, m + n);
    for (slong col = 0; col < m + n; col++)
        for (slong k = 0; k <= (col < n ? m : n); k++)
            scalar_set(scalar_mat_entry(sylvester, k + (col < n ? col : col - n), col),
                       (col < n ? f : g)->entries + k);
    term_mat_t solution = locus_block(locus, locus_inner_inverse(&rank, locus, sylvester), 0, 0, m + n, 1);
    const scalar_t *unit = locus_denominator(locus, solution)->entries;
    solution = locus_multiple(locus, unit, solution);
    locus_add_walls(locus, unit);
    locus_write_matrix(locus,
                       scalar_mat_above(pool, polynomial_in_z(pool, locus_block(locus, solution, 0, 0, n, 1)),
                                        polynomial_in_z(pool, locus_block(locus, solution, n, 0, m, 1))));
    return unit;
}

/* All zeros of the unit of two branches, and the multiple ones of that of one. */
static void add_collisions(family_draft_t *family, const scalar_t *unit, bool of_one) {
    const ring_t *ring = &family->space.ring;
    fmpz_mpoly_q_t fraction;
    fmpz_mpoly_q_init(fraction, ring->context);
    fmpz_mpoly_struct *f = fmpz_mpoly_q_numref(fraction), *slope = fmpz_mpoly_q_denref(fraction);
    space_set_fraction(fraction, &family->space, unit);
    ring_reduce(f, ring);
    fmpz_mpoly_derivative(slope, f, ring->count - 1, ring->context);
    if (of_one)
        ring_gcd(f, f, slope, ring, &family->pool.meter);
    walls_add(&family->collisions, f, &family->pool.meter);
    fmpz_mpoly_q_clear(fraction, ring->context);
}

static void write_all_apart(family_draft_t *family) {
    witness_locus_t locus = family->generic;
    locus.symbols |= 1U << SYMBOL_SPARE;
    walls_add_all(&family->degenerate, locus.walls, 0, &family->pool.meter);
    fputs("\"apart\": [", locus.out);
    for (slong k = 0; k < family->branches.count && meter_holds(&family->pool.meter); k++) {
        term_mat_t f = branch_column(&locus, family->branches.items + k);
        scalar_mat_t *slope = locus_block(&locus, f, 1, 0, f->rows - 1, 1);
        for (slong j = 0; j < slope->rows; j++)
            scalar_mul(slope->entries + j, slope->entries + j, SCALAR_OF((&(fmpq){j + 1, 1})));
        for (slong j = 0; j <= k && meter_holds(&family->pool.meter); j++) {
            fputs(k > 0 ? ",\n  " : "\n  ", locus.out);
            add_collisions(
                family,
                write_apart(&locus, f, j < k ? branch_column(&locus, family->branches.items + j) : slope),
                j == k);
        }
    }
    fputs("],\n ", locus.out);
}

/* What the report says, as JSON. It says nothing outside the parameter's range. */
static const char *gap_verdict(const family_draft_t *family, span_t gap) {
    const family_t *found = family->result->repetition->family;
    span_t range = found->chart.spans[found->chart.walls.ring->count - 1];
    bool has_block = family_knows_stable(found) ? found->always_jordan : family->has_jordan_block;
    for (slong k = 0; k < found->spectral_intervals.count; k++) {
        const interval_end_t *ends = found->spectral_intervals.ends + 2 * k;
        if (spans_meet(gap, (span_t){{ends[0].kind == END_INFINITE ? NULL : ends[0].value,
                                      ends[1].kind == END_INFINITE ? NULL : ends[1].value}}))
            return has_block ? "\"spectral\"" : "\"stable\"";
    }
    return spans_meet(gap, range) ? "\"grows\"" : "null";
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
        status = walls_write(&roots, &family->generic, family->walls + 1, error);
    bool *spectral = allocate(roots.cuts.count + 1, sizeof(bool));
    for (slong k = 0; k <= roots.cuts.count; k++) {
        span_t gap = cuts_gap(&roots.cuts, k, (span_t){0});
        const char *verdict = gap_verdict(family, gap);
        spectral[k] = strcmp(verdict, "\"stable\"") == 0 || strcmp(verdict, "\"spectral\"") == 0;
        fprintf(out, k == 0 ? ",\n \"gaps\": [%s" : ", %s", verdict);
    }
    fputc(']', out);
    if (status == DLCE_OK && meter_holds(&family->pool.meter))
        write_interval_values(family, &roots.cuts, spectral);
    fputc('}', out);
    flint_free(spectral);
    wall_roots_clear(&roots);
    return witness_end(family, draft->out, status, error);
}

#include "write/generic/walls.h"

#include "eigen/real_roots.h"
#include "text/json.h"
#include "write/subjects/members.h"

enum { FIRST_PLACES = 16 };

/* Root k is within 1 of near[k] / 10^places, and those are more than 4 apart. Gives the places. */
static slong round_roots(fmpz *near, const cuts_t *roots) {
    fmpz_t gap;
    fmpz_init(gap);
    slong places = FIRST_PLACES / 2;
    for (bool apart = false; !apart;) {
        places *= 2;
        apart = true;
        for (slong k = 0; k < roots->count; k++) {
            json_round_algebraic(near + k, roots->cuts + k, places);
            fmpz_sub(gap, near + k, near + FLINT_MAX(k - 1, 0));
            apart = apart && (k == 0 || fmpz_cmp_si(gap, 4) > 0);
        }
    }
    fmpz_clear(gap);
    return places;
}

/* Ends the array. */
static void write_interval(FILE *out, fmpz_t near, slong places) {
    fmpz_sub_ui(near, near, 1);
    for (int end = 0; end < 2; end++) {
        write_decimal(out, ", ", near, places);
        fmpz_add_ui(near, near, 2);
    }
    fputc(']', out);
}

void write_place(const witness_locus_t *locus, qqbar_srcptr x, int sign) {
    FILE *out = locus->out;
    scalar_t *f = scalar_mat_zero(locus->pool, 1, 1)->entries;
    if (!x) {
        fputs(sign < 0 ? "\"-inf\"" : "\"inf\"", out);
        return;
    }
    if (qqbar_is_rational(x)) {
        qqbar_get_fmpq(f->rational, x);
        json_write_rational(out, f->rational);
        return;
    }
    slong degree = qqbar_degree(x), own = 0;
    cuts_t conjugates = {.cuts = _qqbar_vec_init(degree)};
    qqbar_conjugates(conjugates.cuts, x); /* the real ones come first, and descend */
    while (conjugates.count < degree && qqbar_is_real(conjugates.cuts + conjugates.count))
        conjugates.count++;
    for (slong k = 0; k < conjugates.count / 2; k++)
        qqbar_swap(conjugates.cuts + k, conjugates.cuts + conjugates.count - 1 - k);
    while (!qqbar_equal(conjugates.cuts + own, x))
        own++;
    fmpz *near = _fmpz_vec_init(degree);
    set_univariate(f, QQBAR_POLY(x), SYMBOL_SPARE);
    fputc('[', out);
    locus_write_polynomial(&(witness_locus_t){out, locus->pool, .symbols = 1U << SYMBOL_SPARE}, f);
    write_interval(out, near + own, round_roots(near, &conjugates));
    _fmpz_vec_clear(near, degree);
    _qqbar_vec_clear(conjugates.cuts, degree);
}

void walls_add_poles(const witness_locus_t *locus, const system_t *system, const scalar_t *denominator) {
    const ring_t *ring = &locus->space->ring;
    locus_add_walls(locus, denominator);
    fmpz_mpoly_q_t fraction;
    fmpz_mpoly_q_init(fraction, ring->context);
    fmpz_mpoly_struct *common = fmpz_mpoly_q_numref(fraction), *other = fmpz_mpoly_q_denref(fraction);
    for (slong m = 0; locus->is_irrational && m < system->distinct_count * MATRIX_COUNT; m++) {
        step_matrix_t a = step_matrix(system->distinct + m / MATRIX_COUNT, m % MATRIX_COUNT);
        for (slong k = 0; k < qsparse_count(&a.sparse); k++) {
            scalar_t entry = step_matrix_entry(&a, k);
            space_set_fraction(fraction, locus->space, &entry);
            ring_reduce(common, ring);
            while (ring_main_variable(other, ring) < ring->count && meter_holds(&locus->pool->meter)) {
                ring_gcd(common, common, other, ring, &locus->pool->meter);
                walls_add(locus->walls, common, &locus->pool->meter);
                fmpz_mpoly_derivative(other, common, ring->count - 1, ring->context);
            }
        }
    }
    fmpz_mpoly_q_clear(fraction, ring->context);
}

slong wall_of(const walls_t *walls, const cuts_t *cuts, slong root, meter_t *meter) {
    slong last = walls->ring->count - 1, of = 0;
    fmpq below[MOST_VARIABLES] = {0}, above[MOST_VARIABLES] = {0};
    below[last] = cuts->samples[root];
    above[last] = cuts->samples[root + 1];
    while (of < walls->count && ring_sign(walls->items + of, below, walls->ring, meter) ==
                                    ring_sign(walls->items + of, above, walls->ring, meter))
        of++;
    return of;
}

dlce_status walls_write(wall_roots_t *roots, const witness_locus_t *locus, const walls_t *walls,
                        dlce_error *error) {
    meter_t *meter = &locus->pool->meter;
    slong last = walls->ring->count - 1;
    *roots = (wall_roots_t){0};
    for (slong k = 0; k < walls->count; k++)
        if (ring_degree(walls->items + k, last, walls->ring) > LIMIT_WALL_DEGREE)
            return fail(error, DLCE_UNDECIDED,
                        "its witness has a polynomial of degree %ld, past the limit of %d",
                        ring_degree(walls->items + k, last, walls->ring), LIMIT_WALL_DEGREE);
    cuts_init(&roots->cuts, walls, last, (fmpq[MOST_VARIABLES]){0}, (span_t){0}, meter);
    if (!meter_holds(meter))
        return meter_refuse(meter, error, "finding its witness");
    scalar_mat_t *f = scalar_mat_zero(locus->pool, 1, 1);
    fputs("\"polynomials\": [", locus->out);
    for (slong k = 0; k < walls->count; k++) {
        space_get_scalar(f->entries, locus->space, walls->items + k);
        scalar_div(f->entries, f->entries, SCALAR_OF((&(fmpq){*walls->items[k].coeffs, 1})));
        fputs(k > 0 ? ",\n  " : "\n  ", locus->out);
        locus_write_polynomial(locus, locus_cleared(locus, f)->entries);
    }
    slong count = roots->cuts.count;
    fmpz *near = _fmpz_vec_init(count + 1);
    slong places = round_roots(near, &roots->cuts);
    roots->of = allocate(count, sizeof(slong));
    fputs("],\n \"roots\": [", locus->out);
    for (slong k = 0; k < count; k++) {
        fprintf(locus->out, "%s\n  [%ld", k > 0 ? "," : "",
                roots->of[k] = wall_of(walls, &roots->cuts, k, meter));
        write_interval(locus->out, near + k, places);
    }
    fputc(']', locus->out);
    _fmpz_vec_clear(near, count + 1);
    return DLCE_OK;
}

void wall_roots_clear(wall_roots_t *roots) {
    if (roots->cuts.samples)
        cuts_clear(&roots->cuts);
    flint_free(roots->of);
}

bool spans_meet(span_t a, span_t b) {
    return (!a.ends[0] || !b.ends[1] || real_root_compare(a.ends[0], b.ends[1]) < 0) &&
           (!b.ends[0] || !a.ends[1] || real_root_compare(b.ends[0], a.ends[1]) < 0);
}

bool is_in_range(const witness_locus_t *locus, const qqbar_t value) {
    return spans_meet((span_t){{value, value}}, parameter_range(locus));
}

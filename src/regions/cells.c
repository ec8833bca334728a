#include "regions/cells.h"

#include "eigen/real_roots.h"
#include "regions/determinant.h"

#include <stdlib.h>

void step_past(fmpq_t out, const qqbar_t x, int side, slong bits) {
    arb_t ball;
    arf_t end;
    arb_init(ball);
    arf_init(end);
    real_root_enclose(ball, x, FLINT_BITS);
    slong size = arb_is_zero(ball) ? 0 : arf_abs_bound_lt_2exp_si(arb_midref(ball));
    real_root_enclose(ball, x, FLINT_MAX(size + bits, 0) + FLINT_BITS);
    arb_mul_si(ball, ball, side, ARF_PREC_EXACT);
    arb_get_ubound_arf(end, ball, ARF_PREC_EXACT);
    arf_mul_2exp_si(end, end, bits);
    fmpq_one(out);
    arf_get_fmpz(fmpq_numref(out), end, ARF_RND_FLOOR);
    fmpq_add_si(out, out, 1);
    fmpq_mul_si(out, out, side);
    fmpq_div_2exp(out, out, (ulong)bits);
    arb_clear(ball);
    arf_clear(end);
}

static int compare_with(const fmpq_t value, const qqbar_t x) {
    qqbar_t exact;
    qqbar_init(exact);
    qqbar_set_fmpq(exact, value);
    int order = real_root_compare(exact, x);
    qqbar_clear(exact);
    return order;
}

/* It starts from the end that is nearer to zero. */
void span_sample(fmpq_t out, span_t span, meter_t *meter) {
    const qqbar_struct *low = span.ends[0], *high = span.ends[1];
    fmpq_zero(out);
    int side = low && compare_with(out, low) <= 0 ? 1 : high && compare_with(out, high) >= 0 ? -1 : 0;
    const qqbar_struct *near = side > 0 ? low : high, *far = side > 0 ? high : low;
    for (slong bits = 0; side != 0; bits += 1 + bits / 4) {
        step_past(out, near, side, bits);
        double work = 3000 + 20 * (double)qqbar_degree(near) * product_work((double)bits, (double)bits);
        if (!far || side * compare_with(out, far) < 0 || !meter_work(meter, work))
            break;
    }
}

static void take_samples(cuts_t *cuts, span_t span, meter_t *meter) {
    cuts->samples = _fmpq_vec_init(cuts->count + 1);
    for (slong k = 0; k <= cuts->count && meter_holds(meter); k++)
        span_sample(cuts->samples + k, cuts_gap(cuts, k, span), meter);
}

static int ascending(const void *a, const void *b) {
    return real_root_compare(a, b);
}

/* Keeps the cuts that are marked. */
static void keep_cuts(cuts_t *cuts, const bool *wanted) {
    slong kept = 0;
    for (slong k = 0; k < cuts->count; k++)
        if (wanted[k])
            cuts->cuts[kept++] = cuts->cuts[k];
        else
            qqbar_clear(cuts->cuts + k);
    cuts->count = kept;
}

/* The roots of the conjugate walls came too. A wall has simple roots, so it changes its sign at each of its
 * own. */
static void drop_conjugates(cuts_t *cuts, const fmpz_mpoly_struct *sections, slong count, slong variable,
                            span_t span, const ring_t *ring, meter_t *meter) {
    slong before = cuts->count;
    bool *own = allocate(before, sizeof(bool));
    fmpq *point = _fmpq_vec_init(ring->count);
    for (const fmpz_mpoly_struct *f = sections; f < sections + count; f++)
        for (slong k = 0, last = 0; k <= before && f->length > 0; k++) {
            fmpq_set(point + variable, cuts->samples + k);
            int sign = ring_sign(f, point, ring, meter);
            if (k > 0 && sign != last)
                own[k - 1] = true;
            last = sign;
        }
    keep_cuts(cuts, own);
    _fmpq_vec_clear(cuts->samples, before + 1);
    take_samples(cuts, span, meter);
    _fmpq_vec_clear(point, ring->count);
    flint_free(own);
}

void cuts_init(cuts_t *cuts, const walls_t *walls, slong variable, const fmpq *point, span_t span,
               meter_t *meter) {
    const ring_t *ring = walls->ring;
    fmpz_mpoly_struct *sections = ring_vector(walls->count + 1, ring), *norm = sections + walls->count;
    fmpz_poly_t f;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(f);
    fmpz_poly_factor_init(factors);
    *cuts = (cuts_t){0};
    for (slong k = 0; k < walls->count && meter_holds(meter); k++) {
        if (ring_main_variable(walls->items + k, ring) != variable)
            continue;
        ring_specialise(sections + k, walls->items + k, variable + 1, point, ring, meter);
        bool rational = ring_degree(sections + k, ring->count, ring) <= 0;
        if (!rational)
            ring_resultant(norm, sections + k, ring->modulus, ring->count, ring, meter);
        fmpz_mpoly_get_fmpz_poly(f, rational ? sections + k : norm, variable, ring->context);
        add_irreducible_factors(factors, f, meter);
    }
    for (slong k = 0; k < factors->num && meter_holds(meter); k++)
        append_real_roots(&cuts->cuts, &cuts->count, factors->p + k, meter);
    bool *inside = allocate(cuts->count, sizeof(bool));
    for (slong k = 0; k < cuts->count && meter_work(meter, 2e4); k++)
        inside[k] = (!span.ends[0] || real_root_compare(span.ends[0], cuts->cuts + k) < 0) &&
                    (!span.ends[1] || real_root_compare(cuts->cuts + k, span.ends[1]) < 0);
    keep_cuts(cuts, inside);
    if (cuts->count > 1)
        qsort(cuts->cuts, (size_t)cuts->count, sizeof *cuts->cuts, ascending);
    take_samples(cuts, span, meter);
    if (!ring_is_rational(ring))
        drop_conjugates(cuts, sections, walls->count, variable, span, ring, meter);
    flint_free(inside);
    fmpz_poly_clear(f);
    fmpz_poly_factor_clear(factors);
    ring_vector_free(sections, walls->count + 1, ring);
}

void cuts_clear(cuts_t *cuts) {
    _qqbar_vec_clear(cuts->cuts, cuts->count);
    if (cuts->samples)
        _fmpq_vec_clear(cuts->samples, cuts->count + 1);
}

slong cuts_find(const cuts_t *cuts, const fmpq_t value) {
    slong low = 0, high = cuts->count;
    while (low < high) {
        slong middle = (low + high) / 2;
        int order = compare_with(value, cuts->cuts + middle);
        if (order == 0)
            return -1;
        low = order > 0 ? middle + 1 : low;
        high = order > 0 ? high : middle;
    }
    return low;
}

bool cells_walk(const walls_t *walls, slong first, slong end, fmpq *point, const span_t *spans,
                cell_visitor *visit, void *context, meter_t *meter) {
    if (end == first)
        return meter_holds(meter) && visit(context, point);
    cuts_t cuts;
    cuts_init(&cuts, walls, end - 1, point, spans[end - 1], meter);
    bool going = true;
    for (slong k = 0; k <= cuts.count && going; k++) {
        fmpq_set(point + end - 1, cuts.samples + k);
        going = cells_walk(walls, first, end - 1, point, spans, visit, context, meter);
    }
    cuts_clear(&cuts);
    return going && meter_holds(meter);
}

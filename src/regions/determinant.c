/* Elimination wins on a small or very sparse matrix, and with many variables. Its cost is not known
 * beforehand, so it gets a part of what interpolation would take. */
#include "regions/determinant.h"

#include "regions/interpolation.h"

#include <math.h>

static const double LONGEST_TRIAL = 5e9;

/* Bareiss's method. A row that a pivot leaves alone would only be scaled, so that is put off: each row
 * remembers the last pivot that changed it. */
typedef struct {
    slong size;
    fmpz_mpoly_struct *entries, *pivots; /* pivots[k] is a minor of size k */
    slong *stage;                        /* of a row; -1 once it has been the pivot's */
    const fmpz_mpoly_struct *factor;     /* whose order chooses the pivots, or NULL */
    fmpz_mpoly_struct *part;             /* of that factor; zero until the factor turns out to split */
    slong *orders;                       /* of the pivots */
    const ring_t *ring;
    meter_t *meter;
} bareiss_t;

static void divide_exactly(fmpz_mpoly_t f, const fmpz_mpoly_t divisor, const bareiss_t *work) {
    if (f->length > 0 && meter_work(work->meter, ring_product_work(f, divisor) / 2))
        fmpz_mpoly_divides(f, f, divisor, work->ring->context);
}

/* How often the factor divides f, or -1 if f is zero. Over a larger field the factor may be reducible, and
 * if only a part of it is left, that is kept. */
static slong order_of(const fmpz_mpoly_t f, const bareiss_t *work) {
    if (!work->factor || f->length == 0)
        return f->length > 0 ? 0 : -1;
    const ring_t *ring = work->ring;
    fmpz_mpoly_struct *rest = ring_vector(2, ring), *common = rest + 1;
    fmpz_mpoly_set(rest, f, ring->context);
    ring_reduce(rest, ring);
    slong order = rest->length > 0 ? 0 : -1;
    for (; order >= 0 && meter_holds(work->meter); order++) {
        ring_gcd(common, rest, work->factor, ring, work->meter);
        if (fmpz_mpoly_is_one(common, ring->context))
            break;
        if (!fmpz_mpoly_equal(common, work->factor, ring->context))
            fmpz_mpoly_set(work->part, common, ring->context);
        ring_divide(rest, rest, common, ring, work->meter);
    }
    ring_vector_free(rest, 2, ring);
    return order;
}

/* Among the entries of the lowest order: the shortest, in the sparsest row; -1 if all are zero. With a common
 * denominator the lowest order never falls from one pivot to the next. */
static slong choose_pivot(bareiss_t *work, slong k) {
    slong best = -1, least = WORD_MAX, lowest = WORD_MAX, n = work->size;
    slong floor = k > 0 ? work->orders[k] - work->orders[k - 1] : 0;
    for (slong i = 0; i < n; i++) {
        slong count = 0;
        for (slong j = 0; j < n && work->stage[i] >= 0; j++)
            count += work->entries[i * n + j].length > 0;
        for (slong j = 0; j < n && count > 0; j++) {
            slong cost = work->entries[i * n + j].length * n + count;
            slong order = lowest > floor || cost < least ? order_of(work->entries + i * n + j, work) : -1;
            if (order < 0)
                continue;
            order -= work->orders[work->stage[i]];
            if (order < lowest || (order == lowest && cost < least)) {
                lowest = order;
                least = cost;
                best = i * n + j;
            }
        }
    }
    work->orders[k + 1] = best < 0 ? 0 : work->orders[k] + lowest;
    return meter_work(work->meter, 4 * (double)(n * n)) ? best : -1;
}

static void eliminate(bareiss_t *work, slong k, slong row, slong col) {
    const ring_t *ring = work->ring;
    slong n = work->size;
    fmpz_mpoly_struct *top = work->entries + row * n, *factor = ring_vector(2, ring), *term = factor + 1;
    for (slong j = 0; j < n && work->stage[row] < k; j++)
        if (top[j].length > 0) {
            ring_multiply(top + j, top + j, work->pivots + k, ring, work->meter);
            divide_exactly(top + j, work->pivots + work->stage[row], work);
        }
    work->stage[row] = -1;
    fmpz_mpoly_swap(work->pivots + k + 1, top + col, ring->context);
    for (slong i = 0; i < n && meter_holds(work->meter); i++) {
        fmpz_mpoly_struct *other = work->entries + i * n;
        if (work->stage[i] < 0 || other[col].length == 0)
            continue;
        fmpz_mpoly_zero(factor, ring->context);
        fmpz_mpoly_swap(factor, other + col, ring->context);
        for (slong j = 0; j < n; j++)
            if (other[j].length + top[j].length > 0) {
                ring_multiply(other + j, other + j, work->pivots + k + 1, ring, work->meter);
                ring_multiply(term, factor, top + j, ring, work->meter);
                fmpz_mpoly_sub(other + j, other + j, term, ring->context);
                divide_exactly(other + j, work->pivots + work->stage[i], work);
            }
        work->stage[i] = k + 1;
    }
    ring_vector_free(factor, 2, ring);
}

/* `out`, unless NULL, gets the determinant. Without a factor, `part` is NULL too. */
static orders_t by_elimination(fmpz_mpoly_t out, fmpz_mpoly_t part, const fmpz_mpoly_struct *entries,
                               slong size, const fmpz_mpoly_t factor, const ring_t *ring, meter_t *meter) {
    bareiss_t work = {size,
                      ring_vector(size * size, ring),
                      ring_vector(size + 1, ring),
                      allocate(size, sizeof(slong)),
                      factor,
                      part,
                      allocate(size + 1, sizeof(slong)),
                      ring,
                      meter};
    for (slong k = 0; k < size * size; k++)
        fmpz_mpoly_set(work.entries + k, entries + k, ring->context);
    fmpz_mpoly_one(work.pivots, ring->context);
    slong k = 0;
    for (slong pivot; k < size && (pivot = choose_pivot(&work, k)) >= 0 && !(part && part->length > 0); k++)
        eliminate(&work, k, pivot / size, pivot % size);
    orders_t orders = {k, work.orders[k], k > 0 ? work.orders[k] - work.orders[k - 1] : 0};
    if (out)
        fmpz_mpoly_swap(out, work.pivots + size, ring->context);
    ring_vector_free(work.entries, size * size, ring);
    ring_vector_free(work.pivots, size + 1, ring);
    flint_free(work.stage);
    flint_free(work.orders);
    return orders;
}

orders_t ring_orders(fmpz_mpoly_t part, const fmpz_mpoly_struct *entries, slong size,
                     const fmpz_mpoly_t factor, const ring_t *ring, meter_t *meter) {
    if (part)
        fmpz_mpoly_zero(part, ring->context);
    return by_elimination(NULL, part, entries, size, factor, ring, meter);
}

void ring_determinant(fmpz_mpoly_t out, const fmpz_mpoly_struct *entries, slong size, const ring_t *ring,
                      meter_t *meter) {
    interpolation_t plan;
    interpolation_init(&plan, entries, size, ring);
    meter_t trial = meter_part(meter, fmin(fmin(plan.work, meter->work) / 4, LONGEST_TRIAL));
    by_elimination(out, NULL, entries, size, NULL, ring, &trial);
    meter_join(meter, &trial);
    if (!meter_holds(&trial) && meter_foresee(meter, plan.work))
        interpolation_run(out, &plan, meter);
    if (!meter_holds(meter))
        fmpz_mpoly_zero(out, ring->context);
    interpolation_clear(&plan);
    ring_reduce(out, ring);
}

/* f at the root of a g of degree 1. */
static void at_only_root(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, slong variable,
                         const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_struct *parts = ring_vector(2, ring);
    ring_coefficient(parts, g, variable, 0, ring);
    ring_coefficient(parts + 1, g, variable, 1, ring);
    fmpz_mpoly_neg(parts, parts, ring->context);
    ring_compose(out, f, variable, parts, parts + 1, ring, meter);
    ring_vector_free(parts, 2, ring);
}

/* The determinant of Sylvester's matrix. */
void ring_resultant(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, slong variable,
                    const ring_t *ring, meter_t *meter) {
    slong degrees[] = {ring_degree(f, variable, ring), ring_degree(g, variable, ring)},
          size = degrees[0] + degrees[1];
    if (degrees[0] == 1 || degrees[1] == 1) {
        at_only_root(out, degrees[1] == 1 ? f : g, degrees[1] == 1 ? g : f, variable, ring, meter);
        return;
    }
    if (f->length == 0 || g->length == 0 ||
        !meter_work(meter, 200 * (double)size * (double)(size + f->length + g->length))) {
        fmpz_mpoly_zero(out, ring->context);
        return;
    }
    fmpz_mpoly_struct *entries = ring_vector(size * size, ring);
    for (slong which = 0; which < 2; which++)
        for (slong shift = 0; shift < degrees[1 - which]; shift++)
            for (slong k = 0; k <= degrees[which]; k++)
                ring_coefficient(entries + (shift + k) * size + which * degrees[1] + shift, which ? g : f,
                                 variable, k, ring);
    ring_determinant(out, entries, size, ring, meter);
    ring_vector_free(entries, size * size, ring);
}

slong approx_independent_columns(slong *columns, const fmpz_mpoly_struct *entries, slong size,
                                 const ring_t *ring) {
    nmod_mat_t image;
    nmod_mat_init(image, size, size, ring->mod.n);
    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < size; j++)
            nmod_mat_entry(image, i, j) = fmpz_mpoly_evaluate_all_nmod(
                entries + i * size + columns[j], ring->residues, ring->context, ring->mod);
    slong rank = size > 0 ? nmod_mat_rref(image) : 0;
    for (slong i = 0, j = 0; i < rank; i++) {
        while (nmod_mat_entry(image, i, j) == 0)
            j++;
        columns[i] = columns[j];
    }
    nmod_mat_clear(image);
    return rank;
}

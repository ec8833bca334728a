/* Each step is a congruence, so by Sylvester's law the pivots have the signs of the eigenvalues. */
#include "ghosts/inertia.h"

/* A pivot may be smaller than an entry of its row by this many bits. */
enum { PIVOT_SLACK_BITS = 5 };

static slong triangle(slong size) {
    return size * (size + 1) / 2;
}

/* Above the diagonal it is the conjugate of the entry. */
static acb_ptr stored(const hermitian_t *a, slong i, slong j) {
    return a->entries + triangle(FLINT_MAX(i, j)) + FLINT_MIN(i, j);
}

static void get_entry(acb_t out, const hermitian_t *a, slong i, slong j) {
    (i >= j ? acb_set : acb_conj)(out, stored(a, i, j));
}

void hermitian_init(hermitian_t *a, slong size) {
    *a = (hermitian_t){size, _acb_vec_init(triangle(size) + 1)};
}

void hermitian_clear(hermitian_t *a) {
    _acb_vec_clear(a->entries, triangle(a->size) + 1);
}

void hermitian_add(hermitian_t *a, slong i, slong j, const acb_t x, slong precision) {
    acb_ptr entry = stored(a, i, j);
    arb_addmul_si(acb_realref(entry), acb_realref(x), i == j ? 2 : 1, precision);
    if (i != j)
        (i > j ? arb_add : arb_sub)(acb_imagref(entry), acb_imagref(entry), acb_imagref(x), precision);
}

typedef struct {
    hermitian_t *a;
    slong *left, count; /* the rows that have no pivot yet, ascending */
    slong *filled;      /* about how many entries of each row are not zero */
    slong precision;
    meter_t *meter;
} congruence_t;

/* About the logarithm of its size; WORD_MIN if the ball holds zero. */
static slong least_bits(const acb_t x) {
    if (acb_contains_zero(x))
        return WORD_MIN;
    const arb_struct *re = acb_realref(x), *im = acb_imagref(x);
    return FLINT_MAX(arb_contains_zero(re) ? WORD_MIN : arf_abs_bound_lt_2exp_si(arb_midref(re)),
                     arb_contains_zero(im) ? WORD_MIN : arf_abs_bound_lt_2exp_si(arb_midref(im)));
}

/* The column of the largest entry that is surely not zero; or -1. */
static slong largest_in_row(const congruence_t *work, slong i) {
    slong best = -1, most = WORD_MIN;
    meter_work(work->meter, 20 * (double)work->count);
    for (slong k = 0; k < work->count; k++) {
        slong bits = least_bits(stored(work->a, i, work->left[k]));
        best = bits > most ? work->left[k] : best;
        most = FLINT_MAX(most, bits);
    }
    return best;
}

static bool is_pivot(const congruence_t *work, slong i, slong largest) {
    return least_bits(stored(work->a, i, i)) >= least_bits(stored(work->a, i, largest)) - PIVOT_SLACK_BITS;
}

/* Adds c times row j to row i, and likewise for the columns, where c is a power of the imaginary unit that
 * brings the larger part of their common entry onto the diagonal. */
static void mix_rows(congruence_t *work, slong i, slong j) {
    hermitian_t *a = work->a;
    acb_t x;
    acb_init(x);
    acb_srcptr common = stored(a, i, j);
    bool turns = arf_cmpabs(arb_midref(acb_imagref(common)), arb_midref(acb_realref(common))) > 0;
    for (slong k = -1; k < work->count;
         k++) { /* column i comes first, while the common entry is the old one */
        slong column = k < 0 ? i : work->left[k];
        if (k >= 0 && column == i)
            continue;
        get_entry(x, a, j, column);
        if (turns)
            acb_mul_onei(x, x);
        hermitian_add(a, i, column, x, work->precision);
    }
    acb_add(stored(a, i, i), stored(a, i, i), stored(a, j, j), work->precision);
    work->filled[i] = FLINT_MAX(work->filled[i], work->filled[j]);
    acb_clear(x);
}

/* It starts from the sparsest row, and moves to larger entries until a diagonal one is large enough, or can
 * be made so. -1 if all that is left may be zero. */
static slong choose_pivot(congruence_t *work) {
    slong i = -1, j = -1;
    while (j < 0) {
        i = work->left[0];
        for (slong k = 1; k < work->count; k++)
            i = work->filled[work->left[k]] < work->filled[i] ? work->left[k] : i;
        if (work->filled[i] >= WORD_MAX / 2)
            return -1;
        if ((j = largest_in_row(work, i)) < 0)
            work->filled[i] = WORD_MAX / 2;
    }
    while (!is_pivot(work, i, j)) {
        slong next = largest_in_row(work, j);
        if (!is_pivot(work, j, next) &&
            least_bits(stored(work->a, j, next)) == least_bits(stored(work->a, i, j))) {
            mix_rows(work, i, j);
            break;
        }
        i = j;
        j = next;
    }
    return acb_contains_zero(stored(work->a, i, i)) ? -1 : i;
}

static void eliminate(congruence_t *work, slong pivot) {
    hermitian_t *a = work->a;
    slong *rows = allocate(work->count, sizeof(slong)), count = 0, kept = 0;
    for (slong k = 0; k < work->count; k++) {
        slong i = work->left[k];
        if (i != pivot)
            work->left[kept++] = i;
        if (i != pivot && !acb_is_zero(stored(a, i, pivot)))
            rows[count++] = i;
    }
    work->count = kept;
    acb_ptr scaled = _acb_vec_init(count + 1), x = scaled + count;
    double each = 250 + 4 * product_work((double)work->precision, (double)work->precision);
    for (slong r = 0; r < count && meter_work(work->meter, each * (double)(r + 3)); r++) {
        get_entry(x, a, pivot, rows[r]);
        acb_div_arb(scaled + r, x, acb_realref(stored(a, pivot, pivot)), work->precision);
        acb_conj(x, x);
        work->filled[rows[r]]--;
        for (slong c = 0; c <= r; c++) {
            acb_ptr entry = stored(a, rows[r], rows[c]);
            work->filled[rows[r]] += acb_is_zero(entry);
            work->filled[rows[c]] += acb_is_zero(entry);
            acb_submul(entry, x, scaled + c, work->precision);
        }
        arb_zero(acb_imagref(stored(a, rows[r], rows[r])));
    }
    _acb_vec_clear(scaled, count + 1);
    flint_free(rows);
}

slong hermitian_negatives(hermitian_t *a, slong rank, slong precision, meter_t *meter) {
    slong *lists = allocate(2 * a->size, sizeof(slong)), negatives = 0;
    congruence_t work = {a, lists, a->size, lists + a->size, precision, meter};
    for (slong i = 0; i < a->size; i++) {
        work.left[i] = i;
        for (slong j = 0; j < a->size; j++)
            work.filled[i] += !acb_is_zero(stored(a, i, j));
    }
    for (slong found = 0; found < rank && negatives >= 0; found++) {
        slong pivot = meter_holds(meter) ? choose_pivot(&work) : -1;
        negatives = pivot < 0 ? -1 : negatives + arb_is_negative(acb_realref(stored(a, pivot, pivot)));
        if (pivot >= 0)
            eliminate(&work, pivot);
    }
    flint_free(lists);
    return meter_holds(meter) ? negatives : -1;
}

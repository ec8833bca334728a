#include "eigen/eigenvalues.h"

#include "base/progress.h"
#include "eigen/circle.h"
#include "eigen/complex_roots.h"
#include "eigen/real_roots.h"

/* The modulus of a complex root has about the square of its degree. Calcium finds it, and is very slow on the
 * clusters that long coefficients allow. */
enum { LIMIT_EXACT_REAL_DEGREE = 64, LIMIT_EXACT_COMPLEX_DEGREE = 12, LIMIT_EXACT_COMPLEX_BITS = 512 };
static const double EXACT_MODULUS_WORK = 1e9;

/* The two z with z + 1/z = w. A real w must not contain 2 or -2. */
static void unfold_root(acb_ptr pair, const acb_t w, slong precision) {
    acb_t half, root;
    acb_init(half);
    acb_init(root);
    acb_mul_2exp_si(half, w, -1);
    if (acb_is_real(w)) {
        acb_sqr(root, half, precision);
        acb_sub_ui(root, root, 1, precision);
        acb_sqrt(root, root, precision);
        if (arf_sgn(arb_midref(acb_realref(w))) < 0)
            acb_neg(root, root);
    } else { /* sqrt(w/2 - 1) sqrt(w/2 + 1) meets no branch cut, and adds to w/2 without cancelling */
        acb_sub_ui(root, half, 1, precision);
        acb_sqrt(root, root, precision);
        acb_add_ui(pair, half, 1, precision);
        acb_sqrt(pair, pair, precision);
        acb_mul(root, root, pair, precision);
    }
    acb_add(pair, half, root, precision);
    acb_inv(pair + 1, pair, precision);
    acb_clear(half);
    acb_clear(root);
}

static bool enclose_folded_roots(acb_ptr out, const fmpz_poly_t h, slong on_circle, slong precision,
                                 meter_t *meter) {
    slong degree = fmpz_poly_degree(h), front = 0, back = 2 * degree;
    acb_ptr w = _acb_vec_init(degree);
    arb_t excess;
    arb_init(excess);
    bool separated = enclose_conjugates(w, h, precision, meter);
    for (slong k = 0; k < degree && separated; k++) {
        arb_abs(excess, acb_realref(w + k));
        arb_sub_ui(excess, excess, 2, precision);
        separated = !(acb_is_real(w + k) && arb_contains_zero(excess));
        if (acb_is_real(w + k) && arb_is_negative(excess))
            unfold_root(out + (front += 2) - 2, w + k, precision);
        else
            unfold_root(out + (back -= 2), w + k, precision);
    }
    _acb_vec_clear(w, degree);
    arb_clear(excess);
    return separated && front == on_circle;
}

bool enclose_roots(acb_ptr out, const fmpz_poly_t f, slong on_circle, slong precision, meter_t *meter) {
    fmpz_poly_t h;
    fmpz_poly_init(h);
    bool enclosed = fold_palindrome(h, f) ? enclose_folded_roots(out, h, on_circle, precision, meter)
                                          : enclose_conjugates(out, f, precision, meter);
    fmpz_poly_clear(h);
    return enclosed;
}

/* The first root of an earlier factor whose roots are the inverses of those of factor k, or NULL. */
static const eigenvalue_t *find_inverses(const eigenvalues_t *roots, const fmpz_poly_factor_t factors,
                                         slong k) {
    fmpz_poly_t reversed;
    fmpz_poly_init(reversed);
    fmpz_poly_reverse(reversed, factors->p + k, factors->p[k].length);
    fmpz_poly_primitive_part(reversed, reversed);
    const eigenvalue_t *found = NULL;
    for (slong i = 0; i < roots->count && !found; i += fmpz_poly_degree(factors->p + roots->items[i].factor))
        if (fmpz_poly_equal(reversed, factors->p + roots->items[i].factor))
            found = roots->items + i;
    fmpz_poly_clear(reversed);
    return found;
}

bool eigenvalues_init(eigenvalues_t *roots, const cyclic_t *cyclic, const slong *on_circle, slong precision,
                      meter_t *meter) {
    const fmpz_poly_factor_struct *factors = cyclic->minimal;
    slong total = 0;
    for (slong k = 0; k < factors->num; k++)
        total += fmpz_poly_degree(factors->p + k);
    *roots = (eigenvalues_t){allocate(total, sizeof(eigenvalue_t)), 0};
    bool enclosed = true;
    for (slong k = 0; k < factors->num && enclosed; k++) {
        slong degree = fmpz_poly_degree(factors->p + k);
        acb_ptr values = _acb_vec_init(degree);
        const eigenvalue_t *inverses = find_inverses(roots, factors, k);
        for (slong i = 0; inverses && i < degree; i++)
            acb_inv(values + i, inverses[i].value, precision);
        enclosed = progress_stage("the roots", roots->count, total) &&
                   (inverses || enclose_roots(values, factors->p + k, on_circle[k], precision, meter));
        for (slong i = 0; i < degree; i++) {
            eigenvalue_t *root = roots->items + roots->count++;
            *root = (eigenvalue_t){.factor = k,
                                   .multiplicity = cyclic->multiplicity[k],
                                   .block = factors->exp[k],
                                   .on_circle = i < on_circle[k]};
            acb_init(root->value);
            acb_swap(root->value, values + i);
        }
        _acb_vec_clear(values, degree);
    }
    return enclosed;
}

void eigenvalues_clear(eigenvalues_t *roots) {
    for (slong i = 0; i < roots->count; i++)
        acb_clear(roots->items[i].value);
    flint_free(roots->items);
    *roots = (eigenvalues_t){0};
}

/* Roots come in pairs z and 1/z, so the largest modulus is at least 1. */
void eigenvalues_largest_modulus(arb_t out, const eigenvalues_t *roots, slong precision) {
    arb_t modulus;
    arb_init(modulus);
    arb_one(out);
    for (slong i = 0; i < roots->count; i++)
        if (!roots->items[i].on_circle) {
            acb_abs(modulus, roots->items[i].value, precision);
            arb_max(out, out, modulus, precision);
        }
    arb_clear(modulus);
}

/* Lists the roots that may have the largest modulus, one of each conjugate pair. For flint_free. */
static const eigenvalue_t **find_candidates(slong *count, const eigenvalues_t *roots, slong precision) {
    const eigenvalue_t **candidates = allocate(roots->count, sizeof(eigenvalue_t *));
    arb_t largest, modulus;
    arb_init(largest);
    arb_init(modulus);
    eigenvalues_largest_modulus(largest, roots, precision);
    *count = 0;
    for (const eigenvalue_t *root = roots->items; root < roots->items + roots->count; root++) {
        acb_abs(modulus, root->value, precision);
        if (!arb_lt(modulus, largest) && !arb_is_negative(acb_imagref(root->value)))
            candidates[(*count)++] = root;
    }
    arb_clear(largest);
    arb_clear(modulus);
    return candidates;
}

static bool exact_modulus(qqbar_t out, const eigenvalue_t *root, const fmpz_poly_t f, slong precision) {
    slong degree = fmpz_poly_degree(f), matches = 0;
    qqbar_one(out);
    if (root->on_circle)
        return true;
    if (acb_is_real(root->value) ? degree > LIMIT_EXACT_REAL_DEGREE
                                 : degree > LIMIT_EXACT_COMPLEX_DEGREE ||
                                       FLINT_ABS(fmpz_poly_max_bits(f)) > LIMIT_EXACT_COMPLEX_BITS)
        return false;
    qqbar_ptr all = NULL;
    slong count = 0;
    acb_t value;
    acb_init(value);
    meter_t meter = meter_start(EXACT_MODULUS_WORK, 256);
    if (acb_is_real(root->value)) {
        append_real_roots(&all, &count, f, &meter);
    } else {
        all = _qqbar_vec_init(count = degree);
        qqbar_roots_fmpz_poly(all, f, QQBAR_ROOTS_IRREDUCIBLE | QQBAR_ROOTS_UNSORTED);
    }
    for (slong i = 0; i < count; i++) {
        if (acb_is_real(root->value))
            real_root_enclose(acb_realref(value), all + i, precision);
        else
            qqbar_get_acb(value, all + i, precision);
        if (!acb_overlaps(value, root->value) || matches++ > 0)
            continue;
        if (acb_is_real(value))
            (arb_is_negative(acb_realref(value)) ? qqbar_neg : qqbar_set)(out, all + i);
        else
            qqbar_abs(out, all + i);
    }
    acb_clear(value);
    _qqbar_vec_clear(all, count);
    return matches == 1 && meter_holds(&meter);
}

bool eigenvalues_exact_modulus(qqbar_t out, slong *block, const eigenvalues_t *roots, const cyclic_t *cyclic,
                               slong precision) {
    slong count;
    const eigenvalue_t **candidates = find_candidates(&count, roots, precision);
    qqbar_t modulus;
    qqbar_init(modulus);
    qqbar_one(out);
    *block = 1;
    bool found = true;
    for (slong i = 0; i < count && found; i++) {
        found = exact_modulus(modulus, candidates[i], cyclic->minimal->p + candidates[i]->factor, precision);
        int order = real_root_compare(modulus, out);
        if (order > 0)
            qqbar_swap(out, modulus);
        if (order > 0 || (order == 0 && candidates[i]->block > *block))
            *block = candidates[i]->block;
    }
    qqbar_clear(modulus);
    flint_free((void *)candidates);
    return found;
}

slong eigenvalues_dominant_block(const eigenvalues_t *roots, const cyclic_t *cyclic, slong precision) {
    slong count;
    const eigenvalue_t **candidates = find_candidates(&count, roots, precision);
    slong block = count > 0 ? candidates[0]->block : 1;
    bool agree = true;
    for (slong i = 0; i < count; i++)
        agree = agree && candidates[i]->block == block;
    flint_free((void *)candidates);
    qqbar_t modulus;
    qqbar_init(modulus);
    if (!agree && !eigenvalues_exact_modulus(modulus, &block, roots, cyclic, precision))
        block = 0;
    qqbar_clear(modulus);
    return block;
}

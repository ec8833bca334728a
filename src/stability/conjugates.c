/* Multiplication by the generator commutes with the map. So the map plus a multiple of it has the eigenvalues
 * z + weight * a, for each conjugate a and each eigenvalue z of that conjugate's system. */
#include "stability/conjugates.h"

#include "linalg/qmat.h"

void embedding_init_powers(embedding_t *embedding, const qqbar_t a) {
    slong d = qqbar_degree(a);
    qqbar_init(embedding->generator);
    qqbar_set(embedding->generator, a);
    fmpq_mat_init(embedding->product, d, d);
    for (slong i = 0; i < d; i++) {
        fmpq *last = fmpq_mat_entry(embedding->product, i, d - 1);
        fmpq_set_fmpz_frac(last, QQBAR_COEFFS(a) + i, QQBAR_COEFFS(a) + d);
        fmpq_neg(last, last);
        if (i > 0)
            fmpq_one(fmpq_mat_entry(embedding->product, i, i - 1));
    }
}

void embedding_clear(embedding_t *embedding) {
    qqbar_clear(embedding->generator);
    fmpq_mat_clear(embedding->product);
}

/* Momenta have their coordinates in the dual basis, so the transpose acts on them. */
static void init_shifted_map(fmpq_mat_t out, const transfer_t *transfer, const embedding_t *embedding,
                             slong weight) {
    slong q = transfer->q;
    fmpq_mat_t on_states, dual, states;
    fmpq_mat_init(on_states, 2 * q, 2 * q);
    qmat_init_transpose(dual, embedding->product);
    for (slong i = 0; i < 2 * q; i += fmpq_mat_nrows(dual))
        qmat_place(on_states, i, i, 1, i < q ? embedding->product : dual);
    qmat_init_product(states, on_states, transfer->basis);
    transfer_init_coordinates(out, transfer, states);
    fmpq_mat_scalar_mul_fmpz(out, out, &(fmpz){weight});
    fmpq_mat_add(out, out, transfer->map);
    fmpq_mat_clear(on_states);
    fmpq_mat_clear(dual);
    fmpq_mat_clear(states);
}

/* The d conjugates times the weight, with the generator first. */
static void set_shifts(acb_ptr shifts, const qqbar_t generator, slong weight, slong precision) {
    slong d = qqbar_degree(generator);
    qqbar_ptr conjugates = _qqbar_vec_init(d);
    qqbar_conjugates(conjugates, generator);
    for (slong j = 0, others = 1; j < d; j++) {
        acb_ptr shift = shifts + (qqbar_equal(conjugates + j, generator) ? 0 : others++);
        qqbar_get_acb(shift, conjugates + j, precision);
        acb_mul_si(shift, shift, weight, precision);
    }
    _qqbar_vec_clear(conjugates, d);
}

/* Each root of factor k is some z + shift. If it meets the ball of only one such sum, it is that one. */
static bool match_factor(roots_t *roots, const cyclic_t *shifted, slong k, acb_srcptr sums, slong d,
                         slong precision) {
    slong degree = fmpz_poly_degree(shifted->minimal->p + k);
    acb_ptr values = _acb_vec_init(degree);
    arb_fmpz_poly_complex_roots(values, shifted->minimal->p + k, 0, precision);
    bool unique = true;
    for (slong i = 0; i < degree && unique; i++) {
        slong matches = 0, match = 0;
        for (slong pair = 0; pair < roots->count * d; pair++)
            if (acb_overlaps(values + i, sums + pair)) {
                matches++;
                match = pair;
            }
        unique = matches == 1;
        if (unique && match % d == 0) {
            roots->items[match / d].multiplicity = shifted->multiplicity[k];
            roots->items[match / d].block = shifted->minimal->exp[k];
        }
    }
    _acb_vec_clear(values, degree);
    return unique;
}

static bool match_roots(roots_t *roots, const cyclic_t *shifted, const qqbar_t generator, slong weight,
                        slong precision) {
    slong d = qqbar_degree(generator), pairs = roots->count * d;
    acb_ptr shifts = _acb_vec_init(d), sums = _acb_vec_init(pairs);
    set_shifts(shifts, generator, weight, precision);
    for (slong pair = 0; pair < pairs; pair++) {
        acb_add(sums + pair, roots->items[pair / d].value, shifts + pair % d, precision);
        roots->items[pair / d].multiplicity = 0;
    }
    bool matched = true;
    for (slong k = 0; k < shifted->minimal->num && matched; k++)
        matched = match_factor(roots, shifted, k, sums, d, precision);
    _acb_vec_clear(shifts, d);
    _acb_vec_clear(sums, pairs);
    return matched;
}

bool keep_own_roots(roots_t *roots, const transfer_t *transfer, const embedding_t *embedding, slong weight,
                    slong precision, budget_t *budget) {
    if (roots->count == 0)
        return true;
    fmpq_mat_t map;
    cyclic_t shifted;
    operator_t sparse_map;
    init_shifted_map(map, transfer, embedding, weight);
    operator_init_matrix(&sparse_map, map);
    bool matched = cyclic_init_prove(&shifted, map, &sparse_map, budget) &&
                   match_roots(roots, &shifted, embedding->generator, weight, precision);
    cyclic_clear(&shifted);
    operator_clear(&sparse_map);
    fmpq_mat_clear(map);
    slong kept = 0;
    for (slong i = 0; i < roots->count; i++)
        if (roots->items[i].multiplicity > 0)
            roots->items[kept++] = roots->items[i];
        else
            acb_clear(roots->items[i].value);
    roots->count = kept;
    return matched;
}

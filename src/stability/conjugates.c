/* Multiplication by the generator commutes with the map. So the map plus a multiple of it has the eigenvalues
 * z + weight * a, for each conjugate a and each eigenvalue z of that conjugate's system. */
#include "stability/conjugates.h"

#include "eigen/complex_roots.h"
#include "eigen/real_roots.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"

enum { TRIES_OF_A_WEIGHT = 6 };

embedding_t *embedding_of_field(const surd_field_t *field) {
    if (!field)
        return NULL;
    embedding_t *embedding = allocate(1, sizeof *embedding);
    fmpq *coordinates = _fmpq_vec_init(field->degree);
    qqbar_init(embedding->generator);
    fmpq_mat_init(embedding->product, field->degree, field->degree);
    field_get_primitive(embedding->generator, coordinates, field);
    field_set_block(embedding->product, 0, 0, field, coordinates, BLOCK_FORM);
    _fmpq_vec_clear(coordinates, field->degree);
    return embedding;
}

void embedding_free(embedding_t *embedding) {
    if (!embedding)
        return;
    qqbar_clear(embedding->generator);
    fmpq_mat_clear(embedding->product);
    flint_free(embedding);
}

/* Multiplication by the generator, on the reduced phase space. Momenta have their coordinates in the dual
 * basis, so the transpose acts on them. */
static void init_multiplication(fmpq_mat_t out, const transfer_t *transfer, const embedding_t *embedding) {
    pool_t pool = {0}, *p = &pool;
    fmpq_mat_struct *on_states = pool_add(p);
    fmpq_mat_init(on_states, 2 * transfer->q, 2 * transfer->q);
    term_t dual = term_transpose(p, embedding->product);
    for (slong i = 0; i < 2 * transfer->q; i += fmpq_mat_nrows(dual))
        qmat_place(on_states, i, i, 1, i < transfer->q ? embedding->product : dual);
    transfer_init_coordinates(out, transfer, term_product(p, on_states, transfer->basis));
    pool_clear(p);
}

/* The d conjugates times the weight, with the generator first. False if the precision does not tell it. */
static bool set_shifts(acb_ptr shifts, const qqbar_t generator, slong weight, slong precision,
                       meter_t *meter) {
    slong d = qqbar_degree(generator), matches = 0;
    acb_t own;
    acb_init(own);
    real_root_enclose(acb_realref(own), generator, precision);
    bool enclosed = enclose_conjugates(shifts, QQBAR_POLY(generator), precision, meter);
    for (slong j = 0; enclosed && j < d; j++)
        if (acb_overlaps(shifts + j, own) && matches++ == 0)
            acb_swap(shifts, shifts + j);
    _acb_vec_scalar_mul_ui(shifts, shifts, d, (ulong)weight, precision);
    acb_clear(own);
    return matches == 1;
}

/* Each root of factor k is some z + shift. If the factor may vanish at only as many of these sums as it has
 * roots, then each root is exactly one of them. */
static bool match_factor(eigenvalues_t *roots, const cyclic_t *shifted, slong k, acb_srcptr sums, slong d,
                         slong precision, meter_t *meter) {
    const fmpz_poly_struct *f = shifted->minimal->p + k;
    slong matches = 0;
    acb_t value;
    acb_init(value);
    double work = 2 * (double)f->length * (product_work((double)precision, (double)precision) + 50);
    for (slong pair = 0; pair < roots->count * d && matches < f->length && meter_work(meter, work); pair++) {
        arb_fmpz_poly_evaluate_acb(value, f, sums + pair, precision);
        matches += acb_contains_zero(value);
        if (acb_contains_zero(value) && pair % d == 0) {
            roots->items[pair / d].multiplicity = shifted->multiplicity[k];
            roots->items[pair / d].block = shifted->minimal->exp[k];
        }
    }
    acb_clear(value);
    return matches == fmpz_poly_degree(f) && meter_holds(meter);
}

static bool match_roots(eigenvalues_t *roots, const own_roots_t *own, slong precision, meter_t *meter) {
    slong d = qqbar_degree(own->embedding->generator), pairs = roots->count * d;
    acb_ptr shifts = _acb_vec_init(d), sums = _acb_vec_init(pairs);
    bool matched = set_shifts(shifts, own->embedding->generator, own->weight, precision, meter);
    for (slong pair = 0; pair < pairs; pair++) {
        acb_add(sums + pair, roots->items[pair / d].value, shifts + pair % d, precision);
        roots->items[pair / d].multiplicity = 0;
    }
    for (slong k = 0; k < own->shifted.minimal->num && matched; k++)
        matched = match_factor(roots, &own->shifted, k, sums, d, precision, meter);
    _acb_vec_clear(shifts, d);
    _acb_vec_clear(sums, pairs);
    return matched;
}

void own_roots_clear(own_roots_t *own) {
    if (own->tries > 0)
        cyclic_clear(&own->shifted);
}

static void take_next_weight(own_roots_t *own, meter_t *meter) {
    fmpq_mat_t map;
    operator_t sparse_map;
    own_roots_clear(own);
    own->weight = 7 + 5 * own->tries;
    init_multiplication(map, own->transfer, own->embedding);
    fmpq_mat_scalar_mul_fmpz(map, map, &(fmpz){own->weight});
    fmpq_mat_add(map, map, own->transfer->map);
    operator_init_matrix(&sparse_map, map);
    own->proved = cyclic_init_prove(&own->shifted, map, &sparse_map, meter);
    operator_clear(&sparse_map);
    fmpq_mat_clear(map);
}

/* Any weight is sound, and all but a few succeed at a high enough precision. */
bool keep_own_roots(eigenvalues_t *roots, own_roots_t *own, slong precision, meter_t *meter) {
    if (roots->count == 0)
        return true;
    if (own->tries % TRIES_OF_A_WEIGHT == 0)
        take_next_weight(own, meter);
    own->tries++;
    bool matched = own->proved && match_roots(roots, own, precision, meter);
    slong kept = 0;
    for (slong i = 0; i < roots->count; i++)
        if (roots->items[i].multiplicity > 0)
            roots->items[kept++] = roots->items[i];
        else
            acb_clear(roots->items[i].value);
    roots->count = kept;
    return matched;
}

/* The trace of `a` over the field, as a polynomial in the generator. Over the rationals, a times the j-th
 * power of the generator has the trace Tr(that * generator^j). */
static void trace_over_field(fmpq_poly_t out, const fmpq_mat_t a, const fmpq_mat_t multiplication,
                             const fmpq_poly_t modulus) {
    slong d = fmpq_poly_degree(modulus);
    fmpq_mat_t product, gram, traces, solution;
    fmpq_poly_t sums;
    fmpq_mat_init_set(product, a);
    fmpq_mat_init(gram, d, d);
    fmpq_mat_init(traces, d, 1);
    fmpq_poly_init(sums);
    fmpq_poly_power_sums(sums, modulus, 2 * d);
    for (slong j = 0; j < d; j++, fmpq_mat_mul(product, product, multiplication)) {
        fmpq_mat_trace(fmpq_mat_entry(traces, j, 0), product);
        for (slong i = 0; i < d; i++)
            fmpq_poly_get_coeff_fmpq(fmpq_mat_entry(gram, j, i), sums, i + j);
    }
    qmat_init_solve(solution, gram, traces);
    for (slong i = 0; i < d; i++)
        fmpq_poly_set_coeff_fmpq(out, i, fmpq_mat_entry(solution, i, 0));
    fmpq_mat_clear(product);
    fmpq_mat_clear(gram);
    fmpq_mat_clear(traces);
    fmpq_mat_clear(solution);
    fmpq_poly_clear(sums);
}

/* Newton's identities: k c_k = -(p_1 c_{k-1} + ... + p_k c_0), where p_k is the trace of the k-th power. */
void own_polynomial(qqbar_ptr out, const transfer_t *transfer, const embedding_t *embedding, slong power) {
    slong size = fmpq_mat_nrows(transfer->map), degree = size / fmpq_mat_nrows(embedding->product);
    fmpq_poly_struct *c = allocate(2 * (degree + 1), sizeof *c), *p = c + degree + 1;
    fmpq_poly_t modulus, term;
    fmpq_mat_t multiplication, map, map_power;
    for (slong k = 0; k < 2 * (degree + 1); k++)
        fmpq_poly_init(c + k);
    fmpq_poly_init(modulus);
    fmpq_poly_init(term);
    qqbar_t generator;
    qqbar_init(generator);
    qqbar_set(generator, embedding->generator);
    fmpq_poly_set_fmpz_poly(modulus, QQBAR_POLY(generator));
    init_multiplication(multiplication, transfer, embedding);
    qmat_init_identity(map, size);
    qmat_init_identity(map_power, size);
    for (slong k = 0; k < power && size > 0; k++)
        fmpq_mat_mul(map, map, transfer->map);
    fmpq_poly_one(c);
    qqbar_one(out);
    for (slong k = 1; k <= degree; k++) {
        fmpq_mat_mul(map_power, map_power, map);
        trace_over_field(p + k, map_power, multiplication, modulus);
        for (slong j = 1; j <= k; j++) {
            fmpq_poly_mul(term, p + j, c + k - j);
            fmpq_poly_sub(c + k, c + k, term);
        }
        fmpq_poly_rem(c + k, c + k, modulus);
        fmpq_poly_scalar_div_si(c + k, c + k, k);
        qqbar_evaluate_fmpq_poly(out + k, c + k, generator);
    }
    qqbar_clear(generator);
    for (slong k = 0; k < 2 * (degree + 1); k++)
        fmpq_poly_clear(c + k);
    flint_free(c);
    fmpq_poly_clear(modulus);
    fmpq_poly_clear(term);
    fmpq_mat_clear(multiplication);
    fmpq_mat_clear(map);
    fmpq_mat_clear(map_power);
}

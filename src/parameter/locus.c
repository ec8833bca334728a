#include "parameter/locus.h"

#include "model/specialise.h"

#include <math.h>

enum { SYMBOL_GENERATOR = SYMBOL_SPARE + 1 };

void polynomials_add(polynomials_t *list, const fmpz_mpoly_t f, const space_t *space) {
    const ring_t *ring = &space->ring;
    bool is_new = ring_main_variable(f, ring) < ring->count;
    for (slong k = 0; k < list->count && is_new; k++)
        is_new = !fmpz_mpoly_equal(list->items + k, f, ring->context);
    if (!is_new)
        return;
    list->items = grow(list->items, list->count, sizeof *f);
    fmpz_mpoly_init(list->items + list->count, ring->context);
    fmpz_mpoly_set(list->items + list->count++, f, ring->context);
}

void polynomials_clear(polynomials_t *list, const space_t *space) {
    ring_vector_free(list->items, list->count, &space->ring);
    *list = (polynomials_t){0};
}

static slong symbol_of(const space_t *space, slong variable) {
    return variable < space->ring.count ? space->symbols[variable] : SYMBOL_GENERATOR;
}

static bool expose_generator(scalar_t *out, const scalar_t *entry, void *context) {
    const locus_t *locus = context;
    const ring_t *ring = &locus->space->ring;
    slong symbols[MOST_VARIABLES + 1];
    for (slong v = 0; v <= ring->count; v++)
        symbols[v] = symbol_of(locus->space, v);
    fmpz_mpoly_q_t f, image;
    fmpz_mpoly_q_init(f, ring->context);
    fmpz_mpoly_q_init(image, scalar_ring);
    space_set_lowest_terms(f, locus->space, entry, locus->meter);
    fmpz_mpoly_compose_fmpz_mpoly_gen(&image->num, &f->num, symbols, ring->context, scalar_ring);
    fmpz_mpoly_compose_fmpz_mpoly_gen(&image->den, &f->den, symbols, ring->context, scalar_ring);
    fmpz_mpoly_q_canonicalise(image, scalar_ring);
    scalar_take_function(out, image);
    fmpz_mpoly_q_clear(f, ring->context);
    return true;
}

void locus_init_system(system_t *out, const system_t *system, const locus_t *locus) {
    system_init_mapped(out, system, expose_generator, (void *)locus);
}

/* Takes the numerator or the denominator of an entry into the space's ring, and reduces it. For
 * ring_vector_free. */
static fmpz_mpoly_struct *in_ring(const fmpz_mpoly_t f, const space_t *space) {
    const ring_t *ring = &space->ring;
    fmpz_mpoly_struct *out = ring_vector(1, ring);
    ulong of_symbols[SYMBOL_COUNT], of_variables[MOST_VARIABLES + 1];
    for (slong k = 0; k < f->length; k++) {
        fmpz_mpoly_get_term_exp_ui(of_symbols, f, k, scalar_ring);
        for (slong v = 0; v <= ring->count; v++)
            of_variables[v] = of_symbols[symbol_of(space, v)];
        fmpz_mpoly_push_term_fmpz_ui(out, f->coeffs + k, of_variables, ring->context);
    }
    fmpz_mpoly_sort_terms(out, ring->context);
    ring_reduce(out, ring);
    return out;
}

static void add_part(polynomials_t *list, const fmpz_mpoly_t part, const space_t *space) {
    fmpz_mpoly_struct *f = in_ring(part, space);
    polynomials_add(list, f, space);
    ring_vector_free(f, 1, &space->ring);
}

void locus_add_denominators(polynomials_t *list, const system_t *system, const locus_t *locus) {
    for (slong m = 0; m < system->distinct_count * MATRIX_COUNT; m++) {
        step_matrix_t a = step_matrix(system->distinct + m / MATRIX_COUNT, m % MATRIX_COUNT);
        for (slong k = 0; a.scalars && k < qsparse_count(&a.sparse); k++)
            if (a.scalars[k].sum)
                add_part(list, &scalar_function(a.scalars + k)->den, locus->space);
    }
}

/* The first terms of the modulus and of a normalised polynomial have no variable in common, so the two are a
 * Groebner basis. */
bool locus_vanishes(const locus_t *locus, const fmpz_mpoly_t f) {
    const ring_t *ring = &locus->space->ring;
    if (f->length == 0 || !locus->root_of)
        return f->length == 0;
    fmpz_mpoly_struct *parts = ring_vector(3, ring), *quotients[] = {parts + 1, parts + 2};
    fmpz_mpoly_struct copies[] = {*ring->modulus, *locus->root_of}, *basis[] = {copies, copies + 1};
    fmpz_t scale;
    fmpz_init(scale);
    if (!ring_is_rational(ring))
        fmpz_mpoly_quasidivrem_ideal(scale, quotients, parts, f, basis, 2, ring->context);
    bool divides = ring_is_rational(ring) ? fmpz_mpoly_divides(parts, f, locus->root_of, ring->context)
                                          : parts->length == 0;
    fmpz_clear(scale);
    ring_vector_free(parts, 3, ring);
    return divides;
}

static bool entry_vanishes(void *context, const scalar_t *x) {
    const locus_t *locus = context;
    if (!x->sum || (!locus->root_of && ring_is_rational(&locus->space->ring)))
        return false;
    fmpz_mpoly_struct *f = in_ring(&scalar_function(x)->num, locus->space);
    bool vanishes = locus_vanishes(locus, f);
    ring_vector_free(f, 1, &locus->space->ring);
    return vanishes;
}

static void record_and_invert(void *context, scalar_t *out, const scalar_t *pivot) {
    const locus_t *locus = context;
    if (pivot->sum &&
        fmpz_mpoly_total_degree_si(&scalar_function(pivot)->num, scalar_ring) > LIMIT_PIVOT_DEGREE)
        meter_foresee(locus->meter, INFINITY);
    if (pivot->sum && locus->pivots)
        add_part(locus->pivots, &scalar_function(pivot)->num, locus->space);
    scalar_div(out, SCALAR_OF((&(fmpq){1, 1})), pivot);
}

static double words_of(const scalar_t *x) {
    scalar_size_t size = scalar_size(x);
    return (double)size.length * (1 + (double)size.bits / FLINT_BITS);
}

/* In several variables a product may be as long as that of the lengths, so it is paid for first. Its gcds
 * cost about ten times those in one. */
void locus_addmul(const locus_t *locus, scalar_t *out, const scalar_t *a, const scalar_t *b) {
    bool several = locus->space->parameters > 1 && !scalar_is_zero(a);
    if (several)
        meter_work(locus->meter, 10 * words_of(a) * words_of(b));
    double before = locus->meter->work;
    scalar_addmul(out, a, b, locus->meter);
    if (several && meter_holds(locus->meter))
        meter_work(locus->meter, 9 * (before - locus->meter->work));
}

static void addmul(void *locus, scalar_t *out, const scalar_t *a, const scalar_t *b) {
    locus_addmul(locus, out, a, b);
}

slong locus_eliminate(const locus_t *locus, scalar_mat_t *a, elimination_t plan) {
    plan.vanishes = entry_vanishes;
    plan.invert = record_and_invert;
    plan.addmul = addmul;
    plan.context = (void *)locus;
    meter_work(locus->meter, 100. * (double)(a->rows * a->cols));
    return scalar_mat_eliminate(a, &plan, locus->meter);
}

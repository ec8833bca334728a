#include "global/directions.h"

#include "global/sweep.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"

/* Adds the equations of one null space, and gives the nullity of all so far. The null space modulo the prime
 * contains the image of the true one, so this is an upper bound. */
static slong add_equations(modular_basis_t *basis, const system_t *system, slong slice, int which) {
    const step_t *before = system_step(system, slice - 1), *after = system_step(system, slice);
    for (slong i = 0; i < system->q && basis->count < system->q; i++) {
        ulong *row = modular_basis_candidate(basis);
        if (which == NULL_HESSIAN) {
            modular_add_row(row, 1, &before->Rbar, i, basis->mod);
            modular_add_row(row, -1, &after->L, i, basis->mod);
        } else {
            modular_add_row(row, 1, which == NULL_BEFORE ? &before->R : step_transposed_R(after), i,
                            basis->mod);
        }
        modular_basis_add(basis);
    }
    return system->q - basis->count;
}

static slong nullity_modulo(const system_t *system, slong slice, int set, ulong prime) {
    slong nullity = system->q;
    modular_basis_t basis;
    modular_basis_init(&basis, system->q, system->q, prime);
    for (int which = NULL_BEFORE; which <= NULL_HESSIAN; which *= 2)
        if (set & which)
            nullity = add_equations(&basis, system, slice, which);
    modular_basis_clear(&basis);
    return nullity;
}

/* The part of a marked basis's span that a annihilates. A product of marked bases is marked. */
static void init_restriction(fmpq_mat_t out, const fmpq_mat_t basis, const fmpq_mat_t a) {
    pool_t pool = {0}, *p = &pool;
    pool_finish(out, p, term_product(p, basis, term_kernel(p, term_product(p, a, basis))));
    qmat_primitive_columns(out);
}

static fmpq_mat_struct *find_bases(const global_t *global, slong slice) {
    const step_result_t *before = global_step(global, slice - 1), *after = global_step(global, slice);
    slong q = global->system->q;
    fmpq_mat_struct *basis = allocate(NULL_ALL + 1, sizeof(fmpq_mat_struct));
    fmpq_mat_t hessian;
    fmpq_mat_init(hessian, q, q);
    fmpq_mat_sub(hessian, step_Rbar(before->step), step_L(after->step));
    fmpq_mat_init(basis, 0, 0);
    qmat_init_block(basis + NULL_BEFORE, step_null(before, SIDE_V), 0, 0, q, q - before->rank);
    qmat_init_block(basis + NULL_AFTER, step_null(after, SIDE_U), 0, 0, q, q - after->rank);
    init_restriction(basis + (NULL_BEFORE | NULL_AFTER), step_null(after, SIDE_U), step_R(before->step));
    if (nullity_modulo(global->system, slice, NULL_HESSIAN, global->witness->prime) == 0)
        fmpq_mat_init(basis + NULL_HESSIAN, q, 0);
    else
        qmat_init_kernel(basis + NULL_HESSIAN, hessian);
    for (int set = NULL_BEFORE; set < NULL_HESSIAN; set++)
        init_restriction(basis + (set | NULL_HESSIAN), basis + set, hessian);
    fmpq_mat_clear(hessian);
    return basis;
}

static void drop_bases(null_directions_t *item) {
    for (int set = 0; item->basis && set <= NULL_ALL; set++)
        fmpq_mat_clear(item->basis + set);
    flint_free(item->basis);
    item->basis = NULL;
}

static term_t all_null_vectors(pool_t *p, const fmpq_mat_struct *basis) {
    return term_beside(p, term_beside(p, basis + NULL_BEFORE, basis + NULL_AFTER), basis + NULL_HESSIAN);
}

/* When one space is just the intersection of all three, the sum is that of the other two. */
static slong dimension_of_sum(const null_directions_t *item) {
    for (int one = NULL_BEFORE; one <= NULL_HESSIAN; one *= 2)
        if (item->dim[one] == item->dim[NULL_ALL])
            return item->dim[NULL_BEFORE] + item->dim[NULL_AFTER] + item->dim[NULL_HESSIAN] - item->dim[one] -
                   item->dim[NULL_ALL - one];
    pool_t pool = {0};
    slong rank = qmat_rank(all_null_vectors(&pool, item->basis));
    pool_clear(&pool);
    return rank;
}

/* The virtual variables are null for all three. Usually nothing else is null for the Hessian, or for both
 * steps. A prime can show that, and the ranks then give every dimension. */
static bool count_without_bases(null_directions_t *item, const global_t *global) {
    const system_t *system = global->system;
    slong q = system->q, virtual = q - global->slices[item->slice].active;
    for (int set = 1; set <= NULL_ALL; set++)
        item->dim[set] = virtual;
    item->dim[NULL_BEFORE] = q - global_step(global, item->slice - 1)->rank;
    item->dim[NULL_AFTER] = q - global_step(global, item->slice)->rank;
    return nullity_modulo(system, item->slice, NULL_HESSIAN, global->witness->prime) == virtual &&
           (FLINT_MIN(item->dim[NULL_BEFORE], item->dim[NULL_AFTER]) == virtual ||
            nullity_modulo(system, item->slice, NULL_BEFORE | NULL_AFTER, global->witness->prime) == virtual);
}

static slong add_item(directions_t *directions, slong slice, slong next, bool with_bases) {
    directions->items = grow(directions->items, directions->count, sizeof(null_directions_t));
    null_directions_t *item = directions->items + directions->count;
    *item = (null_directions_t){.slice = slice, .next = next};
    if (with_bases || !count_without_bases(item, directions->global))
        item->basis = find_bases(directions->global, slice);
    for (int set = 1; item->basis && set <= NULL_ALL; set++)
        item->dim[set] = fmpq_mat_ncols(item->basis + set);
    item->dim_sum = dimension_of_sum(item);
    if (!with_bases)
        drop_bases(item);
    return directions->count++;
}

static void find_items(directions_t *directions, const global_t *global, bool with_bases) {
    const system_t *system = global->system;
    *directions = (directions_t){.global = global, .item_of = allocate(system->t, sizeof(slong))};
    slong *latest = allocate(system->distinct_count, sizeof(slong));
    for (slong kind = 0; kind < system->distinct_count; kind++)
        latest[kind] = -1;
    for (slong n = 1; n < system->t; n++) {
        slong *head = latest + system->kind[n], k = *head;
        while (k >= 0 && system->kind[directions->items[k].slice - 1] != system->kind[n - 1])
            k = directions->items[k].next;
        if (k < 0)
            k = *head = add_item(directions, n, *head, with_bases);
        directions->item_of[n] = k;
    }
    flint_free(latest);
}

void directions_init(directions_t *directions, const global_t *global) {
    find_items(directions, global_rational(global), false);
    directions->global = global;
    slong d = field_degree(global->system->field); /* lemma:trace-form */
    for (slong k = 0; k < directions->count; k++) {
        directions->items[k].dim_sum /= d;
        for (int set = 1; set <= NULL_ALL; set++)
            directions->items[k].dim[set] /= d;
    }
}

void directions_init_with_bases(directions_t *directions, const global_t *global) {
    if (global->trace)
        directions_init(directions, global);
    else
        find_items(directions, global, true);
}

void directions_clear(directions_t *directions) {
    for (slong k = 0; k < directions->count; k++)
        drop_bases(directions->items + k);
    flint_free(directions->items);
    flint_free(directions->item_of);
    *directions = (directions_t){0};
}

bool directions_agree_modulo(const directions_t *directions, ulong prime) {
    for (slong k = 0; k < directions->count; k++) {
        const null_directions_t *item = directions->items + k;
        for (int set = 1; set <= NULL_ALL; set++)
            if (nullity_modulo(directions->global->system, item->slice, set, prime) != item->dim[set])
                return false;
    }
    return true;
}

/* By lemma:types. */
void directions_count_types(slong counts[DIRECTION_TYPES], const null_directions_t *item, slong q) {
    const slong *dim = item->dim;
    counts[0] = q - item->dim_sum;
    counts[NULL_ALL] = dim[NULL_ALL];
    counts[TYPE_PLANE] = dim[NULL_ALL] - item->dim_sum;
    for (int one = NULL_BEFORE; one <= NULL_HESSIAN; one *= 2) {
        counts[NULL_ALL - one] = dim[NULL_ALL - one] - dim[NULL_ALL];
        counts[TYPE_PLANE] += dim[one] - dim[NULL_ALL - one];
    }
    for (int one = NULL_BEFORE; one <= NULL_HESSIAN; one *= 2) {
        counts[one] = dim[one] - counts[TYPE_PLANE];
        for (int set = one + 1; set <= NULL_ALL; set++)
            counts[one] -= set & one ? counts[set] : 0;
    }
}

static void init_complement(fmpq_mat_t out, pool_t *p, term_t known, term_t candidates) {
    fmpq_mat_init_set(out, term_chosen(p, candidates, term_extension(p, known, candidates)));
}

/* Each relation b + a + h = 0 gives a vector b + a that is null for the Hessian. */
static void init_planes(typed_basis_t *typed, pool_t *p, const fmpq_mat_struct *basis) {
    term_t B = basis + NULL_BEFORE, A = basis + NULL_AFTER, all = all_null_vectors(p, basis);
    term_t relations = term_kernel(p, all);
    slong count = fmpq_mat_ncols(relations);
    term_t b = term_product(p, B, term_block(p, relations, 0, 0, fmpq_mat_ncols(B), count));
    term_t a = term_product(p, A, term_block(p, relations, fmpq_mat_ncols(B), 0, fmpq_mat_ncols(A), count));
    term_t known = term_beside(p, basis + (NULL_BEFORE | NULL_HESSIAN), basis + (NULL_AFTER | NULL_HESSIAN));
    term_t choice = term_extension(p, known, term_sum(p, b, a));
    qmat_init_product(typed->of_type + TYPE_PLANE, b, choice);
    qmat_init_product(typed->plane_after, a, choice);
}

void typed_basis_init(typed_basis_t *typed, const null_directions_t *item) {
    const fmpq_mat_struct *basis = item->basis, *all = basis + NULL_ALL;
    pool_t pool = {0}, *p = &pool;
    qmat_init_block(typed->of_type + NULL_ALL, all, 0, 0, fmpq_mat_nrows(all), fmpq_mat_ncols(all));
    for (int one = NULL_BEFORE; one <= NULL_HESSIAN; one *= 2) {
        int pair = NULL_ALL - one, second = pair & (pair - 1);
        init_complement(typed->of_type + pair, p, all, basis + pair);
        init_complement(typed->of_type + one, p, term_beside(p, basis + (pair - second), basis + second),
                        basis + one);
    }
    init_complement(typed->of_type, p, all_null_vectors(p, basis), term_identity(p, fmpq_mat_nrows(all)));
    init_planes(typed, p, basis);
    pool_clear(p);
}

void typed_basis_clear(typed_basis_t *typed) {
    for (int type = 0; type < DIRECTION_TYPES; type++)
        fmpq_mat_clear(typed->of_type + type);
    fmpq_mat_clear(typed->plane_after);
}

#include "global/directions.h"

#include "global/global_witness.h"
#include "linalg/qmat.h"

/* The null space modulo the prime contains the image of the true one, so this is an upper bound. */
static slong nullity_modulo(const system_t *system, slong slice, int set, ulong prime) {
    const step_t *before = system_step(system, slice - 1), *after = system_step(system, slice);
    slong q = system->q;
    modular_basis_t basis;
    modular_basis_init(&basis, q, q, prime);
    for (int which = NULL_BEFORE; which <= NULL_HESSIAN; which *= 2)
        for (slong i = 0; (set & which) && i < q && basis.count < q; i++) {
            ulong *row = modular_basis_candidate(&basis);
            if (which == NULL_HESSIAN) {
                modular_add_row(row, 1, &before->Rbar, i, basis.mod);
                modular_add_row(row, -1, &after->L, i, basis.mod);
            } else {
                modular_add_row(row, 1, which == NULL_BEFORE ? &before->R : step_transposed_R(after), i,
                                basis.mod);
            }
            modular_basis_add(&basis);
        }
    slong nullity = q - basis.count;
    modular_basis_clear(&basis);
    return nullity;
}

/* The part of a marked basis's span that a annihilates. A product of marked bases is marked. */
static void init_restriction(fmpq_mat_t out, const fmpq_mat_t basis, const fmpq_mat_t a) {
    fmpq_mat_t image, kernel;
    qmat_init_product(image, a, basis);
    qmat_init_kernel(kernel, image);
    qmat_init_product(out, basis, kernel);
    qmat_primitive_columns(out);
    fmpq_mat_clear(image);
    fmpq_mat_clear(kernel);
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

static slong add_item(directions_t *directions, slong slice, slong next, bool keep_bases) {
    directions->items = grow(directions->items, directions->count, sizeof(null_directions_t));
    null_directions_t *item = directions->items + directions->count;
    *item = (null_directions_t){.slice = slice, .basis = find_bases(directions->global, slice), .next = next};
    for (int set = 1; set <= NULL_ALL; set++)
        item->dim[set] = fmpq_mat_ncols(item->basis + set);
    if (!keep_bases)
        drop_bases(item);
    return directions->count++;
}

void directions_init(directions_t *directions, const global_t *global, bool keep_bases) {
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
            k = *head = add_item(directions, n, *head, keep_bases);
        directions->item_of[n] = k;
    }
    flint_free(latest);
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

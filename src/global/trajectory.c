#include "global/trajectory.h"

#include "linalg/terms.h"
#include "model/sources.h"

void trajectory_init_column(trajectory_t *trajectory, const fmpq_mat_t a, slong column, slong first) {
    slong rows = fmpq_mat_nrows(a);
    fmpq *entries = allocate(rows, sizeof(fmpq)); /* shallow copies */
    for (slong i = 0; i < rows; i++)
        entries[i] = *fmpq_mat_entry(a, i, column);
    fmpz_init(&trajectory->denominator);
    svec_init_rationals(&trajectory->x, &trajectory->denominator, entries, rows);
    for (slong k = 0; k < trajectory->x.count; k++)
        trajectory->x.place[k] += first;
    flint_free(entries);
}

void trajectory_get_column(fmpq_mat_t a, slong column, const trajectory_t *trajectory, slong first) {
    const svec_t *x = &trajectory->x;
    slong start = svec_find(x, first), count = svec_find(x, first + fmpq_mat_nrows(a)) - start;
    if (count == 0)
        return;
    fmpq *entries =
        svec_get_rationals(&(svec_t){count, x->place + start, x->value + start}, &trajectory->denominator);
    for (slong k = 0; k < count; k++)
        fmpq_swap(fmpq_mat_entry(a, x->place[start + k] - first, column), entries + k);
    _fmpq_vec_clear(entries, count);
}

void trajectory_clear(trajectory_t *trajectory) {
    svec_clear(&trajectory->x);
    fmpz_zero(&trajectory->denominator);
}

void trajectories_free(trajectory_t *trajectories, slong count) {
    for (slong k = 0; k < count; k++)
        trajectory_clear(trajectories + k);
    flint_free(trajectories);
}

bool trajectory_vanishes(const trajectory_t *trajectory, slong q, slong first, slong last) {
    slong k = svec_find(&trajectory->x, first * q);
    return k == trajectory->x.count || trajectory->x.place[k] >= (last + 1) * q;
}

void rational_add_multiple(fmpq_t out, const fmpq_t a, const fmpz_t b) {
    fmpq_t term;
    fmpq_init(term);
    fmpq_mul_fmpz(term, a, b);
    fmpq_add(out, out, term);
    fmpq_clear(term);
}

/* p += a^T x, for the numerators x of a slice. */
static void add_transposed_product(fmpq *p, const qsparse_t *a, const svec_t *x, slong slice, slong q) {
    for (slong k = svec_find(x, slice * q); k < x->count && x->place[k] < (slice + 1) * q; k++) {
        slong j = x->place[k] - slice * q;
        for (slong e = qsparse_row_start(a, j); e < qsparse_row_end(a, j); e++)
            rational_add_multiple(p + a->column[e], a->value + e, x->value + k);
    }
}

/* The momentum times the trajectory's denominator. */
static void scaled_momentum(fmpq *p, const system_t *system, const svec_t *x, slong slice,
                            momentum_t momentum) {
    for (slong i = 0; i < system->q; i++)
        fmpq_zero(p + i);
    if (momentum == POST_MOMENTUM && slice > 0) {
        const step_t *step = system_step(system, slice - 1);
        add_transposed_product(p, &step->R, x, slice - 1, system->q);
        for (slong i = 0; i < system->q; i++)
            fmpq_neg(p + i, p + i);
        add_transposed_product(p, &step->Rbar, x, slice, system->q);
    } else if (momentum == PRE_MOMENTUM && slice < system->t) {
        const step_t *step = system_step(system, slice);
        add_transposed_product(p, &step->L, x, slice, system->q);
        add_transposed_product(p, step_transposed_R(step), x, slice + 1, system->q);
    }
}

void trajectory_state(fmpq *y, const system_t *system, const trajectory_t *trajectory, slong slice,
                      momentum_t momentum) {
    slong q = system->q;
    const svec_t *x = &trajectory->x;
    for (slong i = 0; i < q; i++)
        fmpq_zero(y + i);
    for (slong k = svec_find(x, slice * q); k < x->count && x->place[k] < (slice + 1) * q; k++)
        fmpz_set(fmpq_numref(y + x->place[k] - slice * q), x->value + k);
    scaled_momentum(y + q, system, x, slice, momentum);
    for (slong i = 0; i < 2 * q && !fmpz_is_one(&trajectory->denominator); i++)
        fmpq_div_fmpz(y + i, y + i, &trajectory->denominator);
}

bool trajectory_add_state(modular_basis_t *basis, const system_t *system, const svec_t *x, slong slice,
                          momentum_t momentum) {
    fmpq *y = _fmpq_vec_init(basis->width);
    svec_t integers;
    trajectory_state(y, system, &(trajectory_t){*x, 1}, slice, momentum);
    svec_init_rationals(&integers, NULL, y, basis->width);
    ulong *row = modular_basis_candidate(basis);
    for (slong k = 0; k < integers.count; k++)
        row[integers.place[k]] = fmpz_fdiv_ui(integers.value + k, basis->mod.n);
    svec_clear(&integers);
    _fmpq_vec_clear(y, basis->width);
    return modular_basis_add(basis) >= 0;
}

void trajectory_init_state(fmpq_mat_t y, const system_t *system, const trajectory_t *trajectory, slong slice,
                           momentum_t momentum, sourcing_t sourcing) {
    fmpq_mat_t coordinates;
    fmpq_mat_init(coordinates, 2 * system_rational(system)->q, 1);
    trajectory_state(coordinates->entries, system_rational(system), trajectory, slice, momentum);
    for (slong i = 0; sourcing == WITH_SOURCES && system->sources && i < system->sources->q; i++) {
        fmpq *p = fmpq_mat_entry(coordinates, system->sources->q + i, 0);
        if (momentum == PRE_MOMENTUM)
            fmpq_sub(p, p, sources_entry(system->sources, slice, SIDE_U, i));
        else
            fmpq_add(p, p, sources_entry(system->sources, slice - 1, SIDE_V, i));
    }
    field_from_dual(coordinates, system->field, fmpq_mat_nrows(coordinates) / 2, fmpq_mat_nrows(coordinates));
    surd_mat_init_from_coordinates(y, system->field, coordinates);
    fmpq_mat_clear(coordinates);
}

static term_t position_times_momentum(pool_t *p, const system_t *system, const trajectory_t *trajectory,
                                      slong slice, momentum_t momentum) {
    fmpq_mat_struct *y = pool_add(p);
    slong q = system->q;
    trajectory_init_state(y, system, trajectory, slice, momentum, WITH_SOURCES);
    return term_product(p, term_transpose(p, term_block(p, y, 0, 0, q, 1)), term_block(p, y, q, 0, q, 1));
}

/* A step's action is (p' x' - p x + a x + b x') / 2 + c, and on a solution the first terms telescope. */
void trajectory_init_action(surd_t *out, const system_t *system, const trajectory_t *trajectory, slong from,
                            slong to) {
    pool_t pool = {.field = system->field}, *p = &pool;
    slong d = field_degree(system->field);
    surd_mat_init_entry(out, p->field,
                        term_difference(p, position_times_momentum(p, system, trajectory, to, POST_MOMENTUM),
                                        position_times_momentum(p, system, trajectory, from, PRE_MOMENTUM)),
                        0, 0);
    fmpq *linear = _fmpq_vec_init(d);
    if (system->sources)
        sources_add_pairing(linear, system->sources, &trajectory->x, 0, from, to);
    for (slong k = 0; k < d; k++) {
        fmpq_div_fmpz(linear + k, linear + k, &trajectory->denominator);
        fmpq_add(out->coordinates + k, out->coordinates + k, linear + k);
        fmpq_div_2exp(out->coordinates + k, out->coordinates + k, 1);
    }
    if (system->sources)
        sources_add_constants(out->coordinates, system->sources, from, to);
    _fmpq_vec_clear(linear, d);
    pool_clear(p);
}

#include "stability/transfer.h"

#include "base/progress.h"
#include "global/motion.h"
#include "linalg/echelon.h"
#include "linalg/terms.h"

#include <math.h>
#include <string.h>

/* The period as one step: y has a successor exactly when Cy = 0, and its successors are Ey + F lambda. */
typedef struct {
    fmpq_mat_t C, E, F;
} succession_t;

static bool are_equal_numbers(const step_t *a, const step_t *b) {
    for (slong which = 0; which < MATRIX_COUNT; which++) {
        step_matrix_t first = step_matrix(a, which), second = step_matrix(b, which);
        if (a->scalars[which] || b->scalars[which] || !qsparse_equal(&first.sparse, &second.sparse))
            return false;
    }
    return true;
}

static bool has_period(const system_t *system, slong period) {
    for (slong n = period; n < system->t; n++) {
        const step_t *a = system_step(system, n), *b = system_step(system, n - period);
        if (a != b && (system->parameter_count > 0 || !are_equal_numbers(a, b)))
            return false;
    }
    return true;
}

slong shortest_period(const system_t *system) {
    slong period = 1;
    while (system->t % period != 0 || !has_period(system_rational(system), period))
        period++;
    return period;
}

/* Pays for a few eliminations with this matrix. False when the work should end. */
static bool afford(meter_t *meter, const fmpq_mat_t a) {
    double words = 0, size = (double)fmpq_mat_nrows(a);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
            double length = (double)fmpq_height_bits(fmpq_mat_entry(a, i, j)) / FLINT_BITS;
            words += fmpq_is_zero(fmpq_mat_entry(a, i, j)) ? 0 : pow(1 + length, 1.5);
        }
    meter_work(meter, 4 * size * words);
    return meter_holds(meter) && progress_stage("the reduced phase space", 0, 0);
}

/* The rows that end in one of the two states say what the period does. */
static bool relation_init(succession_t *relation, const transfer_t *transfer, meter_t *meter) {
    slong size = 2 * transfer->q, count = 0;
    fmpq_mat_t before, after;
    fmpq_mat_init(before, size, size);
    fmpq_mat_init(after, size, size);
    for (slong c = 0; c < 2 * size; c++) {
        const svec_t *row = transfer->stairs.row + c;
        for (slong k = 0; k < row->count; k++)
            if (row->place[k] < size)
                fmpz_neg(fmpq_mat_entry_num(before, count, row->place[k]), row->value + k);
            else
                fmpz_set(fmpq_mat_entry_num(after, count, row->place[k] - size), row->value + k);
        count += row->count > 0;
    }
    bool affordable = afford(meter, before) && afford(meter, after);
    if (affordable) {
        echelon_t echelon;
        echelon_init(&echelon, after, before);
        echelon_init_kernel(relation->F, &echelon);
        echelon_init_solution(relation->E, &echelon);
        qmat_init_block(relation->C, echelon.form, echelon.rank, size, size - echelon.rank, size);
        echelon_clear(&echelon);
    }
    fmpq_mat_clear(before);
    fmpq_mat_clear(after);
    return affordable;
}

static void relation_clear(succession_t *relation) {
    fmpq_mat_clear(relation->C);
    fmpq_mat_clear(relation->E);
    fmpq_mat_clear(relation->F);
}

/* Adds the successors of the reached states. False if none is new. */
static bool reach_further(transfer_t *transfer, const succession_t *relation) {
    pool_t pool = {0}, *p = &pool;
    term_t Z = transfer->reached, sources = term_kernel(p, term_product(p, relation->C, Z));
    term_t successors = term_product(p, relation->E, term_product(p, Z, sources));
    term_t choice = term_extension(p, Z, successors);
    slong count = fmpq_mat_ncols(choice);
    term_assign(transfer->chain,
                term_above(p, term_beside(p, transfer->chain, term_chosen(p, sources, choice)),
                           term_zero(p, count, fmpq_mat_ncols(Z) + count)));
    term_assign(transfer->reached, term_beside(p, Z, term_chosen(p, successors, choice)));
    pool_clear(p);
    return count > 0;
}

/* States with a successor that are omega-orthogonal to the reached ones, and independent of them. */
static void choose_basis(transfer_t *transfer, const succession_t *relation) {
    pool_t pool = {0}, *p = &pool;
    slong q = transfer->q, reached = fmpq_mat_ncols(transfer->reached);
    term_t turned = term_above(p, term_minus(p, term_block(p, transfer->reached, q, 0, q, reached)),
                               term_block(p, transfer->reached, 0, 0, q, reached));
    term_t states = term_kernel(p, term_above(p, term_transpose(p, turned), relation->C));
    term_assign(transfer->basis, term_chosen(p, states, term_extension(p, transfer->reached, states)));
    pool_clear(p);
}

/* For a matrix with independent columns. It reads only as many rows. */
static term_t sparse_left_inverse(pool_t *p, term_t a) {
    return term_transpose(p, term_solve(p, term_transpose(p, a), term_identity(p, fmpq_mat_ncols(a))));
}

/* A state y = B c + Z k has k = `to_reached` y, and c = `to_basis` (y; k). Both are sparse on a lattice. */
static void find_splitting(transfer_t *transfer) {
    pool_t pool = {0}, *p = &pool;
    term_t B = transfer->basis, Z = transfer->reached, inverse = sparse_left_inverse(p, term_beside(p, B, Z));
    term_assign(transfer->to_reached,
                term_block(p, inverse, fmpq_mat_ncols(B), 0, fmpq_mat_ncols(Z), 2 * transfer->q));
    pool_clear(p);
    inverse = sparse_left_inverse(p, B);
    term_assign(transfer->to_basis, term_beside(p, inverse, term_minus(p, term_product(p, inverse, Z))));
    pool_clear(p);
}

/* From c to the state B c, through the period's equations to a successor, and on to its k and c. */
static void assemble_sparse_map(transfer_t *transfer) {
    slong size = fmpq_mat_ncols(transfer->basis), phase = 2 * transfer->q;
    slong successor = size + phase, k = successor + phase, image = k + fmpq_mat_ncols(transfer->reached);
    operator_init(&transfer->sparse_map, size, image - size);
    operator_add_product(&transfer->sparse_map, size, transfer->basis, 0);
    for (slong c = phase; c < 2 * phase; c++)
        if (!staircase_is_free(&transfer->stairs, c))
            operator_add_equation(&transfer->sparse_map, transfer->stairs.row + c, size);
    operator_add_product(&transfer->sparse_map, k, transfer->to_reached, successor);
    operator_add_product(&transfer->sparse_map, image, transfer->to_basis, successor);
}

void transfer_init_coordinates(fmpq_mat_t out, const transfer_t *transfer, const fmpq_mat_t states) {
    pool_t pool = {0}, *p = &pool;
    term_t k = term_product(p, transfer->to_reached, states);
    pool_finish(out, p, term_product(p, transfer->to_basis, term_above(p, states, k)));
}

/* With E B = B M + Z K, the states B - Z N (K + N K M + N^2 K M^2 + ...) go to themselves times M. */
static void find_map(transfer_t *transfer, const succession_t *relation) {
    pool_t pool = {0}, *p = &pool;
    term_t successors = term_product(p, relation->E, transfer->basis);
    fmpq_mat_clear(transfer->map);
    transfer_init_coordinates(transfer->map, transfer, successors);
    for (term_t excess = term_product(p, transfer->chain, term_product(p, transfer->to_reached, successors));
         !fmpq_mat_is_zero(excess);
         excess = term_product(p, transfer->chain, term_product(p, excess, transfer->map)))
        fmpq_mat_sub(transfer->basis, transfer->basis, term_product(p, transfer->reached, excess));
    pool_clear(p);
}

static bool reduce(transfer_t *transfer, const succession_t *relation, meter_t *meter) {
    term_assign(transfer->reached, relation->F);
    fmpq_mat_clear(transfer->chain);
    fmpq_mat_init(transfer->chain, fmpq_mat_ncols(relation->F), fmpq_mat_ncols(relation->F));
    do {
        if (!afford(meter, transfer->reached))
            return false;
    } while (reach_further(transfer, relation));
    if (!afford(meter, relation->E))
        return false;
    choose_basis(transfer, relation);
    if (!afford(meter, transfer->basis))
        return false;
    find_splitting(transfer);
    if (!afford(meter, transfer->to_basis))
        return false;
    assemble_sparse_map(transfer);
    find_map(transfer, relation);
    return true;
}

bool transfer_init(transfer_t *transfer, const system_t *system, slong first, slong steps, meter_t *meter) {
    *transfer = (transfer_t){.q = system->q, .first = first, .steps = steps};
    fmpq_mat_init(transfer->basis, 0, 0);
    fmpq_mat_init(transfer->map, 0, 0);
    fmpq_mat_init(transfer->reached, 0, 0);
    fmpq_mat_init(transfer->chain, 0, 0);
    fmpq_mat_init(transfer->to_reached, 0, 0);
    fmpq_mat_init(transfer->to_basis, 0, 0);
    const motion_t period = {.system = system, .problem = MOTION_PERIOD, .from = first, .to = first + steps};
    svec_list_t equations;
    succession_t relation;
    bool done = motion_init_equations(&equations, &period, meter) &&
                progress_stage("the equations of one period", 0, 0) &&
                staircase_init(&transfer->stairs, &equations, motion_width(&period), meter);
    svec_list_clear(&equations);
    if (!done || !relation_init(&relation, transfer, meter))
        return false;
    done = reduce(transfer, &relation, meter);
    relation_clear(&relation);
    return done;
}

void transfer_clear(transfer_t *transfer) {
    fmpq_mat_clear(transfer->basis);
    fmpq_mat_clear(transfer->map);
    fmpq_mat_clear(transfer->reached);
    fmpq_mat_clear(transfer->chain);
    fmpq_mat_clear(transfer->to_reached);
    fmpq_mat_clear(transfer->to_basis);
    operator_clear(&transfer->sparse_map);
    staircase_clear(&transfer->stairs);
}

static bool fill_solution(fmpq_mat_t out, slong column, const transfer_t *transfer, const fmpq *ends,
                          meter_t *meter) {
    slong q = transfer->q;
    svec_t seed, x;
    fmpz_t denominator, scale;
    fmpz_init(denominator);
    fmpz_init(scale);
    svec_init_rationals(&seed, denominator, ends, 4 * q);
    bool done = staircase_init_solution(&x, scale, &transfer->stairs, &seed, 4 * q, meter);
    fmpz_mul(denominator, denominator, scale);
    for (slong slice = 0; done && slice <= transfer->steps; slice++) {
        slong first = slice == 0 ? 0 : slice == transfer->steps ? 2 * q : (slice + 3) * q; /* MOTION_PERIOD */
        for (slong k = svec_find(&x, first); k < x.count && x.place[k] < first + q; k++)
            fmpq_set_fmpz_frac(fmpq_mat_entry(out, slice * q + x.place[k] - first, column), x.value + k,
                               denominator);
    }
    svec_clear(&seed);
    svec_clear(&x);
    fmpz_clear(denominator);
    fmpz_clear(scale);
    return done;
}

bool transfer_init_solutions(fmpq_mat_t out, const transfer_t *transfer, const fmpq_mat_t first,
                             const fmpq_mat_t last, meter_t *meter) {
    slong size = 2 * transfer->q, count = fmpq_mat_ncols(first), rows = (transfer->steps + 1) * transfer->q;
    meter_store(meter, 2 * (double)rows * (double)count);
    bool done = meter_holds(meter);
    fmpq_mat_init(out, done ? rows : 0, count);
    fmpq *ends = _fmpq_vec_init(2 * size);
    for (slong j = 0; j < count && done; j++) {
        for (slong i = 0; i < size; i++) {
            fmpq_set(ends + i, fmpq_mat_entry(first, i, j));
            fmpq_set(ends + size + i, fmpq_mat_entry(last, i, j));
        }
        done = fill_solution(out, j, transfer, ends, meter) && progress_stage("the modes", j, count);
    }
    _fmpq_vec_clear(ends, 2 * size);
    return done;
}

#include "write/subjects/surd_transfer.h"

#include "base/random.h"
#include "global/trajectory.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"
#include "write/subjects/field_poly.h"

static slong rows_of(const pool_t *p, term_t a) {
    return surd_mat_rows(p->field, a);
}

static slong cols_of(const pool_t *p, term_t a) {
    return surd_mat_cols(p->field, a);
}

static term_t independent_choice(pool_t *p, term_t a) {
    return term_extension(p, term_zero(p, rows_of(p, a), 0), a);
}

/* For each solution of the trace form: x on all slices, then its first state, and then its last. */
static term_t with_ends(pool_t *p, const system_t *system, const fmpq_mat_t solutions) {
    slong d = field_degree(p->field), rows = fmpq_mat_nrows(solutions), size = 2 * system->q * d;
    fmpq_mat_struct *all = pool_add(p);
    fmpq_mat_t part;
    fmpq_mat_init(all, rows + 2 * size, fmpq_mat_ncols(solutions) * d);
    surd_mat_init_from_coordinates(part, p->field, solutions);
    qmat_place(all, 0, 0, 1, part);
    fmpq_mat_clear(part);
    for (slong j = 0; j < fmpq_mat_ncols(solutions); j++) {
        trajectory_t trajectory;
        trajectory_init_column(&trajectory, solutions, j, 0);
        for (slong end = 0; end < 2; end++) {
            trajectory_init_state(part, system, &trajectory, end * system->t, momentum_after(0, end),
                                  WITHOUT_SOURCES);
            qmat_place(all, rows + end * size, j * d, 1, part);
            fmpq_mat_clear(part);
        }
        trajectory_clear(&trajectory);
    }
    return all;
}

static term_t end_of(pool_t *p, const system_t *system, term_t all, slong end) {
    return term_block(p, all, (system->t + 1 + 2 * end) * system->q, 0, 2 * system->q, cols_of(p, all));
}

/* [v, M v, ..., M^(count - 1) v] */
static term_t krylov(pool_t *p, term_t M, term_t v, slong count) {
    slong d = field_degree(p->field);
    fmpq_mat_struct *all = pool_add(p);
    fmpq_mat_init(all, fmpq_mat_nrows(v), count * d);
    for (slong k = 0; k < count; k++, v = term_product(p, M, v))
        qmat_place(all, 0, k * d, 1, v);
    return all;
}

/* The coefficients of the least monic polynomial that annihilates v, constant first. */
static term_t annihilator(pool_t *p, term_t M, term_t v, slong most) {
    term_t all = krylov(p, M, v, most + 1);
    slong degree = cols_of(p, independent_choice(p, all)), size = rows_of(p, M);
    term_t lower =
        term_solve(p, term_block(p, all, 0, 0, size, degree), term_block(p, all, 0, degree, size, 1));
    return term_above(p, term_minus(p, lower), term_identity(p, 1));
}

static bool annihilates(const surd_field_t *field, term_t f, term_t M, term_t space) {
    bool vanishes = true;
    for (slong j = 0; j < surd_mat_cols(field, space) && vanishes; j++) {
        pool_t pool = {.field = field}, *p = &pool;
        term_t v = term_block(p, space, 0, j, rows_of(p, space), 1);
        vanishes = fmpq_mat_is_zero(term_product(p, krylov(p, M, v, rows_of(p, f)), f));
        pool_clear(p);
    }
    return vanishes;
}

/* The first column, and then combinations with ever larger weights. */
static term_t trial_vector(pool_t *p, term_t space, slong trial, uint64_t *seed) {
    fmpq_mat_t coordinates;
    fmpq_mat_struct *weights = pool_add(p);
    fmpq_mat_init(coordinates, fmpq_mat_ncols(space), 1);
    for (slong i = 0; i < fmpq_mat_nrows(coordinates); i += field_degree(p->field))
        fmpq_set_si(fmpq_mat_entry(coordinates, i, 0), i == 0 ? 1 : random_between(seed, -trial, trial), 1);
    surd_mat_init_from_coordinates(weights, p->field, coordinates);
    fmpq_mat_clear(coordinates);
    return term_product(p, space, weights);
}

/* Finds the summands, and gives a basis that starts with their generators. A vector whose annihilator is that
 * of a whole invariant space generates a summand of it. The forms w M^k cut out a complement, if w is 1 on
 * the last of the M^k v and 0 on the others. */
static term_t decompose(pool_t *p, stability_witness_t *witness, term_t M) {
    slong size = rows_of(p, M);
    term_t generators = term_zero(p, size, 0), forms = generators, space = term_identity(p, size);
    uint64_t seed = 1;
    witness->summands = allocate(size, sizeof(fmpq_poly_struct));
    witness->summand_count = 0;
    for (slong trial = 0; cols_of(p, space) > 0; trial++) {
        term_t v = trial_vector(p, space, trial, &seed), f = annihilator(p, M, v, cols_of(p, space));
        slong degree = rows_of(p, f) - 1;
        if (degree < cols_of(p, space) && !annihilates(p->field, f, M, space))
            continue;
        fmpq_poly_init(witness->summands + witness->summand_count);
        field_poly_set_column(witness->summands + witness->summand_count++, f);
        generators = term_beside(p, generators, v);
        if (degree == cols_of(p, space))
            break;
        term_t last = term_block(p, term_identity(p, degree), 0, degree - 1, degree, 1);
        term_t w = term_solve(p, term_transpose(p, krylov(p, M, v, degree)), last);
        forms = term_beside(p, forms, krylov(p, term_transpose(p, M), w, degree));
        space = term_kernel(p, term_transpose(p, forms));
        trial = -1;
    }
    term_t candidates = term_beside(p, generators, term_identity(p, size));
    return term_product(p, candidates, independent_choice(p, candidates));
}

/* The solutions of the trace form span those over the field, so some of them are a basis. The modes among
 * them end in y_0 M plus reached states, which are taken off as in lemma:transfer. */
void stability_witness_to_field(stability_witness_t *witness, const system_t *system) {
    pool_t pool = {.field = system->field}, *p = &pool;
    term_t Z = with_ends(p, system, witness->reached), X = with_ends(p, system, witness->modes);
    slong count = cols_of(p, Z) / field_degree(p->field), size = cols_of(p, X) / field_degree(p->field);
    term_t choice = independent_choice(p, term_beside(p, end_of(p, system, Z, 1), end_of(p, system, X, 0)));
    term_t both = term_product(p, term_beside(p, Z, X), choice);
    Z = term_block(p, both, 0, 0, rows_of(p, both), count);
    X = term_block(p, both, 0, count, rows_of(p, both), size);
    term_t N = term_solve(p, end_of(p, system, Z, 1), end_of(p, system, Z, 0));
    term_t image = term_solve(p, term_beside(p, end_of(p, system, Z, 1), end_of(p, system, X, 0)),
                              end_of(p, system, X, 1));
    term_t M = term_block(p, image, count, 0, size, size);
    for (term_t excess = term_block(p, image, 0, 0, count, size); !fmpq_mat_is_zero(excess);
         excess = term_product(p, term_product(p, N, excess), M))
        X = term_difference(p, X, term_product(p, Z, excess));
    stability_witness_clear(witness);
    term_t change = decompose(p, witness, M);
    slong rows = (system->t + 1) * system->q;
    fmpq_mat_init_set(witness->map, term_solve(p, change, term_product(p, M, change)));
    fmpq_mat_init_set(witness->modes, term_product(p, term_block(p, X, 0, 0, rows, size), change));
    fmpq_mat_init_set(witness->reached, term_block(p, Z, 0, 0, rows, count));
    fmpq_mat_init_set(witness->chain, N);
    pool_clear(p);
}

/* Results that are any basis of a rational subspace: the null spaces, and D_n. */
#include "judge/kinds.h"

#include "global/bases.h"
#include "judge/measure/describe.h"
#include "judge/measure/mistakes.h"
#include "judge/measure/rounding_box.h"
#include "linalg/qmat.h"

/* Columns that are independent only beyond this many bits are so by an accident of rounding. */
enum { INDEPENDENCE_BITS = 44 };

typedef struct {
    const reference_t *reference;
    const fmpq_mat_struct *basis;
    fmpq_mat_t equations; /* for exact claims: their null space is the subspace */
    arb_mat_t projector;  /* 0 x 0 until it is needed */
    slong momentum_unit;  /* the projector takes momenta in units of 2 to this power */
} subspace_t;

typedef struct {
    dlce_status inside, independent;
    double error;
} basis_verdict_t;

static void scale_momenta(arb_mat_t columns, slong exponent) {
    for (slong i = arb_mat_nrows(columns) / 2; i < arb_mat_nrows(columns); i++)
        for (slong j = 0; j < arb_mat_ncols(columns); j++)
            arb_mul_2exp_si(arb_mat_entry(columns, i, j), arb_mat_entry(columns, i, j), exponent);
}

static const arb_mat_struct *projector_of(subspace_t *space) {
    const surd_field_t *field = reference_field(space->reference);
    slong rows = surd_mat_rows(field, space->basis);
    slong wanted = space->reference->prec + 2 * FLINT_ABS(space->momentum_unit);
    arb_mat_t columns;
    arb_mat_init(columns, rows, surd_mat_cols(field, space->basis));
    /* The basis is independent, so some precision is enough. */
    for (slong prec = wanted + 64; arb_mat_nrows(space->projector) == 0; prec *= 2) {
        arb_mat_t projector;
        surd_mat_get_balls(columns, field, space->basis, prec);
        scale_momenta(columns, -space->momentum_unit);
        bool sharp = init_span_projector(projector, columns, prec);
        for (slong k = 0; sharp && k < rows * rows; k++)
            sharp = mag_cmp_2exp_si(arb_radref(arb_mat_entry(projector, k / rows, k % rows)), -wanted) < 0;
        if (sharp)
            arb_mat_swap(space->projector, projector);
        arb_mat_clear(projector);
    }
    arb_mat_clear(columns);
    return space->projector;
}

static basis_verdict_t decide_algebraic(const subspace_t *space, const submission_t *given) {
    slong rows = submission_rows(given), cols = submission_cols(given), rank = 0;
    const surd_field_t *field = reference_field(space->reference);
    slong count = surd_mat_rows(field, space->equations);
    ca_ctx_t context;
    ca_mat_t columns, equations, product;
    ca_ctx_init(context);
    ca_mat_init(columns, rows, cols, context);
    ca_mat_init(equations, count, rows, context);
    ca_mat_init(product, count, cols, context);
    for (slong k = 0; k < rows * cols; k++)
        submission_get_calcium(ca_mat_entry(columns, k / cols, k % cols), given, k / cols, k % cols, context);
    surd_mat_get_calcium(equations, field, space->equations, context);
    ca_mat_mul(product, equations, columns, context);
    basis_verdict_t outcome = {truth_status(ca_mat_check_is_zero(product, context)), DLCE_UNDECIDED, 0};

    arb_mat_t balls, projector;
    submission_init_balls(balls, given, space->reference->prec);
    if (init_span_projector(projector, balls, space->reference->prec))
        outcome.independent = DLCE_OK;
    else if (ca_mat_rank(&rank, columns, context))
        outcome.independent = rank == cols ? DLCE_OK : DLCE_FALSE;
    arb_mat_clear(balls);
    arb_mat_clear(projector);
    ca_mat_clear(columns, context);
    ca_mat_clear(equations, context);
    ca_mat_clear(product, context);
    ca_ctx_clear(context);
    return outcome;
}

static basis_verdict_t decide_exactly(const subspace_t *space, const submission_t *given) {
    fmpq_mat_t columns, product;
    basis_verdict_t outcome = {0};
    if (submission_init_exact(columns, reference_field(space->reference), given)) {
        qmat_init_product(product, space->equations, columns);
        outcome.inside = fmpq_mat_is_zero(product) ? DLCE_OK : DLCE_FALSE;
        outcome.independent = qmat_rank(columns) == fmpq_mat_ncols(columns) ? DLCE_OK : DLCE_FALSE;
        fmpq_mat_clear(product);
    } else {
        outcome = decide_algebraic(space, given);
    }
    fmpq_mat_clear(columns);
    return outcome;
}

static basis_verdict_t decide_rounded(subspace_t *space, const submission_t *given) {
    slong rows = submission_rows(given), cols = submission_cols(given), prec = space->reference->prec;
    rounding_box_t box;
    arb_mat_t witness, projector;
    fmpq_t slack;
    box_init(&box, rows, cols);
    arb_mat_init(witness, rows, cols);
    fmpq_init(slack);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < cols; j++) {
            submission_get_ball(arb_mat_entry(box.centre, i, j), given, i, j, prec);
            submission_get_slack(slack, given, i, j);
            arb_set_fmpq(arb_mat_entry(box.slack, i, j), slack, prec);
        }
    basis_verdict_t outcome = {box_meets_span(witness, &box, projector_of(space), prec), DLCE_OK, 0};
    if (!init_span_projector(projector, witness, prec))
        outcome.independent = DLCE_UNDECIDED;
    box_clear(&box);
    arb_mat_clear(witness);
    arb_mat_clear(projector);
    fmpq_clear(slack);
    return outcome;
}

/* Scales each column by a power of two, to a length near one. */
static void balance_columns(arb_mat_t a) {
    for (slong j = 0; j < arb_mat_ncols(a); j++) {
        slong bits = -ARF_PREC_EXACT;
        for (slong i = 0; i < arb_mat_nrows(a); i++)
            bits = FLINT_MAX(bits, arf_abs_bound_lt_2exp_si(arb_midref(arb_mat_entry(a, i, j))));
        for (slong i = 0; i < arb_mat_nrows(a); i++)
            arb_mul_2exp_si(arb_mat_entry(a, i, j), arb_mat_entry(a, i, j), -bits);
    }
}

/* Balances the columns N and inverts N'N. False unless they are independent beyond rounding. */
static bool init_inverse_gram(arb_mat_t inverse, arb_mat_t columns, slong prec) {
    arb_t trace;
    arb_init(trace);
    balance_columns(columns);
    init_inner_products(inverse, columns, columns, prec);
    bool regular = arb_mat_inv(inverse, inverse, prec);
    if (!regular)
        arb_indeterminate(arb_mat_entry(inverse, 0, 0));
    arb_mat_trace(trace, inverse, prec);
    regular = regular && arf_cmp_2exp_si(arb_midref(trace), 2 * INDEPENDENCE_BITS) < 0;
    arb_clear(trace);
    return regular;
}

/* With N the columns, G = N'N and X the part of N outside the subspace, tr(X'X / G) adds up the squared
 * sines of the angles between the two spaces. So the error does not depend on the basis. */
static basis_verdict_t decide_angle(subspace_t *space, const submission_t *given) {
    slong cols = submission_cols(given);
    slong prec = space->reference->prec + 2 * (INDEPENDENCE_BITS + FLINT_ABS(space->momentum_unit));
    arb_mat_t columns, outside, inverse, squares;
    arb_t error;
    arb_init(error);
    submission_init_balls(columns, given, prec);
    bool independent = init_inverse_gram(inverse, columns, prec);
    if (space->momentum_unit != 0) { /* independence in either unit will do */
        arb_mat_clear(inverse);
        scale_momenta(columns, -space->momentum_unit);
        independent |= init_inverse_gram(inverse, columns, prec);
    }
    arb_mat_init(outside, submission_rows(given), cols);
    arb_mat_mul(outside, projector_of(space), columns, prec);
    arb_mat_sub(outside, columns, outside, prec);
    init_inner_products(squares, outside, outside, prec);

    basis_verdict_t outcome = {DLCE_OK, DLCE_FALSE, 0};
    if (independent) {
        arb_mat_mul(squares, inverse, squares, prec);
        arb_mat_trace(error, squares, prec);
        arb_div_si(error, error, cols, prec);
        arb_sqrtpos(error, error, prec);
        outcome.independent = DLCE_OK;
        outcome.inside = measure_error(&outcome.error, space->reference, error);
    }
    arb_mat_clear(columns);
    arb_mat_clear(outside);
    arb_mat_clear(inverse);
    arb_mat_clear(squares);
    arb_clear(error);
    return outcome;
}

static basis_verdict_t decide(subspace_t *space, const submission_t *given) {
    return given->standard == EXACTLY         ? decide_exactly(space, given)
           : given->standard == TO_LAST_DIGIT ? decide_rounded(space, given)
                                              : decide_angle(space, given);
}

static bool view_passes(void *context, const submission_t *view) {
    basis_verdict_t outcome = decide(context, view);
    return outcome.inside == DLCE_OK && outcome.independent == DLCE_OK;
}

static void describe_outside(subspace_t *space, submission_t *given) {
    target_t target;
    arb_mat_t columns;
    submission_init_balls(columns, given, space->reference->prec);
    target_init(&target, submission_rows(given), submission_cols(given), "nearest valid");
    scale_momenta(columns, -space->momentum_unit);
    arb_mat_mul(target.balls, projector_of(space), columns, space->reference->prec);
    scale_momenta(target.balls, space->momentum_unit);
    verdict_note(&given->verdict, "the columns do not all lie in %s",
                 given->key == KEY_D        ? "D_n"
                 : given->key == KEY_NULL_R ? "the null space of R"
                                            : "the null space of Rᵀ");
    describe_difference(space->reference, given, &target);
    target_clear(&target);
    arb_mat_clear(columns);
}

static void conclude(subspace_t *space, submission_t *given) {
    basis_verdict_t outcome = decide(space, given);
    given->verdict.status = status_worst(outcome.inside, outcome.independent);
    given->verdict.error = outcome.error;
    if (outcome.inside == DLCE_FALSE)
        describe_outside(space, given);
    else if (outcome.independent == DLCE_FALSE)
        verdict_note(&given->verdict, "the columns are not independent");
    else if (given->verdict.status == DLCE_UNDECIDED)
        verdict_note(&given->verdict, "no basis was found that fits, and none could be ruled out");
}

static void init_equations(subspace_t *space, const submission_t *given) {
    const surd_field_t *field = reference_field(space->reference);
    if (given->standard != EXACTLY) {
        fmpq_mat_init(space->equations, 0, 0);
    } else if (given->key == KEY_NULL_R) {
        fmpq_mat_init_set(space->equations, step_R(space->reference->step->step));
    } else if (given->key == KEY_NULL_RT) {
        surd_mat_init_transpose(space->equations, field, step_R(space->reference->step->step));
    } else {
        pool_t pool = {.field = field}, *p = &pool;
        pool_finish(space->equations, p, term_transpose(p, term_kernel(p, term_transpose(p, space->basis))));
    }
}

void judge_basis(reference_t *reference, submission_t *given) {
    bool admitted = reference_admits(reference, given);
    if (!admitted && given->verdict.status == DLCE_OK)
        return;
    dlce_error error;
    if (given->key == KEY_D && !reference->surfaces &&
        !(reference->surfaces = global_surfaces(&reference->result->global, &error))) {
        given->verdict.status = status_worst(given->verdict.status, DLCE_UNDECIDED);
        verdict_note(&given->verdict, "%s", error.message);
        return;
    }
    subspace_t space = {.reference = reference,
                        .basis = given->key == KEY_D        ? reference->surfaces + given->place
                                 : given->key == KEY_NULL_R ? step_null(reference->step, SIDE_V)
                                                            : step_null(reference->step, SIDE_U)};
    if (given->key == KEY_D && given->standard == WITHIN_TOLERANCE)
        space.momentum_unit = blocks_momentum_exponent(&reference->result->input->system, given->place);
    init_equations(&space, given);
    arb_mat_init(space.projector, 0, 0);
    if (admitted)
        conclude(&space, given);
    if (given->verdict.status == DLCE_FALSE)
        diagnose_mistake(reference, given, view_passes, &space);
    fmpq_mat_clear(space.equations);
    arb_mat_clear(space.projector);
}

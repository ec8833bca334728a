/* Results that have one right value. */
#include "judge/measure/measure.h"
#include "linalg/qmat.h"

void init_null_projector(fmpq_mat_t out, const step_result_t *step, side_t side) {
    if (step->rank == step->q) {
        fmpq_mat_init(out, step->q, step->q);
        return;
    }
    const fmpq_mat_struct *R = step->step->R;
    qmat_init_product(out, side == SIDE_U ? R : step->pinv, side == SIDE_U ? step->pinv : R);
    fmpq_mat_neg(out, out);
    for (slong i = 0; i < step->q; i++)
        fmpq_add_si(fmpq_mat_entry(out, i, i), fmpq_mat_entry(out, i, i), 1);
}

/* The paper's K: L = K+, R = K and Rbar = -K-. */
static void init_dynamical_matrix(fmpq_mat_t K, const system_t *system) {
    slong q = system->q;
    fmpq_mat_init(K, (system->t + 1) * q, (system->t + 1) * q);
    for (slong n = 0; n < system->t; n++) {
        const step_t *step = system_step(system, n);
        for (slong i = 0; i < q; i++)
            for (slong j = 0; j < q; j++) {
                slong row = n * q + i, col = n * q + j;
                fmpq_add(fmpq_mat_entry(K, row, col), fmpq_mat_entry(K, row, col),
                         fmpq_mat_entry(step->L, i, j));
                fmpq_set(fmpq_mat_entry(K, row, col + q), fmpq_mat_entry(step->R, i, j));
                fmpq_set(fmpq_mat_entry(K, col + q, row), fmpq_mat_entry(step->R, i, j));
                fmpq_neg(fmpq_mat_entry(K, row + q, col + q), fmpq_mat_entry(step->Rbar, i, j));
            }
    }
}

static slong true_count(const subject_t *subject, const given_t *given, slong i) {
    const global_t *global = &subject->result->global;
    slong slice = given->place < 0 ? i : given->place;
    switch (given->key) {
    case KEY_RANK:
        return subject->step->rank;
    case KEY_MULTIPLICITIES:
        return subject->step->svd.multiplicity[i];
    case KEY_DIM_SOLUTIONS:
        return global->dim_solutions;
    case KEY_PROPAGATING:
        return global->propagating;
    case KEY_DIMS:
        return global->slices[slice].dim;
    case KEY_FIRST_CLASS:
        return global->slices[slice].first_class;
    default:
        return global->slices[slice].second_class;
    }
}

static void init_rational_truth(fmpq_mat_t out, const subject_t *subject, const given_t *given) {
    if (keys[given->key].kind == KIND_COUNT) {
        slong rows, cols;
        subject_shape(&rows, &cols, subject, given);
        fmpq_mat_init(out, rows, cols);
        for (slong i = 0; i < rows; i++)
            fmpq_set_si(fmpq_mat_entry(out, i, 0), true_count(subject, given, i), 1);
    } else if (given->key == KEY_K) {
        init_dynamical_matrix(out, &subject->result->input->system);
    } else if (given->key == KEY_P || given->key == KEY_PBAR) {
        init_null_projector(out, subject->step, given->key == KEY_P ? SIDE_U : SIDE_V);
    } else if (given->key == KEY_YNEXT) {
        fmpq_mat_t E;
        step_init_exact(E, subject->step, "E");
        qmat_init_product(out, E, given->state);
        fmpq_mat_clear(E);
    } else {
        step_init_exact(out, subject->step, keys[given->key].name);
    }
}

/* Whether the value is exactly the claimed one, or exactly half a last place away from it. */
static dlce_status decide_singular_value(subject_t *subject, const given_t *given, slong i, slong j,
                                         slong value) {
    qqbar_t x;
    fmpq_t slack;
    qqbar_init(x);
    fmpq_init(slack);
    given_get_algebraic(x, given, i, j);
    given_get_slack(slack, given, i, j);
    qqbar_add_fmpq(x, x, slack);
    dlce_status status = sigma_equals(subject, x, value);
    if (status != DLCE_OK && !fmpq_is_zero(slack)) {
        fmpq_mul_2exp(slack, slack, 1);
        qqbar_sub_fmpq(x, x, slack);
        status = sigma_equals(subject, x, value) == DLCE_OK ? DLCE_OK : DLCE_UNDECIDED;
    }
    qqbar_clear(x);
    fmpq_clear(slack);
    return status;
}

/* The number of the distinct value in row i of a spectrum's result; -1 for zero. */
static slong *init_value_numbers(const svd_t *svd, key_id_t key) {
    slong *numbers = allocate(svd->q, sizeof(slong)), i = 0;
    for (slong j = 0; j < svd->values; j++)
        for (slong k = 0; k < (key == KEY_SINGULAR_VALUES ? 1 : svd->multiplicity[j]); k++)
            numbers[i++] = j;
    while (i < svd->q)
        numbers[i++] = -1;
    return numbers;
}

static void init_spectrum_target(target_t *target, subject_t *subject, const given_t *given) {
    slong rows = given_rows(given), cols = given_cols(given);
    slong *numbers = init_value_numbers(&subject->step->svd, given->key);
    target_init(target, rows, cols, "true");
    for (slong i = 0; i < rows && numbers[i] >= 0; i++)
        svd_get_value(arb_mat_entry(target->balls, i, i % cols), &subject->step->svd, numbers[i]);
    if (given->standard != WITHIN_TOLERANCE) {
        dlce_status *decided = allocate(rows * cols, sizeof(dlce_status));
        for (slong k = 0; k < rows * cols; k++) {
            slong i = k / cols, j = k % cols;
            decided[k] = measure_entry(given, target, i, j, subject->prec);
            if (decided[k] == DLCE_UNDECIDED && j == i % cols && numbers[i] >= 0)
                decided[k] = decide_singular_value(subject, given, i, j, numbers[i]);
        }
        target->decided = decided;
    }
    flint_free(numbers);
}

typedef struct {
    subject_t *subject;
    const target_t *target; /* NULL for the spectrum, whose target depends on the view */
} trial_t;

static bool view_passes(void *context, const given_t *view) {
    trial_t *trial = context;
    double error;
    if (trial->target)
        return measure(&error, trial->subject, view, trial->target) == DLCE_OK;
    target_t target;
    init_spectrum_target(&target, trial->subject, view);
    bool passes = measure(&error, trial->subject, view, &target) == DLCE_OK;
    target_clear(&target);
    return passes;
}

static void conclude(subject_t *subject, given_t *given, const target_t *target) {
    verdict_t *verdict = &given->verdict;
    verdict->status = measure(&verdict->error, subject, given, target);
    if (verdict->status == DLCE_FALSE)
        describe_difference(subject, given, target);
    else if (verdict->status == DLCE_UNDECIDED)
        verdict_note(verdict, "the true value is too close to the edge of what is allowed");
}

static void judge_spectrum(subject_t *subject, given_t *given) {
    target_t target;
    init_spectrum_target(&target, subject, given);
    conclude(subject, given, &target);
    target_clear(&target);
    if (given->verdict.status == DLCE_FALSE)
        diagnose_slip(subject, given, view_passes, &(trial_t){subject, NULL});
}

static void judge_rational(subject_t *subject, given_t *given, bool admitted) {
    fmpq_mat_t truth;
    target_t target;
    init_rational_truth(truth, subject, given);
    target_init_rational(&target, truth, "true", subject->prec);
    if (admitted)
        conclude(subject, given, &target);
    if (given->verdict.status == DLCE_FALSE)
        diagnose_slip(subject, given, view_passes, &(trial_t){subject, &target});
    target_clear(&target);
    fmpq_mat_clear(truth);
}

void judge_unique(subject_t *subject, given_t *given) {
    bool admitted = judge_admits(subject, given);
    if (keys[given->key].kind == KIND_SPECTRUM) {
        if (admitted)
            judge_spectrum(subject, given);
    } else if (admitted || given->key == KEY_C || given->key == KEY_CBAR) { /* these may be transposed */
        judge_rational(subject, given, admitted);
    }
}

/* Which failures among the floats of one step follow from an earlier one.
 *
 * A failure follows from an earlier one when it is what its formula gives on that wrong result. */
#include "judge/kinds.h"

#include "judge/measure/measure.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"

/* What the formulas are made of, as the other program seems to have it. Any may be NULL. */
typedef struct {
    const step_result_t *step;
    pool_t pool;
    term_t vectors[2], pinv, projector[2];
} ingredients_t;

static bool is_usable(const reference_t *reference, const submission_t *given) {
    return !given->nonfinite && !given->vector_count && reference_shape_fits(reference, given);
}

static term_t as_term(pool_t *p, const submission_t *given) {
    fmpq_mat_struct *out = pool_add(p);
    submission_init_exact(out, p->field, given);
    return given->key == KEY_VT ? term_transpose(p, out) : out;
}

/* Each column times that power of the midpoint of its entry in Sigmabar. */
static term_t times_sigma(ingredients_t *own, term_t vectors, int power) {
    const svd_t *svd = &own->step->svd;
    fmpq_mat_struct *scale = pool_add(&own->pool);
    qmat_init_identity(scale, fmpq_mat_ncols(vectors));
    arb_t value;
    arb_init(value);
    for (slong j = 0, k = 0; j < svd->values; j++)
        for (slong end = k + svd->multiplicity[j] * field_degree(own->pool.field); k < end; k++) {
            svd_get_value(value, svd, j);
            arf_get_fmpq(fmpq_mat_entry(scale, k, k), arb_midref(value));
            fmpq_pow_si(fmpq_mat_entry(scale, k, k), fmpq_mat_entry(scale, k, k), power);
        }
    arb_clear(value);
    return term_product(&own->pool, vectors, scale);
}

static bool is_all_vectors(key_id_t key) {
    return keys[key].kind == KIND_VECTORS && keys[key].cols == SIZE;
}

static void take_vectors(ingredients_t *own, const reference_t *reference, submission_t *const *list,
                         slong count) {
    pool_t *p = &own->pool;
    slong q = own->step->q, rank = own->step->rank;
    for (slong n = 0; n < count; n++)
        if (is_all_vectors(list[n]->key) && is_usable(reference, list[n])) {
            side_t side = keys[list[n]->key].formula->side;
            own->vectors[side] = as_term(p, list[n]);
            term_t null = term_block(p, own->vectors[side], 0, rank, q, q - rank);
            own->projector[side] = term_product(p, null, term_transpose(p, null));
        }
    if (own->vectors[SIDE_U] && own->vectors[SIDE_V])
        own->pinv = term_product(p, times_sigma(own, term_block(p, own->vectors[SIDE_V], 0, 0, q, rank), -1),
                                 term_transpose(p, term_block(p, own->vectors[SIDE_U], 0, 0, q, rank)));
}

/* E holds the pseudoinverse in its upper right block, and C the projector in its right one. */
static void take_matrix(ingredients_t *own, const submission_t *source) {
    pool_t *p = &own->pool;
    slong q = own->step->q;
    term_t whole = as_term(p, source),
           block = term_block(p, whole, 0, surd_mat_cols(p->field, whole) - q, q, q);
    if (source->key != KEY_PINV && source->key != KEY_E) {
        own->projector[keys[source->key].sides[0]] = block;
        return;
    }
    own->pinv = block;
    for (side_t side = SIDE_U; side <= SIDE_V; side++) {
        fmpq_mat_struct *projector = pool_add(p);
        formula_projector_from(projector, own->step, side, block);
        own->projector[side] = projector;
    }
}

/* NULL if an ingredient is missing. */
static term_t derive(ingredients_t *own, key_id_t key) {
    const formula_t *formula = keys[key].formula;
    side_t side = formula ? formula->side : keys[key].sides[0];
    pool_t *p = &own->pool;
    if (key == KEY_PINV || key == KEY_P || key == KEY_PBAR)
        return key == KEY_PINV ? own->pinv : own->projector[side];
    if ((key == KEY_E || key == KEY_EBAR) && own->pinv) {
        (key == KEY_E ? formula_E_from : formula_Ebar_from)(pool_add(p), own->step, own->pinv);
    } else if ((key == KEY_C || key == KEY_CBAR) && own->projector[side]) {
        formula_constraint_matrix_from(pool_add(p), own->step, side, own->projector[side]);
    } else if (formula && own->vectors[side] && !is_all_vectors(key)) {
        int power = formula_power(formula, 0) != 0;
        term_t basis = times_sigma(own, own->vectors[side], -power),
               dual = times_sigma(own, own->vectors[side], power);
        formula_on_basis(pool_add(p), formula, own->step, basis, dual);
    } else {
        return NULL;
    }
    return p->terms[p->count - 1];
}

static bool follows(ingredients_t *own, const reference_t *reference, const submission_t *given) {
    term_t derived = derive(own, given->key);
    if (!derived)
        return false;
    target_t target;
    double error;
    target_init_exact(&target, own->pool.field, derived, "derived", reference->prec);
    bool passes = measure(&error, reference, given, &target) == DLCE_OK;
    target_clear(&target);
    return passes;
}

/* Both U and V are among the ingredients, so a result of one side is laid to that side alone. */
static bool may_cause(const submission_t *source, const submission_t *given) {
    const key_info_t *key = keys + given->key;
    if (!is_all_vectors(source->key) || (!key->formula && key->sides[0] != key->sides[1]))
        return true;
    return keys[source->key].formula->side == (key->formula ? key->formula->side : key->sides[0]);
}

static void trace_from(submission_t *source, const reference_t *reference, submission_t *const *list,
                       slong count, bool *caused) {
    ingredients_t own = {.step = reference->step, .pool = step_pool(reference->step)};
    if (is_all_vectors(source->key))
        take_vectors(&own, reference, list, count);
    else
        take_matrix(&own, source);
    char *followers = NULL;
    for (slong n = 0; n < count; n++) {
        submission_t *given = list[n];
        if (given == source || caused[n] || given->verdict.status != DLCE_FALSE ||
            !is_usable(reference, given) || !may_cause(source, given) || !follows(&own, reference, given))
            continue;
        verdict_clear(&given->verdict);
        given->verdict = (verdict_t){.status = DLCE_FALSE, .explained = true};
        verdict_note(&given->verdict, "it follows from the wrong %s: its formula gives this on yours",
                     keys[source->key].name);
        string_append(&followers, "%s%s", followers ? ", " : "", keys[given->key].name);
        caused[n] = true;
    }
    if (followers)
        verdict_note(&source->verdict, "mend this first; it is why these fail: %s", followers);
    flint_free(followers);
    pool_clear(&own.pool);
}

void diagnose_causes(reference_t *reference, submission_t *const *list, slong count) {
    static const key_id_t earliest_first[] = {KEY_U,    KEY_V, KEY_VT, KEY_PINV, KEY_P,
                                              KEY_PBAR, KEY_E, KEY_C,  KEY_CBAR};
    bool *caused = allocate(count, sizeof(bool));
    for (slong k = 0; k < COUNT_OF(earliest_first); k++)
        for (slong n = 0; n < count; n++)
            if (list[n]->key == earliest_first[k] && list[n]->verdict.status == DLCE_FALSE && !caused[n] &&
                is_usable(reference, list[n])) {
                caused[n] = true; /* so that no later result is blamed for it */
                trace_from(list[n], reference, list, count, caused);
            }
    flint_free(caused);
}

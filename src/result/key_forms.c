/* What follows from a row of the table of results: whether it is known, its shape, and its value in each
 * form. */
#include "result/keys.h"

#include "families/repetition.h"
#include "linalg/qmat.h"
#include "step/balls.h"
#include "step/closed_form.h"
#include "waves/waves.h"

static slong extent(const query_t *at, extent_t which) {
    const system_t *system = &at->result->input->system;
    switch (which) {
    case SIZE:
        return system->q;
    case PHASE:
        return 2 * system->q;
    case RANK:
        return at->step->rank;
    case NULLITY:
        return system->q - at->step->rank;
    case VALUES:
        return at->step->svd.values;
    case SLICES:
        return at->slice < 0 ? system->t + 1 : 1;
    case SURFACE:
        return at->result->global.slices[at->slice].dim;
    case VARIABLES:
        return (system->t + 1) * system->q;
    default:
        return 1;
    }
}

/* For a key without a check of its own. */
static bool lacks_counts(key_id_t key, const dlce_result *result) {
    if (key == KEY_RANK || key == KEY_PRE_CONSTRAINTS || key == KEY_POST_CONSTRAINTS)
        return !result_has_ranks(result);
    return !result_has_counts(result) &&
           (key == KEY_EQUIVALENT || key == KEY_DIM_SOLUTIONS || key == KEY_PROPAGATING ||
            (keys[key].scope == OF_SLICE && key != KEY_ACTIVE));
}

dlce_status key_check(key_id_t key, const dlce_result *result, dlce_error *error) {
    const system_t *system = &result->input->system;
    if (keys[key].check)
        return keys[key].check(result, error);
    if (result->solvability && (key == KEY_D || (keys[key].scope == OF_STATE && keys[key].formula)))
        return fail(error, DLCE_UNDECIDED, "%s is defined only for an action without sources",
                    keys[key].name);
    if (lacks_counts(key, result))
        return check_counts(result, error);
    bool has_generic_value = key == KEY_RANK || (keys[key].kind == KIND_COUNT &&
                                                 (keys[key].scope == OF_CASE || keys[key].scope == OF_SLICE));
    if (case_is_stencil(result->input) && !has_generic_value && key != KEY_SYMPLECTIC)
        return fail(error, DLCE_UNDECIDED, "%s needs a torus within the limits on writing it out",
                    keys[key].name);
    if (system->parameter_count == 0 || has_generic_value || key == KEY_SYMPLECTIC)
        return DLCE_OK;
    return fail(error, DLCE_UNDECIDED, "%s needs a value of %s: give one with --set", keys[key].name,
                system->parameters->name);
}

dlce_status key_check_at(key_id_t key, const query_t *at, dlce_error *error) {
    dlce_status status = key_check(key, at->result, error);
    if (status == DLCE_OK && query_lacks(at, key))
        return step_check_svd(at->step, error);
    return status == DLCE_OK && keys[key].check_query ? keys[key].check_query(at, error) : status;
}

void key_shape(slong *rows, slong *cols, key_id_t key, const query_t *at) {
    *rows = extent(at, keys[key].rows);
    *cols = extent(at, keys[key].cols);
    if (keys[key].init_exact && (keys[key].rows == AS_FOUND || keys[key].cols == AS_FOUND)) {
        fmpq_mat_t value;
        keys[key].init_exact(value, at);
        *rows = surd_mat_rows(key_field(key, at), value);
        *cols = surd_mat_cols(key_field(key, at), value);
        fmpq_mat_clear(value);
    } else if (keys[key].rows == AS_FOUND) {
        reals_t reals;
        keys[key].init_reals(&reals, at->result);
        *rows = reals.rows;
        *cols = reals.cols;
        reals_clear(&reals);
    }
}

bool key_needs_padding(key_id_t key) {
    return keys[key].kind != KIND_COUNT && keys[key].kind != KIND_REAL &&
           (keys[key].kind != KIND_SPECTRUM || keys[key].cols != ONE);
}

void key_init_state(fmpq_mat_t out, key_id_t key, const query_t *at) {
    if (key != KEY_YDDOT_NEXT) {
        fmpq_mat_init_set(out, at->state);
        return;
    }
    fmpq_mat_t E;
    formula_E(E, at->step);
    qmat_init_product(out, E, at->state);
    fmpq_mat_clear(E);
}

/* The spectrum is a column of all values, a diagonal matrix, or a column of the distinct ones. */
static void init_spectrum(arb_mat_t out, key_id_t key, const query_t *at) {
    const svd_t *svd = step_values(at->step);
    slong rows, cols;
    key_shape(&rows, &cols, key, at);
    arb_mat_init(out, rows, cols);
    for (slong j = 0, i = 0; j < svd->values; j++)
        for (slong end = i + (keys[key].rows == VALUES ? 1 : svd->multiplicity[j]); i < end; i++)
            svd_get_value(arb_mat_entry(out, i, i % cols), svd, j);
}

void key_init_balls(arb_mat_t out, key_id_t key, const query_t *at) {
    if (keys[key].kind == KIND_SPECTRUM) {
        init_spectrum(out, key, at);
    } else if (keys[key].kind == KIND_REAL) {
        reals_t reals;
        keys[key].init_reals(&reals, at->result);
        reals_init_balls(out, &reals, 4 * at->result->digits + FLINT_BITS);
        reals_clear(&reals);
    } else if (keys[key].scope == OF_STEP) {
        step_init_balls(out, at->step, keys[key].formula);
    } else {
        fmpq_mat_t y;
        key_init_state(y, key, at);
        step_init_coordinates(out, at->step, keys[key].formula, y);
        fmpq_mat_clear(y);
    }
}

static bool init_closed_spectrum(radical_mat_t *out, key_id_t key, const query_t *at) {
    const closed_form_t *form = at->step->svd_failure ? NULL : step_closed_form(at->step);
    const svd_t *svd = &at->step->svd;
    if (!form)
        return false;
    slong rows, cols;
    key_shape(&rows, &cols, key, at);
    radical_mat_init(out, rows, cols, RADICAL_PER_ROW);
    for (slong j = 0, i = 0; j < svd->values; j++)
        for (slong end = i + (keys[key].rows == VALUES ? 1 : svd->multiplicity[j]); i < end; i++) {
            fmpq_one(fmpq_mat_entry(out->rational, i, i % cols));
            fmpq_set(out->radicands + i, fmpq_mat_entry(form->sigma_squared, 0, j));
        }
    return true;
}

bool key_init_closed_form(radical_mat_t *out, key_id_t key, const query_t *at) {
    if (keys[key].kind == KIND_SPECTRUM)
        return init_closed_spectrum(out, key, at);
    if (keys[key].kind == KIND_REAL)
        return false;
    if (keys[key].scope == OF_STEP)
        return closed_form_init_matrix(out, at->step, keys[key].formula);
    fmpq_mat_t y;
    key_init_state(y, key, at);
    bool found = closed_form_init_coordinates(out, at->step, keys[key].formula, y);
    fmpq_mat_clear(y);
    return found;
}

slong key_virtual_count(key_id_t key, int axis, const step_t *step) {
    const key_info_t *info = keys + key;
    extent_t extent = axis == 0 ? info->rows : info->cols;
    if (info->scope != OF_STEP || (extent != SIZE && extent != PHASE && extent != NULLITY))
        return 0;
    if (key == KEY_SIGMA)
        return step->q - FLINT_MIN(step->R.rows, step->R.cols);
    side_t side = info->formula ? info->formula->side : info->sides[axis];
    return step->q - (side == SIDE_U ? step->R.rows : step->R.cols);
}

/* A virtual variable is a null direction of its own, on which L, R and Rbar vanish. */
int key_virtual_entry(key_id_t key, slong block_row, slong block_col) {
    const formula_t *formula =
        keys[key].kind == KIND_ADAPTED ? formula_adapted(keys[key].sides[0]) : keys[key].formula;
    if (formula) {
        formula_block_t term = formula->layout == AS_ROWS ? formula->parts[block_row].blocks[block_col]
                                                          : formula->parts[block_col].blocks[block_row];
        return term.weight == ALONE ? term.sign : 0;
    }
    return keys[key].kind == KIND_BASIS || key == KEY_P || key == KEY_PBAR ||
           ((key == KEY_C || key == KEY_CBAR) && block_col == 1);
}

#include "result/values.h"

#include "global/bases.h"
#include "text/doubles.h"

#include <math.h>

const slong rounding_digits[ROUNDING_TRIES] = {DEFAULT_DIGITS, 330, 1000};

void key_value_init_exact(key_value_t *value, const surd_field_t *field, fmpq_mat_t exact) {
    *value = (key_value_t){
        .rows = surd_mat_rows(field, exact), .cols = surd_mat_cols(field, exact), .field = field};
    *value->exact = *exact;
    arb_mat_init(value->balls, 0, 0);
}

void key_value_init_balls(key_value_t *value, arb_mat_t balls) {
    *value =
        (key_value_t){.representation = AS_BALLS, .rows = arb_mat_nrows(balls), .cols = arb_mat_ncols(balls)};
    *value->balls = *balls;
    fmpq_mat_init(value->exact, 0, 0);
}

static dlce_status init_surface(fmpq_mat_t out, const query_t *at, dlce_error *error) {
    const global_t *global = &at->result->global;
    fmpq_mat_init(out, 0, 0);
    fmpq_mat_struct *surfaces = global_surfaces(global, error);
    if (!surfaces)
        return DLCE_UNDECIDED;
    fmpq_mat_swap(out, surfaces + at->slice);
    for (slong n = 0; n <= global->system->t; n++)
        fmpq_mat_clear(surfaces + n);
    flint_free(surfaces);
    return DLCE_OK;
}

dlce_status key_value_init(key_value_t *value, key_id_t key, const query_t *at, preference_t preference,
                           dlce_error *error) {
    dlce_status status = DLCE_OK;
    fmpq_mat_t exact;
    radical_mat_t radicals;
    arb_mat_t balls;
    if (keys[key].kind == KIND_REAL) {
        key_init_balls(balls, key, at);
        key_value_init_balls(value, balls);
        keys[key].init_reals(&value->reals, at->result);
    } else if (key == KEY_D) {
        status = init_surface(exact, at, error);
        key_value_init_exact(value, key_field(key, at), exact);
    } else if (keys[key].init_exact) {
        keys[key].init_exact(exact, at);
        key_value_init_exact(value, key_field(key, at), exact);
    } else if (preference == PREFER_RADICALS && key_init_closed_form(&radicals, key, at)) {
        radical_mat_init_signed_squares(exact, &radicals);
        radical_mat_clear(&radicals);
        key_value_init_exact(value, NULL, exact);
        value->representation = AS_SIGNED_SQUARES;
    } else {
        key_init_balls(balls, key, at);
        key_value_init_balls(value, balls);
    }
    return status == DLCE_OK && at->step ? step_check(at->step, error) : status;
}

void key_value_clear(key_value_t *value) {
    fmpq_mat_clear(value->exact);
    arb_mat_clear(value->balls);
    reals_clear(&value->reals);
}

static bool add_real(surd_t *out, const real_t *x) {
    bool is_quadratic = x->kind == REAL_EXACT && qqbar_degree(x->exact) <= 2;
    if (is_quadratic)
        surd_add_quadratic(out, x->exact);
    return is_quadratic;
}

bool key_value_init_entry(surd_t *out, const key_value_t *value, slong i, slong j) {
    *out = (surd_t){0};
    if (value->representation == AS_BALLS)
        return value->reals.entries && add_real(out, value->reals.entries + i * value->reals.cols + j);
    if (value->representation == AS_ENTRIES) {
        surd_mat_init_entry(out, value->field, value->exact, i, j);
        return true;
    }
    fmpq_t square;
    fmpq_init(square);
    fmpq_abs(square, fmpq_mat_entry(value->exact, i, j));
    surd_add_square_root(out, square);
    if (fmpq_sgn(fmpq_mat_entry(value->exact, i, j)) < 0)
        surd_negate(out);
    fmpq_clear(square);
    return true;
}

void key_value_scale_columns(key_value_t *basis) {
    fmpq_t largest, size;
    fmpq_init(largest);
    fmpq_init(size);
    for (slong j = 0; j < fmpq_mat_ncols(basis->exact); j++) {
        fmpq_zero(largest);
        for (slong i = 0; i < fmpq_mat_nrows(basis->exact); i++) {
            fmpq_abs(size, fmpq_mat_entry(basis->exact, i, j));
            if (fmpq_cmp(size, largest) > 0)
                fmpq_swap(size, largest);
        }
        for (slong i = 0; i < fmpq_mat_nrows(basis->exact); i++)
            fmpq_div(fmpq_mat_entry(basis->exact, i, j), fmpq_mat_entry(basis->exact, i, j), largest);
    }
    fmpq_clear(largest);
    fmpq_clear(size);
}

static double rounded(const key_value_t *value, slong i, slong j) {
    if (value->representation == AS_SIGNED_SQUARES)
        return signed_square_root_to_double(fmpq_mat_entry(value->exact, i, j));
    if (value->representation == AS_ENTRIES)
        return entry_to_double(value->field, value->exact, i, j);
    arf_srcptr middle = arb_midref(arb_mat_entry(value->balls, i, j));
    if (arf_is_inf(middle))
        return arf_get_d(middle, ARF_RND_NEAR);
    surd_t entry;
    double nearest = key_value_init_entry(&entry, value, i, j)
                         ? surd_to_double(&entry)
                         : ball_to_double(arb_mat_entry(value->balls, i, j));
    surd_clear(&entry);
    return nearest;
}

slong key_value_round(double *out, const key_value_t *value) {
    slong unknown = 0;
    for (slong i = 0; i < value->rows; i++)
        for (slong j = 0; j < value->cols; j++, out++) {
            *out = rounded(value, i, j);
            unknown += isnan(*out) != 0;
        }
    return unknown;
}

int key_dimensions(key_id_t key) {
    return (keys[key].rows != ONE) + (keys[key].cols != ONE);
}

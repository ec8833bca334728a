/* A result as doubles or as text. */
#include "analyse/analyse.h"
#include "api/complex_values.h"
#include "api/formulas.h"
#include "api/request.h"
#include "api/sympy_text.h"
#include "api/widened.h"
#include "text/notation.h"

#include <math.h>
#include <string.h>

enum { SPARE_DIGITS = 5 };

/* The decimal ball holds x, and is hardly wider. */
static char *ball_text(const arb_t x, slong digits) {
    slong whole_digits = FLINT_MAX(arf_abs_bound_lt_2exp_si(arb_midref(x)), 0) / 3;
    char *printed = arb_get_str(x, digits + whole_digits + SPARE_DIGITS, ARB_STR_MORE);
    char *text = *printed != '[' ? string_printf("%s +/- 0", printed)
                                 : string_printf("%s%.*s", printed[1] == '+' ? "0 " : "",
                                                 (int)strlen(printed) - 2, printed + 1);
    flint_free(printed);
    return text;
}

/* NULL if it has no such form. */
static char *entry_text(const key_value_t *value, slong i, slong j, dlce_form form, slong digits) {
    arb_srcptr given = value->representation == AS_BALLS ? arb_mat_entry(value->balls, i, j) : NULL;
    if (given && arf_is_inf(arb_midref(given)))
        return string_printf("%sinf", arf_sgn(arb_midref(given)) < 0 ? "-" : "");
    if (given && form == DLCE_BALL_TEXT)
        return ball_text(given, digits);
    surd_t entry;
    if (!key_value_init_entry(&entry, value, i, j))
        return value->reals.entries ? sympy_real(value->reals.entries + i * value->reals.cols + j) : NULL;
    arb_t ball;
    arb_init(ball);
    if (form == DLCE_BALL_TEXT)
        surd_get_arb(ball, &entry, 4 * (digits + SPARE_DIGITS) + 2 * surd_bits(&entry));
    char *text = form == DLCE_BALL_TEXT ? ball_text(ball, digits) : text_surd(&entry, &SURD_AS_INPUT);
    arb_clear(ball);
    surd_clear(&entry);
    return text;
}

static char *lines_of(const key_value_t *value, dlce_form form, slong digits) {
    lines_t lines = {0};
    for (slong k = 0; k < value->rows * value->cols && !lines.has_gap; k++)
        lines_add(&lines, entry_text(value, k / value->cols, k % value->cols, form, digits));
    return lines_finish(&lines);
}

/* Replaces each NaN by zero, if the ball holds that, or else by the double nearest to its midpoint. */
static void round_midpoints(double *out, const key_value_t *value) {
    for (slong k = 0; k < value->rows * value->cols; k++)
        if (isnan(out[k])) {
            arb_srcptr ball = arb_mat_entry(value->balls, k / value->cols, k % value->cols);
            out[k] = arb_contains_zero(ball) ? 0 : arf_get_d(arb_midref(ball), ARF_RND_NEAR);
        }
}

/* U and V are the same at every precision (docs/svd.md), so sharper balls are those of the same numbers. */
static dlce_status round_with_more_digits(double *out, const request_t *request, const dlce_result *result,
                                          dlce_error *error) {
    for (slong k = 0; k < ROUNDING_TRIES; k++) {
        if (rounding_digits[k] <= result->digits)
            continue;
        dlce_result *sharper;
        dlce_status status =
            analyse(&sharper, result->input, &(analysis_t){.digits = rounding_digits[k], .jobs = 1}, error);
        if (!sharper)
            return status;
        key_value_t value;
        status = request_init_value(&value, request, sharper, PREFER_RADICALS, error);
        bool settled = status != DLCE_OK || key_value_round(out, &value) == 0;
        key_value_clear(&value);
        dlce_result_free(sharper);
        if (settled)
            return status;
    }
    return fail(error, DLCE_UNDECIDED,
                "an entry is too near halfway between two doubles to tell which is nearer");
}

static dlce_status fill(dlce_array *array, key_value_t *value, const request_t *request,
                        const dlce_result *result, dlce_form form, dlce_error *error) {
    const key_info_t *key = keys + request->key;
    *array =
        (dlce_array){.dimensions = key->rows == SLICES && request->n >= 0 ? 0 : key_dimensions(request->key),
                     .counts = key->kind == KIND_COUNT,
                     .rows = value->rows,
                     .cols = value->cols};
    array->is_complex = case_is_complex(result->input) && complex_has_parts(request->key);
    array->cols /= 1 + array->is_complex;
    if (result_is_uncertain(result) && value->representation != AS_ENTRIES && form != DLCE_DOUBLES &&
        form != DLCE_BALL_TEXT)
        return fail(error, DLCE_UNDECIDED, "%s varies within the radii, so ask for its balls", key->name);
    if (form == DLCE_BALL_TEXT)
        widen_value(value, request->key, result, request->n);
    if (form == DLCE_EXACT_TEXT || form == DLCE_BALL_TEXT) {
        array->text = lines_of(value, form, result->digits);
        return array->text
                   ? DLCE_OK
                   : fail(error, DLCE_UNDECIDED,
                          "%s has no form in rationals and square roots that dlce can find", key->name);
    }
    if (key->kind == KIND_BASIS)
        key_value_scale_columns(value);
    array->doubles = allocate(value->rows * value->cols, sizeof *array->doubles);
    if (key_value_round(array->doubles, value) == 0)
        return DLCE_OK;
    if (form == DLCE_NEAREST_DOUBLES)
        return round_with_more_digits(array->doubles, request, result, error);
    /* Singular values have relative radii, so this is a near tie, and rare. */
    bool worth_more = key->kind == KIND_SPECTRUM && result->digits >= DEFAULT_DIGITS;
    if (!worth_more || round_with_more_digits(array->doubles, request, result, NULL) != DLCE_OK)
        round_midpoints(array->doubles, value);
    return DLCE_OK;
}

static dlce_status fill_by_name(dlce_array *array, const dlce_result *result, const char *name, slong n,
                                dlce_form form, dlce_error *error) {
    if (name && form == DLCE_EXACT_TEXT && is_list_of_names(name))
        return names_fill(array, result->input, name, n, error);
    request_t request;
    dlce_status status = request_find(&request, result, name, n, error);
    if (status != DLCE_OK)
        return status;
    if (form == DLCE_EXACT_TEXT && is_formula(&request, result))
        return formula_fill(array, &request, result, error);
    key_value_t value;
    preference_t preference =
        form == DLCE_NEAREST_DOUBLES || form == DLCE_EXACT_TEXT ? PREFER_RADICALS : BALLS_SUFFICE;
    status = request_init_value(&value, &request, result, preference, error);
    if (status == DLCE_OK)
        status = fill(array, &value, &request, result, form, error);
    key_value_clear(&value);
    return status;
}

dlce_status dlce_result_array(dlce_array **out, const dlce_result *result, const char *name, slong n,
                              dlce_form form, dlce_error *error) {
    if (out)
        *out = NULL;
    if (!out || !result || (unsigned)form > DLCE_BALL_TEXT)
        return fail(error, DLCE_BAD_INPUT,
                    "dlce_result_array needs a result, a dlce_form and a place for the array");
    dlce_array *array = allocate(1, sizeof *array);
    dlce_status status = fill_by_name(array, result, name, n, form, error);
    if (status == DLCE_OK)
        *out = array;
    else
        dlce_array_free(array);
    return status;
}

void dlce_array_free(dlce_array *array) {
    if (!array)
        return;
    flint_free(array->doubles);
    flint_free(array->text);
    flint_free(array);
}

#include "api/formulas.h"

#include <string.h>

#include "api/sympy_text.h"
#include "families/repetition.h"
#include "parameter/special.h"
#include "result/formula_keys.h"
#include "text/notation.h"
#include "waves/waves.h"

bool is_list_of_names(const char *name) {
    return strcmp(name, "variables") == 0 || strcmp(name, "parameters") == 0;
}

/* A variable without a name is x1, x2 and so on, as in the report. */
dlce_status names_fill(dlce_array *array, const dlce_case *input, const char *name, slong n,
                       dlce_error *error) {
    const system_t *system = &input->system;
    bool of_variables = strcmp(name, "variables") == 0;
    if (of_variables && (n < -1 || n > system->t))
        return fail(error, DLCE_BAD_INPUT, "%s needs the number of a slice, from 0 to %ld", name, system->t);
    slong count = of_variables ? system->q / step_parts(system->distinct) : system->parameter_count;
    lines_t lines = {0};
    for (slong k = 0; k < count; k++) {
        const char *given =
            of_variables ? case_variable_name(input, FLINT_MAX(n, 0), k) : system->parameters[k].name;
        lines_add(&lines, given ? string_printf("%s", given) : string_printf("x%ld", k + 1));
    }
    *array = (dlce_array){.dimensions = 1, .rows = count, .cols = 1, .text = lines_finish(&lines)};
    return DLCE_OK;
}

static dlce_status fill_matrix(dlce_array *array, const request_t *request, const dlce_result *result,
                               dlce_error *error) {
    scalar_mat_t a;
    dlce_status status = key_init_formula(&a, request->key, result, request->n, error);
    lines_t lines = {0};
    for (slong k = 0; k < a.rows * a.cols; k++)
        lines_add(&lines, sympy_scalar(a.entries + k, &result->input->system));
    *array = (dlce_array){.dimensions = 2, .rows = a.rows, .cols = a.cols, .text = lines_finish(&lines)};
    scalar_mat_clear(&a);
    return status;
}

/* NULL if it compares a parameter with a root that moves with the other. */
static char *inequality_text(const inequality_t *item, const family_t *family, const chart_t *chart,
                             const system_t *system) {
    char *left = NULL, *right = NULL;
    if (item->kind == OF_SIGN) {
        scalar_t wall;
        scalar_init(&wall);
        space_get_scalar(&wall, family_space(family), chart->walls.items + item->wall);
        left = sympy_scalar(&wall, system);
        right = string_printf("0");
        scalar_clear(&wall);
    } else if (item->kind == OF_COLUMN) {
        left = sympy_name(system->parameters->name);
        right = sympy_algebraic(chart->columns.cuts + item->root);
    }
    char *text = right ? string_printf("%s %s %s, ", left, item->side > 0 ? ">" : "<", right) : NULL;
    flint_free(left);
    flint_free(right);
    return text;
}

static void append_ranges(lines_t *text, const system_t *system) {
    for (slong k = 0; k < 2 * system->parameter_count; k++) {
        const parameter_t *parameter = system->parameters + k / 2;
        if (!parameter->is_bounded[k % 2])
            continue;
        lines_append(text, sympy_name(parameter->name));
        lines_append(text, string_printf(k % 2 ? " < " : " > "));
        lines_append(text, text_surd(parameter->bounds + k % 2, &SURD_AS_INPUT));
        lines_append(text, string_printf(", "));
    }
}

/* The region as And(the ranges, Or(And(inequalities), ...)). */
static dlce_status fill_region(dlce_array *array, const request_t *request, const dlce_result *result,
                               dlce_error *error) {
    const key_info_t *key = keys + request->key;
    const system_t *system = &result->input->system;
    dlce_status status = key->check_region(result, error);
    if (status != DLCE_OK)
        return status;
    const family_t *family = result->repetition->family;
    const chart_t *chart = key->chart(result);
    bool *region = allocate(chart->count, sizeof(bool));
    for (slong cell = 0; cell < chart->count; cell++)
        region[cell] = key->holds_on(result, cell);
    inequalities_t list;
    meter_t meter = meter_start(FAMILY_WORK, STABILITY_MEGABYTES);
    inequalities_init(&list, chart, region, &meter);
    lines_t text = {.has_gap = !meter_holds(&meter)};
    lines_append(&text, string_printf("And("));
    append_ranges(&text, system);
    lines_append(&text, string_printf("Or("));
    for (slong piece = 0; piece < list.pieces; piece++) {
        lines_append(&text, string_printf("And("));
        for (slong k = 0; k < list.count; k++)
            if (list.items[k].piece == piece)
                lines_append(&text, inequality_text(list.items + k, family, chart, system));
        lines_append(&text, string_printf("), "));
    }
    lines_add(&text, string_printf("))"));
    inequalities_clear(&list);
    flint_free(region);
    *array = (dlce_array){.rows = 1, .cols = 1, .text = lines_finish(&text)};
    return array->text ? DLCE_OK
                       : fail(error, DLCE_UNDECIDED,
                              "no signs of polynomials were found that give it; see the report");
}

static dlce_status fill_dispersion(dlce_array *array, const dlce_result *result, dlce_error *error) {
    dlce_status status = key_check(KEY_DISPERSION, result, error);
    if (status != DLCE_OK)
        return status;
    lines_t text = {0};
    lines_add(&text, dispersion_text(&result->waves->relation, result->input->sites));
    *array = (dlce_array){.rows = 1, .cols = 1, .text = lines_finish(&text)};
    return DLCE_OK;
}

static bool is_list_of_sheets(key_id_t key, const dlce_result *result) {
    return (key == KEY_SPECIAL || (key == KEY_POLES && !case_sources_may_have_poles(result->input))) &&
           result->input->system.parameter_count > 1 && result->special &&
           special_is_complete(result->special);
}

static dlce_status fill_sheets(dlce_array *array, key_id_t key, const dlce_result *result) {
    const special_sheets_t *found = &result->special->of_several;
    slong count = key == KEY_POLES ? found->pole_count : found->count;
    lines_t lines = {0};
    for (slong k = 0; k < count; k++)
        lines_add(&lines, sympy_scalar(key == KEY_POLES ? found->poles + k : &found->sheets[k].polynomial,
                                       &result->input->system));
    *array = (dlce_array){.dimensions = 1, .rows = count, .cols = 1, .text = lines_finish(&lines)};
    return DLCE_OK;
}

bool is_formula(const request_t *request, const dlce_result *result) {
    return key_has_formula(request->key, result) || request->key == KEY_DISPERSION ||
           is_list_of_sheets(request->key, result) ||
           (keys[request->key].holds_on && result->input->system.parameter_count > 1);
}

dlce_status formula_fill(dlce_array *array, const request_t *request, const dlce_result *result,
                         dlce_error *error) {
    const key_info_t *key = keys + request->key;
    if (is_list_of_sheets(request->key, result))
        return fill_sheets(array, request->key, result);
    dlce_error reason;
    dlce_status status = request->key == KEY_DISPERSION ? fill_dispersion(array, result, &reason)
                         : key->holds_on                ? fill_region(array, request, result, &reason)
                                                        : fill_matrix(array, request, result, &reason);
    return status == DLCE_OK ? DLCE_OK : fail(error, status, "%s: %s", key->name, reason.message);
}

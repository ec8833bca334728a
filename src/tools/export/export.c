#include "tools/export/export.h"

#include <math.h>
#include <string.h>

#include "analyse/analyse.h"
#include "global/bases.h"
#include "result/values.h"
#include "text/doubles.h"
#include "text/text.h"

enum { LARGEST_K = 1024 };

/* The results of a step, in the order of the file. */
static const key_id_t step_keys[] = {KEY_L,
                                     KEY_R,
                                     KEY_RBAR,
                                     KEY_RANK,
                                     KEY_MULTIPLICITIES,
                                     KEY_SINGULAR_VALUES,
                                     KEY_SIGMA,
                                     KEY_U,
                                     KEY_V,
                                     KEY_F,
                                     KEY_FBAR,
                                     KEY_WDOT,
                                     KEY_WDDOT,
                                     KEY_NULL_R,
                                     KEY_NULL_RT,
                                     KEY_PINV,
                                     KEY_C,
                                     KEY_E,
                                     KEY_CBAR,
                                     KEY_EBAR,
                                     KEY_WDOT_RATIONAL,
                                     KEY_WDDOT_RATIONAL,
                                     KEY_P,
                                     KEY_PBAR,
                                     KEY_WDOT_INVERSE,
                                     KEY_WDDOT_INVERSE};
static const key_id_t case_keys[] = {KEY_DIM_SOLUTIONS, KEY_PROPAGATING, KEY_DIMS, KEY_FIRST_CLASS,
                                     KEY_SECOND_CLASS};

typedef struct {
    export_t *export;
    const dlce_result *result;
    slong n;        /* the step or slice in the names of new arrays, or -1 */
    bool straddles; /* some ball holds a tie between doubles */
    bool last_try, input_is_rounded;
} builder_t;

static export_array_t *append(builder_t *builder, export_array_t array, const char *key, int length) {
    export_t *export = builder->export;
    export->arrays = grow(export->arrays, export->count, sizeof *export->arrays);
    array.name = string_printf("%.*s", length, key);
    if (builder->n >= 0)
        string_append(&array.name, "_%ld", builder->n);
    export->arrays[export->count] = array;
    return export->arrays + export->count++;
}

static export_array_t *add_array(builder_t *builder, const char *key, int dimensions, slong rows,
                                 slong cols) {
    export_array_t array = {.dimensions = dimensions, .rows = rows, .cols = cols};
    array.values = allocate(rows * cols, sizeof *array.values);
    return append(builder, array, key, (int)strlen(key));
}

static void array_clear(export_array_t *array) {
    flint_free(array->name);
    if (!array->borrowed)
        flint_free(array->values);
}

/* Takes the newest array out again if an entry has no proved, finite rounding. */
static void keep_if_finite(builder_t *builder) {
    export_t *export = builder->export;
    export_array_t *array = export->arrays + export->count - 1;
    for (slong k = 0; k < array->rows * array->cols; k++) {
        double value = array->values[k];
        if (isfinite(value))
            continue;
        builder->straddles |= isnan(value);
        findings_add(&export->warnings, DLCE_UNDECIDED, "%s is left out: row %ld, column %ld %s", array->name,
                     k / array->cols + 1, k % array->cols + 1,
                     isnan(value) ? "is too near halfway between two doubles to tell which is nearer"
                                  : "is too large for a double");
        array_clear(array);
        export->count--;
        return;
    }
}

static void add_count(builder_t *builder, const char *name, slong value) {
    export_array_t *array = add_array(builder, name, 0, 1, 1);
    array->integers = true;
    *array->values = (double)value;
}

/* Clears the value. */
static void add_value(builder_t *builder, key_id_t key, key_value_t *value) {
    export_array_t *array = add_array(builder, keys[key].name, key_dimensions(key), value->rows, value->cols);
    array->integers = keys[key].kind == KIND_COUNT;
    if (keys[key].kind == KIND_BASIS)
        key_value_scale_columns(value);
    key_value_round(array->values, value);
    builder->input_is_rounded |=
        key_is_input(key) && (value->field || !matrix_is_exact_in_doubles(value->exact));
    key_value_clear(value);
    keep_if_finite(builder);
}

/* What cannot be proved is reported by result_check, at the end. */
static void add_results(builder_t *builder, const key_id_t *list, slong count, query_t at) {
    for (const key_id_t *key = list; key < list + count; key++) {
        if (key_check_at(*key, &at, NULL) != DLCE_OK) /* a finding says why */
            continue;
        key_value_t value;
        key_value_init(&value, *key, &at, PREFER_RADICALS, NULL);
        add_value(builder, *key, &value);
    }
}

/* Arrays from..to-1 again, under the number of the present step. */
static void add_equal_step(builder_t *builder, slong from, slong to) {
    for (slong a = from; a < to; a++) {
        export_array_t array = builder->export->arrays[a];
        array.borrowed = true;
        append(builder, array, array.name, (int)(strrchr(array.name, '_') - array.name));
    }
}

/* False if it stopped early, because more digits are needed and may still be tried. */
static bool add_steps(builder_t *builder) {
    const system_t *system = &builder->result->input->system;
    slong *start = allocate(system->t + 1, sizeof *start), n = 0;
    for (; n < system->t; n++) {
        slong first = system_step(system, n)->first;
        builder->n = system->t > 1 ? n : -1;
        start[n] = builder->export->count;
        if (first < n)
            add_equal_step(builder, start[first], start[first + 1]);
        else
            add_results(builder, step_keys, COUNT_OF(step_keys), query_of_step(builder->result, n));
        if (builder->straddles && !builder->last_try)
            break;
    }
    flint_free(start);
    return n == system->t;
}

static void add_global(builder_t *builder) {
    const global_t *global = &builder->result->global;
    slong t = global->system->t;
    builder->n = -1;
    add_count(builder, "q", global->system->q);
    add_count(builder, "steps", t);
    add_results(builder, case_keys, COUNT_OF(case_keys), (query_t){.result = builder->result, .slice = -1});
    if ((t + 1) * global->system->q <= LARGEST_K)
        add_results(builder, &(key_id_t){KEY_K}, 1, (query_t){.result = builder->result});
    else
        findings_add(&builder->export->warnings, DLCE_OK, "note: K is left out, as it has more than %d rows",
                     LARGEST_K);
    dlce_error error;
    if (key_check(KEY_D, builder->result, &error) != DLCE_OK) {
        findings_add(&builder->export->warnings, DLCE_OK, "note: every D_n is left out: %s", error.message);
        return;
    }
    fmpq_mat_struct *surfaces = global_surfaces(global, &error);
    if (!surfaces) {
        findings_add(&builder->export->warnings, DLCE_UNDECIDED, "every D_n is left out: %s", error.message);
        return;
    }
    for (builder->n = 0; builder->n <= t; builder->n++) {
        key_value_t value;
        key_value_init_exact(&value, global->system->field, surfaces + builder->n);
        add_value(builder, KEY_D, &value);
    }
    flint_free(surfaces);
}

static void add_warnings(const builder_t *builder) {
    findings_t *warnings = &builder->export->warnings;
    const findings_t *findings = &builder->result->findings;
    for (const finding_t *finding = findings->items; finding < findings->items + findings->count; finding++)
        if (finding->status != DLCE_OK)
            findings_add(warnings, finding->status, "%s: %s",
                         finding->status == DLCE_FALSE ? "refuted" : "undecided", finding->statement);
    for (slong k = 0; k < findings->note_count; k++)
        findings_add(warnings, DLCE_OK, "note: %s", findings->notes[k]);
    if (findings->note_count > 0)
        builder->export->notes = text_joined(findings->notes, findings->note_count, "; ");
    if (builder->input_is_rounded)
        findings_add(warnings, DLCE_OK,
                     "note: L, R and Rbar are not all exact in doubles; the results are those of the "
                     "unrounded matrices");
}

dlce_status export_init(export_t *export, const dlce_case *input, dlce_error *error) {
    *export = (export_t){0};
    if (input->system.parameter_count > 0 || case_is_complex(input) || case_is_stencil(input))
        return case_require_steps(input, "an export", error);
    bool done = false;
    for (slong k = 0; !done && k < ROUNDING_TRIES; k++) {
        export_clear(export);
        dlce_result *result = NULL;
        dlce_status status =
            analyse(&result, input,
                    &(analysis_t){.digits = rounding_digits[k], .jobs = 1, .extent = SVD_FULL}, error);
        if (!result)
            return status;
        builder_t builder = {.export = export, .result = result, .last_try = k + 1 == ROUNDING_TRIES};
        done = add_steps(&builder);
        if (done) {
            add_global(&builder);
            add_warnings(&builder);
        }
        status = result_check(result, error);
        dlce_result_free(result);
        if (status != DLCE_OK)
            return status;
    }
    return DLCE_OK;
}

void export_clear(export_t *export) {
    for (slong a = 0; a < export->count; a++)
        array_clear(export->arrays + a);
    flint_free(export->arrays);
    flint_free(export->notes);
    findings_clear(&export->warnings);
    *export = (export_t){0};
}

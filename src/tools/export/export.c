#include "tools/export/export.h"

#include <math.h>
#include <string.h>

#include "analyse/analyse.h"
#include "global/bases.h"
#include "result/keys.h"
#include "text/doubles.h"

/* No ball shows that an entry is zero, but one of radius below 2^-1075 shows that it rounds to zero. That
 * takes the second of these. The third tells a tie between doubles from a near miss. */
static const slong digits_to_try[] = {DEFAULT_DIGITS, 330, 1000};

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

static export_array_t *add_keyed_array(builder_t *builder, key_id_t key, slong rows, slong cols) {
    int dimensions = (keys[key].rows != ONE) + (keys[key].cols != ONE);
    export_array_t *array = add_array(builder, keys[key].name, dimensions, rows, cols);
    array->integers = keys[key].kind == KIND_COUNT;
    return array;
}

static void add_rationals(builder_t *builder, key_id_t key, const fmpq_mat_t a,
                          double (*round)(const fmpq_t)) {
    export_array_t *array = add_keyed_array(builder, key, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    for (slong k = 0; k < array->rows * array->cols; k++)
        array->values[k] = round(fmpq_mat_entry(a, k / array->cols, k % array->cols));
    keep_if_finite(builder);
}

/* Integer bases soon outgrow doubles, so each column is divided by its largest absolute value. */
static void add_basis(builder_t *builder, key_id_t key, const fmpq_mat_t basis) {
    export_array_t *array = add_keyed_array(builder, key, fmpq_mat_nrows(basis), fmpq_mat_ncols(basis));
    fmpq_t largest, x;
    fmpq_init(largest);
    fmpq_init(x);
    for (slong j = 0; j < array->cols; j++) {
        fmpq_zero(largest);
        for (slong i = 0; i < array->rows; i++) {
            fmpq_abs(x, fmpq_mat_entry(basis, i, j));
            if (fmpq_cmp(x, largest) > 0)
                fmpq_swap(x, largest);
        }
        for (slong i = 0; i < array->rows; i++) {
            fmpq_div(x, fmpq_mat_entry(basis, i, j), largest);
            array->values[i * array->cols + j] = rational_to_double(x);
        }
    }
    fmpq_clear(largest);
    fmpq_clear(x);
}

/* Square roots are rounded exactly, ties and zeros included. */
static bool add_closed_form(builder_t *builder, key_id_t key, const site_t *at) {
    root_mat_t form;
    if (!key_init_closed_form(&form, key, at))
        return false;
    fmpq_mat_t squares;
    root_mat_init_signed_squares(squares, &form);
    add_rationals(builder, key, squares, signed_root_to_double);
    fmpq_mat_clear(squares);
    root_mat_clear(&form);
    return true;
}

static void add_balls(builder_t *builder, key_id_t key, const site_t *at) {
    arb_mat_t balls;
    key_init_balls(balls, key, at);
    export_array_t *array = add_keyed_array(builder, key, arb_mat_nrows(balls), arb_mat_ncols(balls));
    for (slong k = 0; k < array->rows * array->cols; k++)
        array->values[k] = ball_to_double(arb_mat_entry(balls, k / array->cols, k % array->cols));
    arb_mat_clear(balls);
    keep_if_finite(builder);
}

static void add_exact(builder_t *builder, key_id_t key, const site_t *at) {
    fmpq_mat_t a;
    keys[key].init_exact(a, at);
    if (keys[key].kind == KIND_BASIS)
        add_basis(builder, key, a);
    else
        add_rationals(builder, key, a, rational_to_double);
    builder->input_is_rounded |= key_is_input(key) && !matrix_is_exact_in_doubles(a);
    fmpq_mat_clear(a);
}

static void add_results(builder_t *builder, const key_id_t *list, slong count, site_t at) {
    for (const key_id_t *key = list; key < list + count; key++)
        if (keys[*key].init_exact)
            add_exact(builder, *key, &at);
        else if (!add_closed_form(builder, *key, &at))
            add_balls(builder, *key, &at);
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
            add_results(builder, step_keys, COUNT_OF(step_keys), site_of_step(builder->result, n));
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
    add_results(builder, case_keys, COUNT_OF(case_keys), (site_t){.result = builder->result, .slice = -1});
    if ((t + 1) * global->system->q <= LARGEST_K)
        add_exact(builder, KEY_K, &(site_t){.result = builder->result});
    else
        findings_add(&builder->export->warnings, DLCE_OK, "note: K is left out, as it has more than %d rows",
                     LARGEST_K);
    dlce_error error;
    fmpq_mat_struct *surfaces = global_surfaces(global, &error);
    if (!surfaces) {
        findings_add(&builder->export->warnings, DLCE_UNDECIDED, "every D_n is left out: %s", error.message);
        return;
    }
    for (builder->n = 0; builder->n <= t; builder->n++) {
        add_basis(builder, KEY_D, surfaces + builder->n);
        fmpq_mat_clear(surfaces + builder->n);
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
    const dlce_case *input = builder->result->input;
    for (slong k = 0; k < input->note_count; k++)
        findings_add(warnings, DLCE_OK, "note: %s", input->notes[k]);
    if (builder->input_is_rounded)
        findings_add(warnings, DLCE_OK,
                     "note: L, R and Rbar are not all exact in doubles; the results are those of the "
                     "unrounded matrices");
}

dlce_status export_init(export_t *export, const dlce_case *input, dlce_error *error) {
    *export = (export_t){0};
    bool done = false;
    for (slong k = 0; !done && k < COUNT_OF(digits_to_try); k++) {
        export_clear(export);
        dlce_result *result = NULL;
        dlce_status status = analyse(
            &result, input, &(analysis_t){.digits = digits_to_try[k], .jobs = 1, .extent = SVD_FULL}, error);
        if (!result)
            return status;
        builder_t builder = {
            .export = export, .result = result, .last_try = k + 1 == COUNT_OF(digits_to_try)};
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
    findings_clear(&export->warnings);
    *export = (export_t){0};
}

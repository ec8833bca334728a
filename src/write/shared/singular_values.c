#include "write/shared/singular_values.h"

#include <string.h>

#include "step/closed_form.h"
#include "step/spectrum.h"
#include "text/notation.h"
#include "text/text.h"

/* docs/papers.md gives these to users. */
enum { SMALL_DEGREE = 32, SMALL_COEFFICIENT_BITS = 1 << 13, FEW_ENTRIES = 1 << 14 };
enum { MOST_VALUES = 24, LONGEST_IN_LINE = 60, LONGEST_NAMED = 240 };

slong zero_value_count(const dlce_result *result, const step_result_t *step) {
    const dlce_case *input = result->input;
    return (input->matrix_rows ? FLINT_MIN(input->matrix_rows, input->matrix_cols) : step->q) -
           step_rank(step);
}

bool spectrum_is_cheap(const step_result_t *step) {
    const qsparse_t *R = &step->step->R;
    slong degree = fmpz_poly_is_zero(step->svd.polynomial) ? FLINT_MIN(R->rows, R->cols) : step->svd.values;
    degree *= field_degree(step->step->field);
    if (qsparse_count(R) > FEW_ENTRIES)
        return false;
    return (degree <= SMALL_DEGREE && degree * spectrum_entry_bits(step) <= SMALL_COEFFICIENT_BITS) ||
           step_closed_form(step);
}

static slong telling_digits(const svd_t *svd, slong j, slong digits) {
    fmpz_t ratio;
    fmpz_init(ratio);
    for (slong upper = FLINT_MAX(j - 1, 0); upper <= j && upper + 1 < svd->values; upper++) {
        fmpz_sub(ratio, svd->sigma + upper, svd->sigma + upper + 1);
        fmpz_tdiv_q(ratio, svd->sigma + upper, ratio);
        digits = FLINT_MAX(digits, fmpz_flog_ui(ratio, 10) + 3);
    }
    fmpz_clear(ratio);
    return digits;
}

/* Takes the polynomial, and gives its name. */
static char *name_polynomial(values_text_t *values, char *polynomial) {
    slong k = 0;
    while (k < values->definition_count && strcmp(strstr(values->definitions[k], "= ") + 2, polynomial) != 0)
        k++;
    char *name = text_subscripted("f", k + 1);
    if (k == values->definition_count) {
        values->definitions = grow(values->definitions, k, sizeof(char *));
        values->definitions[values->definition_count++] = string_printf("%s = %s", name, polynomial);
    }
    flint_free(polynomial);
    return name;
}

/* The side of -b/2a on which that power of value j lies, or 0 if its interval does not tell. */
static int side_of_vertex(const fmpz_t a, const fmpz_t b, const svd_t *svd, slong j, slong power) {
    fmpq *ends = _fmpq_vec_init(3), *vertex = ends + 2;
    svd_get_end(ends, svd, j, -1);
    svd_get_end(ends + 1, svd, j, 1);
    fmpq_pow_si(ends, ends, power);
    fmpq_pow_si(ends + 1, ends + 1, power);
    fmpq_set_fmpz_frac(vertex, b, a);
    fmpq_div_2exp(vertex, vertex, 1);
    fmpq_neg(vertex, vertex);
    int side = (fmpq_cmp(ends, vertex) > 0) - (fmpq_cmp(ends + 1, vertex) < 0);
    _fmpq_vec_clear(ends, 3);
    return side;
}

/* Distinct value j as "2√3", "1 + √5" or "√(3 + √5)"; NULL unless its square is rational or quadratic. */
static char *in_radicals(const spectrum_t *spectrum, const svd_t *svd, slong j) {
    fmpq_t square;
    fmpq_init(square);
    char *text =
        root_has_rational_square(square, spectrum_polynomial(spectrum, j)) ? notation_radical(square) : NULL;
    fmpq_clear(square);
    if (text)
        return text;

    const fmpz *f = spectrum_polynomial(spectrum, j)->coeffs;
    slong degree = fmpz_poly_degree(spectrum_polynomial(spectrum, j)), power = degree / 2;
    if (degree != 2 && (degree != 4 || !fmpz_is_zero(f + 3) || !fmpz_is_zero(f + 1)))
        return NULL;
    int sign = side_of_vertex(f + degree, f + power, svd, j, power);
    if (sign == 0)
        return NULL;
    char *inner = notation_quadratic_root(f + degree, f + power, f, sign);
    text = string_printf(degree == 2 ? "%s" : "√(%s)", inner);
    flint_free(inner);
    return text;
}

static void spell_exactly(value_text_t *value, values_text_t *values, const spectrum_t *spectrum,
                          const svd_t *svd, slong j, const write_options_t *options) {
    const fmpz_poly_struct *f = spectrum_polynomial(spectrum, j);
    slong degree = fmpz_poly_degree(f);
    value->exact = in_radicals(spectrum, svd, j);
    /* A long fraction can be broken over lines, but not a long root. */
    if (value->exact && text_width(value->exact) > LONGEST_IN_LINE &&
        (degree > 1 || !options->minimal_polynomials)) {
        flint_free(value->exact);
        value->exact = NULL;
    }
    if (value->exact && (degree == 1 || (degree == 2 && fmpz_is_zero(f->coeffs + 1))))
        return;
    char *polynomial = notation_polynomial(f, "σ");
    if (text_width(polynomial) <= LONGEST_IN_LINE) {
        value->polynomial = polynomial;
    } else if (options->minimal_polynomials || (degree > 2 && text_width(polynomial) <= LONGEST_NAMED)) {
        value->polynomial = name_polynomial(values, polynomial);
    } else {
        value->degree = degree;
        flint_free(polynomial);
    }
}

slong values_omitted(const svd_t *svd, const write_options_t *options) {
    return options->all_values || svd->values <= MOST_VALUES ? 0 : svd->values - 2 * VALUES_AT_EACH_END;
}

void values_text_init(values_text_t *values, const dlce_result *result, const step_result_t *step,
                      const write_options_t *options, slong digits) {
    const svd_t *svd = step_values(step);
    slong omitted = values_omitted(svd, options);
    bool wanted = !step->svd_failure && (options->minimal_polynomials || spectrum_is_cheap(step));
    spectrum_t spectrum;
    bool exact = wanted && spectrum_init(&spectrum, step);
    *values = (values_text_t){.items = allocate(svd->values - omitted + 1, sizeof(value_text_t))};
    slong parts = step_parts(step->step);
    for (slong j = 0, first = 0; j < svd->values; first += svd->multiplicity[j++] / parts) {
        if (j >= VALUES_AT_EACH_END && j < VALUES_AT_EACH_END + omitted)
            continue;
        value_text_t *value = values->items + values->count++;
        *value = (value_text_t){
            .first = first, .count = svd->multiplicity[j] / parts, .is_cluster = step->svd_failure != NULL};
        value->omitted = j == VALUES_AT_EACH_END + omitted ? omitted : 0;
        if (exact)
            spell_exactly(value, values, &spectrum, svd, j, options);
        if (!value->exact || strstr(value->exact, "√"))
            value->decimal =
                text_singular_value(svd, j, value->is_cluster ? digits : telling_digits(svd, j, digits));
    }
    if (zero_value_count(result, step) > 0)
        values->items[values->count++] = (value_text_t){
            .first = step_rank(step), .count = zero_value_count(result, step), .exact = string_printf("0")};
    if (wanted)
        spectrum_clear(&spectrum);
}

void values_text_clear(values_text_t *values) {
    for (slong k = 0; k < values->count; k++) {
        flint_free(values->items[k].exact);
        flint_free(values->items[k].decimal);
        flint_free(values->items[k].polynomial);
    }
    flint_free(values->items);
    strings_free(values->definitions, values->definition_count);
}

#include "write/radii/within_radii.h"

#include "linalg/qmat.h"
#include "text/text.h"
#include "write/shared/singular_values.h"

enum { RADIUS_DIGITS = 3, MOST_STEPS = 4 };

typedef enum { DOWNWARDS, UPWARDS } rounding_way_t;

/* A bound x >= 0 in about this many digits, which are rounded so that it stays one. */
static char *bound_text(const fmpq_t x, slong digits, rounding_way_t way) {
    if (fmpq_is_zero(x))
        return string_printf("0");
    fmpq_t unit, rounded;
    arb_t ball;
    fmpq_init(unit);
    fmpq_init(rounded);
    arb_init(ball);
    fmpq_set_si(unit, 10, 1);
    fmpq_pow_si(unit, unit, approx_decimal_exponent(x) + 1 - digits);
    fmpq_div(rounded, x, unit);
    fmpz *whole = fmpq_numref(rounded);
    (way == UPWARDS ? fmpz_cdiv_q : fmpz_fdiv_q)(whole, whole, fmpq_denref(rounded));
    fmpz_one(fmpq_denref(rounded));
    for (; fmpz_divisible_si(whole, 10); fmpz_divexact_ui(whole, whole, 10))
        fmpq_mul_si(unit, unit, 10);
    digits = fmpz_flog_ui(whole, 10) + 1;
    fmpq_mul(rounded, rounded, unit);
    arb_set_fmpq(ball, rounded, 4 * digits + FLINT_BITS);
    char *text = text_ball(ball, digits);
    fmpq_clear(unit);
    fmpq_clear(rounded);
    arb_clear(ball);
    return text;
}

static void add_bound(table_t *table, const fmpq_t x, slong digits, rounding_way_t way) {
    char *text = bound_text(x, digits, way);
    table_add(table, "$%s$", text);
    flint_free(text);
}

/* Distinct value j, or the zeros after the last. Its ends get the digits that show the width. */
static void add_row(table_t *table, const page_t *page, slong k, slong j, slong first, slong count) {
    const within_radii_t *within = page->result->within + k;
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    within_radii_get_ends(low, high, within, &page->result->steps[k].svd, j);
    slong digits = FLINT_MAX(RADIUS_DIGITS, page->digits);
    if (!fmpq_is_zero(within->norm))
        digits = FLINT_MIN(digits, approx_decimal_exponent(high) - approx_decimal_exponent(within->norm) +
                                       RADIUS_DIGITS);
    table_add_range(table, first + 1, first + count);
    add_bound(table, low, digits, DOWNWARDS);
    add_bound(table, high, digits, UPWARDS);
    if (fmpq_is_zero(within->vector_radii + j))
        table_add(table, "not apart");
    else
        add_bound(table, within->vector_radii + j, RADIUS_DIGITS, UPWARDS);
    fmpq_clear(low);
    fmpq_clear(high);
}

static void write_intervals(page_t *page, slong k) {
    static const table_column_t columns[] = {{.title = "$k$"},
                                             {.title = "$σₖ$ is at least", .alignment = FLUSH_LEFT},
                                             {.title = "and at most", .alignment = FLUSH_LEFT},
                                             {.title = "radius of its vectors", .alignment = FLUSH_LEFT}};
    const step_result_t *step = page->result->steps + k;
    slong values = step->svd.values, omitted = values_omitted(&step->svd, &page->options);
    slong zeros = page->result->within[k].rank_at_most - step_rank(step);
    table_t table;
    table_init(&table, columns, COUNT_OF(columns));
    if (step->svd_failure)
        page_text(page, "The intervals of the singular values that are not zero are undecided.");
    for (slong j = 0, first = 0; j < values; first += step_multiplicity(step, j++))
        if (j < VALUES_AT_EACH_END || j >= VALUES_AT_EACH_END + omitted)
            add_row(&table, page, k, j, first, step_multiplicity(step, j));
        else if (j == VALUES_AT_EACH_END)
            table_add_remark(&table, "%ld more" ASIDE(", which `--all-values` lists"), omitted);
    if (zeros > 0)
        add_row(&table, page, k, values, step_rank(step), zeros);
    if (table.row_count > 0)
        page_table(page, &table);
    else
        table_clear(&table);
}

static void write_bounds(page_t *page, slong k) {
    const system_t *system = &page->result->input->system;
    const within_radii_t *within = page->result->within + k;
    char *norm = bound_text(within->norm, RADIUS_DIGITS, UPWARDS);
    char *text = system->distinct_count > 1 ? markup("In step %ld, every", system->distinct[k].first)
                                            : markup("Every");
    if (within_radii_keep_rank(within))
        markup_append(&text, " $R$ within the radii has rank %ld", within->rank_at_least);
    else
        markup_append(&text, " $R$ within the radii has a rank from %ld to %ld", within->rank_at_least,
                      within->rank_at_most);
    page_text(page, "%s, and no singular value moves by more than $%s$.", text, norm);
    flint_free(text);
    flint_free(norm);
}

void summarise_within_radii(page_t *page) {
    const dlce_result *result = page->result;
    if (!result->within)
        return;
    const radii_t *radii = result->input->radii;
    if (radii->is_uniform && qsparse_count(&radii->entries) > 0) {
        char *radius = bound_text(radii->entries.value, 2L * RADIUS_DIGITS, DOWNWARDS);
        page_text(page, "Each entry of $R$ has the radius $%s$.", radius);
        flint_free(radius);
    }
    if (result->input->system.distinct_count == 1)
        write_bounds(page, 0);
    if (!result->input->matrix_rows)
        page_text(page, "Within the radii, the counts of solutions and constraints %s.",
                  result->radii_keep_counts ? "stay the same" : "are undecided");
    page_text(page, "Whatever does not speak of the radii is about $R$ as it is given.");
}

void section_within_radii(page_t *page) {
    const system_t *system = &page->result->input->system;
    if (!page->result->within)
        return;
    slong shown =
        page->options.all_values ? system->distinct_count : FLINT_MIN(system->distinct_count, MOST_STEPS);
    page_heading(page, "Within the radii");
    page_text(page,
              "A singular value that is apart from the others and from zero stays simple. Each entry of its "
              "two vectors then stays within their radius. Bounds are rounded outwards.");
    for (slong k = 0; k < shown; k++) {
        if (system->distinct_count > 1)
            write_bounds(page, k);
        write_intervals(page, k);
    }
    if (shown < system->distinct_count)
        page_omit(page, "The intervals of %ld more steps" ASIDE(": `--all-values` lists them") ".",
                  system->distinct_count - shown);
}

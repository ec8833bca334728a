#include "write/sections/bare_matrix.h"

#include "text/text.h"
#include "write/sections/steps.h"
#include "write/shared/singular_values.h"

enum { SUMMARY_DIGITS = 6 };

/* "σ₃ = 4" or "σ₃ ≈ 1.41421". */
static char *value_statement(const value_text_t *value, slong place) {
    char *text = text_subscripted("σ", place);
    string_append(&text, " %s %s", value->decimal ? "≈" : "=",
                  value->decimal ? value->decimal : value->exact);
    return text;
}

static void write_range(page_t *page, const step_result_t *step) {
    values_text_t values;
    values_text_init(&values, page->result, step, &(write_options_t){0}, SUMMARY_DIGITS);
    bool zeros = zero_value_count(page->result, step) > 0;
    char *high = value_statement(values.items, 1);
    char *low = value_statement(values.items + values.count - 1 - zeros, step_rank(step));
    if (step->svd.values > 1)
        page_text(page, "The %ssingular values run from $%s$ down to $%s$.", zeros ? "non-zero " : "", high,
                  low);
    else
        page_text(page, "Every %ssingular value equals $%s$.", zeros ? "non-zero " : "", high);
    flint_free(high);
    flint_free(low);
    values_text_clear(&values);
}

static void write_condition(page_t *page, const step_result_t *step) {
    const svd_t *svd = &step->svd;
    arb_t ratio, smallest;
    arb_init(ratio);
    arb_init(smallest);
    svd_get_value(ratio, svd, 0);
    svd_get_value(smallest, svd, svd->values - 1);
    arb_div(ratio, ratio, smallest, svd_precision(svd));
    char *condition = text_ball(ratio, SUMMARY_DIGITS), *last = text_subscripted("σ", step_rank(step));
    const char *zeros = zero_value_count(page->result, step) > 0 ? "infinite; without the zeros it is " : "";
    if (svd->values > 1)
        page_text(page, "The condition number is %s$σ₁/%s ≈ %s$.", zeros, last, condition);
    else
        page_text(page, "The condition number is %sexactly 1.", zeros);
    flint_free(condition);
    flint_free(last);
    arb_clear(ratio);
    arb_clear(smallest);
}

void summarise_bare_matrix(page_t *page) {
    const dlce_case *input = page->result->input;
    const step_result_t *step = page->result->steps;
    slong size = FLINT_MIN(input->matrix_rows, input->matrix_cols), rank = step_rank(step);
    page_text(page,
              "Rank %ld of %ld: the null space of $R$ has dimension %ld, and that of $%s$ has dimension %ld.",
              rank, size, input->matrix_cols - rank, step->step->is_complex ? "Rᴴ" : "Rᵀ",
              input->matrix_rows - rank);
    if (step->svd.values > 0) {
        write_range(page, step);
        write_condition(page, step);
    }
    if (!step->step->is_complex)
        write_float_warning(page, step, "");
}

/* The proof of the rank holds the null space on the shorter side, however long the other side is. */
static void write_null_space(page_t *page, side_t side) {
    query_t at = query_of_step(page->result, 0);
    key_id_t key = side == SIDE_V ? KEY_NULL_R : KEY_NULL_RT;
    const char *of = side == SIDE_V ? "R" : "Rᵀ";
    bool is_witness = side == step_witness_side(at.step);
    slong length = side == SIDE_V ? at.step->step->R.cols : at.step->step->R.rows;
    if (length == at.step->rank)
        return;
    if (length <= page->medium->room.cols) {
        page_heading(page, "The null space of $%s$", of);
        page_text(page, "It is spanned by the columns of $%s$.", keys[key].symbol);
        if (is_witness ? page_exact(page, keys[key].symbol, at.step->rank_witness.basis)
                       : page_key(page, key, &at))
            return;
    }
    if (is_witness || !is_lean_only(page->result))
        page_omit(page, "A basis $%s$ of the null space of $%s$" ASIDE(": `%s --cert FILE` writes it") ".",
                  keys[key].symbol, of, is_witness ? "--lean" : "--compact");
}

static void write_vectors(page_t *page) {
    static const key_id_t thin[] = {KEY_U1, KEY_V1};
    query_t at = query_of_step(page->result, 0);
    char *left_out = NULL;
    if (at.step->q <= page->medium->room.rows) {
        page_heading(page, "Singular vectors and pseudoinverse");
        page_text(
            page,
            "$R = U₁Σ₁V₁ᵀ$ and $R⁺ = V₁Σ₁⁻¹U₁ᵀ$, with the non-zero singular values on the diagonal of $Σ₁$.");
    }
    page_keys(page, &left_out, thin, COUNT_OF(thin), &at);
    if (left_out)
        page_omit(page, "The singular vectors $%s$" ASIDE(": `--lean --cert FILE` writes them") ".",
                  left_out);
    if (!page_key(page, KEY_PINV, &at) && !is_lean_only(page->result))
        page_omit(page, "The pseudoinverse $R⁺$" ASIDE(": `--compact --cert FILE` writes it") ".");
    flint_free(left_out);
}

static void write_complex_vectors(page_t *page) {
    static const key_id_t thin[] = {KEY_U1, KEY_V1};
    query_t at = query_of_step(page->result, 0);
    char *left_out = NULL;
    page_heading(page, "Singular vectors");
    page_text(page, "$R = U₁Σ₁V₁ᴴ$, with the non-zero singular values on the diagonal of $Σ₁$.");
    page_keys(page, &left_out, thin, COUNT_OF(thin), &at);
    if (left_out)
        page_text(page, "Too large to show: $%s$." ASIDE(" `--cert FILE` writes them."), left_out);
    flint_free(left_out);
}

static slong count_entries(const step_t *step) {
    const qsparse_t *R = &step->R;
    slong count = 0, parts = step_parts(step);
    for (slong i = 0; i < R->rows; i += parts)
        for (slong k = R->start[i]; k < R->start[i + 1]; k++)
            count += k == R->start[i] || R->column[k] / parts > R->column[k - 1] / parts;
    return count;
}

void section_bare_matrix(page_t *page) {
    const dlce_case *input = page->result->input;
    query_t at = query_of_step(page->result, 0);
    slong entries = count_entries(at.step->step);
    page_heading(page, "The matrix");
    if (!page_key(page, KEY_R, &at))
        page_text(page, "$R$ is $%ld×%ld$, with %ld non-zero entr%s.", input->matrix_rows, input->matrix_cols,
                  entries, entries == 1 ? "y" : "ies");
    page_heading(page, "Singular values of $R$");
    write_singular_values(page, at.step);
    if (case_is_complex(input)) {
        if (at.step->svd.values > 0)
            write_complex_vectors(page);
        return;
    }
    write_null_space(page, SIDE_V);
    write_null_space(page, SIDE_U);
    if (at.step->svd.values > 0)
        write_vectors(page);
}

#include "write/sections/bare_matrix.h"

#include "text/text.h"
#include "write/sections/steps.h"

enum { SUMMARY_DIGITS = 6 };

static void write_condition(page_t *page, const svd_t *svd, slong size) {
    arb_t largest, smallest, ratio;
    arb_init(largest);
    arb_init(smallest);
    arb_init(ratio);
    svd_get_value(largest, svd, 0);
    svd_get_value(smallest, svd, svd->values - 1);
    arb_div(ratio, largest, smallest, svd_precision(svd));
    char *high = text_ball(largest, SUMMARY_DIGITS), *low = text_ball(smallest, SUMMARY_DIGITS);
    char *condition = text_ball(ratio, SUMMARY_DIGITS), *last = text_subscripted("σ", svd->rank);
    const char *kind = svd->rank < size ? "non-zero " : "";
    if (svd->values > 1)
        page_text(page, "The %ssingular values run from $σ₁ ≈ %s$ down to $%s ≈ %s$.", kind, high, last, low);
    else
        page_text(page, "Every %ssingular value is $σ₁ ≈ %s$.", kind, high);
    const char *start =
        svd->rank < size ? "The condition number is infinite; without the zeros it" : "The condition number";
    if (svd->values > 1)
        page_text(page, "%s is $σ₁/%s ≈ %s$.", start, last, condition);
    else
        page_text(page, "%s is exactly 1.", start);
    flint_free(high);
    flint_free(low);
    flint_free(condition);
    flint_free(last);
    arb_clear(largest);
    arb_clear(smallest);
    arb_clear(ratio);
}

void summarise_bare_matrix(page_t *page) {
    const dlce_case *input = page->result->input;
    const step_result_t *step = page->result->steps;
    slong size = FLINT_MIN(input->matrix_rows, input->matrix_cols);
    page_text(page,
              "Rank %ld of %ld: the null space of $R$ has dimension %ld, and that of $Rᵀ$ has dimension %ld.",
              step->rank, size, input->matrix_cols - step->rank, input->matrix_rows - step->rank);
    if (step->rank > 0)
        write_condition(page, &step->svd, size);
    write_float_warning(page, step, "");
}

/* The proof of the rank holds the null space on the shorter side, however long the other side is. */
static void write_null_space(page_t *page, char **left_out, side_t side) {
    site_t at = site_of_step(page->result, 0);
    key_id_t key = side == SIDE_V ? KEY_NULL_R : KEY_NULL_RT;
    slong length = side == SIDE_V ? at.step->step->R.cols : at.step->step->R.rows;
    if (length == at.step->rank)
        return;
    page_text(page, "The %ld-dimensional null space of $%s$ is spanned by the columns of $%s$.",
              length - at.step->rank, side == SIDE_V ? "R" : "Rᵀ", keys[key].symbol);
    if (side == step_shorter_side(at.step->step) && length <= page->medium->room.rows &&
        page_exact(page, keys[key].symbol, at.step->rank_witness))
        return;
    page_keys(page, left_out, &key, 1, &at);
}

void section_bare_matrix(page_t *page) {
    static const key_id_t thin[] = {KEY_U1, KEY_V1, KEY_PINV};
    const dlce_case *input = page->result->input;
    site_t at = site_of_step(page->result, 0);
    slong entries = qsparse_count(&at.step->step->R);
    char *left_out = NULL;
    page_heading(page, "The matrix");
    if (!page_key(page, KEY_R, &at))
        page_text(page, "$R$ is $%ld×%ld$, with %ld non-zero entr%s.", input->matrix_rows, input->matrix_cols,
                  entries, entries == 1 ? "y" : "ies");
    page_heading(page, "Singular values of $R$");
    write_singular_values(page, at.step);
    if (at.step->rank < at.step->q)
        page_heading(page, "Null spaces");
    write_null_space(page, &left_out, SIDE_V);
    write_null_space(page, &left_out, SIDE_U);
    if (at.step->rank > 0) {
        page_heading(page, "Singular vectors and pseudoinverse");
        page_text(
            page,
            "$R = U₁Σ₁V₁ᵀ$ and $R⁺ = V₁Σ₁⁻¹U₁ᵀ$, with the non-zero singular values on the diagonal of $Σ₁$.");
        page_keys(page, &left_out, thin, COUNT_OF(thin), &at);
    }
    if (left_out)
        page_text(page, "Too large to show: $%s$. `--lean --cert FILE` writes $U₁$ and $V₁$%s.", left_out,
                  step_check_padding(at.step->step, NULL) == DLCE_OK ? ", and a compact certificate has all"
                                                                     : "");
    flint_free(left_out);
}

/* The usual slips, found by reading a wrong result in another way and judging it again. */
#include "judge/measure/subject.h"

static const char TRANSPOSED[] = "it is transposed";
static const char MOMENTA[] = "the momenta have the opposite sign, as if the action were -S";
static const char ORDER[] = "p comes before x; the order is y = (x, p)";
static const char ASCENDING[] = "the singular values ascend; they must descend";

static const struct {
    unsigned view;
    const char *words;
} slips[] = {
    {VIEW_TRANSPOSED, TRANSPOSED},
    {VIEW_FLIP_ROWS | VIEW_FLIP_COLS, MOMENTA},
    {VIEW_FLIP_COLS, MOMENTA},
    {VIEW_FLIP_ROWS, MOMENTA},
    {VIEW_FLIP_COLS | VIEW_NEGATED, MOMENTA},
    {VIEW_NEGATED, "it has the opposite sign"},
    {VIEW_SWAP_ROWS | VIEW_SWAP_COLS, ORDER},
    {VIEW_SWAP_COLS, ORDER},
    {VIEW_SWAP_ROWS, ORDER},
    {VIEW_REVERSE_ROWS, ASCENDING},
    {VIEW_REVERSE_COLS, ASCENDING},
};

static bool applies(unsigned view, key_id_t key) {
    if ((view & (VIEW_FLIP_ROWS | VIEW_SWAP_ROWS)) && keys[key].rows != PHASE)
        return false;
    if ((view & (VIEW_FLIP_COLS | VIEW_SWAP_COLS)) && keys[key].cols != PHASE)
        return false;
    if (view & VIEW_REVERSE_ROWS)
        return key == KEY_SIGMA || key == KEY_SINGULAR_VALUES || key == KEY_VT;
    if (view & VIEW_REVERSE_COLS)
        return key == KEY_U || key == KEY_V;
    return keys[key].kind != KIND_COUNT;
}

static const char *transposition_words(key_id_t key) {
    if (key == KEY_V)
        return "this is Vᵀ, not V (numpy.linalg.svd returns Vᵀ: give it as Vt)";
    if (key == KEY_VT)
        return "this is V, not Vᵀ (MATLAB's svd returns V: give it as V)";
    return keys[key].kind == KIND_BASIS ? "it is transposed; a basis is given as columns" : TRANSPOSED;
}

void diagnose_slip(const subject_t *subject, given_t *given, view_test *passes, void *context) {
    if (given->nonfinite || given->rows * given->cols == 0)
        return;
    /* In a symmetric case several slips can give the same numbers. */
    const char *named = NULL;
    for (slong k = 0; k < COUNT_OF(slips); k++) {
        given_t view = *given;
        view.view ^= slips[k].view;
        if (slips[k].words == named || !applies(slips[k].view, given->key) ||
            !subject_shape_fits(subject, &view) || !passes(context, &view))
            continue;
        verdict_note(&given->verdict, "%s: %s", named ? "or" : "likely slip",
                     slips[k].words == TRANSPOSED ? transposition_words(given->key) : slips[k].words);
        named = slips[k].words;
    }
    given->verdict.slip = named;
}

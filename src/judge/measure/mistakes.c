#include "judge/measure/mistakes.h"

static const char TRANSPOSED[] = "it is transposed";
static const char MOMENTA[] = "the momenta have the opposite sign, as if the action were -S";
static const char ORDER[] = "p comes before x; the order is y = (x, p)";
static const char ASCENDING[] = "the singular values ascend; they must descend";

static const struct {
    unsigned view;
    const char *words;
} mistakes[] = {
    {VIEW_TRANSPOSED, TRANSPOSED},
    {VIEW_FLIP_ROWS | VIEW_FLIP_COLS, MOMENTA},
    {VIEW_FLIP_COLS, MOMENTA},
    {VIEW_FLIP_ROWS, MOMENTA},
    {VIEW_FLIP_COLS | VIEW_NEGATED, MOMENTA},
    {VIEW_NEGATED, "it has the opposite sign"},
    {VIEW_SWAP_ROWS | VIEW_SWAP_COLS, ORDER},
    {VIEW_SWAP_COLS, ORDER},
    {VIEW_SWAP_ROWS, ORDER},
    {VIEW_INVERSE, "this is its inverse"},
    {VIEW_REVERSE_ROWS, ASCENDING},
    {VIEW_REVERSE_COLS, ASCENDING},
};

static bool applies(unsigned view, key_id_t key) {
    if (view == VIEW_INVERSE && keys[key].kind == KIND_EXACT) /* E need not be symplectic */
        return false;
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

void diagnose_mistake(const reference_t *reference, submission_t *given, view_test *passes, void *context) {
    if (given->nonfinite || given->rows * given->cols == 0)
        return;
    /* In a symmetric case several mistakes can give the same numbers. */
    const char *named = NULL;
    for (slong k = 0; k < COUNT_OF(mistakes); k++) {
        submission_t view = *given;
        view.view ^= mistakes[k].view;
        if (mistakes[k].words == named || !applies(mistakes[k].view, given->key) ||
            !reference_shape_fits(reference, &view) || !passes(context, &view))
            continue;
        verdict_note(&given->verdict, "%s: %s", named ? "or" : "likely slip",
                     mistakes[k].words == TRANSPOSED ? transposition_words(given->key) : mistakes[k].words);
        named = mistakes[k].words;
    }
    given->verdict.explained = named;
}

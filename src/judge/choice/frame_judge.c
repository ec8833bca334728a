/* Judges the results of one step that depend on U and V: each in turn joins those that are believed, if one
 * SVD gives them all. */
#include "judge/choice/frame.h"

#include <math.h>

typedef struct {
    subject_t *subject;
    item_t **items; /* the believed ones, and room for those on trial */
    double *errors; /* of each, from the last trial */
    slong believed;
} panel_t;

static dlce_status measure_items(double *errors, const choice_t *choice, item_t *const *items, slong count,
                                 const subject_t *subject) {
    dlce_status status = DLCE_OK;
    for (slong n = 0; n < count; n++) {
        target_t target;
        choice_init_target(&target, choice, items[n], subject);
        status = status_worst(status, measure(errors + n, subject, items[n]->given, &target));
        target_clear(&target);
    }
    return status;
}

static void get_relative_gap(arb_t out, arb_srcptr sigma, slong larger, slong smaller, slong prec) {
    arb_div(out, sigma + smaller, sigma + larger, prec);
    arb_sub_ui(out, out, 1, prec);
    arb_neg(out, out);
}

/* How far a merged Q mixes the vectors of different values, each pair weighted by its relative gap. */
static dlce_status measure_mixing(double *bound, const choice_t *merged, const subject_t *subject) {
    slong rank = subject->step->rank, prec = subject->prec;
    arb_t sum, term;
    arb_init(sum);
    arb_init(term);
    for (slong i = 0; i < rank; i++)
        for (slong k = 0; k < rank; k++) {
            get_relative_gap(term, merged->sigma, FLINT_MIN(i, k), FLINT_MAX(i, k), prec);
            arb_mul(term, term, arb_mat_entry(merged->groups->Q, i, k), prec);
            arb_addmul(sum, term, term, prec);
        }
    arb_div_si(sum, sum, rank, prec);
    arb_sqrtpos(sum, sum, prec);
    dlce_status status = measure_error(bound, subject, sum);
    arb_clear(sum);
    arb_clear(term);
    return status;
}

/* Whether some gap is small enough that errors of this size could be harmless mixing. */
static bool approx_may_be_mixing(const choice_t *choice, double error, const subject_t *subject) {
    arb_t gap;
    arb_init(gap);
    double least = INFINITY;
    for (slong g = 1; g < subject->step->svd.values; g++) {
        get_relative_gap(gap, choice->sigma, choice->groups[g].first - 1, choice->groups[g].first,
                         subject->prec);
        least = fmin(least, arf_get_d(arb_midref(gap), ARF_RND_DOWN));
    }
    arb_clear(gap);
    return fmin(error, 1) * least <= 4 * fmpq_get_d(subject->tolerance);
}

/* Floats cannot separate the vectors of nearly equal values, and need not: vectors that are mixed within the
 * tolerance are an exact SVD of a matrix that near to R. */
static bool passes_when_mixed(double *errors, item_t *const *items, slong count, const subject_t *subject) {
    choice_t merged;
    choice_init(&merged, subject->step, true);
    choice_fit(&merged, items, count, false, subject);
    double mixing;
    bool passes = measure_mixing(&mixing, &merged, subject) == DLCE_OK &&
                  measure_items(errors, &merged, items, count, subject) == DLCE_OK;
    for (slong n = 0; passes && n < count; n++)
        errors[n] = fmax(errors[n], mixing);
    choice_clear(&merged);
    return passes;
}

static dlce_status try_floats(double *errors, choice_t *choice, item_t *const *items, slong count,
                              const subject_t *subject) {
    choice_fit(choice, items, count, false, subject);
    dlce_status status = measure_items(errors, choice, items, count, subject);
    double worst = 0;
    for (slong n = 0; n < count; n++)
        worst = fmax(worst, errors[n]);
    if (status != DLCE_OK && approx_may_be_mixing(choice, worst, subject) &&
        passes_when_mixed(errors, items, count, subject))
        return DLCE_OK;
    return status;
}

/* The exact claims come first and are right. The fitted choice is known to give them where it is fixed. */
static dlce_status try_rounded(double *errors, choice_t *choice, item_t *const *items, slong count,
                               subject_t *subject) {
    choice_fit(choice, items, count, false, subject);
    slong exact = 0;
    bool kept = true;
    for (; items[exact]->given->standard == EXACTLY; exact++)
        for (slong g = 0; g < choice->count; g++)
            kept = kept && (choice->groups[g].fixed || !item_covers(items[exact], choice->groups + g));
    if (kept && measure_items(errors, choice, items + exact, count - exact, subject) == DLCE_OK)
        return DLCE_OK;
    if (choice_is_impossible(choice, items, count, subject))
        return DLCE_FALSE;
    return frame_decide_exactly(items, count, subject) == DLCE_OK ? DLCE_OK : DLCE_UNDECIDED;
}

/* Whether one SVD gives all these items. */
static dlce_status try_together(const panel_t *panel, slong first, slong end) {
    item_t *const *items = panel->items + first;
    slong count = end - first;
    choice_t choice;
    choice_init(&choice, panel->subject->step, false);
    dlce_status status;
    if (items[count - 1]->given->standard == WITHIN_TOLERANCE) {
        status = try_floats(panel->errors + first, &choice, items, count, panel->subject);
    } else if (items[count - 1]->given->standard == TO_LAST_DIGIT) {
        status = try_rounded(panel->errors + first, &choice, items, count, panel->subject);
    } else {
        status = frame_decide_exactly(items, count, panel->subject);
        if (status == DLCE_UNDECIDED && choice_is_impossible(&choice, items, count, panel->subject))
            status = DLCE_FALSE;
    }
    choice_clear(&choice);
    return status;
}

typedef struct {
    const panel_t *panel;
    slong first; /* the view must agree with the believed items from here on */
} trial_t;

static bool view_passes(void *context, const given_t *view) {
    const trial_t *trial = context;
    const panel_t *panel = trial->panel;
    item_t item;
    item_init(&item, panel->subject->step, view);
    panel->items[panel->believed] = &item;
    bool passes = try_together(panel, trial->first, panel->believed + 1) == DLCE_OK;
    panel->items[panel->believed] = NULL;
    item_clear(&item);
    return passes;
}

/* The believed results that share vectors with the one on trial, for flint_free; NULL if there are none. */
static char *related_names(const panel_t *panel, const choice_t *choice) {
    bool related[KEY_COUNT] = {false};
    for (slong n = 0; n < panel->believed; n++)
        for (const group_t *group = choice->groups; group < choice->groups + choice->count; group++)
            if (item_covers(panel->items[n], group) && item_covers(panel->items[panel->believed], group))
                related[panel->items[n]->given->key] = true;
    char *names = NULL;
    for (key_id_t key = 0; key < KEY_COUNT; key++)
        if (related[key])
            string_append(&names, "%s%s", names ? ", " : "", keys[key].name);
    return names;
}

static bool is_determined(const choice_t *choice, const item_t *item) {
    for (slong g = 0; g < choice->count; g++)
        if (item_covers(item, choice->groups + g) && !choice->groups[g].fixed)
            return false;
    return true;
}

/* Shows the item on trial beside its value in the basis of the believed ones. */
static void describe_failure(const panel_t *panel, given_t *given, bool valid_alone) {
    subject_t *subject = panel->subject;
    slong count = panel->believed + 1;
    choice_t choice;
    target_t target;
    choice_init(&choice, subject->step, false);
    choice_fit(&choice, panel->items, count, true, subject);
    choice_init_target(&target, &choice, panel->items[count - 1], subject);
    if (is_determined(&choice, panel->items[count - 1]))
        target.name = "true";
    if (given->standard == EXACTLY)
        frame_sharpen_target(&target, panel->items, count, subject);
    char *names = related_names(panel, &choice);
    if (valid_alone && names)
        verdict_note(&given->verdict, "valid on its own, but not in the same signs and bases as %s", names);
    measure(&given->verdict.error, subject, given, &target);
    if (!describe_difference(subject, given, &target))
        verdict_note(&given->verdict, "it is very near a valid choice, but is not one");
    flint_free(names);
    target_clear(&target);
    choice_clear(&choice);
}

static void try_next(panel_t *panel, item_t *item, verdict_t *verdict) {
    panel->items[panel->believed] = item;
    verdict->status = try_together(panel, 0, panel->believed + 1);
    if (verdict->status == DLCE_OK)
        verdict->error = panel->errors[panel->believed++];
    else if (verdict->status == DLCE_UNDECIDED)
        verdict_note(verdict, item->given->standard == EXACTLY
                                  ? "exact arithmetic could not decide it within its limits"
                                  : "no valid choice was found that fits, and none could be ruled out");
}

static void explain_failure(panel_t *panel, item_t *item, given_t *given) {
    slong place = panel->believed;
    panel->items[place] = item;
    bool valid_alone = place > 0 && try_together(panel, place, place + 1) == DLCE_OK;
    describe_failure(panel, given, valid_alone);
    diagnose_slip(panel->subject, given, view_passes, &(trial_t){panel, valid_alone ? 0 : place});
}

/* Failures are explained last, since a later result may show which basis was meant. */
static void judge_in_turn(panel_t *panel, item_t *items, given_t *const *givens, slong count) {
    for (slong first = 0, end = 0; first < count; first = end) {
        for (; end < count && givens[end]->standard == givens[first]->standard; end++)
            try_next(panel, items + end, &givens[end]->verdict);
        for (slong n = first; n < end; n++)
            if (givens[n]->verdict.status == DLCE_FALSE)
                explain_failure(panel, items + n, givens[n]);
    }
}

/* Most results are right, and one trial of them all says so. Rounded claims need the exact ones first. */
static bool pass_at_once(panel_t *panel, given_t *const *givens, slong count) {
    if (count < 2 || givens[0]->standard != givens[count - 1]->standard ||
        try_together(panel, 0, count) != DLCE_OK)
        return false;
    for (slong n = 0; n < count; n++)
        givens[n]->verdict.error = panel->errors[n];
    return true;
}

void judge_frames(subject_t *subject, given_t *const *list, slong count) {
    panel_t panel = {subject, allocate(count, sizeof(item_t *)), allocate(count, sizeof(double)), 0};
    item_t *items = allocate(count, sizeof(item_t));
    given_t **admitted = allocate(count, sizeof(given_t *));
    slong size = 0;
    for (slong n = 0; n < count; n++)
        if (judge_admits(subject, list[n]))
            admitted[size++] = list[n];
        else if (list[n]->verdict.status == DLCE_FALSE)
            diagnose_slip(subject, list[n], view_passes, &(trial_t){&panel, 0});
    for (slong n = 0; n < size; n++) {
        item_init(items + n, subject->step, admitted[n]);
        panel.items[n] = items + n;
    }
    if (!pass_at_once(&panel, admitted, size))
        judge_in_turn(&panel, items, admitted, size);
    for (slong n = 0; n < size; n++)
        item_clear(items + n);
    flint_free(items);
    flint_free(admitted);
    flint_free(panel.items);
    flint_free(panel.errors);
}

bool judge_is_svd(const given_t *U, const given_t *V, const step_result_t *step) {
    if (U->rows != step->q || U->cols != step->q || V->rows != step->q || V->cols != step->q)
        return false;
    subject_t subject = {.step = step, .prec = svd_precision(&step->svd) + GUARD_BITS};
    item_t left, right;
    item_init(&left, step, U);
    item_init(&right, step, V);
    bool valid = frame_decide_exactly((item_t *[]){&left, &right}, 2, &subject) == DLCE_OK;
    item_clear(&left);
    item_clear(&right);
    return valid;
}

#include "write/certificate/subjects.h"

#include "base/progress.h"
#include "history/history.h"
#include "write/subjects/certificate_stability.h"

/* A row with only its words is in no certificate. */
typedef struct {
    const char *words;
    bool (*is_known)(const dlce_result *result);
    /* Writes its key after a comma, or refuses. NULL if it is part of another key. */
    dlce_status (*write)(const draft_t *draft, dlce_error *error);
    /* Quickly refuses what is past a stated limit. NULL always passes. */
    dlce_status (*check)(const dlce_result *result, dlce_error *error);
    detail_t least;
} row_t;

static bool has_rational_effective(const dlce_result *result) {
    return result->history && result->history->effective && !result->input->system.field;
}

static const row_t rows[SUBJECT_COUNT] = {
    [SUBJECT_GENERIC_COUNTS] = {.words = "the generic counts"},
    [SUBJECT_SPECIAL_VALUES] = {.words = "the list of special values"},
    [SUBJECT_FORMULAS] = {.words = "the formulas"},
    [SUBJECT_INTERVALS] = {.words = "the intervals of stability"},
    [SUBJECT_REGION] = {.words = "the region of stability"},
    [SUBJECT_LATTICE_COUNTS] = {.words = "the counts"},
    [SUBJECT_WAVE_VECTORS] = {.words = "the wave vectors that are not generic"},
    [SUBJECT_BULK] = {.words = "the bulk with its stencils"},
    [SUBJECT_DISPERSION] = {.words = "the dispersion relation"},
    [SUBJECT_MODES] = {.words = "the stability by wave vector"},
    [SUBJECT_EVERY_WAVE] = {.words = "the verdict on stability"},
    [SUBJECT_EXACT_VALUES] = {.words = "the minimal polynomials"},
    [SUBJECT_IRREDUCIBLE] = {.words = "that the polynomials are irreducible"},
    [SUBJECT_LONGER_COUNTS] = {.words = "the counts over more steps"},
    [SUBJECT_STABILITY] = {"the map on the reduced phase space", has_stability,
                           .write = certificate_stability},
    [SUBJECT_ROOTS] = {.words = "the verdict on stability (with the roots, the growth and the frequencies)"},
    [SUBJECT_PERIODIC] = {.words = "the dimension of the periodic solutions"},
    [SUBJECT_TYPES] = {.words = "the types of directions"},
    [SUBJECT_SURFACES] = {.words = "the equations of the constraint surfaces"},
    [SUBJECT_GAUGE_BASIS] = {.words = "the sparse basis of the gauge transformations"},
    [SUBJECT_STATES] = {.words = "the evolution of the states"},
    [SUBJECT_STATE_PAIRS] = {.words = "the comparison of states"},
    [SUBJECT_BOUNDARIES] = {.words = "the boundary value problems"},
    [SUBJECT_EFFECTIVE] = {"the effective action", has_rational_effective, .least = DETAIL_COMPACT},
    [SUBJECT_CLAIMS] = {.words = "the verdicts on claims"},
    [SUBJECT_OTHER_CLAIMS] = {.words = "the verdicts on claims of results that are not unique"},
};

const char *subject_words(subject_t subject) {
    return rows[subject].words;
}

static bool is_known(const row_t *row, const dlce_result *result) {
    return row->is_known && row->is_known(result);
}

static dlce_status check_limits(const row_t *row, const dlce_result *result, dlce_error *error) {
    return row->check ? row->check(result, error) : DLCE_OK;
}

bool subject_is_certified(subject_t subject, const dlce_result *result) {
    return is_known(rows + subject, result) && check_limits(rows + subject, result, NULL) == DLCE_OK;
}

dlce_status subjects_write(draft_t *draft, dlce_error *error) {
    gaps_t *gaps = draft->gaps;
    for (subject_t subject = 0; subject < SUBJECT_COUNT; subject++) {
        const row_t *row = rows + subject;
        if (draft->detail < row->least || !is_known(row, draft->result))
            continue;
        dlce_status status = check_limits(row, draft->result, gaps->reasons + subject);
        if (status == DLCE_OK && row->write)
            status = row->write(draft, gaps->reasons + subject);
        if (progress_cancelled())
            return progress_stopped(error);
        *(status == DLCE_OK ? &draft->written : &gaps->subjects) |= subject_bit(subject);
    }
    return DLCE_OK;
}

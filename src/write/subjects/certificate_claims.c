#include "write/subjects/certificate_claims.h"

#include "judge/measure/submission.h"
#include "families/repetition.h"
#include "result/history_keys.h"
#include "stability/frequencies.h"
#include "write/subjects/certificate_spectra.h"
#include "write/subjects/verdict.h"

#include <limits.h>

enum { LIMIT_CLAIMED_ENTRIES = 1 << 20, LIMIT_COMPOSED_DEGREE = 4096 };

/* A claim as the checker takes it, row by row. */
typedef struct {
    const surd_field_t *field;
    slong count;
    fmpq *values, *radii;          /* the first has coordinates */
    fmpq_poly_struct *polynomials; /* zero where there is none */
    bool has_radii, has_polynomials;
} entries_t;

static bool is_decided(const submission_t *given) {
    return given->verdict.status == DLCE_OK || given->verdict.status == DLCE_FALSE;
}

static bool is_unique(const submission_t *given) {
    return keys[given->key].kind <= KIND_REAL;
}

bool is_decided_and_unique(const submission_t *given) {
    return is_decided(given) && is_unique(given);
}

static bool has_claims(const dlce_result *result, bool unique) {
    for (slong n = 0; result->claims && n < result->input->claim_count; n++)
        if (is_decided(result->claims + n) && is_unique(result->claims + n) == unique)
            return true;
    return false;
}

bool has_unique_claims(const dlce_result *result) {
    return has_claims(result, true);
}

bool has_other_claims(const dlce_result *result) {
    return has_claims(result, false);
}

static bool is_certifiable(const submission_t *given) {
    return is_decided_and_unique(given) && !key_is_of_sites(given->key);
}

static bool is_exponential(const dlce_result *result) {
    return result->repetition->stability->verdict == VERDICT_EXPONENTIAL;
}

/* SUBJECT_COUNT, which is never written, for a result that the checker does not know. */
static subject_t subject_of(key_id_t key, const dlce_result *result) {
    switch (key) {
    case KEY_TRANSFER_POLYNOMIAL:
        return SUBJECT_STABILITY;
    case KEY_GROWTH:
    case KEY_GROWTH_DEGREE:
        return is_exponential(result) ? SUBJECT_ROOTS : SUBJECT_VERDICT;
    case KEY_SPECTRALLY_STABLE:
    case KEY_DIM_REDUCED:
    case KEY_TRANSFER_MAP:
    case KEY_TRANSFER_BASIS:
        return SUBJECT_VERDICT;
    case KEY_FREQUENCIES:
    case KEY_JORDAN_BLOCKS:
        return SUBJECT_ROOTS;
    case KEY_GHOSTS:
    case KEY_GHOST_FREE:
        return SUBJECT_GHOSTS;
    case KEY_PERIODIC:
        return SUBJECT_PERIODIC;
    case KEY_SOLVABLE:
        return SUBJECT_SOURCES;
    case KEY_DIRECTION_TYPES:
        return SUBJECT_TYPES;
    case KEY_EQUIVALENT:
        return SUBJECT_STATE_PAIRS;
    default:
        return keys[key].scope == OF_BOUNDARY       ? SUBJECT_BOUNDARIES
               : keys[key].scope != OF_CASE         ? SUBJECT_STATES
               : keys[key].check == check_effective ? SUBJECT_EFFECTIVE
                                                    : SUBJECT_COUNT;
    }
}

static subject_set_t needs_of(const submission_t *given, const dlce_result *result) {
    key_id_t key = given->key;
    if (keys[key].kind == KIND_SPECTRUM)
        return given->standard == EXACTLY && given->verdict.status == DLCE_OK
                   ? subject_bit(SUBJECT_EXACT_VALUES)
                   : 0;
    if (case_is_complex(result->input))
        return key == KEY_RANK || key == KEY_MULTIPLICITIES ? 0 : subject_bit(SUBJECT_COUNT);
    if (!result_has_counts(result))
        return keys[key].scope == OF_STEP ? 0 : subject_bit(SUBJECT_COUNT);
    bool needs_none = keys[key].scope == OF_STEP || keys[key].scope == OF_SLICE || key == KEY_K ||
                      key == KEY_DIM_SOLUTIONS || key == KEY_PROPAGATING ||
                      (key == KEY_SOLVABLE && !result->solvability) ||
                      (key == KEY_DIRECTION_TYPES && result->input->system.t == 1);
    return needs_none ? 0 : subject_bit(subject_of(key, result));
}

subject_set_t claims_needs(const dlce_result *result) {
    subject_set_t needs = 0;
    for (slong n = 0; result->claims && n < result->input->claim_count; n++)
        needs |= is_certifiable(result->claims + n) ? needs_of(result->claims + n, result) : 0;
    return needs;
}

static query_t site_of(const submission_t *given, const dlce_result *result) {
    if (keys[given->key].scope == OF_STEP)
        return query_of_step(result, given->place);
    return (query_t){.result = result, .slice = given->place};
}

static bool set_exact(entries_t *entries, const submission_t *given) {
    slong d = field_degree(entries->field), cols = submission_cols(given);
    fmpq_mat_t a;
    bool is_in_field = submission_init_exact(a, entries->field, given);
    for (slong k = 0; k < entries->count * d && is_in_field; k++)
        fmpq_set(entries->values + k, fmpq_mat_entry(a, k / d / cols * d + k % d, k / d % cols * d));
    fmpq_mat_clear(a);
    return is_in_field;
}

/* Makes entry k an interval round x, whose radius is 10^exponent, and the polynomial of x. */
static void set_algebraic(entries_t *entries, slong k, const qqbar_t x, slong exponent, slong precision) {
    scientific_t mid = {0};
    arb_t ball;
    arb_init(ball);
    qqbar_get_arb(ball, x, precision);
    scientific_round(&mid, ball, exponent - 2);
    if (qqbar_is_rational(x))
        qqbar_get_fmpq(entries->values + k, x);
    else
        scientific_get(entries->values + k, &mid);
    scientific_get(entries->radii + k, &(scientific_t){1, exponent});
    field_poly_set_monic(entries->polynomials + k, NULL, QQBAR_POLY(x));
    entries->has_polynomials = true;
    fmpz_clear(&mid.mantissa);
    arb_clear(ball);
}

/* As the checker, 1 if the truth is inside entry k, -1 if it is outside, and else 0. */
static int place_of(const arb_t truth, const entries_t *entries, slong k, slong precision) {
    arb_t distance, radius;
    arb_init(distance);
    arb_init(radius);
    arb_set_fmpq(distance, entries->values + k, precision);
    arb_sub(distance, distance, truth, precision);
    arb_abs(distance, distance);
    arb_set_fmpq(radius, entries->radii + k, precision);
    int place = arb_gt(distance, radius) ? -1 : arb_le(distance, radius);
    arb_clear(distance);
    arb_clear(radius);
    return place;
}

/* The checker's interval for a truth that is no point has a radius below 10^-digits of its scale. */
static int set_real(entries_t *entries, slong k, const submission_t *given, const arb_t truth, bool is_point,
                    slong digits) {
    slong precision = 4 * digits + 2 * FLINT_BITS, cols = submission_cols(given);
    slong scale = is_point ? 0 : decimal_exponent(truth) + 1;
    qqbar_t x;
    arb_t bounds, width;
    qqbar_init(x);
    arb_init(bounds);
    arb_init(width);
    scale = given->key == KEY_GROWTH ? scale : given->key == KEY_FREQUENCIES ? 0 : FLINT_MIN(scale, 0);
    submission_get_algebraic(x, given, k / cols, k % cols);
    bool is_exact = fmpq_is_zero(entries->radii + k), is_written = is_exact || qqbar_is_rational(x);
    if (qqbar_is_rational(x) && (!is_exact || is_point || given->verdict.status != DLCE_OK))
        qqbar_get_fmpq(entries->values + k, x);
    else if (is_exact)
        set_algebraic(entries, k, x, scale + 1 - digits, precision);
    arb_set_ui(width, 10);
    arb_pow_fmpz(width, width, &(fmpz){scale - digits}, precision);
    arb_mul_ui(width, width, is_point ? 0 : 3, precision);
    arb_set(bounds, truth);
    arb_add_error(bounds, width);
    int place = place_of(bounds, entries, k, precision);
    qqbar_clear(x);
    arb_clear(bounds);
    arb_clear(width);
    return is_written ? place : INT_MIN;
}

/* Whether the checker has a polynomial of the result, to hold against those of the entries. That of the
 * modulus of a complex root is even, so the entry's is made even too. */
static bool fit_polynomials(entries_t *entries, const submission_t *given, const dlce_result *result) {
    if (given->key != KEY_GROWTH)
        return given->key != KEY_FREQUENCIES && spectrum_is_certified(result_step(result, given->place));
    const stability_t *stability = result->repetition->stability;
    leader_t leader = leading_root(stability, result->digits);
    bool is_real = acb_is_real(leader.root->value);
    if (!is_real) {
        fmpq_poly_t mirrored;
        fmpq_poly_init(mirrored);
        fmpq_poly_rescale(mirrored, entries->polynomials, &(fmpq){-1, 1});
        fmpq_poly_lcm(entries->polynomials, entries->polynomials, mirrored);
        fmpq_poly_clear(mirrored);
    }
    return leader.rivals == !is_real &&
           (is_real || fmpz_poly_degree(stability->cyclic.minimal->p + leader.root->factor) == 2) &&
           fmpq_poly_degree(entries->polynomials) * stability->repeats <= LIMIT_COMPOSED_DEGREE;
}

/* Each polynomial must change its sign over its entry. */
static bool isolate_roots(const entries_t *entries) {
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    bool isolate = true;
    for (slong k = 0; k < entries->count && entries->has_polynomials; k++) {
        fmpq_sub(low, entries->values + k, entries->radii + k);
        fmpq_add(high, entries->values + k, entries->radii + k);
        isolate &= field_poly_sign(NULL, entries->polynomials + k, low) *
                       field_poly_sign(NULL, entries->polynomials + k, high) <=
                   0;
    }
    fmpq_clear(low);
    fmpq_clear(high);
    return isolate;
}

static bool set_reals(entries_t *entries, const submission_t *given, const dlce_result *result,
                      bool has_shape) {
    query_t at = site_of(given, result);
    bool holds = given->verdict.status == DLCE_OK, is_growth = given->key == KEY_GROWTH;
    arb_mat_t truth;
    if (is_growth || !has_shape)
        arb_mat_init(truth, 1, entries->count);
    else
        key_init_balls(truth, given->key, &at);
    if (is_growth && has_shape)
        arb_set(arb_mat_entry(truth, 0, 0), result->repetition->stability->growth);
    int least = 1;
    for (slong k = 0; k < entries->count; k++) {
        arb_srcptr ball = arb_mat_entry(truth, k / arb_mat_ncols(truth), k % arb_mat_ncols(truth));
        bool is_point = arb_is_zero(ball) || (is_growth && !is_exponential(result));
        int place = set_real(entries, k, given, ball, is_point, result->digits);
        least = FLINT_MIN(least, place);
    }
    arb_mat_clear(truth);
    if (holds)
        return least == 1 && (!entries->has_polynomials || fit_polynomials(entries, given, result));
    return least == -1 || (!has_shape && least != INT_MIN);
}

/* The checker orders the blocks by frequencies that have only the certificate's digits. */
static bool blocks_are_apart(const dlce_result *result) {
    slong count;
    frequency_t *all = stability_frequencies(&count, result->repetition->stability);
    arb_t gap;
    arb_init(gap);
    bool apart = true;
    for (slong k = 1; k < count && apart; k++) {
        arb_sub(gap, all[k].angle, all[k - 1].angle, FLINT_BITS);
        apart = all[k].root->block == all[k - 1].root->block ||
                (arb_is_positive(gap) && decimal_exponent(gap) > -result->digits);
    }
    arb_clear(gap);
    frequencies_free(all, count);
    return apart;
}

static void entries_clear(entries_t *entries) {
    for (slong k = 0; k < entries->count; k++)
        fmpq_poly_clear(entries->polynomials + k);
    flint_free(entries->polynomials);
    _fmpq_vec_clear(entries->values, (entries->count + 1) * field_degree(entries->field));
    _fmpq_vec_clear(entries->radii, entries->count + 1);
}

/* False if the checker would not come to the judge's verdict. It sees the number of entries, but not their
 * shape. Always needs entries_clear. */
static bool entries_init(entries_t *entries, const submission_t *given, const dlce_result *result) {
    query_t at = site_of(given, result);
    slong rows = submission_rows(given), cols = submission_cols(given), true_rows = 1, true_cols = 1;
    bool is_real =
        keys[given->key].kind == KIND_SPECTRUM || given->key == KEY_GROWTH || given->key == KEY_FREQUENCIES;
    if (given->key != KEY_GROWTH)
        key_shape(&true_rows, &true_cols, given->key, &at);
    bool has_count = rows * cols == true_rows * true_cols;
    bool fits = FLINT_MAX(rows * cols, true_rows * true_cols) <= LIMIT_CLAIMED_ENTRIES && !given->infinite &&
                (!has_count || rows * cols == 0 || rows == true_rows ||
                 (rows == true_cols && FLINT_MIN(rows, cols) == 1));
    *entries =
        (entries_t){.field = is_real || given->key == KEY_SPECTRALLY_STABLE || given->key == KEY_GHOST_FREE
                                 ? NULL
                                 : key_field(given->key, &at),
                    .count = fits ? rows * cols : 0};
    entries->values = _fmpq_vec_init((entries->count + 1) * field_degree(entries->field));
    entries->radii = _fmpq_vec_init(entries->count + 1);
    entries->polynomials = allocate(entries->count, sizeof(fmpq_poly_struct));
    entries->has_radii = given->standard != EXACTLY;
    for (slong k = 0; k < entries->count; k++) {
        fmpq_poly_init(entries->polynomials + k);
        submission_get_slack(entries->radii + k, given, k / cols, k % cols);
    }
    fits = fits && (!key_needs_pseudoinverse(given->key) || has_inverses(result));
    if (given->key == KEY_GROWTH_DEGREE && is_exponential(result))
        fits = fits && leading_root(result->repetition->stability, result->digits).decides_block;
    if (given->key == KEY_JORDAN_BLOCKS)
        fits = fits && blocks_are_apart(result);
    return fits && (is_real ? set_reals(entries, given, result, has_count) && isolate_roots(entries)
                            : set_exact(entries, given));
}

bool claims_all_fit(const dlce_result *result) {
    bool fits = true;
    for (slong n = 0; result->claims && n < result->input->claim_count && fits; n++) {
        entries_t entries;
        if (!is_certifiable(result->claims + n))
            continue;
        fits = entries_init(&entries, result->claims + n, result);
        entries_clear(&entries);
    }
    return fits;
}

static void write_claim(FILE *out, const submission_t *given, const claim_t *claim,
                        const entries_t *entries) {
    scope_t scope = keys[given->key].scope;
    fprintf(out, "\n  {\"key\": \"%s\", \"line\": %ld", keys[given->key].name, claim->line);
    if (scope == OF_STATE || scope == OF_TWO_STATES || scope == OF_EVOLUTION)
        fprintf(out, ", \"state\": %ld", claim->state);
    else if (scope == OF_BOUNDARY)
        fprintf(out, ", \"boundary\": %ld", claim->boundary);
    else if (scope != OF_CASE && given->place >= 0)
        fprintf(out, ", \"%s\": %ld", scope == OF_STEP ? "step" : "slice", given->place);
    write_row(out, ", \"value\": ", entries->field, entries->values, entries->count);
    if (entries->has_radii || entries->has_polynomials)
        write_row(out, ", \"rad\": ", NULL, entries->radii, entries->count);
    for (slong k = 0; k < entries->count && entries->has_polynomials; k++) {
        fputs(k > 0 ? ", " : ", \"polynomials\": [", out);
        if (fmpq_poly_is_zero(entries->polynomials + k))
            fputs("null", out);
        else
            write_polynomial(out, "", NULL, entries->polynomials + k);
    }
    fprintf(out, "%s, \"holds\": %s}", entries->has_polynomials ? "]" : "",
            given->verdict.status == DLCE_OK ? "true" : "false");
}

/* A minimal certificate has only exact claims of the counts that the verified checker knows. */
static bool is_wanted(const draft_t *draft, const submission_t *given) {
    if (!is_certifiable(given))
        return false;
    key_id_t key = given->key;
    bool is_known = key == KEY_RANK || (key >= KEY_DIM_SOLUTIONS && key <= KEY_SECOND_CLASS) ||
                    key == KEY_GROWTH_DEGREE || key == KEY_PERIODIC ||
                    (key == KEY_SOLVABLE && draft->result->solvability);
    bool is_plain_count =
        is_known && given->standard == EXACTLY && !(needs_of(given, draft->result) & ~draft->written);
    return is_plain_count || !draft_is_minimal(draft);
}

dlce_status certificate_claims(draft_t *draft, dlce_error *error) {
    const dlce_result *result = draft->result;
    (void)error;
    slong count = 0;
    for (slong n = 0; n < result->input->claim_count; n++) {
        const submission_t *given = result->claims + n;
        if (!is_wanted(draft, given))
            continue;
        entries_t entries;
        bool fits = entries_init(&entries, given, result);
        if (!fits || needs_of(given, result) & ~draft->written) {
            fail(draft_leave_out(draft, SUBJECT_EVERY_CLAIM), DLCE_UNDECIDED, "that on line %ld is %s",
                 result->input->claims[n].line,
                 fits ? "about a result that is left out" : "past what the checker decides");
        } else {
            fputs(count++ > 0 ? "," : ",\n\"claims\": [", draft->out);
            write_claim(draft->out, given, result->input->claims + n, &entries);
        }
        entries_clear(&entries);
    }
    fputs(count > 0 ? "]" : "", draft->out);
    return DLCE_OK;
}

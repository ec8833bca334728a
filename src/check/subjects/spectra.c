/* More about each step: its singular values as algebraic numbers (lemma:spectrum), and the pseudoinverse and
 * null spaces that a lean one lacks. */
#include "subjects.h"

enum { MOST_STEPS_SHOWN = 6, MOST_VALUES_SHOWN = 12 };

/* Its roots are the squares of the distinct values. */
static Matrix checked_annihilator(const step_t *step, const svd_t *svd, Node node) {
    Matrix P = read_monic(step->K, node), w = embedded(step->K, sum_of_blocks(svd, 1));
    require(degree_of(P) == svd->count, node, "has not a root for each distinct value");
    require(less(mul(fraction(svd->count, 1), epsilon(svd)), fraction(1, 1)), node,
            "k times the radius of U or V is not below 1");
    Mark start = mark();
    Matrix sum = zeros(w->rows, w->cols);
    for (long k = 0; k <= degree_of(P); k++) {
        sum = mul(mul(add(sum, mul(coefficient_of(P, k), w)), step->Rt), step->R);
        release(start, sum);
    }
    require(is_zero(sum), node, "P(G) G w is not zero");
    return P;
}

static void note_value(const step_t *step, const value_t *value, Matrix f, bool is_minimal) {
    const field_t *K = step->K;
    note(value->multiplicity == step->parts ? "    sigma_%ld" : "    sigma_%ld to sigma_%ld",
         value->first / step->parts + 1, (value->first + value->multiplicity) / step->parts);
    if (degree_of(f) == 1) {
        note(" = ");
        note_number(K, neg(coefficient_of(f, 1)));
        note(" exactly\n");
        return;
    }
    note(" = %s, root of ", text_between(value->low, value->high));
    note_polynomial(K, f, "sigma");
    note(is_minimal ? ", and algebraic of degree %ld\n" : "\n", degree_of(f));
}

/* A root of the divisor in a value's interval is a root of P(sigma^2), and so is that value. */
static void check_spectrum(Matrix *minimal, const step_t *step, const svd_t *svd, Node node, bool is_shown) {
    const field_t *K = step->K;
    require_keys(node, "polynomial factors values ", "");
    Node factors = field(node, "factors"), values = field(node, "values");
    Matrix P = at_power(checked_annihilator(step, svd, field(node, "polynomial")), 2);
    Matrix *polynomials = allocate(length(factors), sizeof(Matrix));
    Matrix *divisors = allocate(length(factors), sizeof(Matrix));
    bool *is_irreducible = allocate(length(factors), sizeof(bool));
    for (long i = 0; i < length(factors); i++) {
        Node factor = item(factors, i);
        require_keys(factor, "polynomial irreducible ", K->roots ? "divisor " : "");
        Matrix f = read_monic(rationals(), field(factor, "polynomial"));
        polynomials[i] = embedded(K, f);
        divisors[i] = K->roots ? read_monic(K, field(factor, "divisor")) : polynomials[i];
        require(divides(divisors[i], polynomials[i]), factor, "its divisor does not divide it");
        require(divides(divisors[i], P), factor, "does not divide P(sigma^2)");
        is_irreducible[i] = checked_irreducible(f, factor);
    }
    require_length(values, svd->count);
    if (is_shown && svd->count > 0)
        note("- The singular values of step %ld that are not zero:\n", step->first);
    for (long j = 0; j < svd->count; j++) {
        long i = read_count(item(values, j), 0, length(factors) - 1);
        const value_t *value = svd->values + j;
        require(sign_at(K, divisors[i], value->low) * sign_at(K, divisors[i], value->high) <= 0,
                item(values, j), "its factor does not change its sign over the value");
        minimal[j] = polynomials[i];
        if (is_shown && j < MOST_VALUES_SHOWN)
            note_value(step, value, minimal[j], is_irreducible[i]);
    }
    if (is_shown && svd->count > MOST_VALUES_SHOWN)
        note("    and %ld more, as given\n", svd->count - MOST_VALUES_SHOWN);
}

void check_spectra(known_t *known, Node node) {
    const system_t *system = known->system;
    long given = 0;
    require_length(node, system->written_count);
    known->minimal = allocate(system->written_count, sizeof(Matrix *));
    for (long i = 0; i < system->written_count; i++) {
        const step_t *step = system->written[i];
        if (json_is_null(item(node, i)))
            continue;
        svd_t svd = read_svd(step, system->tolerance);
        known->minimal[i] = allocate(svd.count, sizeof(Matrix));
        check_spectrum(known->minimal[i], step, &svd, item(node, i), given++ < MOST_STEPS_SHOWN);
    }
    if (given > MOST_STEPS_SHOWN)
        note("- Those of %ld more steps are roots of the given polynomials.\n", given - MOST_STEPS_SHOWN);
}

void check_inverses(known_t *known, Node node) {
    const system_t *system = known->system;
    long size = system->q * system->K->degree;
    require_length(node, system->written_count);
    known->padded = allocate(system->t, sizeof(const step_t *));
    for (long i = 0; i < system->written_count; i++) {
        const step_t *lean = system->written[i];
        step_t *step = allocate(1, sizeof *step);
        *step = (step_t){.node = item(node, i),
                         .K = lean->K,
                         .detail = COMPACT,
                         .q = lean->q,
                         .rank = lean->rank,
                         .L = padded(lean->L, size),
                         .R = padded(lean->R, size),
                         .Rt = padded(lean->Rt, size),
                         .Rbar = padded(lean->Rbar, size)};
        require_keys(step->node, "null_R null_Rt pinv ", "");
        check_null_spaces(step);
        (void)checked_pseudoinverse(step);
        known->padded[lean->first] = step;
    }
    note("- The null spaces and the pseudoinverse of each R are as given.\n");
}

const step_t *compact_step(const known_t *known, long n) {
    const step_t *step = known->system->step[n];
    return step->detail != LEAN ? step : known->padded ? known->padded[step->first] : NULL;
}
